import { join } from "node:path";
import type { Command } from "commander";
import { type Coverage, coverageOf } from "../../authoring/testing/coverage.ts";
import { runTests, type TestResult, type TestRun, verdictOf } from "../../authoring/testing/run.ts";
import { describePlace, type Place, problemsOf } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { Checker } from "../../engine/decision/checker.ts";
import type { Role } from "../../engine/rules/layout.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { watchFolder } from "../../engine/rules/watch.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";
import { decisionText } from "../../registration/render/decision.ts";
import { problemText } from "../../registration/render/problem.ts";
import { jsonLine, printable } from "../../registration/render/terminal.ts";
import { traceText } from "../../registration/render/trace.ts";
import { annotation, type FormatOptions, formatOf } from "./annotation.ts";
import { openRulebook } from "./inputs.ts";
import { colours, Exit, inFolder, print, printProblems, section, warn, withRoot } from "./output.ts";
import { type Target, targetOf } from "./target.ts";

interface TestOptions extends FormatOptions {
  coverage?: boolean;
  watch?: boolean;
}

const lineOf = (root: string, { file = "", line }: Place): string => describePlace({ file: join(root, file), line });

function failureText(failure: TestResult, root: string): string {
  const { test, decision, logs } = failure;
  const heading = [lineOf(root, test.place), test.name].filter(Boolean).join("  ");
  const why = decision.error
    ? withRoot(root, [decision.error]).map((problem) => problemText(problem, colours))
    : [decisionText(decision, colours)];
  const warnings = (decision.warnings ?? []).map((warning) => `${printable(warning)}\n`);
  const logged = logs.length > 0 ? [`${colours.bold("Logged")}\n`, traceText(logs, colours)] : [];
  const body = [...why, ...warnings, ...logged].join("").replace(/^(?=.)/gm, "  ");
  return `${colours.bold(printable(heading))}  ${colours.red(verdictOf(failure))}\n${body}\n`;
}

function failureJson(failure: TestResult, root: string): object {
  const { test, decision, logs } = failure;
  return {
    file: join(root, test.place.file ?? ""),
    line: test.place.line,
    name: test.name,
    course: test.course.code,
    expected: test.expected,
    status: decision.status,
    message: verdictOf(failure),
    decision,
    logs,
  };
}

function annotationsOf({ results, problems, warnings }: TestRun, root: string): string {
  const failures = results
    .filter(({ passed }) => !passed)
    .map((failure) => ({
      ...failure.test.place,
      message: `${failure.test.name ?? failure.test.course.code}: ${verdictOf(failure)}`,
    }));
  return [
    ...withRoot(root, [...problems, ...failures]).map((problem) => annotation("error", "test", problem)),
    ...withRoot(root, warnings).map((problem) => annotation("warning", "test", problem)),
  ].join("");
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

async function runOnce(rulebook: Rulebook, { root, includes }: Target, options: TestOptions): Promise<Exit> {
  const checker = new Checker(rulebook, new OverrunBudget());
  const paths = (...kinds: Role["kind"][]): string[] =>
    kinds.flatMap((kind) => checker.rulebook.pathsOf(kind)).filter(includes);
  const run = await runTests(checker, paths("test"));
  const { results, problems, warnings } = run;
  const failures = results.filter(({ passed }) => !passed);
  const [passed, failed] = [results.length - failures.length, failures.length];
  const rulings = results.map(({ ruling }) => ruling);
  const coverage = options.coverage
    ? await coverageOf(checker, rulings, paths("rule", "exception", "policy"))
    : undefined;
  printProblems(withRoot(root, problems));
  warn(withRoot(root, warnings));
  if (paths("test").length === 0)
    warn([
      { message: "there are no tests here", hint: "write NAME.test.yaml beside a rule, an exception or a policy" },
    ]);

  const format = formatOf(options);
  if (format === "json") {
    print(
      jsonLine({
        passed,
        failed,
        failures: failures.map((failure) => failureJson(failure, root)),
        ...(problems.length > 0 && { problems: withRoot(root, problems) }),
        coverage,
      }),
    );
  } else {
    if (format === "github") print(annotationsOf(run, root));
    print(failures.map((failure) => failureText(failure, root)).join(""));
    if (coverage) print(coverageText(coverage, root));
    print(`${passed} passed, ${failed} failed\n`);
  }
  if (problems.length > 0) return Exit.Trouble;
  return failures.length > 0 ? Exit.No : Exit.Yes;
}

export async function test(path: string | undefined, options: TestOptions, command: Command): Promise<Exit> {
  const target = targetOf(path, command);
  if (!options.watch) return runOnce(await openRulebook(target.root), target, options);
  const folder = new OpenFolder(target.root);
  const again = async (): Promise<void> => {
    if (process.stdout.isTTY && formatOf(options) !== "json") print("\u001b[2J\u001b[H");
    await inFolder(target.root, () => folder.refresh())
      .then((rulebook) => runOnce(rulebook, target, options))
      .catch((error) => printProblems(problemsOf(error)));
    process.stderr.write("Watching for changes. Ctrl-C stops.\n");
  };
  await watchFolder(target.root, again);
  await again();
  return Exit.Yes;
}
