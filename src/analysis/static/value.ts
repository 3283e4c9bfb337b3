// What an expression is worth for every student at once.
import type { Quantity, Selection } from "../../engine/functions/meanings.ts";
import { ALWAYS, type Condition, NEVER } from "../condition.ts";

export type Symbolic =
  | { is: "truth"; condition: Condition }
  /** `fallback` takes the place of a missing one. */
  | { is: "number"; quantity: Quantity; fallback?: number }
  /** How many of these hold. */
  | { is: "tally"; parts: Condition[] }
  /** A list whose length alone can be told. */
  | { is: "list"; length: StaticValue }
  | { is: "selection"; selection: Selection }
  /** `student`, or a property below it. */
  | { is: "field"; path: string[] }
  | { is: "object"; properties: Map<string, StaticValue> }
  | { is: "function"; call(args: StaticValue[]): StaticValue }
  | { is: "unknown" };

export type Constant = string | number | boolean | null | undefined;

export type StaticValue = Constant | StaticValue[] | Symbolic;

/** Thrown where an expression cannot be followed. */
export class Unfollowed extends Error {}

const UNFOLLOWED = new Unfollowed();

export function giveUp(): never {
  throw UNFOLLOWED;
}

export const isConstant = (value: StaticValue): value is Constant => typeof value !== "object" || value === null;

export const isA = <Is extends Symbolic["is"]>(value: StaticValue, is: Is): value is Symbolic & { is: Is } =>
  !isConstant(value) && !Array.isArray(value) && value.is === is;

export const truth = (condition: Condition): StaticValue =>
  condition === ALWAYS || condition === NEVER ? condition === ALWAYS : { is: "truth", condition };

export const isBoolean = (value: StaticValue): boolean => typeof value === "boolean" || isA(value, "truth");

/** Of a value that must be a boolean. */
export function conditionOf(value: StaticValue): Condition {
  if (typeof value === "boolean") return value ? ALWAYS : NEVER;
  return isA(value, "truth") ? value.condition : isA(value, "unknown") ? { kind: "unknown" } : giveUp();
}

export const flattened = (values: StaticValue[]): StaticValue[] =>
  values.flatMap((value) => (Array.isArray(value) ? flattened(value) : [value]));
