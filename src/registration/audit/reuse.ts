// Many students look alike to a rule. Two rows with the same reuse key have the same status and the same reason, so the
// sandbox is asked about only one of them. Where there is any doubt, a row has no key.
import { EntryKind } from "../../../prelude/protocol.ts";
import { memo, Numbering } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import type { Checklist } from "../../engine/prepass/checklist.ts";
import { reachOf, recordOf } from "../../engine/record/record.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { AttemptCell, type AttemptResult, type PackedStudents } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";

/** The checklist that alone decides a course, if there is one. */
export function soleChecklist(rulebook: Rulebook, course: Course | undefined, term: Term): Checklist | undefined {
  if (!course || rulebook.exceptionsFor(course).length + rulebook.policiesFor(course).length > 0) return undefined;
  return unlessRefused(() => rulebook.ruleFor(course, term))?.checklist;
}

/** A course that a checklist asks about. */
interface Asked {
  identity: number;
  /** A pass with these points meets every test of it, and so no reason mentions the pass. */
  enough: number;
}

/** Marks a course with several attempts or registrations, or credit from elsewhere. A row that needs it has no key. */
const AMBIGUOUS = -1;

/** By course identity: one number for the current student. Clearing it takes constant time. */
class Slots {
  private readonly turns: number[] = [];
  private readonly values: number[] = [];
  private turn = 0;

  clear(): void {
    this.turn++;
  }

  get(identity: number): number | undefined {
    return this.turns[identity] === this.turn ? this.values[identity] : undefined;
  }

  put(identity: number, value: number): void {
    while (this.turns.length <= identity) this.values[this.turns.push(0) - 1] = 0;
    this.values[identity] = this.turns[identity] === this.turn ? AMBIGUOUS : value;
    this.turns[identity] = this.turn;
  }
}

export class ReuseKeys {
  private readonly rulebook: Rulebook;
  private readonly identities = new Numbering<string>();
  /** By transcript code, and by roster code: its identity, and then those that it helps to satisfy. */
  private readonly attempted: number[][];
  private readonly registered: number[][];
  private readonly fromExams: number[];
  private readonly askedBy: (course: number) => Asked[] | undefined;
  /** By result: the highest minimum that one such attempt has met for good. */
  private readonly reachAt: (result: number) => number;
  /** The student's attempt, as an offset in the batch's cells, and seat, as a roster code. */
  private readonly attempts = new Slots();
  private readonly seats = new Slots();

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(rulebook: Rulebook, term: Term, { codes, students }: Batch) {
    const { university } = rulebook;
    this.rulebook = rulebook;
    this.attempted = students.codes.map((code) => this.touchedBy(university.course(code)));
    this.registered = codes.map((code) => this.touchedBy(rulebook.find(code)));
    this.fromExams = university.settings.examCredit.flatMap(({ course }) => this.touchedBy(university.course(course)));
    this.askedBy = memo((course) =>
      this.askedIn(soleChecklist(rulebook, rulebook.find(codes[course] as string), term)),
    );
    this.reachAt = memo((result) => {
      const attempt = {
        course: university.course(students.codes[0] as string),
        ...(students.results[result] as AttemptResult),
      };
      const [entry] = recordOf({ attempts: [attempt] }, { term }, university).entries;
      return entry?.kind === EntryKind.Finished ? reachOf(entry) : NaN;
    });
  }

  private touchedBy(course: Course | undefined): number[] {
    const touched = course ? [course, ...this.rulebook.university.satisfiedBy(course)] : [];
    return touched.map(({ identity }) => this.identities.of(identity));
  }

  private askedIn(checklist: Checklist | undefined): Asked[] | undefined {
    const asked = new Map<string, Asked>();
    for (const { identity, test, least, isWanted } of checklist?.tests ?? []) {
      const enough = isWanted && (test === "passed" || test === "concurrent") ? least : Infinity;
      asked.set(identity, {
        identity: this.identities.of(identity),
        enough: Math.max(enough, asked.get(identity)?.enough ?? enough),
      });
    }
    return checklist && [...asked.values()];
  }

  /** By row. */
  of(batch: Batch): (string | undefined)[] {
    const overrides = this.rulebook.university.settings.overrides.length > 0;
    let current = -1;
    return batch.rowStudents.map((student, row) => {
      const course = batch.rowCourses[row] as number;
      const asked = student < 0 ? undefined : this.askedBy(course);
      if (!asked || (overrides && batch.students.details[student]?.approvals?.length)) return undefined;
      if (student !== current) this.load(batch, student);
      current = student;
      return this.key(course, asked, batch.students);
    });
  }

  private load({ students: { cells, starts, details }, registered }: Batch, student: number): void {
    const { attempts, seats } = this;
    attempts.clear();
    seats.clear();
    const put = (slots: Slots, touched: number[], value: number): void => {
      for (let at = 0; at < touched.length; at++) slots.put(touched[at] as number, at === 0 ? value : AMBIGUOUS);
    };
    for (let at = starts[student] as number; at < (starts[student + 1] as number); at += AttemptCell.Width)
      put(attempts, this.attempted[cells[at + AttemptCell.Course] as number] as number[], at);
    for (const course of registered[student] as number[]) put(seats, this.registered[course] as number[], course);
    if (details[student]?.scores) put(attempts, this.fromExams, AMBIGUOUS);
  }

  private key(course: number, asked: Asked[], { cells }: PackedStudents): string | undefined {
    let key = `${course}`;
    for (let place = 0; place < asked.length; place++) {
      const { identity, enough } = asked[place] as Asked;
      const [at, seat] = [this.attempts.get(identity), this.seats.get(identity)];
      if (at === AMBIGUOUS || seat === AMBIGUOUS) return undefined;
      if (seat !== undefined) key += `s${seat}`;
      if (at === undefined) continue;
      const result = cells[at + AttemptCell.Result] as number;
      key += this.reachAt(result) >= enough ? `p${place}` : `a${cells[at + AttemptCell.Course]}.${result}`;
    }
    return key;
  }
}
