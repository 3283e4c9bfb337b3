// Where a course's title, or some other name, may end.
import { quote } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import { type Lexicon, titleWords } from "./lexicon.ts";
import { PARAGRAPH } from "./spacing.ts";
import { KEYWORDS, LINKS, NEVER_TITLE, NOT_IN_NAMES, NOT_TITLE_ALONE, RESERVED } from "./vocabulary.ts";
import { isCapitalised, isInCapitals, isWord, nestingOf, textOf, type Word } from "./words.ts";

/** The end of the catalog's title for a course, whatever its punctuation, if it stands here. */
export function endOfTitle(words: Word[], start: number, title: string): number | undefined {
  const wanted = titleWords(title);
  let [at, open] = [start, 0];
  for (let matched = 0; matched < wanted.length; at++) {
    const word = words[at];
    if (!word || word.key === ";" || word.key === PARAGRAPH) return undefined;
    const parts = titleWords(word.text);
    const isMark = matched > 0 && (title.includes(word.text) || word.text === "-" || word.text === ",");
    if (parts.length === 0 ? !isMark : parts.some((part, index) => part !== wanted[matched + index])) return undefined;
    open += nestingOf(word.text);
    matched += parts.length;
  }
  if (open > 0 && words[at]?.text === ")") at++;
  while (words[at]?.attached && "+#?!".includes(words[at]?.text ?? "") && title.endsWith(words[at]?.text ?? "")) at++;
  return wanted.length > 0 ? at : undefined;
}

/** The courses whose title is the longest one here. Lower case, as in "linear algebra", may mean the topic instead. */
export function titledAt(words: Word[], start: number, lexicon: Lexicon): { courses: Course[]; end: number } {
  const capitals = (text: string): number => text.match(/(?<![\p{L}\d'’-])\p{Lu}/gu)?.length ?? 0;
  const found = lexicon.titlesStartingWith(words[start]?.text ?? "").flatMap((course) => {
    const end = endOfTitle(words, start, course.title as string);
    if (!end) return [];
    const written = words.slice(start, end);
    const isMarked =
      written.every(({ quoted }) => quoted) ||
      capitals(textOf(written)) >= Math.min(2, capitals(course.title as string));
    return isMarked ? { course, end } : [];
  });
  const end = Math.max(start, ...found.map((each) => each.end));
  return { courses: found.filter((each) => each.end === end).map(({ course }) => course), end };
}

/** The doubt about words that are skipped as a title. */
export const unconfirmedTitle = (words: Word[]): string =>
  `${quote(textOf(words))} is skipped as the course's title, which the catalog does not confirm`;

const LONGEST_TITLE = 16;

/**
 * Where a title that no catalog confirms may end: it is quoted or capitalised words, none of which could mean
 * something. Only one that is closed by a mark may have an "and" in it.
 */
export function endsOfUnlistedTitle(words: Word[], start: number, isClosed: boolean): number[] {
  const ends: number[] = [];
  for (let at = start; at < words.length && (at < start + LONGEST_TITLE || words[at]?.quoted); at++) {
    const word = words[at] as Word;
    // In quotes, "Calculus 2" is a title, and only capitals start a code.
    if (NEVER_TITLE.has(word.text.toLowerCase()) || (word.code && (!word.quoted || isInCapitals(word)))) break;
    const isName =
      word.quoted ||
      (isCapitalised(word) &&
        !(isClosed && at > start ? NOT_IN_NAMES : KEYWORDS).has(word.key) &&
        (at > start || !RESERVED.has(word.key) || word.key === "the"));
    const isNumeral = isClosed && at > start && /^\d$/.test(word.text);
    const isLink =
      LINKS.has(word.key) ||
      (word.text === "-" && word.attached) ||
      (isClosed && ["and", ":", ",", "-", "into", "from"].includes(word.key));
    if (!isName && !isNumeral && !(at > start && isLink)) break;
    const written = words.slice(start, at + 1);
    // A few capitals are more likely the end of the code, or a grade.
    const isLikely =
      /\p{Ll}|\p{L}{4}/u.test(textOf(written)) &&
      !written.every((each) => !isWord(each) || NOT_TITLE_ALONE.has(each.key));
    if ((isName || isNumeral) && (isLikely || word.quoted)) ends.push(at + 1);
  }
  return ends;
}

/** Where a title ends that fills the rest of its line, up to any parenthesis that is no part of it. */
export function endsOfLineTitle(words: Word[], start: number, lexicon: Lexicon): number[] {
  const from = ["-", ":"].includes(words[start]?.key ?? "") ? start + 1 : start;
  const ends: number[] = [];
  for (let [at, depth] = [from, 0]; at < Math.min(words.length, from + LONGEST_TITLE); at++) {
    const [word, next] = [words[at] as Word, words[at + 1]];
    const isName =
      isCapitalised(word) &&
      !NEVER_TITLE.has(word.key) &&
      !NOT_IN_NAMES.has(word.key) &&
      !NOT_TITLE_ALONE.has(at === from || depth > 0 ? word.key : "");
    const isInner = LINKS.has(word.key) || /^(and|into|from|[-:,/()]|\d[a-z]?)$/.test(word.key);
    if (word.code || (word.startsLine && (at > from || from === start)) || !(isName || (at > from && isInner))) break;
    depth += nestingOf(word.key);
    const text = textOf(words.slice(from, at + 1));
    // "Logic, Calculus" may be a title and a second course.
    const isTwo = /,| and /.test(text) && lexicon.isTitle(text.replace(/.*(,| and) /, ""));
    const isComplete = depth === 0 && /[\p{L}\d)]$/u.test(text) && !LINKS.has(word.key) && word.key !== "and";
    const endsLine = !next || next.startsLine || next.key === "(" || next.key === PARAGRAPH;
    if (isComplete && endsLine && /\p{Ll}/u.test(text) && !isTwo) ends.push(at + 1);
  }
  return ends;
}

/** The H of "Robert H. Smith", whose full stop ends no sentence. */
export function isMiddleInitial(words: Word[], at: number): boolean {
  const [word, stop, next] = [words[at], words[at + 1], words[at + 2]];
  const goesOn = !!next && isCapitalised(next) && !next.code && !next.startsLine && !RESERVED.has(next.key);
  return /^[A-HJ-Z]$/.test(word?.text ?? "") && stop?.key === "." && goesOn;
}
