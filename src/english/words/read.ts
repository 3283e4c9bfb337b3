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
  const overfillsQuotes = ({ quoted }: Word, at: number): boolean =>
    quoted && at >= MOST_QUOTED && words.slice(at - MOST_QUOTED, at).every((word) => word.quoted);
  const extra = words[MOST_WORDS] ?? words.find(overfillsQuotes);
  if (!extra) return words;
  const limit = extra.quoted ? `${MOST_QUOTED} words in quotes` : `${MOST_WORDS} words and marks`;
  const hint = "shorten it, or write the rule as a script";
  return refuse(`the text is over the limit of ${limit}`, hint, source.place(extra.start));
}
