// One question for each phrase that is not understood, whatever its numbers, courses and names.
import { groupBy } from "../../base/collections.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { RESERVED } from "../../english/words/vocabulary.ts";
import { foldedKey } from "../../english/words/words.ts";
import { idOf, type PendingQuestion, rulesWith } from "./pending-question.ts";
import type { Question } from "./question.ts";
import { oncePerParse, type ParsedRule } from "./rule-readings.ts";
import { type PhraseHead, Template } from "./templates.ts";
import { keyOf, type UnknownWords, unknownWordsAt, unknownWordsIn } from "./unknown-words.ts";

const LEAST_NAMES = 3;
const MOST_SHARE_OF_NAME = 2 / 3;
const LEAST_TELLING_BESIDE_NAME = 2;

const keysIn = oncePerParse(({ words }) => new Set(words.map(foldedKey)));

/** A test of whether a phrase could match in one of these rules. It would then beat the reading that the rule has. */
function matcherFor(rules: ParsedRule[]): (head: PhraseHead) => boolean {
  const byWord = new Map<string, ParsedRule[]>();
  for (const rule of rules)
    for (const key of keysIn(rule.reading)) byWord.get(key)?.push(rule) ?? byWord.set(key, [rule]);
  return (head) => {
    const [fewest = rules] = head.fixed
      .map((word) => byWord.get(foldedKey(word)) ?? [])
      .sort((a, b) => a.length - b.length);
    return fewest.some(({ reading }) => head.couldBeIn(reading.words));
  };
}

const headOf = (alike: UnknownWords[]): PhraseHead => Template.headOf(alike.map(({ template }) => template));

/** A name becomes a blank where several different ones stand among the same words, and those say enough by themselves. */
function withNames(unknowns: UnknownWords[], isInWorkingRule: (head: PhraseHead) => boolean): UnknownWords[] {
  const pairs = unknowns.map((own) => ({ own, named: unknownWordsAt(own, own.obstacles, true) }));
  return [...groupBy(pairs, ({ named }) => keyOf(named)).values()].flatMap((alike) => {
    const [owns, nameds] = [alike.map(({ own }) => own), alike.map(({ named }) => named)];
    // Names that start alike are most likely one name in several spellings.
    const names = [...groupBy(nameds, ({ template }) => template.nameStart).values()];
    const isShared =
      names.length >= LEAST_NAMES && names.every(({ length }) => length <= MOST_SHARE_OF_NAME * alike.length);
    const isTelling = (nameds[0]?.template.telling.length ?? 0) >= LEAST_TELLING_BESIDE_NAME;
    return isShared && isTelling && !isInWorkingRule(headOf(nameds)) ? nameds : owns;
  });
}

function suggestionsFor(phrase: string): Question["suggestions"] {
  const blank = /\{courses?\}/.exec(phrase)?.[0];
  return [
    ...(phrase.includes("{condition}") ? [{ answer: "{condition}", label: "what follows it is required" }] : []),
    ...(blank
      ? [
          { answer: blank, label: "the course is required" },
          { answer: `not open to students who have taken ${blank}`, label: "the course shuts a student out" },
        ]
      : []),
    ...(phrase.includes("{name}")
      ? [{ answer: "admission to the {name} program", label: "the student is in that program" }]
      : []),
    { answer: "approval of the department", label: "a person approves this" },
    { answer: "a remark", label: "only a remark" },
  ];
}

/** The questions, and which of them would remove each obstacle. */
export function phraseQuestions(
  broken: ParsedRule[],
  working: ParsedRule[],
): { question: PendingQuestion; obstacles: Obstacle[] }[] {
  const isInWorkingRule = matcherFor(working);
  const unknowns = withNames(unknownWordsIn(broken), isInWorkingRule);
  return [...groupBy(unknowns, keyOf)].flatMap(([key, passages]) => {
    const head = headOf(passages);
    const phrase = head.text;
    // A blank, a mark, a letter or a word of the grammar would match far more than is meant.
    if (!/\p{L}{2}|%/u.test(phrase.replace(/\{.*?\}|\b(and|or)\b/gi, "")) || RESERVED.has(phrase.toLowerCase()))
      return [];
    const question: PendingQuestion = {
      id: idOf("phrase", key),
      kind: "phrase",
      ask: `What does "${phrase}" require?`,
      phrase,
      suggestions: isInWorkingRule(head) ? [] : suggestionsFor(phrase),
      rules: rulesWith(passages),
      passages,
      edit: (meaning) => ({ phrase, meaning }),
    };
    return { question, obstacles: passages.flatMap(({ obstacles }) => obstacles) };
  });
}
