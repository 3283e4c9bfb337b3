// What a call to the prelude can ask about a student. analysis/condition.ts joins these into the tree of a whole rule.
import type { Provisos } from "../../../prelude/protocol.ts";
import type { Course } from "../../records/university/university.ts";

export const COURSE_TESTS = ["passed", "concurrent", "enrolled", "taken"] as const;

export interface CourseTest extends Provisos {
  kind: "course";
  test: (typeof COURSE_TESTS)[number];
  course: Course;
}

/** A question whose answer is yes or no. */
export type Test =
  | CourseTest
  | { kind: "program"; names: string[]; as?: "major" | "minor" }
  /** `rank` is an index of the standings. */
  | { kind: "standing"; rank: number }
  | { kind: "approval"; by: string };

/** Passed courses: those that `which` selects, or all, apart from those that `without` does. */
export interface Selection extends Provisos {
  which?: string[];
  without?: string[];
}

export type Total = Selection & {
  of: "credits" | "courses" | "gpa";
  /** For a GPA that is not of the usual level. */
  level?: string;
};

/** A number on a student's record. Some may be missing. */
export type Quantity =
  | Total
  | { of: "score"; exam: string; withinYears?: number }
  | { of: "grade" | "attempts"; course: Course }
  /** A path below `student`, such as `attributes.stage`. */
  | { of: "field"; path: string };

/** A number that is the same for every student, and what the script called it. */
interface FixedNumber {
  number: number;
  name: string;
}

/** The attempts at several courses, or at all. They have words, but no proof or advice can use them. */
interface AttemptsAt {
  attemptsAt: string[] | undefined;
}

export type CallMeaning = Test | Quantity | FixedNumber | AttemptsAt;
