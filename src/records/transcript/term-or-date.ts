// Terms, where a record may give a date instead.
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { type Day, type DayOrder, daysMeant } from "../input/date.ts";
import type { Term, Terms } from "../university/terms.ts";

/** A term, or the one in which a date falls. A date with two readings will do if both are in one term. */
export function readWhen(text: string, terms: Terms, order?: DayOrder): Term {
  const readings = daysMeant(text, order).map((day) => terms.on(day));
  const names = [...new Set(readings.map(({ name }) => name))];
  if (names.length > 1) refuse(`${quote(text)} could be in ${listOf(names, "or")}`, "write the year first: 2025-03-04");
  if (!readings[0] && /\d[-/.]\w+[-/.]\d/.test(text)) refuse(`${quote(text)} is not a date`, "write it as 2025-03-04");
  return readings[0] ?? terms.read(text);
}

/** The day that text means, if it is a date. Of two readings it is the earlier, which is never too recent. */
export const earliestDay = (text: string, order?: DayOrder): Day | undefined =>
  daysMeant(text, order).sort((a, b) => a.month - b.month)[0];

const LAST_YEAR = 2098;

/** The last term of an approval. Student systems write "no end" as a day or a term in the far future. */
export function readEnd(text: string, terms: Terms, order?: DayOrder): Term | undefined {
  const isEndless = /^(never|none|9999+)$/i.test(text) || daysMeant(text).some(({ year }) => year > LAST_YEAR);
  return isEndless ? undefined : readWhen(text, terms, order);
}
