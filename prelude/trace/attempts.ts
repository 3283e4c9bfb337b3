// Attempts in a traced script. Their fields carry notes, so that a comparison can say which attempt it is about.
import { selectorsOf } from "../arguments.ts";
import { fieldsOf, pastAttempts } from "../attempts.ts";
import { ATTEMPT_FIELDS, type AttemptField, Op, type PastAttempt } from "../protocol.ts";
import { aside } from "./aside.ts";
import { callNote, note, noteList, noteOfList, plain, plainDeep, Traced } from "./notes.ts";

/** By the object that the script has. */
const origins = new Map<unknown, PastAttempt>();
/** The lists that hold attempts, and whether each is about one course. */
const lists = new Map<unknown[], boolean>();
/** For a list that is empty because there are no attempts to make it from: the note of those. */
const emptySources = new Map<unknown, number>();

export function forgetAttempts(): void {
  origins.clear();
  lists.clear();
  emptySources.clear();
}

/** A field's note is made when it is read, since a transcript has many and a rule reads few. */
function tracedAttempt(site: number, past: PastAttempt | undefined): object {
  const fields: Partial<Record<AttemptField, unknown>> = past ? fieldsOf(past) : {};
  const attempt = {};
  for (const name of ATTEMPT_FIELDS) {
    const get = (): Traced => {
      const value = fields[name];
      const number = typeof value === "string" ? 1 : value;
      return new Traced(value, note(Op.Attempt, site, number, [], past?.index, name, past?.inProgress ? NaN : number));
    };
    Object.defineProperty(attempt, name, { get, enumerable: true });
  }
  if (past) origins.set(attempt, past);
  return attempt;
}

const finishedIn = (list: PastAttempt[]): number => list.filter(({ inProgress }) => !inProgress).length;

export function attempts(site: number, given: unknown): unknown[] {
  const which = plainDeep(given);
  const found = pastAttempts(which);
  const list = found.map((past) => tracedAttempt(site, past));
  lists.set(list, typeof which === "string" && selectorsOf(which)[0].named !== null);
  return noteList(list, callNote("attempts", site, list.length, finishedIn(found), which, undefined));
}

export const isAttemptList = (list: unknown[]): boolean => lists.has(list) && noteOfList(list) !== undefined;

/** The note that says why a list is empty. */
export const noteOfEmpty = (list: unknown[]): number | undefined =>
  list.length === 0 ? (noteOfList(list) ?? emptySources.get(list)) : undefined;

/** Records that a method of `list`, such as `slice` or `map`, gave `result`. */
export function madeFrom(list: unknown[], result: unknown): void {
  const source = isAttemptList(list) || emptySources.has(list) ? noteOfEmpty(list) : undefined;
  if (source !== undefined && Array.isArray(result) && result.length === 0) emptySources.set(result, source);
}

export const isAboutOneCourse = (list: unknown[]): boolean => lists.get(list) === true;

/** `list.filter(test)`. A student wants to see the attempts that were picked, and not the test on each of the others. */
export function picked(site: number, list: unknown[], test: (...args: unknown[]) => unknown): unknown[] {
  const kept = list.filter((item, index) => plain(test(item, index, list)));
  const pasts = kept.map((item) => origins.get(item) as PastAttempt);
  const sample = aside(() => test(tracedAttempt(site, undefined), 0, list), site + 1);
  const children = [noteOfList(list) as number, ...(sample === undefined ? [] : [sample])];
  const indexes = pasts.map(({ index }) => index);
  lists.set(kept, isAboutOneCourse(list));
  return noteList(kept, note(Op.Picked, site, kept.length, children, indexes, undefined, finishedIn(pasts)));
}
