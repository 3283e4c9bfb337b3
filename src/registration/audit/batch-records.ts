import { groupBy, memo } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { SeatRequest } from "../../engine/decision/ruling.ts";
import { coursesIn } from "../../engine/prepass/reads.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { unpacked } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";

/**
 * Makes the records of a batch's students. Most rules name a few courses, and building records is much of the host's
 * work, so an attempt that none of a student's rules can look at is left out.
 */
export class BatchRecords {
  /** By roster code. */
  private readonly courses: (Course | undefined)[];
  private readonly checker: Checker;
  private readonly term: Term;
  /** By transcript code. */
  private readonly attempted: Course[];
  /** The transcript codes that a roster code's rule can look at, where those are known. */
  private readonly readBy: (course: number) => number[] | undefined;
  /** By transcript code: the `turn` of the last student who needed it. A substitute is wanted for all. */
  private readonly wantedAt: Float64Array;
  /** Counts the records made, so that `wantedAt` need not be cleared between students. */
  private turn = 0;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(checker: Checker, term: Term, { codes, students }: Batch) {
    const { rulebook } = checker;
    this.checker = checker;
    this.term = term;
    this.courses = codes.map(rulebook.find);
    this.attempted = students.codes.map(rulebook.university.course);
    this.wantedAt = Float64Array.from(this.attempted, (course) =>
      rulebook.university.standsIn(course) ? Infinity : 0,
    );
    const byIdentity = groupBy(this.attempted.keys(), (index) => this.attempted[index]?.identity);
    this.readBy = memo((course) => {
      const identities = coursesIn(rulebook.readsFor(this.courses[course] as Course));
      return identities && [...identities].flatMap((identity) => byIdentity.get(identity) ?? []);
    });
  }

  private readonly isWanted = (course: number): boolean => (this.wantedAt[course] as number) >= this.turn;

  /** For these rows of a batch, none of which has a fault. */
  questionsFor(batch: Batch, rows: number[]): SeatRequest[] {
    const questions: SeatRequest[] = [];
    for (const [student, own] of groupBy(rows.keys(), (at) => batch.rowStudents[rows[at] as number] as number)) {
      const courses = own.map((at) => batch.rowCourses[rows[at] as number] as number);
      const record = this.recordOf(batch, student, courses);
      for (const [place, at] of own.entries()) {
        const section = batch.labels?.[rows[at] as number]?.section;
        questions[at] = {
          record: section === undefined ? record : { ...record, section },
          course: this.courses[courses[place] as number] as Course,
        };
      }
    }
    return questions;
  }

  private last: { batch: Batch; student: number; record: StudentRecord } | undefined;
  whole(batch: Batch, row: number): StudentRecord {
    const student = batch.rowStudents[row] as number;
    if (this.last?.batch !== batch || this.last.student !== student)
      this.last = { batch, student, record: this.recordOf(batch, student, [batch.rowCourses[row] as number]) };
    return this.last.record;
  }

  private recordOf({ students, registered }: Batch, student: number, asked: number[]): StudentRecord {
    this.turn++;
    let isKnown = true;
    for (const course of asked) {
      const read = this.readBy(course);
      if (!read) isKnown = false;
      else for (const each of read) if (!this.isWanted(each)) this.wantedAt[each] = this.turn;
    }
    const alongside = (registered[student] as number[]).map((course) => this.courses[course] as Course);
    return this.checker.recordOf(unpacked(students, student, this.attempted, isKnown ? this.isWanted : undefined), {
      term: this.term,
      alongside,
    });
  }
}
