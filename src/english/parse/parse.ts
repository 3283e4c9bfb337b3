import { english, unknownWords } from "../grammar/english.ts";
import type { GrammarContext, Symbols } from "../grammar/rule.ts";
import { UNKNOWN } from "../grammar/unknown.ts";
import { ruleOf, type Section } from "../lists/sentences.ts";
import { leavesOf, type Requirement, type Rival, refusal, spanOf } from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import type { Word } from "../words/words.ts";
import { ChartParser, type Grammar, ParseLimitError } from "./chart.ts";
import { doubtsIn, type Match, variantsOf } from "./derivation.ts";
import { tied } from "./readings.ts";

/** The ways to read all of these words as a symbol. */
export function parseAs<Name extends keyof Symbols>(
  symbol: Name,
  words: Word[],
  grammars: Grammar<GrammarContext>[],
  context: GrammarContext,
): Symbols[Name][] {
  const matches = new ChartParser(grammars, words, context).read(symbol, 0);
  return matches.filter(({ end }) => end === words.length).map(({ value }) => value as Symbols[Name]);
}

const OPEN = new Set(UNKNOWN.flat().map(({ symbol }) => symbol));

const MOST_RIVALS = 200;

const meaningOf = ({ value }: Match): Requirement => ruleOf(value as Section[]);

/** Adds all that the parser supposed, or passed over, on its way to a match of the whole text. */
function withDoubts(requirement: Requirement, words: Word[], match: Match): Requirement {
  // Unknown words are refused in any reading, so nothing is gained by comparing others.
  if (leavesOf(requirement).some(({ kind }) => kind === "unknown")) return requirement;
  const root = { symbol: "sections", at: 0, match };
  const doubts = [...(requirement.doubts ?? []), ...doubtsIn(words, root)];
  const rivals: Rival[] = [];
  for (const { value, ...variant } of variantsOf(words, root)) {
    if (rivals.push({ ...variant, requirement: meaningOf(value.match) }) < MOST_RIVALS) continue;
    doubts.push({ why: "the words can be grouped in too many ways to compare them all", ...spanOf(words) });
    break;
  }
  return { ...requirement, doubts, rivals };
}

/** Every reading of a text, in general English and the folder's own. */
export function parse(words: Word[], own: Grammar<GrammarContext>[], context: GrammarContext): Requirement {
  const span = spanOf(words.filter(({ key }) => key !== PARAGRAPH));
  try {
    const chart = new ChartParser([english(), ...own], words, context, OPEN);
    const whole = (): Match[] => chart.read("sections", 0).filter(({ end }) => end === words.length);
    if (whole().length === 0) chart.add(unknownWords());
    const found = whole();
    if (found[0]) return withDoubts(tied(found.map(meaningOf)), words, found[0]);
    return refusal(
      span,
      "a sentence ends too early, or has a mark too many",
      'finish it with a course or a condition, and look for a doubled "or" or a stray comma',
    );
  } catch (error) {
    if (!(error instanceof ParseLimitError)) throw error;
    return refusal(
      span,
      "the rule is over the limit of length, nesting and readings",
      "split it into shorter sentences, and put groups in parentheses",
    );
  }
}
