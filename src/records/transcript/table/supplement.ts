// What the tables that add to a transcript, of scores and of approvals, have in common.
import { at, PrereqError, problemsOf, refuse } from "../../../base/problem.ts";
import { quote } from "../../../base/words.ts";
import { type DayOrder, orderOf } from "../../input/date.ts";
import type { Table } from "../../input/table.ts";
import type { Terms } from "../../university/terms.ts";
import type { StudentDetails } from "../student.ts";
import type { Students } from "../students.ts";
import { Ids } from "./ids.ts";
import { refuseUnreadStudents } from "./unread-columns.ts";

/** Calls `add` with the details of each row's student. What it refuses is an error for that student alone. */
export function addRows(
  students: Students,
  table: Table<"student">,
  terms: Terms,
  add: (details: StudentDetails, cells: string[], row: number) => void,
): void {
  const known = students.ids.values;
  if (table.columns.student < 0) {
    const message = "there is no student column, and the transcript has several students";
    if (known.length > 1) refuse(message, table.hintFor("student"), table.headerPlace);
    refuseUnreadStudents(table, terms);
  }
  const ids = new Ids(table);
  const translate = ids.translator(students.idColumns);
  students.readings.push(table.reading());
  // A transcript without an id is one student's, and takes the rows of whichever one student this table names.
  const isAnonymous = known.length === 1 && known[0] === "";
  let firstId: string | undefined;
  let [used, unused] = [0, 0];
  const firstWarning = students.warnings.length;
  table.forEach((cells, row) => {
    const id = ids.read(cells, row);
    firstId ??= id;
    if (isAnonymous && id !== firstId) {
      const message = "this table has several students, and the transcript does not say whose it is";
      refuse(message, "give the transcript the student's id", table.place(row, "student"));
    }
    const student = id === "" || isAnonymous ? 0 : students.ids.find(translate(id) ?? "");
    if (student === undefined) {
      const message = `${quote(id)} is not in ${students.file}, so the row is not used`;
      students.warnings.push({ message, ...table.place(row, "student"), hint: "check the id" });
      unused++;
      return;
    }
    used++;
    try {
      const rowProblem = table.rowProblem(cells, row);
      if (rowProblem) throw new PrereqError(rowProblem);
      add(students.details(student), cells, row);
    } catch (error) {
      students.fault(student, problemsOf(error));
    }
  });
  if (used === 0 && unused > 0) students.warnings.splice(firstWarning + 1, 0, ids.mismatch(students.idColumns));
}

/** Reads a cell that must have a value. */
export function required<Field extends string, Value>(
  table: Table<Field>,
  [cells, row]: [string[], number],
  field: Field,
  read: (text: string) => Value,
): Value {
  return at(
    () => table.place(row, field),
    () => read(table.cell(cells, field) || refuse("the cell is empty", "fill it in, or delete the row")),
  );
}

export const dayOrderIn = <Field extends string>(table: Table<Field>, field: Field): DayOrder | undefined =>
  orderOf(table.survey(table.all(field)).flatMap(({ values }) => values));
