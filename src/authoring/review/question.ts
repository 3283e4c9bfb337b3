// Review turns a folder's broken rules, and the assumptions that its working rules rest on, into a few questions. It
// writes the answers to `_shared.prereq` and `institution.yaml`, and never changes a rule's text.
import type { StateCounts } from "../../engine/rules/state.ts";

/** A rule's text, and the words of it that a question is about. */
export interface Excerpt {
  course: string;
  text: string;
  start: number;
  end: number;
}

export interface Question {
  /** It has no `=`, and does not change when other questions are answered. */
  id: string;
  /** The first three stop rules from working. The others are about rules that may work, and be wrong. */
  kind: "phrase" | "convention" | "subjects" | "programs" | "name" | "assumption" | "remark" | "code";
  ask: string;
  /** The words to define. The answer is their meaning, written as a rule is. */
  phrase?: string;
  /** The only answers, where there is no other. */
  choices?: string[];
  /** Answers that can be given as they are, each with what it means. */
  suggestions: { answer: string; label: string }[];
  /** For a question that asks for a list: what may be in it, the most used first. The answer joins those that are right with semicolons. */
  items?: { answer: string; rules: number }[];
  /** The texts of up to three rules. */
  examples: string[];
  /** The same, with their courses and places. */
  excerpts: Excerpt[];
  courses: string[];
  /** How many of them work once this alone is answered. */
  opens: number;
  /** Those in its courses, where there is a roster. */
  registrations?: number;
}

/** Whether the question's rules do not work until it is answered. */
export const isBlocking = ({ kind }: Question): boolean => ["phrase", "convention", "subjects"].includes(kind);

/** A rule that no question would mend, and that someone must reword. */
export interface Leftover {
  course: string;
  file: string;
  message: string;
  hint?: string;
  registrations?: number;
}

/** A phrase or a setting that answers a question, and that can be taken back by its id. */
export interface SavedAnswer {
  id: string;
  /** The words, the wording, the name or the code that was asked about. */
  about: string;
  answer: string;
  file: string;
}

export interface ReviewState {
  working: number;
  /** The courses that have a rule. */
  total: number;
  /** How many rule files are in each state. */
  states: StateCounts;
  /** The most useful first. */
  questions: Question[];
  /** The most wanted first. */
  leftovers: Leftover[];
  answers: SavedAnswer[];
}

/** By the id of each question. */
export type Answers = Record<string, string>;

/** What some answers, or an undo, would do. A reading is the rule in unambiguous English. */
export interface Effect {
  /** The examples of the questions, as they would then be read, or what would still be wrong with them. */
  examples: { course: string; text: string; reading?: string; problem?: string }[];
  /** The courses whose rules would start to work. */
  opened: string[];
  /** The working rules that would mean something else. Without `after`, one would stop working. */
  changed: { course: string; text: string; before: string; after?: string }[];
}

/** The changes with those that would break a rule first. */
export const breakingFirst = (changed: Effect["changed"]): Effect["changed"] =>
  changed.toSorted((a, b) => Number(a.after !== undefined) - Number(b.after !== undefined));
