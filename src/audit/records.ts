import { groupBy, memo } from "../base/collections.ts";
import type { Checker } from "../decision/checker.ts";
import type { StudentRecord } from "../sandbox/record.ts";
import { unpacker } from "../transcript/students.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";
import type { Batch } from "./batch.ts";

/**
 * Makes the records of a batch's students. Most rules name a few courses, and building records is much of the host's
 * work, so an attempt that none of a student's rules can look at is left out.
 */
export class Records {
  /** By roster code. */
  readonly courses: (Course | undefined)[];
  private readonly checker: Checker;
  private readonly term: Term;
  /** By transcript code. */
  private readonly attempted: Course[];
  /** The transcript codes that a roster code's rule can look at, where those are known. */
  private readonly readBy: (course: number) => number[] | undefined;
  /** By transcript code: the turn of the last student for whom it is wanted. A substitute is wanted for all. */
  private readonly wantedAt: Float64Array;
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
    this.readBy = memo((course) =>
      rulebook.readsFor(this.courses[course] as Course)?.flatMap((identity) => byIdentity.get(identity) ?? []),
    );
  }

  private readonly isWanted = (course: number): boolean => (this.wantedAt[course] as number) >= this.turn;

  of({ students, registered }: Batch): StudentRecord[] {
    const next = unpacker(students, this.attempted);
    return registered.map((courses) => {
      this.turn++;
      let isKnown = true;
      for (const course of courses) {
        const read = this.readBy(course);
        if (!read) isKnown = false;
        else for (const each of read) if (!this.isWanted(each)) this.wantedAt[each] = this.turn;
      }
      const alongside = courses.map((course) => this.courses[course] as Course);
      return this.checker.recordOf(next(isKnown ? this.isWanted : undefined), { term: this.term, alongside });
    });
  }
}
