import type { Problem } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { openRuling, type Ruling, type SeatRequest } from "../../engine/decision/ruling.ts";
import type { Quantity } from "../../engine/functions/meanings.ts";
import { isTransparent } from "../../engine/prepass/transparency.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { coursesOf } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type TracedCondition, tracedCondition } from "./reader.ts";

/** What is known of a course's rule. */
export interface Outline {
  course: Course;
  rule?: Rule;
  problems?: Problem[];
  /** Missing where the course has no rule, or the rule cannot be traced. */
  condition?: TracedCondition;
  /** Whether the condition is the whole rule, for every student. */
  isWhole: boolean;
}

/** A course's rule in a term, as a student with an empty record meets it. */
export const blankQuestion = (checker: Checker, course: Course, term: Term | undefined): SeatRequest => ({
  course,
  record: checker.recordOf({ attempts: [] }, { term }),
});

/** Outlines rules by tracing each for a student. Exceptions and policies are left out. */
export async function outlineRules(checker: Checker, questions: SeatRequest[]): Promise<Outline[]> {
  const rulings = questions.map((question) => openRuling(checker.rulebook, question));
  await checker.run(rulings);
  return outlineRulings(checker, rulings);
}

/** The same, of scripts that have been run. */
export async function outlineRulings(checker: Checker, rulings: Ruling[]): Promise<Outline[]> {
  const notes = await checker.trace(rulings);
  return rulings.map((ruling: Ruling) => {
    const { course, rule, problems } = ruling;
    const note = notes.get(ruling);
    const condition = note && tracedCondition(note, checker.contextOf(ruling));
    return { course, rule, problems, condition, isWhole: rule ? !!condition && isTransparent(rule.vetted) : !problems };
  });
}

/** The courses that a count or a sum of credits is taken over, where the rule says which. */
export function coursesTotalledBy(quantity: Quantity, university: University): Course[] {
  const which = quantity.of === "courses" || quantity.of === "credits" ? quantity.which : undefined;
  return which ? coursesOf(which, university) : [];
}
