// Attempts that a script looked at or picked out, in words.
import { type AttemptField, Op } from "../../../prelude/protocol.ts";
import { gradeText, listOf, plural, pointsText } from "../../base/words.ts";
import type { Attempt } from "../../records/transcript/student.ts";
import { courseName } from "../../records/university/university.ts";
import type { Statement } from "../functions/entry.ts";
import { attemptFields } from "../record/attempts.ts";
import { attemptFact } from "../record/wording.ts";
import { isCallOf, type Note } from "../sandbox/notes.ts";
import { type Context, callName } from "./calls.ts";
import { comparisonOf, valueText } from "./operands.ts";
import { type Operator, operatorText, opposite } from "./operators.ts";

interface FieldWords {
  /** Before a course's name. */
  name: string;
  unit?: "points" | "count";
  /** What follows "attempts", where the field is compared with a constant. */
  picks(operator: Operator, bound: string): string;
}

const matching =
  (same: string, other: string): FieldWords["picks"] =>
  (operator, bound) =>
    `${operator === "===" ? same : other} ${bound}`;

const withGrade: FieldWords["picks"] = (operator, bound) => `with a grade ${operatorText("level", operator, bound)}`;

const FIELDS: Record<AttemptField, FieldWords> = {
  course: { name: "code of", picks: matching("at", "at a course other than") },
  title: { name: "title of", picks: matching("titled", "not titled") },
  grade: { name: "grade in", picks: withGrade },
  points: { name: "grade in", unit: "points", picks: withGrade },
  credits: { name: "credits in", unit: "count", picks: (...test) => `of ${operatorText("amount", ...test)} credits` },
  term: { name: "term of", picks: matching("in", "outside") },
  termsAgo: {
    name: "terms since",
    unit: "count",
    picks: (...test) => `from ${operatorText("amount", ...test)} terms ago`,
  },
  level: { name: "level of", picks: matching("at the level", "at a level other than") },
  inGpa: {
    name: "GPA status of",
    picks: (operator, bound) => inGpaText((operator === "===") === (bound === "true")),
  },
};

const inGpaText = (isIn: boolean): string => (isIn ? "in the GPA" : "outside the GPA");

const fieldOf = ({ b }: Note): FieldWords => FIELDS[b as AttemptField];
const attemptAt = (index: unknown, { record }: Context): Attempt => record.student.attempts[index as number] as Attempt;

export const attemptUnit = (note: Note): FieldWords["unit"] => fieldOf(note).unit;

export const attemptName = (note: Note, context: Context): string =>
  `${fieldOf(note).name} ${courseName(attemptAt(note.a, context).course)}`;

export function attemptFieldFact({ a, b }: Note, context: Context): string {
  const attempt = attemptAt(a, context);
  if (b === "grade" || b === "points") return attemptFact(attempt);
  const value = attemptFields(attempt, context.record, context.university)[b as AttemptField];
  return `${b === "inGpa" ? inGpaText(!!value) : (value ?? "not known")} (${attemptFact(attempt)})`;
}

export const isInGpa = ({ op, b }: Note): boolean => op === Op.Attempt && b === "inGpa";

export function inGpaStatement({ a, value }: Note, negated: boolean, context: Context): Statement {
  const attempt = attemptAt(a, context);
  return {
    required: `An attempt at ${courseName(attempt.course)} that ${negated ? "does not count" : "counts"} in the GPA`,
    fact: `${attemptFact(attempt)} ${value ? "counts" : "does not count"}`,
  };
}

/** What a test on an attempt picks, if it only compares the attempt's fields with fixed values. */
function testWords(test: Note, negated: boolean, context: Context): string | undefined {
  const { op, children } = test;
  if (op === Op.Not) return testWords(children[0] as Note, !negated, context);
  if (isInGpa(test)) return inGpaText(!negated);
  if (op === Op.All || op === Op.Any) {
    const parts = children.map((child) => testWords(child, negated, context));
    if (parts.length === 0 || parts.includes(undefined)) return undefined;
    const joined = listOf(parts as string[], (op === Op.All) !== negated ? "and" : "or");
    return joined.replace(/(?<=with a grade of [^ ,]+(?:,| or) )with a grade of /g, "");
  }
  if (op !== Op.Compare) return undefined;
  const { subject, operator, bound } = comparisonOf(test, context);
  const isFixed = isCallOf(bound, "points") || (bound.op === Op.Value && bound.a !== undefined);
  if (subject.op !== Op.Attempt || !isFixed) return undefined;
  const inPoints = subject.b === "points" && bound.op === Op.Value && typeof bound.a === "number";
  const text = isCallOf(bound, "points") ? gradeText(bound.a) : valueText(bound);
  return fieldOf(subject).picks(
    negated ? opposite(operator) : operator,
    inPoints ? pointsText(bound.a as number) : text,
  );
}

/** "attempts in CS courses with a grade of W", or nothing where the test has no words. */
export function pickedName({ children: [list, test] }: Note, context: Context): string | undefined {
  const from = list?.op === Op.Picked ? pickedName(list, context) : list && callName(list, context);
  const words = test && testWords(test, false, context);
  return from && words && `${from} ${words}`;
}

const MOST_LISTED = 8;

/** "2 (CS 1, W in Fall 2025; CS 2, W in Spring 2026)" */
export function pickedFact({ a }: Note, context: Context): string {
  const attempts = (a as number[]).map((index) => attemptAt(index, context));
  const listed = attempts.slice(0, MOST_LISTED).map((each) => `${each.course.code}, ${attemptFact(each)}`);
  if (attempts.length > MOST_LISTED) listed.push(`and ${plural(attempts.length - MOST_LISTED, "other")}`);
  return attempts.length > 0 ? `${attempts.length} (${listed.join("; ")})` : "none";
}
