// Properties and methods as a traced script reaches them. A missing object gives `undefined` here: the script as
// written has already run without failing, so that can only happen in an optional chain or an aside.

import { isCollection } from "../arguments.ts";
import { Op } from "../protocol.ts";
import { aside, write } from "./aside.ts";
import { isAboutOneCourse, isAttemptList, madeFrom, noteOfEmpty, picked } from "./attempts.ts";
import { keepAsEvidence, note, noteList, noteOf, noteOfList, plain, plainDeep, Traced } from "./notes.ts";
import { operators } from "./operators.ts";

type Callback = (...args: unknown[]) => unknown;

function get(object: unknown, key: unknown): unknown {
  const value = (plain(object) as Record<string, unknown> | undefined)?.[plain(key) as string];
  const list = key === "length" && Array.isArray(object) ? noteOfList(object) : undefined;
  return list === undefined ? value : new Traced(value, list);
}

/** `every` ends at the first falsy answer, `some` at the first truthy one. The rest are worked out aside. */
function quantify(op: Op, site: number, list: unknown[], test: Callback): Traced {
  const endsAt = op === Op.Any;
  const notes: number[] = [];
  let value = !endsAt;
  list.forEach((item, index) => {
    if (value === endsAt) {
      const skipped = aside(() => test(item, index, list), site + 1);
      if (skipped !== undefined) notes.push(skipped);
      return;
    }
    const answer = test(item, index, list);
    notes.push(noteOf(answer, site + 1));
    value = !!plain(answer);
  });
  // With nothing to test, the student should still see which list was empty.
  const empty = noteOfEmpty(list);
  return new Traced(value, note(op, site, value, empty === undefined ? notes : [empty]));
}

function filter(site: number, list: unknown[], test: Callback): unknown[] {
  const notes: number[] = [];
  const kept = list.filter((item, index) => {
    const answer = test(item, index, list);
    notes.push(noteOf(answer, site + 1));
    return plain(answer);
  });
  return noteList(kept, note(Op.Filtered, site, kept.length, notes));
}

/** Whether any attempts were picked. */
const anyOf = (site: number, found: unknown[]): Traced =>
  new Traced(found.length > 0, note(Op.Any, site, found.length > 0, [noteOfList(found) as number]));

function witnessed(value: unknown): unknown {
  if (typeof plain(value) === "boolean") keepAsEvidence(value);
  return plain(value);
}

/** `[a, b].includes(value)`, as the comparisons that it amounts to. The sites of the value and the list follow its own. */
function among(site: number, list: unknown[], value: unknown): Traced {
  return quantify(Op.Any, site, list, (item) => operators.binary(site, "===", value, item));
}

const FINDERS = ["find", "findIndex", "findLast", "findLastIndex"];
const SEARCHERS = ["includes", "indexOf", "lastIndexOf", "join"];

/** The site of the first argument follows the call's. */
function method(site: number, target: unknown, key: unknown, writes: boolean, ...args: unknown[]): unknown {
  const name = plain(key) as string;
  const object = plain(target) as Record<string, Callback | undefined> | undefined;
  if (writes) return write(() => method(site, object, name, false, ...args));
  if (Array.isArray(object)) {
    const callback = args[0] as Callback;
    if (name === "filter" && isAttemptList(object)) return picked(site, object, callback);
    if (name === "some" && isAttemptList(object) && !isAboutOneCourse(object))
      return anyOf(site, picked(site, object, callback));
    if ((name === "find" || name === "findLast") && isAttemptList(object)) {
      const found = picked(site, object, callback);
      keepAsEvidence(anyOf(site, found));
      return found.at(name === "find" ? 0 : -1);
    }
    if (name === "every") return quantify(Op.All, site, object, callback);
    if (name === "some") return quantify(Op.Any, site, object, callback);
    if (name === "filter") return filter(site, object, callback);
    if (FINDERS.includes(name)) return object[name]?.((...given: unknown[]) => witnessed(callback(...given)));
    if (SEARCHERS.includes(name)) return object[name]?.apply(object.map(witnessed), args.map(plain));
  }
  // A key must be the value itself, and so must what is written out as text.
  if (isCollection(object) && name !== "forEach")
    return (object as Record<string, Callback | undefined>)[name]?.(plain(args[0]), args[1]);
  if (name === "stringify") return object?.[name]?.(...args.map(plainDeep));
  const value = object?.[name]?.(...args);
  if (Array.isArray(object)) madeFrom(object, value);
  if (object !== (Math as unknown) || !args.some((arg) => arg instanceof Traced)) return value;
  const operands = args.map((arg) => noteOf(arg, site + 1));
  return new Traced(value, note(Op.Arithmetic, site, value, operands, name));
}

/** What `new Set` or `new Map` is given, with its keys as they are in the script as written. */
function keys(isMap: boolean, items: Iterable<unknown> | undefined): unknown[] {
  const list = [...((plain(items) as typeof items) ?? [])];
  return list.map((item) => (isMap ? [plain((item as unknown[])[0]), (item as unknown[])[1]] : plain(item)));
}

/** `Number`, `String` or `Boolean`. A number or a boolean is still about the same thing afterwards. */
const converting =
  (convert: (value: unknown) => unknown) =>
  (given: unknown): unknown => {
    const value = convert(plain(given));
    return given instanceof Traced && typeof value !== "string" ? new Traced(value, given.note) : value;
  };

export const members = { get, method, among, keys, converting, witnessed };
