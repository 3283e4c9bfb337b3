// The courses that a script may ask for in the term being checked.
import type { AnyNode } from "acorn";
import type { University } from "../../records/university/university.ts";
import { constantText, isCallee, isGlobal, keyName } from "./tree.ts";
import { nodesUsedBy } from "./usage.ts";
import type { Vetted } from "./vet.ts";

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
