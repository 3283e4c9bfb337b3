// How a rule of the grammar is written. In a pattern, `(a|b c)` is a choice, `[a|b]` an optional one, and `{symbol}` what
// any rule for that symbol reads; `{symbol}*` and `{symbol}+` repeat it. `<` and `>` stand for a text's parentheses,
// and `¶` for a blank line.
import { PARAGRAPH } from "../words/spacing.ts";

export type Step =
  | { key: string }
  /** A word of a phrase, which matches in quotes too. */
  | { text: string }
  | { symbol: string; least: number; most: number }
  | { choices: Step[][] };

const MARKS: Record<string, string> = { "<": "(", ">": ")", "¶": PARAGRAPH };

const NONE = new Map<never, never>();

export function stepsOf(pattern: string): Step[] {
  const tokens = pattern.match(/\{\w+\}[*+]?|[[\]()|]|[^\s[\]()|]+/g) ?? [];
  let at = 0;
  const choices = (): Step[][] => {
    const found: Step[][] = [[]];
    for (let token = tokens[at++]; token && token !== ")" && token !== "]"; token = tokens[at++]) {
      const [, symbol, repeat] = /^\{(\w+)\}(.?)$/.exec(token) ?? [];
      if (token === "|") found.push([]);
      else if (symbol) found.at(-1)?.push({ symbol, least: repeat === "*" ? 0 : 1, most: repeat ? Infinity : 1 });
      else if (token === "(" || token === "[")
        found.at(-1)?.push({ choices: [...choices(), ...(token === "[" ? [[]] : [])] });
      else found.at(-1)?.push({ key: MARKS[token] ?? token });
    }
    return found;
  };
  const [only, ...others] = choices();
  return others.length > 0 ? [{ choices: [only as Step[], ...others] }] : (only as Step[]);
}

/** A point in a pattern, as the ways to go on from it. */
export interface Point<End> {
  /** By the key of the next word. */
  keys: Map<string, Point<End>[]>;
  /** By the text of a word in quotes. */
  texts: Map<string, Point<End>[]>;
  symbols: { symbol: string; repeats: boolean; next: Point<End> }[];
  ends: End[];
}

export function merged<End>(points: Partial<Point<End>>[]): Point<End> {
  const all = (side: "keys" | "texts"): Map<string, Point<End>[]> => {
    const ways = new Map<string, Point<End>[]>();
    for (const point of points)
      for (const [key, next] of point[side] ?? []) ways.set(key, [...new Set([...(ways.get(key) ?? []), ...next])]);
    return ways;
  };
  return {
    keys: all("keys"),
    texts: all("texts"),
    symbols: [...new Set(points.flatMap(({ symbols = [] }) => symbols))],
    ends: [...new Set(points.flatMap(({ ends = [] }) => ends))],
  };
}

/** The point before these steps, given the one after them. */
export function pointBefore<End>(steps: Step[], after: Point<End>): Point<End> {
  return steps.reduceRight((next, step) => {
    if ("choices" in step) return merged(step.choices.map((choice) => pointBefore(choice, next)));
    if ("symbol" in step)
      return merged([
        { symbols: [{ symbol: step.symbol, repeats: step.most > 1, next }] },
        step.least === 0 ? next : {},
      ]);
    const ways = new Map([["key" in step ? step.key : step.text, [next]]]);
    return { keys: ways, texts: "text" in step ? ways : NONE, symbols: [], ends: [] };
  }, after);
}
