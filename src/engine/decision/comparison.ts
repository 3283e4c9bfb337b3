// A comparison in words: what was required, and what the record shows.
import type { AnyNode } from "acorn";
import { Op } from "../../../prelude/protocol.ts";
import { capitalize, listOf, pointsText } from "../../base/words.ts";
import type { Statement } from "../functions/entry.ts";
import { isCallOf, type Note } from "../sandbox/notes.ts";
import { attemptFieldFact, attemptName, attemptUnit, pickedFact, pickedName } from "./attempt-words.ts";
import { authorName, codeAt, conditionWords, enclosingName, isSize } from "./author-names.ts";
import { type Context, callFact, callName, callOmission, siteOf } from "./calls.ts";
import { summandsOf } from "./evidence.ts";
import { comparisonOf, isConstant, isOwnNumber, type NotedComparison, numberOf, valueText } from "./operands.ts";
import { operatorText, opposite } from "./operators.ts";

/** What a number is called where it has no words, and may not be shown as code. */
export const RESULT = "Result";

const DEEPEST_FORMULA = 3;
const MOST_OPERANDS = 10;
const COMBINED: Record<string, string> = {
  max: "the higher",
  min: "the lower",
  average: "the average",
  "+": "the sum",
};

/** The higher, the lower or the average of some grades is itself in grade points. */
const isOfGrades = ({ a, children }: Note): boolean =>
  ["max", "min", "average"].includes(a as string) &&
  children.length > 0 &&
  children.every((each) => each.op !== Op.Arithmetic && unitOf(each, undefined) === "points");

function unitOf(note: Note, node: AnyNode | undefined): "points" | "count" | undefined {
  if (note.op === Op.Attempt) return attemptUnit(note);
  if (note.op === Op.Arithmetic && isOfGrades(note)) return "points";
  if (note.op === Op.Picked || note.op === Op.Filtered || (note.op === Op.Value && node && isSize(node)))
    return "count";
  return note.called?.measures?.unit;
}

/** A parameter says less than the words for what it holds. */
function tellingName(node: AnyNode | undefined): string | undefined {
  const isParameter = node?.type === "Identifier" && node.binding?.kind === "parameter";
  return node && !isParameter ? authorName(node) : undefined;
}

/** "the higher of SAT score and ACT score", where each operand has words. */
function combinedName(note: Note, context: Context, depth: number): string | undefined {
  const operands = note.a === "+" ? summandsOf(note) : note.children;
  const how = COMBINED[note.a as string];
  if (!how || depth > DEEPEST_FORMULA || operands.length === 0 || operands.length > MOST_OPERANDS) return undefined;
  const names = operands.map((each) => {
    const node = each.op === Op.Value && note.a === "+" ? siteOf(each, context).node : undefined;
    if (each.op === Op.Value && !node) return undefined;
    return node && !isConstant(each, context) ? tellingName(node) : quantityName(each, undefined, context, depth + 1);
  });
  if (names.includes(undefined)) return undefined;
  const courses = names.flatMap((name) => name?.match(/^grade in (.*)/)?.[1] ?? []);
  const areGrades = courses.length === names.length && courses.length > 1;
  return `${how} of ${areGrades ? `the grades in ${listOf(courses, "and")}` : listOf(names as string[], "and")}`;
}

/** Whether only the script's code can say what a test asks. */
function isWordless(test: Note, context: Context, depth = 0): boolean {
  if (test.op === Op.Value) return conditionWords(siteOf(test, context).node) === undefined;
  if (test.op === Op.Compare) {
    const { subject, nodes } = comparisonOf(test, context);
    const isOwn = subject.op === Op.Value || subject.op === Op.Arithmetic;
    return isOwn && quantityName(subject, nodes?.subject, context) === undefined;
  }
  const isJoined = [Op.All, Op.Any, Op.Not].includes(test.op) && depth < DEEPEST_FORMULA;
  return isJoined && test.children.every((each) => isWordless(each, context, depth + 1));
}

/** Whether a list that a script filtered is better told by the author's name for it than by its tests. */
export const isCountByName = ({ subject, nodes }: NotedComparison, context: Context): boolean =>
  subject.op === Op.Filtered &&
  tellingName(nodes?.subject) !== undefined &&
  subject.children.every((test) => isWordless(test, context));

/** What a number is a number of, unless only a formula can say. `node` is where it is used. */
export function quantityName(note: Note, node: AnyNode | undefined, context: Context, depth = 0): string | undefined {
  switch (note.op) {
    case Op.Attempt:
      return attemptName(note, context);
    case Op.Picked:
      return pickedName(note, context) ?? tellingName(node) ?? "such attempts";
    case Op.Arithmetic:
      return tellingName(node) ?? combinedName(note, context, depth);
    case Op.Call:
      // An author's "science GPA" is known to students by that name.
      return (isCallOf(note, "gpa") && tellingName(node)?.match(/.+ GPA$/)?.[0]) || callName(note, context);
    default:
      return isConstant(note, context) ? valueText(note) : authorName(node ?? siteOf(note, context).node);
  }
}

/** Two decimals, or as many as it takes for the number to stay on its side of the bound. */
function rounded(value: number, bound: number): number {
  const sideOf = (one: number, other: number): number => Math.sign(one - other);
  for (const digits of [2, 3, 4, 6, 9]) {
    const [own, other] = [Number(value.toFixed(digits)), Number(bound.toFixed(digits))];
    const sides = [sideOf(own, bound), sideOf(own, other), sideOf(value, other)];
    if (Number.isNaN(bound) || sides.every((side) => side === sideOf(value, bound))) return own;
  }
  return value;
}

export function factOf(subject: Note, bound: number, context: Context): string {
  const omission = subject.op === Op.Call && callOmission(subject, context);
  return numberFact(subject, bound, context) + (omission ? `, ${omission}` : "");
}

function numberFact(subject: Note, bound: number, context: Context): string {
  const { op, a, value } = subject;
  if (op === Op.Value) return typeof a === "number" ? `${rounded(a, bound)}` : valueText(subject);
  if (op === Op.Attempt) return attemptFieldFact(subject, context);
  if (op === Op.Picked) return pickedFact(subject, context);
  const own = callFact(subject, context);
  if (own !== undefined || Number.isNaN(value)) return own ?? missingFact(subject, context);
  const shown = rounded(value, bound);
  const assumed = subject.settled < value ? `, counting ${rounded(value - subject.settled, 0)} in progress` : "";
  return unitOf(subject, undefined) === "points" ? pointsText(shown) : `${shown}${assumed}`;
}

/** Names the first grade or score for want of which a number could not be worked out. */
function missingFact(subject: Note, context: Context): string {
  let cause: Note | undefined = subject;
  for (let depth = 0; cause?.op === Op.Arithmetic && depth < MOST_OPERANDS; depth++)
    cause = cause.children.find(({ value }) => Number.isNaN(value));
  const name = cause !== subject && cause?.op === Op.Call && callName(cause, context);
  return name ? `not known, with no ${name}` : "not known";
}

export function boundText({ subject, bound, nodes }: NotedComparison, context: Context): string {
  if (isCallOf(bound, "points")) return callName(bound, context) as string;
  if (bound.op === Op.Value && typeof bound.a !== "number") return valueText(bound);
  if (bound.op === Op.Value) {
    const number = isConstant(bound, context) ? numberOf(bound) : rounded(numberOf(bound), numberOf(subject));
    return unitOf(subject, nodes?.subject) === "points" ? pointsText(number) : `${number}`;
  }
  const [name, fact] = [quantityName(bound, nodes?.bound, context), factOf(bound, numberOf(subject), context)];
  return name ? `${name} (${fact})` : fact;
}

/** "At least 2 of CS 1 or CS 2", but "At least 2 studio courses" and "At least 1 studio course". */
function amountText(name: string, { operator }: NotedComparison, limit: string): string {
  const things = name.replace(/^of (?=[^,]*courses)(?!.* or (?!better$))/, "");
  const isNone = (limit === "0" && (operator === "<=" || operator === "===")) || (limit === "1" && operator === "<");
  if (isNone && !things.startsWith("of ")) return `No ${things}`;
  const isSingular = limit === "1" && !things.startsWith("of ");
  const noun = isSingular ? things.replace(/\b(credit|course|attempt|term)s/, "$1") : things;
  return `${capitalize(operatorText("amount", operator, limit))} ${noun}`;
}

function requiredBy(name: string, comparison: NotedComparison, context: Context): string {
  const { subject, operator, bound, nodes } = comparison;
  const limit = boundText(comparison, context);
  if (bound.op === Op.Value && bound.a === undefined && !bound.value && operator.endsWith("=="))
    return `${capitalize(name)} is ${operator === "===" ? "not " : ""}on record`;
  if (unitOf(subject, nodes?.subject) === "count") return amountText(name, comparison, limit);
  if (comparison.isNegated && Number.isNaN(numberOf(subject)) && !operator.endsWith("=="))
    return `No ${name} ${operatorText("level", opposite(operator), limit)}`;
  const isText = subject.op === Op.Attempt && !["grade", "points"].includes(subject.b as string);
  const isVariable =
    nodes?.subject.type === "Identifier" &&
    tellingName(nodes.subject) &&
    isOwnNumber(subject) &&
    !operator.endsWith("==");
  // "The average of A and B of 3 or higher" would be hard to take apart.
  const isPhrase = subject.op === Op.Arithmetic && name.startsWith("the ") && name.includes(" of ");
  return isText || isPhrase || (subject.op === Op.Value && !isVariable)
    ? `${capitalize(name)} is ${operatorText("relation", operator, limit)}`
    : `${capitalize(name)} ${operatorText("level", operator, limit)}`;
}

/** With `hidesCode`, a number that has no words is called `RESULT`. */
export function comparisonStatement(comparison: NotedComparison, context: Context, hidesCode = false): Statement {
  const { subject, operator, bound, nodes } = comparison;
  const fact = factOf(subject, numberOf(bound), context);
  const name = quantityName(subject, nodes?.subject, context);
  if (name !== undefined) return { required: requiredBy(name, comparison, context), fact };

  const site = siteOf(subject, context);
  const needed = operatorText("relation", operator, boundText(comparison, context));
  const title = (nodes && enclosingName(nodes.whole)) ?? (hidesCode ? RESULT : undefined);
  if (title === undefined) return { required: `${codeAt(site)} is ${needed}`, fact };
  const isMissing = subject.op === Op.Value ? subject.a === undefined : Number.isNaN(subject.value);
  return {
    required: capitalize(title),
    fact: isMissing && comparison.isNegated ? fact : `${fact} (must be ${needed})`,
  };
}
