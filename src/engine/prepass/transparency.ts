import type { AnyNode } from "acorn";
import { closest, isCallee, isGlobal, isLog, methodName, preludeFunction, propertyName } from "./tree.ts";
import { nodesUsedBy } from "./usage.ts";
import type { Vetted } from "./vet.ts";

const BRANCHING = [
  "IfStatement",
  "ConditionalExpression",
  "ForOfStatement",
  "ForStatement",
  "SwitchStatement",
  "NewExpression",
  "AssignmentExpression",
  "UpdateExpression",
];
const SHAPE_KEEPING = ["every", "some", "map", "flat", "flatMap", "concat"];

/** Whether a list that depends on the student is only counted. */
function isOnlyCounted({ parent }: AnyNode): boolean {
  if (parent?.type === "MemberExpression") return propertyName(parent) === "length";
  return parent?.type === "CallExpression" && !!preludeFunction(parent.callee)?.parameters.includes("item");
}

function isOnlyTested(node: AnyNode): boolean {
  const user = closest(node, ({ type }) => type !== "MemberExpression" && type !== "ChainExpression");
  if (user?.type === "BinaryExpression") return user.operator !== "+";
  return user?.type === "UnaryExpression" && user.operator === "!";
}

export function mayHideQuestions(node: AnyNode): boolean {
  if (isGlobal(node, "student") || isGlobal(node, "term")) return !isOnlyTested(node);
  if (node.type === "MemberExpression") return node.computed;
  if (node.type === "TemplateLiteral") return node.expressions.length > 0;
  if (node.type === "Identifier") return !node.binding && preludeFunction(node)?.gives === "array" && !isCallee(node);
  if (node.type !== "CallExpression") return BRANCHING.includes(node.type);
  const method = methodName(node);
  if (method === "filter" || preludeFunction(node.callee)?.gives === "array") return !isOnlyCounted(node);
  return method !== undefined && !SHAPE_KEEPING.includes(method) && !isLog(node);
}

/** Whether a script asks the same questions of every student, so that one traced run shows all of it. It errs towards no. */
export function isTransparent(script: Vetted): boolean {
  return !nodesUsedBy(script).some(mayHideQuestions);
}
