// Exclusions: courses that a student must not have taken.

import { readings } from "../parse/readings.ts";
import {
  coursesIn,
  doubted,
  joined,
  leavesOf,
  noneTaken,
  type Requirement,
  refusal,
  withLeaves,
} from "../requirement.ts";
import { endsOfLineTitle, unconfirmedTitle } from "../words/titles.ts";
import {
  CANNOT,
  ENROLL,
  type Found,
  type GrammarContext,
  greedy,
  hasWord,
  placeOf,
  rule,
  TAKEN,
  THIS_COURSE,
  terminal,
  WHOLE,
} from "./rule.ts";
import { membersOf } from "./sets.ts";

/** That at least one of these courses has not been taken. */
const notAllTaken = (mentions: Requirement[]): Requirement => joined("any", leavesOf(noneTaken(mentions)));

export const mentionsOf = ({ barred, all }: Found): Requirement[] => [
  barred,
  ...(all.nextBarred ?? []).map((each) => each.barred),
];

/** Courses of which any one shuts a student out; but in a sentence, "and" may mean only both together. */
function excludedBy(found: Found, isSentence: boolean): Requirement {
  const mentions = mentionsOf(found);
  const saysAnd = isSentence && !!found.all.nextBarred?.some(({ word }) => word === "and");
  if (!saysAnd && !mentions.some(({ kind }) => kind === "all")) return noneTaken(mentions);
  return readings(found, (suppose) => {
    if (suppose("excludedPair") === "any") return noneTaken(mentions);
    if (saysAnd) return notAllTaken(mentions);
    const parts = mentions.map((each) => (each.kind === "all" ? notAllTaken([each]) : noneTaken([each])));
    return joined("all", parts);
  });
}

function alternativesOf(mention: Requirement): Requirement[] {
  if (mention.kind === "readings") return alternativesOf(mention.parts[0] as Requirement);
  return mention.kind === "any" ? mention.parts.flatMap(alternativesOf) : [mention];
}

/** "Credit for only one of A, B, C" excludes all but the rule's own course. A pair excludes only together. */
function excludeOtherCourses(found: Found, { isOwn = () => false }: GrammarContext): Requirement | undefined {
  const mentions = mentionsOf(found);
  const options = mentions.flatMap(alternativesOf);
  const rest = options.filter((each) => !coursesIn(each).some(isOwn));
  // "Both" is about two courses alone.
  if (hasWord(found, "both") && mentions.length > 2) return undefined;
  if (rest.length === options.length)
    return refusal(
      found,
      "this course is not among those that cannot all count",
      'write "Not open to students who have taken" and the others',
    );
  const parts = rest.map((each) => notAllTaken([each]));
  return parts.length > 0 ? joined("all", parts) : { kind: "nothing", ...placeOf(found) };
}

const LIST = "[either [of]|(any|one) of [the following]|these] [courses|subjects] [:] {barred} {nextBarred}*";
const CREDIT_FOR = "credit (for|in)";
const GIVEN = "given|granted|awarded|earned|received|obtained|allowed";
const NOT_GIVEN = `([is] not|(will|may) not be|cannot be) (${GIVEN})`;
const HAVE = `(((who|that) [are [currently] (taking|enrolled in) or] (have|has) [already|previously]|having) [successfully] (${TAKEN}|[received|earned] ${CREDIT_FOR})|who [previously] (took|completed|passed)) [or are [currently] (taking|enrolled in)]`;
const TAKE = `take|complete|repeat|(${ENROLL}) (in|for)|(receive|earn|obtain) [further|additional] credit for`;
const STUDENTS_WITH = `(students|those|anyone) (${HAVE}|with [prior|previous] ${CREDIT_FOR})`;

export const EXCLUSIONS = [
  rule("barred", "{mention} [{equivalent}]", ({ mention }) => mention),
  rule("barred", "{mention} < or {mention} >", ({ all }) => joined("any", all.mention ?? [])),
  // The rest of the line is taken for a title. In an exclusion, that cannot drop a requirement.
  terminal("lineTitle", (words, at, { lexicon }) =>
    endsOfLineTitle(words, at, lexicon).map((end) => ({
      end,
      value: true,
      doubt: unconfirmedTitle(words.slice(at, end)),
    })),
  ),
  rule("barred", "{code} {lineTitle} {aside}*", ({ code }) => !code.course.title && code, { cost: 2 }),
  rule("barred", "< {barred} {nextBarred}* >", (found) =>
    joined(found.all.nextBarred?.some(({ word }) => word === "and") ? "all" : "any", mentionsOf(found)),
  ),
  rule("barred", "[a|an|any] {set}", (found, context) => {
    const courses = membersOf(found.set, context) ?? [];
    const parts = courses.map((course): Requirement => ({ kind: "course", course, ...placeOf(found) }));
    return parts.length > 0 && joined("any", parts);
  }),
  rule(
    "nextBarred",
    "({joint} [with credit for]|{line}) {barred}",
    ({ joint, barred }) => joint?.mark !== "/" && { ...joint, barred },
  ),
  greedy("excluded", `${LIST} [, {equivalent}]`, (found) => excludedBy(found, true), WHOLE),
  greedy("excluded", "(both|all of) {code} {nextBarred}+", ({ code, all: { nextBarred = [] } }) => {
    const mentions = [code, ...nextBarred.map(({ barred }) => barred)];
    const isPlain =
      nextBarred.at(-1)?.word === "and" &&
      nextBarred.every(({ word, barred }) => word !== "or" && barred.kind === "course");
    return isPlain && notAllTaken(mentions);
  }),
  greedy("listedOut", `${LIST} [, {equivalent}]`, (found) => excludedBy(found, false), WHOLE),

  greedy(
    "operand",
    [
      `[${THIS_COURSE}] (not (open|available)|closed) [for credit] to ${STUDENTS_WITH} {excluded}`,
      "[this course is] (incompatible|mutually exclusive) with {excluded}",
      "precludes [additional|further] credit for {excluded}",
      `no [further|additional] credit if {excluded} (has|have) [already] been (${TAKEN})`,
      `credit (${NOT_GIVEN}) for both this course and {excluded}`,
      `[this course] (${CANNOT}) be taken for credit if credit [is|was|has [already] been] (${GIVEN}) (for|in) {excluded}`,
      `[this course] (${CANNOT}) be taken [for credit] after {excluded}`,
      `(not to|${CANNOT}) be taken [for credit] by ${STUDENTS_WITH} {excluded}`,
      `[student|students] (must not|cannot|may not) have [already|previously] (${TAKEN}) [or be (currently|concurrently) (taking|enrolled in)] {excluded}`,
      `you (are not able to|${CANNOT}) (${ENROLL}) in this course if you have [previously|already] [successfully] (${TAKEN}) {excluded}`,
      `[students] [who complete this (course|subject)] (${CANNOT}) [also] (receive|earn|gain) ${CREDIT_FOR} [[both] this course and] {excluded}`,
      `no [further|additional] credit [[is|will be] (${GIVEN})] (for|to) ${STUDENTS_WITH} {excluded}`,
      `no [further|additional] credit [[is|will be] (${GIVEN})] (after|if taken after) {excluded}`,
      `(not|[this course] (${CANNOT}) be (taken|counted|combined)) for credit (in addition to|[together] with) {excluded}`,
    ],
    ({ excluded, words }, { isOwn }) =>
      (!words.some(({ code }) => code && isOwn?.(code.course)) || !hasWord({ words }, "receive", "earn", "gain")) &&
      excluded,
  ),
  greedy(
    "operand",
    [
      `credit (is not|will not be) (${GIVEN}) [toward graduation] for {own} if ${CREDIT_FOR} {excluded} has been (${GIVEN})`,
      `credit (is not|will not be) (${GIVEN}) if credit has [already] been (${GIVEN}) for [:] {excluded}`,
      "students will receive no credit for {own} after (completing|taking|passing) {excluded}",
      `students (${CANNOT}) (${TAKE}) {own} (after (completing|taking|passing|receiving ${CREDIT_FOR})|if they [already] have [already|previously] (${TAKEN}|[received|previous] ${CREDIT_FOR})) {excluded}`,
    ],
    ({ excluded }) => excluded,
  ),
  greedy(
    "operand",
    `not open to ${STUDENTS_WITH} {excluded} [,] (except (by|with)|without) {approvals}`,
    ({ excluded, approvals }) => joined("any", [excluded, approvals]),
  ),
  // "Students who have taken CS 1 may not enroll"
  rule(
    "operand",
    [
      `${STUDENTS_WITH} {excluded} [first] (${CANNOT}) [then|also] (${TAKE}) ({own}|the course) [for [further|additional] credit]`,
      `${STUDENTS_WITH} {excluded} (are not (eligible|permitted|allowed) to (${ENROLL}|(${TAKE}) {own})|are not eligible|(may not|cannot) (${ENROLL}))`,
    ],
    (found) => {
      const why = '"first" is taken to shut out students who take the two in the same term as well';
      return doubted(found.excluded, found, hasWord(found, "first") ? why : undefined);
    },
  ),
  greedy(
    "operand",
    [
      `([students] (${CANNOT}) (receive|earn|get|obtain)|no) ${CREDIT_FOR} (both|more than one of) ${LIST}`,
      `[students] (${CANNOT}) take both ${LIST} [for credit]`,
      `only one of ${LIST} (may|can) be taken for credit`,
      `credit (${NOT_GIVEN}) [toward graduation] (for|in) (both|more than one of) ${LIST}`,
      `students (may|can) [only] (receive|earn) ${CREDIT_FOR} [only] one of [the following] [:] {barred} {nextBarred}*`,
      `credit ((is|(may|can|will) [only] be) (${GIVEN}) (for|in) only|(may|can|will) only be (${GIVEN}) (for|in)) one of [the following] [:] {barred} {nextBarred}*`,
      `credit [is] only (${GIVEN}) for [one of] [:] {barred} {nextBarred}*`,
      `{barred} {nextBarred} (${CANNOT}) both be taken for credit`,
      `${CREDIT_FOR} more than one of ${LIST} (${NOT_GIVEN})`,
    ],
    excludeOtherCourses,
    WHOLE,
  ),
  // "Credit for CS 1 and either CS 2 or CS 3 will not be allowed", as the rule of CS 1.
  rule("operand", `${CREDIT_FOR} [both] {own} and {excluded} (${NOT_GIVEN})`, ({ excluded }) => excluded),
  rule("operand", `${CREDIT_FOR} [both] {code} and {own} (${NOT_GIVEN})`, ({ code }) => noneTaken([code])),
  // This bars only the same term: a student who passed them earlier may enroll.
  greedy("operand", `[{own}] (${CANNOT}) be taken (concurrently|simultaneously) with {listedOut}`, ({ listedOut }) =>
    withLeaves(listedOut, (leaf) => ({ ...leaf, isThisTerm: true })),
  ),
];
