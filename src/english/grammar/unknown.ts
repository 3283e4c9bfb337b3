// Words that no other rule reads. They are tried only for a text that has no reading without them, and cost far more
// than anything else, so that the reading with the fewest of them shows exactly what is not understood.
import { sentenceOf } from "../lists/commas.ts";
import type { Match } from "../parse/derivation.ts";
import { hasRefusal, type Requirement, spanOf } from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { isMiddleInitial } from "../words/titles.ts";
import { PROSE } from "../words/vocabulary.ts";
import { hasDigit, isCapitalised, isWord, nestingOf, type Word } from "../words/words.ts";
import { JUDGEMENT } from "./judgement.ts";
import { isLabelAt } from "./remarks.ts";
import { greedy, rule, terminal } from "./rule.ts";

const [SPAN_COST, WORD_COST] = [1000, 2000];
const LONGEST_PHRASE = 40;
const JOINTS = ["and", "or", ",", "/", "+"];
/** Words that cannot start a phrase, so that "A or higher" is one phrase. */
const DEPENDENT_WORD = /^(higher|above|better|lower|below|more|beyond|of|at|s)$/;

/** Whether a sentence ends before this word, with no parenthesis open. */
function endsSentence(words: Word[], at: number): boolean {
  const [before, word, next] = [words[at - 1], words[at], words[at + 1]];
  if (!word || word.key === PARAGRAPH || word.key === ";") return true;
  if (word.key !== ".")
    return (
      word.startsLine && !/^\p{Ll}/u.test(word.text) && !/^(of|in|into|from|to|the|with)$/.test(before?.text ?? "")
    );
  // "example.edu" goes on.
  return (
    !next ||
    next.startsLine ||
    !(isMiddleInitial(words, at - 1) || (next.attached && isWord(next) && !isCapitalised(next)))
  );
}

/** Whether a phrase may end before this word. A slash or an ampersand between plain words is part of it. */
function endsPhrase(words: Word[], at: number): boolean {
  const [before, word, next] = [words[at - 1] as Word, words[at] as Word, words[at + 1]];
  const isInner =
    ["/", "&", "+"].includes(word.text) && !hasDigit(before) && before.key !== ")" && !next?.code && next?.key !== "(";
  return (
    word.key === ")" ||
    isLabelAt(words, at) ||
    (JOINTS.includes(word.key) && !isInner && !DEPENDENT_WORD.test(next?.key ?? ""))
  );
}

const unknown = (words: Word[]): Requirement => ({ kind: "unknown", words, ...spanOf(words) });

/**
 * A requirement in unknown words ends at an "and", an "or" or a comma. Prose goes on to the end of its sentence, since
 * any course in it is only being talked about.
 */
function unknownAt(words: Word[], at: number): Match<Requirement>[] {
  const { key } = words[at] as Word;
  // The "higher" of "CS 1 or higher" belongs to the words before it.
  const continuesPhrase =
    DEPENDENT_WORD.test(key) && JOINTS.includes(words[at - 1]?.key ?? "") && words[at + 1]?.key !== "least";
  if (continuesPhrase || [...JOINTS, ";", ".", ":", PARAGRAPH].includes(key)) return [];
  const matches: Match<Requirement>[] = [];
  let [depth, isProse, size] = [0, false, 0];
  for (let end = at + 1; end <= words.length; end++) {
    const [word, next] = [words[end - 1] as Word, words[end]];
    depth = Math.max(0, depth + nestingOf(word.key));
    isProse ||= depth === 0 && PROSE.has(word.key);
    size += isProse ? 0.01 : 1;
    // An unclosed parenthesis does not carry the words past the end of their line.
    const nearsLineEnd = !next || next.startsLine || next.key === PARAGRAPH || (words[end + 1]?.startsLine ?? true);
    const isLast = (depth === 0 || nearsLineEnd) && endsSentence(words, end);
    const mayEnd =
      !isLast &&
      depth === 0 &&
      endsPhrase(words, end) &&
      (isProse ? next?.key === ")" || isLabelAt(words, end) : end - at < LONGEST_PHRASE);
    if (isLast || mayEnd)
      matches.push({ end, cost: SPAN_COST + WORD_COST * size, value: unknown(words.slice(at, end)) });
    if (isLast) break;
  }
  return matches;
}

/** A whole sentence, for one that starts with a mark or a conjunction, or that nothing follows. */
function sentenceAt(words: Word[], at: number): Match<Requirement>[] {
  let end = at + 1;
  while (!endsSentence(words, end)) end++;
  const isStop = [";", ".", PARAGRAPH].includes(words[at]?.key ?? "");
  return isStop ? [] : [{ end, cost: 2 * (SPAN_COST + WORD_COST * (end - at)), value: unknown(words.slice(at, end)) }];
}

/** Words that announce a condition, up to a colon or the end of their line. */
function leadAt(words: Word[], at: number): Match<Word[]>[] {
  const ahead = words.slice(at, at + LONGEST_PHRASE);
  const length = ahead.findIndex(
    (_, index) => index > 0 && (ahead[index - 1]?.key === ":" || endsSentence(words, at + index)),
  );
  const own = ahead.slice(0, Math.max(0, length));
  const isLead =
    own.at(-1)?.key === ":" && isWord(own[0]) && !JOINTS.includes(own[0]?.key ?? "") && !own.some(({ code }) => code);
  const size = [...own, undefined].findIndex((word) => !word || PROSE.has(word.key));
  return isLead ? [{ end: at + length, value: own, cost: SPAN_COST + WORD_COST * (size - 0.5) }] : [];
}

export const UNKNOWN = [
  JUDGEMENT,
  terminal("unknown", unknownAt),
  rule("operand", "{unknown}", ({ unknown }) => unknown),
  rule("barred", "{unknown}", ({ unknown }) => unknown, { cost: 100 }),
  terminal("statement", sentenceAt),
  terminal("unknownLead", leadAt),
  greedy(
    "operand",
    "{unknownLead} {run}",
    ({ unknownLead, run }) =>
      !run.some(({ requirement }) => hasRefusal(requirement)) && {
        kind: "unknown",
        words: unknownLead,
        parts: [sentenceOf(run)],
      },
  ),
];
