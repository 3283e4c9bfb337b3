import type { Term } from "../../university/terms.ts";

export interface Stated<Value> {
  value: Value;
  row: number;
}

/** The values of one detail, such as the major, in the latest term. Rows come in any order, and undated ones count too. */
export class Latest<Value> {
  /** The index of that term. */
  term = -1;
  private dated: Stated<Value>[] = [];
  private undated: Stated<Value>[] | undefined;

  add(value: Value, term: Term | undefined, row: number): void {
    if (term && term.index < this.term) return;
    if (term && term.index > this.term) {
      this.term = term.index;
      this.dated = [{ value, row }];
      return;
    }
    if (!term) this.undated ??= [];
    const stated = term ? this.dated : (this.undated as Stated<Value>[]);
    if (!stated.some((each) => each.value === value)) stated.push({ value, row });
  }

  /** The different values, in the order of their rows. Those of a term before `since` are left out. */
  stated(since = -1): Stated<Value>[] {
    const all = [...(this.term >= since ? this.dated : []), ...(this.undated ?? [])].sort((a, b) => a.row - b.row);
    return all.filter(({ value }, at) => all.findIndex((each) => each.value === value) === at);
  }
}
