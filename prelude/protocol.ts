// Everything that crosses the sandbox's boundary. The host imports this file, and no other of the prelude.
// Crossing is slow and JSON is slow inside QuickJS, so what is needed for every check travels as typed arrays,
// and what is seldom needed is asked for.

/** What an entry of a student's record stands for. */
export enum EntryKind {
  /** A finished attempt that counts, passed or failed. */
  Finished,
  InProgress,
  /** In the term being checked: on the transcript, or requested alongside. */
  Seat,
  /** Counts as passed. */
  Waived,
  /** Counts as taken in the term being checked. */
  WaivedSeat,
  /** A pass that a better one outranks. It answers only where a recent pass is asked for. */
  Spare,
}

/** An entry is `Entry.Width` numbers in this order. NaN stands for "none". */
export enum EntryField {
  Kind,
  /** The highest minimum that it meets: grade points, `NO_MINIMUM` for bare credit, NaN for no credit. */
  Reach,
  /** For a course of the same term: Infinity until it has a final grade, and then the reach of that grade. */
  SeatReach,
  Points,
  Credits,
  /** The points and the weight that it has in the GPA of its level. */
  GpaPoints,
  GpaCredits,
  /** 1 where that is not the level of `gpa()`. */
  IsOtherLevel,
  /** Counted back from the term being checked: vast where the entry has no date, NaN where no term is given. */
  YearsAgo,
  /** How many attempts at its course add credits. It is 0 where several courses stand in together: see `Host.parts`. */
  Times,
  IsUnassigned,
  /** Its course's code, for `Host.code`. */
  Code,
  /** The index of the entry that earned it: its own, unless it is there by substitution. */
  Source,
  Width,
}

/** A record also has `TotalField.Width` sums of credits, in this order. */
export enum TotalField {
  Earned,
  InProgress,
  Width,
}

export const NO_MINIMUM = -1;

/** A job is one script for one student: `Job.Width` integers in this order. */
export enum JobField {
  Script,
  Course,
  /** The code of that course, for `Host.code`. */
  Code,
  Record,
  /** Students of a batch who have the same `Profile` share its number, so that it is asked for once. */
  Profile,
  FirstEntry,
  EndEntry,
  Width,
}

export enum Mode {
  /** Answers with one `Outcome` per job. */
  Judge,
  /** Answers with notes, also for the conditions that `&&`, `||` and early returns skip. */
  TraceAll,
  /** Answers with notes for the conditions that ran. */
  TraceTaken,
  /** Answers with the literal that is an `Inspection`. */
  Inspect,
}

/** A job that fails answers `-1 - i`, where literal `i` is its `Thrown`. */
export enum Outcome {
  Met,
  Conditional,
  NeedsApproval,
  NotMet,
}

export interface BatchAnswer {
  /** How many of the jobs it answers. Fewer than all means that the steps ran out. */
  finished: number;
  numbers: ArrayLike<number>;
  literals: unknown[];
}

export interface Thrown {
  message: string;
  hint?: string;
  stack?: string;
}

/** What one run of a script logged, named and gave. */
export interface Inspection {
  /** Each with the number of its place in the script. */
  lines: [site: number, text: string][];
  /** How many more lines there were. */
  omitted: number;
  /** The script's value, unless it failed. */
  json?: string;
  thrown?: Thrown;
}

/** What a script may give in the place of a minimum grade. */
export interface Provisos {
  min?: string | number;
  withinYears?: number;
}

/** What a note records, with the meaning of its literals `a` and `b`. */
export enum Op {
  /** A call of the function that the note names. a, b: its arguments. The children of `courses` are its candidates. */
  Call,
  /** a: the `index` of a `PastAttempt`, b: an `AttemptField`. */
  Attempt,
  /** Attempts that a script picked out. a: their indexes. The children are the list, and the test on a blank attempt. */
  Picked,
  /** a: the label. */
  Because,
  /** a: the number required, b: the number found. */
  AtLeast,
  AtMost,
  Exactly,
  All,
  Any,
  Not,
  /** a: the operator. The children are the operands, and then conditions that led to one of them. */
  Compare,
  Arithmetic,
  /** A list that a script filtered. The children are its tests. */
  Filtered,
  /** a: a value that the prelude did not produce, b: whether it is NaN. The children are conditions that led to it. */
  Value,
  /** A skipped condition that could not be worked out. a: why. */
  Unknown,
}

/**
 * A note is `Note.Children` numbers in this order, then its children's offsets in the answer.
 * A traced job answers with the offset of its root note, in the place of an `Outcome`.
 */
export enum NoteField {
  Op,
  /** For `Op.Call`: the literal that is the name of the function. */
  Name,
  Site,
  /** 1 or 0 for a condition; for a list, its length. */
  Value,
  /** The value without the courses in progress. */
  Settled,
  A,
  B,
  Count,
  Children,
}

/** The operators that a note can be about, and what each does. */
export const BINARY: Record<string, (left: number, right: number) => boolean | number> = {
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

/** A part of a script that is one expression with no names of its own. `offset` is where a constant is written. */
export type ChecklistItem =
  | { value: unknown; offset: number }
  /** `does` is a function of the prelude, a comparison's operator, "and", "or" or "not". */
  | { does: string; site: number; parts: ChecklistItem[] };

/** Answers as `Mode.TraceAll` does, for a batch of jobs whose scripts are these. */
export type TraceChecklists = (checklists: ChecklistItem[], buffers: ArrayBuffer[]) => BatchAnswer;

export const STANDINGS = ["freshman", "sophomore", "junior", "senior", "graduate"] as const;

/** The rest of a student's record. Names are given as `Host.name` gives them. */
export interface Profile {
  term?: string;
  section?: string;
  part?: string;
  programs: string[];
  minors: string[];
  /** The best first. `yearsAgo` is missing where no term is given. */
  scores: [exam: string, score: number, yearsAgo: number | null][];
  /** Those that hold in the term being checked. */
  approvals: [course: number, by: string][];
  /** An index of `STANDINGS`, where the transcript states one. */
  standing?: number;
  /** The credits that each standing takes. */
  standingCredits: number[];
}

/** An attempt as a script sees it. prelude.d.ts says what each field means. */
export interface AttemptFields {
  course: string;
  title?: string;
  grade: string;
  points?: number;
  credits?: number;
  term?: string;
  termsAgo?: number;
  level?: string;
  inGpa: boolean;
}

export type AttemptField = keyof AttemptFields;

export const ATTEMPT_FIELDS: AttemptField[] = [
  "course",
  "title",
  "grade",
  "points",
  "credits",
  "term",
  "termsAgo",
  "level",
  "inGpa",
];

export interface PastAttempt {
  fields: AttemptFields;
  /** Its place among the student's attempts, in the order of the transcript. */
  index: number;
  /** The numbers of its course, and of that course's code. */
  identity: number;
  code: number;
  inProgress: boolean;
}

/** The questions that the prelude can ask. A wrong argument is answered with a `Thrown`. */
export interface Host {
  /** This script and some of those after it, with the answers to `course` that they will need. */
  scripts(id: number): { texts: string[]; courses: [code: string, course: number][] };
  /** One number for a course, however it is spelled or cross-listed. */
  course(code: string): number;
  code(id: number): string;
  points(grade: string | number): number;
  /** The course that a selector names, or null for a pattern or tag. */
  named(selector: string): number | null;
  selects(selector: string, code: number): boolean;
  /** A name without its case and spacing. */
  name(text: string): string;
  /** All that answers to the name of a program, an exam or an approver. */
  names(kind: "programs" | "exams" | "approvers", text: string): string[];
  isLetter(text: string): boolean;
  profile(id: number): Profile;
  student(record: number): { attributes: object; hasUnread: boolean };
  /** Refuses an attribute that the student's table has, and nobody declared. */
  attribute(record: number, name: string): null;
  /** The entries that together stand in for one. */
  parts(record: number, entry: number): number[];
  /** Those of these entries that make their GPA: at this level, or at the one that suits them. */
  atLevel(record: number, entries: number[], level: string | null): number[];
  /** Oldest first: at one course, or at all. */
  attempts(record: number, course: number | null): PastAttempt[];
}

export type HostReply = { answer: unknown } | { thrown: Thrown };
