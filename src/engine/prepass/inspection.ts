// The copy of a script that shows its author what it logged, and each value that it named. prelude/inspect.ts runs it.
import type { AnyNode, Identifier } from "acorn";
import { type Assembly, assemble, WATCH, type Wrapping } from "./assemble.ts";
import { mutatedBy } from "./effects.ts";
import { assignedBy, closest, isFunction, isGlobal, targetsOf } from "./tree.ts";
import { sharedStatementsOf } from "./usage.ts";
import type { Vetted } from "./vet.ts";

/** Where a line of an inspection comes from. A log has no name. */
export interface InspectedSite {
  file: string;
  line: number;
  name?: string;
}

/** The variable that a node assigns to, or whose list, Map or object it changes. */
function changedBy(node: AnyNode): Identifier | undefined {
  const [assigned, second] = assignedBy(node);
  // A call that is part of an optional chain cannot be wrapped without ending the chain.
  const isWhole = node.parent?.type === "ExpressionStatement" || isFunction(node.parent);
  let target = assigned ?? (isWhole ? mutatedBy(node) : undefined);
  while (target?.type === "MemberExpression") target = target.object;
  return target?.type === "Identifier" && target.binding && !second ? target : undefined;
}

export function inspecting(script: Vetted): Assembly & { sites: InspectedSite[] } {
  const sites: InspectedSite[] = [];
  const used = sharedStatementsOf(script);

  function wrappingsOf(node: AnyNode, file: Vetted): Wrapping[] {
    const { start, end, parent } = node;
    const site = (name?: string): number =>
      sites.push({ file: file.source.file, line: file.source.line(start), name }) - 1;
    const around = (opening: string, closing: string): Wrapping => [
      [start, opening],
      [end, closing],
    ];
    if (isGlobal(node, "console")) return [around(` ${WATCH}.console(${site()},`, ")")];
    const statement = parent?.type === "Program" ? node : closest(node, (each) => each.parent?.type === "Program");
    const isInLoopHead = parent?.type === "ForStatement" || parent?.type === "ForOfStatement";
    if (isInLoopHead || (file !== script && !used.has(statement as AnyNode))) return [];
    if (node.type === "VariableDeclaration") {
      const names = node.declarations.flatMap(({ id }) => targetsOf(id) as Identifier[]);
      return [around("", `;${names.map(({ name }) => `${WATCH}.named(${site(name)},0,${name});`).join("")}`)];
    }
    const target = changedBy(node);
    if (!target) return [];
    return [around(` ${WATCH}.named(${site(target.name)},`, `,${target.name})`)];
  }

  return { ...assemble(script, wrappingsOf), sites };
}
