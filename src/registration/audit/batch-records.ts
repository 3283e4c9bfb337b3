import { groupBy, memo } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { SeatRequest } from "../../engine/decision/ruling.ts";
import { coursesIn } from "../../engine/prepass/reads.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { ScriptGroup } from "../../engine/rules/rulebook.ts";
import { unpacked } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";
import type { Seat } from "./seats.ts";

/**
 * Makes the records of a batch's students. Most rules name a few courses, and building records is much of the host's
 * work, so an attempt that none of a row's scripts can look at is left out.
 */
export class BatchRecords {
  /** By roster code. */
  private readonly courses: (Course | undefined)[];
  private readonly checker: Checker;
  private readonly term: Term;
  /** By transcript code. */
  private readonly attempted: Course[];
  /** By roster code: the transcript codes that its scripts can look at, where those are known. */
  private readonly readBy: Record<ScriptGroup, (course: number) => Set<number> | undefined>;
  /** A student's rows tend to come together, and can share a whole record. */
  private lastWhole: { seats: Seat[]; record: StudentRecord } | undefined;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(checker: Checker, term: Term, { codes, students }: Batch) {
    const { rulebook } = checker;
    this.checker = checker;
    this.term = term;
    this.courses = codes.map(rulebook.find);
    this.attempted = students.codes.map(rulebook.university.course);
    const byIdentity = groupBy(this.attempted.keys(), (index) => this.attempted[index]?.identity);
    const readBy = (scripts: ScriptGroup) =>
      memo((course: number) => {
        const identities = coursesIn(rulebook.readsFor(this.courses[course] as Course, scripts));
        return identities && new Set([...identities].flatMap((identity) => byIdentity.get(identity) ?? []));
      });
    this.readBy = { own: readBy("own"), policies: readBy("policies"), all: readBy("all") };
  }

  /** For a row that has no fault. The record has what that group of scripts can look at, or without one, all. */
  questionFor(batch: Batch, row: number, scripts?: ScriptGroup): SeatRequest {
    const { course } = batch.rowSeats[row] as Seat;
    const read = scripts && this.readBy[scripts](course);
    const record = read ? this.recordOf(batch, row, read) : this.whole(batch, row);
    const { section, crn } = batch.labels?.[row] ?? {};
    return { record: section || crn ? { ...record, section, crn } : record, course: this.courses[course] as Course };
  }

  whole(batch: Batch, row: number): StudentRecord {
    const seats = batch.seats[batch.rowStudents[row] as number] as Seat[];
    if (this.lastWhole?.seats !== seats || this.lastWhole.record.part !== batch.rowSeats[row]?.part)
      this.lastWhole = { seats, record: this.recordOf(batch, row) };
    return this.lastWhole.record;
  }

  private recordOf(batch: Batch, row: number, read?: Set<number>): StudentRecord {
    const student = batch.rowStudents[row] as number;
    const roster = (batch.seats[student] as Seat[]).map(({ course, part, isVacated, hasFallen }) => ({
      course: this.courses[course] as Course,
      part,
      isVacated,
      hasFallen,
    }));
    const situation = { term: this.term, roster, part: batch.rowSeats[row]?.part };
    return this.checker.recordOf(unpacked(batch.students, student, this.attempted, read), situation);
  }
}
