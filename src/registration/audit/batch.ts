// A batch is plain data with all that its rows need, so any thread can take it.
import { Numbering } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { type Roster, studentsOn } from "../../records/transcript/roster.ts";
import type { PackedStudents, Students } from "../../records/transcript/students.ts";
import { LABELS, type Label } from "../../records/transcript/table/labels.ts";
import type { Labels } from "./registration.ts";

export interface Batch {
  students: PackedStudents;
  /** By student: all the courses that they registered for, as indexes of `codes`. */
  registered: number[][];
  codes: string[];
  /** By row: an index of `students`, or -1 where the row has a fault, and an index of `codes`. */
  rowStudents: number[];
  rowCourses: number[];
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
  size = ROWS_PER_BATCH,
): Generator<Batch> {
  const registered = roster.ids.map((): number[] => []);
  roster.students.forEach((student, row) => {
    const courses = registered[student] as number[];
    const course = roster.courses[row] as number;
    if (!roster.problems.has(row) && !roster.vacated.has(row) && !courses.includes(course)) courses.push(course);
  });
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
    const present = new Numbering<number>();
    const faults: Batch["faults"] = new Map();
    const rowStudents = slice.map((row, index) => {
      const student = roster.students[row] as number;
      const problems = problemsAt(row, student);
      if (problems) faults.set(index, { id: roster.ids[student] as string, problems });
      return problems ? -1 : present.of(student);
    });
    yield {
      students: students.pack(present.values.map((student) => numbers[student] as number)),
      registered: present.values.map((student) => registered[student] as number[]),
      codes: roster.codes,
      rowStudents,
      rowCourses: slice.map((row) => roster.courses[row] as number),
      faults,
      columns,
      labels: columns.length > 0 ? slice.map(labelsAt) : undefined,
    };
  }
}
