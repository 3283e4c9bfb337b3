import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { readCases, type TestCase } from "./cases.ts";

export interface TestResult {
  test: TestCase;
  ruling: Ruling;
  decision: Decision;
  passed: boolean;
}

export interface TestRun {
  results: TestResult[];
  /** Those of test files that could not be read. */
  problems: Problem[];
  warnings: Problem[];
}

/** A case that expects a refusal would pass with a mistyped course, and prove nothing. */
function unknownCoursesIn({ course, student, situation, place }: TestCase, rulebook: Rulebook): Problem[] {
  const read = rulebook.readsFor(course) ?? [];
  return [...student.attempts.map((attempt) => attempt.course), ...(situation.alongside ?? [])]
    .filter((each) => !read.includes(each.identity) && !rulebook.hasRuleFile(each))
    .flatMap((each) => rulebook.university.unlisted(each) ?? [])
    .map((problem) => ({ ...problem, ...place }));
}

export async function runTests(checker: Checker, files: string[]): Promise<TestRun> {
  const outcomes = files.map((file) => outcomeOf(() => readCases(checker.rulebook, file)));
  const cases = outcomes.flatMap((outcome) => (outcome instanceof PrereqError ? [] : outcome));
  const rulings = await checker.judge(
    cases.map(({ student, situation, course }) => ({ record: checker.recordOf(student, situation), course })),
  );
  const decisions = await checker.explain(rulings);
  return {
    problems: outcomes.flatMap((outcome) => (outcome instanceof PrereqError ? outcome.problems : [])),
    warnings: cases.flatMap((test) => unknownCoursesIn(test, checker.rulebook)),
    results: cases.map((test, index) => {
      const decision = decisions[index] as Decision;
      const passed =
        decision.status === test.expected && (test.byException ?? !!decision.exception) === !!decision.exception;
      return { test, ruling: rulings[index] as Ruling, decision, passed };
    }),
  };
}
