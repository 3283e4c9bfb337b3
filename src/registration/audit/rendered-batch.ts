// One batch, decided and rendered. Threads hand back text, which is far cheaper to pass than decisions.
import { isEligible, type Status } from "../../engine/decision/decision.ts";
import { csvCell, csvLine } from "../render/csv.ts";
import { exceptionsOf } from "../render/reason.ts";
import { jsonLine } from "../render/terminal.ts";
import type { Auditor, AuditRow, DetailWanted, RowOutcome } from "./auditor.ts";
import type { Batch } from "./batch.ts";
import type { Labels } from "./registration.ts";
import { type ReportSection, sectionsOf } from "./report/sections.ts";
import { type Tally, tallyOf } from "./tally.ts";

export type AuditFormat = "csv" | "jsonl" | "html";

export interface AuditOutput {
  format: AuditFormat;
  /** The statuses to list. */
  statuses: readonly Status[];
  /** Whether `met` is explained too. */
  explainsMet: boolean;
}

export interface RenderedBatch {
  tally: Tally;
  /** For CSV and JSON Lines. */
  text: string;
  /** For HTML, which can be put together only at the end. */
  sections: ReportSection[];
}

export const csvHeader = (labels: string[]): string =>
  csvLine(["student", "course", "eligible", "status", "reason", "department", "exception", ...labels]);

function cellsOf({ course, status, reason = "", department, decision }: RowOutcome): string {
  const exception = decision ? exceptionsOf(decision).join("; ") : "";
  return [course.code, `${isEligible(status)}`, status, reason, department, exception].map(csvCell).join();
}

function csvRow({ student, labels, outcome }: AuditRow, columns: (keyof Labels)[]): string {
  outcome.written ??= cellsOf(outcome);
  let line = `${csvCell(student)},${outcome.written}`;
  for (const column of columns) line += `,${csvCell(labels?.[column] ?? "")}`;
  return `${line}\n`;
}

export const detailWantedFor = ({ format, statuses, explainsMet }: AuditOutput): DetailWanted => ({
  explains: ({ status, grants }) => statuses.includes(status) && (explainsMet || status !== "met" || !!grants),
  detail: format === "csv" ? "reason" : "remedies",
});

export async function renderBatch(
  auditor: Auditor,
  batch: Batch,
  { format, statuses }: AuditOutput,
): Promise<RenderedBatch> {
  const rows = await auditor.rows(batch);
  const tally = tallyOf(rows);
  const isListed = ({ outcome: { status }, labels }: AuditRow): boolean =>
    statuses.includes(status) && labels?.before !== status;
  if (format === "html") return { tally, text: "", sections: sectionsOf(rows, isListed) };
  let text = "";
  for (const row of rows)
    if (isListed(row))
      text += format === "csv" ? csvRow(row, batch.columns) : jsonLine({ ...row.outcome.decision, ...row.labels });
  return { tally, text, sections: [] };
}
