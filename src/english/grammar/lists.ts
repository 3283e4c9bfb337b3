// Entries, the words between them, and the lists that hold lists.

import { sentenceOf } from "../lists/commas.ts";
import { allOf } from "../lists/joining.ts";
import { clausesOf, type ListItem, type Sentence, wordAfterComma } from "../lists/list.ts";
import { groupOf, ruleOf } from "../lists/sentences.ts";
import {
  countedList,
  countedSeries,
  countOf,
  eitherOf,
  endsEarly,
  isPlainSeries,
  unclearEnd,
} from "../lists/series.ts";
import type { Match } from "../parse/derivation.ts";
import { readings } from "../parse/readings.ts";
import {
  doubted,
  impose,
  isAboutCourses,
  isApproval,
  isCourseList,
  joined,
  leavesOf,
  type Requirement,
  refusal,
} from "../requirement.ts";
import { isCapitalised, type Word } from "../words/words.ts";
import { AT_LEAST, COURSE, type Found, greedy, hasWord, placeOf, rule, terminal } from "./rule.ts";

/** Of two readings, the one with fewer entries is preferred: "Art or Music majors" is one. */
const ENTRY_COST = 10;

export const OUT_OF = `[${COURSE}] (of|from|out of|among|from among|selected from|chosen from) [the following|these] [${COURSE}]`;
const EQUIVALENT_DOUBT =
  '"or equivalent" lets in only the courses that the settings list as equivalents or substitutes';
const OR_EQUIVALENT =
  "(or|and / or|/) [the|an|its|their|other] [approved] (equivalent|equivalents|equiv) [course|courses|coursework|subject]";

export function entryOf(
  requirement: Requirement,
  found: Pick<Found, "start" | "end" | "words"> & Partial<Found>,
): ListItem {
  const { before = [], suffix = [], graded = [] } = found.all ?? {};
  const after = suffix.flatMap((each) => each.after ?? []);
  const alternatives = suffix.flatMap((each) => each.alternative ?? []);
  const isNumber = /^\d/.test(found.words[0]?.text ?? "") && !found.words[0]?.code && isCourseList(requirement);
  return {
    requirement,
    // "Completion of A (may be taken concurrently)"
    before: [...graded, ...before].filter(
      ({ provisos }) => provisos.timing !== "earlier" || !after.some((each) => each.provisos.timing),
    ),
    after: [...after, ...(found.series?.after ?? [])],
    alternative: alternatives.length > 0 ? joined("any", alternatives) : undefined,
    isBracketed: found.words[0]?.key === "(",
    isOpenCount: found.series?.isOpenCount,
    isRequired: found.words.at(-1)?.key === "required",
    form: found.series || found.selection ? "series" : isNumber ? "number" : undefined,
    ...placeOf(found),
  };
}

const bracketed = (inner: Requirement, found: Found): Requirement => ({
  ...inner,
  ...(inner.kind === "all" && { form: "bracketed" }),
  ...placeOf(found),
});

const LETTERS = ["a b c d e f g h i j", "1 2 3 4 5 6 7 8 9 10", "i ii iii iv v vi vii viii ix x"].map((each) =>
  each.split(" "),
);

/** "(b)" or "b)", as a number that is one more than that of "(a)". */
function letterAt(words: Word[], at: number): Match<number>[] {
  const from = words[at]?.key === "(" ? at + 1 : at;
  const values = LETTERS.flatMap((letters, kind) =>
    letters.includes(words[from]?.text ?? "") ? 100 * kind + letters.indexOf(words[from]?.text ?? "") : [],
  );
  return words[from + 1]?.key === ")" ? values.map((value) => ({ end: from + 2, value })) : [];
}

const mayAskForAll = (requirement: Requirement): boolean =>
  requirement.kind === "readings"
    ? requirement.parts.some(mayAskForAll)
    : requirement.kind === "all" && requirement.form !== "slashed";

/** "Either (a) A and B or (b) C". The letters say where each option ends, but for the last. */
function lettered(found: Found): Requirement | undefined {
  const options = found.all.option ?? [];
  const [first, last] = [options[0] as Found["option"], options.at(-1) as Found["option"]];
  const closer = last.sentences.at(-1)?.entries.at(-1) as ListItem;
  const isInOrder =
    !first.word && first.letter % 100 === 0 && options.every(({ letter }, index) => letter === first.letter + index);
  // A sentence or an "or permission" after the last option may be about all of them.
  const endsInPermission = !last.isHeaded && closer.word === "or" && isApproval(closer.requirement);
  if (options.length < 2 || !isInOrder || last.more || endsInPermission) return undefined;
  const isChoice = ["either", "one", "students"].includes(found.words[0]?.key ?? "") || !!first.isHeaded;
  const words = new Set([...(isChoice ? ["or"] : []), ...options.flatMap(({ word }) => word ?? [])]);
  if (words.size !== 1)
    return refusal(
      found,
      "it is not clear whether one of the lettered options is needed, or all",
      'join them with "or" alone, or with "and" alone',
    );
  const parts = options.map(({ sentences, more }) =>
    more ? ruleOf([sentences, ...more].map((each) => ({ sentences: each }))) : groupOf(sentences),
  );
  const final = parts.at(-1) as Requirement;
  const isOpen = !last.isHeaded && (last.sentences[0]?.entries.length ?? 0) > 1 && mayAskForAll(final);
  if (words.has("or") && isOpen)
    return refusal(
      final,
      "it is not clear where the last option ends",
      "put it in parentheses, or start a new sentence after it",
    );
  const whole = words.has("or") ? joined("any", parts) : allOf(parts);
  // A grade that closes the last option with "each" or "all" is about every option.
  const shared = closer.after.filter(({ attachment }) => attachment === "each");
  return shared.reduce((requirement, { provisos }) => impose(requirement, provisos), whole);
}

/** "one of the following: A; B; or C", where semicolons part the options. */
function semicolonOptions(found: Found): Requirement | undefined {
  const [{ entries: first }, ...later] = found.chain as [Sentence, ...Sentence[]];
  const words = later.map(({ word }) => word);
  const closer = found.amount.n === "all" ? "and" : "or";
  if (later.length === 0 || words.some((word) => word && word !== closer)) return undefined;
  // In "one of: A, B or C, and D; E", the list is over before the first semicolon.
  const { n } = found.amount;
  const isChoice =
    n === 1 &&
    words.every(Boolean) &&
    first.some(({ word }) => word === "or") &&
    wordAfterComma(clausesOf(first).at(-1)) === "and";
  if ((isChoice || (n !== "all" && !words.at(-1))) && endsEarly(found.amount, first)) return undefined;
  const options = found.chain.map(({ entries }) => sentenceOf(entries));
  const closes = isApproval(options.at(-1) as Requirement) || later.at(-1)?.entries[0]?.form === "equivalent";
  if (closes) return undefined;
  if (words.at(-1) || found.amount.n === "all") return countOf(found.amount, options, found);
  return unclearEnd(found, 'put "or" before its last option, or put it in parentheses');
}

/** In "two of (A or B), C, D" and "one of (A, B), (C, D)", the parenthesis is only the first option. */
function isWholeList({ amount, run, closer, words }: Found): boolean {
  const hasColon = words[words.findIndex(({ key }) => key === "(") - 1]?.key === ":";
  const hasComma = run.some(({ mark }) => mark === ",");
  const isChoice = !hasComma && run.some(({ word }) => word === "or");
  if (isChoice && amount.n === "all" && (words[0]?.key === "each" || closer.startsWith("and "))) return false;
  const goesOn = !hasComma ? /^(,|or) / : hasColon ? /^(,|or|, or) \(/ : /^, \(/;
  return (run.length > 1 || amount.n === 1) && !goesOn.test(closer);
}

/** A closing parenthesis, with the three words after it as its value. */
function closerAt(words: Word[], at: number): Match<string>[] {
  if (words[at]?.key !== ")") return [];
  const keys = words.slice(at + 1, at + 4).map(({ key }) => key);
  return [{ end: at + 1, value: keys.join(" ") }];
}

const isOneCourse = ([entry]: ListItem[]): boolean => entry?.requirement.kind === "course";

const commaIn = (found: Found): "," | undefined => (hasWord(found, ",") ? "," : undefined);

const PLAIN_SERIES = { isWhole: ({ run }: Found) => isPlainSeries(run) };

export const LISTS = [
  rule("joint", "[,] (or|and / or)", (found) => ({ mark: commaIn(found), word: "or" })),
  rule("joint", "[,] (and|+)", (found) => ({ mark: commaIn(found), word: "and", isPlus: hasWord(found, "+") })),
  // Without its comma, "plus" may bind as tightly as "and" or as loosely.
  rule("joint", ", (plus|as well as)", () => ({ mark: ",", word: "and", isPlus: true })),
  rule("joint", ",", () => ({ mark: "," })),
  rule("joint", "/", () => ({ mark: "/" })),
  rule("next", "{joint} {entry}", ({ joint, entry, words }) => !isLineOfItsOwn(words) && { ...entry, ...joint }),
  rule("next", "or {entry}", ({ entry, words }) => isLineOfItsOwn(words) && { ...entry, word: "or" }, { cost: 8 }),
  rule(
    "next",
    "{line} {entry}",
    ({ entry }) => isCourseList(entry.requirement) && entry.before.length === 0 && { ...entry, mark: "line" },
    { cost: 20 },
  ),
  rule("run", "{entry} {next}*", ({ entry, all }) => [entry, ...(all.next ?? [])]),

  rule("equivalent", `${OR_EQUIVALENT}|< ${OR_EQUIVALENT} >`, () => true, { doubt: EQUIVALENT_DOUBT }),
  rule("suffix", "{after}", ({ after }) => ({ after })),
  rule("suffix", "{equivalent}", () => ({ isEquivalent: true })),
  rule("suffix", "< (or|and / or) {run} >", ({ run }) => ({ alternative: sentenceOf(run) })),
  rule("suffix", "[is|are] required [to (enroll|register|finalize registration)]", () => ({})),
  rule(
    "entry",
    "[{graded}] [{before}] [{before}] ({operand}|{selection}) {suffix}*",
    (found) => {
      const { selection, operand = selection, graded, before } = found;
      const hasEquivalent = found.all.suffix?.some(({ isEquivalent }) => isEquivalent);
      return (
        (!hasEquivalent || leavesOf(operand).some(isAboutCourses)) &&
        (!graded || before?.provisos.timing === "either") &&
        entryOf(operand, found)
      );
    },
    { cost: ENTRY_COST },
  ),
  rule("entry", "[{graded}] [{before}] [{before}] {series}", (found) => entryOf(found.series.requirement, found), {
    cost: ENTRY_COST,
  }),
  rule(
    "entry",
    "[the|an|its|their] (equivalent|equivalents|equiv) [course|courses]",
    (found) => ({ ...entryOf({ kind: "nothing", ...placeOf(found) }, found), form: "equivalent" }),
    { cost: 12, doubt: EQUIVALENT_DOUBT },
  ),

  rule("operand", "{mention}", ({ mention }) => mention),
  rule("operand", "< {chain} [.] >", (found) => {
    const inner = bracketed(groupOf(found.chain), found);
    if (found.words[0]?.text !== "[" || !isCourseList(inner)) return inner;
    return readings(found, (suppose) =>
      suppose("brackets", "group", inner.kind !== "course") === "group" ? inner : impose(inner, { timing: "either" }),
    );
  }),
  // "Undergraduate level A Minimum Grade of C", as student systems print it. Its grade and timing are its own.
  greedy("operand", "(undergraduate|graduate) [semester|quarter] level {course} {after}*", ({ course, all }) =>
    (all.after ?? []).reduce((each, { provisos }) => impose(each, provisos), course),
  ),
  greedy("operand", "(both [of [the following]] [:]|the combination of) {entry} {next}", (found) => {
    const { word, mark } = found.next;
    const isPair = word ? word === "and" && !mark : mark === "," && hasWord(found, ":");
    return isPair && bracketed(sentenceOf([found.entry, found.next]), found);
  }),

  greedy("series", "either [of [the following]] [:] {run}", (found) => eitherOf(found.run, found), PLAIN_SERIES),
  rule("amount", `[${AT_LEAST}|any] {count} [or more]`, ({ count }) => ({ quantifier: "atLeast", n: count })),
  rule("amount", "any|a|an", () => ({ quantifier: "atLeast", n: 1 })),
  rule("amount", "(at most|(no|not) more than) {count}", ({ count }) => ({ quantifier: "atMost", n: count })),
  rule("amount", "none", () => ({ quantifier: "atMost", n: 0 })),
  rule("amount", "exactly {count}", ({ count }) => ({ quantifier: "exactly", n: count })),
  rule("amount", "all|each|every", () => ({ quantifier: "atLeast", n: "all" })),
  greedy(
    "series",
    [`[choose|select] {amount} ${OUT_OF} [:] {run}`, "(choose|select) {amount} : {run}"],
    (found) =>
      (found.run.length > 1 || found.amount.n !== 1 || !isOneCourse(found.run)) &&
      countedSeries(found.amount, withoutLineMarks(found.run), hasWord(found, ":"), found),
    PLAIN_SERIES,
  ),
  // "one of A" is a list only where nothing more can be made of it.
  rule("selection", `one ${OUT_OF} [:] {course}`, ({ course }) => course, { cost: 30 }),
  greedy("selection", `{amount} ${OUT_OF} : {chain}`, semicolonOptions, { cost: -1 }),
  greedy(
    "selection",
    `{amount} [(${COURSE}) {gradeAfter}] ${OUT_OF} [:] < {run} {closer}`,
    (found) => isWholeList(found) && impose(countedList(found.amount, found.run, found), found.gradeAfter ?? {}),
    { cost: -11 },
  ),

  terminal("closer", closerAt),

  rule(
    "more",
    "(.|{line}) {chain}",
    ({ chain, words }) => (words[0]?.key === "." || isCapitalised(words[0] as Word)) && chain,
    { cost: 45, doubt: "a sentence is taken to belong to the option before it" },
  ),
  terminal("letter", letterAt),
  rule("option", "[,|;] [or|and] {letter} {list}", (found) => ({
    letter: found.letter,
    word: wordBefore(found),
    sentences: [{ entries: found.list }],
  })),
  rule("option", "[,|;|.] [or|and] option {count} [:] {chain} {more}*", (found) => ({
    more: found.all.more,
    letter: found.count - 1,
    word: wordBefore(found),
    sentences: found.chain,
    isHeaded: true,
  })),
  greedy(
    "selection",
    "[either [:]|[students must meet] one of [the following] [[prerequisite|prerequisites|requisite] options] [:]] {option}+",
    lettered,
  ),
];

function wordBefore({ words }: Found): ListItem["word"] {
  return words
    .slice(0, [",", ";", "."].includes(words[0]?.key ?? "") ? 2 : 1)
    .map(({ key }) => key)
    .find((key) => key === "or" || key === "and");
}

/** In a list that a count announces, a new line parts the options as a comma does. */
function withoutLineMarks(entries: ListItem[]): ListItem[] {
  const hasCommas = entries.some(({ mark }) => mark === ",");
  const why = hasCommas ? "a new line is taken to go on with the list, whose other options have commas" : undefined;
  return entries.map((entry) =>
    entry.mark === "line" ? { ...entry, mark: ",", requirement: doubted(entry.requirement, entry, why) } : entry,
  );
}

/** An AND or an OR on a line of its own parts sentences, as a semicolon does. */
export function isLineOfItsOwn([word, next]: Word[]): boolean {
  return /^(AND|OR)$/.test(word?.text ?? "") && !!word?.startsLine && !!next?.startsLine;
}
