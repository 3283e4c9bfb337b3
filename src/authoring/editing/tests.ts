// The tests of the file that is being edited.
import type { Problem } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { roleOf } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { runTests, verdictOf } from "../testing/run.ts";

export interface TestSummary {
  passed: number;
  failures: Problem[];
  /** Those of test files that could not be read. */
  problems: Problem[];
}

/** The file itself if it has tests, or else those that are named after it or its course. */
export function testFilesOf(rulebook: Rulebook, path: string): string[] {
  const headed = new Set([...rulebook.pathsOf("exception"), ...rulebook.pathsOf("policy")]);
  return rulebook.pathsOf("test").filter((file) => {
    const [script, role] = [file.replace(/\.test\.ya?ml$/, ".js"), roleOf(file)];
    if (file === path || headed.has(script)) return file === path || script === path;
    const course = role.kind === "test" ? rulebook.find(role.code) : undefined;
    return !!course && rulebook.pathsFor(course).includes(path);
  });
}

export async function summarizeTests(checker: Checker, path: string): Promise<TestSummary> {
  const { results, problems } = await runTests(checker, testFilesOf(checker.rulebook, path));
  const failures = results
    .filter(({ passed }) => !passed)
    .map((failure) => ({
      ...failure.test.place,
      message: [failure.test.name, verdictOf(failure), failure.decision.error?.message].filter(Boolean).join(": "),
    }));
  return { passed: results.length - failures.length, failures, problems };
}
