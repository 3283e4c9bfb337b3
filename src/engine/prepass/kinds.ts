// Just enough typing to see a mistake. Where the kind of a value is not certain, it is `undefined`.
import type { AnyNode, CallExpression } from "acorn";
import type { ValueType } from "../functions/entry.ts";
import {
  globalName,
  isFunction,
  isGlobal,
  methodName,
  preludeFunction,
  propertyName,
  type ReportProblem,
  resolved,
} from "./tree.ts";
import { CONVERSIONS, FIELDS_OF, METHODS, NAMESPACES } from "./vocabulary.ts";

export const COMPARISONS = ["===", "!==", "<", "<=", ">", ">="];

const known = new WeakMap<AnyNode, ValueType | undefined>();
const DEEPEST = 200;
let depth = 0;

export function kindOf(expression: AnyNode): ValueType | undefined {
  const node = resolved(expression);
  if (known.has(node) || depth > DEEPEST) return known.get(node);
  // A constant or function that is defined by itself has no kind.
  known.set(node, undefined);
  depth++;
  known.set(node, infer(node));
  depth--;
  return known.get(node);
}

const same = (a: AnyNode, b: AnyNode): ValueType | undefined => (kindOf(a) === kindOf(b) ? kindOf(a) : undefined);

const BUILT_IN_RESULTS: Record<string, ValueType> = {
  Math: "number",
  Object: "array",
  JSON: "string",
  Number: "number",
  String: "string",
  Boolean: "boolean",
};

function resultOf(call: CallExpression): ValueType | undefined {
  const callee = resolved(call.callee);
  if (callee.type === "MemberExpression") {
    if (NAMESPACES.has(globalName(callee.object))) return BUILT_IN_RESULTS[globalName(callee.object)];
    if (kindOf(callee.object) === "collection") return methodName(call) === "has" ? "boolean" : undefined;
    return kindOf(callee.object) === "object" ? undefined : METHODS.get(methodName(call) ?? "");
  }
  if (!isFunction(callee)) return preludeFunction(callee)?.gives ?? BUILT_IN_RESULTS[globalName(callee)];
  if (callee.body.type !== "BlockStatement") return kindOf(callee.body);
  const last = callee.body.body.at(-1);
  const isStraight = callee.body.body.every(
    (statement) => statement === last || statement.type === "VariableDeclaration",
  );
  return isStraight && last?.type === "ReturnStatement" && last.argument ? kindOf(last.argument) : undefined;
}

function infer(node: AnyNode): ValueType | undefined {
  if (isFunction(node) || preludeFunction(node) || CONVERSIONS.includes(globalName(node))) return "function";
  switch (node.type) {
    case "Literal":
      return (["boolean", "number", "string"] as const).find((kind) => typeof node.value === kind);
    case "TemplateLiteral":
      return "string";
    case "ArrayExpression":
      return "array";
    case "ObjectExpression":
      return "object";
    case "Identifier":
      return FIELDS_OF.has(globalName(node)) ? "object" : undefined;
    case "NewExpression":
      return "collection";
    case "UnaryExpression":
      return node.operator === "!" ? "boolean" : node.operator === "typeof" ? "string" : "number";
    case "BinaryExpression":
      if (node.operator !== "+")
        return [...COMPARISONS, "in", "==", "!="].includes(node.operator) ? "boolean" : "number";
      if (kindOf(node.right) === "string" || kindOf(node.left) === "string") return "string";
      return same(node.left, node.right) === "number" ? "number" : undefined;
    case "LogicalExpression":
      return same(node.left, node.right);
    case "ConditionalExpression":
      return same(node.consequent, node.alternate);
    case "CallExpression":
      return resultOf(node);
    case "MemberExpression":
      if (isGlobal(node.object, "student"))
        return ["programs", "minors"].includes(propertyName(node) ?? "") ? "array" : undefined;
      if (propertyName(node) === "size" && kindOf(node.object) === "collection") return "number";
      return propertyName(node) === "length" && kindOf(node.object) === "array" ? "number" : undefined;
    default:
      return undefined;
  }
}

export const KIND_NAMES: Record<ValueType, string> = {
  boolean: "a condition",
  number: "a number",
  string: "text",
  array: "a list",
  object: "an object",
  collection: "a Set or Map",
  function: "a function",
};

export function reportUncalled(node: AnyNode, report: ReportProblem): void {
  const name = node.type === "Identifier" ? node.name : "this";
  const example =
    preludeFunction(node)?.parameters[0] === "course" ? '"MATH 101"' : preludeFunction(node)?.required ? "…" : "";
  report(node, `${name} is a function, and is not called`, `call it: ${name}(${example})`);
}
