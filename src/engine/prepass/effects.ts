// Which code changes something that outlives it.
import type { AnyNode } from "acorn";
import { assignedBy, descendants, isCallee, isFunction, isLog, methodName, preludeFunction, resolved } from "./tree.ts";
import { MUTATORS } from "./vocabulary.ts";

const COPIERS = ["concat", "filter", "flat", "flatMap", "map", "slice", "split", "toReversed", "toSorted"];

/** The list that a call may change. A method whose name is computed may be any method. */
export function mutatedBy(node: AnyNode): AnyNode | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const name = methodName(node);
  return name === undefined || MUTATORS.includes(name) ? node.callee.object : undefined;
}

function declaredIn(node: AnyNode, region: AnyNode): boolean {
  let ancestor: AnyNode | undefined = node.type === "Identifier" ? node.binding?.id : undefined;
  while (ancestor && ancestor !== region) ancestor = ancestor.parent;
  return ancestor !== undefined;
}

/** Whether an object is made anew each time that `region` runs. */
function madeIn(object: AnyNode, region: AnyNode): boolean {
  const value = object.type === "Identifier" && declaredIn(object, region) ? object.binding?.value : object;
  if (value?.type === "CallExpression")
    return COPIERS.includes(methodName(value) ?? "") || !!preludeFunction(value.callee);
  return ["ArrayExpression", "ObjectExpression", "NewExpression"].includes(value?.type ?? "");
}

/** Whether a node writes to something from outside `region`. */
export function writesOutside(node: AnyNode, region: AnyNode): boolean {
  const mutated = mutatedBy(node);
  if (mutated) return !madeIn(mutated, region);
  return assignedBy(node).some((target) =>
    target.type === "MemberExpression" ? !madeIn(target.object, region) : !declaredIn(target, region),
  );
}

/** Whether an expression is there for what it changes, through the functions that it names too, not for its value. */
export function hasEffect(expression: AnyNode): boolean {
  if (expression.type === "LogicalExpression") return hasEffect(expression.right);
  if (expression.type === "CallExpression" && preludeFunction(expression.callee)) return false;
  if (mutatedBy(expression)) return true;
  const regions = new Set([expression]);
  for (const region of regions) {
    for (const node of descendants(region)) {
      if (writesOutside(node, region) || isLog(node)) return true;
      if (node.type !== "Identifier" || !node.binding) continue;
      const value = resolved(node);
      if (isFunction(value) || value.type === "ObjectExpression") regions.add(value);
      else if (isCallee(node) && !preludeFunction(node)) return true;
    }
  }
  return false;
}
