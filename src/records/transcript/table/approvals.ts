import { memo } from "../../../base/collections.ts";
import { at } from "../../../base/problem.ts";
import type { InputFile } from "../../input/file.ts";
import { openTable } from "../../input/open.ts";
import { COURSE_COLUMNS, codeReader, column, layoutOf, missingCourse } from "../../university/columns.ts";
import type { Term } from "../../university/terms.ts";
import type { Course, University } from "../../university/university.ts";
import type { Students } from "../students.ts";
import { readEnd } from "../term-or-date.ts";
import { STUDENT_COLUMN } from "./ids.ts";
import { LABEL_COLUMNS } from "./labels.ts";
import { GRANT_COLUMN, grantReader } from "./status.ts";
import { addRows, dayOrderIn, required } from "./supplement.ts";
import { termColumn, termReader, YEAR_COLUMN } from "./terms.ts";
import { refuseUnreadEnds, refuseUnreadTerms } from "./unread-columns.ts";

const COLUMNS = {
  student: STUDENT_COLUMN,
  ...COURSE_COLUMNS,
  by: column(
    "by approvedby approver grantedby",
    "from approval type",
    "rovrcode overridecode overridetype permitcode permittype permissiontype petitiontype",
    "override permit rovrdesc",
  ),
  status: GRANT_COLUMN,
  section: LABEL_COLUMNS.section,
  crn: LABEL_COLUMNS.crn,
  // A year of study is no date.
  year: { names: [], looseNames: YEAR_COLUMN.names.flat(), holds: (value: string): boolean => /^\d\d/.test(value) },
  until: column(
    "until validuntil validthrough validthru validto expires expireson expiry expirydate expiration expirationdate",
    "expiredate expiredt expirationdt prmsnexpiredt expiryterm expirationterm",
    "enddate enddt endterm lastterm through",
  ),
};

export async function addApprovals(students: Students, file: InputFile, university: University): Promise<void> {
  const { settings } = university;
  const { terms } = settings;
  const layout = layoutOf(
    settings.columns,
    { ...COLUMNS, term: termColumn(terms, "forterm validterm permitterm") },
    (has) => [...missingCourse(has), ...(has("by") ? [] : ["by"])],
  );
  const table = await openTable(file, layout);
  if (table.columns.until < 0) refuseUnreadEnds(table);
  if (table.columns.term < 0) refuseUnreadTerms(table, terms);
  const [codeOf, codeField] = codeReader(table);
  const [termText, termField] = termReader(table.columns);
  const isGranted = grantReader(table, settings);
  const order = dayOrderIn(table, "until");
  const warningFor = memo((course: Course) => university.unlisted(course));

  addRows(students, table, terms, (details, cells, row) => {
    const course = at(
      () => table.place(row, codeField),
      () => (settings.codeSuffix === "section" ? university.recorded : university.course)(codeOf(cells)),
    );
    if (!isGranted(cells, row)) return;
    const optional = (field: "term" | "year" | "until", read: (text: string) => Term | undefined): Term | undefined =>
      table.cell(cells, field) ? required(table, [cells, row], field, read) : undefined;
    const unlisted = warningFor(course);
    if (unlisted) students.warnings.push({ ...unlisted, ...table.place(row, codeField) });
    details.approvals ??= [];
    details.approvals.push({
      course: course.code,
      by: required(table, [cells, row], "by", String),
      term: optional(termField, () => terms.read(termText(cells))),
      until: optional("until", (text) => readEnd(text, terms, order)),
      section: table.cell(cells, "section") || undefined,
      crn: table.cell(cells, "crn") || undefined,
    });
  });
}
