import type { AnyNode } from "acorn";
import { kindOf } from "../../engine/prepass/kinds.ts";
import { finalStatements } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { type Finding, finding } from "./finding.ts";

/** The parts of an expression that are its value whenever they are truthy. */
function truthyValuesOf(node: AnyNode): AnyNode[] {
  if (node.type === "ExpressionStatement") return truthyValuesOf(node.expression);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(truthyValuesOf);
  if (node.type !== "LogicalExpression") return [node];
  return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(truthyValuesOf);
}

/** A number for a verdict is an error only for the students who reach it, and those are the qualified ones. */
export function checkVerdicts({ program, source }: Vetted): Finding[] {
  return finalStatements(program)
    .flatMap(truthyValuesOf)
    .filter((node) => kindOf(node) === "number")
    .map(({ start, end }) =>
      finding("type", "error", {
        message: "this number can become the verdict, which must be true or false",
        ...source.place(start, end),
        hint: `compare it: ${source.quotation(start, end)} >= 2`,
      }),
    );
}
