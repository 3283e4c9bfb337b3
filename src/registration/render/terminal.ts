// Start here. This folder turns plain data into terminal text, CSV and HTML. It decides nothing, and users' text never
// becomes a control sequence, a formula or markup.
import picocolors from "picocolors";

export type Palette = ReturnType<typeof picocolors.createColors>;

export function paletteFor(stream: { isTTY?: boolean }): Palette {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : !!stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Control characters, and those that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text that cannot move the cursor, change the colours or start a line of its own. It keeps its length. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? " " : "\ufffd"));
}

/** The same, for a text that keeps its own lines. */
export const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join("\n");

/** JSON on one line, with the controls that `JSON.stringify` leaves alone escaped too. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;
}
