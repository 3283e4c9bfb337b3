// Writes a requirement as unambiguous English, which an author can check, or paste in place of their own words.

import { STANDINGS } from "../../../prelude/protocol.ts";
import { gradeText, pointsText } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import {
  asksNothing,
  type CourseProvisos,
  type CourseSet,
  isExclusion,
  leavesOf,
  type OfKind,
  partsOf,
  type Requirement,
  withLeaves,
} from "../requirement.ts";
import { APPROVERS } from "../words/vocabulary.ts";
import type { Span } from "../words/words.ts";

/** The place of a requirement that no text gave. */
export const UNWRITTEN: Span = { start: 0, end: 0 };

type Written = (span: Span) => string;

const TIMINGS = {
  earlier: "",
  either: ", which may be taken concurrently",
  together: ", which must be taken concurrently",
};
const QUANTIFIERS = { atLeast: "at least", atMost: "at most", exactly: "exactly" };

const amountText = ({ quantifier, n }: OfKind<"count" | "countIn">): string =>
  n === 0 && quantifier !== "atLeast" ? "none" : `${QUANTIFIERS[quantifier]} ${n}`;

const namesText = ({ names }: OfKind<"program">): string => names.map((name) => `"${name}"`).join(" or ");

function provisosText({ min, timing = "earlier", withinYears }: CourseProvisos): string {
  const age =
    withinYears && (Number.isInteger(withinYears) ? `${withinYears} years` : `${Math.round(withinYears * 12)} months`);
  return (
    (min === undefined ? "" : ` with a grade of ${gradeText(min)} or better`) +
    (age ? ` within the past ${age}` : "") +
    TIMINGS[timing]
  );
}

/** "MATH 300..399" as "300-level MATH courses". */
function patternText(pattern: string): string {
  const [, subject = "", from, to] = /^(.*?)(?: (?:\*|(\d+)(?:\+|\.\.(\d+))))?$/.exec(pattern) ?? [];
  const courses = `${subject.replace(/^[#*]/, "")} courses`.trim();
  if (from === undefined) return courses;
  if (to === undefined) return `${courses} numbered ${from} or above`;
  return /00$/.test(from) && Number(to) === Number(from) + 99 ? `${from}-level ${courses}` : `${subject} ${from}-${to}`;
}

function scopeText(set: CourseSet | undefined): string {
  if (!set) return "";
  const codes = (courses: Course[]): string[] => courses.map(({ code }) => code);
  const without = set.excluded.length > 0 ? ` without (${codes(set.excluded).join(", ")})` : "";
  return ` in (${[...codes(set.courses), ...set.patterns.map(patternText)].join(", ")})${without}`;
}

function standingText({ from, to }: OfKind<"standing">): string {
  if (to === STANDINGS.length - 1) return `${STANDINGS[from]} standing`;
  return `${STANDINGS.slice(from, to + 1).join(" or ")} students only`;
}

function conditionText(leaf: Requirement, written: Written): string {
  switch (leaf.kind) {
    case "course":
      return leaf.course.code + provisosText(leaf);
    case "untaken":
      return `${leaf.isThisTerm ? "may not be taken concurrently with" : "not open to students who have taken"} ${leaf.course.code}`;
    case "program":
      return leaf.as ? `${namesText(leaf)} ${leaf.as}s` : `admission to the ${namesText(leaf)} program`;
    case "approval":
      return APPROVERS.has(leaf.by) ? `permission of ${leaf.by}` : `permission of "${leaf.by}"`;
    case "standing":
      return standingText(leaf);
    case "credits":
      return `${leaf.least} credits${scopeText(leaf.set)}${provisosText(leaf)}`;
    case "gpa":
      return `${leaf.level === "undergraduate" ? "an" : "a"} ${leaf.level ? `${leaf.level} ` : ""}GPA of ${pointsText(leaf.least)} or higher${scopeText(leaf.set)}`;
    case "score":
      return `a score of ${leaf.least}${leaf.most === undefined ? " or higher" : `-${leaf.most}`} on "${leaf.exam}"${provisosText(leaf)}`;
    case "countIn":
      return `${amountText(leaf)} of${scopeText(leaf.set).slice(3)}${provisosText(leaf)}`;
    case "script":
      return `\`${leaf.code.map((piece, at) => piece + (leaf.parts[at] ? `(${say(leaf.parts[at], written)})` : "")).join("")}\``;
    default:
      return written(leaf);
  }
}

/** What asks nothing is left out, and each phrase is replaced by its meaning. */
function operandsOf(requirement: Requirement, kind: Requirement["kind"]): Requirement[] {
  if (asksNothing(requirement)) return [];
  const isOpened = requirement.kind === "phrase" || (requirement.kind === kind && (kind === "all" || kind === "any"));
  return isOpened ? partsOf(requirement).flatMap((part) => operandsOf(part, kind)) : [requirement];
}

/** The minimum grade that several courses all have, and nothing else, so that it can be said once. */
function sharedMinimum(requirement: Requirement): CourseProvisos["min"] {
  const [first, ...others] = leavesOf(requirement);
  const min = first?.kind === "course" ? first.min : undefined;
  const isAlike = (leaf: Requirement): boolean =>
    leaf.kind === "course" && provisosText(leaf) === provisosText({ min });
  return others.length > 0 && leavesOf(requirement).every(isAlike) ? min : undefined;
}

/** In parentheses, unless it is plainly one thing. */
export function operandText(requirement: Requirement, written: Written): string {
  const text = say(requirement, written);
  return /,| (and|or|with|within) /.test(text.replace(/"[^"]*"/g, "")) ? `(${text})` : text;
}

/** `written` gives the author's words for what is not understood. */
export function say(requirement: Requirement, written: Written = () => ""): string {
  const { kind } = requirement;
  const parts = partsOf(requirement).flatMap((part) => operandsOf(part, kind));
  const operands = (): string[] => parts.map((part) => operandText(part, written));
  const barred = leavesOf(requirement).flatMap((leaf) =>
    leaf.kind === "untaken" && !leaf.isThisTerm ? leaf.course.code : [],
  );
  const isBarring = parts.length > 1 && parts.length === barred.length && isExclusion(requirement);
  if (operandsOf(requirement, kind).length === 0) return "none";
  const min = sharedMinimum(requirement);
  if (min !== undefined) {
    const ungraded = withLeaves(requirement, (leaf) => ({ ...leaf, min: undefined }) as Requirement);
    const bare = say(ungraded, written);
    const isNested = kind === "count" || leavesOf(requirement).length > parts.length;
    return (isNested ? `(${bare})` : bare) + provisosText({ min });
  }
  if (kind === "count") return `${amountText(requirement)} of (${operands().join(", ")})`;
  if (kind === "not" && parts[0]?.kind === "credits") return `fewer than ${operands()[0]}`;
  if (kind === "not" && parts[0]?.kind === "program" && !parts[0].as)
    return `not open to ${namesText(parts[0])} majors or minors`;
  if (kind === "not") return `not open to ${operands()[0]}`;
  if (kind !== "all" && kind !== "any" && kind !== "phrase") return conditionText(requirement, written);
  if (isBarring && kind === "any")
    return `not open to students who have taken ${barred.length > 2 ? "all of" : "both"} ${barred.join(" and ")}`;
  if (isBarring) return `not open to students who have taken ${barred.join(" or ")}`;
  if (parts.length === 1) return say(parts[0] as Requirement, written);
  return operands().join(kind === "any" ? " or " : " and ");
}
