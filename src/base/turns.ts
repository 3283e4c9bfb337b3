import { setImmediate } from "node:timers/promises";
import { inSlices } from "./collections.ts";

const ITEMS_IN_A_TURN = 25;

/** What `work` gives for the items, a few at a time, so that a server can answer others in between. */
export const inTurns = <Item, Result>(
  items: Item[],
  work: (some: Item[]) => Result[] | Promise<Result[]>,
): Promise<Result[]> =>
  inSlices(items, ITEMS_IN_A_TURN, async (some) => {
    if (items.length > ITEMS_IN_A_TURN) await setImmediate();
    return work(some);
  });
