// Fitting text to one screen.
import { stripVTControlCharacters } from "node:util";
import { sumBy } from "../../base/collections.ts";
import { numeral } from "../../base/words.ts";
import { type Palette, paletteFor, printable } from "./terminal.ts";

export interface Screen {
  width: number;
  palette: Palette;
}

const WIDTH_OF_A_LOG = 100;

/** In lines. A summary must fit a small window, and findings are shown in full if they fit a tall one. */
export const HEIGHT = { small: 24, tall: 40 };

export const screenOf = (stream: NodeJS.WriteStream): Screen => ({
  width: stream.columns || WIDTH_OF_A_LOG,
  palette: paletteFor(stream),
});

export function fits(text: string, { width }: Screen, most = HEIGHT.tall): boolean {
  const lines = text.trimEnd().split("\n", most + 1);
  const heights = lines.map((line) => Math.ceil(stripVTControlCharacters(line).length / width) || 1);
  return sumBy(heights, (height) => height) <= most;
}

/** Printable text of at most this length. */
export function clipped(text: string, width: number): string {
  const characters = [...printable(text)];
  return (characters.length > width ? [...characters.slice(0, Math.max(width - 1, 0)), "…"] : characters).join("");
}

/** Items with commas between, as many to a line as fit. */
export function filled(items: string[], width: number): string[] {
  const lines: string[] = [];
  for (const [index, item] of items.entries()) {
    const piece = index < items.length - 1 ? `${item},` : item;
    const last = lines.at(-1);
    if (last !== undefined && last.length + piece.length < width) lines[lines.length - 1] = `${last} ${piece}`;
    else lines.push(piece);
  }
  return lines;
}

export interface CountedLine {
  count: number;
  text: string;
  /** An example, for the line below. */
  detail?: string;
}

/** The largest counts, a line each, and one line for the sum of the others. */
export function ranking(counts: CountedLine[], most: number, noun: string, { width, palette }: Screen): string {
  const sorted = counts.toSorted((a, b) => b.count - a.count);
  const others = sorted.length > most + 1 ? sorted.splice(most) : [];
  if (others.length > 0) sorted.push({ count: sumOf(others), text: `from ${numeral(others.length)} other ${noun}` });
  const margin = sorted.reduce((widest, { count }) => Math.max(widest, numeral(count).length), 0) + 2;
  const room = width - margin - 2;
  return sorted
    .flatMap(({ count, text, detail }) => [
      `${numeral(count).padStart(margin)}  ${clipped(text, room)}\n`,
      detail ? `${" ".repeat(margin + 4)}${palette.dim(clipped(detail, room - 2))}\n` : "",
    ])
    .join("");
}

export const sumOf = (counts: { count: number }[]): number => sumBy(counts, ({ count }) => count);
