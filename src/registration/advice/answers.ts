// What `eligible` and `path` answer. The command's JSON, the server and the library all give these.
import type { Remedy, Status } from "../../engine/decision/decision.ts";

export interface Offer {
  course: string;
  title?: string;
  department: string;
  status: Status;
  exception?: { file: string; reason: string };
  /** It does not run in the term. */
  offered?: false;
}

export interface Eligibility {
  student: string | null;
  /**
   * `openedBy` is `courses` where it takes one that the student has, and `record` where it takes their standing, program,
   * scores or the like. A course without it is open to a student with no record at all.
   */
  courses: (Offer & { openedBy?: "courses" | "record" })[];
  /** The courses that are open only in the same term as those of `with`, each of which is then open too. */
  together: (Offer & { with: string[] })[];
  /** Each remedy is one course. */
  near?: (Offer & { remedies: Remedy[] })[];
  /** The courses that could not be decided. */
  errors: { course: string; message: string }[];
  /** The policies for some sections of the open courses, which were left out. */
  warnings?: string[];
}

export interface PlannedCourse {
  course: string;
  title?: string;
  credits?: number;
  /** The grade that later courses need in it. */
  min?: string | number;
  /** What it needs besides courses, such as an approval. */
  needs?: Remedy;
  /** The student is already enrolled in it. */
  enrolled?: true;
  /** It has no rule and is not in the catalog, so it was taken to have no prerequisites. */
  unchecked?: true;
}

export interface Plan {
  student: string | null;
  /** The first of the goals. */
  course: string;
  title?: string;
  goals: { course: string; title?: string }[];
  found: boolean;
  /** Whether it is certain that no plan is shorter, or, where none was found, that there is none. */
  proved: boolean;
  /** Those that have courses. They are numbered as a student would count them, with the regular terms between. */
  terms: { number: number; term?: string; courses: PlannedCourse[] }[];
  /** What makes the plan as long as it is. */
  reasons: string[];
  notes: string[];
}
