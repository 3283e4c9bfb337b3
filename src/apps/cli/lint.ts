import type { Command } from "commander";
import { type Finding, finding } from "../../authoring/lint/finding.ts";
import { lint as lintFolder } from "../../authoring/lint/lint.ts";
import { problemsOf } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { ruleFilesIn, statesOf } from "../../engine/rules/rule-files.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import type { StateCounts } from "../../engine/rules/state.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { jsonLine, printable } from "../../registration/render/terminal.ts";
import { annotation, type FormatOptions, formatOf } from "./annotation.ts";
import { findingsSince } from "./lint-base.ts";
import { colours, Exit, print, withRoot } from "./output.ts";
import { lintSummary } from "./summary/lint.ts";
import { statesText } from "./summary/states.ts";
import { type Target, targetOf } from "./target.ts";

interface LintOptions extends FormatOptions {
  term?: string;
  base?: string;
  all?: boolean;
}

interface LintResult {
  findings: Finding[];
  /** Missing where the folder cannot be opened. */
  states?: StateCounts;
}

async function lintTarget(target: Target, { term, base }: LintOptions): Promise<LintResult> {
  const folder = scanFolder(target.root);
  let rulebook: Rulebook;
  try {
    rulebook = await Rulebook.open(folder);
  } catch (error) {
    return { findings: problemsOf(error).map((problem) => finding("refused", "error", problem)) };
  }
  const lintOne = (book: Rulebook): Promise<Finding[]> =>
    lintFolder(
      new Checker(book, new OverrunBudget()),
      target.includes,
      situationOf({ term }, book.university, "--").term,
    );
  const findings = await (base === undefined ? lintOne(rulebook) : findingsSince(base, rulebook, target, lintOne));
  return { findings, states: statesOf(ruleFilesIn(rulebook).filter(({ file }) => target.includes(file))) };
}

export async function lint(path: string | undefined, options: LintOptions, command: Command): Promise<Exit> {
  const target = targetOf(path, command);
  const { findings: found, states } = await lintTarget(target, options);
  const findings = withRoot(target.root, found);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const format = formatOf(options);
  if (format === "json") {
    print(jsonLine({ errors, warnings, findings, states }));
  } else {
    print(
      format === "github"
        ? findings.map((each) => annotation(each.severity, each.check, each)).join("")
        : lintSummary(findings, target.root, !!options.all, screenOf(process.stdout)),
    );
    if (states && states.changed + states.doubtful > 0) print(`${statesText(states)}\n`);
    const since = options.base === undefined ? "" : ` since ${printable(options.base)}`;
    print(
      findings.length > 0
        ? `${plural(errors, "error")}, ${plural(warnings, "warning")}${since}\n`
        : `${colours.green("✓")} No ${since ? `new problems${since}` : "problems found"}\n`,
    );
  }
  return errors > 0 ? Exit.No : Exit.Yes;
}
