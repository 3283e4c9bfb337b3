import { setImmediate } from "node:timers/promises";
import type { BatchAnswer, Mode } from "../../../prelude/protocol.ts";
import type { Budget, Limit } from "./limits.ts";
import type { OverrunBudget } from "./overrun-budget.ts";
import { type Failure, type Reader, Sandbox } from "./sandbox.ts";
import type { Job } from "./session.ts";

/** The most that a runaway rule can keep other callers waiting, at each try. */
const TRIAL_BUDGET: Budget = { steps: 300_000, milliseconds: 150 };

export class Overrun extends Error {}

/**
 * For many callers who each want little, and soon. A job that outruns a short budget throws `Overrun`, for its caller to
 * run elsewhere with the full limits. Callers who come together share a batch, since a deadline costs more than a check.
 */
export class ShortBudgetSandbox extends Sandbox {
  private readonly gathering = new Map<Mode, { jobs: Job[]; results: Promise<unknown[]> }>();

  protected override async run<Result>(
    mode: Mode,
    jobs: Job[],
    _overruns: OverrunBudget | undefined,
    read: Reader<Result>,
  ): Promise<(Result | Failure)[]> {
    if (jobs.length === 0) return [];
    let batch = this.gathering.get(mode);
    if (!batch) {
      const gathered: Job[] = [];
      const results = setImmediate().then(() => {
        this.gathering.delete(mode);
        return super.run(mode, gathered, undefined, read);
      });
      batch = { jobs: gathered, results };
      this.gathering.set(mode, batch);
    }
    const start = batch.jobs.length;
    for (const job of jobs) batch.jobs.push(job);
    try {
      return (await batch.results).slice(start, start + jobs.length) as (Result | Failure)[];
    } catch (error) {
      if (batch.jobs.length === jobs.length) throw error;
      // It may have been another caller's job.
      return super.run(mode, jobs, undefined, read);
    }
  }

  protected override async attempt(mode: Mode, jobs: Job[]): Promise<BatchAnswer | Limit> {
    const answer = await super.attempt(mode, jobs, TRIAL_BUDGET);
    if (typeof answer === "string") throw new Overrun();
    return answer;
  }
}
