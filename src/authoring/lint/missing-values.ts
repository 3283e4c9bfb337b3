// Conditions that come out the wrong way for a student of whom little is known.

import type { AnyNode } from "acorn";
import { leavesIn, normalized, partsOf } from "../../analysis/condition.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { isMet, type TracedCondition, type TracedLeaf } from "../../analysis/traced/reader.ts";
import { placeOf, type Site } from "../../engine/prepass/instrument.ts";
import { isGlobal, propertyName, resolved } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { guardsOn } from "./absence.ts";
import { type Finding, finding } from "./finding.ts";

/** The leaves that must be false, and are, in the parts of a normalized condition that are met. */
function heldByDefault(condition: TracedCondition): TracedLeaf[] {
  if (!isMet(condition)) return [];
  return condition.kind === "not" ? leavesIn(condition) : partsOf(condition).flatMap(heldByDefault);
}

const isHandled = (value: AnyNode, script: Vetted): boolean => guardsOn(value, script).length > 0;

function isGuarded({ node }: Site, script: Vetted): boolean {
  const operands = node.type === "BinaryExpression" ? [node.left, node.right].map(resolved) : [];
  return operands.some((operand) => operand.type === "LogicalExpression" || isHandled(operand, script));
}

/** `if (score("SAT") < 600) return false`, in an outline for a student with an empty record. */
export function checkMissingValues({ condition, rule }: Outline): Finding[] {
  return (condition?.holds ? heldByDefault(normalized(condition)) : [])
    .filter((leaf) => leaf.kind === "comparison" && leaf.operator.startsWith("<") && Number.isNaN(leaf.value))
    .filter(({ site }) => !isGuarded(site, (rule as Rule).vetted))
    .map(({ site }) =>
      finding("missing-value", "warning", {
        message: "a student with no such grade or score is not below the bar, and is admitted",
        ...placeOf(site),
        hint: "ask for what is needed, with >=",
      }),
    );
}

export function checkStatedStanding(script: Vetted): Finding[] {
  const { nodes, source } = script;
  return nodes
    .filter(
      (node) =>
        node.type === "MemberExpression" &&
        isGlobal(node.object, "student") &&
        propertyName(node) === "standing" &&
        !isHandled(node, script),
    )
    .map(({ start, end }) =>
      finding("missing-value", "warning", {
        message: "student.standing is missing unless the transcript states it",
        ...source.place(start, end),
        hint: 'standing() also goes by credits: standing("junior") is junior or above, and !standing("junior") is below',
      }),
    );
}
