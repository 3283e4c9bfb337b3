import { inSlices, isNew } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { type Checker, errorDecision } from "../../engine/decision/checker.ts";
import type { Decision, Status } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { advise } from "../advice/decide.ts";
import { reasonOf } from "../render/reason.ts";
import { type Batch, ROWS_PER_BATCH } from "./batch.ts";
import { BatchRecords } from "./batch-records.ts";
import type { Labels } from "./registration.ts";
import { type ReuseKey, ReuseKeys } from "./reuse.ts";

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

const MOST_REMEMBERED = 100_000;

/** Decides the batches of one audit, on one thread. */
export class Auditor {
  private readonly checker: Checker;
  private readonly term: Term;
  private readonly wants: DetailWanted;
  private readonly remembered = new Map<string, RowOutcome>();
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
    const { checker, term, remembered } = this;
    this.records ??= new BatchRecords(checker, term, batch);
    const { records } = this;
    this.reuseKeys ??= new ReuseKeys(checker.rulebook, term, batch, records);
    if (remembered.size > MOST_REMEMBERED) remembered.clear();
    const reuseKeys = this.reuseKeys.of(batch);
    const recalled = (key: ReuseKey | undefined): RowOutcome | undefined =>
      key && (remembered.get(key.ofStatus) ?? remembered.get(key.ofReason));
    const outcomes = reuseKeys.map(recalled);
    for (const [row, { problems, id }] of batch.faults) outcomes[row] = this.faulty(batch, row, id, problems);

    const decideRows = async (rows: number[]): Promise<void> => {
      const found = await inSlices(rows, ROWS_PER_BATCH, async (slice) =>
        this.outcomesOf(await checker.judge(records.questionsFor(batch, slice))),
      );
      rows.forEach((row, at) => {
        const [outcome, key] = [found[at] as RowOutcome, reuseKeys[row]];
        outcomes[row] = outcome;
        if (key && !outcome.decision) remembered.set(outcome.reason ? key.ofReason : key.ofStatus, outcome);
      });
    };
    // One row is decided for each new reuse key. Rows whose key then has no reusable outcome are decided one by one.
    const open = outcomes.map((_, row) => row).filter((row) => !outcomes[row]);
    const seen = new Set<string>();
    await decideRows(open.filter((row) => !reuseKeys[row] || isNew(seen, reuseKeys[row].ofReason)));
    for (const row of open) outcomes[row] ??= recalled(reuseKeys[row]);
    await decideRows(open.filter((row) => !outcomes[row]));

    return batch.rowStudents.map((student, row) => ({
      student: (student < 0 ? batch.faults.get(row) : batch.students.details[student])?.id ?? "",
      labels: batch.labels?.[row],
      outcome: outcomes[row] as RowOutcome,
    }));
  }

  private faulty(batch: Batch, row: number, id: string, problems: Problem[]): RowOutcome {
    const { rulebook } = this.checker;
    const code = batch.codes[batch.rowCourses[row] as number] as string;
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
