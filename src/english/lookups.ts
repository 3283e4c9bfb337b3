// What reading a text looked up: a code, a title, a convention, the phrases that could be in it. The same text is read
// the same wherever every look-up has the same answer, so a change to a folder need redo only the other texts.
import { isDeepStrictEqual } from "node:util";
import { lazy, memo } from "../base/collections.ts";
import { outcomeOf, PrereqError } from "../base/problem.ts";
import type { Phrasebook } from "./phrases/phrasebook.ts";
import type { Lexicon } from "./words/lexicon.ts";

/** Whether it has the same answer for a text that is read with this book. */
export type Lookup = (book: Phrasebook) => boolean;

let noted: Set<Lookup> | undefined;

export function dependOn(lookup: Lookup): void {
  noted?.add(lookup);
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Stands for an object without keeping it alive. */
function serialOf(object: object): number {
  if (!serials.has(object)) serials.set(object, ++lastSerial);
  return serials.get(object) as number;
}

/** Many texts share a look-up, and it is tried once for all of them. */
function triedOnce<Scope extends object>(holds: (scope: Scope) => boolean): (scope: Scope) => boolean {
  let [serial, held] = [0, false];
  return (scope) => {
    if (serial !== serialOf(scope)) [held, serial] = [holds(scope), serialOf(scope)];
    return held;
  };
}

const allOf = (lookups: Lookup[]): Lookup => triedOnce((book) => lookups.every((holds) => holds(book)));

/** What `work` gives, with all that it looked up as one look-up. Whoever uses the outcome must `dependOn` that. */
export function withLookups<Value>(work: () => Value): { outcome: Value | PrereqError; lookup: Lookup } {
  const [outer, own] = [noted, new Set<Lookup>()];
  noted = own;
  try {
    return { outcome: outcomeOf(work), lookup: allOf([...own]) };
  } finally {
    noted = outer;
  }
}

/** Like `lazy`, for work that looks things up. Each text that uses its value depends on them, not the first alone. */
export function lazyWithLookups<Value>(work: () => Value): () => Value {
  const done = lazy(() => withLookups(work));
  return () => {
    const { outcome, lookup } = done();
    dependOn(lookup);
    if (outcome instanceof PrereqError) throw outcome;
    return outcome;
  };
}

/** The work in hand depends on the answer to a question about its phrasebook. */
export function dependOnBook(book: Phrasebook, ask: (book: Phrasebook) => unknown): void {
  if (originals.has(book.lexicon)) dependOn(sameAnswer(ask, ask(book)));
}

const sameAnswer =
  (ask: (book: Phrasebook) => unknown, answer: unknown): Lookup =>
  (book) =>
    isDeepStrictEqual(ask(book), answer);

type Members = Record<PropertyKey, unknown>;

const originals = new WeakMap<Lexicon, Lexicon>();

const memberAt = (root: unknown, path: PropertyKey[]): unknown =>
  path.reduce((within, key) => (within as Members | undefined)?.[key], root);

/** A member's value, or with `args` what calling it gives. */
function answerIn(lexicon: Lexicon, path: PropertyKey[], args?: unknown[]): unknown {
  const member = memberAt(lexicon, path);
  if (!args || typeof member !== "function") return member;
  return outcomeOf(() => member.apply(memberAt(lexicon, path.slice(0, -1)), args));
}

/** `askedOf` is the serial of the lexicon that gave the answer. */
function lookupOf(askedOf: number, path: PropertyKey[], answer: unknown, args?: unknown[]): Lookup {
  const holds = triedOnce((lexicon: Lexicon) =>
    isDeepStrictEqual(answerIn(originals.get(lexicon) ?? lexicon, path, args), answer),
  );
  return ({ lexicon }) => serialOf(lexicon) === askedOf || holds(lexicon);
}

/** A collection is compared whole. Of any other object, only the members that were used are. */
const hasMembers = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value);

/**
 * The same lexicon, on which every use is a look-up: of its own members, and of the university and settings in it.
 * So no list says which wording rests on which setting, and none can be incomplete.
 */
export function withEveryUseNoted(original: Lexicon): Lexicon {
  function methodAt(path: PropertyKey[]): (...args: unknown[]) => unknown {
    const callWith = (args: unknown[]): { answer: unknown; lookup: Lookup } => {
      const answer = answerIn(original, path, args);
      return { answer, lookup: lookupOf(serial, path, answer, args) };
    };
    const callWithText = memo((text: string) => callWith([text]));
    const callBare = lazy(() => callWith([]));
    return (...args) => {
      const isText = args.length === 1 && typeof args[0] === "string";
      const { answer, lookup } = isText ? callWithText(args[0] as string) : args.length ? callWith(args) : callBare();
      dependOn(lookup);
      if (answer instanceof PrereqError) throw answer;
      return answer;
    };
  }

  function objectAt(path: PropertyKey[], target: object): object {
    const memberCalled = memo((key: PropertyKey): { value: unknown; lookup?: Lookup } => {
      const [value, own] = [(target as Members)[key], [...path, key]];
      if (typeof value === "function") return { value: methodAt(own) };
      return hasMembers(value) ? { value: objectAt(own, value) } : { value, lookup: lookupOf(serial, own, value) };
    });
    const whole = lazy(() => lookupOf(serial, path, target));
    return new Proxy(target, {
      get(_, key) {
        const { value, lookup } = memberCalled(key);
        if (lookup) dependOn(lookup);
        return value;
      },
      has(_, key) {
        dependOn(whole());
        return key in target;
      },
      ownKeys() {
        dependOn(whole());
        return Reflect.ownKeys(target);
      },
      getOwnPropertyDescriptor(_, key) {
        dependOn(whole());
        return Reflect.getOwnPropertyDescriptor(target, key);
      },
    });
  }

  const lexicon = objectAt([], original) as Lexicon;
  const serial = serialOf(lexicon);
  originals.set(lexicon, original);
  return lexicon;
}
