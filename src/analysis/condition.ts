// The analysis wing says what a rule asks, as one tree: a `Condition`. Two readers give it. static/ reads a script
// without running it, so its tree holds for every student. traced/ reads one student's run, and notes on each part where
// it is written and whether it held. Where either cannot tell, it says so. A condition never decides for a student.

import { isNew, memo } from "../base/collections.ts";
import type { Operator } from "../engine/decision/operators.ts";
import type { CourseTest, Quantity, Test } from "../engine/functions/meanings.ts";
import type { Site } from "../engine/prepass/instrument.ts";
import type { Course } from "../records/university/university.ts";

/** Nothing but `!==` holds of a missing quantity. */
export interface Comparison {
  kind: "comparison";
  quantity: Quantity;
  operator: Operator;
  bound: number;
}

export type Leaf =
  Test | Comparison | { kind: "is"; path: string; value: string | number | boolean } | { kind: "unknown" };

/** Where a part of a traced run is written, and whether it held. */
export interface Observed {
  site: Site;
  holds: boolean;
}

/** At least `n` of the parts hold. */
export interface Count<Notes = unknown> extends Partial<Observed> {
  kind: "count";
  n: number;
  parts: Condition<Notes>[];
  /** How many parts the prelude counted in a traced run, which may be fewer than held. */
  found?: number;
}

/** A part of a count that any one of these courses fills. No attempt fills two slots. */
export interface Slot<Notes = unknown> extends Partial<Observed> {
  kind: "slot";
  n: 1;
  parts: (CourseTest & Notes)[];
}

/** `Notes` is what a reader adds to each leaf. */
export type Condition<Notes = unknown> =
  (Leaf & Notes) | Count<Notes> | Slot<Notes> | ({ kind: "not"; part: Condition<Notes> } & Partial<Observed>);

export const ALWAYS: Count<never> = { kind: "count", n: 0, parts: [] };
export const NEVER: Count<never> = { kind: "count", n: 1, parts: [] };

export const slot = <Notes>(parts: (CourseTest & Notes)[]): Slot<Notes> => ({ kind: "slot", n: 1, parts });

export const isGroup = <Notes>(part: Condition<Notes>): part is Count<Notes> | Slot<Notes> =>
  part.kind === "count" || part.kind === "slot";

export const isSlot = <Notes>(part: Condition<Notes>): part is Slot<Notes> => part.kind === "slot";

export const needsAll = ({ n, parts }: { n: number; parts: unknown[] }): boolean => n === parts.length;

export const partsOf = <Notes>(condition: Condition<Notes>): Condition<Notes>[] =>
  condition.kind === "not" ? [condition.part] : isGroup(condition) ? condition.parts : [];

/** Without constants, and with no "all" directly in an "all", or "any" in an "any". */
export function atLeast<Notes>(count: number, given: Condition<Notes>[]): Condition<Notes> {
  const n = Math.ceil(count) - given.filter((part) => part === ALWAYS).length;
  const parts = given.filter((part) => part !== ALWAYS && part !== NEVER);
  if (n <= 0 || n > parts.length) return n <= 0 ? ALWAYS : NEVER;
  if (n > 1 && (n < parts.length || parts.some(isSlot))) return { kind: "count", n, parts };
  const isSameJoin = (part: Condition<Notes>): boolean =>
    isGroup(part) && (n === 1 ? part.n === 1 : needsAll(part) && !partsOf(part).some(isSlot));
  const flat = [...new Set(parts.flatMap((part) => (isSameJoin(part) ? partsOf(part) : [part])))];
  if (flat.length === 1) return flat[0] as Condition<Notes>;
  return { kind: "count", n: n === 1 ? 1 : flat.length, parts: flat };
}

export const all = <Notes>(parts: Condition<Notes>[]): Condition<Notes> => atLeast(parts.length, parts);
export const any = <Notes>(parts: Condition<Notes>[]): Condition<Notes> => atLeast(1, parts);

export function negated<Notes>(part: Condition<Notes>): Condition<Notes> {
  if (part === ALWAYS || part === NEVER) return part === ALWAYS ? NEVER : ALWAYS;
  return part.kind === "not" ? part.part : { kind: "not", part };
}

/** `test ? yes : no`, with no negation where none is needed. */
export const either = (test: Condition, yes: Condition, no: Condition): Condition =>
  any([no === ALWAYS ? yes : all([test, yes]), yes === ALWAYS && no !== ALWAYS ? no : all([negated(test), no])]);

/** The condition and all that is in it, each once, in the order in which they are written. */
export function conditionsIn<Notes>(root: Condition<Notes>): Condition<Notes>[] {
  const found = new Set<Condition<Notes>>();
  const add = (condition: Condition<Notes>): void => {
    if (isNew(found, condition)) partsOf(condition).forEach(add);
  };
  add(root);
  return [...found];
}

export const leavesIn = <Notes>(root: Condition<Notes>): (Leaf & Notes)[] =>
  conditionsIn(root).filter((part): part is Leaf & Notes => !isGroup(part) && part.kind !== "not");

/** For each slot among these parts, the courses that fill it. */
export const choicesIn = <Notes>(parts: Condition<Notes>[]): Course[][] =>
  parts.filter(isSlot).map((each) => each.parts.map(({ course }) => course));

/** A condition's value, given its leaves'. It is `undefined` where it turns on leaves that have none. */
export function truthOf<Notes>(
  condition: Condition<Notes>,
  leafValue: (leaf: Leaf & Notes) => boolean | undefined,
): boolean | undefined {
  if (condition.kind === "not") {
    const value = truthOf(condition.part, leafValue);
    return value === undefined ? undefined : !value;
  }
  if (!isGroup(condition)) return leafValue(condition);
  const values = partsOf(condition).map((part) => truthOf(part, leafValue));
  if (values.filter(Boolean).length >= condition.n) return true;
  return values.filter((value) => value !== false).length < condition.n ? false : undefined;
}

/**
 * The same condition, simplified, with `not` only around leaves. A count loses its slots, unless `withSlots` gives
 * one to keep in its place.
 */
export function normalized<Notes>(
  root: Condition<Notes>,
  withSlots?: (count: Count<Notes>) => Count<Notes> | undefined,
): Condition<Notes> {
  // "Exactly" needs its parts both ways, so each way is worked out once.
  const holding = memo((part: Condition<Notes>) => rewritten(part, true));
  const failing = memo((part: Condition<Notes>) => rewritten(part, false));
  function rewritten(condition: Condition<Notes>, wanted: boolean): Condition<Notes> {
    if (condition.kind === "not") return (wanted ? failing : holding)(condition.part);
    if (!isGroup(condition)) return wanted ? condition : negated(condition);
    const kept = condition.kind === "count" ? withSlots?.(condition) : undefined;
    const [{ n }, parts] = [kept ?? condition, partsOf(kept ?? condition)];
    if (!wanted) return atLeast(parts.length - n + 1, parts.map(failing));
    return atLeast(
      n,
      parts.map((part) => (kept && isSlot(part) ? part : holding(part))),
    );
  }
  return holding(root);
}

/** Of a normalized condition that is no group: its leaf, and whether that is wanted to hold. */
export function signed<Notes>(condition: Condition<Notes>): { leaf: Leaf & Notes; wanted: boolean } {
  return { leaf: leavesIn(condition)[0] as Leaf & Notes, wanted: condition.kind !== "not" };
}
