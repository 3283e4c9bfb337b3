// The table that goes to a department, and comes back with its answers.
import { outcomeOf, PrereqError, type Problem, refuse } from "../../../base/problem.ts";
import { spaced } from "../../../base/words.ts";
import type { InputFile } from "../../../records/input/file.ts";
import type { Layout } from "../../../records/input/header.ts";
import { openTables } from "../../../records/input/open.ts";
import type { Table } from "../../../records/input/table.ts";
import { column } from "../../../records/university/columns.ts";
import { csvLineWithBreaks } from "../../../registration/render/csv.ts";
import type { RuleAnswer } from "./confirmations.ts";
import type { RuleToConfirm } from "./rules-to-confirm.ts";

export const HEADER = ["course", "state", "catalog", "reading", "why", "answer"] as const;

type Field = (typeof HEADER)[number];

const NEEDED: Field[] = ["course", "catalog", "reading", "answer"];

const LAYOUT: Layout<Field> = {
  declared: {},
  columns: {
    course: column("course"),
    state: column("state"),
    catalog: column("catalog catalogue"),
    reading: column("reading readings"),
    why: column("why"),
    answer: column("answer answers"),
  },
  missing: (has) => NEEDED.filter((field) => !has(field)),
};

const readingCell = (readings: string[]): string =>
  readings.map((reading, at) => (readings.length > 1 ? `${at + 1}. ${spaced(reading)}` : reading)).join("\n");

function readingsIn(cell: string): string[] {
  const text = cell.trim();
  if (/^1\. /.test(text)) return text.split(/(?:^|[\r\n]\s*)\d+\. /).slice(1);
  return text ? [text] : [];
}

export const cellsOf = ({ course, state, catalog, readings, why }: RuleToConfirm): string[] => [
  course,
  state,
  catalog,
  readingCell(readings),
  why,
  "",
];

/** Without the byte-order mark, Excel would garble a catalog's accents and dashes. */
export const csvSheet = (rules: RuleToConfirm[]): string =>
  `\ufeff${[[...HEADER], ...rules.map(cellsOf)].map(csvLineWithBreaks).join("")}`;

export interface ReturnedSheet {
  answers: RuleAnswer[];
  /** One for each answered row that cannot be read. */
  problems: Problem[];
  /** How many rows have no answer. */
  unanswered: number;
}

function readRow(table: Table<Field>, cells: string[], row: number, sheet: ReturnedSheet): void {
  const textOf = (field: Field): string => cells[table.columns[field]] ?? "";
  const misfit = table.rowProblem(cells, row);
  // Some programs leave out the empty cells at the end of a row.
  if (table.cell(cells, "answer") === "" && !(misfit && cells.length > table.columns.answer)) {
    if (table.cell(cells, "course") !== "") sheet.unanswered++;
    return;
  }
  if (misfit) throw new PrereqError(misfit);
  if (table.cell(cells, "course") === "")
    refuse("this answer is in a row that names no course", "put the course back", table.place(row));
  sheet.answers.push({
    course: table.cell(cells, "course"),
    catalog: textOf("catalog"),
    readings: readingsIn(textOf("reading")),
    answer: textOf("answer"),
    place: table.place(row),
  });
}

/** Rows go by their courses and columns by their headings, so the order of neither matters. */
export async function readSheet(file: InputFile): Promise<ReturnedSheet> {
  const sheet: ReturnedSheet = { answers: [], problems: [], unanswered: 0 };
  for (const table of await openTables(file, LAYOUT))
    table.forEach((cells, row) => {
      const outcome = outcomeOf(() => readRow(table, cells, row, sheet));
      if (outcome instanceof PrereqError) sheet.problems.push(...outcome.problems);
    });
  return sheet;
}
