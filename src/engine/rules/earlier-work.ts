// What was made of a folder's files, kept while the folder is open. Nothing is ever marked as out of date. A result is
// kept with all that it was made from, and is used again only where all of that is the same.
import { PrereqError, type Problem } from "../../base/problem.ts";
import { dependOn, type Lookup, withLookups } from "../../english/lookups.ts";
import type { Phrasebook } from "../../english/phrases/phrasebook.ts";

/** What a result is made from. Bytes are compared by content, and any other input by identity. */
export interface WorkInputs {
  values: unknown[];
  /** What English is read with. Only what the work looks up in it counts. */
  book?: Phrasebook;
}

/** A refusal is kept as its problems, since an error's stack would keep a whole earlier rulebook alive. */
type Result = { values: unknown[]; lookup: Lookup } & ({ value: unknown } | { problems: Problem[] });

const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (a instanceof Uint8Array && b instanceof Uint8Array && Buffer.compare(a, b) === 0);

export const areSame = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((value, at) => isSame(value, b[at]));

export class EarlierWork {
  /** By path, and by kind of work: the latest result. The path of work on the whole folder is "". */
  private readonly results = new Map<string, Map<string, Result>>();

  /** What `work` gives, or gave before for the same inputs. */
  resultOf<Value>(kind: string, path: string, { values, book }: WorkInputs, work: () => Value): Value {
    const own = this.results.get(path) ?? new Map<string, Result>();
    let result = own.get(kind);
    if (!result || !areSame(result.values, values) || (book && !result.lookup(book))) {
      const { outcome, lookup } = withLookups(work);
      result = {
        values,
        lookup,
        ...(outcome instanceof PrereqError ? { problems: outcome.problems } : { value: outcome }),
      };
      this.results.set(path, own.set(kind, result));
    }
    if (book) dependOn(result.lookup);
    if ("problems" in result) throw new PrereqError(result.problems);
    return result.value as Value;
  }

  forgetAllBut(paths: string[]): void {
    const kept = new Set(["", ...paths]);
    for (const path of this.results.keys()) if (!kept.has(path)) this.results.delete(path);
  }
}
