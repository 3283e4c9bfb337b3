// The tables that add to a transcript: exam scores and approvals.
import { memo } from "../base/collections.ts";
import { at, PrereqError, problemsOf, refuse } from "../base/problem.ts";
import { quote } from "../base/words.ts";
import type { InputFile } from "../input/file.ts";
import type { Layout } from "../input/header.ts";
import { readNumber } from "../input/number.ts";
import { openTable } from "../input/open.ts";
import type { Table } from "../input/table.ts";
import { COURSE_COLUMNS, codeReader, column, missingCourse } from "../university/columns.ts";
import type { Course, University } from "../university/university.ts";
import { idReader, STUDENT_COLUMN } from "./from-table.ts";
import { isGranted, STATUS_COLUMN } from "./status.ts";
import type { Particulars } from "./student.ts";
import type { Students } from "./students.ts";

const SCORES: Layout<"student" | "exam" | "score"> = {
  columns: {
    student: STUDENT_COLUMN,
    exam: column("exam examname test testname", "testcode examcode testid assessment"),
    score: column("score testscore examscore", "result points mark"),
  },
  missing: (has) => (["exam", "score"] as const).filter((field) => !has(field)),
};

const APPROVALS: Layout<"student" | "by" | "status" | keyof typeof COURSE_COLUMNS> = {
  columns: {
    student: STUDENT_COLUMN,
    ...COURSE_COLUMNS,
    by: column("by approvedby approver grantedby", "from approval type"),
    status: STATUS_COLUMN,
  },
  missing: (has) => [...missingCourse(has), ...(has("by") ? [] : ["by"])],
};

function addRows<Field extends string>(
  students: Students,
  table: Table<Field | "student">,
  add: (particulars: Particulars, cells: string[], row: number) => void,
): void {
  const ids = students.ids.values;
  if (table.columns.student < 0 && ids.length > 1) {
    refuse("there is no student column, and the transcript has several students", "add one", { file: table.file });
  }
  const idOf = idReader(table);
  // A transcript without an id is one student's, and takes the rows of whichever one student this table names.
  const isAnonymous = ids.length === 1 && ids[0] === "";
  let firstId: string | undefined;
  table.forEach((cells, row) => {
    const id = idOf(cells, row);
    firstId ??= id;
    if (isAnonymous && id !== firstId) {
      refuse(
        "this table has several students, and the transcript does not say whose it is",
        "give the transcript the student's id",
        table.place(row, "student"),
      );
    }
    const student = id === "" || isAnonymous ? 0 : students.ids.find(id);
    if (student === undefined) {
      const message = `${quote(id)} is not in ${students.file}, so the row is not used`;
      students.warnings.push({ message, ...table.place(row, "student"), hint: "check the id" });
      return;
    }
    try {
      const misfit = table.misfit(cells, row);
      if (misfit) throw new PrereqError(misfit);
      add(students.particulars(student), cells, row);
    } catch (error) {
      students.fault(student, problemsOf(error));
    }
  });
}

function required<Field extends string>(table: Table<Field>, cells: string[], row: number, field: Field): string {
  return (
    table.cell(cells, field) || refuse("the cell is empty", "fill it in, or delete the row", table.place(row, field))
  );
}

export async function addScores(students: Students, file: InputFile): Promise<void> {
  const table = await openTable(file, SCORES);
  addRows(students, table, (particulars, cells, row) => {
    const [exam, text] = [required(table, cells, row, "exam"), required(table, cells, row, "score")];
    particulars.scores ??= [];
    particulars.scores.push({
      exam,
      score: at(
        () => table.place(row, "score"),
        () => readNumber(text),
      ),
    });
  });
}

export async function addApprovals(students: Students, file: InputFile, university: University): Promise<void> {
  const table = await openTable(file, APPROVALS);
  const [codeOf, codeField] = codeReader(table.columns);
  const warningFor = memo((course: Course) => university.unlisted(course));
  addRows(students, table, (particulars, cells, row) => {
    const course = at(
      () => table.place(row, codeField),
      () => university.course(codeOf(cells)),
    );
    if (
      !at(
        () => table.place(row, "status"),
        () => isGranted(table.cell(cells, "status")),
      )
    )
      return;
    const unlisted = warningFor(course);
    if (unlisted) students.warnings.push({ ...unlisted, ...table.place(row, codeField) });
    particulars.approvals ??= [];
    particulars.approvals.push({ course: course.code, by: required(table, cells, row, "by") });
  });
}
