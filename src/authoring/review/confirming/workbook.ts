// The sheet as an xlsx workbook that opens ready to fill in. Only this file loads the library that writes one.
import writeExcelFile, { type Row } from "write-excel-file/node";
import { groupBy, isNew } from "../../../base/collections.ts";
import { byCode } from "../../../records/university/course-code.ts";
import { printableLines } from "../../../registration/render/terminal.ts";
import type { RuleToConfirm } from "./rules-to-confirm.ts";
import { cellsOf, HEADER } from "./sheet.ts";

const INSTRUCTION =
  "Does the reading say what the catalog means? Under answer, write ok, or the number of the right reading, or the rule in other words.";

/** In characters, by column. */
const WIDTHS = [13, 11, 46, 46, 38, 34];
const ANSWER = HEADER.indexOf("answer");

/** Excel's limits. */
const LONGEST_TAB_NAME = 31;
const LONGEST_CELL = 32_767;

const RULED = { borderStyle: "thin", borderColor: "#d0d0d0" } as const;

/** A name that Excel allows, and that is not yet `taken` in any case. */
function tabName(department: string, taken: Set<string>): string {
  const name = department.replace(/[[\]/\\:*?'\p{C}]/gu, " ").trim() || "other";
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : "";
    const candidate = name.slice(0, LONGEST_TAB_NAME - suffix.length) + suffix;
    if (isNew(taken, candidate.toLowerCase())) return candidate;
  }
}

/** A workbook would read _x0041_ as the letter A. */
const cellText = (text: string): string =>
  printableLines(text)
    .slice(0, LONGEST_CELL)
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");

const rowOf = (rule: RuleToConfirm): Row =>
  cellsOf(rule).map((text, column) => ({
    type: String,
    value: cellText(text),
    wrap: true,
    alignVertical: "top",
    ...RULED,
    // As text, an answer does not become a date or a formula.
    ...(column === ANSWER && { format: "@", backgroundColor: "#fffbe6" }),
  }));

const HEAD: Row[] = [
  [{ value: INSTRUCTION, columnSpan: HEADER.length, height: 24, alignVertical: "center" }],
  HEADER.map((value) => ({ value, fontWeight: "bold", backgroundColor: "#e8ecf1", ...RULED })),
];

export function xlsxSheet(rules: RuleToConfirm[]): Promise<Buffer> {
  const departments = [...groupBy(rules, ({ department }) => department)].sort(([a], [b]) => byCode(a, b));
  // Excel keeps this name for itself, and a workbook needs at least one tab.
  const taken = new Set(["history"]);
  if (departments.length === 0) departments.push(["rules", []]);
  const tabs = departments.map(([department, own]) => ({
    sheet: tabName(department, taken),
    data: [...HEAD, ...own.map(rowOf)],
    columns: WIDTHS.map((width) => ({ width })),
    stickyRowsCount: HEAD.length,
    orientation: "landscape" as const,
  }));
  return writeExcelFile(tabs).toBuffer();
}
