import { memo } from "../../../base/collections.ts";

const SLOTS = 1 << 13;

/**
 * A faster `memo` for the short cells of a long table. Each cell is a new string, which a `Map` is slow to hash, so a
 * small direct-mapped cache is tried first.
 */
export function cellMemo(find: (text: string) => number): (text: string) => number {
  const slowly = memo(find);
  const texts = new Array<string | undefined>(SLOTS).fill(undefined);
  const numbers = new Int32Array(SLOTS);
  return (text) => {
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (hash * 31 + text.charCodeAt(at)) & (SLOTS - 1);
    if (texts[hash] !== text) {
      numbers[hash] = slowly(text);
      texts[hash] = text;
    }
    return numbers[hash] as number;
  };
}
