// A merged range stores its value in its first cell, and shows it in all.
import { forEachIn, type Grid, type Range } from "./grid.ts";

/** A row with this share of another's cells is of the same table. A title has fewer. */
const LIKE_SHARE = 2 / 3;

const filledIn = (cells: Grid[number]): number => cells.filter(Boolean).length;

/** For each column, the most cells in any row that has something in it. */
function fullestRows(grid: Grid, filled: number[]): number[] {
  const fullest: number[] = [];
  grid.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      if (cell) fullest[column] = Math.max(fullest[column] ?? 0, filled[row] ?? 0);
    });
  });
  return fullest;
}

/**
 * Gives each covered cell its range's value, except where the merge only makes room: in a row with nothing of its own,
 * across a row with nothing else (a title), and across a column that the table does not use (a wide heading or cell).
 */
export function fillMerges(grid: Grid, ranges: Range[]): void {
  const merges = ranges.flatMap((range) => {
    const value = grid[range.top]?.[range.left];
    return value ? [{ ...range, value }] : [];
  });
  if (merges.length === 0) return;
  // Some programs keep what a merge hides.
  for (const merge of merges) {
    forEachIn(grid, merge, (cells, row, column) => {
      if (cells[column] && (row > merge.top || column > merge.left)) cells[column] = undefined;
    });
  }
  const own = grid.map(filledIn);
  for (const merge of merges) {
    forEachIn(grid, { ...merge, right: merge.left }, (cells, row, column) => {
      if (own[row]) cells[column] = merge.value;
    });
  }
  const filled = grid.map(filledIn);
  const fullest = fullestRows(grid, filled);
  for (const merge of merges) {
    forEachIn(grid, merge, (cells, row, column) => {
      const count = filled[row] ?? 0;
      if (count > 1 && (fullest[column] ?? 0) > count * LIKE_SHARE) cells[column] = merge.value;
    });
  }
}
