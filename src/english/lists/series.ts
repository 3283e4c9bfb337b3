// The list that follows "either" or a count. It has no closing mark, so its commas and words must say where it ends.
// The functions here return undefined for entries that go past that end, so that the parser tries a shorter list.
import { plural } from "../../base/words.ts";
import { partsOf } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import { readings, type Suppose } from "../parse/readings.ts";
import {
  coursesIn,
  hasRefusal,
  isAboutCourses,
  isCourseList,
  joined,
  type Quantifier,
  type Requirement,
  refusal,
  spanOf,
} from "../requirement.ts";
import type { Span } from "../words/words.ts";
import { clauseOf, isOrPermission, joinedClauses, mergeAlternatives, sentenceOf, splitClosing } from "./commas.ts";
import {
  type Clause,
  type Conjunction,
  clausesOf,
  type ListItem,
  type Modifier,
  requirementsOf,
  uses,
  withWord,
  wordAfterComma,
} from "./list.ts";
import { applyModifiers } from "./reach.ts";

export interface Amount {
  quantifier: Quantifier;
  n: number | "all";
}

/** A series' meaning, and the grade at its end, which may reach further back. */
export interface Series {
  requirement: Requirement;
  after: Modifier[];
  isOpenCount?: boolean;
}

/** Whether a series goes on with this entry. `closers` are the words that can come before its last option. */
function continuesSeries(clauses: Clause[], entry: ListItem, closers: Conjunction[]): boolean {
  const { mark, word, form, before, isPlus } = entry;
  const last = clauses.at(-1) as Clause;
  const andCloses = closers.includes("and");
  // "one of CS 1, CS 2, plus CS 3"
  if (mark === "/" || (isPlus && mark)) return !isPlus;
  // "either CS 1 or permission of the instructor": it is in the series only if that would otherwise offer no choice.
  const offersNoChoice = clauses.length === 1 && (last.length === 1 || (!andCloses && !uses(last, "or")));
  if (isOrPermission(entry)) return offersNoChoice && last[0]?.requirement.kind !== "any" && form !== "equivalent";
  // "one of CS 1, CS 2, and a C in CS 3"
  const startsAfresh = before.length > 0 && word === "and" && clauses.flat().every((each) => each.before.length === 0);
  if (startsAfresh && (mark || (andCloses && clauses.length > 1))) return false;
  // "either CS 1, or CS 2 and either CS 3 or CS 4": the second choice is part of the first, unless that is complete.
  const isComplete = andCloses || uses(last, "or") || (!!wordAfterComma(last) && clauses.length > 2);
  if (!mark) return !(word === "and" && form === "series" && isComplete);
  // "one of CS 1, CS 2, and one of CS 3, CS 4"
  const startsOtherSeries = form === "series" && (word ? word === "and" : andCloses);
  if (startsOtherSeries) return false;
  // "one of CS 1, or CS 2, or CS 3": after the closing word, only another ", or" goes on.
  if (wordAfterComma(last)) return wordAfterComma(last) === "or" && word === "or";
  // "one of CS 1, CS 2, or CS 3"
  return !uses(last, "or") && (!word || closers.includes(word));
}

/** "whole" where the series is these entries, and "more" where a bare comma and a course follow its end. */
function extentOf(entries: ListItem[], closers: Conjunction[]): "whole" | "more" | undefined {
  const clauses: Clause[] = [];
  for (const entry of entries) {
    if (clauses.length > 0 && !continuesSeries(clauses, entry, closers)) break;
    if (clauses.length === 0 || entry.mark === "," || entry.mark === "line") clauses.push([]);
    clauses.at(-1)?.push(entry);
  }
  const [next, ...others] = entries.slice(clauses.flat().length);
  if (!next) return "whole";
  const followsBareComma = next.mark && !next.word && next.before.length === 0;
  const isGroup = next.form === "series" || next.isBracketed || next.requirement.kind === "all";
  const isCourse = !isGroup && coursesIn(next.requirement).length > 0;
  return others.length === 0 && followsBareComma && isCourse ? "more" : undefined;
}

/** Whether nobody would end the list sooner: it has only courses, and the last could not be a further requirement. */
export function isPlainSeries(entries: ListItem[]): boolean {
  if (!entries.every((entry) => isCourseList(entry.requirement) || isOrPermission(entry))) return false;
  const words = entries.flatMap(({ word }) => word ?? []);
  if (words.includes("or")) return !words.includes("and");
  const closesOnce = entries.slice(0, -1).every(({ word }) => !word);
  return closesOnce && (entries.length < 3 || !changesSubjectAtEnd(requirementsOf(entries).flatMap(coursesIn)));
}

/** Reads a series. A grade after its last entry is handed to the list around it, since it may cover more of that. */
function seriesOf(entries: ListItem[], read: (entries: ListItem[], suppose: Suppose) => Requirement): Series {
  const last = entries.at(-1) as ListItem;
  const clauses = clausesOf(entries);
  const isPlain = entries.every(
    (entry) =>
      isAboutCourses(entry.requirement) && entry.before.length === 0 && (entry === last || entry.after.length === 0),
  );
  const isWhole = isPlain && (clauses.length !== 2 || !wordAfterComma(clauses[1]));
  const after = isWhole
    ? last.after.filter(({ provisos, attachment }) => provisos.min !== undefined && attachment !== "brackets")
    : [];
  const rest = entries.with(-1, { ...last, after: last.after.filter((each) => !after.includes(each)) });
  return {
    requirement: readings(spanOf(entries), (suppose) => read(mergeAlternatives(rest, suppose), suppose)),
    after,
  };
}

const refused = (span: Span, message: string, hint: string): Series => ({
  requirement: refusal(span, message, hint),
  after: [],
});

export function eitherOf(entries: ListItem[], span: Span): Series | undefined {
  const extent = extentOf(entries, ["or"]);
  const clauses = clausesOf(entries);
  const saysOr = entries.some(
    ({ word, mark, alternative }) => word === "or" || mark === "/" || (!!alternative && entries.length === 1),
  );
  // "either CS 1, CS 2 or CS 3, CS 4"
  if (extent === "more" && clauses.length > 2)
    return refused(
      span,
      'it is not clear whether the list goes on after its "or"',
      'put "or" before the last course, or start a new sentence',
    );
  if (extent !== "whole") return undefined;
  const isChoice = ["any", "readings"].includes((entries[0] as ListItem).requirement.kind);
  // "either (CS 1 or CS 2) and CS 3": the parenthesis is the whole choice.
  if (!saysOr && isChoice && entries.length > 1 && clauses.length === 1) return undefined;
  // "either CS 1 and CS 2"
  const offersNoChoice = uses(clauses.at(-1) as Clause, "and") || (clauses.length === 1 && !isChoice);
  if (!saysOr && offersNoChoice && !requirementsOf(entries).some(hasRefusal))
    return refused(span, '"either" has no "or"', 'write "either A, B, or C", or delete "either"');
  // "either CS 1 and CS 2 or permission of the instructor" names its two sides itself.
  const [body, closing] = splitClosing(entries);
  if (closing.length > 0 && clauses.length === 1 && !uses(body, "or"))
    return { requirement: sentenceOf(entries), after: [] };
  return seriesOf(entries, (each, suppose) => {
    const all = clausesOf(each);
    const last = all.at(-1) as Clause;
    // In "either A, B (C or better)" the comma ends the grade's reach, as ", or" would. Other grades cover the list.
    const isShared =
      each.some(({ before }) => before.length > 0) ||
      last.some(({ after }) =>
        after.some(({ attachment, provisos }) => attachment === "comma" || (attachment === "bare" && provisos.min)),
      );
    const lacksOr = all.length > 1 && !wordAfterComma(last) && !uses(last, "and") && !isShared;
    return joinedClauses(lacksOr ? all.with(-1, withWord(last, "or")) : all, "or", suppose);
  });
}

/** What is wrong with asking for so many of so many, if anything is. */
export function problemWithAmount(span: Span, { quantifier, n }: Amount, size: number): Requirement | undefined {
  if (n === "all" ? size === 0 : quantifier !== "atMost" && n > size)
    return refusal(
      span,
      `nobody can meet this count: the list has ${plural(size, "course")}`,
      "lower the count, or add to the list",
    );
  if (n === "all" && size === Infinity) return refusal(span, "nobody takes every course of a subject", "say how many");
  if (n !== 0 || quantifier !== "atLeast") return undefined;
  return refusal(span, "everybody meets this count", "raise the count, or delete it");
}

/** Whether all but the last course are of one subject, and the last is of another. */
export function changesSubjectAtEnd(courses: Course[]): boolean {
  const subjects = courses.map(({ code }) => partsOf(code).subject);
  const final = subjects.pop();
  return new Set(subjects).size === 1 && subjects[0] !== final;
}

const BRACKET_THE_LIST = 'put it in parentheses, with commas between the options: "one of (A, (B and C), D)"';

export const unclearEnd = (span: Span, hint = BRACKET_THE_LIST): Requirement =>
  refusal(span, "it is not clear where the list ends, or what is one option in it", hint);

/** "A, B and C" and "A or B or C" are series of options. Elsewhere "A and B" is one option, and so is "A or B". */
function optionsOf(clauses: Clause[], suppose: Suppose): Requirement[] {
  return applyModifiers(clauses, true, suppose).flatMap((clause, index) => {
    const isSeries =
      index === clauses.length - 1 && !wordAfterComma(clause) && !(uses(clause, "and") && uses(clause, "or"));
    return isSeries ? requirementsOf(clause) : clauseOf(clause, suppose);
  });
}

export function countOf(amount: Amount, parts: Requirement[], span: Span): Requirement {
  const { quantifier, n } = amount;
  const size = new Set(parts.map((part) => (part.kind === "course" ? part.course.identity : part))).size;
  const misfit = parts.some(hasRefusal) ? undefined : problemWithAmount(span, amount, size);
  if (n === "all" || (quantifier === "atLeast" && n === 1)) return misfit ?? joined(n === "all" ? "all" : "any", parts);
  return misfit ?? { kind: "count", quantifier, n, parts, start: span.start, end: span.end };
}

/** Whether an option before the last is a pair, "A and B". */
const hasPairs = (clauses: Clause[]): boolean => clauses.slice(0, -1).some((clause) => uses(clause, "and"));

const isTotal = (option: Requirement): boolean => option.kind === "credits" && !option.set;

const isCourseOption = (option: Requirement): boolean =>
  isAboutCourses(option) && !["count", "countIn"].includes(option.kind);

/** Whether the end of a list without parentheses could as well be a further requirement. */
function endsUnclearly(clauses: Clause[], options: Requirement[], n: number): boolean {
  const last = clauses.at(-1) as Clause;
  // "one of CS 1, and CS 2"
  if (wordAfterComma(last) === "and" && (clauses.length === 2 || last.length > 1)) return true;
  // "one of CS 1, CS 2, or CS 3 and CS 4"
  if (wordAfterComma(last) === "or" && uses(last, "and") && clauses.length > 2 && !hasPairs(clauses)) return true;
  // "one of CS 1, CS 2, or junior standing" means the same whether the last is in the list or an alternative to it.
  if (n === 1 && (wordAfterComma(last) === "or" || uses(last, "or"))) return false;
  // "one of CS 1, CS 2, 60 credits"
  if (options.some(isTotal) && !options.every(isTotal)) return true;
  // "two of CS 1, CS 2, or junior standing"
  return !options.every((option) => hasRefusal(option) || isCourseOption(option));
}

/** One reading of a count and its list. `isClosed` is whether parentheses show where the list ends. */
function readCount(amount: Amount, entries: ListItem[], isClosed: boolean, span: Span, suppose: Suppose): Requirement {
  const clauses = clausesOf(entries);
  const last = clauses.at(-1) as Clause;
  // "all of CS 1, CS 2 or CS 3"
  if (amount.n === "all" && uses(last, "or") && !wordAfterComma(last))
    return refusal(span, '"all of" is followed by "or"', 'write "one of", or put the alternatives in parentheses');
  if (amount.n === "all") return joinedClauses(clauses, "and", suppose);
  // "one of CS 1 + CS 2, CS 3"
  if (entries.some(({ isPlus }) => isPlus)) return unclearEnd(span);
  const options = optionsOf(clauses, suppose);
  const [only] = options;
  if (only && options.length === 1 && !hasRefusal(only)) {
    // "one of CS 1/CS 2/CS 3"
    const choice = only.kind === "readings" ? only.parts[0] : only;
    if (choice?.kind === "any") return countOf(amount, choice.parts, span);
    const isOneOfOne = amount.n === 1 && amount.quantifier === "atLeast" && (isClosed || only.kind === "course");
    return isOneOfOne ? only : unclearEnd(span);
  }
  const endsInAnd = (wordAfterComma(last) ?? last.at(-1)?.word) === "and";
  // "one of CS 1 and CS 2, CS 3 and CS 4"
  if (!wordAfterComma(last) && endsInAnd && hasPairs(clauses)) return unclearEnd(span);
  if (isClosed) return countOf(amount, options, span);
  const isUnclear = endsUnclearly(clauses, options, amount.n);
  const lastMayBeFurther = amount.n === 1 && endsInAnd && last.length <= 2 && !hasPairs(clauses);
  if (!lastMayBeFurther) return isUnclear ? unclearEnd(span) : countOf(amount, options, span);

  // "one of CS 1, CS 2 and MATH 3": the last may be an option, or a further requirement.
  const courses = options.flatMap(coursesIn);
  const isUsual = !isUnclear && !(!wordAfterComma(last) && courses.length > 2 && changesSubjectAtEnd(courses));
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

/**
 * "(A), (B), or (C)", where A or B is no course. Its parentheses and its "or" show that it is one list, and its options
 * are too unlike for C to stand out as something further.
 */
function isMixedChoice(entries: ListItem[]): boolean {
  const [last, others] = [entries.at(-1) as ListItem, entries.slice(0, -1)];
  return (
    others.length > 1 &&
    entries.every(({ isBracketed, mark }, index) => isBracketed && (index === 0 || mark === ",")) &&
    others.every(({ word }) => !word) &&
    last.word === "or" &&
    !requirementsOf(others).every(isCourseOption)
  );
}

/** `hasColon` is whether a colon announces the list. */
export function countedSeries(amount: Amount, entries: ListItem[], hasColon: boolean, span: Span): Series | undefined {
  if (amount.n !== "all" && isMixedChoice(entries))
    return seriesOf(entries, (each, suppose) => readCount(amount, each, true, span, suppose));
  const extent = extentOf(entries, closersOf(amount));
  const clauses = clausesOf(entries.slice(0, -1));
  if (extent === "more" && amount.n !== "all" && (wordAfterComma(clauses.at(-1)) || hasColon || amount.n > 1))
    return { requirement: unclearEnd(span), after: [] };
  if (extent !== "whole") return undefined;
  const isOpenCount = amount.n !== "all" && entries.length > 1 && clausesOf(entries).length === 1;
  return { ...seriesOf(entries, (each, suppose) => readCount(amount, each, false, span, suppose)), isOpenCount };
}

/** A count of a list that is in parentheses. */
export const countedList = (amount: Amount, entries: ListItem[], span: Span): Requirement =>
  readings(span, (suppose) => readCount(amount, mergeAlternatives(entries, suppose), true, span, suppose));
