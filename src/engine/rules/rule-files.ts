// The rules of a folder one by one, whether or not they work, each with its state.
import { distinctBy } from "../../base/collections.ts";
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Rule } from "./rule.ts";
import type { Rulebook } from "./rulebook.ts";
import { countOfStates, type RuleState, type StateCounts } from "./state.ts";

export interface RuleFile {
  course: Course;
  file: string;
  /** The first term for which it holds. */
  from?: Term;
  rule: Rule | PrereqError;
  state: RuleState;
}

/** A course's rules, oldest first. Files that clash or are misnamed count as one broken rule. */
export function ruleFilesFor(rulebook: Rulebook, course: Course): RuleFile[] {
  if (!rulebook.hasRuleFile(course) && rulebook.misnamedRules(course).length === 0) return [];
  const versions = outcomeOf(() => rulebook.versionsOf(course));
  if (versions instanceof PrereqError) {
    const file = rulebook.pathsFor(course)[0] ?? versions.problems[0].file ?? "";
    return [{ course, file, rule: versions, state: "broken" }];
  }
  return versions.map(({ path, from }) => {
    const rule = outcomeOf(() => rulebook.compiler.ruleAt(path));
    return { course, file: path, from, rule, state: rule instanceof PrereqError ? "broken" : rule.state };
  });
}

/** A file that equivalent courses share is given once, under its own course if that is among them. */
export function ruleFilesIn(rulebook: Rulebook, courses: Course[] = rulebook.courses()): RuleFile[] {
  const owners = new Set(
    rulebook.files.flatMap(({ role }) => (role.kind === "rule" && rulebook.find(role.code)?.key) || []),
  );
  const ownersFirst = courses.toSorted((a, b) => Number(owners.has(b.key)) - Number(owners.has(a.key)));
  return distinctBy(
    ownersFirst.flatMap((course) => ruleFilesFor(rulebook, course)),
    ({ file }) => file,
  );
}

export const statesOf = (rules: RuleFile[]): StateCounts => countOfStates(rules.map(({ state }) => state));
