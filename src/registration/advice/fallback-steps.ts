import { leavesIn } from "../../analysis/condition.ts";
import type { TracedCondition } from "../../analysis/traced/reader.ts";
import type { Step } from "../../engine/decision/decision.ts";
import { constantText } from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import type { University } from "../../records/university/university.ts";
import { meeting, passing } from "./next-steps.ts";

/** For a condition that does not say what would help: whatever else the rule asked about, and the codes in its text. */
export function guessesFor(condition: TracedCondition, rule: Rule, university: University): Step[] {
  const { scale } = university.settings.grades;
  const leaves = leavesIn(condition);
  const unmet = leaves
    .filter(({ holds }) => !holds)
    .flatMap((leaf): Step[] => {
      if (leaf.kind === "course") return [meeting(leaf)];
      return leaf.kind === "approval" ? [{ kind: "approval", by: leaf.by }] : [];
    });
  const seen = new Set(leaves.flatMap((leaf) => (leaf.kind === "course" ? leaf.course.identity : [])));
  const named = nodesUsedBy(rule.vetted)
    .map((node) => constantText(node) ?? "")
    .filter(isCourseCode)
    .map(university.course)
    .filter(({ identity }) => !seen.has(identity));
  return [...unmet, ...named.flatMap((course) => [passing(course), passing(course, scale.nameOf(scale.top))])];
}
