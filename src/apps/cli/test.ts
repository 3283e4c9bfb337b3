import { join } from "node:path";
import type { Command } from "commander";
import { type Coverage, coverageOf } from "../../authoring/testing/coverage.ts";
import { runTests, type TestResult } from "../../authoring/testing/run.ts";
import { describePlace, type Place, problemsOf } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { watchFolder } from "../../engine/rules/watch.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";
import { decisionText } from "../../registration/render/decision.ts";
import { STATUS_LABELS } from "../../registration/render/marks.ts";
import { problemText } from "../../registration/render/problem.ts";
import { printable } from "../../registration/render/terminal.ts";
import { openRulebook } from "./inputs.ts";
import { colours, Exit, print, printProblems, section, warn, withRoot } from "./output.ts";
import { type Target, targetOf } from "./target.ts";

interface TestOptions {
  coverage?: boolean;
  watch?: boolean;
}

const lineOf = (root: string, { file = "", line }: Place): string => describePlace({ file: join(root, file), line });

function failureText({ test, decision }: TestResult, root: string): string {
  const said = (status: TestResult["test"]["expected"], byException?: boolean): string => {
    const how = byException ? " by exception" : " without an exception";
    return STATUS_LABELS[status].short + (test.byException === undefined ? "" : how);
  };
  const heading = [lineOf(root, test.place), test.name].filter(Boolean).join("  ");
  const verdict = `expected ${said(test.expected, test.byException)}, but got ${said(decision.status, !!decision.exception)}`;
  const why = decision.error
    ? withRoot(root, [decision.error]).map((problem) => problemText(problem, colours))
    : [decisionText(decision, colours)];
  const warnings = (decision.warnings ?? []).map((warning) => `${printable(warning)}\n`);
  return `${colours.bold(printable(heading))}  ${colours.red(verdict)}\n${[...why, ...warnings].join("").replace(/^(?=.)/gm, "  ")}\n`;
}

function coverageText({ untested, gaps, conditions }: Coverage, root: string): string {
  return [
    section(
      `Rules without tests (${untested.length})`,
      untested.map((file) => join(root, file)),
    ),
    section(
      `Conditions not tested both ways (${gaps.length})`,
      gaps.map((gap) => `${lineOf(root, gap)}  never ${gap.missing}: ${gap.condition}`),
    ),
    `${conditions - gaps.length} of ${plural(conditions, "condition")} in tested rules came out both true and false\n`,
  ].join("");
}

async function runOnce({ root, includes }: Target, options: TestOptions): Promise<Exit> {
  const checker = new Checker(await openRulebook(root), new OverrunBudget());
  const paths = (kind: string): string[] =>
    checker.rulebook.files.filter(({ path, role }) => role.kind === kind && includes(path)).map(({ path }) => path);
  const { results, problems, warnings } = await runTests(checker, paths("test"));
  const failures = results.filter(({ passed }) => !passed);
  printProblems(withRoot(root, problems));
  warn(withRoot(root, warnings));
  print(failures.map((failure) => failureText(failure, root)).join(""));
  const rulings = results.map(({ ruling }) => ruling);
  if (options.coverage) print(coverageText(await coverageOf(checker, rulings, paths("rule")), root));
  if (paths("test").length === 0)
    warn([{ message: "there are no tests here", hint: "write COURSE.test.yaml beside a rule" }]);
  print(`${results.length - failures.length} passed, ${failures.length} failed\n`);
  if (problems.length > 0) return Exit.Trouble;
  return failures.length > 0 ? Exit.No : Exit.Yes;
}

export async function test(path: string | undefined, options: TestOptions, command: Command): Promise<Exit> {
  const target = targetOf(path, command);
  if (!options.watch) return runOnce(target, options);
  const again = async (): Promise<void> => {
    if (process.stdout.isTTY) print("\u001b[2J\u001b[H");
    await runOnce(target, options).catch((error) => printProblems(problemsOf(error)));
    process.stderr.write("Watching for changes. Ctrl-C stops.\n");
  };
  await watchFolder(target.root, again);
  await again();
  return Exit.Yes;
}
