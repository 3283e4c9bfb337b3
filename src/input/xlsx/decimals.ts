import type { Grid } from "./grid.ts";

/** A whole number that its format pads with decimals. */
export const PADDED_WHOLE = /^(\d+)\.0+$/;

/**
 * Such zeros are no part of a year, an id or a score, but they are part of a dotted code such as 9.00, so a number
 * below 100 keeps them. With three, which would pass for thousands, it does so only among other dotted codes.
 */
export function dropIdleDecimals(grid: Grid, padded: [row: number, column: number][]): void {
  if (padded.length === 0) return;
  const dotted = new Set<number>();
  grid.forEach((cells) => {
    cells.forEach((cell, column) => {
      if (typeof cell === "string" && /^\d\w*\.0*[1-9A-Z]\w*$/.test(cell)) dotted.add(column);
    });
  });
  for (const [row, column] of padded) {
    const cells = grid[row] ?? [];
    const [shown = "", whole] = PADDED_WHOLE.exec(String(cells[column])) ?? [];
    if (whole && (whole.length > 2 || (shown.endsWith(".000") && !dotted.has(column)))) cells[column] = whole;
  }
}
