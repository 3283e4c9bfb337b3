// Valid JavaScript that would run and give a wrong answer.

import type { AnyNode, CallExpression } from "acorn";
import type { University } from "../../records/university/university.ts";
import { hasEffect } from "./effects.ts";
import { KIND_NAMES, kindOf, reportUncalled } from "./kinds.ts";
import { checkOperator } from "./operators.ts";
import {
  closest,
  constantText,
  descendants,
  finalStatements,
  isFunction,
  isLog,
  methodName,
  preludeFunction,
  type ReportProblem,
  resolved,
  type Tree,
} from "./tree.ts";
import { ITERATORS } from "./vocabulary.ts";

const TESTERS = ["every", "some", "filter", "find", "findIndex", "findLast", "findLastIndex"];

/** Whether a node's value is used for its truth. */
function isCondition(node: AnyNode, verdicts: AnyNode[]): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "IfStatement":
      return parent.test === node;
    case "ConditionalExpression":
      return parent.test === node || isCondition(parent, verdicts);
    case "UnaryExpression":
      return parent.operator === "!";
    case "LogicalExpression":
      if (parent.operator === "??") return false;
      return parent.left === node || kindOf(parent.left) === "boolean" || isCondition(parent, verdicts);
    case "ExpressionStatement":
      return verdicts.includes(parent);
    case "ReturnStatement":
      return !closest(parent, isFunction);
    case "ArrowFunctionExpression":
      return (
        parent.body === node &&
        parent.parent?.type === "CallExpression" &&
        TESTERS.includes(methodName(parent.parent) ?? "")
      );
    default:
      return false;
  }
}

/** `all(courses("A *"))` would hold for everyone, so only a list that is written out is taken for one of requirements. */
function hintForCollection(value: AnyNode): string {
  if (value.type === "ArrayExpression") return "write all(list) or any(list), or test its length";
  if (kindOf(value) === "array") return "test its length, or test its items with every(…) or some(…)";
  return kindOf(value) === "collection" ? "test its size" : "test one of its fields";
}

function checkCondition(node: AnyNode, report: ReportProblem): void {
  const kind = kindOf(node);
  const value = resolved(node);
  const text = constantText(value);
  const joined = node.parent?.type === "LogicalExpression" && node.parent.operator;
  if (kind === "function") {
    reportUncalled(node, report);
  } else if (isLog(node) && node.parent?.type === "ExpressionStatement") {
    report(node, "a log gives no verdict", "put it before the last condition");
  } else if (text !== undefined) {
    const hint = joined
      ? `write the whole question on each side, as in passed("A 1") ${joined} passed("B 1")`
      : `write passed(${JSON.stringify(text.slice(0, 30))})`;
    report(node, "text is not a condition: it is the same for every student", hint);
  } else if (kind === "array" || kind === "object" || kind === "collection") {
    report(node, `${KIND_NAMES[kind]} is not a condition: it is true even when empty`, hintForCollection(value));
  } else if (
    joined &&
    node.type === "Literal" &&
    kind === "number" &&
    kindOf((node.parent as { left: AnyNode }).left) === "boolean"
  ) {
    report(
      node,
      "a number is not a condition: it is the same for every student",
      "repeat the comparison: x === 4 || x === 5 for either, x !== 4 && x !== 5 for neither",
    );
  } else if (node.type === "AssignmentExpression" && node.operator === "=" && node.parent?.type === "IfStatement") {
    report(node, "this assigns, and does not compare", "write ===");
  }
}

/** Whether a function would take its second argument for a minimum grade, or for another item. */
function mindsIndex(callback: AnyNode): boolean {
  const signature = preludeFunction(callback);
  if (signature) return signature.variadic || !["recency", "gpaOptions", undefined].includes(signature.parameters[1]);
  const value = resolved(callback);
  const second = callback.type === "Identifier" && isFunction(value) ? value.params[1] : undefined;
  const name = second?.type === "AssignmentPattern" ? second.left : second;
  const isMinimum = (node: AnyNode): boolean => {
    const call = node.parent?.type === "CallExpression" ? node.parent : undefined;
    return !!call && call.arguments[1] === node && preludeFunction(call.callee)?.parameters[1] === "minimum";
  };
  return (
    !!name &&
    descendants(value).some((node) => node.type === "Identifier" && node.binding?.id === name && isMinimum(node))
  );
}

function checkCallback(call: CallExpression, report: ReportProblem): void {
  const [callback] = call.arguments;
  const method = methodName(call) ?? "";
  if (callback?.type !== "Identifier" || !ITERATORS.includes(method) || !mindsIndex(callback)) return;
  const message = `${method} also gives ${callback.name} each item's index, which it would take for a grade or an item`;
  report(callback, message, `write ${method}((course) => ${callback.name}(course))`);
}

/** A `return` in a loop would look at the first item alone. */
function hintForDropped(statement: AnyNode): string {
  const around = closest(statement, (node) => isFunction(node) || node.type.startsWith("For"));
  if (!around) return "join it to the next condition with && or ||";
  return isFunction(around) ? "put return before it" : "in place of the loop, write list.every(…) or list.some(…)";
}

function checkStatement(node: AnyNode, verdicts: AnyNode[], report: ReportProblem): void {
  if (
    node.type === "ExpressionStatement" &&
    !verdicts.includes(node) &&
    node.directive !== "use strict" &&
    !hasEffect(node.expression)
  ) {
    report(node.expression, "this value is dropped, so it has no say in the verdict", hintForDropped(node));
  }
  if (
    node.type === "EmptyStatement" &&
    ["IfStatement", "ForOfStatement", "ForStatement"].includes(node.parent?.type ?? "")
  )
    report(node, "this semicolon ends the statement, so what follows runs for every student", "delete it");
  if (node.type === "Program" || node.type === "BlockStatement") {
    const exit = node.body.findIndex(({ type }) => type === "ReturnStatement");
    const [unreached] = node.body
      .slice(exit + 1)
      .filter(({ type }) => type !== "FunctionDeclaration" && type !== "EmptyStatement");
    if (exit >= 0 && unreached)
      report(
        unreached,
        "this comes after a return, so it is never checked",
        "join it to the returned condition, which starts on the line of the return",
      );
  }
}

/** A line that starts with a bracket goes on from the line above, unless that ends with a semicolon. */
function checkRunOn(node: AnyNode, { source }: Tree, report: ReportProblem): void {
  const head =
    node.type === "CallExpression" ? node.callee : node.type === "MemberExpression" && node.computed && node.object;
  const gap = head && /^\s*\n\s*(?=[([])/.exec(source.text.slice(head.end, node.end));
  if (!gap || !head || ["function", undefined].includes(kindOf(head))) return;
  const start = head.end + gap[0].length;
  report(
    { start, end: start + 1 },
    "this line is read as going on from the one above",
    "end the line above with a semicolon",
  );
}

/** Without `givesVerdict`, the last expression may have any value. */
export function checkMistakes(tree: Tree, givesVerdict: boolean, university: University, report: ReportProblem): void {
  const verdicts = finalStatements(tree.program);
  for (const node of tree.nodes) {
    if (isCondition(node, givesVerdict ? verdicts : [])) checkCondition(node, report);
    checkRunOn(node, tree, report);
    if (node.type === "BinaryExpression") checkOperator(node, tree, university, report);
    else if (node.type === "CallExpression") checkCallback(node, report);
    else checkStatement(node, verdicts, report);
  }
}
