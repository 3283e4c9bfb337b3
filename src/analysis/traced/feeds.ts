// What goes into a number that a script works out, so that advice knows what to try. These are guesses: none is proved here.
import { Op } from "../../../prelude/protocol.ts";
import type { Context } from "../../engine/decision/calls.ts";
import { comparisonOf, numberOf } from "../../engine/decision/operands.ts";
import type { Quantity } from "../../engine/functions/meanings.ts";
import { meaningOfCall, type Note } from "../../engine/sandbox/notes.ts";

/** A number on the record, and what it may have to reach. */
export interface Feed {
  quantity: Quantity;
  least: number;
  value: number;
}

const MOST_NOTES = 200;
const MOST_RETAKES = 4;
const KEEPS_THE_BOUND = ["max", "min", "round", "floor", "ceil"];

/** What one operand must reach for the result to reach `least`, where that turns on no other part of the record. */
function leastOperand({ a: operation, children }: Note, index: number, least: number): number {
  if (KEEPS_THE_BOUND.includes(operation as string)) return least;
  const other = children[1 - index];
  if (children.length !== 2 || other?.op !== Op.Value || typeof other.a !== "number" || other.a <= 0) return NaN;
  if (operation === "*") return least / other.a;
  if (operation === "+") return least - other.a;
  if (operation === "/" && index === 0) return least * other.a;
  return operation === "-" && index === 0 ? least + other.a : NaN;
}

/** `bound` is what the number must reach, or NaN if the script wants something else of it. */
export function feedsOf(subject: Note, bound: number, context: Context): Feed[] {
  const { university, record } = context;
  const { top } = university.settings.grades.scale;
  const atTheTop = (quantity: Quantity): Feed => ({ quantity, least: top, value: NaN });
  const retake = (index: unknown): Feed[] => {
    const attempt = record.student.attempts[index as number];
    return attempt ? [atTheTop({ of: "grade", course: attempt.course })] : [];
  };
  let left = MOST_NOTES;

  function within(note: Note, least: number): Feed[] {
    if (--left < 0) return [];
    const { op, a, value, children } = note;
    if (op === Op.Arithmetic)
      return children.flatMap((child, index) => within(child, leastOperand(note, index, least)));
    if (op === Op.Filtered) return children.flatMap((test) => within(test, NaN));
    if (op === Op.Compare) {
      const { subject, operator, bound } = comparisonOf(note, context);
      return within(subject, operator === ">=" ? numberOf(bound) : NaN);
    }
    if (op === Op.Attempt) return retake(a);
    if (op === Op.Picked)
      return [...(a as number[]).slice(-MOST_RETAKES).flatMap(retake), ...within(children[0] as Note, NaN)];
    const meant = meaningOfCall(note, university);
    if (meant && "attemptsAt" in meant)
      return meant.attemptsAt ? [atTheTop({ of: "gpa", which: meant.attemptsAt })] : [];
    if (!meant || !("of" in meant)) return [];
    if (meant.of === "gpa") return [atTheTop(meant)];
    if (meant.of === "grade" || meant.of === "attempts") return [atTheTop({ of: "grade", course: meant.course })];
    // A total that is one term of a sum is raised a course at a time.
    if (Number.isNaN(least) && "which" in meant && meant.which) return [{ quantity: meant, least: value + 1, value }];
    // Nothing says how high an exam's scores go, so none is asked for to make up a sum.
    return Number.isNaN(least) || value >= least ? [] : [{ quantity: meant, least: Math.ceil(least - 1e-9), value }];
  }
  return within(subject, bound);
}
