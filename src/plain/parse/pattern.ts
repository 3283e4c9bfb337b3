// How a rule of the grammar is written. In a pattern, `(a|b c)` is a choice, `[a|b]` an optional one, and `{symbol}` what
// any rule for that symbol reads; `{symbol}*` and `{symbol}+` repeat it. `<` and `>` stand for a text's parentheses,
// and `¶` for a blank line.
import { groupBy, lazy } from "../../base/collections.ts";
import { PARAGRAPH } from "../words/spacing.ts";

export type Step =
  | { key: string }
  /** A word of a phrase, which matches in quotes too. */
  | { text: string }
  | { symbol: string; least: number; most: number }
  | { choices: Step[][] };

const MARKS: Record<string, string> = { "<": "(", ">": ")", "¶": PARAGRAPH };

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

/** By what comes next, the point that it leads to. Those are worked out when first reached. */
type Ways<End> = [next: string, point: () => Point<End>][];

/** A point in some patterns, as the ways to go on from it. */
export interface Point<End> {
  keys: Map<string, () => Point<End>>;
  /** For a word in quotes. */
  texts: Map<string, () => Point<End>>;
  symbols: Ways<End>;
  repeats: Ways<End>;
  ends: End[];
}

export function merged<End>(points: Partial<Point<End>>[]): Point<End> {
  const all = (side: Exclude<keyof Point<End>, "ends">): Ways<End> =>
    [
      ...groupBy(
        points.flatMap((point) => [...(point[side] ?? [])]),
        ([next]) => next,
      ),
    ].map(([next, ways]) => {
      const later = [...new Set(ways.map(([, point]) => point))];
      return [
        next,
        later.length > 1 ? lazy(() => merged(later.map((point) => point()))) : (later[0] as () => Point<End>),
      ];
    });
  const ends = [...new Set(points.flatMap((point) => point.ends ?? []))];
  return {
    keys: new Map(all("keys")),
    texts: new Map(all("texts")),
    symbols: all("symbols"),
    repeats: all("repeats"),
    ends,
  };
}

/** The point before these steps, given the one after them. */
export function pointBefore<End>([step, ...rest]: Step[], after: () => Point<End>): Partial<Point<End>> {
  if (!step) return after();
  const next = lazy(() => merged([pointBefore(rest, after)]));
  if ("choices" in step) return merged(step.choices.map((choice) => pointBefore(choice, next)));
  if ("key" in step) return { keys: new Map([[step.key, next]]) };
  if ("text" in step) return { keys: new Map([[step.text, next]]), texts: new Map([[step.text, next]]) };
  return merged([{ [step.most > 1 ? "repeats" : "symbols"]: [[step.symbol, next]] }, step.least === 0 ? next() : {}]);
}
