import { hasTwoReadings } from "../number.ts";
import { readCell, UNCOMPUTED, type WrittenCell } from "./cell.ts";
import { forEachIn, type Grid, type Range, readAddress, readRange } from "./grid.ts";
import { fillMerges } from "./merges.ts";
import { isTextRun } from "./strings.ts";
import type { Workbook } from "./workbook.ts";
import { type Attributes, type Visitor, walkXml } from "./xml.ts";

/** A row costs as much memory as this many cells, however few it has. */
const LEAST_WIDTH = 8;

/** Called before cells are allocated. Throws once the workbook is over its limit. */
export type Spend = (cells: number) => void;

class SheetReader implements Visitor {
  readonly grid: Grid = [];
  readonly merges: Range[] = [];
  /** What array formulas without a value would fill. Only the first cell of each shows the formula. */
  readonly uncomputed: Range[] = [];
  /** For each text such as 3.500, whether all cells that show it hold it as a number. */
  readonly isNumber = new Map<string, boolean>();
  width = 0;

  private readonly workbook: Workbook;
  private readonly spend: Spend;
  private area = 0;
  private row = -1;
  private column = -1;
  private cell: WrittenCell | undefined;
  private formulaRange: string | undefined;

  constructor(workbook: Workbook, spend: Spend) {
    this.workbook = workbook;
    this.spend = spend;
  }

  open(name: string, { r, t, s, ref }: Attributes, parent: string | undefined): void {
    if (name === "c" && parent === "row") {
      [this.row, this.column] = r ? readAddress(r) : [this.row, this.column + 1];
      this.cell = { type: t || "n", style: Number(s ?? 0), hasFormula: false, value: undefined, inline: undefined };
      this.formulaRange = undefined;
    } else if (name === "row" && parent === "sheetData") {
      [this.row, this.column] = [r ? readAddress(`A${r}`)[0] : this.row + 1, -1];
    } else if (name === "f" && this.cell) {
      this.cell.hasFormula = true;
      if (t !== "shared") this.formulaRange = ref;
    } else if (name === "mergeCell" && ref) this.merges.push(readRange(ref));
  }

  close(name: string, text: string, parent: string | undefined): void {
    if (!this.cell) return;
    if (name === "v") this.cell.value = text;
    else if (isTextRun(name, parent)) this.cell.inline = (this.cell.inline ?? "") + text;
    else if (name === "c") {
      this.add(this.cell);
      this.cell = undefined;
    }
  }

  private add(written: WrittenCell): void {
    const { grid, row, column } = this;
    const cell = readCell(written, this.workbook);
    if (cell === "") return;
    if (typeof cell === "string" && hasTwoReadings(cell))
      this.isNumber.set(cell, written.type === "n" && this.isNumber.get(cell) !== false);
    this.width = Math.max(this.width, column + 1);
    const area = Math.max(grid.length, row + 1) * Math.max(this.width, LEAST_WIDTH);
    this.spend(area - this.area);
    this.area = area;
    grid[row] ??= [];
    grid[row][column] = cell;
    if (cell === UNCOMPUTED && this.formulaRange) this.uncomputed.push(readRange(this.formulaRange));
  }

  /** The part of a range that lies among the sheet's content. */
  readonly clipped = ({ top, left, bottom, right }: Range): Range => {
    const range = { top, left, bottom: Math.min(bottom, this.grid.length - 1), right: Math.min(right, this.width - 1) };
    this.spend(Math.max(0, range.bottom - top + 1) * Math.max(1, range.right - left + 1));
    return range;
  };
}

export function readGrid(
  part: Uint8Array,
  workbook: Workbook,
  spend: Spend,
): Pick<SheetReader, "grid" | "width" | "isNumber"> {
  const reader = new SheetReader(workbook, spend);
  walkXml(part, reader);
  const { grid, width, uncomputed, merges, isNumber } = reader;
  for (const range of uncomputed) {
    forEachIn(grid, reader.clipped(range), (cells, _, column) => {
      cells[column] = UNCOMPUTED;
    });
  }
  fillMerges(grid, merges.map(reader.clipped));
  return { grid, width, isNumber };
}
