// One question for each phrase that is not understood, whatever its numbers, courses and names.
import { groupBy } from "../../base/collections.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { PARAGRAPH } from "../../english/words/spacing.ts";
import { RESERVED } from "../../english/words/vocabulary.ts";
import { foldedKey, type Word } from "../../english/words/words.ts";
import { type Cause, casesOf, idOf } from "./cause.ts";
import type { Question } from "./question.ts";
import type { Passage, ReadCase, RuleReading } from "./rule-readings.ts";
import { Template } from "./templates.ts";

/** Words that stand in a rule's way, and the obstacles that their meaning would remove. */
interface Stretch extends Passage {
  obstacles: Obstacle[];
  template: Template;
}

const LEAST_NAMES = 3;
const LEAST_FIXED_BESIDE_NAME = 2;

const wordsOf = ({ within, start, end }: Passage): Word[] =>
  within.reading.words.filter((word) => word.start >= start && word.end <= end);

const leadsOn = ({ obstacles }: Pick<Stretch, "obstacles">): boolean => !!obstacles.at(-1)?.unknown?.parts;

function stretchOf(mark: Passage, obstacles: Obstacle[], hasNames = false): Stretch {
  return { ...mark, obstacles, template: new Template(wordsOf(mark), hasNames, leadsOn({ obstacles })) };
}

/** A definition has no way to spell some marks, and a parenthesis without its fellow is a slip to mend. */
function isDefinable(words: Word[]): boolean {
  const count = (mark: string): number => words.filter(({ key }) => key === mark).length;
  return count("(") === count(")") && !words.some(({ text }) => ["{", "}", "`", PARAGRAPH].includes(text));
}

function stretchesIn(within: ReadCase): Stretch[] {
  return within.reading.obstacles.flatMap((obstacle) => {
    const words = obstacle.unknown?.words;
    const mark = { within, start: words?.[0]?.start ?? 0, end: words?.at(-1)?.end ?? 0 };
    return words && isDefinable(words) ? stretchOf(mark, [obstacle]) : [];
  });
}

const keyOf = ({ template }: Stretch): string => template.key;

/** Neighbours that never come apart, such as the sentences of a standard notice, are one phrase. */
function joinedUp(stretches: Stretch[]): Stretch[] {
  const pairAt = (at: number): string | undefined => {
    const [before, own] = [stretches[at - 1], stretches[at] as Stretch];
    if (before?.within !== own.within || leadsOn(before) || before.end > own.start) return undefined;
    const gap = wordsOf({ within: own.within, start: before.end, end: own.start })
      .map(({ key }) => key)
      .join(" ");
    return /^[,.;:]? ?(and|or|\/)?$/.test(gap) ? [keyOf(before), gap, keyOf(own)].join("\n") : undefined;
  };
  const pairs = stretches.map((_, at) => pairAt(at));
  const [byPair, byKey] = [groupBy(pairs, (pair) => pair), groupBy(stretches, keyOf)];
  const joined: Stretch[] = [];
  for (const [at, own] of stretches.entries()) {
    const isBound = (each: Stretch): boolean => byKey.get(keyOf(each))?.length === byPair.get(pairs[at])?.length;
    const last = pairs[at] && isBound(own) && isBound(stretches[at - 1] as Stretch) && joined.pop();
    joined.push(last ? stretchOf({ ...last, end: own.end }, [...last.obstacles, ...own.obstacles]) : own);
  }
  return joined;
}

/** A name becomes a blank where several different ones stand among the same words. */
function withNames(stretches: Stretch[]): Stretch[] {
  const pairs = stretches.map((own) => ({
    own,
    named: stretchOf(own, own.obstacles, true),
  }));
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

/** Whether a rule has a phrase's fixed words, in their order. */
export function mayHave({ reading }: RuleReading, fixed: Word[]): boolean {
  let at = 0;
  for (const word of reading?.words ?? [])
    if (at < fixed.length && foldedKey(word) === foldedKey(fixed[at] as Word)) at++;
  return at === fixed.length;
}

/** The questions, and which of them would remove each obstacle. */
export function phraseCauses(cases: ReadCase[]): { cause: Cause; obstacles: Obstacle[] }[] {
  const stretches = withNames(joinedUp(cases.flatMap(stretchesIn)));
  return [...groupBy(stretches, keyOf)].flatMap(([key, marks]) => {
    const { fixed } = (marks[0] as Stretch).template;
    const phrase = Template.headOf(marks.map(({ template }) => template));
    // A blank, a mark, a letter or a word of the grammar would match far more than is meant.
    if (!/\p{L}{2}|%/u.test(phrase.replace(/\{.*?\}|\b(and|or)\b/gi, "")) || RESERVED.has(phrase.toLowerCase()))
      return [];
    const cause: Cause = {
      id: idOf("phrase", key),
      kind: "phrase",
      ask: `What does "${phrase}" require?`,
      phrase,
      suggestions: suggestionsFor(phrase),
      cases: casesOf(marks),
      marks,
      edit: (meaning) => ({ phrase, meaning }),
      bearsOn: (each) => mayHave(each, fixed),
    };
    return { cause, obstacles: marks.flatMap(({ obstacles }) => obstacles) };
  });
}
