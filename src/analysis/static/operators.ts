// JavaScript's comparisons and arithmetic.
import { BINARY } from "../../../prelude/protocol.ts";
import { isOperator, mirror, type Operator } from "../../engine/decision/operators.ts";
import type { Quantity } from "../../engine/functions/meanings.ts";
import { ALWAYS, all, any, atLeast, type Condition, isSlot, NEVER, negated } from "../condition.ts";
import { asThresholds, compared, reaches } from "../thresholds.ts";
import { conditionOf, giveUp, isA, isBoolean, isConstant, type StaticValue, truth } from "./value.ts";

export function equality(left: StaticValue, right: StaticValue): Condition {
  if (isConstant(left) && isConstant(right)) return left === right ? ALWAYS : NEVER;
  if (isConstant(left)) return equality(right, left);
  if (isBoolean(left) && isBoolean(right)) {
    const [a, b] = [conditionOf(left), conditionOf(right)];
    return any([all([a, b]), all([negated(a), negated(b)])]);
  }
  if (isA(left, "field") && isConstant(right) && right !== undefined && right !== null)
    return { kind: "is", path: left.path.join("."), value: right };
  if (isA(left, "number") && right === undefined && left.fallback === undefined)
    return negated(reaches(left.quantity, -Infinity));
  return comparison(left, "===", right);
}

function comparison(left: StaticValue, operator: Operator, right: StaticValue): Condition {
  if (typeof left === "number") return comparison(right, mirror(operator), left);
  if (typeof right !== "number" || !Number.isFinite(right)) return giveUp();
  if (isA(left, "tally")) return compared((least) => atLeast(least, left.parts), operator, right);
  const quantity: Quantity = isA(left, "field")
    ? { of: "field", path: left.path.join(".") }
    : isA(left, "number")
      ? left.quantity
      : giveUp();
  const own = asThresholds({ quantity, operator, bound: right });
  const holdsWithout =
    isA(left, "number") && left.fallback !== undefined ? binary(operator, left.fallback, right) : undefined;
  const there = reaches(quantity, -Infinity);
  if (holdsWithout === undefined || holdsWithout === (operator === "!==")) return own;
  return holdsWithout ? any([negated(there), own]) : all([there, own]);
}

/** Booleans that are added up. Courses that count only once do so within their own list, and so cannot be. */
function summandsOf(value: StaticValue): Condition[] {
  if (isBoolean(value)) return [conditionOf(value)];
  return isA(value, "tally") && !value.parts.some(isSlot) ? value.parts : giveUp();
}

/** `left ?? right` */
export function coalesced(left: StaticValue, right: StaticValue): StaticValue {
  if (isConstant(left)) return left ?? right;
  return isA(left, "number") && typeof right === "number" ? { fallback: right, ...left } : giveUp();
}

export function binary(operator: string, left: StaticValue, right: StaticValue): StaticValue {
  if (isConstant(left) && isConstant(right)) return (BINARY[operator] ?? giveUp)(left as number, right as number);
  if ((operator === "==" || operator === "!=") && [left, right].some((each) => isA(each, "number")))
    return binary(`${operator}=`, left ?? undefined, right ?? undefined);
  if (operator === "+") return { is: "tally", parts: [...summandsOf(left), ...summandsOf(right)] };
  if (operator === "===") return truth(equality(left, right));
  if (operator === "!==") return truth(negated(equality(left, right)));
  return isOperator(operator) ? truth(comparison(left, operator, right)) : giveUp();
}
