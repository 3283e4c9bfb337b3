// Verdicts that are not true or false for some students only, whom a trial run may not include.
import type { AnyNode } from "acorn";
import { kindOf } from "../../engine/prepass/kinds.ts";
import { closest, finalStatements, isFunction, preludeFunction } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Settings } from "../../records/university/settings.ts";
import { canBeMissing, guardsOn } from "./absence.ts";
import { attributeOf } from "./attributes.ts";
import { type Finding, finding } from "./finding.ts";

/** The expressions that must give true or false: the verdict, and what `because` labels. */
function verdictsIn({ program, nodes }: Vetted): AnyNode[] {
  const last = finalStatements(program);
  return nodes.flatMap((node) => {
    if (node.type === "ExpressionStatement") return last.includes(node) ? node.expression : [];
    if (node.type === "ReturnStatement") return node.argument && !closest(node, isFunction) ? node.argument : [];
    if (node.type !== "CallExpression") return [];
    return node.arguments.filter((_, index) => preludeFunction(node.callee)?.parameters[index] === "condition");
  });
}

/** The parts of an expression that are its value whenever they are truthy, or whenever they are missing. */
function valuesOf(expression: AnyNode, when: "truthy" | "missing", script: Vetted): AnyNode[] {
  // A set that grows as it is read also ends on a constant that is defined by itself.
  const parts = new Set([expression]);
  const values: AnyNode[] = [];
  for (const part of parts) {
    const node = (part.type === "Identifier" && part.binding?.source === script.source && part.binding.value) || part;
    if (node.type === "ConditionalExpression") {
      parts.add(node.consequent).add(node.alternate);
    } else if (node.type === "LogicalExpression") {
      if ((node.operator === "&&") === (when === "missing")) parts.add(node.left);
      parts.add(node.right);
    } else {
      values.push(part);
    }
  }
  return values;
}

export function checkVerdicts(script: Vetted, { attributes }: Settings): Finding[] {
  const { source } = script;
  const wrong = ({ start, end }: AnyNode, what: string, comparison: string): Finding =>
    finding("type", "error", {
      message: `${what} can become the verdict, which must be true or false`,
      ...source.place(start, end),
      hint: `compare it with what is needed: ${source.quotation(start, end)} ${comparison}`,
    });
  const typeOf = (node: AnyNode): string | undefined => attributes[attributeOf(node) ?? ""] ?? kindOf(node);
  const partsWhen = (when: "truthy" | "missing"): AnyNode[] =>
    verdictsIn(script).flatMap((verdict) => valuesOf(verdict, when, script));
  const isUnguarded = (node: AnyNode): boolean => guardsOn(node, script).every((guard) => guard === node);

  const suspects = new Set([
    ...partsWhen("truthy").filter((node) => typeOf(node) === "number" || typeOf(node) === "text"),
    ...partsWhen("missing").filter((node) => canBeMissing(node) && isUnguarded(node)),
  ]);
  return [...suspects].map((node) => {
    const what = canBeMissing(node) && attributeOf(node) ? "this attribute, which a student may lack," : "this number";
    if (typeOf(node) === "number") return wrong(node, what, ">= …");
    return wrong(node, what, typeOf(node) === "yes/no" ? "=== true" : "=== …");
  });
}
