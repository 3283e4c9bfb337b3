// Reads an audit's output back: its JSON Lines, or its CSV, also as a spreadsheet saves it again.
import * as v from "valibot";
import { memo } from "../../../base/collections.ts";
import { type Place, problemsOf, refuse } from "../../../base/problem.ts";
import { listOf, quote } from "../../../base/words.ts";
import { STATUSES, type Status } from "../../../engine/decision/decision.ts";
import { headerKey } from "../../../records/input/column-names.ts";
import { type InputFile, readInput } from "../../../records/input/file.ts";
import type { Layout } from "../../../records/input/header.ts";
import { openTable } from "../../../records/input/open.ts";
import { utf8Of } from "../../../records/input/text.ts";
import { VACANCIES } from "../../../records/transcript/table/status.ts";
import { column } from "../../../records/university/columns.ts";
import type { Labels } from "../registration.ts";

export interface EarlierRow extends Pick<Labels, "section" | "crn" | "registration"> {
  student: string;
  course: string;
  status: Status;
}

export interface EarlierAudit {
  file: string;
  rows: EarlierRow[];
  /** Whether it was itself compared with an earlier one, and so lacks the rows that had not changed. */
  hasOnlyChanges: boolean;
}

const HINT = "give the CSV or JSON Lines file that prereq audit wrote, with its student, course and status";

const LAYOUT: Layout<keyof EarlierRow | "before"> = {
  columns: {
    student: column("student"),
    course: column("course"),
    status: column("status"),
    section: column("section"),
    crn: column("crn"),
    registration: column("registration"),
    before: column("before"),
  },
  // The institution's own headings are those of its exports, and an audit has prereq's.
  declared: {},
  missing: (has) => (["student", "course", "status"] as const).filter((field) => !has(field)),
};

const LINE = v.object({
  student: v.nullable(v.string()),
  course: v.string(),
  status: v.picklist(STATUSES),
  section: v.optional(v.string()),
  crn: v.optional(v.string()),
  registration: v.optional(v.picklist(VACANCIES)),
  before: v.optional(v.string()),
});

const notAnAudit = (why: string, place: Place): never => refuse(`this is not an audit: ${why}`, HINT, place);

async function fromTable(file: InputFile): Promise<EarlierAudit> {
  const table = await openTable(file, LAYOUT).catch((error) => {
    const [{ message, hint: _, ...place }] = problemsOf(error);
    return notAnAudit(message, place);
  });
  const statusIn = memo((text: string) => STATUSES.find((status) => headerKey(status) === headerKey(text)));
  const rows: EarlierRow[] = [];
  table.forEachFitting((cells, row) => {
    const status = table.cell(cells, "status");
    const registration = table.cell(cells, "registration");
    rows.push({
      student: table.cell(cells, "student"),
      course: table.cell(cells, "course"),
      status:
        statusIn(status) ??
        notAnAudit(`the status is ${quote(status)}, and not ${listOf(STATUSES, "or")}`, table.place(row, "status")),
      section: table.cell(cells, "section"),
      crn: table.cell(cells, "crn"),
      registration: VACANCIES.find((vacancy) => vacancy === registration),
    });
  });
  return { file: file.name, rows, hasOnlyChanges: table.columns.before >= 0 };
}

/** One at a time, since a large audit is longer than a string can be. */
function* linesOf(bytes: Buffer): Generator<string> {
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf("\n", start) + 1 || bytes.length;
    yield bytes.toString("utf8", start, end);
    start = end;
  }
}

function readLine(text: string, place: Place): v.InferOutput<typeof LINE> {
  try {
    return v.parse(LINE, JSON.parse(text));
  } catch {
    return notAnAudit("the line is not a whole decision in JSON", place);
  }
}

function fromLines(file: string, bytes: Buffer): EarlierAudit {
  const earlier: EarlierAudit = { file, rows: [], hasOnlyChanges: false };
  let line = 0;
  for (const text of linesOf(bytes)) {
    line++;
    if (text.trim() === "") continue;
    const { student, before, ...rest } = readLine(text, { file, line });
    earlier.rows.push({ student: student ?? "", ...rest });
    earlier.hasOnlyChanges ||= before !== undefined;
  }
  return earlier;
}

export async function readEarlierAudit(path: string): Promise<EarlierAudit> {
  const file = await readInput(path);
  // Without its zero bytes, the start of UTF-16 reads like that of UTF-8.
  const start = file.bytes.toString("latin1", 0, 256).replace(/[^!-~]/g, "");
  if (/^<(!doctype|html)/i.test(start)) refuse("a report in HTML cannot be compared with", HINT, { file: file.name });
  // JSON Lines has no header, so an audit that listed no rows is an empty file.
  const isLines = start.startsWith("{") || (start === "" && /\.(jsonl|ndjson)$/i.test(path));
  return isLines ? fromLines(file.name, utf8Of(file)) : fromTable(file);
}
