// The two sides of a traced comparison.
import type { AnyNode } from "acorn";
import { Op } from "../../../prelude/protocol.ts";
import type { Site } from "../prepass/instrument.ts";
import { isGlobal, resolved } from "../prepass/tree.ts";
import { isCallOf, type Note } from "../sandbox/notes.ts";
import { type Context, siteOf } from "./calls.ts";
import { mirror, type Operator } from "./operators.ts";

export interface NotedComparison {
  subject: Note;
  operator: Operator;
  bound: Note;
  /** Where the comparison and its two sides are written. A note may have been made elsewhere, and kept in a variable. */
  nodes?: Record<"whole" | "subject" | "bound", AnyNode>;
  /** Whether it is the opposite of what the script asks. The two differ where the subject is missing. */
  isNegated?: boolean;
}

export function isConstant(note: Note, context: Context): boolean {
  const node = resolved(siteOf(note, context).node);
  const isLiteral = (node.type === "UnaryExpression" ? node.argument : node).type === "Literal";
  return isCallOf(note, "points") || (note.op === Op.Value && (isLiteral || isGlobal(node, "undefined")));
}

export const numberOf = (note: Note): number => (note.op === Op.Value ? Number(note.a ?? NaN) : note.value);

/** The sites of an operator's operands follow its own. */
const operandNode = ({ site }: Note, index: number, { sites }: Context): AnyNode =>
  (sites[site + 1 + index] as Site).node;

/** The comparison with what is measured on the left. */
export function comparisonOf(note: Note, context: Context): NotedComparison {
  const sides = note.children as [Note, Note];
  const [left, right] = sides;
  const isBound = (each: Note): boolean => each.op === Op.Value || isCallOf(each, "points");
  const swapped = isBound(right) && isBound(left) ? isConstant(left, context) : isBound(left);
  const [subject, bound] = swapped ? ([1, 0] as const) : ([0, 1] as const);
  return {
    subject: sides[subject],
    operator: swapped ? mirror(note.a as Operator) : (note.a as Operator),
    bound: sides[bound],
    nodes: {
      whole: siteOf(note, context).node,
      subject: operandNode(note, subject, context),
      bound: operandNode(note, bound, context),
    },
  };
}

export function valueText({ op, a, b, value }: Note): string {
  if (a !== undefined || op !== Op.Value) return `${a}`;
  if (b) return "not known";
  // A note keeps no object or list, but only that there was one.
  return value ? "found" : "not given";
}

/** Whether a value of the script's own is a number, or would be but for a sum such as `0 / 0`. */
export const isOwnNumber = ({ op, a, b }: Note): boolean => op === Op.Value && (typeof a === "number" || b === true);
