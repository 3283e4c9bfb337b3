// The list that follows "either" or a count. It has no closing mark, so its commas and words must say where it ends.
// Each function gives nothing for entries that go on past that.
import { plural } from "../../base/words.ts";
import { partsOf } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import { readings, type Suppose } from "../parse/readings.ts";
import {
  coursesIn,
  doubt,
  isAboutCourses,
  isApproval,
  joined,
  type Quantifier,
  type Requirement,
  spanOf,
} from "../requirement.ts";
import type { Span } from "../words/words.ts";
import { clauseOf, closingOf, gathered, joinedClauses, sentenceOf } from "./commas.ts";
import { isUnread } from "./joining.ts";
import { type Clause, type Conjunction, clausesOf, type ListItem, type Modifier, uses, wordOf } from "./list.ts";
import { modified } from "./reach.ts";

export interface Amount {
  quantifier: Quantifier;
  n: number | "all";
}

/** A series' meaning, and the grade at its end, which may reach further back. */
export interface Series {
  requirement: Requirement;
  after: Modifier[];
}

/** Whether a series goes on with this entry, after these. */
function goesOn(
  clauses: Clause[],
  { mark, word, form, before, requirement, isPlus }: ListItem,
  closers: Conjunction[],
): boolean {
  const last = clauses.at(-1) as Clause;
  if (mark === "/" || (isPlus && mark)) return !isPlus;
  // A permission is in the series only where that would otherwise offer no choice.
  if (word === "or" && (form === "equivalent" || isApproval(requirement))) {
    const isAlone = clauses.length === 1 && (last.length === 1 || (!closers.includes("and") && !uses(last, "or")));
    return isAlone && last[0]?.requirement.kind !== "any" && form !== "equivalent";
  }
  const startsAfresh =
    before.length > 0 && word === "and" && clauses.flat().every((entry) => entry.before.length === 0);
  if (startsAfresh && (mark || (closers.includes("and") && clauses.length > 1))) return false;
  // In "either A, or B and either C or D", the second choice is part of the first.
  if (!mark)
    return (
      word !== "and" ||
      form !== "series" ||
      !(closers.includes("and") || uses(last, "or") || (!!wordOf(last) && clauses.length > 2))
    );
  if (form === "series" && (word ? word === "and" : closers.includes("and"))) return false;
  if (wordOf(last)) return wordOf(last) === "or" && word === "or";
  return !uses(last, "or") && (!word || closers.includes(word));
}

/** "whole" where the series is these entries, and "more" where a bare comma and a course follow its end. */
function extentOf(entries: ListItem[], closers: Conjunction[]): "whole" | "more" | undefined {
  const clauses: Clause[] = [];
  const end = entries.findIndex((entry, index) => {
    if (index > 0 && !goesOn(clauses, entry, closers)) return true;
    if (index === 0 || entry.mark === "," || entry.mark === "line") clauses.push([]);
    clauses.at(-1)?.push(entry);
    return false;
  });
  const next = entries[end];
  if (!next) return "whole";
  return end === entries.length - 1 &&
    next.mark &&
    !next.word &&
    next.before.length === 0 &&
    coursesIn(next.requirement).length > 0 &&
    next.form !== "series" &&
    !next.isBracketed &&
    next.requirement.kind !== "all"
    ? "more"
    : undefined;
}

/** A grade after the last of a series covers the series, and goes on to cover the run that the series is in. */
function lifted(entries: ListItem[], read: (entries: ListItem[], suppose: Suppose) => Requirement): Series {
  const last = entries.at(-1) as ListItem;
  const clauses = clausesOf(entries);
  const isPlain = entries.every(
    (entry) =>
      isAboutCourses(entry.requirement) && entry.before.length === 0 && (entry === last || entry.after.length === 0),
  );
  const isWhole = isPlain && (clauses.length !== 2 || !wordOf(clauses[1]));
  const after = isWhole
    ? last.after.filter(({ provisos, attachment }) => provisos.min !== undefined && attachment !== "brackets")
    : [];
  const rest = entries.with(-1, { ...last, after: last.after.filter((each) => !after.includes(each)) });
  return { requirement: readings(spanOf(entries), (suppose) => read(gathered(rest, suppose), suppose)), after };
}

const refused = (span: Span, message: string, hint: string): Series => ({
  requirement: doubt(span, message, hint),
  after: [],
});

export function eitherOf(entries: ListItem[], span: Span): Series | undefined {
  const extent = extentOf(entries, ["or"]);
  const clauses = clausesOf(entries);
  const saysOr = entries.some(
    ({ word, mark, alternative }) => word === "or" || mark === "/" || (!!alternative && entries.length === 1),
  );
  if (extent === "more")
    return clauses.length > 2
      ? refused(
          span,
          'it is not clear whether the list goes on after its "or"',
          'put "or" before the last course, or start a new sentence',
        )
      : undefined;
  if (!extent) return undefined;
  const [first] = entries as [ListItem];
  const isChoice = first.requirement.kind === "any" || first.requirement.kind === "readings";
  // In "either (A or B) and C", the parenthesis is the whole choice.
  if (!saysOr && isChoice && entries.length > 1 && clauses.length === 1) return undefined;
  if (
    !saysOr &&
    !entries.some(({ requirement }) => isUnread(requirement)) &&
    (uses(clauses.at(-1) as Clause, "and") || (clauses.length === 1 && !isChoice))
  )
    return refused(span, '"either" has no "or"', 'write "either A, B, or C", or delete "either"');
  // "Either A and B or permission" names its two sides itself.
  const [body, closing] = closingOf(entries);
  if (closing.length > 0 && clauses.length === 1 && !uses(body, "or"))
    return { requirement: sentenceOf(entries), after: [] };
  return lifted(entries, (each, suppose) => {
    const all = clausesOf(each);
    const last = all.at(-1) as Clause;
    // In "either A, B (C or better)" the comma ends the grade's reach, as ", or" would. Other grades cover the list.
    const isShared =
      each.some(({ before }) => before.length > 0) ||
      last.some(({ after }) =>
        after.some(({ attachment, provisos }) => attachment === "comma" || (attachment === "bare" && provisos.min)),
      );
    const closed =
      all.length > 1 && !wordOf(last) && !uses(last, "and") && !isShared
        ? all.with(-1, last.with(0, { ...(last[0] as ListItem), word: "or" }))
        : all;
    return joinedClauses(closed, "or", suppose);
  });
}

/** What is wrong with asking for so many of so many, if anything is. */
export function misfitAmount(span: Span, { quantifier, n }: Amount, size: number): Requirement | undefined {
  if (n === "all" ? size === 0 : quantifier !== "atMost" && n > size)
    return doubt(
      span,
      `nobody can meet this count: the list has ${plural(size, "course")}`,
      "lower the count, or add to the list",
    );
  if (n === "all" && size === Infinity) return doubt(span, "nobody takes every course of a subject", "say how many");
  return n === 0 && quantifier === "atLeast"
    ? doubt(span, "everybody meets this count", "raise the count, or delete it")
    : undefined;
}

/** Whether all but the last course are of one subject, and the last is of another. */
export function changesSubjectAtEnd(courses: Course[]): boolean {
  const subjects = courses.map(({ code }) => partsOf(code).subject);
  const final = subjects.pop();
  return new Set(subjects).size === 1 && subjects[0] !== final;
}

const unclearEnd = (span: Span): Requirement =>
  doubt(
    span,
    "it is not clear where the list ends, or what is one option in it",
    'put it in parentheses, with commas between the options: "one of (A, (B and C), D)"',
  );

/** "A, B and C" and "A or B or C" are series of options. Elsewhere "A and B" is one option, and so is "A or B". */
function optionsOf(clauses: Clause[], suppose: Suppose): Requirement[] {
  return modified(clauses, true, suppose).flatMap((clause, index) => {
    const isSeries = index === clauses.length - 1 && !wordOf(clause) && !(uses(clause, "and") && uses(clause, "or"));
    return isSeries ? clause.map(({ requirement }) => requirement) : clauseOf(clause, suppose);
  });
}

export function countOf(amount: Amount, parts: Requirement[], span: Span): Requirement {
  const { quantifier, n } = amount;
  const size = new Set(parts.map((part) => (part.kind === "course" ? part.course.identity : part))).size;
  const misfit = parts.some(isUnread) ? undefined : misfitAmount(span, amount, size);
  if (n === "all" || (quantifier === "atLeast" && n === 1)) return misfit ?? joined(n === "all" ? "all" : "any", parts);
  return misfit ?? { kind: "count", quantifier, n, parts, start: span.start, end: span.end };
}

/** Whether the end of a list without parentheses could as well be a further requirement. */
function endsUnclearly(clauses: Clause[], options: Requirement[], n: number): boolean {
  const last = clauses.at(-1) as Clause;
  const hasPairs = clauses.slice(0, -1).some((clause) => uses(clause, "and"));
  if (wordOf(last) === "and" && (clauses.length === 2 || last.length > 1)) return true;
  if (wordOf(last) === "or" && uses(last, "and") && clauses.length > 2 && !hasPairs) return true;
  // Whether "or" ends the list or offers an alternative to it is all one only for "one of".
  const isSameEitherWay = n === 1 && (wordOf(last) === "or" || uses(last, "or"));
  return (
    !isSameEitherWay &&
    !options.every(
      (option) => isUnread(option) || (isAboutCourses(option) && option.kind !== "count" && option.kind !== "countIn"),
    )
  );
}

function counted(amount: Amount, entries: ListItem[], isClosed: boolean, span: Span, suppose: Suppose): Requirement {
  const clauses = clausesOf(entries);
  const last = clauses.at(-1) as Clause;
  if (amount.n === "all") {
    const hasOr = uses(last, "or") && !wordOf(last);
    return hasOr
      ? doubt(span, '"all of" is followed by "or"', 'write "one of", or put the alternatives in parentheses')
      : joinedClauses(clauses, "and", suppose);
  }
  if (entries.some(({ isPlus }) => isPlus)) return unclearEnd(span);
  const options = optionsOf(clauses, suppose);
  const [only] = options;
  // "one of A/B/C"
  if (only && options.length === 1 && !isUnread(only)) {
    const choice = only.kind === "readings" ? only.parts[0] : only;
    if (choice?.kind === "any") return countOf(amount, choice.parts, span);
    return amount.n === 1 && amount.quantifier === "atLeast" && (isClosed || only.kind === "course")
      ? only
      : unclearEnd(span);
  }
  const endsInAnd = (wordOf(last) ?? last.at(-1)?.word) === "and";
  if (!wordOf(last) && endsInAnd && clauses.slice(0, -1).some((clause) => uses(clause, "and"))) return unclearEnd(span);
  if (isClosed) return countOf(amount, options, span);
  const mayBeFurther =
    amount.n === 1 && endsInAnd && last.length <= 2 && !clauses.slice(0, -1).some((clause) => uses(clause, "and"));
  const isUnclear = endsUnclearly(clauses, options, amount.n);
  if (!mayBeFurther) return isUnclear ? unclearEnd(span) : countOf(amount, options, span);
  const courses = options.flatMap(coursesIn);
  const isUsual = !isUnclear && !(!wordOf(last) && courses.length > 2 && changesSubjectAtEnd(courses));
  // One of a single course is no list, so the second of two is in it.
  const isSure = options.length === 2 && options[0]?.kind === "course";
  if (suppose("oneOfAnd", isUsual ? "list" : undefined, isSure) === "list" || (isSure && isUsual))
    return countOf(amount, options, span);
  return joined("all", [countOf(amount, options.slice(0, -1), span), ...options.slice(-1)]);
}

const closersOf = ({ n }: Amount): Conjunction[] => (n === "all" ? ["and"] : ["or", "and"]);

/** Whether a count's list ends before these entries do. */
export const endsEarly = (amount: Amount, entries: ListItem[]): boolean =>
  extentOf(entries, closersOf(amount)) !== "whole";

/** `hasColon` is whether a colon announces the list. */
export function countedSeries(amount: Amount, entries: ListItem[], hasColon: boolean, span: Span): Series | undefined {
  const extent = extentOf(entries, closersOf(amount));
  const clauses = clausesOf(entries.slice(0, -1));
  if (extent === "more" && amount.n !== "all" && (wordOf(clauses.at(-1)) || hasColon || amount.n > 1))
    return { requirement: unclearEnd(span), after: [] };
  return extent === "whole"
    ? lifted(entries, (each, suppose) => counted(amount, each, false, span, suppose))
    : undefined;
}

/** A count of a list that is in parentheses. */
export const countedList = (amount: Amount, entries: ListItem[], span: Span): Requirement =>
  readings(span, (suppose) => counted(amount, gathered(entries, suppose), true, span, suppose));
