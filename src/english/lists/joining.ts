// What the "and" and the "or" between some requirements mean.

import type { Suppose } from "../parse/readings.ts";
import {
  conjunctsOf,
  hasRefusal,
  isApproval,
  isProhibition,
  joined,
  leavesOf,
  nodesOf,
  type Requirement,
  refusal,
  spanOf,
} from "../requirement.ts";
import { type Conjunction, requirementsOf, split } from "./list.ts";

export interface JoinedPart {
  word?: Conjunction;
  requirement: Requirement;
}

/** "Art majors and Music majors" far more often means either group than a double major. */
const needsTwoMajors = (parts: Requirement[]): boolean =>
  parts.some((part) => part.kind === "program" && part.isGroup) &&
  parts.filter(({ kind }) => kind === "program").length > 1;

/** "A (for Art majors); B (for Law majors)" asks one of each student, though it reads as both. */
const hasAudienceRemark = (part: Requirement): boolean =>
  nodesOf(part).some(({ remarks }) => remarks?.some(({ text }) => /^\(for /i.test(text)));

/** "Seniors, graduate students" asks one of each student, though it reads as both. */
function needsTwoStandings(parts: Requirement[]): boolean {
  const standings = parts.flatMap(conjunctsOf).filter((part) => part.kind === "standing");
  return standings.some(({ to }) => standings.some(({ from }) => from > to));
}

export function allOf(parts: Requirement[]): Requirement {
  if (needsTwoStandings(parts))
    return refusal(spanOf(parts), "no student has both of these standings", 'join them with "or"');
  if (needsTwoMajors(parts))
    return refusal(
      spanOf(parts),
      "it is not clear whether a student needs one of these programs, or all",
      'write "Art or Music majors", or for both "a major in Art; a minor in Music"',
    );
  if (parts.filter((part) => part.kind === "course" && hasAudienceRemark(part)).length > 1)
    return refusal(
      spanOf(parts),
      "each course may be for its own students, or all for everyone",
      'write "(Art majors and CS 1) or (Law majors and CS 2)", or delete the remarks',
    );
  return joined("all", parts);
}

/** "A and B, or concurrent enrollment in B" is seldom meant to waive A, unless parentheses say so. */
function repeatsConcurrent([pair, last]: Requirement[]): boolean {
  if (pair?.kind !== "all" || pair.form === "bracketed" || last?.kind !== "course" || last.timing !== "either")
    return false;
  return pair.parts.some((part) => part.kind === "course" && part.course.key === last.course.key);
}

/** All of the parts, with alternatives to the last of them alone. */
export const withOrOnLast = (parts: Requirement[], alternatives: Requirement[]): Requirement =>
  joined("all", [...parts.slice(0, -1), joined("any", [...parts.slice(-1), ...alternatives])]);

function anyOf(parts: Requirement[], suppose: Suppose): Requirement {
  if (repeatsConcurrent(parts.slice(-2)))
    return refusal(
      spanOf(parts),
      "it is not clear whether taking one course in the same term replaces the others too",
      'list the others first, and then write "Corequisite:" before that one',
    );
  // "not open to Art majors, or CS 1": the "or" more likely adds to the exclusion than offers a way in.
  const mayExtendExclusion =
    parts.some(isProhibition) && parts.filter((part) => !isApproval(part) && !hasRefusal(part)).length > 1;
  if (mayExtendExclusion)
    return refusal(
      spanOf(parts),
      "this may be a way in, or may shut a student out too",
      "say in one sentence who is shut out, and in another who may come",
    );
  // "CS 6A-B or CS 7" may offer CS 7 in place of the whole sequence, or of its last course.
  const at = parts.findIndex((part) => "form" in part && part.form === "sequence");
  const sequence = parts[at];
  if (sequence?.kind !== "all" || !parts.some(({ kind }) => kind === "course") || suppose("sequence") === "whole")
    return joined("any", parts);
  return joined("any", [...parts.slice(0, at), withOrOnLast(sequence.parts, parts.slice(at + 1))]);
}

/** Whether what follows an exclusion may be more of that exclusion. */
export function mayExtendProhibition(before: Requirement, next: Requirement): boolean {
  if (!isProhibition(before)) return false;
  // "not open to students who have taken CS 1 or equivalent experience"
  if (next.kind === "approval") return next.about !== undefined && !next.isStated;
  // "not open to students who have taken CS 1; CS 2"
  if (leavesOf(before)[0]?.kind === "untaken")
    return leavesOf(next).every((leaf) => leaf.kind === "course" && !leaf.min && !leaf.timing);
  // "not open to Art majors; Music majors"
  return next.kind === "program" && !!next.isGroup && !next.isOnly;
}

/** Joins parts by the word before each. `order` says which word binds first, and is asked only where they are mixed. */
export function joinedBy(parts: JoinedPart[], order: () => string, suppose: Suppose): Requirement {
  const join = (word: Conjunction, each: Requirement[]): Requirement =>
    word === "and" ? allOf(each) : anyOf(each, suppose);
  const words = new Set(parts.slice(1).map(({ word = "and" }) => word));
  const way = words.size > 1 ? order() : "and-first";
  if (way === "in-order") {
    const last = parts.at(-1)?.word ?? "and";
    const from = parts.findLastIndex(({ word = "and" }, index) => index > 0 && word !== last) + 1;
    const before = from > 0 ? [joinedBy(parts.slice(0, from), order, suppose)] : [];
    return join(last, before.concat(requirementsOf(parts.slice(from))));
  }
  const [tight, loose]: [Conjunction, Conjunction] = way === "or-first" ? ["or", "and"] : ["and", "or"];
  const groups = split(parts, ({ word = "and" }) => word === loose);
  const joinTightly = (group: JoinedPart[]): Requirement => join(tight, requirementsOf(group));
  return join(loose, groups.map(joinTightly));
}
