// Counting conditions.
import { barOf, checkKeys, courseOf, describe, isOptions } from "./arguments.ts";
import { type CountCandidate, candidateOf, countedOnce } from "./counting.ts";
import { isEnrolled, mayReach, passed } from "./course.ts";
import { RuleError } from "./host.ts";
import { EntryField, NO_MINIMUM } from "./protocol.ts";
import { earns, entriesOf, field } from "./record.ts";

const TESTS = ["passed", "concurrent", "enrolled"] as const;

/** An item such as `{ concurrent: ["A 1", "B 1"], min: "C" }`, taken apart. */
export function optionOf(item: Record<string, unknown>): {
  test: (typeof TESTS)[number];
  codes: unknown[];
  bar: unknown;
} {
  const test = TESTS.find((name) => name in item);
  if (!test) throw wrongItem(item);
  checkKeys(item, test, ...(test === "enrolled" ? [] : ["min", "withinYears"]));
  const { min, withinYears } = item;
  return { test, codes: [item[test]].flat(), bar: withinYears === undefined ? min : { min, withinYears } };
}

function candidatesFor(item: Record<string, unknown>): CountCandidate[] {
  const { test, codes, bar } = optionOf(item);
  const [least, years] = barOf(bar);
  // An option that is given twice by its name is two places, as it is where it is written out twice.
  const place = {};
  return codes
    .flatMap((code) => entriesOf(courseOf(code)))
    .filter((entry) =>
      test === "enrolled"
        ? isEnrolled(entry)
        : earns(entry, least, years) || (test === "concurrent" && mayReach(entry, least)),
    )
    .map((entry) => ({ entry, place }));
}

/** How many items hold. Every item is looked at, so that a wrong one is an error for every student. */
export function count(items: unknown[]): number {
  const candidates: CountCandidate[] = [];
  const holding = add(items, candidates);
  return holding + (candidates.length > 1 ? countedOnce(candidates).length : candidates.length);
}

/** Gives the number of booleans that hold. */
function add(items: unknown[], candidates: CountCandidate[]): number {
  let holding = 0;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item === true) holding++;
    else if (item === false) continue;
    else if (typeof item === "string") {
      // Unassigned credit comes once for each row that was found, and any of its rows may answer.
      const place = {};
      for (const entry of entriesOf(courseOf(item)))
        if (earns(entry, NO_MINIMUM))
          candidates.push(field(entry, EntryField.IsUnassigned) ? { entry, place } : candidateOf(entry));
    } else if (Array.isArray(item)) holding += add(item, candidates);
    else if (isOptions(item)) candidates.push(...candidatesFor(item));
    else throw wrongItem(item);
  }
  return holding;
}

function wrongItem(item: unknown): RuleError {
  return new RuleError(
    `expected a condition, a course code or a list of them, but got ${describe(item)}`,
    'compare a number to make it a condition: grade("MATH 101") >= 2',
  );
}

function amount(n: unknown): number {
  if (Number.isInteger(n) && (n as number) >= 0) return n as number;
  throw new RuleError(
    `expected a whole number first, but got ${describe(n)}`,
    'write atLeast(2, "CS 1", "CS 2", "CS 3")',
  );
}

const atLeast = (n: unknown, ...items: unknown[]): boolean => amount(n) <= count(items);
const atMost = (n: unknown, ...items: unknown[]): boolean => amount(n) >= count(items);
const exactly = (n: unknown, ...items: unknown[]): boolean => amount(n) === count(items);
const any = (...items: unknown[]): boolean => count(items) > 0;
const none = (...items: unknown[]): boolean => count(items) === 0;

function all(...items: unknown[]): boolean {
  let holds = true;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item === true) continue;
    if (item === false) holds = false;
    else if (typeof item === "string") holds = passed(item) && holds;
    else if (Array.isArray(item)) holds = all(...item) && holds;
    else holds = any(item) && holds;
  }
  return holds;
}

function because(label: unknown, condition: unknown): boolean {
  if (typeof label !== "string" || label.trim() === "") {
    throw new RuleError(`expected a label in quotes, but got ${describe(label)}`, 'write because("Label", condition)');
  }
  if (typeof condition === "boolean") return condition;
  throw new RuleError(
    `expected true or false, but got ${describe(condition)}`,
    "compare it: a number with >=, and a yes or no with === true",
  );
}

export const quantifierFunctions = { atLeast, atMost, exactly, all, any, none, because };
