import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Ruling, SeatRequest } from "../../engine/decision/ruling.ts";
import { appliesIn } from "../../engine/rules/headed-script.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { type Outline, outlineRulings } from "./outline.ts";

export interface PolicyOutline extends Outline {
  /** Missing where its heading cannot be read. */
  policy?: Policy;
}

/** A course's policies for any section: those of the term, or without one, of any term. */
export const policiesIn = (rulebook: Rulebook, course: Course, term: Term | undefined): (Policy | PrereqError)[] =>
  rulebook.policiesFor(course).filter((policy) => policy instanceof PrereqError || !term || appliesIn(policy, term));

/** For each question, what each of those policies asks. */
export async function outlinePolicies(checker: Checker, questions: SeatRequest[]): Promise<PolicyOutline[][]> {
  const policies = questions.map(({ course, record }) => policiesIn(checker.rulebook, course, record.term));
  const rulings = questions.flatMap((question, index) =>
    (policies[index] ?? []).map((policy): Ruling => {
      const rule = policy instanceof PrereqError ? policy : outcomeOf(policy.rule);
      return {
        ...question,
        status: "error",
        ...(rule instanceof PrereqError ? { problems: rule.problems } : { rule }),
      };
    }),
  );
  await checker.run(rulings);
  const outlines = (await outlineRulings(checker, rulings)).reverse();
  return policies.map((own) =>
    own.map((policy) => ({ ...(outlines.pop() as Outline), ...(!(policy instanceof PrereqError) && { policy }) })),
  );
}
