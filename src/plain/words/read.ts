import type { Source } from "../../base/source.ts";
import { readQuotes } from "./quotes.ts";
import { readWords, type Span, type Word } from "./words.ts";

/** The words of a part of a file. `spaced` is the whole of it, after `readSpacing`. */
export function wordsIn(source: Source, spaced: string, { start, end }: Span): Word[] {
  const unquoted = readQuotes(spaced.slice(start, end), (offset) => source.place(start + offset));
  return readWords(unquoted, source.text.slice(start, end), start);
}
