import { BUDGET, type Budget, type Limit } from "./limits.ts";
import type { Script } from "./session.ts";

const FULL_PRICE_OVERRUNS = 2;
const SHORT_BUDGET: Budget = { steps: 50_000, milliseconds: 100 };
const MOST_RESTARTS_IN_A_ROW = 10;

/**
 * Keeps a runaway script from costing its full limits for each of a thousand students. It is given a short budget
 * rather than given up on, since it may run away for some students only.
 */
export class OverrunBudget {
  private readonly overruns = new WeakMap<Script, { count: number; restartsInARow: number; limit: Limit }>();

  /** The limit that a script has gone over, if it has. */
  limitOf(script: Script): Limit | undefined {
    return this.overruns.get(script)?.limit;
  }

  /** No budget means that the script is no longer run. */
  budgetFor(script: Script): Budget | undefined {
    const { count = 0, restartsInARow = 0 } = this.overruns.get(script) ?? {};
    return count < FULL_PRICE_OVERRUNS ? BUDGET : restartsInARow < MOST_RESTARTS_IN_A_ROW ? SHORT_BUDGET : undefined;
  }

  record(script: Script, limit: Limit | undefined): void {
    const past = this.overruns.get(script) ?? (limit && { count: 0, restartsInARow: 0, limit });
    if (!past) return;
    const restarted = limit !== undefined && limit !== "steps";
    this.overruns.set(script, {
      ...past,
      count: past.count + (limit ? 1 : 0),
      restartsInARow: restarted ? past.restartsInARow + 1 : 0,
    });
  }
}
