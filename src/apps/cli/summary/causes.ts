import { groupBy } from "../../../base/collections.ts";
import { describePlace, type Problem } from "../../../base/problem.ts";
import { numeral } from "../../../base/words.ts";
import type { CountedLine } from "../../../registration/render/screen.ts";

/** "this has two readings: the comma may…" is a cause; the author's words, in quotes at the end, are not. */
export function splitCause(message: string): [cause: string, words: string] {
  const [, cause = message, words = ""] = /^(.*?): ((?:after )?"(?:[^"\\]|\\.)*")$/.exec(message) ?? [];
  return [cause, words];
}

const MOST_QUOTED = 3;

/** The words that recur most in problems of one cause, or else the first of them. */
function exampleOf(problems: Problem[], cause: string): string {
  const recurring = [...groupBy(problems, ({ message }) => splitCause(message)[1])]
    .filter(([words, same]) => words !== "" && same.length > 1)
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_QUOTED);
  if (recurring.length > 0) return recurring.map(([words, same]) => `${words} (${numeral(same.length)})`).join(", ");
  const [first] = problems as [Problem];
  const [ownCause, words] = splitCause(first.message);
  return `${describePlace(first)}  ${ownCause === cause ? words : first.message}`.trim();
}

/** How many problems each cause has, with an example. */
export function causesOf<Found extends Problem>(problems: Found[], causeOf: (problem: Found) => string): CountedLine[] {
  return [...groupBy(problems, causeOf)].map(([text, same]) => ({
    count: same.length,
    text,
    detail: exampleOf(same, text),
  }));
}
