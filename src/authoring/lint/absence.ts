// Which values can be missing, and the tests for that which cannot work.
import type { AnyNode, BinaryExpression } from "acorn";
import { kindOf } from "../../engine/prepass/kinds.ts";
import { globalName, isGlobal, nullTested, preludeFunction, resolved } from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { attributeOf, plainValueOf } from "./attributes.ts";
import { type Finding, finding } from "./finding.ts";

const isNull = (node: AnyNode): boolean => node.type === "Literal" && node.raw === "null";

const isEquality = (node: AnyNode | undefined): node is BinaryExpression =>
  node?.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator);

/** The value that a comparison tests for being `undefined`. */
function undefinedTested(node: AnyNode): AnyNode | undefined {
  if (!isEquality(node)) return undefined;
  if (isGlobal(node.right, "undefined")) return node.left;
  return isGlobal(node.left, "undefined") ? node.right : nullTested(node);
}

function testedBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "LogicalExpression") return node.left;
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") return node.test;
  if (node.type === "UnaryExpression") return node.operator === "-" ? undefined : node.argument;
  return undefinedTested(node);
}

/** The places at which a script asks if this value is missing, or gives it a default. */
export function guardsOn(value: AnyNode, { nodes, source }: Vetted): AnyNode[] {
  const textOf = (node: AnyNode): string => source.text.slice(resolved(node).start, resolved(node).end);
  return nodes.flatMap((node) => testedBy(node) ?? []).filter((tested) => textOf(tested) === textOf(value));
}

/** Whether some students certainly lack a value. */
export function canBeMissing(expression: AnyNode): boolean {
  const node = resolved(expression);
  if (node.type === "CallExpression") return !!preludeFunction(node.callee)?.canBeMissing;
  return attributeOf(node) !== undefined;
}

/** Arithmetic on a missing number gives NaN, which is not missing. */
function isAlwaysThere(expression: AnyNode): boolean {
  const node = resolved(expression);
  if (["boolean", "array", "collection"].includes(kindOf(node) ?? "")) return true;
  if (node.type !== "CallExpression") return node.type === "BinaryExpression";
  const owner = node.callee.type === "MemberExpression" ? node.callee.object : node.callee;
  return ["Math", "Number"].includes(globalName(owner)) || (!!preludeFunction(node.callee) && !canBeMissing(node));
}

/** Whether a value comes from the prelude, which gives no `null`. */
function isFromPrelude(expression: AnyNode): boolean {
  const node = plainValueOf(expression);
  if (node.type === "MemberExpression") return isFromPrelude(node.object);
  return node.type === "CallExpression" ? !!preludeFunction(node.callee) : globalName(node) !== "";
}

export function checkAbsenceTests(script: Vetted): Finding[] {
  const makesNull = nodesUsedBy(script).some((node) => isNull(node) && !isEquality(node.parent));
  const foregone = ({ operator, start, end }: BinaryExpression, why: string, hint: string): Finding => {
    const when = operator.startsWith("!") ? "always" : "never";
    const message = `this ${when} holds, since ${why}`;
    return finding(`${when}-holds`, "error", { message, ...script.source.place(start, end), hint });
  };

  return script.nodes.filter(isEquality).flatMap((node) => {
    const beside = [node.left, node.right].some(isNull)
      ? [node.left, node.right].find((each) => !isNull(each))
      : undefined;
    const value = undefinedTested(node) ?? beside;
    if (!value) return [];
    if (isAlwaysThere(value)) {
      const why = `${script.source.quotation(value.start, value.end)} is never null or undefined`;
      return foregone(node, why, "test a condition as it is, a list by its length, and a number by comparing it");
    }
    const canBeNull = makesNull && !isFromPrelude(value);
    // `x !== undefined && x !== null` says more than it needs to, and is right.
    const isPaired = guardsOn(value, script).some(({ parent }) => isEquality(parent));
    if (undefinedTested(node) || canBeNull || isPaired) return [];
    return foregone(node, "a missing value is undefined and not null", `write ${node.operator} undefined`);
  });
}
