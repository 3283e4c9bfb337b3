import { type Place, refuse } from "../../base/problem.ts";
import { PARAGRAPH } from "./spacing.ts";

/** Stands where a quote mark was. It has no width, so `"MATH"-UA` reads as MATH-UA. */
export const QUOTE_MARK = "\u200b";

export interface Unquoted {
  text: string;
  /** By offset: 1 inside quotes. */
  quoted: Uint8Array;
}

const isSingle = (mark: string): boolean => "'‘’".includes(mark);
const isLetter = (character = ""): boolean => /[\p{L}\p{M}\d]/u.test(character);

/** Quotes only mark words as part of a name. */
export function readQuotes(text: string, placeOf: (offset: number) => Place): Unquoted {
  const characters = text.split("");
  const quoted = new Uint8Array(text.length);
  let opening: number | undefined;
  const unclosed = (at: number): never =>
    refuse("this quote is not closed", "close it in the same paragraph, or delete it", placeOf(at));

  for (const { 0: mark, index } of text.matchAll(new RegExp(`['‘’"“”„${PARAGRAPH}]`, "g"))) {
    if (mark === PARAGRAPH) {
      if (opening !== undefined) unclosed(opening);
      continue;
    }
    const isApostrophe =
      isSingle(mark) &&
      isLetter(text[index - 1]) &&
      (isLetter(text[index + 1]) || (opening === undefined && text[index - 1] === "s"));
    if (isApostrophe || (opening !== undefined && isSingle(mark) !== isSingle(text[opening] as string))) continue;
    characters[index] = QUOTE_MARK;
    // American style puts the comma or the full stop after a name inside its quotes.
    if (opening !== undefined) quoted.fill(1, opening, ",.;".includes(text[index - 1] as string) ? index - 1 : index);
    opening = opening === undefined ? index : undefined;
  }
  if (opening !== undefined) unclosed(opening);
  return { text: characters.join(""), quoted };
}
