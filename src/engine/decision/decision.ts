// This folder asks the sandbox for verdicts, and words its notes as explanations. It evaluates nothing itself.
import type { Problem } from "../../base/problem.ts";
import type { RuleState } from "../rules/state.ts";

export const STATUSES = ["met", "conditional", "needs-approval", "not-met", "error"] as const;

export type Status = (typeof STATUSES)[number];

export const isEligible = (status: Status): boolean => status === "met" || status === "conditional";

export const isRefusal = (status: Status): boolean => status === "not-met" || status === "needs-approval";

/** `STATUSES` runs from the best to the worst. */
export const rankOf = (status: Status): number => STATUSES.indexOf(status);

export const worstOf = (statuses: Status[]): Status => STATUSES[Math.max(0, ...statuses.map(rankOf))] as Status;

/** A requirement, and what the record shows. The wording is for people, and may improve between releases. */
export interface Explanation {
  text: string;
  met: boolean;
  /** Met only if courses in progress are passed. */
  pending?: true;
  line?: number;
  /** Where the line is not in the rule's own file. */
  file?: string;
  children?: Explanation[];
  /** On the root: what the rule says and does not enforce. */
  remarks?: string[];
}

/** One thing that a student can do. Later releases may add kinds. */
export type Step =
  | { kind: "pass"; course: string; min?: string | number }
  | { kind: "enroll"; course: string }
  | { kind: "drop"; course: string }
  | { kind: "approval"; by: string }
  | { kind: "score"; exam: string; score: number }
  | { kind: "credits"; credits: number }
  | { kind: "standing"; standing: string };

/** Steps that together turn a refusal into a yes, with none to spare. */
/** A policy on a course other than the one being checked. */
export interface CoursePolicy {
  course: string;
  file: string;
  reason: string;
}

export interface Remedy {
  text: string;
  steps: Step[];
  /** The last term for which they do, where they meet an exception that ends. */
  until?: string;
  /** The policies that the student has yet to meet for the courses that the steps name. */
  policies?: CoursePolicy[];
}

export interface Decision {
  student: string | null;
  course: string;
  title?: string;
  eligible: boolean;
  status: Status;
  explanation: Explanation;
  /** The file is relative to the rules folder. Missing where the course has no usable rule. */
  rule?: { file: string; sha256: string; state: RuleState };
  /** What admitted the student, or changed the status. `also` has the others, where waivers added up. */
  exception?: { file: string; reason: string; also?: { file: string; reason: string }[] };
  /** The policies that do not hold. */
  policies?: { file: string; reason: string; status: Status }[];
  /** The first problem. `also` has the file's others. */
  error?: Problem & { also?: Problem[] };
  warnings?: string[];
  /** For `not-met` and `needs-approval`: up to five, the smallest first. */
  remedies?: Remedy[];
  /** Why there are no remedies, or why there may be better ones. */
  remedySearch?: {
    gaveUp: boolean;
    obstacles: string[];
    /** The policies that close a course that would have helped. */
    closed?: CoursePolicy[];
  };
}

/** The texts of the two commonest groups. */
export const ALL_OF = "All of";
export const ONE_OF = "One of";

/** The parts of an "All of", or else the explanation itself. */
export const opened = (explanation: Explanation): Explanation[] =>
  (explanation.text === ALL_OF && explanation.children) || [explanation];

export const pendingIf = (status: Status): Pick<Explanation, "pending"> =>
  status === "conditional" ? { pending: true } : {};
