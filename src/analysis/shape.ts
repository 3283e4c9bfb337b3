// The analysis stage says what a rule asks for, to draw it, to lint it and to search for ways in. It gets that from a
// traced run, in which skipped conditions are worked out too. A shape never decides for a student.
import { Op, type Provisos } from "../../prelude/protocol.ts";
import { isNew } from "../base/collections.ts";
import { comparisonOf, comparisonStatement, isConstant, numberOf, type Operator } from "../decision/comparison.ts";
import { CONDITIONS } from "../decision/conditions.ts";
import { evidenceOf } from "../decision/evidence.ts";
import { COUNTS, isCondition, isSpelledOut } from "../decision/explain.ts";
import { type Context, codeText, provisosOf } from "../decision/phrases.ts";
import type { Site } from "../prepass/instrument.ts";
import { constantNote, type Note } from "../sandbox/notes.ts";
import type { Course } from "../university/university.ts";

export type Test = "passed" | "concurrent" | "enrolled" | "taken";

interface Located {
  site: Site;
  /** For the student who was traced. */
  holds: boolean;
}

interface Worded {
  text: string;
  oppositeText?: string;
  /** The author's words for the unmet requirement that it is part of. */
  label?: string;
}

export type Leaf = Located &
  Worded &
  (
    | ({ kind: "course"; test: Test; course: Course } & Provisos)
    /** A number of the prelude's against a constant. */
    | { kind: "measure"; quantity: Note; operator: Operator; bound: number }
    | { kind: "fact"; op: Op.InProgram | Op.Standing | Op.Approved; name: unknown; as?: unknown }
    | { kind: "unknown" }
  );

/** From `least` to `most` of the parts hold. */
export interface Count extends Located {
  kind: "count";
  least: number;
  most: number;
  parts: Shape[];
  /** The parts that are given as codes or options, of which one course fills only one. */
  places?: Shape[];
  /** How many parts the prelude counted, which may be fewer than hold. */
  found?: number;
}

export type Shape = Leaf | Count | (Located & { kind: "not"; part: Shape }) | (Located & { kind: "fixed" });

const TESTS: Partial<Record<Op, Test>> = {
  [Op.Passed]: "passed",
  [Op.Concurrent]: "concurrent",
  [Op.Enrolled]: "enrolled",
  [Op.Taken]: "taken",
};
const QUANTITIES = [Op.Grade, Op.Attempts, Op.Courses, Op.Credits, Op.Gpa, Op.Score];
const MOST_PARTS = 3000;
const DEEPEST = 100;

class Shaper {
  private readonly context: Context;
  private left = MOST_PARTS;

  constructor(context: Context) {
    this.context = context;
  }

  private located(note: Note): Located {
    return { site: this.context.sites[note.site] as Site, holds: !!note.value };
  }

  private unknown(note: Note): Shape {
    const located = this.located(note);
    return { kind: "unknown", text: codeText(located.site), ...located };
  }

  shape(note: Note, depth = 0): Shape {
    if (--this.left < 0 || depth > DEEPEST) return this.unknown(note);
    const { op, a, b, children } = note;
    const located = this.located(note);
    // Nothing is known of how the evidence bears on the value, so a negation changes nothing.
    const evidence = evidenceOf(op === Op.Not ? (children[0] as Note) : note, this.context);
    if (evidence.length > 0) {
      const parts = [this.unknown(note), ...evidence.map((child) => this.shape(child, depth + 1))];
      return { kind: "count", least: 1, most: Infinity, parts, ...located };
    }
    const text = CONDITIONS[op]?.(note, false, this.context).required ?? "";
    const oppositeText = CONDITIONS[op]?.(note, true, this.context).required;
    const test = TESTS[op];
    if (test) {
      return {
        kind: "course",
        test,
        course: this.context.university.course(a as string),
        ...(test === "passed" || test === "concurrent" ? provisosOf(b) : {}),
        text,
        oppositeText,
        ...located,
      };
    }
    const operator = COUNTS[op];
    if (operator) return this.counted(note, operator, a as number, children, depth, b as number);
    switch (op) {
      case Op.InProgram:
      case Op.Standing:
      case Op.Approved:
        return { kind: "fact", op, name: a, as: op === Op.InProgram ? b : undefined, text, oppositeText, ...located };
      case Op.All:
        // `all(courses(…))` holds whatever was passed.
        return children.some((child) => !isCondition(child) && child.op === Op.Courses)
          ? this.unknown(note)
          : this.counted(note, ">=", "all", children, depth);
      case Op.Any:
        return this.counted(note, ">=", 1, children, depth);
      case Op.Not:
        return { kind: "not", part: this.shape(children[0] as Note, depth + 1), ...located };
      case Op.Because: {
        const inner = this.shape(children[0] as Note, depth + 1);
        if (!note.value) for (const leaf of leavesIn(inner)) leaf.label ??= a as string;
        return inner;
      }
      // An empty list of attempts, in which a script looked for one.
      case Op.Attempts:
        return this.measure(note, note, ">=", constantNote(note.site, 1));
      case Op.Compare:
        return this.compared(note, depth);
      case Op.Value:
        return isConstant(note, this.context) ? { kind: "fixed", ...located } : this.unknown(note);
      default:
        return this.unknown(note);
    }
  }

  private measure(note: Note, quantity: Note, operator: Operator, bound: Note): Shape {
    const text = comparisonStatement({ subject: quantity, operator, bound }, this.context).required;
    const isKnown = QUANTITIES.includes(quantity.op) && (bound.op === Op.Points || typeof bound.a === "number");
    return isKnown
      ? { kind: "measure", quantity, operator, bound: numberOf(bound), text, ...this.located(note) }
      : { kind: "unknown", text, ...this.located(note) };
  }

  private compared(note: Note, depth: number): Shape {
    const { subject, operator, bound } = comparisonOf(note, this.context);
    if (isCondition(subject)) {
      if (typeof bound.a !== "boolean" || bound.op !== Op.Value) return this.unknown(note);
      const part = this.shape(subject, depth + 1);
      return bound.a === (operator === "===") ? part : { kind: "not", part, ...this.located(note) };
    }
    if (isSpelledOut(subject) && typeof bound.a === "number" && bound.op === Op.Value)
      return this.counted(note, operator, bound.a, [subject], depth, subject.value);
    return this.measure(note, subject, operator, bound);
  }

  private counted(
    note: Note,
    operator: Operator,
    amount: number | "all",
    items: Note[],
    depth: number,
    found?: number,
  ): Shape {
    const [only] = items;
    const isPattern = (item: Note): boolean => item.op === Op.Courses && !isSpelledOut(item);
    if (only && amount !== "all" && items.some(isPattern)) {
      const bound = constantNote(note.site, amount);
      if (items.length === 1) return this.measure(note, only, operator, bound);
      if (amount !== 1 || operator !== ">=") return this.unknown(note);
    }
    const seen = new Set<string>();
    const places: Shape[] = [];
    const parts = items
      .flatMap((item) =>
        isSpelledOut(item) ? item.children.map((child) => [child, item] as const) : [[item, note] as const],
      )
      .flatMap(([item, holder]) => {
        const part = isPattern(item) ? this.counted(item, ">=", 1, [item], depth + 1) : this.shape(item, depth + 1);
        // A code or an option shares its caller's site.
        if (item.site !== holder.site) return part;
        if (part.kind === "course" && !isNew(seen, part.course.identity)) return [];
        places.push(part);
        return part;
      });
    const n = amount === "all" ? parts.length : amount;
    const range = {
      ">=": [n, Infinity],
      ">": [Math.floor(n) + 1, Infinity],
      "<=": [0, n],
      "<": [0, Math.ceil(n) - 1],
      "===": [n, n],
      "!==": [n, n],
    }[operator];
    const count: Shape = {
      kind: "count",
      least: range[0] as number,
      most: range[1] as number,
      parts,
      places,
      found,
      ...this.located(note),
    };
    return operator === "!==" ? { kind: "not", part: count, ...this.located(note) } : count;
  }
}

export const shapeOf = (note: Note, context: Context): Shape => new Shaper(context).shape(note);

export function partsIn(shape: Shape): Shape[] {
  return [
    shape,
    ...(shape.kind === "count" ? shape.parts.flatMap(partsIn) : shape.kind === "not" ? partsIn(shape.part) : []),
  ];
}

export const leavesIn = (shape: Shape): Leaf[] => partsIn(shape).filter((part) => "text" in part);

/** A shape's value, given its leaves'. It is `undefined` where it turns on leaves that have none. */
export function truthOf(shape: Shape, leafValue: (leaf: Leaf) => boolean | undefined): boolean | undefined {
  if (shape.kind === "fixed") return shape.holds;
  if (shape.kind === "not") {
    const value = truthOf(shape.part, leafValue);
    return value === undefined ? undefined : !value;
  }
  if (shape.kind !== "count") return leafValue(shape);
  const values = shape.parts.map((part) => truthOf(part, leafValue));
  const [fewest, most] = [values.filter(Boolean).length, values.filter((value) => value !== false).length];
  if (most < shape.least || fewest > shape.most || shape.least > shape.most) return false;
  return fewest >= shape.least && most <= shape.most ? true : undefined;
}
