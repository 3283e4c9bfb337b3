// What the "and" and the "or" between some requirements mean.

import type { Suppose } from "../parse/readings.ts";
import { doubt, isApproval, joined, leavesOf, nodesOf, type Requirement, shutsOut, spanOf } from "../requirement.ts";
import { type Conjunction, split } from "./list.ts";

export interface Joined {
  word?: Conjunction;
  requirement: Requirement;
}

/** "Art majors and Music majors" lists who may come far more often than it asks for both. */
function needsTwoMajors(parts: Requirement[]): boolean {
  return (
    parts.filter((part) => part.kind === "program" && part.isGroup).length > 0 &&
    parts.filter(({ kind }) => kind === "program").length > 1
  );
}

/** "A (for Art majors); B (for Law majors)" asks one of each student, though it reads as both. */
const isForSome = (part: Requirement): boolean =>
  nodesOf(part).some(({ remarks }) => remarks?.some(({ text }) => /^\(for /i.test(text)));

export function allOf(parts: Requirement[]): Requirement {
  if (needsTwoMajors(parts))
    return doubt(
      spanOf(parts),
      "it is not clear whether a student needs one of these programs, or all",
      'write "Art or Music majors", or for both "a major in Art; a minor in Music"',
    );
  if (parts.filter((part) => part.kind === "course" && isForSome(part)).length > 1)
    return doubt(
      spanOf(parts),
      "each course may be for its own students, or all for everyone",
      'write "(Art majors and CS 1) or (Law majors and CS 2)", or delete the remarks',
    );
  return joined("all", parts);
}

/** "A and B, or concurrent enrollment in B" is seldom meant to let a student off A, unless parentheses say so. */
function repeatsConcurrent([pair, last]: Requirement[]): boolean {
  if (pair?.kind !== "all" || pair.form === "bracketed" || last?.kind !== "course" || last.timing !== "either")
    return false;
  return pair.parts.some((part) => part.kind === "course" && part.course.key === last.course.key);
}

function anyOf(parts: Requirement[], suppose: Suppose): Requirement {
  if (parts.length > 1 && repeatsConcurrent(parts.slice(-2)))
    return doubt(
      spanOf(parts),
      "it is not clear whether taking one course in the same term replaces the others too",
      'list the others first, and then write "Corequisite:" before that one',
    );
  // After words that shut students out, "or" more likely adds to them than offers a way in.
  if (
    parts.length > 1 &&
    parts.some(shutsOut) &&
    parts.filter((part) => !isApproval(part) && !isUnread(part)).length > 1
  )
    return doubt(
      spanOf(parts),
      "this may be a way in, or may shut a student out too",
      "say in one sentence who is shut out, and in another who may come",
    );
  const at = parts.findIndex((part) => "form" in part && part.form === "sequence");
  const sequence = parts[at];
  const singles = parts.slice(at + 1);
  if (sequence?.kind !== "all" || !parts.some(({ kind }) => kind === "course") || suppose("sequence") === "whole")
    return joined("any", parts);
  const last = joined("any", [...sequence.parts.slice(-1), ...singles]);
  return joined("any", [...parts.slice(0, at), joined("all", [...sequence.parts.slice(0, -1), last])]);
}

export const isUnread = (requirement: Requirement): boolean =>
  leavesOf(requirement).some(({ kind }) => kind === "unknown" || kind === "doubt");

/** What comes after words that shut students out may be more of them. */
export function mayAlsoShutOut(before: Requirement, next: Requirement): boolean {
  return (
    shutsOut(before) &&
    (leavesOf(before)[0]?.kind === "untaken"
      ? leavesOf(next).every((leaf) => leaf.kind === "course" && !leaf.min && !leaf.timing)
      : next.kind === "program" && !!next.isGroup && !next.isOnly)
  );
}

/** Joins parts by the word before each. `order` says which word binds first, and is asked only where they are mixed. */
export function joinedBy(parts: Joined[], order: () => string, suppose: Suppose): Requirement {
  const join = (word: Conjunction, each: Requirement[]): Requirement =>
    word === "and" ? allOf(each) : anyOf(each, suppose);
  const words = new Set(parts.slice(1).map(({ word = "and" }) => word));
  const way = words.size > 1 ? order() : "and-first";
  if (way === "in-order") {
    const last = parts.at(-1)?.word ?? "and";
    const from = parts.findLastIndex(({ word = "and" }, index) => index > 0 && word !== last) + 1;
    const before = from > 0 ? [joinedBy(parts.slice(0, from), order, suppose)] : [];
    return join(last, before.concat(parts.slice(from).map(({ requirement }) => requirement)));
  }
  const [tight, loose]: [Conjunction, Conjunction] = way === "or-first" ? ["or", "and"] : ["and", "or"];
  const groups = split(parts, ({ word = "and" }) => word === loose);
  return join(
    loose,
    groups.map((group) =>
      join(
        tight,
        group.map(({ requirement }) => requirement),
      ),
    ),
  );
}
