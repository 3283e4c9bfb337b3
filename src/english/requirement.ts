// The English reader compiles a catalog's words to a script in four steps: words/, grammar/ (run by parse/), choose/
// and script/. No step drops a word in silence. This file is what they pass along: what a text means, or may mean.
//
// The grammar decides what English itself settles, and no setting changes that:
// - how words are grouped. Only the cheapest parse of some words is kept, and a `greedy` rule prefers the longest;
// - in lists/, where a list ends and which courses a grade or a timing covers, wherever the wording shows it;
// - that some wordings are too unclear to read. It leaves a "refusal" in their place.
// Where catalogs differ, or two parses cost the same, it keeps every reading. choose/ picks one of those, or refuses.
// A step that supplies, prefers or drops anything leaves a `Doubt`, which never changes the meaning.
import { distinctBy } from "../base/collections.ts";
import type { Place } from "../base/problem.ts";
import type { Topic } from "../records/university/conventions.ts";
import type { Course } from "../records/university/university.ts";
import type { Span, Word } from "./words/words.ts";

/** When a course must be taken: in an earlier term, in the same one, or in either. */
export type Timing = "earlier" | "either" | "together";

/** How a course must be taken. */
export interface CourseProvisos {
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
  /** Why it cannot be used as it stands. */
  refusal?: Requirement;
}

export type Quantifier = "atLeast" | "atMost" | "exactly";

/** Words that are shown with the explanation, and not enforced. */
export interface Remark extends Span {
  text: string;
  /** A recommendation says itself that it is not enforced, and so does a phrase that was defined as a remark. */
  isAdvice: boolean;
}

/** A place where a working text rests on more than its words. */
export interface Doubt extends Span {
  /** In words for the department that wrote the text. */
  why: string;
}

/** What a text would mean if the words in the span were parsed in a way that costs more. */
export interface Rival extends Span {
  requirement: Requirement;
  /** Whether one of the folder's phrases was preferred to it. */
  isOverridden: boolean;
}

/** The choice that a reading assumes for one convention. */
export interface Supposition {
  topic: Topic;
  choice: string;
  /** What it means where the folder does not say. */
  usual?: string;
  /** Whether `usual` holds even where the folder says `ask`. */
  isSure?: boolean;
}

/** What a sentence says about those before it. */
export type Amendment =
  /** On all the courses, or on those of the last sentence. */
  | { does: "impose"; provisos: CourseProvisos; on: "all" | "last" }
  /** Its part is the approval that waives them. */
  | { does: "waive"; what: Requirement | "courses" | "audience" | "graduate" }
  /** Its part is another way in, in place of all that they require. */
  | { does: "offer" };

export type Meaning =
  | ({ kind: "course"; course: Course } & CourseProvisos)
  | { kind: "all" | "any"; parts: Requirement[]; form?: "sequence" | "bracketed" | "slashed" }
  | { kind: "count"; quantifier: Quantifier; n: number; parts: Requirement[] }
  | ({ kind: "countIn"; quantifier: Quantifier; n: number; set: CourseSet; label: string } & CourseProvisos)
  /** With `isExclusive`, `least` itself is too few. */
  | ({ kind: "credits"; least: number; isExclusive?: boolean; set?: CourseSet } & CourseProvisos)
  | { kind: "gpa"; least: number; set?: CourseSet; level?: string }
  | { kind: "score"; exam: string; least: number; most?: number; withinYears?: number }
  /** Indexes of the standings. `isStated` is for "junior standing", as against "juniors". */
  | { kind: "standing"; from: number; to: number; isStated?: boolean }
  /** `isGroup` is for students in the plural, as in "Art majors". */
  | { kind: "program"; names: string[]; as?: "major" | "minor"; isGroup?: boolean }
  /**
   * `about` is the text's words for what the approver judges, where a transcript cannot show it. With `isStated`, the text
   * itself calls that a permission.
   */
  | { kind: "approval"; by: string; about?: string; isStated?: boolean }
  | { kind: "untaken"; course: Course; isThisTerm?: boolean }
  | { kind: "not"; parts: [Requirement] }
  /** A remark or "none". It requires nothing, but as an alternative it admits nobody. */
  | { kind: "nothing" }
  /** One of the folder's phrases, in the rule's words. */
  | { kind: "phrase"; label: string; definition: Place; parts: [Requirement] }
  /** An expression from a definition. Its parts go between the pieces of its code. */
  | { kind: "script"; code: string[]; definition: Place; parts: Requirement[] }
  // The rest never reach a script.
  | { kind: "amendment"; amendment: Amendment; parts: Requirement[] }
  | { kind: "readings"; parts: Requirement[]; suppositions: Supposition[][] }
  | { kind: "refusal"; message: string; hint: string; place?: Place; parts?: Requirement[] }
  /** Words that are not understood. If they end in a colon, its part is the condition that follows. */
  | { kind: "unknown"; words: Word[]; parts?: Requirement[] };

/** `isOnly` marks those to whom a course is restricted, as in "Art majors only". */
export type Requirement = Meaning & Span & { isOnly?: boolean; remarks?: Remark[]; doubts?: Doubt[]; rivals?: Rival[] };

export type OfKind<Kind extends Meaning["kind"]> = Requirement & { kind: Kind };

export const spanOf = (spans: Span[]): Span => ({ start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 });

export function joined(kind: "all" | "any", parts: Requirement[]): Requirement {
  return parts.length === 1 ? (parts[0] as Requirement) : { kind, parts, ...spanOf(parts) };
}

/** Words that are refused, with the reason and the fix. */
export function refusal({ start, end }: Span, message: string, hint: string): Requirement {
  return { kind: "refusal", message, hint, start, end };
}

export const partsOf = (requirement: Requirement): Requirement[] => ("parts" in requirement && requirement.parts) || [];

export const withParts = (requirement: Requirement, change: (part: Requirement) => Requirement): Requirement =>
  partsOf(requirement).length > 0
    ? ({ ...requirement, parts: partsOf(requirement).map(change) } as Requirement)
    : requirement;

function gather(node: Requirement, isOpened: (node: Requirement) => boolean, into: Requirement[]): Requirement[] {
  into.push(node);
  if (isOpened(node)) for (const part of partsOf(node)) gather(part, isOpened, into);
  return into;
}

export const nodesOf = (requirement: Requirement): Requirement[] => gather(requirement, () => true, []);

/** In the order of the text. */
export const remarksIn = (requirement: Requirement): Remark[] =>
  distinctBy(
    nodesOf(requirement).flatMap((node) => node.remarks ?? []),
    ({ start, text }) => `${start} ${text}`,
  ).sort((a, b) => a.start - b.start);

const GROUPS = new Set(["all", "any", "count", "phrase", "readings"]);
const isGroup = ({ kind }: Requirement): boolean => GROUPS.has(kind);

/** The conditions, in any of its readings. */
export const leavesOf = (requirement: Requirement): Requirement[] =>
  isGroup(requirement) ? gather(requirement, isGroup, []).filter((node) => !isGroup(node)) : [requirement];

export const withLeaves = (requirement: Requirement, change: (leaf: Requirement) => Requirement): Requirement =>
  isGroup(requirement) ? withParts(requirement, (part) => withLeaves(part, change)) : change(requirement);

/** Marks each of its conditions, since a later step may take the groups apart. */
export const doubted = (requirement: Requirement, { start, end }: Span, why: string | undefined): Requirement =>
  why === undefined
    ? requirement
    : withLeaves(requirement, (leaf) => ({ ...leaf, doubts: [...(leaf.doubts ?? []), { why, start, end }] }));

/** The parts that are all required, however deeply "and" is nested. */
export const conjunctsOf = (requirement: Requirement): Requirement[] =>
  requirement.kind === "all" ? requirement.parts.flatMap(conjunctsOf) : [requirement];

export const coursesIn = (requirement: Requirement): Course[] =>
  leavesOf(requirement).flatMap((leaf) => (leaf.kind === "course" ? leaf.course : []));

const hasOnly =
  (...kinds: Meaning["kind"][]) =>
  (requirement: Requirement): boolean =>
    leavesOf(requirement).every(({ kind }) => kinds.includes(kind));

export const isAboutCourses = hasOnly("course", "countIn", "credits");
export const isCourseList = hasOnly("course");
export const isApproval = hasOnly("approval");
export const isExclusion = hasOnly("untaken");
export const isProhibition = hasOnly("untaken", "not");
/** Whether it is only remarks, which require nothing. */
export const asksNothing = hasOnly("nothing");
export const isAudience = hasOnly("standing", "program");

export const isOffer = (
  requirement: Requirement,
): requirement is OfKind<"amendment"> & { amendment: { does: "offer" } } =>
  requirement.kind === "amendment" && requirement.amendment.does === "offer";

export const hasRefusal = (requirement: Requirement): boolean =>
  leavesOf(requirement).some(({ kind }) => kind === "unknown" || kind === "refusal");

/** That none of these courses has been taken. */
export function noneTaken(courses: Requirement[]): Requirement {
  const negated = (leaf: Requirement): Requirement => (leaf.kind === "course" ? { ...leaf, kind: "untaken" } : leaf);
  return joined("all", courses.flatMap(leavesOf).map(negated));
}

/** Whether a condition can have this proviso, and has none yet. */
export const canTake = (leaf: Requirement, proviso: keyof CourseProvisos): boolean =>
  (isAboutCourses(leaf) || (leaf.kind === "score" && proviso === "withinYears")) &&
  !(leaf.kind === "credits" && !leaf.set && proviso === "timing") &&
  (leaf as CourseProvisos)[proviso] === undefined;

/** Gives these provisos to each course that has none of its own. */
export function impose(requirement: Requirement, provisos: CourseProvisos): Requirement {
  const given = Object.entries(provisos) as [keyof CourseProvisos, unknown][];
  return withLeaves(requirement, (leaf) => ({
    ...leaf,
    ...Object.fromEntries(given.filter(([name]) => canTake(leaf, name))),
  }));
}
