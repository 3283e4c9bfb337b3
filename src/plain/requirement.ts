// What a sentence means.
import type { Course } from "../university/university.ts";
import type { Span } from "./words.ts";

/** When a course must be taken: in an earlier term, in the same one, or in either. */
export type Timing = "earlier" | "either" | "together";

/** How a course must be taken. */
export interface Provisos {
  min?: string | number;
  timing?: Timing;
  withinYears?: number;
}

/** Courses that are listed, and those that a prelude pattern such as "MATH *" selects. */
export interface CourseSet {
  courses: Course[];
  patterns: string[];
  /** Taken out of the patterns. */
  excluded: Course[];
  /** The author's name for exactly this set. */
  name?: string;
}

/** By the key of the name. */
export type Names = ReadonlyMap<string, CourseSet>;

export type Quantifier = "atLeast" | "atMost" | "exactly";

export type Meaning =
  | ({ kind: "course"; course: Course } & Provisos)
  | { kind: "all" | "any"; parts: Requirement[]; isSequence?: boolean; isBracketed?: boolean }
  | { kind: "count"; quantifier: Quantifier; n: number; parts: Requirement[] }
  | ({ kind: "countIn"; quantifier: Quantifier; n: number; set: CourseSet; label: string } & Provisos)
  | ({ kind: "credits"; least: number; set?: CourseSet } & Provisos)
  | { kind: "gpa"; least: number; set?: CourseSet }
  | { kind: "score"; exam: string; least: number; most?: number; withinYears?: number }
  /** Indexes of the standings. */
  | { kind: "standing"; from: number; to: number }
  | { kind: "program"; names: string[]; as?: "major" | "minor" }
  | { kind: "approval"; by: string }
  | { kind: "untaken"; course: Course; isThisTerm?: boolean }
  | { kind: "not"; part: Requirement };

export type Requirement = Meaning & Span;

export function joined(kind: "all" | "any", parts: Requirement[]): Requirement {
  const [first, last] = [parts[0] as Requirement, parts.at(-1) as Requirement];
  return parts.length === 1 ? first : { kind, parts, start: first.start, end: last.end };
}

export function leavesOf(requirement: Requirement): Requirement[] {
  return "parts" in requirement ? requirement.parts.flatMap(leavesOf) : [requirement];
}

export const coursesIn = (requirement: Requirement): Course[] =>
  leavesOf(requirement).flatMap((leaf) => (leaf.kind === "course" ? leaf.course : []));

const takesProvisos = (
  leaf: Requirement,
): leaf is Requirement & Provisos & { kind: "course" | "countIn" | "credits" } =>
  leaf.kind === "course" || leaf.kind === "countIn" || leaf.kind === "credits";

/** Whether it asks only for courses, none of which has this proviso yet. */
export const isOpenTo = (requirement: Requirement, proviso: keyof Provisos): boolean =>
  leavesOf(requirement).every((leaf) => takesProvisos(leaf) && leaf[proviso] === undefined);

export const isAboutCourses = (requirement: Requirement): boolean => leavesOf(requirement).every(takesProvisos);

export const isThisCourse = (mention: Requirement | undefined, course: Course | undefined): boolean =>
  mention?.kind === "course" && mention.course.key === course?.key;

export const isApproval = (requirement: Requirement): boolean =>
  leavesOf(requirement).every(({ kind }) => kind === "approval");

/** Gives these provisos to each course that has none of its own. */
export function impose(requirement: Requirement, { min, timing }: Provisos): void {
  for (const leaf of leavesOf(requirement).filter(takesProvisos)) {
    leaf.min ??= min;
    leaf.timing ??= timing;
  }
}

/** Words that are shown with the explanation, and not enforced. */
export interface Remark extends Span {
  text: string;
  /** A recommendation says itself that it is not enforced. */
  isAdvice: boolean;
}
