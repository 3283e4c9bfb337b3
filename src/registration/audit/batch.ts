// A batch is plain data with all that its rows need, so any thread can take it.
import type { Problem } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { type Roster, studentsOn } from "../../records/transcript/roster.ts";
import type { PackedStudents, Students } from "../../records/transcript/students.ts";
import { LABELS, type Label } from "../../records/transcript/table/labels.ts";
import type { Labels } from "./registration.ts";
import { type Falls, type Seat, Seats } from "./seats.ts";

export interface Batch {
  students: PackedStudents;
  /** By student. One whose rows fell in different rounds of a cascade is there once for each. */
  seats: Seat[][];
  codes: string[];
  /** By row: an index of `students`, or -1 where the row has a fault, and the row's own seat. */
  rowStudents: number[];
  rowSeats: Seat[];
  faults: Map<number, { id: string; problems: Problem[] }>;
  /** By row, where the tables have any. */
  labels?: Labels[];
  columns: (keyof Labels)[];
}

/** Enough that the cost of calling the sandbox, and of passing a batch to a thread, hardly shows. */
export const ROWS_PER_BATCH = 2000;

/** The labels that the tables can give, in the order of their columns. */
export function labelsIn(roster: Roster, students: Students): (keyof Labels)[] {
  const has = (label: Label): boolean =>
    roster.labels.some(([own]) => own === label) ||
    (label === "name" && [...students.everyone()].some(({ name }) => name));
  return [...LABELS.filter(has), ...(roster.vacated.size > 0 ? (["registration"] as const) : [])];
}

/** The registrations that `rows` lists, in that order. */
export function* batchesOf(
  roster: Roster,
  rows: number[],
  students: Students,
  falls: Falls = new Map(),
  size = ROWS_PER_BATCH,
): Generator<Batch> {
  const seats = new Seats(roster, falls);
  const numbers = studentsOn(roster, students);

  function problemsAt(row: number, student: number): Problem[] | undefined {
    const [problem, number] = [roster.problems.get(row), numbers[student]];
    if (problem) return [problem];
    if (number !== undefined) return students.problems(number);
    const hint = "check the id; a student with no courses needs one row with the id alone";
    return [{ message: `there is no student ${quote(roster.ids[student] ?? "")}`, file: students.file, hint }];
  }

  const columns = labelsIn(roster, students);
  function labelsAt(row: number): Labels {
    const labels: Labels = {};
    const note = <Key extends keyof Labels>(key: Key, value: Labels[Key]): void => {
      if (value) labels[key] ??= value;
    };
    const name = students.nameOf(numbers[roster.students[row] as number] ?? -1);
    for (const [label, column] of roster.labels) note(label, (column.isVague && name) || column.at(row));
    note("name", name);
    note("registration", roster.vacated.get(row));
    return labels;
  }

  for (let start = 0; start < rows.length; start += size) {
    const slice = rows.slice(start, start + size);
    /** The first row of each student, and its place here. */
    const firsts: number[] = [];
    const places = new Map<number | string, number>();
    const faults: Batch["faults"] = new Map();
    const rowStudents = slice.map((row, index) => {
      const student = roster.students[row] as number;
      const problems = problemsAt(row, student);
      if (problems) faults.set(index, { id: roster.ids[student] as string, problems });
      if (problems) return -1;
      const key = falls.has(row) ? `${student} in ${falls.get(row)}` : student;
      if (!places.has(key)) places.set(key, firsts.push(row) - 1);
      return places.get(key) as number;
    });
    yield {
      students: students.pack(firsts.map((row) => numbers[roster.students[row] as number] as number)),
      seats: firsts.map((row) => seats.around(row)),
      codes: roster.codes,
      rowStudents,
      rowSeats: slice.map((row) => seats.at(row)),
      faults,
      columns,
      labels: columns.length > 0 ? slice.map(labelsAt) : undefined,
    };
  }
}
