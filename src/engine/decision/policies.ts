// Policies can only worsen a status. No exception, waiver or override lifts one.
import { PrereqError, problemsOf, refuse } from "../../base/problem.ts";
import { listOf } from "../../base/words.ts";
import { sectionKey } from "../../records/university/section.ts";
import type { Course } from "../../records/university/university.ts";
import { recordOf, type Situation } from "../record/record.ts";
import { appliesIn, isDated } from "../rules/headed-script.ts";
import type { Policy } from "../rules/policy.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { ALL_OF, type Explanation, isEligible, opened, pendingIf, worstOf } from "./decision.ts";
import { NO_REQUIREMENTS } from "./explain.ts";
import { type PolicyRuling, type Ruling, type RunRules, warn } from "./ruling.ts";

/** Whether a policy is for a registration in this term and section. It refuses a dated one where there is no term. */
export function policyApplies(policy: Policy, { term, section }: Situation): boolean {
  const isForSection = policy.sections?.some(
    (each) => section !== undefined && sectionKey(each) === sectionKey(section),
  );
  if (isForSection === false) return false;
  if (!term && isDated(policy))
    refuse("this policy is dated, and no term was given", "give it with --term", policy.place([]));
  return appliesIn(policy, term);
}

/** A warning for each policy that is left out for want of a section. */
export function sectionWarnings(rulebook: Rulebook, course: Course, { term, section }: Situation): string[] {
  if (section !== undefined) return [];
  return rulebook
    .policiesFor(course)
    .flatMap((policy) =>
      !(policy instanceof PrereqError) && policy.sections && (!term || appliesIn(policy, term))
        ? leftOutWarning(policy)
        : [],
    );
}

function leftOutWarning({ file, reason, sections = [] }: Policy): string {
  const which = `${sections.length > 1 ? "sections" : "section"} ${listOf(sections, "and")}`;
  return `${file}: the policy for ${which} was left out, because no section was given: ${reason}`;
}

/** The policies that apply, with their conditions still to be run. */
function openPolicies(ruling: Ruling, rulebook: Rulebook): PolicyRuling[] {
  const { course, record: waived } = ruling;
  const record = waived.waived?.length
    ? recordOf(waived.student, { ...waived, waived: [] }, rulebook.university)
    : waived;
  for (const warning of sectionWarnings(rulebook, course, record)) warn(ruling, warning);
  return rulebook.policiesFor(course).flatMap((policy): PolicyRuling[] => {
    const open: Ruling = { record, course, status: "error" };
    if (policy instanceof PrereqError) {
      const { file = "" } = policy.problems[0];
      return [
        { policy: { file, reason: "This policy cannot be read" }, ruling: { ...open, problems: policy.problems } },
      ];
    }
    try {
      return policyApplies(policy, record) ? [{ policy, ruling: { ...open, rule: policy.rule() } }] : [];
    } catch (error) {
      return [{ policy, ruling: { ...open, problems: problemsOf(error) } }];
    }
  });
}

export async function applyPolicies(rulebook: Rulebook, run: RunRules, rulings: Ruling[]): Promise<void> {
  const reached = rulings.filter(({ status, course }) => status !== "error" && rulebook.policiesFor(course).length > 0);
  for (const ruling of reached) ruling.policies = openPolicies(ruling, rulebook);
  await run(reached.flatMap(({ policies = [] }) => policies.map(({ ruling }) => ruling)));
  for (const ruling of reached) {
    const own = ruling.policies?.map((each) => each.ruling) ?? [];
    ruling.ownStatus = ruling.status;
    ruling.status = worstOf([ruling.status, ...own.map(({ status }) => status)]);
    ruling.problems = own.find(({ problems }) => problems)?.problems;
  }
}

/** The policies that an explanation tells of: those that are not simply met. */
export const shownPolicies = ({ policies = [] }: Ruling): PolicyRuling[] =>
  policies.filter(({ ruling }) => ruling.status !== "met");

/** The rule's own explanation, and then each of those policies with what it asks. */
export function withPolicies(own: Explanation, ruling: Ruling, explain: (ruling: Ruling) => Explanation): Explanation {
  const policies = shownPolicies(ruling).map(
    ({ policy: { reason, file }, ruling: each }): Explanation => ({
      text: `Policy: ${reason} (${file})`,
      met: isEligible(each.status),
      ...pendingIf(each.status),
      children: opened(explain(each)),
    }),
  );
  if (policies.length === 0) return own;
  const children = [...opened(own).filter(({ text }) => text !== NO_REQUIREMENTS), ...policies];
  return { text: ALL_OF, met: isEligible(ruling.status), ...pendingIf(ruling.status), children };
}
