// "consent of the instructor", "department approval", "permission of the Department of Music and Dance".

import type { Match } from "../parse/derivation.ts";
import { doubted, joined, type Requirement, spanOf } from "../requirement.ts";
import { isMiddleInitial } from "../words/titles.ts";
import { APPROVERS, LINKS, NOT_IN_NAMES, RESERVED, ROLE_PREFIXES } from "../words/vocabulary.ts";
import { hasDigit, isCapitalised, isWord, textOf, type Word } from "../words/words.ts";
import { ENROLL, ENROLLMENT, type Found, type GrammarContext, greedy, placeOf, rule, terminal, WHOLE } from "./rule.ts";

const LONGEST_PLAIN = 4;
const LONGEST_OFFICE = 18;
/** After one of these, a name with no role in it may be anything. */
const JOINS = /^(and|or|,|\/|a|an|any)$/;

const roleOf = (word: Word | undefined): string | undefined => APPROVERS.get(word?.key.replace(/'s?$/, "") ?? "");

const approverOf = (words: Word[], by: string): Requirement => ({ kind: "approval", by, ...spanOf(words) });

const spelledAsRoles = (words: Word[]): string =>
  words.flatMap((word) => (word.key === "course" ? [] : (roleOf(word) ?? word.text))).join(" ");

const mayDescribeRole = (word: Word): boolean =>
  ROLE_PREFIXES.has(word.key) ||
  /^((under)?graduate|prospective|major)$/.test(word.key) ||
  (isWord(word) && !hasDigit(word) && !RESERVED.has(word.key));

/** A name in quotes, or a few words that end in a role. `describes` says which other words it may have. */
function rolesAt(words: Word[], at: number, describes: (word: Word) => boolean): Match<Requirement>[] {
  let end = at;
  while (words[end]?.quoted) end++;
  if (end > at) return [{ end, value: approverOf(words.slice(at, end), textOf(words.slice(at, end))) }];
  const matches: Match<Requirement>[] = [];
  for (; end < at + LONGEST_PLAIN && words[end] && (roleOf(words[end]) || describes(words[end] as Word)); end++) {
    const own = words.slice(at, end + 1);
    if (roleOf(words[end]))
      matches.push({
        end: words[end + 1]?.text === "'" ? end + 2 : end + 1,
        value: approverOf(own, spelledAsRoles(own)),
      });
  }
  return matches;
}

/**
 * An office by its proper name. An "and" or a comma may be part of that, but not one between two roles, nor one before
 * a course's title.
 */
function officeAt(words: Word[], at: number, { lexicon }: GrammarContext): Match<Requirement>[] {
  const matches: Match<Requirement>[] = [];
  let [roles, joint, isAfterRole] = [0, -1, false];
  for (let end = at; end < Math.min(words.length, at + LONGEST_OFFICE); end++) {
    const [word, before] = [words[end] as Word, words[end - 1]];
    const isProper = isCapitalised(word) && !hasDigit(word) && !LINKS.has(word.key) && !NOT_IN_NAMES.has(word.key);
    const isInitial = word.key === "." && /^\p{Lu}$/u.test(before?.text ?? "");
    const isJoint =
      (word.key === "and" || word.key === ",") && !roleOf(before) && !LINKS.has(words[end + 1]?.key ?? "");
    const isInner = isJoint || isInitial || LINKS.has(word.key) || word.key === "-" || word.key === ":";
    const isSecondRole = isAfterRole && roleOf(word) && isCapitalised(word) && !/^program/.test(word.key);
    const isPartOfName = isProper || roleOf(word) || (end > at && isInner);
    if (!isPartOfName || word.code || isSecondRole || (end > at && word.startsLine)) break;
    roles += roleOf(word) ? 1 : 0;
    if (isJoint) [joint, isAfterRole] = [end, roles > 0];
    const own = words.slice(at, end + 1);
    const isTitle = !roleOf(word) && lexicon.isTitle(textOf(words.slice(Math.max(at, joint + 1), end + 1)));
    const mayEndName = (isProper || roleOf(word)) && !isMiddleInitial(words, end) && !isTitle;
    const isOffice = roles > 0 || (joint < 0 && own.length > 1 && !JOINS.test(words[at - 1]?.key ?? ""));
    if (mayEndName && isOffice) matches.push({ end: end + 1, cost: 3, value: approverOf(own, textOf(own)) });
  }
  return matches;
}

/** Approvers with one word between them, or with commas and then that word. */
function approversOf({ approver, role, all: { nextApprover: later = [] } }: Found): Requirement | undefined {
  const words = new Set(later.flatMap(({ word }) => word ?? []));
  const parts = [approver ?? role, ...later.map((each) => each.approver)];
  // "A, or B" is two clauses, of which the second does not say that it is an approval.
  if (later.length > 0 && (words.size !== 1 || !later.at(-1)?.word)) return undefined;
  if (words.has("or")) return joined("any", parts);
  // "the Writing Program and Center for Rhetoric"
  const names = parts.filter((part) => part.kind === "approval" && /^\p{Lu}/u.test(part.by));
  const why = names.length > 1 ? "these are taken for several approvers, and may be the name of one" : undefined;
  return doubted(joined("all", parts), spanOf(parts), why);
}

const BY = "[by|with|on|upon|subject to] [the] [written|prior|special] [written|prior|special]";
const APPROVAL = "consent|permission|perm|approval|stamp|authorization|authorisation|signature";

export const APPROVALS = [
  terminal("role", (words, at) => rolesAt(words, at, ({ key }) => ROLE_PREFIXES.has(key))),
  terminal("approver", (words, at) => rolesAt(words, at, mayDescribeRole)),
  terminal("approver", officeAt),
  rule(
    "nextApprover",
    "{joint} [of|from] [the|a|an|any] {approver}",
    ({ joint, approver, words }) =>
      !words.some(({ quoted }) => quoted) && { ...joint, word: joint.mark === "/" ? "or" : joint.word, approver },
    { cost: 1 },
  ),
  rule("approvers", "[the|a|an] {approver} {nextApprover}*", approversOf, WHOLE),
  greedy(
    "approval",
    [`${BY} (${APPROVAL}) (of|[[is] required] from|by) {approvers}`, "at the discretion of {approvers}"],
    ({ approvers, ...span }) => ({
      ...approvers,
      ...placeOf(span),
    }),
  ),
  // What a transcript cannot show, and who judges it.
  rule("approval", "permission of [the] {approver} based on {quoted}", ({ approver, quoted, ...span }) => ({
    ...approver,
    about: textOf(quoted),
    isStated: true,
    ...placeOf(span),
  })),
  rule("approval", `${BY} [a|an] {role} [{nextApprover}] [written|prior|special] (${APPROVAL})`, (found) => {
    const approvers = approversOf(found);
    return approvers && { ...approvers, ...placeOf(found) };
  }),
  rule(
    "operand",
    `[[students] must (have|obtain|receive)|have|requires|(${ENROLLMENT}|admission|entry) [(in|into|to) this course] [is|requires]] {approval} [only|(is also|will [also] be) required|[is] required (prior to|before|for) (enrolling|enrollment|enrolment|registration)|[is] (needed|required) to ((${ENROLL}) [(in|into) (this|the) (course|subject)]|take {own})|[is] needed]`,
    ({ approval }) => approval,
  ),
];
