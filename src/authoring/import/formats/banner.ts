// Banner's SCRRTST: for each course and effective term, rows that spell out one expression in the order of SEQNO.
import { distinctBy, groupBy } from "../../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem, refuse } from "../../../base/problem.ts";
import { listOf, plural, quote, someOf } from "../../../base/words.ts";
import { headerKey } from "../../../records/input/column-names.ts";
import type { InputFile } from "../../../records/input/file.ts";
import type { Column } from "../../../records/input/header.ts";
import { openTable } from "../../../records/input/open.ts";
import type { Table } from "../../../records/input/table.ts";
import { addListing } from "../../../records/university/catalog.ts";
import { column } from "../../../records/university/columns.ts";
import { courseKey } from "../../../records/university/course-code.ts";
import type { Term, Terms } from "../../../records/university/terms.ts";
import type { University } from "../../../records/university/university.ts";
import {
  entriesOf,
  MISALIGNED_ROW,
  NO_COURSE,
  type Published,
  type PublishedRule,
  type PublishedText,
} from "../published.ts";
import { BANNER_FIELDS, type BannerField, type BannerRow, codeIn, isEmpty, rowsText } from "./banner-rows.ts";

export const BANNER_COLUMNS = Object.fromEntries(
  BANNER_FIELDS.map((name) => [name, column(headerKey(name))]),
) as Record<BannerField, Column>;

const NEEDED: BannerField[] = ["SUBJ_CODE", "CRSE_NUMB", "SEQNO", "CONNECTOR", "SUBJ_CODE_PREQ", "CRSE_NUMB_PREQ"];

/** Banner's codes for the beginning of time, which a spreadsheet shortens, and for its end. */
const [ALWAYS, NEVER] = [/^0*$/, /^9{6}$/];

/** What SQL tools end a dump with. */
const FOOTER = /^\s*\(?[\d,]+ rows?( selected| affected)?[.)]?\s*$/i;

/** A cell without a database dump's NULL, or the ".0" that a spreadsheet adds to a whole number. */
function valueIn(cell: string, field: BannerField): string {
  if (/^(null|\(null\)|\\N)$/i.test(cell)) return "";
  return field === "MIN_GRDE" ? cell : cell.replace(field === "SEQNO" ? /^(\d+)\.00?$/ : /^(\d+)\.0$/, "$1");
}

type Line = BannerRow & { row: number; isMisaligned: boolean };

function columnWarnings(table: Table<BannerField>): Problem[] {
  const lacking = BANNER_FIELDS.filter((field) => table.columns[field] < 0 && field !== "LEVL_CODE");
  const unread = table
    .survey(table.spare())
    .flatMap(({ heading, values }) => (values.length > 0 ? quote(heading) : []));
  const [lacks, others, place] = [listOf(lacking, "or"), listOf(unread, "and"), table.headerPlace];
  if (lacking.length > 0 && unread.length > 0)
    refuse(
      `there is no ${lacks} column, and nothing reads ${others}`,
      "give each column Banner's name, or add an empty one",
      place,
    );
  return [
    ...(lacking.length > 0 ? [{ message: `there is no ${lacks} column, so no rule has one`, ...place }] : []),
    ...(unread.length > 0 ? [{ message: `nothing reads ${others}, so no rule enforces what is there`, ...place }] : []),
  ];
}

function levelWarnings(lines: Line[], table: Table<BannerField>): Problem[] {
  const levelled = lines.filter((line) => line.LEVL_CODE);
  return [...groupBy(levelled, (line) => line.LEVL_CODE)].map(([level, same]) => {
    const codes = [...new Set(same.map((line) => codeIn(line.SUBJ_CODE, line.CRSE_NUMB)))];
    return {
      message: `the level ${quote(level)} is not enforced, in the rules of ${plural(codes.length, "course")}: ${someOf(codes, "course")}`,
      ...table.place((same[0] as Line).row, "LEVL_CODE"),
      hint: "a prerequisite counts at whichever level it was taken",
    };
  });
}

/** Refuses unknown term codes, all in one error. It lists one code per season, since that defines the other years too. */
function checkTerms(lines: Line[], terms: Terms, table: Table<BannerField>): void {
  const unknown = lines.filter(
    ({ TERM_CODE_EFF: code }) => !ALWAYS.test(code) && outcomeOf(() => terms.read(code)) instanceof PrereqError,
  );
  const codes = distinctBy(
    unknown.map((line) => line.TERM_CODE_EFF),
    (code) => code.replace(/^(19|20)\d\d/, ""),
  ).sort();
  if (unknown[0])
    refuse(
      `unknown effective ${codes.length > 1 ? "terms" : "term"} ${someOf(codes.map(quote), "term")}`,
      `say what your codes mean in the institution.yaml of the folder to write: terms: { codes: { ${codes
        .slice(0, 6)
        .map((code) => `${code}: SEASON YEAR`)
        .join(", ")} } }`,
      table.place(unknown[0].row, "TERM_CODE_EFF"),
    );
}

function statementOf(lines: Line[], university: University): PublishedText {
  const [{ SUBJ_CODE, CRSE_NUMB, TERM_CODE_EFF }] = lines as [Line];
  const from: Term | undefined = ALWAYS.test(TERM_CODE_EFF) ? undefined : university.settings.terms.read(TERM_CODE_EFF);
  const rows = distinctBy(lines, (line) => JSON.stringify(BANNER_FIELDS.map((field) => line[field]))).sort(
    (a, b) => Number(a.SEQNO) - Number(b.SEQNO),
  );
  const isOrdered =
    rows.length === 1 ||
    rows.every(({ SEQNO }, at) => /^\d+$/.test(SEQNO) && Number(SEQNO) !== Number(rows[at - 1]?.SEQNO));
  const { text, doubt } = rowsText(rows, university);
  const rowsDoubt = isOrdered ? doubt : "SEQNO does not put the rows in one order";
  const levels = [...new Set(rows.flatMap(({ LEVL_CODE }) => LEVL_CODE || []))];
  return {
    code: codeIn(SUBJ_CODE, CRSE_NUMB),
    from,
    text: levels.length > 0 ? `${text}\n# Not enforced: Banner's level ${listOf(levels, "and")}.` : text,
    doubt: lines.some(({ isMisaligned }) => isMisaligned) ? MISALIGNED_ROW : rowsDoubt,
  };
}

export async function readBanner(file: InputFile, university: University): Promise<Published> {
  const table = await openTable<BannerField>(file, {
    declared: {},
    columns: BANNER_COLUMNS,
    missing: (has) => NEEDED.filter((field) => !has(field)),
  });
  const openings = new Map<string, PublishedRule[]>();
  const published: Published = {
    catalog: new Map(),
    covers: "rules",
    openings,
    entries: [],
    rulesWithoutCourse: [],
    warnings: columnWarnings(table),
  };
  const lines: Line[] = [];
  table.forEach((cells, row) => {
    if (FOOTER.test(cells.join(""))) return;
    const line = Object.fromEntries(
      BANNER_FIELDS.map((field) => [field, valueIn(table.cell(cells, field), field)]),
    ) as BannerRow;
    // The row may be any course's, whose rule would then seem whole without it.
    if (!line.SUBJ_CODE || !line.CRSE_NUMB)
      refuse(NO_COURSE.message, NO_COURSE.hint, table.place(row, line.SUBJ_CODE ? "CRSE_NUMB" : "SUBJ_CODE"));
    if (NEVER.test(line.TERM_CODE_EFF))
      published.warnings.push({
        message: "the row never takes effect, and is left out",
        ...table.place(row, "TERM_CODE_EFF"),
      });
    else lines.push({ ...line, row, isMisaligned: !!table.rowProblem(cells, row) });
  });
  checkTerms(lines, university.settings.terms, table);
  published.warnings.unshift(...levelWarnings(lines, table));

  for (const [key, own] of groupBy(lines, (line) => courseKey(codeIn(line.SUBJ_CODE, line.CRSE_NUMB)))) {
    const statements = [...groupBy(own, (line) => line.TERM_CODE_EFF).values()].map((same) =>
      statementOf(same, university),
    );
    // Such a row may belong to any of the course's terms.
    if (statements.length > 1 && own.some((line) => !line.TERM_CODE_EFF))
      for (const statement of statements) statement.doubt ??= "a row of this course has no effective term";
    addListing(published.catalog, { code: (statements[0] as PublishedText).code, tags: [] });
    if (!own.every((line) => isEmpty(line) && !line.isMisaligned)) published.entries.push(...entriesOf(statements));
    else if (statements.every(({ from }) => from)) openings.set(key, entriesOf(statements));
  }
  return published;
}
