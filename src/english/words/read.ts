import { refuse } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { readQuotes } from "./quotes.ts";
import { readWords, type Span, type Word } from "./words.ts";

const MOST_WORDS = 10_000;
const MOST_QUOTED = 60;

/** The words of a part of a file. `spaced` is the whole of it, after `readSpacing`. */
export function wordsIn(source: Source, spaced: string, { start, end }: Span): Word[] {
  const unquoted = readQuotes(spaced.slice(start, end), (offset) => source.place(start + offset));
  const words = readWords(unquoted, source.text.slice(start, end), start);
  const extra =
    words[MOST_WORDS] ??
    words.find(
      (_, at) =>
        at >= MOST_QUOTED && words[at]?.quoted && words.slice(at - MOST_QUOTED, at).every(({ quoted }) => quoted),
    );
  if (extra) {
    const limit = extra.quoted ? `${MOST_QUOTED} words in quotes` : `${MOST_WORDS} words and marks`;
    refuse(
      `the text is over the limit of ${limit}`,
      "shorten it, or write the rule as a script",
      source.place(extra.start),
    );
  }
  return words;
}
