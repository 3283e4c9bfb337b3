import { lazy, memo, Numbering } from "../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem, problemsOf, refuse, remembering } from "../../base/problem.ts";
import { quote, tidy } from "../../base/words.ts";
import { headerKey } from "../input/column-names.ts";
import type { InputFile } from "../input/file.ts";
import { openTable } from "../input/open.ts";
import type { ColumnReading, Table } from "../input/table.ts";
import { COURSE_COLUMNS, codeReader, layoutOf, missingCourse } from "../university/columns.ts";
import { courseKey } from "../university/course-code.ts";
import type { Term, Terms } from "../university/terms.ts";
import type { University } from "../university/university.ts";
import type { Students } from "./students.ts";
import { Ids, STUDENT_COLUMN } from "./table/ids.ts";
import { LABEL_COLUMNS, LABELS, type Label, LabelColumn, PART_COLUMN } from "./table/labels.ts";
import { STATUS_COLUMN, StatusReader, type Vacancy } from "./table/status.ts";
import { termColumn, termReader, YEAR_COLUMN } from "./table/terms.ts";
import { refuseUnreadTerms } from "./table/unread-columns.ts";

/** A term's registrations, in the file's order. */
export interface Roster {
  ids: string[];
  codes: string[];
  /** By registration: an index of `ids`, and of `codes`. */
  students: number[];
  courses: number[];
  /** By registration. One with a problem gets no decision, and does not count as enrolled. */
  problems: Map<number, Problem>;
  /** The registrations that were dropped or are waitlisted. They get a decision, and do not count as enrolled. */
  vacated: Map<number, Vacancy>;
  /** The labels, such as section and CRN, that the roster has columns for. */
  labels: [Label, LabelColumn][];
  /** The part of the term in which each registration runs, where the roster has a column for it. */
  parts: LabelColumn | undefined;
  idColumns: Ids;
  reading: ColumnReading;
  warnings: Problem[];
}

/** A season with no year is that of the audit's year. */
function statedTerm(text: string, audited: Term, terms: Terms): Term | undefined {
  const hasYear = /\d\d/.test(text);
  return terms.find(text) ?? (hasYear ? undefined : terms.find(`${text} ${audited.name.slice(-4)}`));
}

/** Gives a check that a row is for the audit's term. */
function termChecker(
  table: Table<"term" | "year">,
  audited: Term,
  terms: Terms,
  warnings: Problem[],
): (cells: string[]) => void {
  const [termOf] = termReader(table.columns);
  // A roster is one term's, so a column of codes in which every row has the same is for that term.
  const isOneCode = lazy(
    () =>
      !/^(term|semester|academicterm)$/.test(headerKey(table.heading("term") ?? "")) &&
      table.survey([table.columns.term])[0]?.values.length === 1,
  );
  const check = remembering((written: string): void => {
    const text = tidy(written);
    const stated = statedTerm(text, audited, terms);
    if (!stated && isOneCode()) {
      warnings.push({
        message: `the term code ${quote(text)} is not known, and is taken for ${audited.name}`,
        ...table.headerPlace,
        hint: `if that is right, add to institution.yaml: terms: { codes: { ${quote(text)}: ${audited.name} } }`,
      });
    } else if ((stated ?? terms.read(text)).index !== audited.index)
      refuse(`this registration is for ${quote(text)}, not ${audited.name}`, "audit one term at a time");
  });
  return (cells) => {
    if (table.cell(cells, "term")) check(termOf(cells));
  };
}

/** Without a term, its rows may be for any. */
export async function readRoster(file: InputFile, term: Term | undefined, university: University): Promise<Roster> {
  const { settings } = university;
  const { terms } = settings;
  const columns = {
    student: STUDENT_COLUMN,
    ...COURSE_COLUMNS,
    term: { ...termColumn(terms), refusesTypos: true },
    year: YEAR_COLUMN,
    status: STATUS_COLUMN,
    ...LABEL_COLUMNS,
    part: PART_COLUMN,
  };
  const table = await openTable(
    file,
    layoutOf(settings.columns, columns, (has) => [...(has("student") ? [] : ["student"]), ...missingCourse(has)]),
  );
  const idColumns = new Ids(table);
  const [codeOf, codeField] = codeReader(table);
  if (term && table.columns.term < 0)
    refuseUnreadTerms(table, terms, ({ values }) =>
      values.every(
        (text) => (statedTerm(text, term, terms) ?? (values.length === 1 ? term : undefined))?.index === term.index,
      ),
    );
  const [ids, codes] = [new Numbering<string>(), new Numbering<string>()];
  const roster: Roster = {
    ids: ids.values,
    codes: codes.values,
    students: [],
    courses: [],
    problems: new Map(),
    vacated: new Map(),
    labels: LABELS.filter((label) => table.columns[label] >= 0).map((label) => [label, new LabelColumn(table, label)]),
    parts: [-1, table.columns.term].includes(table.columns.part) ? undefined : new LabelColumn(table, "part"),
    idColumns,
    reading: table.reading(),
    warnings: [],
  };
  const checkTerm = term && table.columns.term >= 0 ? termChecker(table, term, terms, roster.warnings) : undefined;
  const statuses = new StatusReader(table, settings);
  // A section code such as MATH 101-01 is listed under its course's code.
  const courseIn = memo((text: string) => {
    const course = outcomeOf(() => university.recorded(text));
    const isBad = course instanceof PrereqError;
    return {
      number: codes.of(isBad || course.key === courseKey(text) ? tidy(text) : course.code),
      fault: isBad ? course : undefined,
    };
  });

  table.forEach((cells, row) => {
    const course = courseIn(codeOf(cells));
    let id = "";
    let field: keyof typeof columns = "student";
    let problem = table.rowProblem(cells, row);
    try {
      id = idColumns.read(cells, row);
      field = codeField;
      if (course.fault) throw course.fault;
      field = "term";
      checkTerm?.(cells);
      const vacancy = table.columns.status >= 0 && statuses.vacancyOf(cells, row);
      if (vacancy) roster.vacated.set(roster.students.length, vacancy);
    } catch (error) {
      problem ??= { ...table.place(row, field), ...problemsOf(error)[0] };
    }
    if (problem) roster.problems.set(roster.students.length, problem);
    for (const [, column] of roster.labels) column.add(cells);
    roster.parts?.add(cells);
    roster.students.push(ids.of(id));
    roster.courses.push(course.number);
  });
  return roster;
}

/** For each of the roster's ids, the student's number in the transcripts. */
export function studentsOn({ ids, idColumns }: Roster, students: Students): (number | undefined)[] {
  const translate = idColumns.translator(students.idColumns);
  return ids.map((id) => {
    const own = translate(id);
    return own === undefined ? undefined : students.ids.find(own);
  });
}

/** The roster's own warnings, and those of how it fits the students' records. */
export function rosterWarnings(roster: Roster, students: Students): Problem[] {
  const hasNoneInCommon =
    roster.ids.length > 0 && studentsOn(roster, students).every((student) => student === undefined);
  return [
    ...roster.warnings,
    ...(hasNoneInCommon ? [roster.idColumns.mismatch(students.idColumns)] : []),
    ...sectionWarnings(roster, students),
  ];
}

function sectionWarnings({ labels, reading }: Roster, students: Students): Problem[] {
  if (labels.some(([label]) => label === "section" || label === "crn")) return [];
  const hasPermits = [...students.everyone()].some(({ approvals }) =>
    approvals?.some((each) => each.section || each.crn),
  );
  const message = "the roster names no sections, so an approval for one section is taken to hold for any";
  return hasPermits
    ? [{ message, file: reading.file, hint: "give the roster the section or crn column that the approvals have" }]
    : [];
}
