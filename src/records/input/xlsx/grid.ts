/** Why a cell's content cannot be known. */
export interface Unknown {
  cause: string;
  hint: string;
}

export type Cell = string | Unknown;

/** Rows and columns count from 0. Empty ones are holes. */
export type Grid = (Cell | undefined)[][];

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Throws on what is not an address such as C4. */
export function readAddress(address: string): [row: number, column: number] {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/.exec(address.toUpperCase()) ?? [];
  if (!letters) throw new Error(`${address} is not a cell`);
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return [Number(digits) - 1, column - 1];
}

export function readRange(range: string): Range {
  const [from = "", to = from] = range.split(":");
  const [[a, b], [c, d]] = [readAddress(from), readAddress(to)];
  return { top: Math.min(a, c), left: Math.min(b, d), bottom: Math.max(a, c), right: Math.max(b, d) };
}

const columnName = (column: number): string =>
  column < 0 ? "" : columnName(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

export const addressOf = (row: number, column: number): string => `${columnName(column)}${row + 1}`;

/** Visits each place of a range in the rows that have content. */
export function forEachIn(
  grid: Grid,
  { top, left, bottom, right }: Range,
  visit: (cells: Grid[number], row: number, column: number) => void,
): void {
  for (let row = top; row <= bottom; row++) {
    const cells = grid[row];
    if (cells) for (let column = left; column <= right; column++) visit(cells, row, column);
  }
}
