// Turns the notes of a traced run into the tree that a student reads.

import { BINARY, Op } from "../../../prelude/protocol.ts";
import { distinctBy } from "../../base/collections.ts";
import { capitalize } from "../../base/words.ts";
import { methodName } from "../prepass/tree.ts";
import { constantNote, isCallOf, type Note } from "../sandbox/notes.ts";
import { inGpaStatement, isInGpa } from "./attempt-words.ts";
import { codeAt, conditionWords } from "./author-names.ts";
import { type Context, callStatement, siteOf, statementText } from "./calls.ts";
import { comparisonStatement, factOf, isCountByName, quantityName, RESULT } from "./comparison.ts";
import { ALL_OF, type Explanation, ONE_OF, opened } from "./decision.ts";
import { evidenceOf, isTestOfAttempt, isUsuallyNegated, mayBeCount, searchBehind, summandsOf } from "./evidence.ts";
import { comparisonOf, isConstant, type NotedComparison, numberOf } from "./operands.ts";
import { type Operator, operatorText, opposite } from "./operators.ts";

export const MOST_REQUIREMENTS = 2000;
const DEEPEST = 200;
const MOST_UNFOLDED = 8;

export const NO_REQUIREMENTS = "No prerequisites";

export const COUNTS: Partial<Record<Op, Operator>> = { [Op.AtLeast]: ">=", [Op.AtMost]: "<=", [Op.Exactly]: "===" };
const CONDITION_OPS = [Op.All, Op.Any, Op.Not, Op.Compare, Op.Because];

export const isCondition = ({ op, called }: Note): boolean =>
  called?.gives === "boolean" || op in COUNTS || CONDITION_OPS.includes(op);

/** A list whose children are the candidates, passed or not, and so can stand in its place. */
export const isSpelledOut = ({ op, called, a }: Note): boolean =>
  op === Op.Filtered ||
  (called?.name === "courses" &&
    a !== undefined &&
    [a].flat(Infinity).every((which) => !/[*+#]|\.\./.test(`${which}`)));

const spelledOut = (notes: Note[]): Note[] =>
  notes.some(isSpelledOut) ? notes.flatMap((note) => (isSpelledOut(note) ? note.children : note)) : notes;

const ofThese = (operator: Operator, n: number, found: number): string =>
  `${capitalize(operatorText("amount", operator, n))} of these: ${found}`;

const UNNAMED = "A further condition";

const isSettled = ({ met, pending }: Explanation): boolean => met && !pending;

export class Explainer {
  private readonly context: Context;
  private readonly file: string | undefined;
  private left = MOST_REQUIREMENTS;
  private depth = 0;
  /** How many labels the part in hand is under. A label stands for whatever has no words of its own. */
  private labels = 0;
  /** Whether a part was left out for size. */
  isCutShort = false;

  constructor(context: Context, file: string | undefined) {
    this.context = context;
    this.file = file;
  }

  /** A negation is pushed down to the conditions, so that a tick always means "as the rule wants it". */
  explain(note: Note, negated = false): Explanation {
    const met = !!note.value !== negated;
    if (--this.left < 0 || this.depth >= DEEPEST) {
      this.isCutShort = true;
      return { text: "… and more", met };
    }
    this.depth++;
    const explanation = this.word(note, negated, met);
    this.depth--;
    return explanation;
  }

  private node(note: Note, text: string, met: boolean, pending: boolean, children?: Explanation[]): Explanation {
    const { source, start } = siteOf(note, this.context);
    const explanation: Explanation = { text, met };
    if (met && pending) explanation.pending = true;
    explanation.line = source.line(start);
    if (source.file !== this.file) explanation.file = source.file;
    if (children?.length) explanation.children = children;
    return explanation;
  }

  private codeText(note: Note): string {
    const site = siteOf(note, this.context);
    const words = conditionWords(site.node);
    if (words !== undefined) return capitalize(words);
    return this.labels > 0 ? UNNAMED : codeAt(site);
  }

  private comparisonText(comparison: NotedComparison): string {
    return statementText(comparisonStatement(comparison, this.context, this.labels > 0));
  }

  private each(notes: Note[], negated = false): Explanation[] {
    const shown = notes.slice(0, Math.max(0, this.left) + 1);
    return shown.map((note) => this.explain(note, negated));
  }

  private word(note: Note, negated: boolean, met: boolean): Explanation {
    const statement = callStatement(note, negated, this.context);
    if (statement) return this.node(note, statementText(statement), met, note.settled !== note.value);
    const count = COUNTS[note.op];
    if (count)
      return this.counted(
        note,
        negated ? opposite(count) : count,
        note.a as number,
        note.b as number,
        note.children,
        met,
      );
    switch (note.op) {
      case Op.Not:
        return this.explain(note.children[0] as Note, !negated);
      case Op.All:
      case Op.Any:
        return this.group(note, (note.op === Op.All) !== negated, note.children, negated, met);
      case Op.Because:
        return this.labelled(note, negated, met);
      case Op.Compare:
        return this.compared(note, comparisonOf(note, this.context), negated, met);
      case Op.Unknown:
        return this.node(note, `${this.codeText(note)}: ${note.a ?? "cannot be told yet"}`, false, false);
      default:
        return this.bare(note, negated, met);
    }
  }

  private group(note: Note, needsAll: boolean, notes: Note[], negated: boolean, met: boolean): Explanation {
    const text = needsAll ? ALL_OF : ONE_OF;
    const parts: Explanation[] = [];
    for (const part of spelledOut(notes)) {
      // An alternative that was not needed and cannot be worked out says nothing, and nor does `true` among requirements.
      if (part.op === Op.Unknown && (negated || !needsAll)) continue;
      if (part.op === Op.Value && (!!part.value !== negated) === needsAll && isConstant(part, this.context)) continue;
      const child = this.explain(part, negated);
      if (child.text === text && child.children) parts.push(...child.children);
      else parts.push(child);
      if (this.isCutShort) break;
    }
    // A loop or a recursion can ask the same thing many times.
    const distinct = distinctBy(parts, (part) => (part.children ? part : `${part.met} ${part.text}`));
    const { node } = siteOf(note, this.context);
    const isLoop = node.type === "CallExpression" && methodName(node) === "every";
    let children = parts.length > MOST_UNFOLDED || isLoop ? distinct : parts;
    // A test of every attempt on a transcript would bury the few that fail it.
    const settled = children.filter(isSettled);
    if (isLoop && needsAll && settled.length > MOST_UNFOLDED) {
      const rest = this.node(note, `${settled.length - 1} more like it are met`, true, false);
      children = [...children.filter((child) => !isSettled(child)), settled[0] as Explanation, rest];
    }
    const [first] = children;
    if (!first) return this.node(note, met ? NO_REQUIREMENTS : "Nothing on the record fits", met, false);
    if (children.length === 1 && first.met === met) return first;
    return this.node(
      note,
      text,
      met,
      needsAll ? children.some(({ pending }) => pending) : !children.some(isSettled),
      children,
    );
  }

  private counted(note: Note, operator: Operator, n: number, found: number, items: Note[], met: boolean): Explanation {
    const [only] = items;
    if (only && isCallOf(only, "courses") && items.length === 1 && !isSpelledOut(only)) {
      const bound = constantNote(note.site, n);
      return this.measured(note, { subject: only, operator, bound }, met);
    }
    const least = operator === ">=" ? n : operator === ">" ? n + 1 : undefined;
    if (least === 1) return this.group(note, false, items, false, met);
    if ((n === 0 && (operator === "<=" || operator === "===")) || (n === 1 && operator === "<"))
      return this.group(note, true, items, true, met);

    const children = this.each(spelledOut(items));
    const pending = children.filter((child) => child.pending).length;
    const relies = least === undefined ? operator === "===" && pending > 0 : found - pending < least;
    return this.node(note, ofThese(operator, n, found), met, relies, children);
  }

  private compared(note: Note, comparison: NotedComparison, negated: boolean, met: boolean): Explanation {
    const { subject, bound } = comparison;
    if ((isCondition(subject) || isInGpa(subject)) && typeof bound.a === "boolean" && bound.op === Op.Value) {
      return this.explain(subject, !!subject.value !== met);
    }
    const operator = negated ? opposite(comparison.operator) : comparison.operator;
    if (isCondition(subject)) {
      const code = this.codeText(note);
      return this.node(
        note,
        negated ? `Not: ${code}` : code,
        met,
        false,
        this.each(note.children.slice(0, 2).filter(isCondition)),
      );
    }
    if (isSpelledOut(subject) && bound.op === Op.Value && !isCountByName(comparison, this.context))
      return this.counted(note, operator, numberOf(bound), subject.value, [subject], met);
    const summands = summandsOf(subject);
    if (summands.every(isCondition) && bound.op === Op.Value)
      return this.counted(note, operator, numberOf(bound), subject.value, summands, met);
    const worded = { ...comparison, operator, isNegated: negated };
    return evidenceOf(note, this.context).length > 0
      ? this.tallied(note, worded, met)
      : this.measured(note, worded, met);
  }

  private evidence(of: Note): Explanation[] {
    return evidenceOf(of, this.context)
      .slice(0, Math.max(0, this.left) + 1)
      .map((note) => this.explain(note, isUsuallyNegated(note, this.context)));
  }

  /** A number of the script's own, which is most often how many conditions held, or how many did not. */
  private tallied(note: Note, comparison: NotedComparison, met: boolean): Explanation {
    const { subject, operator, bound } = comparison;
    const children = this.evidence(note);
    const held = children.filter((child) => child.met).length;
    const pending = children.some((child) => child.pending);
    const wantsMore = operator.startsWith(">");
    let text = this.comparisonText(comparison);
    const isCount = mayBeCount(comparison.nodes?.subject);
    if (isCount && wantsMore && subject.a === held) text = ofThese(operator, numberOf(bound), held);
    else if (isCount && !wantsMore && bound.a === 0 && subject.a === children.length - held) text = ALL_OF;
    // A cross beside an attempt that was only left out of a total, or only not left out, would read as a fault.
    else if (evidenceOf(note, this.context).every((each) => isTestOfAttempt(each)))
      return this.node(note, text, met, pending);
    return this.node(note, text, met, pending, children);
  }

  private measured(note: Note, comparison: NotedComparison, met: boolean): Explanation {
    const { subject, operator, bound } = comparison;
    const limit = numberOf(bound);
    // An upper limit can only be met more easily without the courses in progress, unless the number is then missing.
    const stillHolds = operator.startsWith(">")
      ? BINARY[operator]?.(subject.settled, limit)
      : operator.startsWith("<") && !Number.isNaN(subject.settled);
    const pending = !Object.is(subject.settled, subject.value) && !stillHolds;
    const children = isCallOf(subject, "courses") ? this.each(subject.children) : undefined;
    return this.node(note, this.comparisonText(comparison), met, pending, children);
  }

  private labelled(note: Note, negated: boolean, met: boolean): Explanation {
    const label = negated ? `Not: ${note.a}` : `${note.a}`;
    const condition = note.children[0] as Note;
    this.labels++;
    const inner = this.explain(condition, negated);
    this.labels--;
    const pending = !!inner.pending;
    if (inner.text.startsWith(`${RESULT}: `))
      return this.node(note, label + inner.text.slice(RESULT.length), met, pending, inner.children);
    const saysNothing = (condition.op === Op.Value && !inner.children) || inner.text.startsWith(UNNAMED);
    return this.node(note, label, met, pending, saysNothing ? inner.children : opened(inner));
  }

  /** A value that is used as a condition, without being compared. */
  private bare(note: Note, negated: boolean, met: boolean): Explanation {
    if (isSpelledOut(note)) return this.counted(note, negated ? "<=" : ">", 0, note.value, [note], met);
    if (note.op === Op.Picked) {
      const some = { subject: note, operator: negated ? "<" : ">=", bound: constantNote(note.site, 1) } as const;
      return this.measured(note, some, met);
    }
    if (isInGpa(note)) return this.node(note, statementText(inGpaStatement(note, negated, this.context)), met, false);
    if (note.op === Op.Value) return this.ownValue(note, negated, met);
    const children = this.each(note.op === Op.Arithmetic ? [] : note.children);
    const name = quantityName(note, undefined, this.context)?.replace(/^of /, "") ?? this.codeText(note);
    const fact = note.op === Op.Attempt ? factOf(note, 0, this.context) : note.value || "none";
    const pending = children.some((child) => child.pending);
    return this.node(note, `${negated ? `No ${name}` : capitalize(name)}: ${fact}`, met, pending, children);
  }

  /** A value that the prelude did not give. */
  private ownValue(note: Note, negated: boolean, met: boolean): Explanation {
    const search = searchBehind(note, this.context);
    if (search) return this.explain(search, negated);
    const children = this.evidence(note);
    const pending = children.some((child) => child.pending);
    if (children.length > 0) return this.node(note, "Decided by", met, pending, children);
    if (isConstant(note, this.context))
      return this.node(note, met ? NO_REQUIREMENTS : "Closed to all students", met, false);
    const text = this.codeText(note);
    if (text === UNNAMED) return this.node(note, `${text}: ${met ? "met" : "not met"}`, met, false);
    return this.node(note, `${text}: ${note.value ? "yes" : "no"}${negated ? " (must be no)" : ""}`, met, false);
  }
}
