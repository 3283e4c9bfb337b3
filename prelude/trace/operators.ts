// JavaScript's operators as a traced script calls them. The sites of an operator's operands follow its own.
import { BINARY, Op } from "../protocol.ts";
import { aside, step } from "./aside.ts";
import { note, noteOf, operandNote, plain, shown, Traced, takeEvidence } from "./notes.ts";

/** `&&` ends at the first falsy operand, `||` at the first truthy one. The rest are worked out aside. */
function chain(op: Op, endsAt: boolean) {
  return (site: number, first: unknown, ...rest: (() => unknown)[]): unknown => {
    step();
    let result = first;
    let value = plain(first);
    const notes = [noteOf(first, site + 1)];
    for (let index = 0; index < rest.length; index++) {
      if (!!value === endsAt) {
        const skipped = aside(rest[index], site + index + 2);
        if (skipped !== undefined) notes.push(skipped);
      } else {
        result = rest[index]();
        value = plain(result);
        notes.push(noteOf(result, site + index + 2));
      }
    }
    return typeof value === "boolean" ? new Traced(value, note(op, site, value, notes)) : result;
  };
}

function not(site: number, operand: unknown): Traced {
  const value = !plain(operand);
  return new Traced(value, note(Op.Not, site, value, [noteOf(operand, site + 1)]));
}

/** A missing score stays a missing score in the explanation, though `score("X") ?? 0` goes on as 0. */
function coalesce(left: unknown, right: () => unknown): unknown {
  if (plain(left) !== undefined && left !== null) return left;
  const fallback = right();
  return left instanceof Traced && typeof fallback === "number" ? new Traced(fallback, left.note) : fallback;
}

function binary(site: number, operator: string, left: unknown, right: unknown): unknown {
  const value = BINARY[operator](plain(left) as number, plain(right) as number);
  const compares = typeof value === "boolean";
  if (!compares && (typeof value !== "number" || !(left instanceof Traced || right instanceof Traced))) return value;
  const operands = [operandNote(left, site + 1), operandNote(right, site + 2)];
  if (compares && !(left instanceof Traced || right instanceof Traced)) operands.push(...takeEvidence());
  return new Traced(value, note(compares ? Op.Compare : Op.Arithmetic, site, value, operands, shown(operator)));
}

/** `value == null`, as the `value === undefined` that it is to a student. */
const nullish = (site: number, operator: string, value: unknown): unknown =>
  binary(site, `${operator}=`, value === null ? undefined : value, undefined);

export const operators = { nullish, and: chain(Op.All, false), or: chain(Op.Any, true), not, coalesce, binary };
