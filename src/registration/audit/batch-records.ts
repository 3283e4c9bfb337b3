import { groupBy, memo } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { SeatRequest } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import type { ScriptGroup } from "../../engine/rules/rulebook.ts";
import type { CreditTotals } from "../../records/transcript/student.ts";
import { unpacked } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";
import type { Seat } from "./seats.ts";
import { StudentIndex, tellingTotals } from "./student-index.ts";

/** What a row's scripts can look at: the attempts at some transcript codes, and perhaps the credits of all. */
interface Wanted {
  codes: Set<number>;
  totals: boolean;
}

/**
 * Makes the records of a batch's students. Most rules name a few courses, and building records is much of the host's
 * work, so an attempt that none of a row's scripts can look at is left out.
 */
export class BatchRecords {
  readonly index: StudentIndex;
  /** By roster code. */
  private readonly courses: (Course | undefined)[];
  private readonly checker: Checker;
  private readonly term: Term;
  /** By transcript code. */
  private readonly attempted: Course[];
  /** By roster code. It is missing where a script can look at any course. */
  private readonly wantedBy: Record<ScriptGroup, (course: number) => Wanted | undefined>;
  /** A student's rows tend to come together, and can share a whole record. */
  private lastWhole: { seats: Seat[]; record: StudentRecord } | undefined;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(checker: Checker, term: Term, batch: Batch) {
    const { rulebook } = checker;
    this.index = new StudentIndex(rulebook, term, batch);
    this.checker = checker;
    this.term = term;
    this.courses = batch.codes.map(rulebook.find);
    this.attempted = batch.students.codes.map(rulebook.university.course);
    const byIdentity = groupBy(this.attempted.keys(), (index) => this.attempted[index]?.identity);
    const wantedBy = (scripts: ScriptGroup) =>
      memo((course: number): Wanted | undefined => {
        const { courses, credits, others } = rulebook.readsFor(this.courses[course] as Course, scripts);
        if (others.has("every course")) return undefined;
        const codes = new Set([...courses.keys()].flatMap((identity) => byIdentity.get(identity) ?? []));
        return { codes, totals: credits !== undefined };
      });
    this.wantedBy = { own: wantedBy("own"), policies: wantedBy("policies"), all: wantedBy("all") };
  }

  /** For a row that has no fault. The record has what that group of scripts can look at, or without one, all. */
  questionFor(batch: Batch, row: number, scripts?: ScriptGroup): SeatRequest {
    const { course } = batch.rowSeats[row] as Seat;
    const wanted = scripts && this.wantedBy[scripts](course);
    const totals = wanted?.totals ? this.totalsOf(batch, row) : undefined;
    const isEnough = wanted && (totals || !wanted.totals);
    const record = isEnough ? this.recordOf(batch, row, wanted.codes, totals) : this.whole(batch, row);
    const { section, crn } = batch.labels?.[row] ?? {};
    return { record: section || crn ? { ...record, section, crn } : record, course: this.courses[course] as Course };
  }

  /** The credits of a row's student, where those can stand in for the attempts that earned them. */
  totalsOf(batch: Batch, row: number): CreditTotals | undefined {
    this.index.turnTo(batch, row);
    return this.index.totals() ?? tellingTotals(this.whole(batch, row), this.checker.rulebook.university);
  }

  private whole(batch: Batch, row: number): StudentRecord {
    const seats = batch.seats[batch.rowStudents[row] as number] as Seat[];
    if (this.lastWhole?.seats !== seats || this.lastWhole.record.part !== batch.rowSeats[row]?.part)
      this.lastWhole = { seats, record: this.recordOf(batch, row) };
    return this.lastWhole.record;
  }

  private recordOf(batch: Batch, row: number, codes?: Set<number>, totals?: CreditTotals): StudentRecord {
    const student = batch.rowStudents[row] as number;
    const roster = (batch.seats[student] as Seat[]).map(({ course, part, isVacated, hasFallen }) => ({
      course: this.courses[course] as Course,
      part,
      isVacated,
      hasFallen,
    }));
    const situation = { term: this.term, roster, part: batch.rowSeats[row]?.part };
    const transcript = unpacked(batch.students, student, this.attempted, codes);
    if (totals) transcript.totals = totals;
    return this.checker.recordOf(transcript, situation);
  }
}
