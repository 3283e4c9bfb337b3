// What is wrong with a folder, and was not wrong with an earlier version of it.
import { ALWAYS } from "../../analysis/condition.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import { groupBy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { spaced } from "../../base/words.ts";
import { nameOf } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { type Finding, finding, mergedByMessage, unmerged } from "./finding.ts";

const wordsAtFault = ({ excerpt }: Finding): string =>
  excerpt ? spaced(excerpt.text.slice(excerpt.start, excerpt.start + excerpt.length)) : "";

const withoutLineNumbers = (message: string): string =>
  message.replace(/(?<=\.(js|prereq|ya?ml))(:\d+)+|\bline \d+/g, "");

/** The ways to know a finding again, the surest first. */
const LIKENESSES: ((each: Finding) => unknown[])[] = [
  // Its line is as it was, wherever that now is in the file. The message may tell of other files, and so change.
  (each) => [each.file, each.excerpt ? spaced(each.excerpt.text) : each.message, wordsAtFault(each)],
  // The line was edited around the fault, or the file has moved to another folder.
  (each) => [nameOf(each.file ?? ""), withoutLineNumbers(each.message), wordsAtFault(each)],
];

/** The findings that are not among the earlier ones. Each earlier one excuses only one, so a second copy of a mistake is new. */
export function newFindings(findings: Finding[], earlier: Finding[]): Finding[] {
  const [fresh, unmatched] = [new Set(findings.flatMap(unmerged)), new Set(earlier.flatMap(unmerged))];
  for (const likeness of LIKENESSES) {
    const keyOf = (each: Finding): string => JSON.stringify([each.check, each.severity, likeness(each)]);
    const twins = groupBy(unmatched, keyOf);
    for (const each of fresh) {
      const twin = twins.get(keyOf(each))?.shift();
      if (!twin) continue;
      unmatched.delete(twin);
      fresh.delete(each);
    }
  }
  return findings.flatMap((each) => mergedByMessage(unmerged(each).filter((part) => fresh.has(part))));
}

function asksNothing(rulebook: Rulebook, path: string): boolean {
  const rule = unlessRefused(() => rulebook.compiler.ruleAt(path));
  return !!rule && readStatically(rule.vetted, rulebook.university).condition === ALWAYS;
}

/** The courses that had a rule and have none. One that has left the catalog too is retired, and no mistake. */
export function lostRules(rulebook: Rulebook, earlier: Rulebook): Finding[] {
  return earlier.courses().flatMap((was) => {
    const [course, paths] = [rulebook.find(was.code), earlier.pathsFor(was)];
    if (!course || paths.length === 0 || rulebook.hasRuleFile(course)) return [];
    const isOpen = !!unlessRefused(() => rulebook.versionsOf(course));
    if (isOpen) {
      const file = paths.find((path) => !asksNothing(earlier, path));
      if (!file) return [];
      return finding("lost-rule", "error", {
        message: `${course.code} has lost its rule, and is open to all`,
        file,
        hint: 'put the rule back; if the course is meant to be open, give it a .prereq file that says "No prerequisites."',
      });
    }
    if (was.listed && !course.listed) return [];
    return finding("lost-rule", "warning", {
      message: `${course.code} has lost its rule, and every check of it is an error`,
      file: paths[0],
      hint: "put the rule back, unless the course is retired",
    });
  });
}
