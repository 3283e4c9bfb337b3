// A list as it was written, before anything is decided about it. The files beside this one give its readings.
import type { CourseProvisos, Requirement } from "../requirement.ts";
import type { Span } from "../words/words.ts";

export type Conjunction = "and" | "or";

/** What stands before an entry: a mark, a word, or both. */
export interface Separator {
  mark?: "," | "/" | "line";
  word?: Conjunction;
  /** Whether it is a "plus" or a "+", which joins no options. */
  isPlus?: boolean;
}

/** A minimum grade, a timing or a time limit, which can reach beyond the entry that it stands beside. */
export interface Modifier extends Span {
  provisos: CourseProvisos;
  /** How it is attached after an entry. "each" is "all with" and the like, and "either" is "any of which". */
  attachment?: "bare" | "comma" | "brackets" | "each" | "either";
  isPercentage?: boolean;
  /** Whether it ends in "each of". */
  isOfEach?: boolean;
}

export interface ListItem extends Span, Separator {
  requirement: Requirement;
  before: Modifier[];
  after: Modifier[];
  /** Whether it ends in "is required", which may be said of all that leads up to it. */
  isRequired?: boolean;
  /** Whether it starts with a parenthesis. */
  isBracketed?: boolean;
  /** Whether it is a count of a list that has no comma and no closing mark, as in "one of A or B". */
  isOpenCount?: boolean;
  /** The B of "A (or B)". */
  alternative?: Requirement;
  /** Whether it is a number that keeps the subject before it, a list of its own, or the words "the equivalent". */
  form?: "number" | "series" | "equivalent";
}

/** What stands between two semicolons. */
export interface Sentence {
  word?: Conjunction;
  entries: ListItem[];
}

/** The entries from one comma to the next. The first has the word that follows the comma. */
export type Clause = ListItem[];

/** Cuts a run before each of its parts that passes a test. */
export function split<Part>(parts: Part[], startsGroup: (part: Part) => boolean): Part[][] {
  const groups: Part[][] = [];
  for (const part of parts) {
    if (groups.length === 0 || startsGroup(part)) groups.push([]);
    groups.at(-1)?.push(part);
  }
  return groups;
}

export function takeUntil<Part>(parts: Part[], stops: (part: Part, index: number) => boolean): Part[] {
  const end = parts.findIndex(stops);
  return end < 0 ? parts : parts.slice(0, end);
}

export const requirementsOf = (parts: { requirement: Requirement }[]): Requirement[] =>
  parts.map(({ requirement }) => requirement);

export const modifiersOf = ({ before, after }: ListItem): Modifier[] => [...before, ...after];

export const clausesOf = (entries: ListItem[]): Clause[] =>
  split(entries, ({ mark }) => mark === "," || mark === "line");

/** The word after a clause's comma. */
export const wordAfterComma = (clause: Clause | undefined): Conjunction | undefined =>
  clause?.[0]?.mark ? clause[0].word : undefined;

export const withWord = (clause: Clause, word: Conjunction | undefined): Clause =>
  clause.with(0, { ...(clause[0] as ListItem), word });

/** Whether the word joins entries inside a clause. */
export const uses = (clause: Clause, word: Conjunction): boolean =>
  clause.some((entry, index) => index > 0 && entry.word === word);
