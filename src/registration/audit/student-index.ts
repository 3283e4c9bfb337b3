// One student of a batch at a time, looked up by course. It reads the packed rows, since making a record for every
// student would take longer than the rest of an audit.
import { EntryKind } from "../../../prelude/protocol.ts";
import { Numbering } from "../../base/collections.ts";
import { reachOf } from "../../engine/record/entry.ts";
import { recordOf, type StudentRecord, staleAttempts } from "../../engine/record/record.ts";
import { creditTotals } from "../../engine/record/totals.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { CreditTotals, StudentDetails } from "../../records/transcript/student.ts";
import { AttemptCell, type AttemptResult } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";
import type { Seat } from "./seats.ts";

/** What an attempt amounts to, where it is the only one at its course. */
interface Worth {
  /** The highest minimum that it has met for good. */
  reach: number;
  /** Missing where its credits are left to the catalog. */
  totals: CreditTotals | undefined;
}

/** A record's credits, where they tell all that a reason would say of them. It also names rows that were never graded. */
export function tellingTotals(record: StudentRecord, university: University): CreditTotals | undefined {
  const totals = creditTotals(record);
  const isKnown = !Number.isNaN(totals.earned + totals.inProgress);
  return isKnown && staleAttempts(record, university).length === 0 ? totals : undefined;
}

const attemptText = (cells: Int32Array, at: number): string =>
  `a${cells[at + AttemptCell.Course]}.${cells[at + AttemptCell.Result]}`;

export class StudentIndex {
  private readonly identities = new Numbering<string>();
  /** The numbers of the identities of the transcripts' codes, the roster's, and the courses that exams give credit for. */
  private readonly attempted: number[];
  private readonly registered: number[];
  private readonly fromExams: number[];
  /** By result. */
  private readonly worths: Worth[] = [];
  private readonly worthOf: (result: number) => Worth;

  /** By identity: the turn of the last student who had any of the course, so that nothing is cleared between them. */
  private readonly turns: Float64Array;
  private turn = 0;
  /** By identity: the first attempt, as an offset in `cells` or -1, and all else that the student has of the course. */
  private readonly firsts: Int32Array;
  private readonly extras: string[];
  private seats: Seat[] | undefined;
  private cells: Int32Array = new Int32Array();
  private span = { start: 0, end: 0 };
  /** Whether each of the student's attempts counts as it would alone. */
  private isSimple = true;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor({ university, find }: Rulebook, term: Term, { codes, students }: Batch) {
    const attempted = students.codes.map(university.course);
    const numberOf = (course: Course | undefined): number => this.identities.of(course?.identity ?? "");
    this.attempted = attempted.map(numberOf);
    this.registered = codes.map(find).map(numberOf);
    this.fromExams = university.settings.examCredit.map(({ course }) => numberOf(university.course(course)));
    const { length } = this.identities.values;
    this.turns = new Float64Array(length);
    this.firsts = new Int32Array(length);
    this.extras = new Array<string>(length).fill("");
    this.worthOf = (result) => {
      const course = { ...(attempted[0] as Course), credits: undefined };
      const attempt = { course, ...(students.results[result] as AttemptResult) };
      const record = recordOf({ attempts: [attempt] }, { term }, university);
      const [entry] = record.entries;
      const reach = entry?.kind === EntryKind.Finished ? reachOf(entry) : NaN;
      return { reach, totals: tellingTotals(record, university) };
    };
  }

  /** The number by which to ask about a course, unless no student has any of it. */
  numberOf(identity: string): number | undefined {
    return this.identities.find(identity);
  }

  /** Makes the student of a row the current one. */
  turnTo(batch: Batch, row: number): void {
    const student = batch.rowStudents[row] as number;
    const seats = batch.seats[student] as Seat[];
    if (seats === this.seats) return;
    const { cells, starts, details } = batch.students;
    const [start, end] = [starts[student] as number, starts[student + 1] as number];
    this.turn++;
    this.seats = seats;
    this.cells = cells;
    this.span = { start, end };
    this.isSimple = true;
    for (let at = start; at < end; at += AttemptCell.Width) {
      const course = this.attempted[cells[at + AttemptCell.Course] as number] as number;
      if (this.turns[course] === this.turn) this.add(course, attemptText(cells, at), false);
      else this.begin(course, at);
    }
    for (const { course, text, part, isVacated } of seats)
      this.add(this.registered[course] as number, text, !part && !isVacated);
    const { scores } = details[student] as StudentDetails;
    const sittings = scores && this.fromExams.length > 0 && JSON.stringify(scores);
    if (sittings) for (const course of this.fromExams) this.add(course, sittings, false);
  }

  private begin(course: number, first: number): void {
    this.turns[course] = this.turn;
    this.firsts[course] = first;
    this.extras[course] = "";
  }

  private add(course: number, text: string, isSimple: boolean): void {
    if (this.turns[course] !== this.turn) this.begin(course, -1);
    this.extras[course] += text;
    this.isSimple &&= isSimple;
  }

  private worthAt(at: number): Worth {
    const result = this.cells[at + AttemptCell.Result] as number;
    this.worths[result] ??= this.worthOf(result);
    return this.worths[result];
  }

  /** All that the student has of a course, spelled out, or `ifEnough` for a lone pass with at least these points. */
  textOf(course: number, enough: number, ifEnough: string): string {
    if (this.turns[course] !== this.turn) return "";
    const [first, extra] = [this.firsts[course] as number, this.extras[course] as string];
    if (first < 0) return extra;
    return !extra && this.worthAt(first).reach >= enough ? ifEnough : attemptText(this.cells, first) + extra;
  }

  /** The student's credits, where each attempt's own can simply be added up. */
  totals(): CreditTotals | undefined {
    if (!this.isSimple) return undefined;
    const sums = { earned: 0, inProgress: 0 };
    for (let at = this.span.start; at < this.span.end; at += AttemptCell.Width) {
      const { totals } = this.worthAt(at);
      if (!totals) return undefined;
      sums.earned += totals.earned;
      sums.inProgress += totals.inProgress;
    }
    return sums;
  }
}
