import { distinctBy } from "../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import type { TraceLine } from "../../engine/decision/inspect.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { STATUS_LABELS } from "../../registration/render/marks.ts";
import { readCases, type TestCase } from "./cases.ts";

export interface TestResult {
  test: TestCase;
  ruling: Ruling;
  decision: Decision;
  passed: boolean;
  /** What the scripts logged, if the case failed. */
  logs: TraceLine[];
}

export interface TestRun {
  results: TestResult[];
  /** Those of test files that could not be read. */
  problems: Problem[];
  warnings: Problem[];
}

/** What a case that failed expected, and what it got. */
export function verdictOf({ test, decision }: TestResult): string {
  const said = (status: TestResult["test"]["expected"], byException?: boolean): string => {
    const how = byException ? " by exception" : " without an exception";
    return STATUS_LABELS[status].short + (test.byException === undefined ? "" : how);
  };
  return `expected ${said(test.expected, test.byException)}, but got ${said(decision.status, !!decision.exception)}`;
}

/** A case that expects a refusal would pass with a mistyped course, and prove nothing. */
function unknownCoursesIn({ course, student, situation, place }: TestCase, rulebook: Rulebook): Problem[] {
  const named = rulebook.readsFor(course).courses;
  return [...student.attempts.map((attempt) => attempt.course), ...(situation.alongside ?? [])]
    .filter((each) => !named.has(each.identity) && !rulebook.hasRuleFile(each))
    .flatMap((each) => rulebook.university.unlisted(each) ?? [])
    .map((problem) => ({ ...problem, ...place }));
}

/** A case that expects a refusal would pass with a broken exception too. */
function brokenExceptionsIn({ course, tried = [] }: Ruling, rulebook: Rulebook): Problem[] {
  const unread = rulebook
    .exceptionsFor(course)
    .map((each) => (each instanceof PrereqError ? each : outcomeOf(each.rule)));
  return [...unread.filter((each) => each instanceof PrereqError), ...tried]
    .flatMap(({ problems }) => problems?.[0] ?? [])
    .map((problem) => ({ ...problem, message: `an exception is broken, and admits nobody: ${problem.message}` }));
}

export async function runTests(checker: Checker, files: string[]): Promise<TestRun> {
  const outcomes = files.map((file) => outcomeOf(() => readCases(checker.rulebook, file)));
  const cases = outcomes.flatMap((outcome) => (outcome instanceof PrereqError ? [] : outcome));
  const rulings = await checker.judge(
    cases.map(({ student, situation, course }) => ({ record: checker.recordOf(student, situation), course })),
  );
  const decisions = await checker.explain(rulings);
  const results: TestResult[] = [];
  for (const [index, test] of cases.entries()) {
    const [ruling, decision] = [rulings[index] as Ruling, decisions[index] as Decision];
    const passed =
      decision.status === test.expected && (test.byException ?? !!decision.exception) === !!decision.exception;
    const logs = passed ? [] : (await checker.inspect(ruling)).filter(({ name }) => name === undefined);
    results.push({ test, ruling, decision, passed, logs });
  }
  const broken = rulings.flatMap((ruling) => brokenExceptionsIn(ruling, checker.rulebook));
  return {
    results,
    problems: outcomes.flatMap((outcome) => (outcome instanceof PrereqError ? outcome.problems : [])),
    warnings: [
      ...cases.flatMap((test) => unknownCoursesIn(test, checker.rulebook)),
      ...distinctBy(broken, (problem) => JSON.stringify(problem)),
    ],
  };
}
