// Words for what stands in a student's way.
import { isGroup, leavesIn, needsAll, partsOf, signed, truthOf } from "../../analysis/condition.ts";
import { requirementText, type TracedCondition, type TracedLeaf } from "../../analysis/traced/reader.ts";
import { capitalize } from "../../base/words.ts";
import { type Operator, operatorText, opposite } from "../../engine/decision/operators.ts";

/** The reason stands for whatever has no words of its own. */
export const policyObstacle = (reason: string, asked: string[]): string =>
  `${reason} (a policy${asked.length > 0 ? `: ${[...new Set(asked)].join("; ")}` : ""})`;

const mustText = (operator: Operator, bound: string): string =>
  operator === ">=" ? `must reach ${bound}` : `must be ${operatorText("relation", operator, bound)}`;

/** Of a normalized condition that is no group. With `hidesCode`, one that only its code can say has no words. */
export function obstacleText(condition: TracedCondition, hidesCode: boolean): string[] {
  const { leaf, wanted } = signed(condition);
  const { label, target } = leaf;
  if (target) {
    const { name, operator, bound, fact } = target;
    const subject = name ?? "a number that is worked out from the record";
    const sentence = `${subject} ${mustText(wanted ? operator : opposite(operator), bound)}${fact ? `, and is ${fact}` : ""}`;
    return [label === undefined || label === name ? capitalize(sentence) : `${label}: ${sentence}`];
  }
  if (label !== undefined) return [label];
  if (!leaf.isCode) return [capitalize(requirementText(condition))];
  return hidesCode ? [] : [requirementText(condition)];
}

/** Words for the parts of a group, of which `needed` must hold. */
export function obstaclesAmong(parts: string[][], needed: number): string[] {
  const texts = [...new Set(parts.map((words) => [...new Set(words)].join(" and ")))];
  if (needed >= parts.length || texts.length === 1) return parts.flat();
  // A choice that is told without one of its options would be false.
  if (texts.includes("")) return [];
  return [`${needed === 1 ? "one" : needed} of (${texts.join("; ")})`];
}

/** What only bears on a number of the script's own is no requirement by itself. */
const isRequirement = (part: TracedCondition): boolean => leavesIn(part).some(({ isEvidence }) => !isEvidence);

const isUnmet = (part: TracedCondition): boolean =>
  isRequirement(part) && truthOf(part, ({ holds, isEvidence }) => (isEvidence ? undefined : holds)) !== true;

function unmetText(condition: TracedCondition): string[] {
  if (!isGroup(condition)) return obstacleText(condition, true);
  const parts = partsOf(condition).filter(isRequirement);
  const unmet = parts.filter(isUnmet);
  const texts = unmet.map(unmetText);
  return obstaclesAmong(texts, Math.max(1, condition.n - (parts.length - unmet.length)));
}

/** The unmet requirements of a normalized condition that have such a leaf. */
export function unmetWith(condition: TracedCondition, test: (leaf: TracedLeaf) => boolean): string[] {
  const parts = isGroup(condition) && needsAll(condition) ? partsOf(condition) : [condition];
  return parts
    .filter((part) => isUnmet(part) && leavesIn(part).some((leaf) => !leaf.isEvidence && test(leaf)))
    .flatMap(unmetText);
}
