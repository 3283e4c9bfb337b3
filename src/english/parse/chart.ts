// Finds every way in which a symbol can be read from a place in the words, each once.
import { isDeepStrictEqual } from "node:util";
import { groupBy, memo } from "../../base/collections.ts";
import type { Requirement } from "../requirement.ts";
import { foldedKey, type Span, type Word } from "../words/words.ts";
import type { Captured, Match } from "./derivation.ts";
import { merged, type PatternPoint, type PatternStep, pointBefore, stepsOf } from "./pattern.ts";
import { tied } from "./readings.ts";

/** What a pattern found: by symbol the first value, or all of them, and the words that it covers. */
export interface PatternMatch extends Span {
  all: Record<string, unknown[]>;
  words: Word[];
}

export interface Preference<Found = never> {
  cost?: number;
  /** Why whatever the rule reads rests on more than its words. */
  doubt?: string;
  /** Whether nobody would read these words as anything shorter. Otherwise a shorter reading is a cause for doubt. */
  isWhole?(found: Found): boolean;
  /** Whether to prefer the reading that takes the most words, for what has no closing mark. */
  isGreedy?: boolean;
}

type PatternRule<Context> = Preference & {
  symbol: string;
  pattern: string | PatternStep[];
  meaning(found: never, context: Context): unknown;
};

/** For what no pattern can spell out, such as a title. */
interface Terminal<Context> {
  symbol: string;
  read(words: Word[], at: number, context: Context): Match[];
}

export type GrammarRule<Context> = PatternRule<Context> | Terminal<Context>;

/** A symbol's rules, with all their patterns as one. */
export type Grammar<Context> = (symbol: string) => {
  start: PatternPoint<PatternRule<Context>>;
  terminals: Terminal<Context>[];
};

export function grammarOf<Context>(rules: GrammarRule<Context>[]): Grammar<Context> {
  const bySymbol = groupBy(rules, ({ symbol }) => symbol);
  const startOf = (rule: PatternRule<Context>): PatternPoint<PatternRule<Context>> =>
    pointBefore(typeof rule.pattern === "string" ? stepsOf(rule.pattern) : rule.pattern, () => ({ ends: [rule] }));
  return memo((symbol: string) => {
    const own = bySymbol.get(symbol) ?? [];
    return {
      start: merged(own.filter((rule) => "pattern" in rule).map(startOf)),
      terminals: own.filter((rule) => "read" in rule),
    };
  });
}

/** The text has too many readings, or is nested too deeply, to go on. */
export class ParseLimitError extends Error {}

const MOST_WORK = 1_000_000;
const MOST_TIES = 64;
const DEEPEST = 200;
const WORDS_PER_STEP = 32;
const GAIN_PER_WORD = 1 / 1024;

const NONE: never[] = [];

/** Splits ways to read the same words into those that cost the least, and the others. */
function byCost<Each extends { cost?: number }>(all: Each[]): [cheapest: Each[], dearer: Each[]] {
  if (all.length === 1) return [all, NONE];
  const least = all.reduce((sofar, { cost = 0 }) => Math.min(sofar, cost), Infinity);
  const cheapest = all.filter(({ cost = 0 }) => cost === least);
  if (cheapest.length > MOST_TIES) throw new ParseLimitError();
  return [cheapest, all.filter(({ cost = 0 }) => cost > least)];
}

const isRequirement = (value: unknown): value is Requirement =>
  typeof value === "object" && "kind" in (value as object);

/** Merges requirements of equal cost into one "readings" node, so that the rest of the text is parsed only once. */
function mergeTies(ties: Match[]): Match[] {
  const distinct = ties.filter(
    ({ value }, index) => index === 0 || !ties.slice(0, index).some((other) => isDeepStrictEqual(other.value, value)),
  );
  const parts = distinct.map(({ value }) => value);
  return parts.length > 1 && parts.every(isRequirement) ? [{ ...(ties[0] as Match), value: tied(parts) }] : distinct;
}

/** The matches to go on with, of some that end at the same word. */
function winnersOf(matches: Match[]): Match[] {
  if (matches.length === 1) return matches;
  const [cheapest, losers] = byCost(matches);
  return mergeTies(cheapest).map((match) => ({ ...match, losers }));
}

/** Where a pattern has got to. */
interface State {
  end: number;
  cost: number;
  captured?: Captured;
}

/** The matches of a symbol at a place, and whether they depend on a symbol that a later grammar may extend. */
interface Cell {
  matches: Match[];
  isOpen: boolean;
}

export class ChartParser<Context> {
  private readonly grammars: Grammar<Context>[];
  private readonly words: Word[];
  private readonly context: Context;
  /** The symbols that a grammar which is added later may have rules for. */
  private readonly open: ReadonlySet<string>;
  /** By place, and by symbol. */
  private readonly cells: Map<string, Cell>[];
  private openReads = 0;
  private work = 0;
  private depth = 0;

  constructor(grammars: Grammar<Context>[], words: Word[], context: Context, open: ReadonlySet<string> = new Set()) {
    this.grammars = [...grammars];
    this.words = words;
    this.context = context;
    this.open = open;
    this.cells = words.map(() => new Map());
  }

  /** Forgets only what the new rules could change. */
  add(grammar: Grammar<Context>): void {
    this.grammars.push(grammar);
    for (const cells of this.cells) for (const [symbol, { isOpen }] of cells) if (isOpen) cells.delete(symbol);
  }

  read(symbol: string, at: number): Match[] {
    const cells = this.cells[at];
    if (!cells) return NONE;
    let cell = cells.get(symbol);
    if (!cell) {
      const before = this.openReads;
      cell = { matches: this.readAfresh(symbol, at), isOpen: this.openReads > before || this.open.has(symbol) };
      cells.set(symbol, cell);
    }
    if (cell.isOpen) this.openReads++;
    return cell.matches;
  }

  private readAfresh(symbol: string, at: number): Match[] {
    if (++this.depth > DEEPEST) throw new ParseLimitError();
    const { filled } = this.words[at] as Word;
    const matches: Match[] = filled?.symbol === symbol ? [{ end: at + 1, value: filled.value }] : [];
    for (const grammar of this.grammars) {
      const { start, terminals } = grammar(symbol);
      for (const terminal of terminals)
        for (const match of terminal.read(this.words, at, this.context)) matches.push(match);
      this.follow(start, at, { end: at, cost: 0, captured: undefined }, matches);
    }
    this.depth--;
    return matches.length > 1 ? [...groupBy(matches, ({ end }) => end).values()].flatMap(winnersOf) : matches;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > MOST_WORK) throw new ParseLimitError();
  }

  /** Follows every transition from a point in the patterns that began at `from`, and collects their matches. */
  private follow(point: PatternPoint<PatternRule<Context>>, from: number, state: State, matches: Match[]): void {
    this.spend(1);
    const word = this.words[state.end];
    for (const rule of point.ends ?? NONE) this.finish(rule, from, state, matches);
    if (!word) return;
    const after = word.quoted ? point.texts?.get(foldedKey(word)) : point.keys?.get(word.key);
    if (after) this.follow(after(), from, { end: state.end + 1, cost: state.cost, captured: state.captured }, matches);
    for (const [symbol, next] of point.symbols ?? NONE)
      for (const reached of this.extended(symbol, state)) this.follow(next(), from, reached, matches);
    for (const [symbol, next] of point.repeats ?? NONE)
      for (const reached of this.repeated(symbol, state)) this.follow(next(), from, reached, matches);
  }

  private finish(rule: PatternRule<Context>, from: number, { end, cost, captured }: State, matches: Match[]): void {
    this.spend((end - from) / WORDS_PER_STEP);
    const found = this.found(from, end, captured);
    const value = this.meaningOf(rule, found);
    if (value === undefined) return;
    matches.push({
      end,
      value,
      cost: cost + (rule.cost ?? 0) - (rule.isGreedy ? (end - from) * GAIN_PER_WORD : 0),
      doubt: rule.doubt,
      isWhole: rule.isWhole && (() => !!rule.isWhole?.(found as never)),
      parts: captured,
      meaningOf: (parts) => this.meaningOf(rule, this.found(from, end, parts)),
    });
  }

  private found(from: number, end: number, parts: Captured | undefined): PatternMatch {
    const words = this.words.slice(from, end);
    const found: PatternMatch & Record<string, unknown> = {
      all: {},
      words,
      start: words[0]?.start ?? 0,
      end: words.at(-1)?.end ?? 0,
    };
    for (let each = parts; each; each = each.earlier) {
      found[each.symbol] = each.match.value;
      found.all[each.symbol] ??= [];
      found.all[each.symbol]?.push(each.match.value);
    }
    for (const symbol in found.all) found.all[symbol]?.reverse();
    return found;
  }

  /** Undefined where the rule rejects the words. */
  private meaningOf(rule: PatternRule<Context>, found: PatternMatch): unknown {
    const value = rule.meaning(found as never, this.context);
    if (value === undefined || value === false) return undefined;
    return isRequirement(value) && value.start === undefined ? { ...value, start: found.start, end: found.end } : value;
  }

  private extended(symbol: string, { end: at, cost: before, captured: earlier }: State): State[] {
    const matches = this.read(symbol, at);
    if (matches.length === 0) return NONE;
    return matches.map((match) => ({
      end: match.end,
      cost: before + (match.cost ?? 0),
      captured: { symbol, at, match, earlier },
    }));
  }

  /** Reads a symbol once or more. Each position is extended once, from the cheapest states that reach it. */
  private repeated(symbol: string, from: State): State[] {
    if (this.read(symbol, from.end).length === 0) return NONE;
    const waiting = groupBy(this.extended(symbol, from), ({ end }) => end);
    const reached: State[] = [];
    for (let at = from.end; waiting.size > 0; at++) {
      const [states, dearer] = byCost(waiting.get(at) ?? NONE);
      waiting.delete(at);
      for (const state of states) {
        if (state.captured) state.captured.losers = dearer.flatMap(({ captured }) => captured ?? []);
        reached.push(state);
        for (const next of this.extended(symbol, state))
          waiting.get(next.end)?.push(next) ?? waiting.set(next.end, [next]);
      }
      this.spend(1);
    }
    return reached;
  }
}
