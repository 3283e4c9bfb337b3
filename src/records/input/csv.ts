import { refuse } from "../../base/problem.ts";
import { LONGEST_ROW, type Rows, splitRows } from "./csv/rows.ts";
import { MB } from "./file.ts";
import { withUnixLineEnds } from "./text.ts";

export const DELIMITERS = [",", ";", "\t", "|"];

/** The header must start within this much of the file's start. */
export const OPENING_BYTES = 1 << 15;

// Small pieces keep the rows short-lived, which is what makes a large file quick.
const PIECE_BYTES = 1 << 13;

const FAULTS = {
  quote: ["a quoted cell is not closed where it should be", 'close the quote, and write a quote inside a cell as ""'],
  length: [`a row is over the limit of ${LONGEST_ROW / MB} MB`, "check that this file is a table"],
} as const;

/** The end of the line that holds `from`. */
function lineEnd(bytes: Buffer, from: number): number {
  const last = Math.min(bytes.length, from + 2 * LONGEST_ROW);
  let end = from;
  while (end < last && bytes[end] !== 0x0a && bytes[end] !== 0x0d) end++;
  while (end < last && bytes[end] === 0x0d) end++;
  return Math.min(bytes.length, bytes[end] === 0x0a ? end + 1 : end);
}

/** Whole rows, with how many bytes have been read. Pieces are cut at line ends, so no character or CRLF is split. */
function* piecesOf(bytes: Buffer, delimiter: string): Generator<[piece: Rows, end: number]> {
  let rest = "";
  for (let start = 0; start < bytes.length; ) {
    // An open row is split again with the next piece, so the pieces grow with it.
    const end = lineEnd(bytes, start + Math.max(PIECE_BYTES, rest.length));
    const text = rest + withUnixLineEnds(bytes.toString("utf8", start, end));
    const piece = splitRows(text.endsWith("\n") ? text : `${text}\n`, delimiter.charCodeAt(0), end === bytes.length);
    yield [piece, end];
    [start, rest] = [end, piece.rest];
  }
}

/** The first rows as they would be with this delimiter, mistakes and all. None is cut short. */
export function firstRows(bytes: Buffer, delimiter: string): string[][] {
  const pieces: string[][][] = [];
  for (const [{ rows, fault }, end] of piecesOf(bytes, delimiter)) {
    pieces.push(rows);
    if (end > OPENING_BYTES && (rows.length > 0 || fault)) break;
  }
  return pieces.flat();
}

/** Every row, empty ones too, a piece of the file at a time. */
export function* csvPieces(file: string, bytes: Buffer, delimiter: string): Generator<string[][]> {
  let rowsBefore = 0;
  for (const [{ rows, fault }] of piecesOf(bytes, delimiter)) {
    // The rows before a fault go first, so that a file's first mistake is the one reported.
    yield fault ? rows.slice(0, fault.index) : rows;
    if (fault) {
      const [message, hint] = FAULTS[fault.kind];
      refuse(message, hint, { file, row: rowsBefore + fault.index + 1 });
    }
    rowsBefore += rows.length;
  }
}
