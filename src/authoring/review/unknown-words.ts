// The stretches of words that a question may be about. The reader marks as few words as it can, and so stops at any
// "and" or comma. A person needs the whole of a name or a list, and so does a phrase, or it would match other texts.
import { groupBy } from "../../base/collections.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { PARAGRAPH } from "../../english/words/spacing.ts";
import { isCapitalised, type Word } from "../../english/words/words.ts";
import { type ParsedRule, type Passage, wordsOf } from "./rule-readings.ts";
import { coursesAt, Template } from "./templates.ts";

/** Words that the reader does not understand, and the obstacles that their meaning would remove. */
export interface UnknownWords extends Passage {
  obstacles: Obstacle[];
  template: Template;
}

const introducesCondition = ({ obstacles }: Pick<UnknownWords, "obstacles">): boolean =>
  !!obstacles.at(-1)?.unknown?.parts;

export function unknownWordsAt(mark: Passage, obstacles: Obstacle[], hasNames = false): UnknownWords {
  return { ...mark, obstacles, template: new Template(wordsOf(mark), hasNames, introducesCondition({ obstacles })) };
}

export const keyOf = ({ template }: UnknownWords): string => template.key;

/** A definition cannot contain braces, backticks or a paragraph break, and an unmatched parenthesis is a typo. */
function isDefinable(words: Word[]): boolean {
  const count = (mark: string): number => words.filter(({ key }) => key === mark).length;
  return count("(") === count(")") && !words.some(({ text }) => ["{", "}", "`", PARAGRAPH].includes(text));
}

function markedIn(rule: ParsedRule): UnknownWords[] {
  return rule.reading.obstacles.flatMap((obstacle) => {
    const words = obstacle.unknown?.words;
    const mark = { rule, start: words?.[0]?.start ?? 0, end: words?.at(-1)?.end ?? 0 };
    return words && isDefinable(words) ? unknownWordsAt(mark, [obstacle]) : [];
  });
}

/** The marks and the conjunction between two stretches, where nothing else is. */
function jointBetween(before: UnknownWords | undefined, own: UnknownWords): string | undefined {
  if (before?.rule !== own.rule || introducesCondition(before) || before.end > own.start) return undefined;
  const gap = wordsOf({ rule: own.rule, start: before.end, end: own.start })
    .map(({ key }) => key)
    .join(" ");
  return /^[,.;:]? ?(and|or|\/|and \/ or)?$/.test(gap) ? gap : undefined;
}

function joinedUp(unknowns: UnknownWords[]): UnknownWords[] {
  const joints = unknowns.map((own, at) => jointBetween(unknowns[at - 1], own));
  const isInSentence = (at: number): boolean => /^(,|,? ?[a-z/].*)$/.test(joints[at] ?? "");
  const pairs = unknowns.map((own, at) =>
    joints[at] === undefined ? undefined : [keyOf(unknowns[at - 1] as UnknownWords), joints[at], keyOf(own)].join("\n"),
  );
  const [byPair, byKey] = [groupBy(pairs, (pair) => pair), groupBy(unknowns, keyOf)];
  const alone = new Set(unknowns.filter((_, at) => !isInSentence(at) && !isInSentence(at + 1)).map(keyOf));

  function continues(at: number): boolean {
    const both = [unknowns[at - 1], unknowns[at]] as [UnknownWords, UnknownWords];
    // "Bring boots. Meet early.": sentences that always come together, as those of a standard notice do.
    if (both.every((each) => byKey.get(keyOf(each))?.length === byPair.get(pairs[at])?.length)) return true;
    if (!isInSentence(at)) return false;
    const standsAlone = (each: UnknownWords): boolean => alone.has(keyOf(each));
    // "Entry Level Writing and Composition": a name, unless other rules have each half by itself.
    const ends = [wordsOf(both[0]).at(-1), wordsOf(both[1])[0]];
    if (ends.every((word) => word && isCapitalised(word))) return !both.every(standsAlone);
    // "experience in clay, wood or stone": a list, unless another rule has a part of it by itself.
    return !both.some(standsAlone);
  }

  const joined: UnknownWords[] = [];
  for (const [at, own] of unknowns.entries()) {
    const last = pairs[at] && continues(at) && joined.pop();
    joined.push(last ? unknownWordsAt({ ...last, end: own.end }, [...last.obstacles, ...own.obstacles]) : own);
  }
  return joined;
}

const isBreak = (word: Word | undefined): boolean => !word || [".", ";", ":", PARAGRAPH].includes(word.key);

/** Each run of codes with only commas and conjunctions between them, by its first word and the one after its last. */
function courseListsIn(words: Word[]): [from: number, to: number][] {
  const lists: [number, number][] = [];
  for (let at = 0; at < words.length; ) {
    const length = coursesAt(words, at)?.words.length;
    if (length) lists.push([at, at + length]);
    at += length ?? 1;
  }
  return lists;
}

/**
 * "CS 1 and CS 2 recommended" is asked about whole. Where the list does not reach the edge of its sentence, nothing says
 * how much of it belongs to the words, and so there is no question: the rule is one to reword.
 */
function withWholeLists(unknown: UnknownWords): UnknownWords[] {
  const { words } = unknown.rule.reading;
  let { start, end } = unknown;
  // "Credit for CS 203 or 205 will not be allowed", where the catalog has no CS 205.
  const at = words.findIndex((word) => word.start === start);
  const isListedNumber = [words[at - 2], words[at]].every((word) => /^\d{3,4}$/.test(word?.text ?? ""));
  if (isListedNumber && ["and", "or", ","].includes(words[at - 1]?.key ?? "")) return [];
  for (const [from, to] of courseListsIn(words)) {
    const [first, last] = [words[from] as Word, words[to - 1] as Word];
    if (first.start < start && start < last.end) {
      if (!isBreak(words[from - 1]) && !first.startsLine) return [];
      start = first.start;
    }
    if (first.start < end && end < last.end) {
      if (!isBreak(words[to]) && !words[to]?.startsLine) return [];
      end = last.end;
    }
  }
  const isSame = start === unknown.start && end === unknown.end;
  return [isSame ? unknown : unknownWordsAt({ rule: unknown.rule, start, end }, unknown.obstacles)];
}

/** What was ambiguous within the words is settled by their meaning too. */
function withInnerObstacles(unknown: UnknownWords): UnknownWords {
  const { rule, start, end, obstacles } = unknown;
  const inner = rule.reading.obstacles.filter((each) => each.topics?.length && start <= each.start && each.end <= end);
  return { ...unknown, obstacles: [...inner, ...obstacles] };
}

export const unknownWordsIn = (rules: ParsedRule[]): UnknownWords[] =>
  joinedUp(rules.flatMap(markedIn)).flatMap(withWholeLists).map(withInnerObstacles);
