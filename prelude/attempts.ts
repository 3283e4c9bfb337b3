// A student's earlier attempts, with fails and withdrawals.
import { selectorsOf, tooMany } from "./arguments.ts";
import { ask } from "./host.ts";
import type { PastAttempt } from "./protocol.ts";
import { assumedPassed, oncePerRecord, record } from "./record.ts";

const everyAttempt = oncePerRecord(() => ask("attempts", record, null));

function selectedBy(which: unknown): PastAttempt[] {
  if (which === undefined) return everyAttempt();
  const selectors = selectorsOf(which);
  if (selectors.length === 1 && selectors[0].named !== null) return ask("attempts", record, selectors[0].named);
  return everyAttempt().filter(({ identity, code }) =>
    selectors.some(({ named, selects }) => (named === null ? selects(code) : named === identity)),
  );
}

export const pastAttempts = (which: unknown): PastAttempt[] =>
  selectedBy(which).filter(({ inProgress }) => !inProgress || assumedPassed());

/** A script may change what it is given, so each call gives copies. Every field is there, though it may be `undefined`. */
export function fieldsOf({ fields }: PastAttempt): Attempt {
  const { course, title, grade, points, credits, term, termsAgo, level, inGpa } = fields;
  return { course, grade, points, credits, term, termsAgo, title, level, inGpa } as Attempt;
}

function attempts(which?: unknown, extra?: unknown): Attempt[] {
  if (typeof extra === "string") tooMany("attempts");
  return pastAttempts(which).map(fieldsOf);
}

export const attemptFunctions = { attempts };
