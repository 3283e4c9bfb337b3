// The conditions behind a value that a script worked out for itself, such as a flag or a count.
import type { AnyNode } from "acorn";
import { Op } from "../../../prelude/protocol.ts";
import type { Site } from "../prepass/instrument.ts";
import { assignedBy, closest, descendants, methodName, resolved } from "../prepass/tree.ts";
import { isAboutStudentAlone } from "../prepass/usage.ts";
import type { Note } from "../sandbox/notes.ts";
import { isCallOf } from "../sandbox/notes.ts";
import { isSize } from "./author-names.ts";
import type { Context } from "./calls.ts";
import { comparisonOf } from "./operands.ts";

const DEEPEST_TEST = 3;

/** The tracer hands waiting conditions to the next value without a note, which may be one that they did not lead to. */
export function evidenceOf(note: Note, { sites }: Context): Note[] {
  const evidence = note.op === Op.Value ? note.children : note.op === Op.Compare ? note.children.slice(2) : [];
  return evidence.length > 0 && isAboutStudentAlone((sites[note.site] as Site).node) ? [] : evidence;
}

/**
 * Whether to show a condition negated. Nothing says which way the script wants it, so it is shown as requirements
 * usually go, and `if (!passed(course)) ok = false` puts the cross on the course that is missing.
 */
export function isUsuallyNegated(note: Note, context: Context): boolean {
  if (note.op === Op.Not) return !isUsuallyNegated(note.children[0] as Note, context);
  if (note.op === Op.Compare) return comparisonOf(note, context).operator.startsWith("<");
  if (note.op === Op.All || note.op === Op.Any)
    return note.children.length > 0 && note.children.every((child) => isUsuallyNegated(child, context));
  return isCallOf(note, "taken");
}

/** The search that gave a value, where that value is the attempt that `find` found, or none. */
export function searchBehind(note: Note, context: Context): Note | undefined {
  const node = resolved((context.sites[note.site] as Site).node);
  if (note.op !== Op.Value || node.type !== "CallExpression" || !methodName(node)?.match(/^find(Last)?$/))
    return undefined;
  return note.children.findLast(
    ({ site, value, children: [first] }) =>
      context.sites[site]?.node === node && first?.op === Op.Picked && value === note.value,
  );
}

/** Whether a condition only looks at the fields of an attempt, as a loop does to choose which of them to add up. */
export function isTestOfAttempt({ op, children }: Note, depth = 0): boolean {
  if (op === Op.Compare) return children.some((side) => side.op === Op.Attempt);
  const isJoined = [Op.All, Op.Any, Op.Not].includes(op) && children.length > 0 && depth < DEEPEST_TEST;
  return op === Op.Attempt || (isJoined && children.every((child) => isTestOfAttempt(child, depth + 1)));
}

const MOST_SUMMANDS = 100;

/** The terms of `a + b + c`. */
export function summandsOf(sum: Note): Note[] {
  const later: Note[] = [];
  let rest = sum;
  while (rest.op === Op.Arithmetic && rest.a === "+" && later.length < MOST_SUMMANDS) {
    const [left, right] = rest.children as [Note, Note];
    later.unshift(right);
    rest = left;
  }
  return [rest, ...later];
}

/** Whether a value may be how many conditions held. One that is named and worked out in some other way is not. */
export function mayBeCount(node: AnyNode | undefined): boolean {
  if (node?.type !== "Identifier" || !node.binding) return true;
  const { value, kind, id } = node.binding;
  if (kind === "const") return !!value && (isSize(value) || value.type === "CallExpression");
  const isOne = (step: AnyNode): boolean =>
    step.type !== "AssignmentExpression" || step.right.type !== "Literal" || step.right.value === 1;
  const program = closest(id, ({ type }) => type === "Program") as AnyNode;
  return descendants(program)
    .filter((each) => assignedBy(each).some((target) => target.type === "Identifier" && target.binding?.id === id))
    .every(isOne);
}
