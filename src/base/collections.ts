const MOST_KEYS = 100_000;

/** Calls `find` once per key. The cache is emptied when it is full, so a long-running server's memory is bounded. */
export function memo<Key, Value>(find: (key: Key) => Value, most = MOST_KEYS): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) {
      if (known.size >= most) known.clear();
      value = find(key);
      known.set(key, value);
    }
    return value as Value;
  };
}

/** Like `memo`, but a value is kept just as long as its key is. */
export function weakMemo<Key extends object, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key) as Value;
  };
}

/** Calls `make` when first needed. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Numbers values in the order in which they are first seen. */
export class Numbering<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<Value, number>();

  of(value: Value): number {
    // Values tend to come in runs, and a comparison is cheaper than a look-up.
    if (this.values.length > 0 && value === this.values[this.values.length - 1]) return this.values.length - 1;
    let number = this.numbers.get(value);
    if (number === undefined) {
      number = this.values.push(value) - 1;
      this.numbers.set(value, number);
    }
    return number;
  }

  find(value: Value): number | undefined {
    return this.numbers.get(value);
  }
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const sumBy = <Item>(items: readonly Item[], amountOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + amountOf(item), 0);

/** One item for each key: the last that has it, in the place of the first. */
export function distinctBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** The first item, with any others as its `also`. */
export function withAlso<Item extends object>(first: Item, also: Item[]): Item & { also?: Item[] } {
  return also.length > 0 ? { ...first, also } : first;
}

/** Adds a key to a set, and says whether it was not there before. */
export function isNew<Key>(seen: Set<Key>, key: Key): boolean {
  return seen.size < seen.add(key).size;
}

/** What `work` gives for each slice of the items in turn, so that only one slice's working memory is held at once. */
export async function inSlices<Item, Result>(
  items: Item[],
  size: number,
  work: (slice: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += size)
    results.push(...(await work(items.slice(start, start + size))));
  return results;
}
