// The first two steps, spacing and quotes, keep the text's length, so that every offset is the author's own.
import { refuse } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";

/** Stands where a blank line was. */
export const PARAGRAPH = "\u2029";

const UNPRINTABLE = /[^\P{Cc}\t\n\f]|[\u202a-\u202e\u2066-\u2069]/u;

/** The text with comments and bullets blanked and blank lines marked. A line that holds a comment is not blank. */
export function readSpacing(source: Source): string {
  const control = UNPRINTABLE.exec(source.text);
  if (control)
    refuse(
      "there is an invisible control character here",
      "delete it, or retype the line",
      source.place(control.index),
    );
  return source.text
    .split("\n")
    .map((line) => {
      if (line.trim() === "") return `${line}${PARAGRAPH}`;
      const comment = line.search(/(?<!\S)#/);
      const kept = (comment < 0 ? line : line.slice(0, comment)).replaceAll(PARAGRAPH, " ");
      return kept.replace(/(?<=^\s*)[•◦▪‣·](?=\s)/, " ").padEnd(line.length + 1);
    })
    .join("");
}
