// Resolving every name to its declaration.
import type { AnyNode, Identifier } from "acorn";
import { ATTEMPT_FIELDS } from "../../../prelude/protocol.ts";
import { didYouMean } from "../../base/words.ts";
import {
  assignedBy,
  type Binding,
  closest,
  isCallee,
  isFunction,
  type ReportProblem,
  type Tree,
  targetsOf,
} from "./tree.ts";
import { ABSENT_NAMES, FIRST_NAMES, FIXED_NAMES, GLOBALS, RESERVED } from "./vocabulary.ts";

export type Scope = Map<string, Binding>;

/** The names that other files declare. */
export interface Outside {
  find(name: string): Binding | undefined;
  names(): string[];
}

const BLOCKS = ["Program", "BlockStatement", "ForOfStatement", "ForInStatement", "ForStatement", "SwitchStatement"];
const blockAround = (node: AnyNode): AnyNode => closest(node, ({ type }) => BLOCKS.includes(type)) as AnyNode;

type Declaration = [scope: AnyNode, pattern: AnyNode | null, kind: Binding["kind"], value?: AnyNode];

/** Refused constructs declare their names too, so that one mistake is one message. */
function declarationsOf(node: AnyNode): Declaration[] {
  if (isFunction(node)) {
    const parameters = node.params.map((parameter): Declaration => [node, parameter, "parameter"]);
    const scope = node.type === "FunctionDeclaration" ? blockAround(node) : node;
    return [[scope, node.id ?? null, "function", node], ...parameters];
  }
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.map(({ id, init }) =>
        node.kind === "const"
          ? [blockAround(node), id, "const", id.type === "Identifier" ? (init ?? undefined) : undefined]
          : [blockAround(node), id, "let"],
      );
    case "ClassDeclaration":
      return [[blockAround(node), node.id, "let"]];
    case "CatchClause":
      return [[node, node.param ?? null, "let"]];
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => [blockAround(node), local, "let"]);
    default:
      return [];
  }
}

function reportRedeclared(id: Identifier, report: ReportProblem): void {
  const isTakenOut = id.parent?.type === "ObjectPattern" && ATTEMPT_FIELDS.some((field) => field === id.name);
  const hint = isTakenOut ? `rename it as you take it out: { ${id.name}: earned }` : "choose another name";
  report(id, `${id.name} is one of the prelude's names, and cannot be declared again`, hint);
}

function declare({ source, nodes }: Tree, report: ReportProblem): Map<AnyNode, Scope> {
  const scopes = new Map<AnyNode, Scope>();
  for (const [owner, pattern, kind, value] of nodes.flatMap(declarationsOf)) {
    const scope = scopes.get(owner) ?? new Map();
    scopes.set(owner, scope);
    for (const id of targetsOf(pattern) as Identifier[]) {
      const isTaken = owner.type === "Program" && FIRST_NAMES.includes(id.name);
      if (isTaken || FIXED_NAMES.includes(id.name) || id.name.startsWith(RESERVED)) {
        reportRedeclared(id, report);
      } else if (kind === "function" && scope.get(id.name)?.kind === kind) {
        report(id, `${id.name} has already been declared`, "give one of them another name");
      }
      scope.set(id.name, { id, kind, value, source });
    }
  }
  return scopes;
}

function checkAssignment(target: AnyNode, report: ReportProblem): void {
  let root = target;
  while (root.type === "MemberExpression") root = root.object;
  if (root.type !== "Identifier") return;
  if (!root.binding && GLOBALS.has(root.name)) {
    report(
      target,
      `${root.name} belongs to the prelude, and cannot be changed`,
      "keep your own value in a variable: let mine = …",
    );
  } else if (root === target && (root.binding?.kind === "const" || root.binding?.kind === "function")) {
    report(target, `${root.name} is a constant`, "declare it with let, or compare with ===");
  }
}

/** Sets `binding` on each name, and gives the file's own top-level names. */
export function resolveNames(tree: Tree, outside: Outside, report: ReportProblem): Scope {
  const scopes = declare(tree, report);
  for (const node of tree.nodes) {
    if (node.type !== "Identifier") continue;
    const { name } = node;
    const owner = closest(node, (ancestor) => scopes.get(ancestor)?.has(name) ?? false);
    const isFirst = FIRST_NAMES.includes(name);
    if (!owner && (isFirst || FIXED_NAMES.includes(name))) continue;
    node.binding = owner ? scopes.get(owner)?.get(name) : outside.find(name);
    // Whoever calls it here most likely means the prelude's function, which it hides.
    if (node.binding && isFirst && isCallee(node)) reportRedeclared(node.binding.id, report);
    if (node.binding || GLOBALS.has(name)) continue;

    const instead = ABSENT_NAMES.get(name);
    const known = [...GLOBALS, ...[...scopes.values()].flatMap((scope) => [...scope.keys()]), ...outside.names()];
    if (instead) report(node, `${name} is not available in a rule`, instead);
    else
      report(
        node,
        `${name} is not declared`,
        didYouMean(name, known) ?? "declare it with const, here or in _shared.js; a course code goes in quotes",
      );
  }
  for (const target of tree.nodes.flatMap(assignedBy)) checkAssignment(target, report);
  return scopes.get(tree.program) ?? new Map();
}
