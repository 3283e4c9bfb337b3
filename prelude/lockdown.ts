// Leaves the realm with nothing that compiles code, tells time, rolls dice or can be written to.

const KEPT_GLOBALS = ["undefined", "NaN", "Infinity", "Math", "Set", "Map"];
const COLLECTION_MEMBERS = "constructor add clear delete entries forEach get has keys set size values".split(" ");

const { getPrototypeOf, getOwnPropertyDescriptor, freeze } = Object;
const { ownKeys, deleteProperty } = Reflect;

/** What scripts get under these names. The prelude keeps the whole ones: build.mjs binds them before this runs. */
const CUT_DOWN = {
  Object: { keys: Object.keys, values: Object.values, entries: Object.entries },
  JSON: { stringify: JSON.stringify },
  Number: (value: unknown): number => Number(value),
  String: (value: unknown): string => String(value),
  Boolean: (value: unknown): boolean => !!value,
  // Only an inspection keeps what is logged.
  console: { log: (): void => {} },
};

function keepOnly(object: object, kept: (string | symbol)[]): void {
  for (const key of ownKeys(object)) if (!kept.includes(key)) deleteProperty(object, key);
}

/** Freezes the roots and every object that properties, accessors and prototypes lead to. */
export function freezeDeeply(roots: unknown[]): void {
  const found = new Set(roots);
  for (const value of found) {
    if (typeof value !== "function" && (typeof value !== "object" || value === null)) continue;
    if (Object.isFrozen(value)) continue;
    freeze(value);
    found.add(getPrototypeOf(value));
    for (const key of ownKeys(value)) {
      const property = getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      if ("value" in property) found.add(property.value);
      else found.add(property.get).add(property.set);
    }
  }
}

export function lockDown(additions: PropertyDescriptorMap): void {
  const realm = globalThis;
  const generator = function* (): Generator {};
  const iterators = [[].values(), ""[Symbol.iterator](), new Map().keys(), new Set().keys(), generator()];
  // These prototypes have no name, but syntax or a call reaches them.
  const unnamed = [generator, ...iterators, new ArrayBuffer(0), Object(true), Object(0n), Object(Symbol.iterator)];
  const prototypes = [...unnamed, {}, [], "", 0, new Error()].map(getPrototypeOf);

  // A constructor would lead from any value to the whole of Function, Object or Array.
  for (const each of [Function.prototype, ...prototypes]) deleteProperty(each, "constructor");
  deleteProperty(Math, "random");
  // Iterator helpers lead to more unnamed prototypes.
  keepOnly(getPrototypeOf(getPrototypeOf([].values())), [Symbol.iterator]);
  for (const collection of [Set, Map]) {
    keepOnly(collection, ["prototype", "name"]);
    keepOnly(collection.prototype, [...COLLECTION_MEMBERS, Symbol.iterator]);
  }

  keepOnly(realm, KEPT_GLOBALS);
  Object.defineProperties(Object.assign(realm, CUT_DOWN), additions);
  freezeDeeply([realm, ...prototypes, Object, Array, Error, Number, String, JSON, Int32Array, Float64Array]);
}
