// The condition of a traced run, in which skipped parts are worked out too. It is for drawing a rule, linting it and
// searching for ways in.

import type { AnyNode } from "acorn";
import { Op } from "../../../prelude/protocol.ts";
import { isNew } from "../../base/collections.ts";
import { capitalize } from "../../base/words.ts";
import { inGpaStatement, isInGpa } from "../../engine/decision/attempt-words.ts";
import { codeAt, conditionWords, enclosingName, isSize } from "../../engine/decision/author-names.ts";
import { type Context, callStatement, siteOf } from "../../engine/decision/calls.ts";
import {
  boundText,
  comparisonStatement,
  factOf,
  isCountByName,
  quantityName,
} from "../../engine/decision/comparison.ts";
import { evidenceOf, searchBehind } from "../../engine/decision/evidence.ts";
import { COUNTS, isCondition, isSpelledOut } from "../../engine/decision/explain.ts";
import {
  comparisonOf,
  isConstant,
  isOwnNumber,
  type NotedComparison,
  numberOf,
} from "../../engine/decision/operands.ts";
import type { Operator } from "../../engine/decision/operators.ts";
import { opposite } from "../../engine/decision/operators.ts";
import { methodName } from "../../engine/prepass/tree.ts";
import { constantNote, isCallOf, meaningOfCall, type Note } from "../../engine/sandbox/notes.ts";
import {
  type Comparison,
  type Condition,
  type Count,
  type Leaf,
  leavesIn,
  type Observed,
  type Slot,
  signed,
  slot,
  truthOf,
} from "../condition.ts";
import { type Feed, feedsOf } from "./feeds.ts";
import { picksPastAttempts } from "./inputs.ts";

/** A GPA, or a number that a script works out for itself, and what is asked of it, in words. */
interface Target {
  name?: string;
  operator: Operator;
  bound: string;
  /** Missing where it cannot be worked out. */
  fact?: string;
}

interface LeafNotes extends Observed {
  text: string;
  oppositeText?: string;
  /** The author's words for the unmet requirement that it is part of. */
  label?: string;
  /** For a comparison: the student's number, or NaN. */
  value?: number;
  /** Whether `text` is the script's code, for want of words. */
  isCode?: boolean;
  /** Whether it only went into a value of the script's own, in a way that is not known. */
  isEvidence?: boolean;
  target?: Target;
  feeds?: Feed[];
  /** Whether it compares a count of past attempts that is already too high to come out otherwise. */
  isFinal?: boolean;
}

export type TracedCondition = Condition<LeafNotes>;
export type TracedLeaf = Leaf & LeafNotes;
export type TracedSlot = Slot<LeafNotes>;
export type TracedCount = Count<LeafNotes>;

const MOST_PARTS = 3000;
const DEEPEST = 100;

/** How many parts may hold. */
function rangeOf(operator: Operator, n: number): [least: number, most: number] {
  const least = { ">=": Math.ceil(n), ">": Math.floor(n) + 1, "<=": 0, "<": 0, "===": n, "!==": n }[operator];
  const most = { ">=": Infinity, ">": Infinity, "<=": Math.floor(n), "<": Math.ceil(n) - 1, "===": n, "!==": n }[
    operator
  ];
  return [least, most];
}

const isPattern = (item: Note): boolean => isCallOf(item, "courses") && !isSpelledOut(item);

const isSearch = (node: AnyNode): boolean => node.type === "CallExpression" && methodName(node) === "some";

class TraceReader {
  private readonly context: Context;
  private left = MOST_PARTS;

  constructor(context: Context) {
    this.context = context;
  }

  private observed(note: Note): Observed {
    return { site: siteOf(note, this.context), holds: !!note.value };
  }

  private unknown(note: Note): TracedCondition {
    const site = siteOf(note, this.context);
    const [text, contrary] = [false, true].map((negated) =>
      isInGpa(note) ? inGpaStatement(note, negated, this.context).required : conditionWords(site.node, negated),
    );
    const oppositeText = contrary && capitalize(contrary);
    return { kind: "unknown", text: text ?? codeAt(site), oppositeText, isCode: !text, ...this.observed(note) };
  }

  read(note: Note, depth = 0): TracedCondition {
    if (--this.left < 0 || depth > DEEPEST) return this.unknown(note);
    const { op, a, b, children } = note;
    const observed = this.observed(note);
    const search = searchBehind(op === Op.Not ? (children[0] as Note) : note, this.context);
    if (search && op !== Op.Not) return this.read(search, depth + 1);
    // Nothing is known of how the evidence bears on the value, so a negation changes nothing.
    const evidence = evidenceOf(op === Op.Not ? (children[0] as Note) : note, this.context);
    if (evidence.length > 0 && !search) {
      const parts = evidence.map((child) => this.read(child, depth + 1));
      for (const leaf of parts.flatMap(leavesIn)) leaf.isEvidence = true;
      const target = op === Op.Compare ? this.targetOf(comparisonOf(note, this.context)) : undefined;
      return {
        kind: "count",
        n: 1,
        parts: [{ ...this.unknown(note), ...(target && { target }) }, ...parts],
        ...observed,
      };
    }
    const operator = COUNTS[op];
    if (operator) return this.counted(note, operator, a as number, children, depth, b as number);
    switch (op) {
      case Op.Call:
        return this.called(note);
      case Op.All:
        // `all(courses(…))` holds whatever was passed.
        return children.some((child) => isCallOf(child, "courses"))
          ? this.unknown(note)
          : this.counted(note, ">=", "all", children, depth);
      case Op.Any:
        // A list that a script searches may be empty only for this student.
        return children.length === 0 && isSearch(observed.site.node)
          ? this.unknown(note)
          : this.counted(note, ">=", 1, children, depth);
      case Op.Not:
        return { kind: "not", part: this.read(children[0] as Note, depth + 1), ...observed };
      case Op.Because: {
        const inner = this.read(children[0] as Note, depth + 1);
        if (!note.value) for (const leaf of leavesIn(inner)) leaf.label ??= a as string;
        const [own, other] = leavesIn(inner).filter(({ isEvidence }) => !isEvidence);
        if (own?.target && !other && children[0]?.op === Op.Compare) own.target.name ??= a as string;
        return inner;
      }
      case Op.Picked:
        return this.found(note);
      case Op.Compare:
        return this.compared(note, depth);
      default:
        return op === Op.Value && isConstant(note, this.context)
          ? { kind: "count", n: observed.holds ? 0 : 1, parts: [], ...observed }
          : this.unknown(note);
    }
  }

  /** A list of attempts in which a script looked for one. */
  private found(note: Note): TracedCondition {
    return this.measured(note, { subject: note, operator: ">=", bound: constantNote(note.site, 1) });
  }

  private called(note: Note): TracedCondition {
    if (isCallOf(note, "attempts")) return this.found(note);
    const meant = meaningOfCall(note, this.context.university);
    if (!meant || !("kind" in meant)) return this.unknown(note);
    const [text = "", oppositeText] = [false, true].map(
      (negated) => callStatement(note, negated, this.context)?.required,
    );
    return { ...meant, text, oppositeText, ...this.observed(note) };
  }

  private targetOf(noted: NotedComparison): Target | undefined {
    const { subject, operator, bound, nodes } = noted;
    const isComputed =
      subject.op === Op.Arithmetic || subject.op === Op.Filtered || isCallOf(subject, "gpa") || isOwnNumber(subject);
    if (!isComputed || !nodes || Number.isNaN(numberOf(bound))) return undefined;
    const name = quantityName(subject, nodes.subject, this.context);
    return {
      name:
        name && (isSize(nodes.subject) || subject.op === Op.Filtered)
          ? `the number of ${name}`
          : (name ?? enclosingName(nodes.whole)),
      operator,
      bound: boundText(noted, this.context),
      fact: Number.isNaN(numberOf(subject)) ? undefined : factOf(subject, numberOf(bound), this.context),
    };
  }

  /** What advice can use of a comparison that is of no known kind. */
  private cluesTo(noted: NotedComparison): Partial<LeafNotes> {
    const { subject, operator, bound, nodes } = noted;
    const [value, limit] = [numberOf(subject), numberOf(bound)];
    const isPast = value > limit || (value === limit && (operator === "<" || operator === ">="));
    const isOfAttempts = subject.op === Op.Picked || isCallOf(subject, "attempts");
    const least = operator === ">" ? Math.floor(limit) + 1 : operator === ">=" ? limit : NaN;
    const name = quantityName(subject, nodes?.subject, this.context) ?? (nodes && enclosingName(nodes.whole));
    return {
      isCode: name === undefined,
      target: this.targetOf(noted),
      feeds: feedsOf(subject, least, this.context),
      isFinal: isOfAttempts && isPast && picksPastAttempts(nodes?.whole ?? siteOf(subject, this.context).node),
    };
  }

  private measured(note: Note, noted: NotedComparison): TracedCondition {
    const { subject, operator, bound } = noted;
    const [text = "", oppositeText] = [operator, opposite(operator)].map(
      (each) => comparisonStatement({ ...noted, operator: each }, this.context).required,
    );
    const quantity = meaningOfCall(subject, this.context.university);
    if (!quantity || !("of" in quantity) || !(isCallOf(bound, "points") || typeof bound.a === "number"))
      return { kind: "unknown", text, oppositeText, ...this.cluesTo(noted), ...this.observed(note) };
    const own: Comparison = { kind: "comparison", quantity, operator, bound: numberOf(bound) };
    // A grade or a score that is missing is on neither side of a bound, but a count is never missing.
    const counted = ["attempts", "courses", "credits"].includes(quantity.of) && { oppositeText };
    return { ...own, text, ...counted, value: subject.value, target: this.targetOf(noted), ...this.observed(note) };
  }

  private compared(note: Note, depth: number): TracedCondition {
    const comparison = comparisonOf(note, this.context);
    const { subject, operator, bound } = comparison;
    if (isCondition(subject)) {
      if (typeof bound.a !== "boolean" || bound.op !== Op.Value) return this.unknown(note);
      const part = this.read(subject, depth + 1);
      return bound.a === (operator === "===") ? part : { kind: "not", part, ...this.observed(note) };
    }
    if (
      isSpelledOut(subject) &&
      typeof bound.a === "number" &&
      bound.op === Op.Value &&
      !isCountByName(comparison, this.context)
    )
      return this.counted(note, operator, bound.a, [subject], depth, subject.value);
    return this.measured(note, comparison);
  }

  /** With `hasSlots`, a course fills only one of the parts that are given as codes or options. */
  private partsOf(note: Note, items: Note[], depth: number, hasSlots: boolean): TracedCondition[] {
    const seen = new Set<string>();
    return items.flatMap((given) => {
      const [holder, own] = isSpelledOut(given) ? [given, given.children] : [note, [given]];
      return own.flatMap((item): TracedCondition[] => {
        const part = isPattern(item) ? this.counted(item, ">=", 1, [item], depth + 1) : this.read(item, depth + 1);
        // A code or an option shares its caller's site.
        if (item.site !== holder.site) return [part];
        if (part.kind === "course" && !isNew(seen, part.course.identity)) return [];
        const options = leavesIn(part).filter((leaf) => leaf.kind === "course");
        return [hasSlots && options.length > 0 ? { ...slot(options), ...this.observed(item) } : part];
      });
    });
  }

  private counted(
    note: Note,
    operator: Operator,
    amount: number | "all",
    items: Note[],
    depth: number,
    found?: number,
  ): TracedCondition {
    const [only] = items;
    if (only && amount !== "all" && items.some(isPattern)) {
      if (items.length === 1)
        return this.measured(note, { subject: only, operator, bound: constantNote(note.site, amount) });
      if (amount !== 1 || operator !== ">=") return this.unknown(note);
    }
    const parts = this.partsOf(note, items, depth, found !== undefined);
    const [least, most] = rangeOf(operator, amount === "all" ? parts.length : amount);
    const observed = this.observed(note);
    const reaching = (n: number): TracedCondition => ({ kind: "count", n, parts, found, site: observed.site });
    if (most === Infinity) return { ...reaching(least), ...observed };
    const withinMost: TracedCondition = { kind: "not", part: reaching(most + 1) };
    const within: TracedCondition = { kind: "count", n: 2, parts: [reaching(least), withinMost] };
    return { ...(operator === "!==" ? { kind: "not", part: within } : within), ...observed };
  }
}

export const tracedCondition = (note: Note, context: Context): TracedCondition => new TraceReader(context).read(note);

/** Whether its parts held for the student who was traced. */
export const isMet = (condition: TracedCondition): boolean => truthOf(condition, ({ holds }) => holds) === true;

/** Of a normalized condition that is no group. */
export function requirementText(condition: TracedCondition): string {
  const { leaf, wanted } = signed(condition);
  return wanted ? leaf.text : (leaf.oppositeText ?? `Not: ${leaf.text}`);
}
