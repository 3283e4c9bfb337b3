// Writes a requirement as unambiguous English, which an author can check, or paste in place of their own words.

import { STANDINGS } from "../../../prelude/protocol.ts";
import { gradeText, listOf, plural, pointsText, spaced } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import {
  asksNothing,
  type CourseProvisos,
  type CourseSet,
  joined,
  leavesOf,
  nodesOf,
  type OfKind,
  type Requirement,
  withLeaves,
} from "../requirement.ts";
import { APPROVERS, NUMBERS } from "../words/vocabulary.ts";
import type { Span } from "../words/words.ts";

/** The place of a requirement that no text gave. */
export const UNWRITTEN: Span = { start: 0, end: 0 };

interface Style {
  /** The author's words for what is not understood. */
  written?(span: Span): string;
  /**
   * Leaves "A or B with a C" without parentheses. Import writes a table's rows so, and would take other words for a change
   * to the table.
   */
  isTerse?: boolean;
}

const TIMINGS = {
  earlier: "",
  either: ", which may be taken concurrently",
  together: ", which must be taken concurrently",
};
const QUANTIFIERS = { atLeast: "at least", atMost: "at most", exactly: "exactly" };

const STUDENTS = ["freshmen", "sophomores", "juniors", "seniors", "graduate students"];
const GRADUATE = STANDINGS.length - 1;

/** Small numbers are words, so that no count runs into a level: "two 300-level courses". */
function amountText({ quantifier, n }: OfKind<"count" | "countIn">): string {
  if (n === 0 && quantifier !== "atLeast") return "none";
  const [word = n] = n <= 10 ? ([...NUMBERS].find(([, value]) => value === n) ?? []) : [];
  return `${QUANTIFIERS[quantifier]} ${word}`;
}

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

/** "MATH 300..399" as "300-level MATH courses". A range that is no level is "MATH 101-109". */
function patternText(pattern: string): string {
  const [, subject = "", from, to] = /^(.*?)(?: (?:\*|(\d+)(?:\+|\.\.(\d+))))?$/.exec(pattern) ?? [];
  const courses = `${subject.replace(/^[#*]/, "")} courses`.trim();
  if (from === undefined) return courses;
  if (to === undefined) return `${courses} numbered ${from} or above`;
  const levels = /^[1-9]00+$/.test(from) ? (Number(to) + 1 - Number(from)) / 10 ** (from.length - 1) : 0;
  if (levels === 1) return `${from}-level ${courses}`;
  if (levels === 2 && from.length === 3) return `${from}- or ${Number(from) + 100}-level ${courses}`;
  return `${subject} ${from}-${to}`;
}

/** A set that is one kind of course, such as "core courses" or "MATH courses". */
function familyText({ name, courses, patterns, excluded }: CourseSet): string | undefined {
  if (name !== undefined)
    return /\b(courses|classes|modules)$/i.test(name) ? name : `${name.replace(/ course$/i, "")} courses`;
  const [only, ...others] = patterns.map(patternText);
  return courses.length + excluded.length + others.length === 0 && only?.includes("courses") ? only : undefined;
}

function setText(set: CourseSet): string {
  const codes = (courses: Course[]): string[] => courses.map(({ code }) => code);
  const except = set.excluded.length > 0 ? ` except (${codes(set.excluded).join(", ")})` : "";
  return familyText(set) ?? `(${[...codes(set.courses), ...set.patterns.map(patternText)].join(", ")})${except}`;
}

const scopeText = (set: CourseSet | undefined): string => (set ? ` in ${setText(set)}` : "");

function countText(count: OfKind<"countIn">): string {
  const family = count.n > 0 && familyText(count.set);
  if (!family) return `${amountText(count)} of ${setText(count.set)}`;
  return `${amountText(count)} ${count.n === 1 ? family.replace("courses", "course") : family}`;
}

const studentsText = ({ from, to }: OfKind<"standing">): string =>
  from === 0 && to === GRADUATE - 1 ? "undergraduates" : listOf(STUDENTS.slice(from, to + 1), "or");

function standingText(standing: OfKind<"standing">): string {
  if (standing.to < GRADUATE) return `restricted to ${studentsText(standing)}`;
  return `${standing.from < GRADUATE ? "at least " : ""}${STANDINGS[standing.from]} standing`;
}

/** Any words, changed only so far that they can stand between quote marks. */
export const quotable = (words: string): string =>
  spaced(words)
    .replace(/["“”„]/g, "'")
    .replace(/(?<!\S)#+ ?/g, "no. ")
    .replace(/[ ,.;]+$/, "");

/** `about` is what the approver judges. */
export const permissionText = (by: string, about?: string): string =>
  `permission of the ${APPROVERS.has(by) ? by : `"${by}"`}${about ? ` based on "${quotable(about)}"` : ""}`;

function conditionText(leaf: Requirement, style: Style): string {
  switch (leaf.kind) {
    case "course":
      return leaf.course.code + provisosText(leaf);
    case "untaken":
      return `${leaf.isThisTerm ? "may not be taken concurrently with" : "not open to students who have taken"} ${leaf.course.code}`;
    case "program":
      return leaf.as ? `a ${leaf.as} in ${namesText(leaf)}` : `admission to the ${namesText(leaf)} program`;
    case "approval":
      return permissionText(leaf.by, leaf.about);
    case "standing":
      return standingText(leaf);
    case "credits":
      return `${leaf.isExclusive ? "more than" : "at least"} ${plural(leaf.least, "credit").replaceAll(",", "")}${scopeText(leaf.set)}${provisosText(leaf)}`;
    case "gpa":
      return `${leaf.level === "undergraduate" ? "an" : "a"} ${leaf.level ? `${leaf.level} ` : ""}GPA of ${pointsText(leaf.least)} or higher${scopeText(leaf.set)}`;
    case "score":
      return `a score of ${leaf.least}${leaf.most === undefined ? " or higher" : `-${leaf.most}`} on "${leaf.exam}"${provisosText(leaf)}`;
    case "countIn":
      return countText(leaf) + provisosText(leaf);
    case "script":
      return `\`${leaf.code.map((piece, at) => piece + (leaf.parts[at] ? `(${say(leaf.parts[at], style)})` : "")).join("")}\``;
    case "phrase":
      return leaf.label;
    default:
      return style.written?.(leaf) ?? "";
  }
}

/** English denies only a single condition, so "not (A and B)" is said as "not A or not B". */
function denialText(denied: Requirement, style: Style): string {
  switch (denied.kind) {
    case "credits":
      return conditionText(denied, style).replace(
        /^(at least|more than)/,
        denied.isExclusive ? "at most" : "fewer than",
      );
    case "program":
      return `not open to ${namesText(denied)} ${denied.as ? `${denied.as}s` : "majors or minors"}`;
    case "standing":
      return `not open to ${studentsText(denied)}`;
    case "all":
    case "any": {
      const parts = denied.parts.map((part): Requirement => ({ kind: "not", parts: [part], ...UNWRITTEN }));
      return say(joined(denied.kind === "all" ? "any" : "all", parts), style);
    }
    default:
      return `not open to ${operandText(denied, style)}`;
  }
}

/** The parts that one word joins, however they are nested, without those that ask nothing. */
export function operandsOf(requirement: Requirement, kind: Requirement["kind"]): Requirement[] {
  if (asksNothing(requirement)) return [];
  if (requirement.kind !== "all" && requirement.kind !== "any") return [requirement];
  const parts = requirement.parts.filter((part) => !asksNothing(part));
  return requirement.kind === kind || parts.length === 1
    ? parts.flatMap((part) => operandsOf(part, kind))
    : [requirement];
}

export const hasPhrase = (requirement: Requirement): boolean =>
  nodesOf(requirement).some(({ kind }) => kind === "phrase");

/** The minimum grade that several courses all have, and nothing else, so that it can be said once. */
function sharedMinimum(requirement: Requirement): CourseProvisos["min"] {
  const [first, ...others] = leavesOf(requirement);
  const min = first?.kind === "course" ? first.min : undefined;
  const isAlike = (leaf: Requirement): boolean =>
    leaf.kind === "course" && provisosText(leaf) === provisosText({ min });
  return others.length > 0 && !hasPhrase(requirement) && leavesOf(requirement).every(isAlike) ? min : undefined;
}

/** In parentheses, unless it is plainly one thing. */
export function operandText(requirement: Requirement, style: Style): string {
  const text = say(requirement, style);
  const bare = text.replace(/"[^"]*"/g, "");
  const isOpenEnded =
    requirement.kind === "program" ? requirement.names.length > 1 : /,| (and|or|with|within|in|to) /.test(bare);
  return isOpenEnded ? `(${text})` : text;
}

/** "Not open to students who have taken A or B", where that is all that these parts say. */
function exclusionText(kind: "all" | "any", parts: Requirement[]): string | undefined {
  const codes = parts.flatMap((part) => (part.kind === "untaken" && !part.isThisTerm ? part.course.code : []));
  if (codes.length < parts.length) return undefined;
  const courses =
    kind === "all" ? codes.join(" or ") : `${codes.length > 2 ? "all of" : "both"} ${codes.join(" and ")}`;
  return `not open to students who have taken ${courses}`;
}

export function say(requirement: Requirement, style: Style = {}): string {
  const { kind } = requirement;
  if (asksNothing(requirement)) return "none";
  if (kind === "not") return denialText(requirement.parts[0], style);
  if (kind !== "all" && kind !== "any" && kind !== "count") return conditionText(requirement, style);
  const parts = requirement.parts.flatMap((part) => operandsOf(part, kind));
  if (kind !== "count" && parts.length === 1) return say(parts[0] as Requirement, style);
  const min = sharedMinimum(requirement);
  if (min !== undefined) {
    const ungraded = withLeaves(requirement, (leaf) => ({ ...leaf, min: undefined }) as Requirement);
    const bare = say(ungraded, style);
    if (kind === "all" && !style.isTerse) return `${bare}, each${provisosText({ min })}`;
    const isNested = kind === "count" || leavesOf(requirement).length > parts.length;
    return (style.isTerse && !isNested ? bare : `(${bare})`) + provisosText({ min });
  }
  const operands = parts.map((part) => operandText(part, style));
  if (kind === "count") return `${amountText(requirement)} of (${operands.join(", ")})`;
  return exclusionText(kind, parts) ?? operands.join(kind === "any" ? " or " : " and ");
}
