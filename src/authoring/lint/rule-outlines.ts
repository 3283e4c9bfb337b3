// Rules traced for a student with an empty record. An open folder keeps a `Rule` until its file changes, so an edit
// runs only the rules that it touched.
import { blankQuestion, type Outline, outlineRules } from "../../analysis/traced/outline.ts";
import { weakMemo } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { Overrun } from "../../engine/sandbox/short-budget-sandbox.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { Finding } from "./finding.ts";
import { checkLogic } from "./logic.ts";

export interface CheckedOutline {
  outline: Outline;
  /** Whether it can never hold, or always does. */
  logic: Finding[];
}

/** By course and term. */
const outlined = weakMemo((_: University) => weakMemo((_: Rule) => new Map<string, CheckedOutline>()));

/** Those of the courses' rules that compile, in each of their terms. */
export async function outlinesFor(checker: Checker, courses: Course[]): Promise<CheckedOutline[]> {
  const { rulebook } = checker;
  const { university } = rulebook;
  const trials = courses.flatMap((course) =>
    rulebook.termsOf(course).flatMap((term) => {
      const rule = unlessRefused(() => rulebook.ruleFor(course, term));
      return rule ? { course, term, known: outlined(university)(rule), key: `${course.code}@${term?.index}` } : [];
    }),
  );
  const fresh = trials.filter(({ known, key }) => !known.has(key));
  const questions = fresh.map(({ course, term }) => blankQuestion(checker, course, term));
  const outlines = fresh.length > 0 ? await outlineRules(checker, questions) : [];
  for (const [index, { known, key }] of fresh.entries()) {
    const outline = outlines[index] as Outline;
    known.set(key, { outline, logic: checkLogic(outline, university) });
  }
  return trials.map(({ known, key }) => known.get(key) as CheckedOutline);
}

/** For the scripts around the one that is linted. One that outruns an editor's short budget must not hold that one up. */
export const unlessSlow = <Item>(work: Promise<Item[]>): Promise<Item[]> =>
  work.catch((error) => {
    if (error instanceof Overrun) return [];
    throw error;
  });
