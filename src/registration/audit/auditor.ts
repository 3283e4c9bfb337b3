import { inSlices } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { type Checker, errorDecision } from "../../engine/decision/checker.ts";
import { type Decision, isRefusal, type Status } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { advise } from "../advice/decide.ts";
import { reasonOf } from "../render/reason.ts";
import { type Batch, ROWS_PER_BATCH } from "./batch.ts";
import { BatchRecords } from "./batch-records.ts";
import type { Labels } from "./registration.ts";
import { ReuseKeys, type RowKeys } from "./reuse.ts";
import { type ReuseKey, ReuseMemory } from "./reuse-memory.ts";
import type { Seat } from "./seats.ts";

/** The result for a registration. Rows with the same reuse key share one, which then has no `decision`. */
export interface RowOutcome {
  course: Pick<Course, "code" | "title">;
  department: string;
  status: Status;
  /** Each is missing where it was not asked for. An error always has its decision. */
  reason?: string;
  decision?: Decision;
  /** Whether a table is at fault for the error, and not the course. */
  hasFault?: boolean;
  /** Its CSV cells, kept so that a shared outcome is rendered once. */
  written?: string;
}

export interface AuditRow {
  student: string;
  labels: Labels | undefined;
  outcome: RowOutcome;
}

/** Which rulings to explain, and in how much detail. The others get only a status, which is far quicker. */
export interface DetailWanted {
  explains(ruling: Ruling): boolean;
  detail: "reason" | "decision" | "remedies";
}

/** Policies that simply hold add nothing to an outcome, and so nothing to its key. */
function outcomeKey({ own, policies }: RowKeys, isClear: boolean): ReuseKey | undefined {
  if (isClear || !own) return own;
  if (!policies) return undefined;
  return { ofStatus: `${own.ofStatus} ${policies.ofStatus}`, ofReason: `${own.ofReason} ${policies.ofReason}` };
}

/** Decides the batches of one audit, on one thread. */
export class Auditor {
  private readonly checker: Checker;
  private readonly term: Term;
  private readonly wants: DetailWanted;
  /** Whether a row's policies simply hold. They tend to read other things than rules do, so they have keys of their own. */
  private readonly clearances = new ReuseMemory<boolean>(() => "ofStatus");
  private readonly outcomes = new ReuseMemory<RowOutcome>(({ decision, reason }) => {
    if (decision) return undefined;
    return reason ? "ofReason" : "ofStatus";
  });
  private records: BatchRecords | undefined;
  private reuseKeys: ReuseKeys | undefined;

  constructor(checker: Checker, term: Term, wants: DetailWanted) {
    this.checker = checker.withOverrunBudget();
    this.term = term;
    this.wants = wants;
  }

  /** Gets these courses' rules ready, which can be done while another thread still reads the transcripts. */
  async prepare(codes: string[]): Promise<void> {
    const record = this.checker.recordOf({ attempts: [] }, { term: this.term });
    const courses = codes.flatMap((code) => this.checker.rulebook.find(code) ?? []);
    await this.checker.trace(await this.checker.judge(courses.map((course) => ({ record, course }))));
  }

  async rows(batch: Batch): Promise<AuditRow[]> {
    const { checker, term } = this;
    this.records ??= new BatchRecords(checker, term, batch);
    const { records } = this;
    this.reuseKeys ??= new ReuseKeys(checker.rulebook, batch, records);
    const keys = this.reuseKeys.of(batch);
    const sound = [...keys.keys()].filter((row) => keys[row]);

    const clearances = await this.clearances.findAll(
      sound.filter((row) => "policies" in (keys[row] as RowKeys)),
      keys.map((each) => each?.policies),
      (rows) =>
        inSlices(rows, ROWS_PER_BATCH, (slice) =>
          checker.policiesHold(slice.map((row) => records.questionFor(batch, row, "policies"))),
        ),
    );
    const isClear = (row: number): boolean => clearances[row] !== false;
    const decide = async (rows: number[]): Promise<RowOutcome[]> => {
      const questions = rows.map((row) => records.questionFor(batch, row, isClear(row) ? "own" : "all"));
      const rulings = await checker.judge(questions, (place) => isClear(rows[place] as number));
      // Advice needs the whole record and every policy: a remedy may break one, or name a course that has its own.
      const advised = [...rows.keys()].filter((place) => this.isAdvised(rulings[place] as Ruling));
      const wholes = await checker.judge(advised.map((place) => records.questionFor(batch, rows[place] as number)));
      for (const [at, place] of advised.entries()) rulings[place] = wholes[at] as Ruling;
      return this.outcomesOf(rulings);
    };
    const outcomes = await this.outcomes.findAll(
      sound,
      keys.map((each, row) => each && outcomeKey(each, isClear(row))),
      (rows) => inSlices(rows, ROWS_PER_BATCH, decide),
    );
    for (const [row, { problems, id }] of batch.faults) outcomes[row] = this.faulty(batch, row, id, problems);

    return batch.rowStudents.map((student, row) => ({
      student: (student < 0 ? batch.faults.get(row) : batch.students.details[student])?.id ?? "",
      labels: batch.labels?.[row],
      outcome: outcomes[row] as RowOutcome,
    }));
  }

  private isAdvised(ruling: Ruling): boolean {
    return this.wants.detail === "remedies" && isRefusal(ruling.status) && this.wants.explains(ruling);
  }

  private faulty(batch: Batch, row: number, id: string, problems: Problem[]): RowOutcome {
    const { rulebook } = this.checker;
    const code = batch.codes[(batch.rowSeats[row] as Seat).course] as string;
    const known = rulebook.find(code);
    const course = known ?? { code };
    const decision = errorDecision(id, course, problems as [Problem]);
    const department = known ? rulebook.departments.of(known) : "";
    return { course, department, status: "error", reason: reasonOf(decision), decision, hasFault: true };
  }

  private async outcomesOf(rulings: Ruling[]): Promise<RowOutcome[]> {
    const { checker } = this;
    const { explains, detail } = this.wants;
    const explained = rulings.filter((ruling) => ruling.status === "error" || explains(ruling));
    const decisions = await (detail === "remedies" ? advise(checker, explained) : checker.explain(explained));
    let next = 0;
    return rulings.map((ruling) => {
      const { course, status } = ruling;
      const decision = explained[next] === ruling ? decisions[next++] : undefined;
      const isSummedUp = detail === "reason" && !decision?.error && !decision?.exception && !decision?.warnings;
      return {
        course,
        department: checker.rulebook.departments.of(course),
        status,
        reason: decision && detail === "reason" ? reasonOf(decision) : undefined,
        decision: isSummedUp ? undefined : decision,
        written: undefined,
      };
    });
  }
}
