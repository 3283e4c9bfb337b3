// Many students look alike to a course's scripts. A reuse key spells out all of a row that those can look at, as
// prepass/reads.ts has it. Rows with one key have the same status and reason, so the sandbox is asked about only one.
import { EntryKind } from "../../../prelude/protocol.ts";
import { groupBy, memo, Numbering } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import type { RuleReads, UnnamedRead } from "../../engine/prepass/reads.ts";
import { reachOf } from "../../engine/record/entry.ts";
import { recordOf } from "../../engine/record/record.ts";
import { creditTotals } from "../../engine/record/totals.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { StudentDetails } from "../../records/transcript/student.ts";
import { AttemptCell, type AttemptResult } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Batch } from "./batch.ts";
import type { BatchRecords } from "./batch-records.ts";
import type { Labels } from "./registration.ts";

export interface ReuseKey {
  /** For an outcome that has no reason. */
  ofStatus: string;
  /** For one that has. A reason also tells of the programs that no script names. */
  ofReason: string;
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
  /** With the courses that can stand in for those that are named. */
  courses: { identity: number; enough: number }[];
  credits: number | undefined;
  details: Detail[];
  namesPrograms: boolean;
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
  /** By identity: the courses that can stand in for it. */
  private readonly standIns: Map<string, { standIn: Course }[]>;
  private readonly planFor: (course: number) => KeyPlan | undefined;
  /** By result: the highest minimum that one such attempt has met for good. */
  private readonly reachAt: (result: number) => number;
  /** The student's first attempt at a course, as an offset in the batch's cells, and all else that they have of it. */
  private readonly firsts = new Slots<number>();
  private readonly extras = new Slots<string>();

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(rulebook: Rulebook, term: Term, { codes, students }: Batch, records: BatchRecords) {
    const { university } = rulebook;
    const attempted = students.codes.map(university.course);
    const registered = codes.map(rulebook.find);
    const fromExams = university.settings.examCredit.map(({ course }) => university.course(course));
    const identityOf = (course: Course | undefined): number => this.identities.of(course?.identity ?? "");
    this.rulebook = rulebook;
    this.records = records;
    this.attempted = attempted.map(identityOf);
    this.registered = registered.map(identityOf);
    this.fromExams = fromExams.map(identityOf);
    const links = [...attempted, ...registered, ...fromExams].flatMap((standIn) =>
      standIn ? university.satisfiedBy(standIn).map(({ identity }) => ({ identity, standIn })) : [],
    );
    this.standIns = groupBy(links, ({ identity }) => identity);
    this.planFor = memo((course) => this.plan(rulebook.readsFor(registered[course] as Course)));
    this.reachAt = memo((result) => {
      const attempt = { course: attempted[0] as Course, ...(students.results[result] as AttemptResult) };
      const [entry] = recordOf({ attempts: [attempt] }, { term }, university).entries;
      return entry?.kind === EntryKind.Finished ? reachOf(entry) : NaN;
    });
  }

  private plan(reads: RuleReads): KeyPlan | undefined {
    if (!isReusable(reads)) return undefined;
    const courses = new Map(reads.courses);
    for (const identity of reads.courses.keys())
      for (const { standIn } of this.standIns.get(identity) ?? []) courses.set(standIn.identity, Infinity);
    const details = [...reads.others].flatMap((read) => DETAILS[read] ?? []);
    const { names } = this.rulebook.university.settings;
    const named = new Set([...reads.programs].flatMap((program) => names.programs.keysOf(program)));
    const among = (programs: string[] = []): string[] => programs.map(nameKey).filter((key) => named.has(key));
    if (named.size > 0) details.push(({ programs, minors }) => `${among(programs)};${among(minors)}`);
    return {
      courses: [...courses].map(([identity, enough]) => ({ identity: this.identities.of(identity), enough })),
      credits: reads.credits,
      details,
      namesPrograms: named.size > 0,
    };
  }

  /** By row. */
  of(batch: Batch): (ReuseKey | undefined)[] {
    let current = -1;
    return batch.rowStudents.map((student, row) => {
      const plan = student < 0 ? undefined : this.planFor(batch.rowCourses[row] as number);
      if (!plan) return undefined;
      if (student !== current) this.load(batch, student);
      current = student;
      const credits = plan.credits === undefined ? "" : this.creditsText(batch, row, plan.credits);
      if (credits === undefined) return undefined;
      const [details, labels] = [batch.students.details[student] as StudentDetails, batch.labels?.[row]];
      let key = `${batch.rowCourses[row]}${this.coursesText(plan, batch.students.cells)}${credits}`;
      if (plan.details.length > 0) key += JSON.stringify(plan.details.map((detail) => detail(details, labels)));
      const programs = plan.namesPrograms && programsOf(details, labels);
      return { ofStatus: key, ofReason: programs ? key + JSON.stringify(programs) : key };
    });
  }

  private load({ students: { cells, starts, details }, registered }: Batch, student: number): void {
    const { firsts, extras } = this;
    firsts.clear();
    extras.clear();
    const add = (identity: number, text: string): void => extras.set(identity, (extras.get(identity) ?? "") + text);
    for (let at = starts[student] as number; at < (starts[student + 1] as number); at += AttemptCell.Width) {
      const identity = this.attempted[cells[at + AttemptCell.Course] as number] as number;
      if (firsts.get(identity) === undefined) firsts.set(identity, at);
      else add(identity, attemptText(cells, at));
    }
    for (const course of registered[student] as number[]) add(this.registered[course] as number, `s${course}`);
    const { scores } = details[student] as StudentDetails;
    const sittings = scores && this.fromExams.length > 0 && JSON.stringify(scores);
    if (sittings) for (const identity of this.fromExams) add(identity, sittings);
  }

  private coursesText({ courses }: KeyPlan, cells: Int32Array): string {
    let text = "";
    for (let place = 0; place < courses.length; place++) {
      const { identity, enough } = courses[place] as KeyPlan["courses"][number];
      const [at, extra] = [this.firsts.get(identity), this.extras.get(identity)];
      if (at === undefined) text += extra ?? "";
      else if (!extra && this.reachAt(cells[at + AttemptCell.Result] as number) >= enough) text += `p${place}`;
      else text += attemptText(cells, at) + (extra ?? "");
    }
    return text;
  }

  private creditsText(batch: Batch, row: number, enough: number): string | undefined {
    const { earned, inProgress } = creditTotals(this.records.whole(batch, row));
    if (Number.isNaN(earned + inProgress)) return undefined;
    return earned >= enough ? "" : `c${earned}+${inProgress}`;
  }
}
