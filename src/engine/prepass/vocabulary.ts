// The names that a script may use.

import type { ValueType } from "../functions/entry.ts";
import { FUNCTIONS } from "../functions/table.ts";

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** A script can declare these only inside a function or a block. Every name added since yields to an author's own. */
export const FIRST_NAMES = words(`
  passed enrolled concurrent taken grade points attempts atLeast atMost exactly all any none courses credits gpa score
  inProgram standing approved because student term`);

/** No script can declare these. */
export const FIXED_NAMES = words("Math undefined NaN Infinity");

export const CONVERSIONS = words("Number String Boolean");
export const COLLECTIONS = words("Set Map");

export const GLOBALS: ReadonlySet<string> = new Set([
  ...FUNCTIONS.keys(),
  ...FIXED_NAMES,
  ...CONVERSIONS,
  ...COLLECTIONS,
  ...words("student term registration Object JSON console"),
]);

/** The names that can only be used with one of these members. */
export const NAMESPACES: ReadonlyMap<string, string[]> = new Map([
  [
    "Math",
    words(`
      max min abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround hypot imul log
      log10 log1p log2 pow round sign sin sinh sqrt tan tanh trunc E LN10 LN2 LOG10E LOG2E PI SQRT1_2 SQRT2`),
  ],
  ["Object", words("keys values entries")],
  ["JSON", words("stringify")],
  ["console", words("log")],
]);

/** The objects of the prelude, and their fields. */
export const FIELDS_OF: ReadonlyMap<string, string[]> = new Map([
  ["student", words("id name programs minors standing attributes")],
  ["registration", words("course section part")],
]);

export const COLLECTION_MEMBERS = words("add clear delete entries forEach get has keys set size values");

export const MUTATORS = words("fill pop push reverse shift sort splice unshift add clear delete set");

/** The methods that call a function with an item and its index. */
export const ITERATORS = words("every filter find findIndex findLast findLastIndex flatMap forEach map some");

const giving = (result: ValueType | undefined, names: string): [string, ValueType | undefined][] =>
  words(names).map((name) => [name, result]);

/** The methods of arrays, strings and numbers, with what each gives where that is always the same. */
export const METHODS: ReadonlyMap<string, ValueType | undefined> = new Map([
  ...giving("boolean", "endsWith every includes some startsWith"),
  ...giving("number", "charCodeAt findIndex findLastIndex indexOf lastIndexOf localeCompare push unshift"),
  ...giving("array", "fill filter flat flatMap map reverse sort splice split toReversed toSorted"),
  ...giving("string", "charAt join padEnd padStart repeat replace replaceAll substring toFixed toLowerCase toString"),
  ...giving("string", "toUpperCase trim trimEnd trimStart"),
  ...giving(undefined, "at concat entries find findLast forEach keys pop reduce reduceRight shift slice values"),
]);

export const FORBIDDEN_PROPERTIES = words(`
  constructor prototype __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ caller callee`);

const NO_CODE = "write the condition itself; a rule cannot make code";
const WHOLE_TEXT = 'write Number(text), after cutting off any letters: Number("300L") is NaN';
const NO_OUTSIDE = "a rule sees only the student; put what several rules need in _shared.js";

/** Names that JavaScript programmers reach for, with what to write instead. */
export const ABSENT_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    eval: NO_CODE,
    Function: NO_CODE,
    require: NO_OUTSIDE,
    globalThis: NO_OUTSIDE,
    window: NO_OUTSIDE,
    process: NO_OUTSIDE,
    fetch: NO_OUTSIDE,
    Date: "a verdict must not depend on the clock; use term, or termsAgo from attempts()",
    arguments: "write a rest parameter: (...items) => …",
    Array: "write the list out in square brackets, or spread another: [...list]",
    parseInt: WHOLE_TEXT,
    parseFloat: WHOLE_TEXT,
    policy: "policy({…}) is the first statement of a file in a policies folder",
    exception: "exception({…}) is the first statement of a file in an exceptions folder",
  }),
);

/** The prefix of the names that prereq adds to a script. */
export const RESERVED = "$$";
