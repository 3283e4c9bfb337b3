import type { Finding } from "../../../authoring/lint/finding.ts";
import { problemText } from "../../../registration/render/problem.ts";
import { fits, ranking, type Screen } from "../../../registration/render/screen.ts";
import { causesOf, splitCause } from "./causes.ts";
import { commandLine, isInEnglish, SEE_ALL } from "./next-command.ts";
import { sheetLine } from "./states.ts";

const MOST_CAUSES = { error: 5, warning: 2 };
const HEADINGS = { error: "Errors", warning: "Warnings" };

/** These checks' messages each name their own course or variable, and so would not group. */
const CAUSES: Record<string, string> = {
  type: "a script has a type error",
  "run-time": "a rule fails for a student with no courses",
  "unknown-course": "a course is not in the catalog",
  "unknown-program": "a program is not in the settings",
  cycle: "courses each need another first",
  "never-holds": "no student can meet a rule",
  "always-holds": "every student meets a rule",
  "counted-twice": "a course is counted twice",
  "missing-value": "a rule reads a value that may be missing",
  "exception-scope": "an exception names another department's courses",
  "expired-exception": "an exception has expired",
  "idle-waiver": "an exception waives what no rule asks",
  "lost-rule": "a course has lost its rule",
  unused: "a name is never used",
};

const causeOf = ({ check, message }: Finding): string => CAUSES[check] ?? splitCause(message)[0];

const isReviewable = (finding: Finding): boolean =>
  isInEnglish(finding) && ["refused", "remark"].includes(finding.check);

const inFull = (finding: Finding, { palette }: Screen): string =>
  `${problemText(finding, palette, finding.severity)}\n`;

function commonest(findings: Finding[], severity: Finding["severity"], screen: Screen): string {
  const ofSeverity = findings.filter((finding) => finding.severity === severity);
  const causes = causesOf(ofSeverity, causeOf);
  const heading = screen.palette.bold(`${HEADINGS[severity]}, the commonest causes first`);
  return causes.length > 0 ? `${heading}\n${ranking(causes, MOST_CAUSES[severity], "causes", screen)}\n` : "";
}

/** All that comes before the totals. */
export function lintSummary(findings: Finding[], root: string, all: boolean, screen: Screen): string {
  const full = findings.map((finding) => inFull(finding, screen)).join("");
  if (all || fits(full, screen)) return full;
  const errors = findings.filter(({ severity }) => severity === "error");
  const worst = errors.length > 0 ? errors : findings;
  let next = worst.some(isReviewable) ? commandLine("review", { rules: root }) : undefined;
  if (worst.every(({ check }) => check === "changed")) next = sheetLine(root);
  return [
    commonest(findings, "error", screen),
    commonest(findings, "warning", screen),
    next
      ? `${SEE_ALL}Next: ${next}\n`
      : `${inFull(worst[0] as Finding, screen)}Next: mend this one, or add --all to list everything.\n`,
  ].join("");
}
