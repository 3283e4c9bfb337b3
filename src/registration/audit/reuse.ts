// Many students look alike to a course's scripts. A reuse key spells out all of a row that those can look at, as
// prepass/reads.ts has it. Rows with one key have the same status and reason, so the sandbox is asked about only one.
import { memo } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import type { RuleReads, UnnamedRead } from "../../engine/prepass/reads.ts";
import type { Rulebook, ScriptGroup } from "../../engine/rules/rulebook.ts";
import type { StudentDetails } from "../../records/transcript/student.ts";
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
  courses: { course: number; enough: number; ifEnough: string }[];
  credits: number | undefined;
  details: Detail[];
  namesPrograms: boolean;
}

export class ReuseKeys {
  private readonly rulebook: Rulebook;
  private readonly records: BatchRecords;
  /** By roster code. */
  private readonly plansFor: (course: number) => Partial<Record<ScriptGroup, KeyPlan | undefined>>;

  /** All the batches of an audit have the same codes, so any of them will do. */
  constructor(rulebook: Rulebook, { codes }: Batch, records: BatchRecords) {
    this.rulebook = rulebook;
    this.records = records;
    this.plansFor = memo((number) => {
      const course = rulebook.find(codes[number] as string) as Course;
      const own = this.plan(rulebook.readsFor(course, "own"));
      if (rulebook.policiesFor(course).length === 0) return { own };
      return { own, policies: this.plan(rulebook.readsFor(course, "policies")) };
    });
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
    const courses = [...reads.courses].flatMap(([identity, enough], place) => {
      const course = this.records.index.numberOf(identity);
      return course === undefined ? [] : { course, enough, ifEnough: `p${place}` };
    });
    return { courses, credits: reads.credits, details, namesPrograms: named.size > 0 };
  }

  /** By row. One with a fault has none. */
  of(batch: Batch): (RowKeys | undefined)[] {
    return batch.rowStudents.map((student, row) => {
      if (student < 0) return undefined;
      this.records.index.turnTo(batch, row);
      const plans = this.plansFor((batch.rowSeats[row] as Seat).course);
      const own = plans.own && this.key(batch, row, plans.own);
      return "policies" in plans ? { own, policies: plans.policies && this.key(batch, row, plans.policies) } : { own };
    });
  }

  private key(batch: Batch, row: number, plan: KeyPlan): ReuseKey | undefined {
    let key = (batch.rowSeats[row] as Seat).text;
    for (const { course, enough, ifEnough } of plan.courses) key += this.records.index.textOf(course, enough, ifEnough);
    if (plan.credits !== undefined) {
      const totals = this.records.totalsOf(batch, row);
      if (!totals) return undefined;
      if (totals.earned < plan.credits) key += `c${totals.earned}+${totals.inProgress}`;
    }
    if (plan.details.length === 0) return { ofStatus: key, ofReason: key };

    const student = batch.students.details[batch.rowStudents[row] as number] as StudentDetails;
    const labels = batch.labels?.[row];
    const values = plan.details.map((detail) => detail(student, labels));
    if (values.some((value) => value !== undefined)) key += JSON.stringify(values);
    const programs = plan.namesPrograms && programsOf(student, labels);
    return { ofStatus: key, ofReason: programs ? `${key}in${JSON.stringify(programs)}` : key };
  }
}
