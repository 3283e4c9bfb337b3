// A JSON or YAML document, and checking its shape.

import * as v from "valibot";
import { distinctBy } from "../../base/collections.ts";
import { type Place, PrereqError, type Problem, refuse } from "../../base/problem.ts";
import { didYouMean, listOf, numeral, plural, quote } from "../../base/words.ts";

export type Path = (string | number)[];

export const DEEPEST_DOCUMENT = 32;

export function refuseDepth(place: Place): never {
  return refuse(`the data is nested over the limit of ${DEEPEST_DOCUMENT} levels`, "flatten it", place);
}

export interface Document {
  value: unknown;
  /** The place of the value at a path, or of the nearest one above it. */
  place(path: Path): Place;
}

export function describePath(path: Path): string {
  const keyText = (key: string, index: number): string => (index > 0 ? `.${key}` : key);
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : keyText(step, index))).join("");
}

/** A value that came from a program rather than from a file. */
export function documentOf(value: unknown, ...prefix: Path): Document {
  return { value, place: (path) => ({ field: describePath([...prefix, ...path]) || undefined }) };
}

/** An object that has these keys and no others. */
export function strict<Entries extends v.ObjectEntries>(entries: Entries) {
  const keys = Object.keys(entries);
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "Object") return `expected keys such as ${keys[0]}, but found ${issue.received}`;
    if (issue.expected !== "never") return `${issue.expected} is missing\nadd it, or check its spelling`;
    const key = String(issue.input);
    return `unknown key ${quote(key)}\n${didYouMean(key, keys) ?? `use ${listOf(keys, "or")}`}`;
  });
}

/** A schema with the help that an editor shows for its key. */
export function described<Schema extends v.GenericSchema>(help: string, schema: Schema): Schema & { help: string } {
  return { ...schema, help };
}

/** A list, or its one item alone. */
export function oneOrMore<Item extends v.GenericSchema>(item: Item) {
  return v.pipe(
    v.unknown(),
    v.transform((value) => [value].flat()),
    v.array(item),
  );
}

/** An object with any keys. Valibot's own would take a list too. */
export function mapping<Key extends v.GenericSchema<string>, Value extends v.GenericSchema>(key: Key, value: Value) {
  return v.lazy((input) =>
    Array.isArray(input)
      ? v.never("expected keys with values, but found a list\nwrite each as key: value")
      : v.record(key, value),
  );
}

const KINDS: Record<string, string> = {
  string: "text",
  number: "a number",
  Array: "a list",
  Object: "keys with values",
};

function wrongLength({ type, input, received, requirement }: v.BaseIssue<unknown>): string {
  const [whole, unit] = Array.isArray(input) ? ["list", "item"] : ["text", "character"];
  const [found, limit] = [`the ${whole} has ${plural(Number(received), unit)}`, numeral(Number(requirement))];
  if (type === "min_length") return `${found}, and needs at least ${limit}\nadd what is missing`;
  return `${found}, over the limit of ${limit}\nshorten it, or check that it holds only what belongs here`;
}

function mismatch(issue: v.BaseIssue<unknown>): string {
  const { kind, type, expected, received } = issue;
  if (type === "max_length" || type === "min_length") return wrongLength(issue);
  const types = (expected ?? "").replace(/^\(|\)$/g, "").split(" | ");
  const wanted = types.map((name) => KINDS[name] ?? name);
  const words = kind === "schema" ? listOf(wanted, "or") : `a value ${expected}`;
  return `expected ${words}, but found ${KINDS[received] ?? received.slice(0, 60)}\nwrite ${words} here`;
}

const MOST_PROBLEMS = 20;
const LIST_FOR_OBJECT = "expected keys with values, but found a list\ngive one item, without the list around it";

/** The document's value, typed. A schema's message may put a hint on its second line. */
export function validate<Schema extends v.GenericSchema>(schema: Schema, document: Document): v.InferOutput<Schema> {
  const result = v.safeParse(schema, document.value, { message: mismatch });
  if (result.success) return result.output;
  const problems = result.issues.slice(0, MOST_PROBLEMS).map(({ message: text, path = [] }): Problem => {
    // Valibot takes a list for an object whose keys are wrong.
    const isList = path.at(-1)?.type === "object" && Array.isArray(path.at(-1)?.input);
    const [message = "", hint] = (isList ? LIST_FOR_OBJECT : text).split("\n");
    const keys = path.slice(0, isList ? -1 : undefined).map(({ key }) => key as string | number);
    return { message, ...document.place(keys), hint };
  });
  throw new PrereqError(distinctBy(problems, (problem) => JSON.stringify(problem)));
}
