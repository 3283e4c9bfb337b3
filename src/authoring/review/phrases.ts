// One question for each phrase that is not understood, whatever its numbers, courses and names.
import { groupBy } from "../../base/collections.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { PARAGRAPH } from "../../english/words/spacing.ts";
import { RESERVED } from "../../english/words/vocabulary.ts";
import type { Word } from "../../english/words/words.ts";
import { idOf, type PendingQuestion, rulesWith } from "./pending-question.ts";
import type { Question } from "./question.ts";
import type { ParsedRule, Passage } from "./rule-readings.ts";
import { wordsOf } from "./rule-readings.ts";
import { Template } from "./templates.ts";

/** Words that the reader does not understand, and the obstacles that their meaning would remove. */
interface UnknownWords extends Passage {
  obstacles: Obstacle[];
  template: Template;
}

const LEAST_NAMES = 3;
const LEAST_FIXED_BESIDE_NAME = 2;

const introducesCondition = ({ obstacles }: Pick<UnknownWords, "obstacles">): boolean =>
  !!obstacles.at(-1)?.unknown?.parts;

function unknownWordsAt(mark: Passage, obstacles: Obstacle[], hasNames = false): UnknownWords {
  return { ...mark, obstacles, template: new Template(wordsOf(mark), hasNames, introducesCondition({ obstacles })) };
}

/** A definition cannot contain braces, backticks or a paragraph break, and an unmatched parenthesis is a typo. */
function isDefinable(words: Word[]): boolean {
  const count = (mark: string): number => words.filter(({ key }) => key === mark).length;
  return count("(") === count(")") && !words.some(({ text }) => ["{", "}", "`", PARAGRAPH].includes(text));
}

function unknownWordsIn(rule: ParsedRule): UnknownWords[] {
  return rule.reading.obstacles.flatMap((obstacle) => {
    const words = obstacle.unknown?.words;
    const mark = { rule, start: words?.[0]?.start ?? 0, end: words?.at(-1)?.end ?? 0 };
    return words && isDefinable(words) ? unknownWordsAt(mark, [obstacle]) : [];
  });
}

const keyOf = ({ template }: UnknownWords): string => template.key;

/** Neighbours that always occur together, such as the sentences of a standard notice, are one phrase. */
function joinedUp(unknowns: UnknownWords[]): UnknownWords[] {
  const pairAt = (at: number): string | undefined => {
    const [before, own] = [unknowns[at - 1], unknowns[at] as UnknownWords];
    if (before?.rule !== own.rule || introducesCondition(before) || before.end > own.start) return undefined;
    const gap = wordsOf({ rule: own.rule, start: before.end, end: own.start })
      .map(({ key }) => key)
      .join(" ");
    return /^[,.;:]? ?(and|or|\/)?$/.test(gap) ? [keyOf(before), gap, keyOf(own)].join("\n") : undefined;
  };
  const pairs = unknowns.map((_, at) => pairAt(at));
  const [byPair, byKey] = [groupBy(pairs, (pair) => pair), groupBy(unknowns, keyOf)];
  const joined: UnknownWords[] = [];
  for (const [at, own] of unknowns.entries()) {
    const isBound = (each: UnknownWords): boolean => byKey.get(keyOf(each))?.length === byPair.get(pairs[at])?.length;
    const last = pairs[at] && isBound(own) && isBound(unknowns[at - 1] as UnknownWords) && joined.pop();
    joined.push(last ? unknownWordsAt({ ...last, end: own.end }, [...last.obstacles, ...own.obstacles]) : own);
  }
  return joined;
}

/** A name becomes a blank where several different ones stand among the same words. */
function withNames(unknowns: UnknownWords[]): UnknownWords[] {
  const pairs = unknowns.map((own) => ({ own, named: unknownWordsAt(own, own.obstacles, true) }));
  return [...groupBy(pairs, ({ named }) => keyOf(named)).values()].flatMap((alike) => {
    const isShared = new Set(alike.map(({ own }) => keyOf(own))).size >= LEAST_NAMES;
    const isTelling = (alike[0]?.named.template.fixed.length ?? 0) >= LEAST_FIXED_BESIDE_NAME;
    return alike.map(({ own, named }) => (isShared && isTelling ? named : own));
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
export function phraseQuestions(rules: ParsedRule[]): { question: PendingQuestion; obstacles: Obstacle[] }[] {
  const unknowns = withNames(joinedUp(rules.flatMap(unknownWordsIn)));
  return [...groupBy(unknowns, keyOf)].flatMap(([key, passages]) => {
    const phrase = Template.headOf(passages.map(({ template }) => template));
    // A blank, a mark, a letter or a word of the grammar would match far more than is meant.
    if (!/\p{L}{2}|%/u.test(phrase.replace(/\{.*?\}|\b(and|or)\b/gi, "")) || RESERVED.has(phrase.toLowerCase()))
      return [];
    const question: PendingQuestion = {
      id: idOf("phrase", key),
      kind: "phrase",
      ask: `What does "${phrase}" require?`,
      phrase,
      suggestions: suggestionsFor(phrase),
      rules: rulesWith(passages),
      passages,
      edit: (meaning) => ({ phrase, meaning }),
    };
    return { question, obstacles: passages.flatMap(({ obstacles }) => obstacles) };
  });
}
