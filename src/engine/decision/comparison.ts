// A comparison in words: what was required, and what the record shows.

import { type AttemptField, Op } from "../../../prelude/protocol.ts";
import { capitalize, listOf, pointsText } from "../../base/words.ts";
import type { Attempt } from "../../records/transcript/student.ts";
import { courseName } from "../../records/university/university.ts";
import type { Statement } from "../functions/entry.ts";
import { resolved } from "../prepass/tree.ts";
import { historyOf } from "../record/record.ts";
import { attemptFact } from "../record/wording.ts";
import type { Note } from "../sandbox/notes.ts";
import { isCallOf } from "../sandbox/notes.ts";
import { type Context, callFact, callName, siteOf } from "./calls.ts";
import { codeText } from "./code-text.ts";

export type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=";

const OPERATORS: Record<Operator, { opposite: Operator; mirror: Operator; level: string; amount: string }> = {
  ">=": { opposite: "<", mirror: "<=", level: "of % or higher", amount: "at least %" },
  ">": { opposite: "<=", mirror: "<", level: "above %", amount: "more than %" },
  "<=": { opposite: ">", mirror: ">=", level: "of % or lower", amount: "at most %" },
  "<": { opposite: ">=", mirror: ">", level: "below %", amount: "fewer than %" },
  "===": { opposite: "!==", mirror: "===", level: "of %", amount: "exactly %" },
  "!==": { opposite: "===", mirror: "!==", level: "other than %", amount: "other than %" },
};

export const isOperator = (text: string): text is Operator => Object.hasOwn(OPERATORS, text);

/** The operator that says the same with its operands swapped. */
export const mirror = (operator: Operator): Operator => OPERATORS[operator].mirror;

export const opposite = (operator: Operator): Operator => OPERATORS[operator].opposite;

export const amountText = (operator: Operator, bound: string | number): string =>
  capitalize(OPERATORS[operator].amount.replace("%", () => `${bound}`));

const ATTEMPT_FIELDS: Record<AttemptField[1], string> = {
  grade: "grade in",
  points: "grade in",
  credits: "credits in",
  termsAgo: "terms since",
};

const attemptField = ({ op, b }: Note): AttemptField[1] | false => op === Op.Attempt && (b as AttemptField)[1];

function unitOf(note: Note): "points" | "count" | undefined {
  const field = attemptField(note);
  if (!field) return note.called?.measures?.unit;
  return field === "points" ? "points" : field === "grade" ? undefined : "count";
}

const DEEPEST_FORMULA = 6;

/** What a number is a number of. */
export function quantityName(note: Note, context: Context, depth = 0): string {
  const { op, a, b, children } = note;
  switch (op) {
    case Op.Attempt:
      return `${ATTEMPT_FIELDS[(b as AttemptField)[1]]} ${courseName(context.university.course(a as string))}`;
    case Op.Arithmetic: {
      if (depth > DEEPEST_FORMULA) return "…";
      const operands = children.slice(0, 10).map((child) => quantityName(child, context, depth + 1));
      if (/^\W$/.test(`${a}`)) return depth > 0 ? `(${operands.join(` ${a} `)})` : operands.join(` ${a} `);
      return `${a === "max" ? "the higher" : a === "min" ? "the lower" : a} of ${listOf(operands, "and")}`;
    }
    default:
      if (op === Op.Value && isConstant(note, context)) return valueText(a);
      return callName(note, context) ?? codeText(siteOf(note, context));
  }
}

export function isConstant(note: Note, context: Context): boolean {
  const node = resolved(siteOf(note, context).node);
  const isNamed = node.type === "Identifier" && node.name === "undefined";
  return (
    isCallOf(note, "points") ||
    (note.op === Op.Value && ((node.type === "UnaryExpression" ? node.argument : node).type === "Literal" || isNamed))
  );
}

const valueText = (value: unknown): string => (value === undefined ? "not given" : `${value}`);

export const numberOf = (note: Note): number => (note.op === Op.Value ? Number(note.a ?? NaN) : note.value);

/** Two decimals, unless rounding would put the number on the bound or across it. */
function rounded(value: number, bound: number): number {
  const side = Math.sign(value - bound);
  const digits = [2, 3, 4, 6, 9].find((count) => Math.sign(Number(value.toFixed(count)) - bound) === side);
  return Number(value.toFixed(digits ?? 2));
}

function factOf(subject: Note, bound: number, context: Context): string {
  const { record, university } = context;
  const { op, a, value } = subject;
  if (op === Op.Value) return valueText(typeof a === "number" ? rounded(a, bound) : a);
  if (op === Op.Attempt) {
    const [index, name] = subject.b as AttemptField;
    const fact = attemptFact(historyOf(record, university.course(a as string), university)[index] as Attempt);
    return name === "grade" || name === "points" ? fact : `${Number.isNaN(value) ? "not known" : value} (${fact})`;
  }
  const own = callFact(subject, context);
  if (own !== undefined || Number.isNaN(value)) return own ?? "not known";
  const shown = rounded(value, bound);
  const assumed = subject.settled < value ? `, counting ${rounded(value - subject.settled, 0)} in progress` : "";
  return unitOf(subject) === "points" ? pointsText(shown) : `${shown}${assumed}`;
}

export interface NotedComparison {
  subject: Note;
  operator: Operator;
  bound: Note;
  /** Whether it is the opposite of what the script asks. The two differ where the subject is missing. */
  isNegated?: boolean;
}

/** The comparison with what is measured on the left. */
export function comparisonOf({ a, children }: Note, context: Context): NotedComparison {
  const [left, right] = children as [Note, Note];
  const isBound = (note: Note): boolean => note.op === Op.Value || isCallOf(note, "points");
  const swapped = isBound(right) && isBound(left) ? isConstant(left, context) : isBound(left);
  const operator = a as Operator;
  return swapped
    ? { subject: right, operator: mirror(operator), bound: left }
    : { subject: left, operator, bound: right };
}

function boundText({ subject, bound }: NotedComparison, context: Context): string {
  if (isCallOf(bound, "points")) return quantityName(bound, context);
  if (bound.op !== Op.Value) return `${quantityName(bound, context)} (${factOf(bound, NaN, context)})`;
  const inPoints = unitOf(subject) === "points" && typeof bound.a === "number";
  return inPoints ? pointsText(numberOf(bound)) : valueText(bound.a);
}

function requiredBy(comparison: NotedComparison, context: Context): string {
  const { subject, operator, bound } = comparison;
  const [name, limit] = [quantityName(subject, context), boundText(comparison, context)];
  const fill = (template: string): string => template.replace("%", () => limit);
  if (bound.op === Op.Value && bound.a === undefined && operator.endsWith("==")) {
    return `${capitalize(name)} is ${operator === "===" ? "not " : ""}given`;
  }
  if (unitOf(subject) === "count") {
    // "2 of CS 1 or CS 2", but "2 studio courses" and "1 studio course".
    const things = name.replace(/^of (?=[^,]*courses)(?!.* or (?!better$))/, "");
    const isSingular = limit === "1" && !things.startsWith("of ");
    return `${amountText(operator, limit)} ${isSingular ? things.replace(/\b(credit|course|attempt|term)s/, "$1") : things}`;
  }
  if (comparison.isNegated && subject.op !== Op.Value && Number.isNaN(subject.value))
    return `No ${name} ${fill(OPERATORS[opposite(operator)].level)}`;
  if (subject.op !== Op.Value) return `${capitalize(name)} ${fill(OPERATORS[operator].level)}`;
  const relation = { "===": "%", "!==": "not %", "<": "less than %" }[operator as string] ?? OPERATORS[operator].amount;
  return `${/^[a-z ]+$/.test(name) ? capitalize(name) : name} is ${fill(relation)}`;
}

export function comparisonStatement(comparison: NotedComparison, context: Context): Statement {
  return {
    required: requiredBy(comparison, context),
    fact: factOf(comparison.subject, numberOf(comparison.bound), context),
  };
}
