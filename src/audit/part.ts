// One batch, decided and rendered. Threads hand back text, which is far cheaper to pass than decisions.
import { isEligible, type Status } from "../decision/decision.ts";
import { csvCell, csvLine } from "../render/csv.ts";
import { exceptionsOf, reasonOf } from "../render/reason.ts";
import { jsonLine } from "../render/terminal.ts";
import type { Auditor, Row } from "./auditor.ts";
import type { Batch } from "./batch.ts";
import type { Labels } from "./registration.ts";
import { type ReportSection, sectionsOf } from "./report/sections.ts";
import { type Tally, tallyOf } from "./tally.ts";

export type Format = "csv" | "jsonl" | "html";

export interface Output {
  format: Format;
  /** The statuses to list. */
  statuses: readonly Status[];
  /** Whether `met` is explained too. */
  explainsMet: boolean;
}

export interface Part {
  tally: Tally;
  /** For CSV and JSON Lines. */
  text: string;
  /** For HTML, which can be put together only at the end. */
  sections: ReportSection[];
}

export const csvHeader = (labels: (keyof Labels)[]): string =>
  csvLine(["student", "course", "eligible", "status", "reason", "department", "exception", ...labels]);

function csvRow({ student, course, status, decision, department, labels }: Row, columns: (keyof Labels)[]): string {
  const more = columns.reduce((cells, column) => `${cells},${csvCell(labels?.[column] ?? "")}`, "");
  const reason = decision ? csvCell(reasonOf(decision)) : "";
  const exception = decision?.exception ? csvCell(exceptionsOf(decision).join("; ")) : "";
  return `${csvCell(student)},${csvCell(course.code)},${isEligible(status)},${status},${reason},${csvCell(department)},${exception}${more}\n`;
}

export async function partOf(auditor: Auditor, batch: Batch, { format, statuses, explainsMet }: Output): Promise<Part> {
  const rows = await auditor.rows(
    batch,
    ({ status, grants }) => statuses.includes(status) && (explainsMet || status !== "met" || !!grants),
    format === "jsonl",
  );
  const listed = rows.filter(({ status }) => statuses.includes(status));
  return {
    tally: tallyOf(rows),
    text:
      format === "html"
        ? ""
        : listed
            .map((row) =>
              format === "csv" ? csvRow(row, batch.columns) : jsonLine({ ...row.decision, ...row.labels }),
            )
            .join(""),
    sections: format === "html" ? sectionsOf(rows, statuses) : [],
  };
}
