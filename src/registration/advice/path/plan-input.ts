// The input and the output of the search for a schedule.
import type { Step } from "../../../engine/decision/decision.ts";
import type { Course } from "../../../records/university/university.ts";
import type { Calendar } from "./calendar.ts";
import { IMPOSSIBLE, type Need, type When } from "./need.ts";

/** A course's need from a term on, until the next. */
export interface DatedNeed {
  from: number;
  need: Need;
}

export interface PlanInput {
  goals: Course[];
  /** By course key. */
  courses: ReadonlyMap<string, { course: Course; datedNeeds: DatedNeed[] }>;
  /** The courses that the student is enrolled in for term 1. */
  enrolled: Course[];
  calendar: Calendar;
  mayAssume(owner: string): boolean;
  /** Whether a schedule that fails its replay may be mended with approvals. */
  mayAddApprovals?: boolean;
}

export const needIn = ({ courses }: PlanInput, key: string, term: number): Need =>
  courses.get(key)?.datedNeeds.findLast(({ from }) => from <= term)?.need ?? IMPOSSIBLE;

/** The term from which no need changes any more. */
export const lastChangeIn = ({ courses }: PlanInput): number =>
  [...courses.values()].reduce((last, { datedNeeds }) => Math.max(last, datedNeeds.at(-1)?.from ?? 1), 1);

export interface Placement {
  course: Course;
  term: number;
  /** The courses of the plan by which its rule is met. */
  links: { key: string; when: When; min?: string | number }[];
  assumed: Step[];
}

/** By course key. */
export type Schedule = ReadonlyMap<string, Placement>;

export const lastTermOf = (schedule: Schedule): number =>
  Math.max(0, ...[...schedule.values()].map(({ term }) => term));

/** The last term in which a course will do for one in this term. */
export const lastFor = (when: When, term: number): number => (when === "before" ? term - 1 : term);
