// Exceptions and policies, traced as rules are: for a student with an empty record.
import { type Outline, outlineRulings } from "../../analysis/traced/outline.ts";
import { distinctBy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import { readsRegistration } from "../../engine/prepass/usage.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import { isDated } from "../../engine/rules/headed-script.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { coursesUnder } from "./headings.ts";
import { checkLogic, type HeadedScope } from "./logic.ts";
import type { CheckedOutline } from "./rule-outlines.ts";

export interface HeadedOutline extends CheckedOutline {
  heading: Exception & Policy;
  scope: HeadedScope;
  /** For the first of its courses, in a term and a section that it applies to. */
  outline: Outline;
}

/** Leaves out a script that is refused, or that is for no course of the folder. */
export async function outlineHeaded(
  checker: Checker,
  exceptions: Exception[],
  policies: Policy[],
  term: Term | undefined,
): Promise<HeadedOutline[]> {
  const trials = [...exceptions, ...policies].flatMap((heading: HeadedOutline["heading"]) => {
    const courses = coursesUnder(heading, checker.rulebook);
    const [course, rule] = [courses[0], unlessRefused(heading.rule)];
    if (!course || !rule) return [];
    const situation = { term: heading.from ?? heading.until ?? term, section: heading.sections?.[0] };
    const ruling: Ruling = { course, rule, record: checker.recordOf({ attempts: [] }, situation), status: "error" };
    const scope: HeadedScope = { kind: policies.includes(heading) ? "policy" : "exception", courses };
    return { heading, scope, ruling };
  });
  const rulings = trials.map(({ ruling }) => ruling);
  await checker.run(rulings);
  const outlines = await outlineRulings(checker, rulings);
  return trials.map(({ heading, scope }, index) => {
    const outline = outlines[index] as Outline;
    return { heading, scope, outline, logic: checkLogic(outline, checker.rulebook.university, scope) };
  });
}

/** A policy's outline for each of its courses that is picked, if it asks the same of every registration for them. */
export function forEachCourse(
  { heading, scope, outline }: HeadedOutline,
  isPicked: (course: Course) => boolean,
): Outline[] {
  if (scope.kind !== "policy" || !outline.isWhole || heading.sections || isDated(heading)) return [];
  if (readsRegistration(heading.rule().vetted)) return [];
  return distinctBy(scope.courses.filter(isPicked), ({ key }) => key).map((course) => ({ ...outline, course }));
}
