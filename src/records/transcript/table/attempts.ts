// A transcript as a table, with a row for each attempt at a course.
import { memo } from "../../../base/collections.ts";
import { type Problem, problemsOf, unlessRefused } from "../../../base/problem.ts";
import { quote, spaced, tidy } from "../../../base/words.ts";
import { bareKey, columnsLine, headerKey, headerWords } from "../../input/column-names.ts";
import type { Layout } from "../../input/header.ts";
import type { Table } from "../../input/table.ts";
import {
  COURSE_COLUMNS,
  CREDIT_NAMES,
  codeReader,
  column,
  EARNED_NAMES,
  layoutOf,
  missingCourse,
  readCredits,
  typoChecked,
} from "../../university/columns.ts";
import type { Grade } from "../../university/grades.ts";
import type { Settings } from "../../university/settings.ts";
import type { Term } from "../../university/terms.ts";
import type { Course, University } from "../../university/university.ts";
import { RepeatMark } from "../repeat-code.ts";
import type { AttemptDetails } from "../student.ts";
import { Students } from "../students.ts";
import { ATTEMPT_DETAIL_COLUMNS, AttemptDetailsReader } from "./attempt-details.ts";
import { cellMemo } from "./cell-memo.ts";
import { Ids, STUDENT_COLUMN } from "./ids.ts";
import { TITLE_COLUMN } from "./labels.ts";
import { STATUS_COLUMN, StatusReader } from "./status.ts";
import { DETAIL_COLUMNS, StudentDetailsReader } from "./student-details.ts";
import { termColumn, termReader, VAGUE_TERM_NAMES, YEAR_COLUMN } from "./terms.ts";
import { refuseUnreadStudents, refuseUnreadTerms } from "./unread-columns.ts";

const LONGEST_TITLE = 1000;

const COLUMNS = {
  student: STUDENT_COLUMN,
  ...COURSE_COLUMNS,
  grade: typoChecked(
    "stcverifiedgrade",
    "grade finalgrade lettergrade officialgrade coursegrade gradecode crsegradeoff",
    "grdecodefinal",
    "grdecode",
    "grades mark finalmark result grd",
    "verifiedgrade",
  ),
  year: { ...YEAR_COLUMN, refusesTypos: true },
  credits: typoChecked("sfrstcrcredithr", ...CREDIT_NAMES),
  earned: column(...EARNED_NAMES),
  status: STATUS_COLUMN,
  title: TITLE_COLUMN,
  ...ATTEMPT_DETAIL_COLUMNS,
  ...DETAIL_COLUMNS,
};

type Field = keyof typeof COLUMNS | "term";

/** The columns that are read, and that a rule could take for an attribute of the student. */
const HIDDEN = ["level", "status", "year", "title", "officialGpa", ...Object.keys(ATTEMPT_DETAIL_COLUMNS)] as Field[];

export function transcriptLayout({ columns, grades, terms }: Settings): Layout<Field> {
  const holds = (value: string): boolean => !!unlessRefused(() => grades.read(value));
  return layoutOf<Field>(
    columns,
    {
      ...COLUMNS,
      grade: { ...COLUMNS.grade, holds },
      term: { ...termColumn(terms, VAGUE_TERM_NAMES), refusesTypos: true },
    },
    (has) => [...missingCourse(has), ...(has("grade") ? [] : ["grade"])],
  );
}

/** Another institution's grades and codes are read as this one's, which only the registrar can say is right. */
function transferWarnings(table: Table<Field>): Problem[] {
  const headings = table.spare().map((column) => table.headingAt(column) ?? "");
  return headings
    .filter((heading) =>
      /^(transfer|external|sending) (institution|school|college|course ind)|^ext org/.test(headerWords(heading)),
    )
    .map((heading) => ({
      message: `the column ${quote(heading)} is not read, so a transferred course with a letter grade counts as one taken here`,
      ...table.headerPlace,
      hint: `give such rows a transfer grade, or if that is right add to institution.yaml: ${columnsLine("ignore", heading)}`,
    }));
}

/** Gives the number of a row's course under the row's title, from its number under none. */
function titleReader(table: Table<Field>, students: Students): (course: number, cells: string[]) => number {
  const column = table.all("title").find((at) => at !== table.columns.course);
  if (column === undefined) return (course) => course;
  // Most of a course's rows have one title, so only the last is kept.
  const last: { cell: string; number: number }[] = [];
  return (course, cells) => {
    const cell = cells[column] ?? "";
    if (last[course]?.cell !== cell) {
      const title = spaced(cell).slice(0, LONGEST_TITLE) || undefined;
      last[course] = { cell, number: students.courseNumber(students.courses[course] as Course, title) };
    }
    return last[course].number;
  };
}

/** Programs, standing and attributes are those that hold in `lastTerm`, or else the latest. */
export function studentsFromTable(table: Table<Field>, university: University, lastTerm: Term | undefined): Students {
  const { columns } = table;
  const { settings } = university;
  const { grades, terms } = settings;
  const ids = new Ids(table);
  const [codeOf, codeField] = codeReader(table);
  const students = new Students(table.file, ids);
  const details = new StudentDetailsReader(table, students, settings, lastTerm);
  const { hasColumns: hasDetails } = details;
  // On a transcript, a "first term" column is the term of admission, and not of the row.
  if (columns.term < 0) refuseUnreadTerms(table, terms, ({ heading }) => /^(first|start) /.test(headerWords(heading)));
  if (columns.student < 0) refuseUnreadStudents(table, terms);
  const reading = table.reading();
  students.readings.push(reading);
  // Rules cannot see these columns either, so one that asks for them must not find them missing.
  const hidden = HIDDEN.flatMap((each) => table.heading(each) ?? []);
  const declared = Object.keys(settings.attributes).map(headerKey);
  const unread = [...reading.unread, ...hidden.filter((heading) => !declared.includes(bareKey(heading)))];
  if (unread.length > 0) students.unreadColumns = unread;
  students.warnings.push(...transferWarnings(table));

  const [termText, termField] = termReader(columns);
  const statuses = new StatusReader(table, settings);
  // Each distinct cell is read once.
  const course = cellMemo((text: string) => students.courseNumber(university.recorded(text)));
  const transferred = memo((text: string) => students.courseNumber(university.transferred(text)));
  const grade = cellMemo((text: string) => students.grades.of(grades.read(text)));
  const term = cellMemo((text: string) => students.terms.of(tidy(text) === "" ? undefined : terms.read(text)));
  const credits = cellMemo((text: string) =>
    students.credits.of(tidy(text) === "" ? undefined : readCredits(tidy(text))),
  );
  const titled = titleReader(table, students);
  const attemptDetails = new AttemptDetailsReader(table, students, settings);
  const unstated = credits("");
  /** A student with no courses yet has a row with nothing else. */
  const isPlaceholder = (cells: string[], code: string): boolean =>
    code.trim() === "" && (["grade", "credits", "earned"] as const).every((each) => table.cell(cells, each) === "");

  let field: Field = termField;
  /** A failure earns nothing but weighs in the GPA, and a course in progress has earned nothing yet. */
  const creditsOf = (
    cells: string[],
    attempted: number,
    { earnsCredit, kind }: Grade,
    said: AttemptDetails | undefined,
  ): number => {
    if (columns.earned < 0 || !(earnsCredit || (kind === "inProgress" && attempted === unstated))) return attempted;
    // A row that says that it earns nothing may still weigh in the GPA.
    if (attempted !== unstated && (said?.earnsCredit === false || said?.repeat === RepeatMark.OnlyInGpa))
      return attempted;
    field = "earned";
    const earned = credits(cells[columns.earned] ?? "");
    const [most, value] = [students.credits.values[attempted], students.credits.values[earned]];
    const isUnstated = value === undefined || (value === 0 && !earnsCredit);
    const isRunningTotal = !!most && (value ?? 0) > most;
    return isUnstated || isRunningTotal ? attempted : earned;
  };

  let [id, student]: [string | undefined, number] = [undefined, -1];
  table.forEach((cells, row) => {
    const own = ids.read(cells, row);
    if (own !== id) student = students.enter(own);
    id = own;
    const rowProblem = table.rowProblem(cells, row);
    if (rowProblem) {
      // A line of text among the rows would otherwise pass for a student of that name.
      if (cells.filter(Boolean).length === 1) students.strays.push(rowProblem);
      students.fault(student, [rowProblem]);
      return;
    }
    try {
      field = termField;
      const termNumber = term(termText(cells));
      if (hasDetails) details.add(student, cells, row, students.terms.values[termNumber]);
      const code = codeOf(cells);
      if (code.length < 3 && isPlaceholder(cells, code)) return;
      field = "grade";
      const gradeNumber = grade(cells[columns.grade] ?? "");
      const given = students.grades.values[gradeNumber] as Grade;
      field = codeField;
      const courseNumber = given.kind === "transfer" ? transferred(code) : course(code);
      if (columns.status >= 0 && given.kind === "inProgress" && statuses.isVacated(cells, row)) return;
      if (columns.status >= 0 && given.earnsCredit && statuses.isDeleted(cells)) return;
      field = "credits";
      const attempted = columns.credits < 0 ? unstated : credits(cells[columns.credits] ?? "");
      const most = students.credits.values[attempted] ?? students.courses[courseNumber]?.credits;
      const detailsNumber = attemptDetails.numberOf(cells, row, most);
      const creditsNumber = creditsOf(cells, attempted, given, students.attemptDetails.values[detailsNumber]);
      students.addRow(student, titled(courseNumber, cells), gradeNumber, termNumber, creditsNumber, detailsNumber);
    } catch (error) {
      const problems = problemsOf(error).map((problem) => ({ ...table.place(row, field), ...problem }));
      students.fault(student, problems);
    }
  });
  details.finish();
  students.warnings.push(...students.strays);
  if (columns.student < 0) students.enter("");
  return students;
}
