import type { AnyNode } from "acorn";
import type { Source } from "../../base/source.ts";
import { closest, descendants, globalName } from "./tree.ts";
import type { Vetted } from "./vet.ts";

/** The top-level statements of the shared files that a script uses, directly or not. */
export function sharedStatementsOf(script: Pick<Vetted, "nodes" | "source">): Map<AnyNode, Source> {
  const used = new Map<AnyNode, Source>();
  const add = (nodes: AnyNode[]): void => {
    for (const node of nodes) {
      if (node.type !== "Identifier" || !node.binding || node.binding.source === script.source) continue;
      used.set(closest(node.binding.id, ({ parent }) => parent?.type === "Program") as AnyNode, node.binding.source);
    }
  };
  add(script.nodes);
  for (const statement of used.keys()) add(descendants(statement));
  return used;
}

/** The nodes of a script, and of the shared statements that it uses. */
export const nodesUsedBy = (script: Vetted): AnyNode[] => [
  ...script.nodes,
  ...[...sharedStatementsOf(script).keys()].flatMap(descendants),
];

export const readsRegistration = (script: Vetted): boolean =>
  nodesUsedBy(script).some((node) => globalName(node) === "registration");

/** Whether an expression reads the student's own data or the registration, and nothing that a course or a variable could change. */
export function isAboutStudentAlone(expression: AnyNode): boolean {
  const names = descendants(expression).filter(({ type }) => type === "Identifier");
  return names.length > 0 && names.every((node) => ["student", "term", "registration"].includes(globalName(node)));
}
