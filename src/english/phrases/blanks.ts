// The blanks of a phrase: what each reads in a rule, and what it then stands for in the phrase's meaning.
import { entryOf } from "../grammar/lists.ts";
import { type BlankValue, placeOf, rule, type Symbols, terminal } from "../grammar/rule.ts";
import { sentenceOf } from "../lists/commas.ts";
import type { Match } from "../parse/derivation.ts";
import { coursesIn, isCourseList, leavesOf, spanOf } from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { isMiddleInitial } from "../words/titles.ts";
import { hasDigit, isCapitalised, nestingOf, textOf, type Word } from "../words/words.ts";

export const BLANK_KINDS = ["number", "grade", "course", "courses", "name", "condition"] as const;

export type BlankKind = (typeof BLANK_KINDS)[number];

export const ARTICLES = ["the", "a", "an"];

const AMONG_EXCLUSIONS = ["course", "untaken", "not", "nothing", "approval", "refusal"];
const LONGEST_NAME = 14;

/** A placeholder for some words, which the parser reads as this symbol with this value. */
export const standIn = (symbol: keyof Symbols, value: unknown, words: Omit<Word, "text" | "key">[]): Word => ({
  ...(words[0] as Word),
  ...spanOf(words),
  text: "…",
  key: "…",
  code: undefined,
  bare: undefined,
  crossListing: undefined,
  filled: { symbol, value },
});

/** Whether a name cannot go on with this word. It has an "and" only before a capital. */
function endsName(word: Word, next: Word | undefined): boolean {
  if (word.key === "and") return !next || !!next.code || (word.text !== "&" && !isCapitalised(next));
  return !!word.code?.course.listed || [".", ";", ",", "or", PARAGRAPH].includes(word.key);
}

function nameAt(words: Word[], at: number): Match<BlankValue>[] {
  const matches: Match<BlankValue>[] = [];
  if (["and", ...ARTICLES].includes(words[at]?.text ?? "") || words[at]?.key === "the") return matches;
  for (let [end, depth] = [at, 0]; end < Math.min(words.length, at + LONGEST_NAME); end++) {
    const word = words[end] as Word;
    depth += nestingOf(word.key);
    if (
      depth < 0 ||
      (end > at && word.startsLine) ||
      (endsName(word, words[end + 1]) && !isMiddleInitial(words, end - 1))
    )
      break;
    const own = words.slice(at, end + 1);
    const quoted = own.map((each) => ({ ...each, key: "", quoted: true, code: undefined }));
    // An "and" in a name is a last resort.
    const cost = own.some(({ text }) => text === "and") ? 30 : 0;
    if (depth === 0 && word.key !== "and" && word.key !== "." && !isMiddleInitial(words, end))
      matches.push({ end: end + 1, cost, value: { words: quoted, value: textOf(own) } });
  }
  return matches;
}

/** "4th", and "4 th" too, since spacing makes no difference to a phrase. */
function numberedWordAt(words: Word[], at: number): Match<BlankValue>[] {
  const spans = [1, 2, 3].map((length) => words.slice(at, at + length)).filter((own, index) => own.length > index);
  return spans
    .filter((own) => own.filter(hasDigit).length === 1)
    .map((own) => ({ end: at + own.length, value: { words: own, value: own.map(({ text }) => text).join("") } }));
}

export const BLANKS = [
  rule("operand", "{phrase}", ({ phrase }) => phrase),
  // A phrase can stand in a list of excluded courses, unless it means something else, such as a program or a standing.
  rule(
    "barred",
    "{phrase}",
    ({ phrase }) => leavesOf(phrase).every(({ kind }) => AMONG_EXCLUSIONS.includes(kind)) && phrase,
    { cost: 15 },
  ),
  rule("numberBlank", "{number}", ({ number, words }) => ({ words, value: number })),
  terminal("wordBlank", numberedWordAt),
  rule("gradeBlank", "{grade}", ({ grade, words }) => ({ words, value: grade })),
  rule(
    "courseBlank",
    "{course}",
    ({ course, words }) =>
      course.kind === "course" && { words: [standIn("titled", course, words)], value: course.course.standardCode },
  ),
  rule(
    "nextCourse",
    "{joint} {mention}",
    (found) => found.joint.mark !== "/" && { ...entryOf(found.mention, found), ...found.joint },
  ),
  rule("coursesBlank", "{mention} {nextCourse}*", (found) => {
    const entries = [entryOf(found.mention, found), ...(found.all.nextCourse ?? [])];
    const joints = (index: number): Word[] =>
      found.words.filter(
        ({ start, end }) =>
          start >= (entries[index - 1]?.requirement.end ?? Infinity) && end <= (entries[index]?.requirement.start ?? 0),
      );
    const listed = entries.flatMap(({ requirement }, index) => [
      ...joints(index),
      standIn("mention", requirement, [{ ...(found.words[0] as Word), ...placeOf(requirement) }]),
    ]);
    const mark = (key: string): Word => ({
      ...standIn("mention", undefined, found.words),
      text: key,
      key,
      filled: undefined,
    });
    // ", and" after one course starts a new clause.
    const isList =
      !(entries.length === 2 && entries[1]?.mark && entries[1].word) &&
      entries.every(({ requirement }) => isCourseList(requirement));
    return (
      isList && {
        words: entries.length > 1 ? [mark("("), ...listed, mark(")")] : listed,
        value: entries.flatMap(({ requirement }) => coursesIn(requirement)).map(({ standardCode }) => standardCode),
      }
    );
  }),
  terminal("nameBlank", nameAt),
  rule("conditionBlank", "{run}", ({ run, words }) => {
    const value = sentenceOf(run);
    return { words: [standIn("operand", value, words)], value };
  }),
];
