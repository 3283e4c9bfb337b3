// Start here. This folder finds what a student could do: remedies for a refusal, eligible courses, and plans (path/).
// Traced conditions only guide each search. Every answer is proved by running the real rules on the changed record.
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import { type Checker, errorDecision } from "../../engine/decision/checker.ts";
import { type Decision, isRefusal } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { findOpenRemedies, type OpenFindings } from "./policy-bars.ts";
import { describeRemedies } from "./remedies.ts";

/** The whole decisions: explained, and with remedies for each refusal. */
export async function advise(checker: Checker, rulings: Ruling[]): Promise<Decision[]> {
  const decisions = await checker.explain(rulings);
  const refusals = rulings.filter(({ status }) => isRefusal(status));
  const findings = await findOpenRemedies(checker, refusals);
  for (const [index, ruling] of rulings.entries()) {
    if (!isRefusal(ruling.status)) continue;
    const { remedies, gaveUp, obstacles, closed, unmet } = findings.shift() as OpenFindings;
    const decision = decisions[index] as Decision;
    decision.remedies = await describeRemedies(checker, ruling, remedies, unmet);
    if (gaveUp || remedies.length === 0)
      decision.remedySearch = { gaveUp, obstacles, ...(closed.length > 0 && { closed }) };
  }
  return decisions;
}

/** The decisions on courses as a user typed them. This is what the command, the library and the server give. */
export async function decide(checker: Checker, record: StudentRecord, codes: string[]): Promise<Decision[]> {
  const courses = codes.map((code) => outcomeOf(() => checker.rulebook.course(code)));
  const decisions = await advise(
    checker,
    await checker.judge(courses.flatMap((course) => (course instanceof PrereqError ? [] : { record, course }))),
  );
  return courses.map((course, index) =>
    course instanceof PrereqError
      ? errorDecision(record.student.id, { code: codes[index] as string }, course.problems)
      : (decisions.shift() as Decision),
  );
}
