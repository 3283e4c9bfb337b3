// A rule's own names for lists of courses, as in `relevant courses = A, B, C. Two relevant courses.`
import { english } from "../grammar/english.ts";
import type { GrammarContext } from "../grammar/rule.ts";
import { ChartParser } from "../parse/chart.ts";
import { spanOf } from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { isWord, type Word } from "../words/words.ts";
import type { Definition } from "./definitions.ts";
import { Phrasebook } from "./phrasebook.ts";

const LONGEST_NAME = 8;
const MOST_NAMES = 50;

/** The definitions, and the words that are left, with a full stop where each was. */
export function namesIn(
  words: Word[],
  spaced: string,
  shared: Phrasebook,
  context: GrammarContext,
): { definitions: Definition[]; rest: Word[] } {
  const [definitions, rest]: [Definition[], Word[]] = [[], []];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as Word;
    const length =
      word.key === "=" ? rest.length - 1 - rest.findLastIndex((each) => !isWord(each) && each.key !== "-") : 0;
    const start = words[at + 1]?.key === PARAGRAPH ? at + 2 : at + 1;
    const isName = length > 0 && length <= LONGEST_NAME && definitions.length < MOST_NAMES;
    const lists = isName
      ? new ChartParser(
          [english(), ...new Phrasebook(context.lexicon, definitions, shared).grammars()],
          words,
          context,
        ).read("wholeScope", start)
      : [];
    const end = Math.max(start, ...lists.map((match) => match.end));
    if (
      end === start ||
      /^(academic )?(plan|program)$/.test(
        rest
          .slice(-length)
          .map(({ key }) => key)
          .join(" "),
      )
    )
      rest.push(word);
    else {
      definitions.push({
        source: context.source,
        spaced,
        head: spanOf(rest.splice(-length)),
        body: spanOf(words.slice(start, end)),
        isQuoted: false,
      });
      rest.push({ ...word, text: ".", key: "." });
      at = end - 1;
    }
  }
  return { definitions, rest };
}
