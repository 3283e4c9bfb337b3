// What a transcript cannot show, such as "equivalent experience". A folder may leave all of it to one approver.
import { quote } from "../../base/words.ts";
import { takeUntil } from "../lists/list.ts";
import type { Match } from "../parse/derivation.ts";
import { type Requirement, spanOf } from "../requirement.ts";
import { words as listed, PROSE, RESERVED } from "../words/vocabulary.ts";
import { hasDigit, isWord, textOf, type Word } from "../words/words.ts";
import { type GrammarContext, terminal } from "./rule.ts";

const LONGEST = 24;
/** More than any wording that is understood, and less than words that are not. */
const [SPAN_COST, WORD_COST] = [500, 300];

const QUALITIES = listed(`experience audition auditions interview portfolio application knowledge familiarity background
  proficiency proficient fluency fluent ability skill skills competence competency maturity understanding training
  placement qualification certification license licence`);
const UNNAMED_APPROVAL = /^((by|with) )?((prior|special|written) )?(permission|consent|approval)( only)?$/;

/** With one of these, the words may advise, shut out, or ask for something that a transcript does show. */
const SAYS_MORE = listed(`no not non never cannot without unless except but than native speakers student students those
  others freshmen sophomores juniors seniors undergraduates graduates
  recommended suggested advised advisable preferred preferably desirable helpful useful optional encouraged assumed
  expected beneficial asset advantage advantageous ideally plus priority preference
  grade grades gpa credit credits units standing major majors permission consent approval`);
const PREPOSITIONS = listed("in of with for to into as");
const JOINTS = listed("and or ,");

/** Whether a word can be part of such a quality. A course can, as the measure of it: "knowledge equivalent to CS 1". */
function fits(words: Word[], at: number): boolean {
  const word = words[at] as Word;
  if (word.code && !PREPOSITIONS.has(words[at - 1]?.key ?? "")) return false;
  if (!isWord(word)) return word.key === "," || (word.attached && ["-", "/", "+", "'"].includes(word.key));
  return !SAYS_MORE.has(word.key) && !PROSE.has(word.key);
}

/**
 * Whether all after the first joint only goes on with the topic, as in "knowledge of C or Java". In an alternative, what
 * follows "and" or a comma may be asked of everyone.
 */
function keepsToTopic(own: Word[], isAlternative: boolean): boolean {
  const head = takeUntil(own, ({ key }) => JOINTS.has(key));
  const isTopic = (word: Word): boolean =>
    JOINTS.has(word.key) ? word.key === "or" || !isAlternative : !RESERVED.has(word.key) && !hasDigit(word);
  const hasTopic = head.some(({ key }) => PREPOSITIONS.has(key)) && !head.some(hasDigit);
  const isQuality = head.some(({ key }) => QUALITIES.has(key)) || /\bhigh[- ]school\b/i.test(textOf(head));
  return isQuality && (head.length === own.length || (hasTopic && own.slice(head.length).every(isTopic)));
}

function judgedAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<Requirement>[] {
  const by = lexicon.university.settings.conventions.judgement;
  const first = words[at] as Word;
  if (by === undefined || by === "ask" || !isWord(first) || first.code || JOINTS.has(first.key)) return [];
  const ahead = takeUntil(words.slice(at, at + LONGEST), ({ startsLine }, index) => index > 0 && startsLine);
  const fitting = takeUntil(ahead, (_, index) => !fits(words, at + index)).length;
  const isAlternative = ["or", "/"].includes(words[at - 1]?.key ?? "");
  return ahead.flatMap((last, index) => {
    const own = ahead.slice(0, index + 1);
    const about = textOf(own);
    const isJudged =
      index < fitting
        ? (isWord(last) || last.key === "+") && !JOINTS.has(last.key) && keepsToTopic(own, isAlternative)
        : UNNAMED_APPROVAL.test(about.toLowerCase());
    const value: Requirement = { kind: "approval", by, about, ...spanOf(own) };
    const doubt = `by the institution's convention, ${quote(about)} is left to the judgement of the ${by}`;
    return isJudged ? { end: at + own.length, cost: SPAN_COST + WORD_COST * own.length, value, doubt } : [];
  });
}

export const JUDGEMENT = terminal("operand", judgedAt);
