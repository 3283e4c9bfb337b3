// Where a row stands in time, seen from the term and the part of it that a student registers for.
import type { Day } from "../../records/input/date.ts";
import type { Attempt, Score } from "../../records/transcript/student.ts";
import type { Term, TermPart, Terms } from "../../records/university/terms.ts";

/** The term being checked, and the part of it as given. */
export interface Moment {
  term?: Term;
  part?: string;
}

const termIndex = ({ term }: { term?: Term }): number => term?.index ?? -1;

/** A row that spans its term ends with the last part. */
const endOf = ({ details }: Attempt): number => details?.part?.order ?? Number.MAX_SAFE_INTEGER;

/** Oldest first. A row with no term is older than any other. */
export const byTime = (a: Attempt, b: Attempt): number => termIndex(a) - termIndex(b) || endOf(a) - endOf(b);

/** Negative if `part` ends before `other` starts, positive if it starts after, and 0 if they overlap. */
export const partsApart = (part: TermPart | undefined, other: TermPart | undefined): number =>
  part?.order === undefined || other?.order === undefined ? 0 : part.order - other.order;

/** Negative for history, 0 for a row that runs at the same time, and positive for a later one. */
export function timingOf(attempt: Attempt, { term, part }: Moment, terms: Terms): number {
  if (!term) return -1;
  return termIndex(attempt) - term.index || (part ? partsApart(attempt.details?.part, terms.part(part)) : 0);
}

/** Whether a row was left ungraded more than a year before the term. */
export const isStale = (attempt: Attempt, { term }: Moment, terms: Terms): boolean =>
  attempt.grade.kind === "inProgress" && !!term && !!attempt.term && term.index - attempt.term.index > terms.perYear;

/** A course is no longer in progress once a later term or part has given it a grade. */
export const isOvertaken = (attempt: Attempt, history: Attempt[]): boolean =>
  attempt.term !== undefined &&
  attempt.course.times === 1 &&
  history.some((other) => other.grade.kind !== "inProgress" && byTime(other, attempt) > 0);

const monthsBetween = (from: Day, to: Day): number =>
  (to.year - from.year) * 12 + (to.month - from.month) + (to.day - from.day) / 31;

/**
 * From an event's date, or else the first day of its term, to the first day of `now`. It is NaN without `now`. For an
 * event with no term it is vast, but finite for JSON's sake.
 */
export function yearsAgo(event: Pick<Score, "term" | "date"> | undefined, now: Term | undefined, terms: Terms): number {
  if (!event?.term) return Number.MAX_VALUE;
  return now ? monthsBetween(event.date ?? terms.firstDayOf(event.term), terms.firstDayOf(now)) / 12 : NaN;
}
