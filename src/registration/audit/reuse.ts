// Many students look alike to a course's scripts. A reuse key spells out all of a row that those can look at, as
// prepass/reads.ts has it. Rows with one key have the same status and reason, so the sandbox is asked about only one.
import { EntryKind } from "../../../prelude/protocol.ts";
import { memo, Numbering } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import type { RuleReads, UnnamedRead } from "../../engine/prepass/reads.ts";
import { reachOf } from "../../engine/record/entry.ts";
import { recordOf, type StudentRecord, staleAttempts } from "../../engine/record/record.ts";
import { creditTotals } from "../../engine/record/totals.ts";
import type { Rulebook, ScriptGroup } from "../../engine/rules/rulebook.ts";
import type { StudentDetails } from "../../records/transcript/student.ts";
import { AttemptCell, type AttemptResult } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";
import type { BatchRecords } from "./batch-records.ts";
import type { Labels } from "./registration.ts";
import type { ReuseKey } from "./reuse-memory.ts";
import type { Seat } from "./seats.ts";

/** The keys of a row for the course's own scripts, and for its policies if it has any. */
export interface RowKeys {
  own: ReuseKey | undefined;
  policies?: ReuseKey | undefined;
}

/** Whether any two students can look alike to scripts that read this. */
export const isReusable = ({ others }: RuleReads): boolean => !others.has("every course") && !others.has("id");

type Detail = (student: StudentDetails, labels: Labels | undefined) => unknown;

const programsOf: Detail = ({ programs, minors }) => (programs || minors) && [programs, minors];

/** What a key has for each kind of read, besides courses and credits. */
const DETAILS: Record<UnnamedRead, Detail | undefined> = {
  programs: programsOf,
  standing: ({ standing }) => standing,
  scores: ({ scores }) => scores,
  approvals: ({ approvals }, labels) => approvals && [approvals, labels?.section, labels?.crn],
  attributes: ({ attributes }) => attributes,
  section: (_, labels) => labels?.section,
  credits: undefined,
  points: undefined,
  "own course": undefined,
  "every course": undefined,
  id: undefined,
};

/** How the key of a course's rows is made. */
interface KeyPlan {
  courses: { identity: number; enough: number }[];
  credits: number | undefined;
  details: Detail[];
  namesPrograms: boolean;
}

interface Worth {
  /** The highest minimum that it has met for good. */
  reach: number;
  /** Its credits, which are NaN where they are left to the catalog. */
  earned: number;
  inProgress: number;
}

/** By course identity: a value for the current student. Clearing it takes constant time. */
class Slots<Value> {
  private readonly turns: number[] = [];
  private readonly values: (Value | undefined)[] = [];
  private turn = 0;

  clear(): void {
    this.turn++;
  }

  get(identity: number): Value | undefined {
    return this.turns[identity] === this.turn ? this.values[identity] : undefined;
  }

  set(identity: number, value: Value): void {
    while (this.turns.length <= identity) this.values[this.turns.push(0) - 1] = undefined;
    this.values[identity] = value;
    this.turns[identity] = this.turn;
  }
}

const attemptText = (cells: Int32Array, at: number): string =>
  `a${cells[at + AttemptCell.Course]}.${cells[at + AttemptCell.Result]}`;

export class ReuseKeys {
  private readonly rulebook: Rulebook;
  private readonly records: BatchRecords;
  private readonly identities = new Numbering<string>();
  /** The identities of the transcripts' codes, of the roster's, and of the courses that exams give credit for. */
  private readonly attempted: number[];
  private readonly registered: number[];
  private readonly fromExams: number[];
  /** By roster code. */
  private readonly plansFor: (course: number) => Partial<Record<ScriptGroup, KeyPlan | undefined>>;
  /** By result: what one such attempt amounts to, where it is the only one at its course. */
  private readonly worths: Worth[] = [];
  private readonly worthOf: (result: number) => Worth;
  /** The student's first attempt at a course, as an offset in the batch's cells, and all else that they have of it. */
  private readonly firsts = new Slots<number>();
  private readonly extras = new Slots<string>();
  /** Whether each of the student's attempts counts as it would alone. */
  private isSimple = true;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(rulebook: Rulebook, term: Term, { codes, students }: Batch, records: BatchRecords) {
    const { university } = rulebook;
    const attempted = students.codes.map(university.course);
    const registered = codes.map(rulebook.find);
    const identityOf = (course: Course | undefined): number => this.identities.of(course?.identity ?? "");
    this.rulebook = rulebook;
    this.records = records;
    this.attempted = attempted.map(identityOf);
    this.registered = registered.map(identityOf);
    this.fromExams = university.settings.examCredit.map(({ course }) => identityOf(university.course(course)));
    this.plansFor = memo((number) => {
      const course = registered[number] as Course;
      const own = this.plan(rulebook.readsFor(course, "own"));
      if (rulebook.policiesFor(course).length === 0) return { own };
      return { own, policies: this.plan(rulebook.readsFor(course, "policies")) };
    });
    this.worthOf = (result) => {
      const course = { ...(attempted[0] as Course), credits: undefined };
      const attempt = { course, ...(students.results[result] as AttemptResult) };
      const record = recordOf({ attempts: [attempt] }, { term }, university);
      const [entry] = record.entries;
      return { reach: entry?.kind === EntryKind.Finished ? reachOf(entry) : NaN, ...this.totalsIn(record) };
    };
  }

  /** A reason names the rows that are no longer in progress, which no total tells. */
  private totalsIn(record: StudentRecord): Omit<Worth, "reach"> {
    return staleAttempts(record, this.rulebook.university).length > 0
      ? { earned: NaN, inProgress: 0 }
      : creditTotals(record);
  }

  private worthAt(cells: Int32Array, at: number): Worth {
    const result = cells[at + AttemptCell.Result] as number;
    this.worths[result] ??= this.worthOf(result);
    return this.worths[result];
  }

  private plan(reads: RuleReads): KeyPlan | undefined {
    if (!isReusable(reads)) return undefined;
    const details = [...reads.others].flatMap((read) => DETAILS[read] ?? []);
    const { names } = this.rulebook.university.settings;
    const named = new Set([...reads.programs].flatMap((program) => names.programs.keysOf(program)));
    const isNamed = memo((program: string) => named.has(nameKey(program)));
    if (named.size > 0)
      details.push(({ programs, minors }) => {
        const [majors, others] = [programs?.filter(isNamed), minors?.filter(isNamed)];
        return majors?.length || others?.length ? [majors, others] : undefined;
      });
    return {
      courses: [...reads.courses].map(([identity, enough]) => ({ identity: this.identities.of(identity), enough })),
      credits: reads.credits,
      details,
      namesPrograms: named.size > 0,
    };
  }

  /** By row. One with a fault has none. */
  of(batch: Batch): (RowKeys | undefined)[] {
    let current = -1;
    return batch.rowStudents.map((student, row) => {
      if (student < 0) return undefined;
      if (student !== current) this.load(batch, student);
      current = student;
      const plans = this.plansFor((batch.rowSeats[row] as Seat).course);
      const own = plans.own && this.key(batch, row, plans.own);
      return "policies" in plans ? { own, policies: plans.policies && this.key(batch, row, plans.policies) } : { own };
    });
  }

  private load({ students: { cells, starts, details }, seats }: Batch, student: number): void {
    const { firsts, extras } = this;
    firsts.clear();
    extras.clear();
    this.isSimple = true;
    const add = (identity: number, text: string, isSimple = false): void => {
      extras.set(identity, (extras.get(identity) ?? "") + text);
      this.isSimple &&= isSimple;
    };
    for (let at = starts[student] as number; at < (starts[student + 1] as number); at += AttemptCell.Width) {
      const identity = this.attempted[cells[at + AttemptCell.Course] as number] as number;
      if (firsts.get(identity) === undefined) firsts.set(identity, at);
      else add(identity, attemptText(cells, at));
    }
    for (const { course, text, part, isVacated } of seats[student] as Seat[])
      add(this.registered[course] as number, text, !part && !isVacated);
    const { scores } = details[student] as StudentDetails;
    const sittings = scores && this.fromExams.length > 0 && JSON.stringify(scores);
    if (sittings) for (const identity of this.fromExams) add(identity, sittings);
  }

  private key(batch: Batch, row: number, plan: KeyPlan): ReuseKey | undefined {
    const credits = plan.credits === undefined ? "" : this.creditsText(batch, row, plan.credits);
    if (credits === undefined) return undefined;
    const details = batch.students.details[batch.rowStudents[row] as number] as StudentDetails;
    const labels = batch.labels?.[row];
    let key = (batch.rowSeats[row] as Seat).text + this.coursesText(plan, batch.students.cells) + credits;
    const values = plan.details.map((detail) => detail(details, labels));
    if (values.some((value) => value !== undefined)) key += JSON.stringify(values);
    const programs = plan.namesPrograms && programsOf(details, labels);
    return { ofStatus: key, ofReason: programs ? `${key}in${JSON.stringify(programs)}` : key };
  }

  private coursesText({ courses }: KeyPlan, cells: Int32Array): string {
    let text = "";
    for (let place = 0; place < courses.length; place++) {
      const { identity, enough } = courses[place] as KeyPlan["courses"][number];
      const [at, extra] = [this.firsts.get(identity), this.extras.get(identity)];
      if (at === undefined) text += extra ?? "";
      else if (!extra && this.worthAt(cells, at).reach >= enough) text += `p${place}`;
      else text += attemptText(cells, at) + (extra ?? "");
    }
    return text;
  }

  /** The student's credits, without making their record where each attempt's own can be added up. */
  private totalsOf(batch: Batch, row: number): Omit<Worth, "reach"> {
    const { cells, starts } = batch.students;
    const student = batch.rowStudents[row] as number;
    const sums = { earned: this.isSimple ? 0 : NaN, inProgress: 0 };
    for (let at = starts[student] as number; at < (starts[student + 1] as number); at += AttemptCell.Width) {
      const { earned, inProgress } = this.worthAt(cells, at);
      sums.earned += earned;
      sums.inProgress += inProgress;
    }
    return Number.isNaN(sums.earned + sums.inProgress) ? this.totalsIn(this.records.whole(batch, row)) : sums;
  }

  private creditsText(batch: Batch, row: number, enough: number): string | undefined {
    const { earned, inProgress } = this.totalsOf(batch, row);
    if (Number.isNaN(earned + inProgress)) return undefined;
    return earned >= enough ? "" : `c${earned}+${inProgress}`;
  }
}
