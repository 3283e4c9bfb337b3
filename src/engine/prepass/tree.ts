// The pre-pass reads a script without running it. What it accepts is a subset of JavaScript with every name
// resolved, so that later steps can trust the tree. This file links the tree up, and asks simple things of it.
import type {
  AnyNode,
  AssignmentProperty,
  CallExpression,
  Function as FunctionNode,
  Identifier,
  MemberExpression,
  Program,
  Property,
} from "acorn";
import { full } from "acorn-walk";
import type { Source } from "../../base/source.ts";
import type { PreludeFunction } from "../functions/entry.ts";
import { FUNCTIONS } from "../functions/table.ts";

export interface Binding {
  id: Identifier;
  kind: "const" | "let" | "function" | "parameter";
  /** What the name always stands for: a function, or the value of a plain `const`. */
  value?: AnyNode;
  source: Source;
}

declare module "acorn" {
  interface Node {
    parent?: AnyNode;
  }
  interface Identifier {
    /** Missing for the prelude's names. */
    binding?: Binding;
  }
}

/** A parsed file. */
export interface Tree {
  source: Source;
  program: Program;
  /** Every node, children before parents. Property names are not among them. */
  nodes: AnyNode[];
}

export type ReportProblem = (node: { start: number; end: number }, message: string, hint: string) => void;

export function isFunction(node: AnyNode | undefined): node is Extract<AnyNode, FunctionNode> {
  return (
    node?.type === "ArrowFunctionExpression" ||
    node?.type === "FunctionExpression" ||
    node?.type === "FunctionDeclaration"
  );
}

export function closest(node: AnyNode, test: (ancestor: AnyNode) => boolean): AnyNode | undefined {
  let ancestor = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

export function descendants(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  full(root, (node) => nodes.push(node));
  return nodes;
}

const LONGEST_ALIAS_CHAIN = 20;

/** The expression itself, or the one that a constant stands for. */
export function resolved(node: AnyNode): AnyNode {
  let value = node;
  for (let steps = 0; steps < LONGEST_ALIAS_CHAIN && value.type === "Identifier" && value.binding?.value; steps++) {
    value = value.binding.value;
  }
  return value;
}

export function constantText(node: AnyNode): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  return node.type === "TemplateLiteral" && node.expressions.length === 0
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : undefined;
}

export function propertyName({ computed, property }: MemberExpression): string | undefined {
  return !computed && property.type === "Identifier" ? property.name : constantText(property);
}

export const keyName = ({ key, computed }: Property | AssignmentProperty): string | undefined =>
  !computed && key.type === "Identifier" ? key.name : constantText(key);

export const isGlobal = (node: AnyNode, name: string): boolean =>
  node.type === "Identifier" && !node.binding && node.name === name;

/** The name of a built-in or of the prelude that a node is, if any. */
export const globalName = (node: AnyNode): string => (node.type === "Identifier" && !node.binding ? node.name : "");

export function isStudentId(node: AnyNode): boolean {
  const given = resolved(node);
  const value = given.type === "LogicalExpression" ? given.left : given;
  return value.type === "MemberExpression" && isGlobal(value.object, "student") && propertyName(value) === "id";
}

export const isLog = (node: AnyNode): node is CallExpression =>
  node.type === "CallExpression" && node.callee.type === "MemberExpression" && isGlobal(node.callee.object, "console");

/** The other operand of `value == null` or `value != null`. */
export function nullTested(node: AnyNode): AnyNode | undefined {
  if (node.type !== "BinaryExpression" || (node.operator !== "==" && node.operator !== "!=")) return undefined;
  const isNull = (each: AnyNode): boolean =>
    (each.type === "Literal" && each.raw === "null") || isGlobal(each, "undefined");
  if (isNull(node.right)) return node.left;
  return isNull(node.left) ? node.right : undefined;
}

/** The prelude function that an expression is, by its own name or another. */
export function preludeFunction(node: AnyNode): PreludeFunction | undefined {
  const value = resolved(node);
  return value.type === "Identifier" && !value.binding ? FUNCTIONS.get(value.name) : undefined;
}

/** Whether any of these nodes names a function of the prelude that reads this. */
export const mayRead = (nodes: AnyNode[], what: PreludeFunction["reads"][number]): boolean =>
  nodes.some((node) => node.type === "Identifier" && !node.binding && FUNCTIONS.get(node.name)?.reads.includes(what));

/** Whether a file can get hold of grade points. */
export const readsPoints = ({ nodes }: Tree): boolean => mayRead(nodes, "points");

export function methodName({ callee }: CallExpression): string | undefined {
  return callee.type === "MemberExpression" ? propertyName(callee) : undefined;
}

export const isCallee = (node: AnyNode): boolean =>
  node.parent?.type === "CallExpression" && node.parent.callee === node;

/** The variables and properties that a pattern assigns to. */
export function targetsOf(pattern: AnyNode | null): AnyNode[] {
  switch (pattern?.type) {
    case undefined:
      return [];
    case "ArrayPattern":
      return pattern.elements.flatMap(targetsOf);
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        targetsOf(property.type === "Property" ? property.value : property),
      );
    case "AssignmentPattern":
      return targetsOf(pattern.left);
    case "RestElement":
      return targetsOf(pattern.argument);
    default:
      return [pattern as AnyNode];
  }
}

/** What a node assigns to, if it is an assignment of any kind. */
export function assignedBy(node: AnyNode): AnyNode[] {
  if (node.type === "AssignmentExpression") return targetsOf(node.left);
  return node.type === "UpdateExpression" ? [node.argument] : [];
}

/** The statements whose value is the verdict: the last, looking into a last `if` or block. */
export function finalStatements(statement: AnyNode | null | undefined): AnyNode[] {
  switch (statement?.type) {
    case "Program":
    case "BlockStatement":
      return finalStatements(
        statement.body.findLast(({ type }) => type !== "FunctionDeclaration" && type !== "EmptyStatement"),
      );
    case "IfStatement":
      return [...finalStatements(statement.consequent), ...finalStatements(statement.alternate)];
    case "ExpressionStatement":
      return [statement];
    default:
      return [];
  }
}

/** The operands of `a && b && c`, which the parser nests to the left. */
export function chainOf(node: AnyNode & { type: "LogicalExpression" }): AnyNode[] {
  const operands: AnyNode[] = [];
  let left: AnyNode = node;
  for (; left.type === "LogicalExpression" && left.operator === node.operator; left = left.left)
    operands.push(left.right);
  return [left, ...operands.reverse()];
}

export function continuesChain(node: AnyNode): boolean {
  const { parent } = node;
  return (
    node.type === "LogicalExpression" &&
    parent?.type === node.type &&
    parent.left === node &&
    parent.operator === node.operator
  );
}
