// The blanks of a phrase: what each reads in a rule, and what it then stands for in the phrase's meaning.
import { entryOf } from "../grammar/lists.ts";
import { type Filling, placeOf, rule, type Symbols, terminal } from "../grammar/rule.ts";
import { sentenceOf } from "../lists/commas.ts";
import { coursesIn, isListed, spanOf } from "../meaning.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { textOf, type Word } from "../words/words.ts";

export const BLANK_KINDS = ["number", "grade", "course", "courses", "name", "condition"] as const;

export type BlankKind = (typeof BLANK_KINDS)[number];

const LONGEST_NAME = 14;

/** One word that a symbol's value stands behind. */
const standIn = (symbol: keyof Symbols, value: unknown, words: Word[]): Word => ({
  ...(words[0] as Word),
  ...spanOf(words),
  text: "…",
  key: "…",
  code: undefined,
  bare: undefined,
  filled: { symbol, value },
});

/** A name ends at a mark that ends a clause. Before the phrase's next words it may have any others. */
function nameAt(words: Word[], at: number): { end: number; value: Filling; cost: number }[] {
  const matches = [];
  for (let [end, depth] = [at, 0]; end < Math.min(words.length, at + LONGEST_NAME); end++) {
    const word = words[end] as Word;
    depth += word.key === "(" ? 1 : word.key === ")" ? -1 : 0;
    if (
      depth < 0 ||
      word.code?.course.listed ||
      (end > at && word.startsLine) ||
      [".", ";", ",", "or", PARAGRAPH].includes(word.key) ||
      (word.key === "and" &&
        (end === at || (word.text !== "&" && !/^\p{Lu}/u.test(words[end + 1]?.text ?? "")) || !!words[end + 1]?.code))
    )
      break;
    const own = words.slice(at, end + 1);
    // An "and" in a name is a last resort.
    if (depth === 0 && word.key !== "and")
      matches.push({
        end: end + 1,
        cost: own.some(({ text }) => text === "and") ? 30 : 0,
        value: { words: own.map((each) => ({ ...each, key: "", quoted: true, code: undefined })), value: textOf(own) },
      });
  }
  return matches;
}

export const BLANKS = [
  rule("numberBlank", "{number}", ({ number, words }) => ({ words, value: number })),
  rule("gradeBlank", "{grade}", ({ grade, words }) => ({ words, value: grade })),
  rule(
    "courseBlank",
    "{course}",
    ({ course, words }) =>
      course.kind === "course" && { words: [standIn("titled", course, words)], value: course.course.code },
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
      entries.every(({ requirement }) => isListed(requirement));
    return (
      isList && {
        words: entries.length > 1 ? [mark("("), ...listed, mark(")")] : listed,
        value: entries.flatMap(({ requirement }) => coursesIn(requirement)).map(({ code }) => code),
      }
    );
  }),
  terminal("nameBlank", nameAt),
  rule("conditionBlank", "{run}", ({ run, words }) => {
    const value = sentenceOf(run);
    return { words: [standIn("operand", value, words)], value };
  }),
];
