// What `diff --meaning` prints.

import type { CourseComparison } from "../../../authoring/diff/equivalence/compare.ts";
import type { DiffReport } from "../../../authoring/diff/equivalence/report.ts";
import { evidenceOf, headlineOf, rulesOf, totalsOf, verdictOf } from "../../../authoring/diff/equivalence/wording.ts";
import type { RuleChange } from "../../../authoring/diff/rule-changes.ts";
import { groupBy } from "../../../base/collections.ts";
import { someOf } from "../../../base/words.ts";
import { courseName } from "../../../records/university/university.ts";
import { clipped, fits, ranking, type Screen } from "../../../registration/render/screen.ts";
import { section } from "../output.ts";

const LONGEST_RULE = 400;

export const unproved = ({ comparisons }: DiffReport): CourseComparison[] =>
  comparisons.filter(({ meaning }) => meaning !== "same");

export function meaningJson(report: DiffReport, changes: RuleChange[]): object[] {
  const causes = new Map(changes.map((change) => [change.course, change.causes]));
  return unproved(report).map((comparison) => {
    const { course, meaning } = comparison;
    const { witnesses = [], stricter } = "witnesses" in comparison ? comparison : {};
    const [witness, converse] = witnesses.map(({ course: _, ...rest }) => rest);
    const text = [`${headlineOf(comparison, report.names)}.`, ...evidenceOf(comparison, report.names)].join(" ");
    return {
      course: course.code,
      causes: causes.get(course.code) ?? [],
      meaning,
      text,
      stricter,
      witness,
      converse,
    };
  });
}

function courseText(comparison: CourseComparison, { books, names }: DiffReport): string {
  const width = Math.max(names.before.length, names.after.length);
  const rules = rulesOf(comparison, books, names).map(
    ([name, text]) => `${name.padEnd(width)}  ${clipped(text, LONGEST_RULE)}`,
  );
  return section(`${courseName(comparison.course)}: ${headlineOf(comparison, names)}`, [
    ...rules,
    ...evidenceOf(comparison, names),
  ]);
}

/** Each course, where they fit or all are asked for, and otherwise how many there are of each kind. */
export function meaningText(report: DiffReport, all: boolean, screen: Screen): string {
  const listed = unproved(report);
  const full = listed.map((each) => courseText(each, report)).join("");
  const kinds = [...groupBy(listed, (each) => verdictOf(each, report.names))].map(([text, same]) => ({
    text,
    count: same.length,
    detail: someOf(
      same.map(({ course }) => course.code),
      "course",
    ),
  }));
  const short = `${ranking(kinds, kinds.length, "kinds", screen)}\nAdd --all to list everything, or --out FILE.html for a report by department.\n`;
  return `${all || fits(full, screen) ? full : short}${totalsOf(report.comparisons)}\n`;
}
