import type { AnyNode } from "acorn";
import { readSelector } from "../../records/university/selector.ts";
import type { University } from "../../records/university/university.ts";
import { constantText, isCallee, isGlobal, keyName, preludeFunction } from "./tree.ts";
import { nodesUsedBy } from "./usage.ts";
import type { Vetted } from "./vet.ts";

function isCondition(node: AnyNode): boolean {
  if (node.type === "LogicalExpression") return isCondition(node.right) && isCondition(node.left);
  if (node.type === "UnaryExpression") return node.operator === "!";
  return node.type === "CallExpression" && preludeFunction(node.callee)?.gives === "boolean";
}

/**
 * The identities of the only courses that a script can look at, or `undefined` where that takes running it.
 * It errs towards `undefined`: a course must be spelled out in the call that asks about it.
 */
export function coursesReadBy(script: Vetted, university: University): Set<string> | undefined {
  const identities = new Set<string>();
  for (const tree of [...script.shared, script]) {
    for (const node of tree.nodes) {
      const signature = node.type === "Identifier" && !node.binding && preludeFunction(node);
      if (!signature) continue;
      const call = node.parent;
      if (call?.type !== "CallExpression" || !isCallee(node) || signature.reads.includes("every course"))
        return undefined;
      if (signature.parameters[0] === "which" && call.arguments.length === 0) return undefined;
      for (const [index, argument] of call.arguments.entries()) {
        const parameter = signature.parameters[Math.min(index, signature.parameters.length - 1)];
        if (argument.type === "SpreadElement") return undefined;
        if (parameter !== "course" && parameter !== "item" && parameter !== "which") continue;
        for (const item of argument.type === "ArrayExpression" ? argument.elements : [argument]) {
          const code = item ? constantText(item) : undefined;
          if (code !== undefined && readSelector(code, university).kind !== "course") return undefined;
          if (code !== undefined) identities.add(university.course(code).identity);
          else if (!item || !isCondition(item)) return undefined;
        }
      }
    }
  }
  return identities;
}

const IN_THE_SAME_TERM = ["concurrent", "enrolled"];

/** Whether a node asks about the term being checked: by a function's name, or by an option's key. */
export const asksForSeat = (node: AnyNode): boolean =>
  IN_THE_SAME_TERM.some((name) => isGlobal(node, name)) ||
  (node.type === "ObjectExpression" &&
    node.properties.some((each) => each.type !== "Property" || IN_THE_SAME_TERM.includes(keyName(each) ?? "enrolled")));

/** The codes that a script may ask about in that way. Where one is not spelled out in its call, it may be any. */
export function corequisitesIn(script: Vetted, university: University): string[] {
  const nodes = nodesUsedBy(script);
  const codes = nodes.filter(asksForSeat).flatMap((asking) => {
    const [first] = asking.parent?.type === "CallExpression" && isCallee(asking) ? asking.parent.arguments : [];
    return (first && constantText(first)) ?? nodes.flatMap((node) => constantText(node) ?? []);
  });
  return [...new Set(codes)].filter((code) => university.lookUp(code));
}
