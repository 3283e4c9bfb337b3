// Sentences that are shown and not enforced, and those that amend others.

import { takeUntil } from "../lists/list.ts";
import type { Match } from "../parse/derivation.ts";
import { type Amendment, joined, type Meaning, type Requirement, spanOf } from "../requirement.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { REQUIRING_WORDS } from "../words/vocabulary.ts";
import { hasDigit, isWord, nestingOf, textOf, type Word } from "../words/words.ts";
import { mentionsOf } from "./exclusions.ts";
import {
  COURSE,
  ENROLLMENT,
  type Found,
  type GrammarContext,
  hasWord,
  MAY_ENROLL,
  OR_BETTER,
  OTHERS,
  PREREQUISITE,
  placeOf,
  rule,
  TAKEN,
  terminal,
} from "./rule.ts";

const remarked =
  (isAdvice: boolean) =>
  (found: Found): Requirement => ({
    kind: "nothing",
    remarks: [{ text: textOf(found.words), isAdvice, ...placeOf(found) }],
    ...placeOf(found),
  });

const LABEL_WORD =
  /^(pre-?req|co-?req|anti-?req|exclu|preclu|prohib|restric|incompat|recommend|advisory|enforced|requir|non-allowed)/;

/** Whether a label starts here, which ends what came before even without a full stop. */
export function isLabelAt(words: Word[], at: number): boolean {
  const colon = words.slice(at, at + 6).findIndex(({ key }) => key === ":");
  const text = textOf(words.slice(at, at + colon)).toLowerCase();
  return colon > 0 && LABEL_WORD.test(text) && !text.endsWith("options") && !/[.;]./.test(text);
}

const COLON_COST = 2;

/**
 * Keeps a terminal for names, which may have a colon in them, from taking in a label: "Restriction: Art majors" is
 * about no program "Restriction: Art".
 */
export const withoutLabel =
  (read: (words: Word[], at: number, context: GrammarContext) => Match<string>[]): typeof read =>
  (words, at, context) =>
    read(words, at, context).flatMap((match) => {
      const colon = words.slice(at, match.end).findIndex(({ key }) => key === ":");
      if (colon < 0) return match;
      const hasLabel = words.slice(at, at + colon).some((_, index) => isLabelAt(words, at + index));
      return hasLabel ? [] : { ...match, cost: (match.cost ?? 0) + COLON_COST };
    });

/** What follows "Recommended:". It goes on past semicolons, up to a word such as "must" or "required". */
function adviceAt(words: Word[], start: number): Match<Word[]>[] {
  let [end, depth] = [start, 0];
  for (let at = start; at <= words.length; at++) {
    const { key = PARAGRAPH } = words[at] ?? {};
    if (key === PARAGRAPH || (depth === 0 && (key === "." || key === ";" || (at > start && isLabelAt(words, at))))) {
      if (depth === 0) end = at;
      if (key !== ";") break;
    }
    const shutsOut = end > start && key === "not" && /^(may|must|will|can)$/.test(words[at - 1]?.key ?? "");
    if (shutsOut || (REQUIRING_WORDS.has(key) && !(key === "required" && words[at - 1]?.key === "not"))) break;
    depth = Math.max(0, depth + nestingOf(key));
  }
  return end > start ? [{ end, value: words.slice(start, end) }] : [];
}

/** The rest of a sentence that gives advice, where none of its words could go on to require something. */
function counselAt(words: Word[], at: number): Match<true>[] {
  const own = takeUntil(words.slice(at), ({ key }) => [".", ";", PARAGRAPH].includes(key));
  const saysMore = (word: Word): boolean => word.startsLine || REQUIRING_WORDS.has(word.key) || TURNS.test(word.key);
  return own.length > 0 && !own.some(saysMore) ? [{ end: at + own.length, value: true }] : [];
}

const TURNS = /^(but|though|although|however|otherwise|not|need|needs|:)$/;
const LONGEST_TOPIC = 20;
const NOT_IN_TOPIC = /^(and|but|though|although|however|while|is|are|standing|majors?)$/;

/** "Some programming", where no word could be a requirement or the start of another clause. */
function topicAt(words: Word[], at: number): Match<true>[] {
  const isPlain = (word: Word): boolean =>
    isWord(word) && !hasDigit(word) && !REQUIRING_WORDS.has(word.key) && !NOT_IN_TOPIC.test(word.key);
  const length = [...words.slice(at, at + LONGEST_TOPIC), undefined].findIndex((word) => !word || !isPlain(word));
  return Array.from({ length }, (_, index) => ({ end: at + index + 1, value: true }));
}

/** All the words up to the closing quote mark. */
function quotedAt(words: Word[], at: number): Match<Word[]>[] {
  const own = takeUntil(words.slice(at), ({ quoted }) => !quoted);
  return own.length > 0 ? [{ end: at + own.length, value: own }] : [];
}

const amendment = (what: Amendment, ...parts: Requirement[]): Meaning => ({
  kind: "amendment",
  amendment: what,
  parts,
});

const SEASON = "fall|autumn|winter|spring|summer";
const TERM = `f|w|s|su|sp|fa|wi|${SEASON}`;
const NOTICE = [
  "(s / u|p / np|p / f|pass / fail|letter) [grade|grades|grading] (only|permitted)",
  "graded (s / u|p / np|p / f|pass / fail)|letter grading|(credit / no credit|cr / nc) only",
  "open to all [students]|limited (enrollment|enrolment)|limited to {count} students",
  "[may] not [be] offered every (year|term|semester)",
  "(may be repeated [once|twice]|repeatable) [for credit] [(when|if|as) [the] (topic|topics|content) (varies|vary|differs|differ|changes|change)]",
  "may be (repeated|taken) [for credit] [for] [up to|a maximum of] {number} (times|credits|units|[credit] hours) [for credit]",
  `(${ENROLLMENT}|class size) [is] limited to {count} [students]`,
  "[students] (may not|cannot) audit [this] course",
  "offered [in] (alternate|odd|even) years",
  `offered [in|every|each] (${SEASON}) [only|semester|term|quarter|(and|,) (${SEASON})]`,
  "(jointly offered|offered jointly|may be coscheduled|cross [-] listed|crosslisted) (with|as) [:] {barred} {nextBarred}*",
  "(also (offered|listed) as|formerly|same as|equivalency :) [:] {barred} {nextBarred}*",
].join("|");
const ADVISED =
  "[is|are] [also] [strongly|highly] recommended [as (preparation|a prerequisite)] [[,] but not required]";
const URGED = "[strongly|highly] (recommended|advised|encouraged)";
const WELCOME =
  "(is|are|would be) [strongly|highly] (recommended|encouraged|helpful|useful|preferred|desirable|advantageous) [[,] but not required]";
const ALL_PREREQUISITES = `[all] [the] (${PREREQUISITE}) [courses]`;

export const REMARKS = [
  rule(
    "statement",
    [
      "none [required]",
      "n / a",
      "not applicable",
      "nil",
      `[there are] no [formal] (${PREREQUISITE}) [${COURSE}] [required|for {own}]`,
    ],
    () => ({
      kind: "nothing",
    }),
  ),
  rule("statement", [NOTICE, "{notice}+"], remarked(false)),
  rule(
    "notice",
    [`< (${NOTICE}) [.] >`, `< (${TERM}) [(,|/) (${TERM})] [(,|/) (${TERM})] [(,|/) (${TERM})] >`],
    () => true,
  ),

  terminal("quoted", quotedAt),
  rule("statement", "not enforced : {quoted}", ({ quoted }) => ({
    kind: "nothing",
    remarks: [{ text: textOf(quoted), isAdvice: true, ...spanOf(quoted) }],
  })),

  terminal("advice", adviceAt),
  terminal("topic", topicAt),
  // Without "are", only the last of "CS 2 and CS 3" may be meant. With a capital R, it is more likely a heading.
  rule("advised", `{barred} {nextBarred}* ${ADVISED}`, (found) => {
    const isClear = (found.all.nextBarred ?? []).every(
      ({ word, mark }) => (word === "or" && !mark) || hasWord(found, "are"),
    );
    return isClear && found.words.some(({ text }) => text === "recommended");
  }),
  rule("advised", "{mention} ([is] suggested|(is|would be) (helpful|useful))", () => true),
  rule("advised", `{topic} ${WELCOME}`, () => true),
  terminal("counsel", counselAt),
  rule(
    "advised",
    `(it is ${URGED} that|students [who (do not (meet|have)|lack) (the|this|these) [stated|listed] (${PREREQUISITE})] are ${URGED} to) {counsel}`,
    () => true,
  ),
  rule("advised", `no (prior|previous) {topic} [is] (required|necessary|needed|assumed) [for {own}]`, () => true),
  rule("statement", ["{advised}", "< {advised} [.] >"], remarked(true)),

  rule(
    "statement",
    [
      `${ALL_PREREQUISITES} must (be|have been) {gradeAfter}`,
      "(all|each) {gradeAfter}",
      `${ALL_PREREQUISITES} require a [minimum|min] grade of {grade} [${OR_BETTER}]`,
      `[a] [minimum] grade of {grade} [${OR_BETTER}] [is] required (in|for) (all|each) (${PREREQUISITE}) [course|courses]`,
    ],
    ({ gradeAfter, grade }) => amendment({ does: "impose", on: "all", provisos: gradeAfter ?? { min: grade } }),
  ),
  rule("statement", "[note :] (these|they) [courses|subjects] {timing}", ({ timing }) =>
    amendment({ does: "impose", on: "last", provisos: timing }),
  ),
  rule(
    "statement",
    [
      `students who (have not (${TAKEN}|met)|do not (meet|have)|lack) [the] [listed] (${PREREQUISITE}) ${MAY_ENROLL} {approvals}`,
      `${ALL_PREREQUISITES} (may|can) be waived (with|by) {approvals}`,
    ],
    ({ approvals }) => amendment({ does: "waive", what: "courses" }, approvals),
  ),
  rule("statement", `students who have not (${TAKEN}) {barred} {nextBarred}* ${MAY_ENROLL} {approvals}`, (found) =>
    amendment({ does: "waive", what: joined("all", mentionsOf(found)) }, found.approvals),
  ),
  rule(
    "statement",
    [`${OTHERS} {approvals}`, "{approvals} is required (for|of) [all] (other students|others)"],
    ({ approvals }) => amendment({ does: "waive", what: "audience" }, approvals),
  ),
  rule(
    "statement",
    `[qualified|advanced] ((nongraduate|non - graduate|undergraduate) students|undergraduates) ${MAY_ENROLL} {approvals}`,
    ({ approvals }) => amendment({ does: "waive", what: "graduate" }, approvals),
  ),
  rule("approvals", "{approval} [or {approval}] [only]", ({ all }) => ({
    ...joined("any", all.approval ?? []),
    ...spanOf(all.approval ?? []),
  })),
];
