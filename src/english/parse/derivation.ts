// How a match came about. It is kept so that the parser cannot prefer or suppose anything in silence: the match of a
// whole text gives every doubt of its parts, and every value that it would have had if a dearer part had been taken.
import type { Doubt } from "../requirement.ts";
import type { Span, Word } from "../words/words.ts";

/** One way to read some words. Of two for the same words, the one with the lower cost is preferred. */
export interface Match<Value = unknown> {
  end: number;
  value: Value;
  cost?: number;
  /** Why this way rests on more than the words. */
  doubt?: string;
  /** Whether its words belong together so plainly that no reading which parts them is a rival. */
  isWhole?: () => boolean;
  /** The dearer ways to read the same words. */
  losers?: Match<Value>[];
  /** Where a pattern found it: its last part, and the pattern's meaning for any parts. */
  parts?: Captured;
  meaningOf?: (parts: Captured | undefined) => Value | undefined;
}

/** A symbol that a pattern read from the word `at`, and those before it. */
export interface Captured {
  symbol: string;
  at: number;
  match: Match;
  earlier?: Captured;
  /** The dearer ways in which a repeated symbol got to the same word. */
  losers?: Captured[];
}

/** What would have been found if the words in the span had been read in a dearer way. */
export interface Variant<Value> extends Span {
  value: Value;
  /** Whether one of the folder's phrases was preferred to it. */
  isOverridden: boolean;
}

const spanAt = (words: Word[], { at, match: { end } }: Captured): Span => ({
  start: words[at]?.start ?? 0,
  end: words[Math.max(at, end - 1)]?.end ?? 0,
});

/** These parts and all within them. */
function allOf(parts: Captured | undefined, into: Captured[] = []): Captured[] {
  for (let each = parts; each; each = each.earlier) {
    into.push(each);
    allOf(each.match.parts, into);
  }
  return into;
}

export const doubtsIn = (words: Word[], parts: Captured): Doubt[] =>
  allOf(parts).flatMap((each) => (each.match.doubt ? { why: each.match.doubt, ...spanAt(words, each) } : []));

/** Whether a loser needs more doubts than the winner, or parts words that belong together. */
function isFarFetched(lost: Captured[], won: Captured[]): boolean {
  const doubts = (parts: Captured[]): number => parts.filter(({ match }) => match.doubt).length;
  const keeps = (part: Captured): boolean =>
    lost.some(({ symbol, at, match }) => symbol === part.symbol && at === part.at && match.end === part.match.end);
  return doubts(lost) > doubts(won) || won.some((part) => part.match.isWhole?.() && !keeps(part));
}

function asVariant(words: Word[], winner: Captured, loser: Captured): Variant<Captured>[] {
  const [won, lost] = [allOf(winner), allOf(loser)];
  const phrases = (parts: Captured[]): number => parts.filter(({ symbol }) => symbol === "phrase").length;
  const isOverridden = phrases(won) > phrases(lost);
  return isOverridden || !isFarFetched(lost, won) ? [{ value: loser, isOverridden, ...spanAt(words, winner) }] : [];
}

/** These parts, with one choice at a time made the other way. */
export function* variantsOf(words: Word[], parts: Captured | undefined): Generator<Variant<Captured>> {
  if (!parts) return;
  const { match, earlier, losers = [] } = parts;
  for (const loser of losers) yield* asVariant(words, parts, loser);
  const likeliestFirst = match.losers?.toSorted((a, b) => (a.cost ?? 0) - (b.cost ?? 0)) ?? [];
  for (const loser of likeliestFirst) yield* asVariant(words, parts, { ...parts, match: loser });
  for (const inner of variantsOf(words, match.parts)) {
    const value = match.meaningOf?.(inner.value);
    if (value !== undefined) yield { ...inner, value: { ...parts, match: { ...match, value } } };
  }
  for (const before of variantsOf(words, earlier)) yield { ...before, value: { ...parts, earlier: before.value } };
}
