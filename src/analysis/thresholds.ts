// Any comparison in terms of "at least", which is all that logic, plain language and Banner have.

import type { Operator } from "../engine/decision/operators.ts";
import type { Quantity } from "../engine/functions/meanings.ts";
import { ALWAYS, all, type Comparison, type Condition, negated } from "./condition.ts";

/** The least number above another, as far as a record can tell them apart. */
const justAbove = (bound: number): number => bound + Math.max(1, Math.abs(bound)) * Number.EPSILON;

export const isJustAbove = (least: number): boolean => least !== Number(least.toFixed(9));

/** Whether a condition says "at least" of a number that can be written down. */
export const isPlainMinimum = (condition: Condition): condition is Comparison =>
  condition.kind === "comparison" &&
  condition.operator === ">=" &&
  condition.bound >= 0 &&
  !isJustAbove(condition.bound);

/** The quantity is there, and is at least this. */
export function reaches(quantity: Quantity, least: number): Condition {
  const isCounted = quantity.of === "courses" || quantity.of === "attempts";
  if ((isCounted || quantity.of === "credits") && least <= 0) return ALWAYS;
  return { kind: "comparison", quantity, operator: ">=", bound: isCounted ? Math.ceil(least) : least };
}

/** A missing number is neither above nor below anything. */
export function compared(reaching: (least: number) => Condition, operator: Operator, bound: number): Condition {
  const [there, at, above] = [reaching(-Infinity), reaching(bound), reaching(justAbove(bound))];
  const equal = all([at, negated(above)]);
  return {
    ">=": at,
    ">": above,
    "<": all([there, negated(at)]),
    "<=": all([there, negated(above)]),
    "===": equal,
    "!==": negated(equal),
  }[operator];
}

export const asThresholds = ({ quantity, operator, bound }: Omit<Comparison, "kind">): Condition =>
  compared((least) => reaches(quantity, least), operator, bound);
