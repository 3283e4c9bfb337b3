import type { Command } from "commander";
import { type Finding, finding } from "../../authoring/lint/finding.ts";
import { lint as lintFolder } from "../../authoring/lint/lint.ts";
import { problemsOf } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { annotation, type FormatOptions, formatOf } from "./annotation.ts";
import { colours, Exit, print, withRoot } from "./output.ts";
import { lintSummary } from "./summary/lint.ts";
import { type Target, targetOf } from "./target.ts";

interface LintOptions extends FormatOptions {
  term?: string;
  all?: boolean;
}

async function findingsIn({ root, includes }: Target, term: string | undefined): Promise<Finding[]> {
  const folder = scanFolder(root);
  let rulebook: Rulebook;
  try {
    rulebook = await Rulebook.open(folder);
  } catch (error) {
    return problemsOf(error).map((problem) => finding("refused", "error", problem));
  }
  return lintFolder(
    new Checker(rulebook, new OverrunBudget()),
    includes,
    situationOf({ term }, rulebook.university, "--").term,
  );
}

export async function lint(path: string | undefined, options: LintOptions, command: Command): Promise<Exit> {
  const target = targetOf(path, command);
  const findings = withRoot(target.root, await findingsIn(target, options.term));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const format = formatOf(options);
  if (format === "json") {
    print(jsonLine({ errors, warnings, findings }));
  } else {
    print(
      format === "github"
        ? findings.map((each) => annotation(each.severity, each.check, each)).join("")
        : lintSummary(findings, target.root, !!options.all, screenOf(process.stdout)),
    );
    print(
      findings.length > 0
        ? `${plural(errors, "error")}, ${plural(warnings, "warning")}\n`
        : `${colours.green("✓")} No problems found\n`,
    );
  }
  return errors > 0 ? Exit.No : Exit.Yes;
}
