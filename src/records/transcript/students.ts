import { Numbering } from "../../base/collections.ts";
import { PrereqError, type Problem } from "../../base/problem.ts";
import type { ColumnReading } from "../input/table.ts";
import type { Grade } from "../university/grades.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";
import { MOST_ATTEMPTS } from "./from-json.ts";
import type { Attempt, AttemptDetails, Student, StudentDetails } from "./student.ts";
import type { Ids } from "./table/ids.ts";

/** The layout of a stored attempt: two integers, since a university has millions of attempts. */
export enum AttemptCell {
  Course,
  Result,
  Width,
}

/** All of an attempt but its course and title, which go together. */
export type AttemptResult = Omit<Attempt, "course" | "title">;

const BLOCK_BITS = 14;
const ROWS_PER_BLOCK = 1 << BLOCK_BITS;
const MOST_PROBLEMS = 10;

/** The students of one file. Attempts are kept as numbers, since a university has millions and few distinct values. */
export class Students {
  readonly file: string;
  /** A table without a student column has one student, whose id is empty. */
  readonly ids = new Numbering<string>();
  /** A course is here once for each title that its rows give it. */
  readonly courses: Course[] = [];
  private readonly titles: (string | undefined)[] = [];
  private readonly courseNumbers = new Map<Course, Map<string | undefined, number>>();
  readonly grades = new Numbering<Grade>();
  readonly terms = new Numbering<Term | undefined>();
  readonly credits = new Numbering<number | undefined>();
  readonly attemptDetails = new Numbering<AttemptDetails | undefined>();
  readonly warnings: Problem[] = [];
  /** Lines of loose text among the rows, such as a footer. Each was read as a student's id. */
  readonly strays: Problem[] = [];
  /** How each table was read. */
  readonly readings: ColumnReading[] = [];
  /** Where the students came from a table: its id columns, and the headers of those that nothing read. */
  readonly idColumns: Ids | undefined;
  unreadColumns: string[] | undefined;
  /** The most decimals that the table gives an official GPA. A number does not keep its trailing zeros. */
  gpaDecimals = 0;

  private readonly blocks: Int32Array[] = [];
  private rows = 0;
  private readonly results: AttemptResult[] = [];
  /** By the numbers of the details, a term, credits and a grade. */
  private readonly resultNumbers: number[][][][] = [];
  /** By student: where each run of their rows starts and ends. */
  private readonly runs: number[][] = [];
  private readonly counts: number[] = [];
  private readonly detailsByText = new Map<string | undefined, AttemptDetails | undefined>();
  private readonly detailsByStudent = new Map<number, StudentDetails>();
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
      this.runs.push([this.rows, this.rows]);
    }
    return student;
  }

  /** An index of `courses`. */
  courseNumber(course: Course, title?: string): number {
    const byTitle = this.courseNumbers.get(course) ?? new Map<string | undefined, number>();
    if (!byTitle.has(title)) {
      this.courseNumbers.set(course, byTitle.set(title, this.courses.push(course) - 1));
      this.titles.push(title);
    }
    return byTitle.get(title) as number;
  }

  /** Adds an attempt, given as numbers from `courses`, `grades`, `terms`, `credits` and `attemptDetails`. */
  addRow(student: number, course: number, grade: number, term: number, credits: number, details: number): void {
    if (++(this.counts[student] as number) === MOST_ATTEMPTS + 1) {
      const message = `one student has over the limit of ${MOST_ATTEMPTS} rows`;
      this.fault(student, [{ message, file: this.file, hint: "check that the student column tells students apart" }]);
    }
    const row = this.rows++;
    if (row % ROWS_PER_BLOCK === 0) this.blocks.push(new Int32Array(ROWS_PER_BLOCK * AttemptCell.Width));
    const block = this.blockOf(row);
    const at = Students.offsetOf(row);
    block[at + AttemptCell.Course] = course;
    block[at + AttemptCell.Result] = this.resultNumber(grade, term, credits, details);
    const runs = this.runs[student] as number[];
    if (runs[runs.length - 1] === row) runs[runs.length - 1] = row + 1;
    else runs.push(row, row + 1);
  }

  private resultNumber(grade: number, term: number, credits: number, details: number): number {
    this.resultNumbers[details] ??= [];
    const byTerm = this.resultNumbers[details];
    byTerm[term] ??= [];
    const byCredits = byTerm[term];
    byCredits[credits] ??= [];
    const byGrade = byCredits[credits];
    byGrade[grade] ??=
      this.results.push({
        grade: this.grades.values[grade] as Grade,
        term: this.terms.values[term],
        credits: this.credits.values[credits],
        details: this.attemptDetails.values[details],
      }) - 1;
    return byGrade[grade];
  }

  private blockOf(row: number): Int32Array {
    return this.blocks[row >> BLOCK_BITS] as Int32Array;
  }

  private static offsetOf(row: number): number {
    return (row & (ROWS_PER_BLOCK - 1)) * AttemptCell.Width;
  }

  add({ attempts, ...details }: Student): void {
    const student = this.enter(details.id ?? "");
    this.detailsByStudent.set(student, details);
    const { grades, terms, credits, attemptDetails } = this;
    for (const each of attempts)
      this.addRow(
        student,
        this.courseNumber(each.course, each.title),
        grades.of(each.grade),
        terms.of(each.term),
        credits.of(each.credits),
        attemptDetails.of(this.shared(each.details)),
      );
  }

  /** The first details that said the same. */
  private shared(details: AttemptDetails | undefined): AttemptDetails | undefined {
    const key = JSON.stringify(details);
    if (!this.detailsByText.has(key)) this.detailsByText.set(key, details);
    return this.detailsByText.get(key);
  }

  /** The student's details, to add to. */
  details(student: number): StudentDetails {
    const details = this.detailsByStudent.get(student) ?? {};
    this.detailsByStudent.set(student, details);
    return details;
  }

  nameOf(student: number): string | undefined {
    return this.detailsByStudent.get(student)?.name;
  }

  everyone(): Iterable<StudentDetails> {
    return this.detailsByStudent.values();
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
      starts.push((starts.at(-1) as number) + (this.counts[student] as number) * AttemptCell.Width);
    const cells = new Int32Array(starts.at(-1) as number);
    let next = 0;
    for (const student of students) {
      const runs = this.runs[student] as number[];
      for (let run = 0; run < runs.length; run += 2) {
        for (let row = runs[run] as number; row < (runs[run + 1] as number); row++) {
          const [block, at] = [this.blockOf(row), Students.offsetOf(row)];
          cells[next++] = block[at + AttemptCell.Course] as number;
          cells[next++] = block[at + AttemptCell.Result] as number;
        }
      }
    }
    return {
      details: students.map((student) => ({
        unreadColumns: this.unreadColumns,
        ...this.detailsByStudent.get(student),
        id: this.ids.values[student] || undefined,
      })),
      starts,
      cells,
      codes: this.courses.map(({ code }) => code),
      titles: this.titles,
      results: this.results,
    };
  }

  get(student: number): Student {
    const problems = this.problems(student);
    if (problems) throw new PrereqError(problems);
    return unpacked(this.pack([student]), 0, this.courses);
  }
}

export interface PackedStudents {
  details: StudentDetails[];
  /** Where each one's attempts start in `cells`, and then where the last one's end. */
  starts: number[];
  cells: Int32Array;
  /** A code is here once for each title that its rows give it. */
  codes: string[];
  titles: (string | undefined)[];
  results: AttemptResult[];
}

/**
 * One of the students. `courses` are those of `packed.codes`, as this thread's university has them, and `kept` picks the
 * attempts that are wanted by their index there.
 */
export function unpacked(packed: PackedStudents, student: number, courses: Course[], kept?: Set<number>): Student {
  const { starts, cells, titles, results } = packed;
  const attempts: Attempt[] = [];
  for (let at = starts[student] as number; at < (starts[student + 1] as number); at += AttemptCell.Width) {
    const course = cells[at + AttemptCell.Course] as number;
    if (kept && !kept.has(course)) continue;
    const { grade, term, credits, details } = results[cells[at + AttemptCell.Result] as number] as AttemptResult;
    attempts.push({ course: courses[course] as Course, grade, term, credits, title: titles[course], details });
  }
  return { attempts, ...packed.details[student] };
}
