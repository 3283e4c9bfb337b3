// A comparison in words: what was required, and what the record shows.
import { type AttemptField, Op } from "../../prelude/protocol.ts";
import { capitalize, gradeText, listOf, pointsText } from "../base/words.ts";
import type { Site } from "../prepass/instrument.ts";
import { resolved } from "../prepass/tree.ts";
import type { Note } from "../sandbox/notes.ts";
import { historyOf } from "../sandbox/record.ts";
import type { Attempt } from "../transcript/student.ts";
import { courseName } from "../university/university.ts";
import { attemptFact, courseFact, scoreFact } from "./facts.ts";
import { type Context, codeText, minimumText, type Statement, whichText } from "./phrases.ts";

export type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=";

const OPERATORS: Record<Operator, { opposite: Operator; mirror: Operator; level: string; amount: string }> = {
  ">=": { opposite: "<", mirror: "<=", level: "of % or higher", amount: "at least %" },
  ">": { opposite: "<=", mirror: "<", level: "above %", amount: "more than %" },
  "<=": { opposite: ">", mirror: ">=", level: "of % or lower", amount: "at most %" },
  "<": { opposite: ">=", mirror: ">", level: "below %", amount: "fewer than %" },
  "===": { opposite: "!==", mirror: "===", level: "of %", amount: "exactly %" },
  "!==": { opposite: "===", mirror: "!==", level: "other than %", amount: "other than %" },
};

export const opposite = (operator: Operator): Operator => OPERATORS[operator].opposite;

export const amountText = (operator: Operator, bound: string | number): string =>
  capitalize(OPERATORS[operator].amount.replace("%", () => `${bound}`));

const among = (which: unknown, { university }: Context): string =>
  which === undefined ? "" : ` in ${whichText(which, university)}`;

const ATTEMPT_FIELDS: Record<AttemptField[1], string> = {
  grade: "grade in",
  points: "grade in",
  credits: "credits in",
  termsAgo: "terms since",
};

const attemptField = ({ op, b }: Note): AttemptField[1] | false => op === Op.Attempt && (b as AttemptField)[1];

const isInPoints = (note: Note): boolean =>
  note.op === Op.Gpa || note.op === Op.Grade || attemptField(note) === "points";

const DEEPEST_FORMULA = 6;

/** What a number is a number of. */
export function quantityName(note: Note, context: Context, depth = 0): string {
  const { op, a, b, children } = note;
  const site = context.sites[note.site] as Site;
  const course = (): string => courseName(context.university.course(a as string));
  switch (op) {
    case Op.Grade:
      return `grade in ${course()}`;
    case Op.Attempts:
      return `attempts at ${course()}`;
    case Op.Attempt:
      return `${ATTEMPT_FIELDS[(b as AttemptField)[1]]} ${course()}`;
    case Op.Gpa:
      return `GPA${among(a, context)}`;
    case Op.Credits:
      return `credits${among(a, context)}${minimumText(b)}`;
    case Op.Courses:
      return `${a === undefined ? "courses passed" : `of ${whichText(a, context.university)}`}${minimumText(b)}`;
    case Op.Score:
      return `${a} score${minimumText(b)}`;
    case Op.Points:
      return gradeText(a);
    case Op.Arithmetic: {
      if (depth > DEEPEST_FORMULA) return "…";
      const operands = children.slice(0, 10).map((child) => quantityName(child, context, depth + 1));
      if (/^\W$/.test(`${a}`)) return depth > 0 ? `(${operands.join(` ${a} `)})` : operands.join(` ${a} `);
      return `${a === "max" ? "the higher" : a === "min" ? "the lower" : a} of ${listOf(operands, "and")}`;
    }
    default:
      return op === Op.Value && isConstant(note, context) ? valueText(a) : codeText(site);
  }
}

export function isConstant({ op, site }: Note, { sites }: Context): boolean {
  const node = resolved((sites[site] as Site).node);
  const isNamed = node.type === "Identifier" && node.name === "undefined";
  return (
    op === Op.Points ||
    (op === Op.Value && ((node.type === "UnaryExpression" ? node.argument : node).type === "Literal" || isNamed))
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
  if (op === Op.Grade) return courseFact(context, university.course(a as string));
  if (op === Op.Attempts)
    return (
      historyOf(record, university.course(a as string), university)
        .map(attemptFact)
        .join(", ") || "none"
    );
  if (op === Op.Attempt) {
    const [index, name] = subject.b as AttemptField;
    const fact = attemptFact(historyOf(record, university.course(a as string), university)[index] as Attempt);
    return name === "grade" || name === "points" ? fact : `${Number.isNaN(value) ? "not known" : value} (${fact})`;
  }
  if (op === Op.Score) return scoreFact(context, a as string, value, subject.b !== undefined);
  if (Number.isNaN(value)) return op === Op.Gpa ? "no graded courses" : "not known";
  const shown = rounded(value, bound);
  const assumed = subject.settled < value ? `, counting ${rounded(value - subject.settled, 0)} in progress` : "";
  return op === Op.Gpa ? pointsText(shown) : `${shown}${assumed}`;
}

export interface Comparison {
  subject: Note;
  operator: Operator;
  bound: Note;
  /** Whether it is the opposite of what the script asks. The two differ where the subject is missing. */
  isNegated?: boolean;
}

/** The comparison with what is measured on the left. */
export function comparisonOf({ a, children }: Note, context: Context): Comparison {
  const [left, right] = children as [Note, Note];
  const isBound = (note: Note): boolean => note.op === Op.Value || note.op === Op.Points;
  const swapped = isBound(right) && isBound(left) ? isConstant(left, context) : isBound(left);
  const operator = a as Operator;
  return swapped
    ? { subject: right, operator: OPERATORS[operator].mirror, bound: left }
    : { subject: left, operator, bound: right };
}

function boundText({ subject, bound }: Comparison, context: Context): string {
  if (bound.op === Op.Points) return quantityName(bound, context);
  if (bound.op !== Op.Value) return `${quantityName(bound, context)} (${factOf(bound, NaN, context)})`;
  const inPoints = isInPoints(subject) && typeof bound.a === "number";
  return inPoints ? pointsText(numberOf(bound)) : valueText(bound.a);
}

function requiredBy(comparison: Comparison, context: Context): string {
  const { subject, operator, bound } = comparison;
  const [name, limit] = [quantityName(subject, context), boundText(comparison, context)];
  const fill = (template: string): string => template.replace("%", () => limit);
  if (bound.op === Op.Value && bound.a === undefined && operator.endsWith("==")) {
    return `${capitalize(name)} is ${operator === "===" ? "not " : ""}given`;
  }
  const field = attemptField(subject);
  if ([Op.Credits, Op.Courses, Op.Attempts].includes(subject.op) || field === "credits" || field === "termsAgo") {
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

export function comparisonStatement(comparison: Comparison, context: Context): Statement {
  return {
    required: requiredBy(comparison, context),
    fact: factOf(comparison.subject, numberOf(comparison.bound), context),
  };
}
