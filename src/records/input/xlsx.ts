import { PrereqError, refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import type { InputFile } from "./file.ts";
import { openArchive } from "./xlsx/archive.ts";
import { addressOf, type Grid } from "./xlsx/grid.ts";
import { readGrid, type Spend } from "./xlsx/sheet.ts";
import { readWorkbook } from "./xlsx/workbook.ts";

const MOST_CELLS = 30_000_000;

export interface Sheet {
  name: string;
  /**
   * All of one width. A cell that cannot be known, such as a formula without a value, refuses when it is read: any text
   * in its place could pass for an id or a title, and in a column that nobody reads it does no harm.
   */
  rows: string[][];
  /** Whether a text such as 3.500 is known to have a decimal point, since the sheet holds it as a number. */
  isDecimal(text: string): boolean;
}

function rowsOf(grid: Grid, width: number, file: string, sheet: string): string[][] {
  const blank: string[] = new Array(width).fill("");
  return Array.from(grid, (cells: Grid[number] | undefined, row): string[] => {
    if (!cells) return blank;
    const texts = blank.slice();
    cells.forEach((cell = "", column) => {
      if (typeof cell === "string") {
        texts[column] = cell;
        return;
      }
      const get = (): never => {
        const field = `cell ${addressOf(row, column)}`;
        return refuse(`${cell.cause}, in ${field} of the sheet ${quote(sheet)}`, cell.hint, { file });
      };
      Object.defineProperty(texts, column, { get });
    });
    return texts;
  });
}

function cellBudget(file: string): Spend {
  let left = MOST_CELLS;
  return (cells) => {
    left -= cells;
    if (left >= 0) return;
    const message = `the sheets span over the limit of ${MOST_CELLS / 1e6} million cells`;
    refuse(message, "delete stray cells, or save it as CSV", { file });
  };
}

export async function readSheets(file: InputFile): Promise<Sheet[]> {
  try {
    const workbook = readWorkbook(await openArchive(file));
    const spend = cellBudget(file.name);
    return workbook.sheets.map(({ name, part }) => {
      const { grid, width, isNumber } = readGrid(part, workbook, spend);
      return { name, rows: rowsOf(grid, width, file.name, name), isDecimal: (text) => !!isNumber.get(text) };
    });
  } catch (error) {
    if (error instanceof PrereqError) throw error;
    return refuse("this is not an xlsx workbook, or it is damaged", "save it again as xlsx or CSV", {
      file: file.name,
    });
  }
}
