// Operators that would run on the wrong kind of value, and give a wrong answer.
import type { BinaryExpression } from "acorn";
import { STANDINGS } from "../../../prelude/protocol.ts";
import { nameKey } from "../../base/words.ts";
import type { University } from "../../records/university/university.ts";
import { COMPARISONS, KIND_NAMES, kindOf, reportUncalled } from "./kinds.ts";
import { constantText, preludeFunction, propertyName, type ReportProblem, resolved, type Tree } from "./tree.ts";

const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** How to ask for a standing, given the operator as it reads with the student's standing on its left. */
function standingHint(operator: string, level: string): string {
  const rank = STANDINGS.indexOf(nameKey(level) as (typeof STANDINGS)[number]);
  const least = rank < 0 ? undefined : STANDINGS[rank + (operator === ">" || operator === "<=" ? 1 : 0)];
  if (!least) return 'use standing(): standing("junior") is junior or above';
  return `write ${operator.startsWith("<") ? "!" : ""}standing("${least}")`;
}

function checkComparison(
  node: BinaryExpression,
  { source }: Tree,
  university: University,
  report: ReportProblem,
): void {
  const [left, right] = [kindOf(node.left), kindOf(node.right)];
  const ordered = !node.operator.endsWith("==");
  const [text, other] = left === "string" ? [node.left, node.right] : [node.right, node.left];
  const operator = text === node.left ? (MIRRORED[node.operator] ?? node.operator) : node.operator;
  const letter = constantText(resolved(text));
  const isGradeCall = other.type === "CallExpression" && preludeFunction(other.callee)?.name === "grade";
  const field = other.type === "MemberExpression" ? propertyName(other) : undefined;
  const isScored = letter !== undefined && university.settings.grades.scale.find(letter) !== undefined;
  const isLetter = isScored && !/^\d/.test(letter);

  if (
    letter !== undefined &&
    (isGradeCall || (isLetter && (ordered || field === "points" || kindOf(other) === "number")))
  ) {
    const [course] = isGradeCall ? other.arguments : [];
    const [code, written] = [course && source.text.slice(course.start, course.end), JSON.stringify(letter)];
    const hints: [applies: boolean, hint: string][] = [
      [
        !isScored,
        `${written} has no points; to look for it, write attempts(${code}).some((a) => a.grade === ${written})`,
      ],
      [!!code && operator === ">=", `write passed(${code}, ${written}), or compare with points(${written})`],
      [field === "grade", `compare the attempt's .points, not its .grade, with points(${written})`],
    ];
    const [, hint = `compare with points(${written})`] = hints.find(([applies]) => applies) ?? [];
    report(text, "grades compare as numbers, not letters", hint);
  } else if (
    ordered &&
    letter !== undefined &&
    (field === "standing" || field === "term" || (other.type === "Identifier" && other.name === "term"))
  ) {
    report(
      node,
      "this compares in alphabetical order",
      field === "standing" ? standingHint(operator, letter) : "compare termsAgo from attempts()",
    );
  } else if (left === "array" || right === "array") {
    const [list, compared] = left === "array" ? [node.left, right] : [node.right, left];
    if (ordered || (compared && compared !== "array"))
      report(list, "a list cannot be compared", "compare its length: list.length >= 2");
  } else if (left && right && left !== right) {
    const hint =
      left === "boolean" || right === "boolean"
        ? "compare one thing at a time, and join them with &&"
        : "write numbers without quotes";
    report(node, `this compares ${KIND_NAMES[left]} with ${KIND_NAMES[right]}`, hint);
  }
}

export function checkOperator(node: BinaryExpression, tree: Tree, university: University, report: ReportProblem): void {
  const uncalled = [node.left, node.right].find((operand) => kindOf(operand) === "function");
  if (uncalled) reportUncalled(uncalled, report);
  else if (COMPARISONS.includes(node.operator)) checkComparison(node, tree, university, report);
  else if (node.operator === "in" && kindOf(node.right) === "array")
    report(node, "in looks at a list's positions, not its items", "write list.includes(item)");
  else if (node.operator === "in" && kindOf(node.right) === "collection")
    report(node, "in does not look at the items of a Set or Map", "write it.has(item)");
  else if ("&|".includes(node.operator) && kindOf(node.left) === "boolean") {
    report(node, `${node.operator} gives a number, not true or false`, `write ${node.operator.repeat(2)}`);
  }
}
