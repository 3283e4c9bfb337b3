import { type BatchAnswer, type Inspection, Mode, type Outcome, type Thrown } from "../../../prelude/protocol.ts";
import type { University } from "../../records/university/university.ts";
import { ChecklistTracer } from "./checklist-tracer.ts";
import { Engine } from "./engine.ts";
import { BUDGET, type Budget, describeLimit, type Limit } from "./limits.ts";
import { AnsweredNote, type Note } from "./notes.ts";
import type { OverrunBudget } from "./overrun-budget.ts";
import { type Job, Session } from "./session.ts";

/** Why a job gave no answer. */
export class Failure {
  readonly message: string;
  readonly hint: string | undefined;
  readonly limit: Limit | undefined;
  /** The lines and columns of the script's text that were running, innermost first. */
  readonly frames: [line: number, column: number][];

  constructor({ message, hint, stack = "" }: Thrown, limit?: Limit) {
    this.limit = limit ?? ENGINE_LIMITS.get(message);
    const described = !limit && this.limit ? describeLimit(this.limit) : { message, hint };
    this.message = described.message;
    this.hint = described.hint;
    this.frames = [...stack.matchAll(/<input>:(\d+):(\d+)/g)].map(([, line, column]) => [Number(line), Number(column)]);
  }
}

/** The limits that QuickJS reports as errors of its own. */
const ENGINE_LIMITS = new Map<string, Limit>([
  ["stack overflow", "stack"],
  ["out of memory", "memory"],
  ["string too long", "memory"],
  ["invalid string length", "memory"],
]);

export type Reader<Result> = (answer: BatchAnswer, value: number) => Result;

export class Sandbox {
  readonly checklists: ChecklistTracer;
  private readonly university: University;
  private readonly engine = new Engine((question) => this.session.answer(question));
  private session: Session;
  private isFresh = true;

  constructor(university: University) {
    this.university = university;
    this.session = new Session(university);
    this.checklists = new ChecklistTracer(university);
    // QuickJS loads while the caller reads its files. If that fails, the first job tries again and reports it.
    this.engine.start().catch(() => {});
  }

  judge(jobs: Job[], overruns?: OverrunBudget): Promise<(Outcome | Failure)[]> {
    return this.run(Mode.Judge, jobs, overruns, (_, outcome) => outcome);
  }

  trace(jobs: Job[], mode: Mode.TraceAll | Mode.TraceTaken, overruns?: OverrunBudget): Promise<(Note | Failure)[]> {
    return this.run(mode, jobs, overruns, (answer, root) => new AnsweredNote(answer, root));
  }

  inspect(jobs: Job[]): Promise<(Inspection | Failure)[]> {
    return this.run(Mode.Inspect, jobs, undefined, ({ literals }, index) => literals[index] as Inspection);
  }

  /**
   * A whole batch has the budget of one job, so what passes in a batch would pass alone. When the steps run out, the
   * unfinished jobs make a new batch. After any other limit nobody knows which job it was, so each runs alone.
   */
  protected async run<Result>(
    mode: Mode,
    jobs: Job[],
    overruns: OverrunBudget | undefined,
    read: Reader<Result>,
  ): Promise<(Result | Failure)[]> {
    const results = new Array<Result | Failure>(jobs.length);
    const resultOf = (answer: BatchAnswer | Failure, index = 0): Result | Failure => {
      if (answer instanceof Failure) return answer;
      const value = answer.numbers[index] as number;
      return value < 0 ? new Failure(answer.literals[-1 - value] as Thrown) : read(answer, value);
    };
    const jobAt = (index: number): Job => jobs[index] as Job;
    const batchable = (indexes: number[]): number[] =>
      indexes.filter((index) => !overruns?.limitOf(jobAt(index).script));

    for (let batch = batchable([...jobs.keys()]); batch.length > 1; batch = batchable(batch)) {
      const answer = await this.attempt(mode, batch.map(jobAt), BUDGET);
      if (answer === "steps") {
        const first = batch.shift() as number;
        results[first] = resultOf(await this.alone(mode, jobAt(first), overruns));
      } else if (typeof answer === "string") break;
      else
        for (const [place, index] of batch.splice(0, answer.finished).entries())
          results[index] = resultOf(answer, place);
    }
    for (let index = 0; index < jobs.length; index++)
      results[index] ??= resultOf(await this.alone(mode, jobAt(index), overruns));
    return results;
  }

  private async alone(mode: Mode, job: Job, overruns: OverrunBudget | undefined): Promise<BatchAnswer | Failure> {
    const budget = overruns ? overruns.budgetFor(job.script) : BUDGET;
    const answer = budget ? await this.attempt(mode, [job], budget) : "time";
    overruns?.record(job.script, typeof answer === "string" ? answer : undefined);
    if (typeof answer !== "string") return answer;
    const limit = budget === BUDGET ? answer : (overruns?.limitOf(job.script) ?? answer);
    const { message, hint } = describeLimit(limit);
    return new Failure(
      { message, hint: budget === BUDGET ? hint : `${hint}; it did so before, and was stopped early this time` },
      limit,
    );
  }

  protected async attempt(mode: Mode, jobs: Job[], budget: Budget): Promise<BatchAnswer | Limit> {
    // Another caller may spoil the engine between its start and this one's turn.
    while (!this.engine.isReady) await this.engine.start();
    const wasFresh = this.isFresh;
    const answer = this.engine.run(mode, this.session.pack(jobs), budget);
    if (this.session.isFull || answer === "memory") this.engine.discard();
    this.isFresh = !this.engine.isReady;
    if (this.isFresh) this.session = new Session(this.university);
    // The memory may have been full of earlier scripts' garbage.
    return answer === "memory" && !wasFresh && jobs.length === 1 ? this.attempt(mode, jobs, budget) : answer;
  }
}
