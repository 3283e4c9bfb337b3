// The variables of a formula, each of which stands for something on a student's record.

import type { Formula } from "../../base/logic/formula.ts";
import type { Quantity } from "../../engine/functions/meanings.ts";
import type { Differences } from "../../records/university/differences.ts";
import { type Condition, conditionsIn } from "../condition.ts";

export type Fact =
  /**
   * The best grade with points, a pass without any, transfer credit, a course in progress, or the highest minimum that
   * one in the same term can still meet.
   */
  | { about: "points" | "credit" | "transfer" | "progress" | "seat"; code: string; years?: number }
  | { about: "score"; name: string; years?: number }
  | { about: "major" | "minor" | "approval"; name: string }
  | { about: "standing" }
  /** Which of a list of sections the student registers for, by its index. */
  | { about: "section" }
  | { about: "quantity"; quantity: Quantity }
  | { about: "is"; path: string; value: string | number | boolean }
  /** It follows from the record in a way that is not spelled out. */
  | { about: "other" };

/**
 * The students whom formulas range over. Among `all`, whatever is in doubt is a free variable, so what no solution shows
 * is proved. Among `ordinary` ones, who try each course once, a solution is most likely a real student.
 */
export type Among = "all" | "ordinary";

function yearsIn(condition: Condition): number | undefined {
  if (condition.kind === "course") return condition.withinYears;
  return condition.kind === "comparison" && condition.quantity.of === "score"
    ? condition.quantity.withinYears
    : undefined;
}

/** Shared by the formulas that are to be compared. */
export class Facts {
  readonly among: Among;
  readonly differences: Differences;
  /** The spans of years that the conditions tell apart. A fact's `years` is the shortest that it lies within. */
  readonly spans: number[];
  readonly byVariable = new Map<string, Fact>();

  constructor(among: Among, differences: Differences, conditions: Condition[]) {
    this.among = among;
    this.differences = differences;
    this.spans = [...new Set(conditions.flatMap(conditionsIn).flatMap((each) => yearsIn(each) ?? []))].sort(
      (a, b) => a - b,
    );
  }

  /** Facts with the same `key` are one. `qualifiers` tell apart those that are one only for an ordinary student. */
  reaching(fact: Fact, key: unknown[], qualifiers: unknown[] = [], least = 1): Formula {
    const variable = JSON.stringify([fact.about, key, this.among === "all" && qualifiers]);
    if (!this.byVariable.has(variable)) this.byVariable.set(variable, fact);
    return { variable, least };
  }

  /** The spans that lie within this one, or all. */
  spansWithin(years: number | undefined): (number | undefined)[] {
    return years === undefined ? [...this.spans, undefined] : this.spans.filter((span) => span <= years);
  }
}
