// The meaning stage says what a script asks of every student, by reading it and without running it. Where it cannot
// tell, it says so. A meaning is for comparing and translating rules, and never decides for a student.
import type { Provisos } from "../../prelude/protocol.ts";
import type { Course } from "../university/university.ts";

export interface CourseTest extends Provisos {
  kind: "course";
  test: "passed" | "concurrent" | "enrolled" | "taken";
  course: Course;
}

/** Passed courses: those that `which` selects, or all, apart from those that `without` does. */
export interface Selection extends Provisos {
  which?: string[];
  without?: string[];
}

export type Total = Selection & { of: "credits" | "courses" | "gpa" };

/** A number on a student's record. Some may be missing. */
export type Quantity =
  | Total
  | { of: "score"; exam: string; withinYears?: number }
  | { of: "grade" | "attempts"; course: Course }
  /** A path below `student`, such as `attributes.stage`. */
  | { of: "field"; path: string };

export type Condition =
  | CourseTest
  /** At least `n` of the parts hold. */
  | { kind: "count"; n: number; parts: Condition[] }
  /** A part of a count that any one of these fills. No attempt fills two. */
  | { kind: "place"; parts: CourseTest[] }
  | { kind: "not"; part: Condition }
  /** The quantity is there, and is at least this. */
  | { kind: "reaches"; quantity: Quantity; least: number }
  | { kind: "is"; path: string; value: string | number | boolean }
  | { kind: "program"; names: string[]; as?: "major" | "minor" }
  /** An index of the standings. */
  | { kind: "standing"; rank: number }
  | { kind: "approval"; by: string }
  | { kind: "unknown" };

export const ALWAYS: Condition = { kind: "count", n: 0, parts: [] };
export const NEVER: Condition = { kind: "count", n: 1, parts: [] };

const isAll = (part: Condition): boolean => part.kind === "count" && part.n === part.parts.length;
const isAny = (part: Condition): boolean => part.kind === "count" && part.n === 1;
const isPlace = ({ kind }: Condition): boolean => kind === "place";

/** Without constants, and with no "all" directly in an "all", or "any" in an "any". */
export function atLeast(count: number, given: Condition[]): Condition {
  const n = Math.ceil(count) - given.filter((part) => part === ALWAYS).length;
  const parts = given.filter((part) => part !== ALWAYS && part !== NEVER);
  if (n <= 0 || n > parts.length) return n <= 0 ? ALWAYS : NEVER;
  if (n === 1) {
    const options = [...new Set(parts.flatMap((part) => (isAny(part) || isPlace(part) ? partsOf(part) : part)))];
    return options.length === 1 ? (options[0] as Condition) : { kind: "count", n, parts: options };
  }
  if (n < parts.length || parts.some(isPlace)) return { kind: "count", n, parts };
  const isOpened = (part: Condition): boolean => isAll(part) && !partsOf(part).some(isPlace);
  const needed = [...new Set(parts.flatMap((part) => (isOpened(part) ? partsOf(part) : part)))];
  return needed.length === 1 ? (needed[0] as Condition) : { kind: "count", n: needed.length, parts: needed };
}

export const all = (parts: Condition[]): Condition => atLeast(parts.length, parts);
export const any = (parts: Condition[]): Condition => atLeast(1, parts);

export function negated(part: Condition): Condition {
  if (part === ALWAYS || part === NEVER) return part === ALWAYS ? NEVER : ALWAYS;
  return part.kind === "not" ? part.part : { kind: "not", part };
}

/** `test ? yes : no`, with no negation where none is needed. */
export const either = (test: Condition, yes: Condition, no: Condition): Condition =>
  any([no === ALWAYS ? yes : all([test, yes]), yes === ALWAYS && no !== ALWAYS ? no : all([negated(test), no])]);

export const partsOf = (condition: Condition): Condition[] =>
  condition.kind === "not" ? [condition.part] : "parts" in condition ? condition.parts : [];

/** The condition and all that is in it, each once. */
export function conditionsIn(root: Condition): Condition[] {
  const found = new Set([root]);
  for (const condition of found) for (const part of partsOf(condition)) found.add(part);
  return [...found];
}

export interface Meaning {
  condition: Condition;
  /** Whether the condition is all that the script does. If not, its known parts still hold, and the script may fail. */
  isWhole: boolean;
}

/** For each place among these parts, the courses that fill it. */
export const choicesIn = (parts: Condition[]): Course[][] =>
  parts.flatMap((part) => (part.kind === "place" ? [part.parts.map(({ course }) => course)] : []));
