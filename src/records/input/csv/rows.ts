// Splits text into rows. How a row reads depends on its own text alone, never on its neighbours or on where the text ends.
import { MB } from "../file.ts";
import { unguarded } from "./guard.ts";

export const LONGEST_ROW = 4 * MB;

const [LINE_END, SPACE, QUOTE] = [0x0a, 0x20, 0x22];

export interface Rows {
  rows: string[][];
  /** The text of a last row whose quoted cell is still open. */
  rest: string;
  /** The first row that is wrong. The rows from there on are a guess, good only for finding a header. */
  fault?: { index: number; kind: "quote" | "length" };
}

/** The first quote from here on that is not doubled, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function cellEnd(text: string, from: number, delimiter: number): number {
  for (let at = from; ; at++) {
    const code = text.charCodeAt(at);
    if (code === delimiter || code === LINE_END) return at;
  }
}

/** The quote that opens the cell at `start`, or -1. `a, "b, c"` is typed by hand, but so is a ditto mark: `a, ", b`. */
function openingQuote(text: string, start: number, delimiter: number): number {
  let at = start;
  while (text.charCodeAt(at) === SPACE) at++;
  if (text.charCodeAt(at) !== QUOTE) return -1;
  return at > start && [QUOTE, delimiter, LINE_END].includes(text.charCodeAt(at + 1)) ? -1 : at;
}

const isTooLong = (text: string, start: number, end: number): boolean =>
  end - start > LONGEST_ROW / 3 && Buffer.byteLength(text.slice(start, end)) > LONGEST_ROW;

/** Most exports have no quote and no apostrophe, and their rows are all one width. */
function plainRows(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  let width = 0;
  for (let start = 0, next = text.indexOf(delimiter); start < text.length; ) {
    const end = text.indexOf("\n", start);
    const cells = new Array<string>(width);
    let count = 0;
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
      cells[count++] = text.slice(start, next);
      start = next + 1;
    }
    cells[count++] = text.slice(start, end);
    if (count !== width) cells.length = width = count;
    rows.push(cells);
    start = end + 1;
  }
  return rows;
}

/** `text` ends with a line end, and `isLast` says that no more follows. */
export function splitRows(text: string, delimiter: number, isLast: boolean): Rows {
  if (text.length < LONGEST_ROW / 3 && !text.includes('"') && !text.includes("'"))
    return { rows: plainRows(text, String.fromCharCode(delimiter)), rest: "" };
  const rows: string[][] = [];
  let fault: Rows["fault"];
  let cells: string[] = [];
  for (let start = 0, rowStart = 0; start < text.length; ) {
    let end = -1;
    const open = openingQuote(text, start, delimiter);
    if (open >= 0) {
      const close = closingQuote(text, open + 1);
      if (close < 0 && isTooLong(text, rowStart, text.length))
        return { rows, rest: "", fault: fault ?? { index: rows.length, kind: "quote" } };
      if (close < 0 && !isLast) return { rows, rest: text.slice(rowStart), fault };
      const after = close < 0 ? -1 : cellEnd(text, close + 1, delimiter);
      if (after === close + 1 || (after >= 0 && text.slice(close + 1, after).trim() === "")) {
        const cell = text.slice(open + 1, close);
        cells.push(unguarded(cell.includes('"') ? cell.replaceAll('""', '"') : cell));
        end = after;
      } else if (open === start) fault ??= { index: rows.length, kind: "quote" };
    }
    if (end < 0) {
      end = cellEnd(text, start, delimiter);
      cells.push(unguarded(text.slice(start, end)));
    }
    start = end + 1;
    if (text.charCodeAt(end) === LINE_END) {
      if (isTooLong(text, rowStart, end)) fault ??= { index: rows.length, kind: "length" };
      rows.push(cells);
      cells = [];
      rowStart = start;
    }
  }
  return { rows, rest: "", fault };
}
