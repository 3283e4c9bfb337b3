// How a rule of the grammar is written. In a pattern, `(a|b c)` is a choice, `[a|b]` an optional one, and `{symbol}`
// what any rule for that symbol reads; `{symbol}*` and `{symbol}+` repeat it. `<` and `>` stand for a text's
// parentheses, and `¶` for a blank line.
import { lazy } from "../../base/collections.ts";
import { PARAGRAPH } from "../words/spacing.ts";

export type PatternStep =
  | { key: string }
  /** A word of a phrase, which matches in quotes too. */
  | { text: string }
  | { symbol: string; least: number; most: number }
  | { choices: PatternStep[][] };

const MARKS: Record<string, string> = { "<": "(", ">": ")", "¶": PARAGRAPH };

export function stepsOf(pattern: string): PatternStep[] {
  const tokens = pattern.match(/\{\w+\}[*+]?|[[\]()|]|[^\s[\]()|]+/g) ?? [];
  let at = 0;
  const choices = (): PatternStep[][] => {
    const found: PatternStep[][] = [[]];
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
  return others.length > 0 ? [{ choices: [only as PatternStep[], ...others] }] : (only as PatternStep[]);
}

/** From the next word or symbol to the point that it leads to, which is built on first use. */
type Transitions<End> = Map<string, () => PatternPoint<End>>;

/** A point in some patterns, as the ways to go on from it. */
export interface PatternPoint<End> {
  keys?: Transitions<End>;
  /** For a word in quotes. */
  texts?: Transitions<End>;
  symbols?: Transitions<End>;
  repeats?: Transitions<End>;
  ends?: End[];
}

export function merged<End>(points: PatternPoint<End>[]): PatternPoint<End> {
  const all = (side: Exclude<keyof PatternPoint<End>, "ends">): Transitions<End> | undefined => {
    const [first, ...others] = points.flatMap((point) => point[side] ?? []);
    if (others.length === 0) return first;
    const ways = new Map(first);
    for (const more of others)
      for (const [next, point] of more) {
        const rival = ways.get(next);
        ways.set(next, rival && rival !== point ? lazy(() => merged([rival(), point()])) : point);
      }
    return ways;
  };
  const ends = [...new Set(points.flatMap((point) => point.ends ?? []))];
  return { keys: all("keys"), texts: all("texts"), symbols: all("symbols"), repeats: all("repeats"), ends };
}

/** The point before these steps, given the one after them. */
export function pointBefore<End>([step, ...rest]: PatternStep[], after: () => PatternPoint<End>): PatternPoint<End> {
  if (!step) return after();
  const next = rest.length > 0 ? lazy(() => pointBefore(rest, after)) : after;
  if ("choices" in step) return merged(step.choices.map((choice) => pointBefore(choice, next)));
  if ("key" in step) return { keys: new Map([[step.key, next]]) };
  if ("text" in step) return { keys: new Map([[step.text, next]]), texts: new Map([[step.text, next]]) };
  const point = { [step.most > 1 ? "repeats" : "symbols"]: new Map([[step.symbol, next]]) };
  return step.least === 0 ? merged([point, next()]) : point;
}
