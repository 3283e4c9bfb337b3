// Finding the definitions in a file's text. Each is cut out before it is read, so that a broken one spoils no other.
import type { Source } from "../../base/source.ts";
import { PARAGRAPH, readSpacing } from "../words/spacing.ts";
import type { Span } from "../words/words.ts";

/** `"a phrase" = its meaning`, or `a name = its courses`. */
export interface Definition {
  source: Source;
  /** The file after `readSpacing`. */
  spaced: string;
  head: Span;
  body: Span;
  isQuoted: boolean;
}

const NAME = `(?:["“][^"“”${PARAGRAPH}]*["”]|[\\p{L}\\p{M}\\d'’-]+)(?: +(?:["“][^"“”${PARAGRAPH}]*["”]|[\\p{L}\\p{M}\\d'’-]+)){0,7}`;
const QUOTED = `["“][^\\n]*?["”](?= *=)`;

/** The text with its comments blanked, and with what is between backticks left as it is. */
function spacedAroundCode(source: Source): string {
  const spaced = readSpacing(source).split("");
  for (const { 0: code, index } of source.text.matchAll(/`[^`\n]*`/g))
    if (spaced[index] === "`") for (const [at, character] of code.split("").entries()) spaced[index + at] = character;
  return spaced.join("");
}

/** A file's definitions, and what comes before the first. A definition goes on until the next one starts. */
export function definitionsIn(source: Source): { definitions: Definition[]; preamble: Span; spaced: string } {
  const spaced = spacedAroundCode(source);
  // The line breaks show where a name starts, and no code can start one.
  const lined = spaced
    .replace(/`[^`]*`/g, (code) => "`".padEnd(code.length, "`"))
    .replace(/./gs, (character, at) => (source.text[at] === "\n" && character === " " ? "\n" : character));
  const heads = [...lined.matchAll(new RegExp(`(?<=^|[.;\\n${PARAGRAPH}])([ \\t]*)(${QUOTED}|${NAME})\\s*=`, "gu"))];
  const definitions = heads.map(
    ({ 0: whole, 1: indent = "", 2: name = "", index }, at): Definition => ({
      source,
      spaced,
      head: { start: index + indent.length, end: index + indent.length + name.length },
      body: { start: index + whole.length, end: heads[at + 1]?.index ?? source.text.length },
      isQuoted: /^["“].*["”]$/.test(name),
    }),
  );
  return { definitions, preamble: { start: 0, end: heads[0]?.index ?? source.text.length }, spaced };
}
