// Remembers what was found for a row, for the later rows that have its reuse key.
import { isNew } from "../../base/collections.ts";

export interface ReuseKey {
  /** For a finding that has no reason. */
  ofStatus: string;
  /** For one that has. A reason also tells of the programs that no script names. */
  ofReason: string;
}

const MOST_REMEMBERED = 100_000;

export class ReuseMemory<Found> {
  private readonly known = new Map<string, Found>();
  private readonly keyFor: (found: Found) => keyof ReuseKey | undefined;

  /** `keyFor` says under which key a finding may be kept, if any. */
  constructor(keyFor: (found: Found) => keyof ReuseKey | undefined) {
    this.keyFor = keyFor;
  }

  private recall(key: ReuseKey | undefined): Found | undefined {
    if (!key) return undefined;
    return this.known.get(key.ofStatus) ?? (key.ofReason === key.ofStatus ? undefined : this.known.get(key.ofReason));
  }

  /** By row: what is found for each of `rows`. Only those that are unlike any before them are given to `find`. */
  async findAll(
    rows: number[],
    keys: (ReuseKey | undefined)[],
    find: (rows: number[]) => Promise<Found[]>,
  ): Promise<(Found | undefined)[]> {
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    const results = new Array<Found | undefined>(keys.length);
    const stillOpen = (open: number[]): number[] =>
      open.filter((row) => {
        results[row] ??= this.recall(keys[row]);
        return results[row] === undefined;
      });
    const settle = async (open: number[]): Promise<void> => {
      for (const [place, found] of (await find(open)).entries()) {
        const row = open[place] as number;
        const [key, which] = [keys[row], this.keyFor(found)];
        results[row] = found;
        if (key && which) this.known.set(key[which], found);
      }
    };
    // One row is asked about for each new key. Where its finding cannot be kept, the others are asked about one by one.
    const [open, seen] = [stillOpen(rows), new Set<string>()];
    await settle(open.filter((row) => !keys[row] || isNew(seen, keys[row].ofReason)));
    await settle(stillOpen(open));
    return results;
  }
}
