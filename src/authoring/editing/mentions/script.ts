import type { AnyNode, Identifier } from "acorn";
import { memo } from "../../../base/collections.ts";
import { unlessRefused } from "../../../base/problem.ts";
import type { Source } from "../../../base/source.ts";
import { argumentsOf } from "../../../engine/prepass/arguments.ts";
import { parse } from "../../../engine/prepass/parse.ts";
import { resolveNames, type Scope } from "../../../engine/prepass/scope.ts";
import {
  type Binding,
  closest,
  descendants,
  isFunction,
  keyName,
  preludeFunction,
  type Tree,
} from "../../../engine/prepass/tree.ts";
import { sharedStatementsOf } from "../../../engine/prepass/usage.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { Course } from "../../../records/university/university.ts";
import { COURSE_PARAMETERS } from "../../lint/references.ts";
import type { Declaration, Mention } from "./mention.ts";

const MOST_LINES_SHOWN = 12;

/** The names of the shared files that a script can see and that work. An inner file's hide an outer one's. */
export function sharedNames({ compiler }: Rulebook, path: string): Scope {
  const files = compiler.sharedAround(path, "_shared.js");
  return new Map(files.flatMap((file) => [...(unlessRefused(() => compiler.sharedAt(file))?.declared ?? [])]));
}

/** Its statement, with the comment right above it. */
export function declarationOf({ id, source }: Binding): Declaration {
  const { start, end } = closest(id, (node) => node.type === "VariableDeclaration" || isFunction(node)) ?? id;
  const above = source.text.slice(0, start).split("\n").slice(-MOST_LINES_SHOWN, -1);
  const comment = above.slice(above.findLastIndex((line) => !/^\s*(\/\/(?! ?>| Confirmed)|\/?\*)/.test(line)) + 1);
  const lines = [...comment, ...source.text.slice(start, end).split("\n")];
  const shown = lines.length > MOST_LINES_SHOWN ? [...lines.slice(0, MOST_LINES_SHOWN), "…"] : lines;
  return { place: source.place(id.start, id.end), text: shown.join("\n") };
}

const courseIn = (node: AnyNode, rulebook: Rulebook): Course | undefined =>
  node.type === "Literal" && typeof node.value === "string" ? rulebook.find(node.value) : undefined;

/** The nodes that are meant as courses, whether or not the catalog has them. "Fall 2026" has the shape of a code too. */
function courseArguments(tree: Tree): Set<AnyNode> {
  return new Set(
    tree.nodes.flatMap((node) => {
      if (node.type === "Property" && ["courses", "waives"].includes(keyName(node) ?? ""))
        return descendants(node.value);
      const signature = node.type === "CallExpression" && preludeFunction(node.callee);
      const given = signature ? argumentsOf(node, signature, tree) : [];
      return given.flatMap(({ parameter, node }) => (COURSE_PARAMETERS.includes(parameter) ? node : []));
    }),
  );
}

/** A script that the pre-pass refuses has them too, so long as it parses. */
export function mentionsInScript(rulebook: Rulebook, source: Source): Mention[] {
  const ignore = (): void => {};
  const [tree, shared] = [parse(source, ignore), sharedNames(rulebook, source.file)];
  resolveNames(tree, { find: (name) => shared.get(name), names: () => [] }, ignore);
  const meant = courseArguments(tree);

  const ofName = (node: Identifier): Mention => {
    const { binding, name, start, end } = node;
    if (!binding) return { kind: "prelude", name, start, end };
    const used = [...sharedStatementsOf({ nodes: [node], source }).keys()].flatMap(descendants);
    const courses = used.flatMap((each) => courseIn(each, rulebook) ?? []);
    return { kind: "declared", declaration: declaredAs(binding), courses, start, end };
  };
  const declaredAs = memo(declarationOf);
  return tree.nodes.flatMap((node): Mention | [] => {
    if (node.type === "Identifier") return ofName(node);
    const course = courseIn(node, rulebook);
    if (!course || !(meant.has(node) || rulebook.offers(course))) return [];
    return { kind: "course", course, start: node.start + 1, end: node.end - 1 };
  });
}
