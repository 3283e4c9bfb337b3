// Sentences, and the labels that say what the sentences after them are.
import { sentenceOf, splitClosing } from "../lists/commas.ts";
import { clausesOf, type ListItem, type Sentence, takeUntil } from "../lists/list.ts";
import { groupOf, type Section } from "../lists/sentences.ts";
import {
  asksNothing,
  coursesIn,
  impose,
  isCourseList,
  isProhibition,
  joined,
  leavesOf,
  type Requirement,
  refusal,
  spanOf,
} from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { isWord, type Span, textOf, type Word } from "../words/words.ts";
import { entryOf, isLineOfItsOwn } from "./lists.ts";
import { includedIn } from "./measures.ts";
import {
  COREQUISITE,
  COURSE,
  type EnglishRule,
  type Found,
  greedy,
  PREREQUISITE,
  placeOf,
  rule,
  TAKEN,
  terminal,
  WHOLE,
  written,
} from "./rule.ts";

const EITHER_REQUISITE = `(${PREREQUISITE}|pre [-]) (or|/|and / or) (${COREQUISITE}|concurrent|concur)|(${COREQUISITE}|co -) (or|/) (${PREREQUISITE})`;
const EXCLUSION =
  "exclusion|exclusions|antirequisite|antirequisites|anti - (requisite|requisites|req|reqs)|antireq|antireqs|preclusion|preclusions|prohibition|prohibitions";
/** After a word that can only be a label, any mark will do, or none. */
const ANY_MARK = "[.] [:|-]";

const label = (name: Section["label"], ...patterns: string[]): EnglishRule[] => rule("label", patterns, () => name);

/** The "prerequisite:" of "… recommended prerequisite:" is no label by itself. */
const endsAdviceLabel = (words: Word[], at: number): boolean =>
  words[at - 1]?.key === "recommended" && /^\p{Ll}/u.test(words[at]?.text ?? "") && !words[at]?.startsLine;

const soleEntry = (requirement: Requirement, span: Span): ListItem[] => [
  entryOf(requirement, { ...placeOf(span), words: [] }),
];

/** A section of one sentence. */
const sectionOf = (entries: ListItem[], label?: Section["label"]): Section => ({ label, sentences: [{ entries }] });

function leadingConjunction({ words }: Pick<Found, "words">): Sentence["word"] {
  const [key, next] = words
    .slice(words.findIndex((word) => ![";", ".", PARAGRAPH].includes(word.key)))
    .map((word) => word.key);
  if (key === "or" || (key === "and" && next === "/")) return "or";
  return key === "and" || key === "plus" ? "and" : undefined;
}

/** "60 credits, including CS 1" is the total and, as a further clause, what it includes. */
function withIncluded({ run, including }: Found): ListItem[] | undefined {
  const total = (run.at(-1) as ListItem).requirement;
  const isAlternative = (clausesOf(run).at(-1) as ListItem[]).some(({ word }) => word === "or");
  if (total.kind !== "credits" || isAlternative) return undefined;
  const [inner, closing] = splitClosing(including);
  const { isBracketed, isRequired } = including[0] as ListItem;
  const requirement = includedIn(total, sentenceOf(inner));
  const included = { requirement, before: [], after: [], isBracketed, isRequired, ...spanOf(inner) };
  return [...run, { ...included, mark: ",", word: "and" }, ...closing];
}

const BEFORE_THIS =
  "(before|prior to) ((taking|(enrolling|registering) (in|for)) {own}|enrolling|enrollment|enrolment)";

const PREAMBLE = [
  `[the] (${PREREQUISITE}) [for {own}] (is|are) [:]`,
  "[student|students] (must|need to) (have|be) [earned|of]",
  "[this course] requires",
  "take",
  `[to (enrol|enroll) in this course|before taking this (${COURSE})] [,] (student|students|you) [enrolling in this course] must (have [successfully] (${TAKEN})|complete|pass) [:]`,
  "note :",
].join("|");

export const SENTENCES = [
  rule("sentence", "{list} [,]", ({ list }) => list),
  rule("sentence", `(${PREAMBLE}) {list}`, ({ list }) => list, { cost: 1 }),
  rule("list", "{run}", ({ run }) => run),
  rule("list", "{run} {including}", withIncluded),
  rule("sentence", `[note :] the following (${COURSE}) [/ s] {timing} [:] {run}`, ({ run, timing }) =>
    run.map((entry) => ({ ...entry, requirement: impose(entry.requirement, timing) })),
  ),
  rule(
    "sentence",
    "[this course] (must|[is] to) be taken (concurrently|simultaneously) with {run}",
    ({ run }) =>
      run.every(({ requirement }) => isCourseList(requirement)) &&
      run.map((entry) => ({ ...entry, requirement: impose(entry.requirement, { timing: "together" }) })),
  ),
  rule(
    "sentence",
    [
      `{list} ((is a|are) (${PREREQUISITE}) (for|to) {own}|must be (completed|passed) ${BEFORE_THIS})`,
      `[students] must (complete|pass|have (${TAKEN})) {list} ${BEFORE_THIS}`,
    ],
    ({ list }) => list,
  ),
  rule("sentence", "{statement}", (found) => soleEntry(found.statement, found)),
  rule("nextSentence", "[.] ; [;] [and|or|and / or|plus] {sentence}", (found) => ({
    word: leadingConjunction(found),
    entries: found.sentence,
  })),
  terminal("loneWord", (words, at) => (isLineOfItsOwn(words.slice(at, at + 2)) ? [{ end: at + 1, value: true }] : [])),
  rule("nextSentence", "{loneWord} {sentence}", (found) => ({
    word: leadingConjunction(found),
    entries: found.sentence,
  })),
  greedy("nextSentence", "; or {label} {chain}", (found) => {
    const { label, chain } = found;
    const group = impose(groupOf(chain), { timing: label === "corequisite" ? "either" : "earlier" });
    const isWayIn = label === "restriction" ? coursesIn(group).length === 0 : label?.endsWith("requisite");
    const isChoice = chain.slice(1).every(({ word }) => word === "or");
    return isChoice && isWayIn && { word: "or", entries: soleEntry(group, found) };
  }),
  rule("chain", "{sentence} {nextSentence}*", ({ sentence, all }) => [
    { entries: sentence },
    ...(all.nextSentence ?? []),
  ]),

  label(
    "prerequisite",
    `[enforced|course] (${PREREQUISITE}) [courses|at enrollment] ${ANY_MARK}`,
    "(pre|req|required|requirements|requires|[enforced] (requisite|requisites)) :",
    ":",
  ),
  label(
    "corequisite",
    `[enforced|course] (${COREQUISITE}|${EITHER_REQUISITE}) [courses] ${ANY_MARK}`,
    `[enforced] (concurrent|concur) [at enrollment|${PREREQUISITE}] :`,
  ),
  label("restriction", "[enrollment|enrolment|registration] (restriction|restrictions) :"),
  label(
    "exclusion",
    `(${EXCLUSION}) ${ANY_MARK}`,
    "(prohibited combinations|incompatible|excluded|non - allowed subjects|[course] credit (exclusion|exclusions)|mutually exclusive|forbidden (overlap|overlaps)) :",
  ),
  label(
    "recommended",
    `[also] [strongly|highly] (recommended|suggested|advisory) [preparation|prep|background|${PREREQUISITE}|${COREQUISITE}|${EITHER_REQUISITE}] :`,
  ),
  terminal("labelStart", (words, at) => (endsAdviceLabel(words, at) ? [] : [{ end: at, value: true }])),
  // A table's own label may come before that of its text.
  rule(
    "heading",
    `{labelStart} {label} [{label}|:] [¶]`,
    ({ all: { label: [first, second = first] = [] } }) => (first === "prerequisite" || first === second) && second,
    WHOLE,
  ),
  rule(
    "labelled",
    "{heading} {chain}",
    ({ heading, chain }) =>
      heading !== "exclusion" && heading !== "recommended" && { label: heading, sentences: chain },
  ),
  rule("nextExcluded", "; [or|and] {listedOut}", ({ listedOut }) => listedOut),
  rule("nextExcluded", "; [and] {operand}", ({ operand }) => isProhibition(operand) && operand),
  rule("labelled", "{heading} {listedOut} {nextExcluded}* [[;|,] or {approvals}]", (found) => {
    const excluded = joined("all", [found.listedOut, ...(found.all.nextExcluded ?? [])]);
    const requirement = found.approvals ? joined("any", [excluded, found.approvals]) : excluded;
    return found.heading === "exclusion" && sectionOf(soleEntry(requirement, found), "exclusion");
  }),
  rule(
    "labelled",
    "{heading} {sentence}",
    ({ heading, sentence }) =>
      heading === "exclusion" && sentence.every(fitsExclusionLabel) && sectionOf(sentence, heading),
    { cost: 1 },
  ),
  rule("labelled", "{heading} {advice} {nextSentence}*", (found, context) => {
    if (found.heading !== "recommended") return undefined;
    const span = spanOf(found.advice);
    const remarks = [{ text: `Recommended: ${written(context, span)}`, isAdvice: true, ...span }];
    const entries = soleEntry({ kind: "nothing", remarks, ...placeOf(found) }, found);
    return { label: "recommended", sentences: [{ entries }, ...(found.all.nextSentence ?? [])] };
  }),
  // A heading that was left empty.
  rule(
    "labelled",
    "{heading}",
    (found) =>
      found.heading === "recommended" &&
      sectionOf(soleEntry({ kind: "nothing", ...placeOf(found) }, found), found.heading),
    { cost: 100 },
  ),
  terminal("labelled", (words, at) => {
    if (textOf(words.slice(at, at + 3)).toLowerCase() !== "needs review:") return [];
    const own = takeUntil(words.slice(at), ({ key }) => key === "." || key === PARAGRAPH);
    const hint = 'mend the rule, and delete the line that starts "Needs review:"';
    const marked = refusal(spanOf(own), textOf(own.slice(3)) || "this rule needs review", hint);
    return [{ end: at + own.length, value: sectionOf(soleEntry(marked, marked)) }];
  }),

  rule("stop", ".|;|¶", ({ words }) => words[0]?.key),
  rule(
    "nextSection",
    "{stop}* [,|and] {labelled}",
    ({ labelled, stop, words }) => {
      // In "CS 1 recommended preparation:", the lower-case word may end the sentence before it.
      const mayEndSentence =
        !stop && isWord(words[0]) && words[1]?.key !== ":" && words.some(({ text }) => text === "recommended");
      return !(labelled.label === "recommended" && mayEndSentence) && labelled;
    },
    { cost: 0.5 },
  ),
  rule("nextSection", "{stop}+ [and|or] {chain}", (found) => {
    const [word, followsBlankLine] = [leadingConjunction(found), found.all.stop?.includes(PARAGRAPH)];
    if (word && followsBlankLine) {
      const first = found.words[found.all.stop?.length ?? 0] as Word;
      const hint = "delete the blank line, or end the sentence before it with a semicolon";
      return sectionOf(
        soleEntry(refusal(first, `a sentence cannot begin with "${first.key}" after a blank line`, hint), found),
      );
    }
    const startsSection = found.all.stop?.at(-1) !== ";" || followsBlankLine;
    return startsSection && { sentences: found.chain.with(0, { ...(found.chain[0] as Sentence), word }) };
  }),
  // "Exclusion: A; may be repeated", where the label before it takes no other sentences.
  rule(
    "nextSection",
    "; {statement}",
    (found) => asksNothing(found.statement) && sectionOf(soleEntry(found.statement, found)),
    {
      cost: 50,
    },
  ),
  // A new line that starts with a capital starts a sentence, where nothing else fits.
  rule(
    "nextSection",
    "{line} {chain}",
    ({ words, chain }) => /^[\p{Lu}\d*]/u.test(words[0]?.text ?? "") && { sentences: chain },
    { cost: 40, doubt: "a new line with no mark before it is taken to start a further requirement" },
  ),
  rule("sections", "{stop}* ({labelled}|{chain}) {nextSection}* {stop}*", ({ labelled, chain, all }) => [
    labelled ?? { sentences: chain },
    ...(all.nextSection ?? []),
  ]),
];

function fitsExclusionLabel({ requirement }: ListItem): boolean {
  return leavesOf(requirement).every(({ kind }) => ["untaken", "not", "nothing", "unknown"].includes(kind));
}
