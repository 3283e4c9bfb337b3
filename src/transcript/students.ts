import { Numbering } from "../base/collections.ts";
import { PrereqError, type Problem } from "../base/problem.ts";
import type { Reading } from "../input/table.ts";
import type { Grade } from "../university/grades.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";
import { MOST_ATTEMPTS } from "./from-json.ts";
import type { Attempt, Particulars, Student } from "./student.ts";
import type { Ids } from "./table/ids.ts";

/** A stored attempt is four numbered values, and where the same student's next attempt is. */
export enum Cell {
  Course,
  Grade,
  Term,
  Credits,
  Next,
  Width,
}

const ROWS_PER_BLOCK = 1 << 14;
const MOST_PROBLEMS = 10;

/** The students of one file. Attempts are kept as numbers, since a university has millions and few distinct values. */
export class Students {
  readonly file: string;
  /** A table without a student column has one student, whose id is empty. */
  readonly ids = new Numbering<string>();
  readonly courses = new Numbering<Course>();
  readonly grades = new Numbering<Grade>();
  readonly terms = new Numbering<Term | undefined>();
  readonly credits = new Numbering<number | undefined>();
  readonly warnings: Problem[] = [];
  /** Lines of text among the rows, each of which has passed for a student. */
  readonly strays: Problem[] = [];
  /** How each table was read. */
  readonly readings: Reading[] = [];
  /** Where the students came from a table: its id columns, and the headers of those that nothing read. */
  readonly idColumns: Ids | undefined;
  unreadColumns: string[] | undefined;

  private readonly blocks: Int32Array[] = [];
  private rows = 0;
  private readonly firstRows: number[] = [];
  private readonly lastRows: number[] = [];
  private readonly counts: number[] = [];
  private readonly particularsByStudent = new Map<number, Particulars>();
  private readonly problemsByStudent = new Map<number, Problem[]>();

  constructor(file: string, idColumns?: Ids) {
    this.file = file;
    this.idColumns = idColumns;
  }

  /** The student's number, which is new if the id is. */
  enter(id: string): number {
    const student = this.ids.of(id);
    if (student === this.counts.length) {
      this.counts.push(0);
      this.firstRows.push(-1);
      this.lastRows.push(-1);
    }
    return student;
  }

  /** Adds an attempt, given as numbers from `courses`, `grades`, `terms` and `credits`. */
  addRow(student: number, course: number, grade: number, term: number, credits: number): void {
    if (++(this.counts[student] as number) === MOST_ATTEMPTS + 1) {
      const message = `one student has over the limit of ${MOST_ATTEMPTS} rows`;
      this.fault(student, [{ message, file: this.file, hint: "check that the student column tells students apart" }]);
    }
    const row = this.rows++;
    if (row % ROWS_PER_BLOCK === 0) this.blocks.push(new Int32Array(ROWS_PER_BLOCK * Cell.Width));
    const block = this.blockOf(row);
    const at = Students.offsetOf(row);
    block[at + Cell.Course] = course;
    block[at + Cell.Grade] = grade;
    block[at + Cell.Term] = term;
    block[at + Cell.Credits] = credits;
    block[at + Cell.Next] = -1;
    const last = this.lastRows[student] as number;
    if (last < 0) this.firstRows[student] = row;
    else this.blockOf(last)[Students.offsetOf(last) + Cell.Next] = row;
    this.lastRows[student] = row;
  }

  private blockOf(row: number): Int32Array {
    return this.blocks[Math.floor(row / ROWS_PER_BLOCK)] as Int32Array;
  }

  private static offsetOf(row: number): number {
    return (row % ROWS_PER_BLOCK) * Cell.Width;
  }

  add({ attempts, ...particulars }: Student): void {
    const student = this.enter(particulars.id ?? "");
    this.particularsByStudent.set(student, particulars);
    for (const { course, grade, term, credits } of attempts) {
      this.addRow(
        student,
        this.courses.of(course),
        this.grades.of(grade),
        this.terms.of(term),
        this.credits.of(credits),
      );
    }
  }

  /** The student's particulars, to add to. */
  particulars(student: number): Particulars {
    const particulars = this.particularsByStudent.get(student) ?? {};
    this.particularsByStudent.set(student, particulars);
    return particulars;
  }

  nameOf(student: number): string | undefined {
    return this.particularsByStudent.get(student)?.name;
  }

  everyone(): Iterable<Particulars> {
    return this.particularsByStudent.values();
  }

  /** Records what is wrong with one student's data. The others are not affected. */
  fault(student: number, problems: Problem[]): void {
    const earlier = this.problemsByStudent.get(student) ?? [];
    if (earlier.length < MOST_PROBLEMS) this.problemsByStudent.set(student, [...earlier, ...problems]);
  }

  problems(student: number): Problem[] | undefined {
    return this.problemsByStudent.get(student);
  }

  /** These students as plain data, which can go to another thread. */
  pack(students: number[]): PackedStudents {
    const starts = [0];
    for (const student of students)
      starts.push((starts.at(-1) as number) + (this.counts[student] as number) * Cell.Next);
    const cells = new Int32Array(starts.at(-1) as number);
    let next = 0;
    for (const student of students) {
      for (let row = this.firstRows[student] as number; row >= 0; ) {
        const block = this.blockOf(row);
        const at = Students.offsetOf(row);
        for (let cell = 0; cell < Cell.Next; cell++) cells[next++] = block[at + cell] as number;
        row = block[at + Cell.Next] as number;
      }
    }
    return {
      particulars: students.map((student) => ({
        unreadColumns: this.unreadColumns,
        ...this.particularsByStudent.get(student),
        id: this.ids.values[student] || undefined,
      })),
      starts,
      cells,
      codes: this.courses.values.map(({ code }) => code),
      grades: this.grades.values,
      terms: this.terms.values,
      credits: this.credits.values,
    };
  }

  get(student: number): Student {
    const problems = this.problems(student);
    if (problems) throw new PrereqError(problems);
    return unpacked(this.pack([student]), 0, this.courses.values);
  }
}

export interface PackedStudents {
  particulars: Particulars[];
  /** Where each one's attempts start in `cells`, and then where the last one's end. */
  starts: number[];
  cells: Int32Array;
  codes: string[];
  grades: Grade[];
  terms: (Term | undefined)[];
  credits: (number | undefined)[];
}

/**
 * One of the students. `courses` are those of `packed.codes`, as this thread's university has them, and `keeps` picks the
 * attempts that are wanted by their index there.
 */
export function unpacked(
  packed: PackedStudents,
  student: number,
  courses: Course[],
  keeps?: (course: number) => boolean,
): Student {
  const { particulars, starts, cells, grades, terms, credits } = packed;
  const attempts: Attempt[] = [];
  for (let at = starts[student] as number; at < (starts[student + 1] as number); at += Cell.Next) {
    const course = cells[at + Cell.Course] as number;
    if (keeps && !keeps(course)) continue;
    attempts.push({
      course: courses[course] as Course,
      grade: grades[cells[at + Cell.Grade] as number] as Grade,
      term: terms[cells[at + Cell.Term] as number],
      credits: credits[cells[at + Cell.Credits] as number],
    });
  }
  return { attempts, ...particulars[student] };
}
