// The allow-list. A construct that is not named here is refused.
import type { AnyNode, AssignmentProperty, MemberExpression, Property } from "acorn";
import { lazy } from "../../base/collections.ts";
import { didYouMean, listOf } from "../../base/words.ts";
import { checkSwitch, isCounting } from "./control-flow.ts";
import { kindOf } from "./kinds.ts";
import {
  constantText,
  globalName,
  isCallee,
  isFunction,
  isGlobal,
  keyName,
  nullTested,
  preludeFunction,
  propertyName,
  type ReportProblem,
  resolved,
  type Tree,
} from "./tree.ts";
import {
  COLLECTION_MEMBERS,
  COLLECTIONS,
  CONVERSIONS,
  FIELDS_OF,
  FORBIDDEN_PROPERTIES,
  GLOBALS,
  METHODS,
  NAMESPACES,
  words,
} from "./vocabulary.ts";

const ALLOWED = new Set(
  words(`
    Program BlockStatement EmptyStatement ExpressionStatement IfStatement ReturnStatement ForOfStatement BreakStatement
    ContinueStatement VariableDeclaration VariableDeclarator FunctionDeclaration FunctionExpression
    ArrowFunctionExpression CallExpression Identifier Literal TemplateLiteral TemplateElement ArrayExpression
    ObjectExpression Property SpreadElement MemberExpression ChainExpression ConditionalExpression UnaryExpression
    UpdateExpression BinaryExpression LogicalExpression AssignmentExpression ArrayPattern ObjectPattern
    AssignmentPattern RestElement SwitchStatement SwitchCase ForStatement NewExpression`),
);

const SHARE = "put what several rules need in _shared.js";
const LOOP = "write for (const item of list), or use a list method";
const PLAIN = "use plain objects, lists and functions";
const AT_ONCE = "a rule gives its answer at once; delete it";

type Refusal = [what: string, instead: string];

/** The parts of a refused construct are `null`, for they need no message of their own. */
const REFUSED: Partial<Record<AnyNode["type"], Refusal | null>> = {
  ImportDeclaration: ["import", SHARE],
  ImportExpression: ["import", SHARE],
  MetaProperty: ["this kind of property", SHARE],
  ExportNamedDeclaration: ["export", "delete it: every script sees what _shared.js declares"],
  ExportDefaultDeclaration: ["export", "end the script with its condition"],
  ExportAllDeclaration: ["export", SHARE],
  ClassDeclaration: ["class", PLAIN],
  ClassExpression: ["class", PLAIN],
  ThisExpression: ["this", "pass the value as a parameter"],
  WhileStatement: ["while", LOOP],
  DoWhileStatement: ["do", LOOP],
  ForInStatement: ["for…in", "write for (const [key, value] of Object.entries(object))"],
  TryStatement: ["try", "an error must not pass for an answer; test for the case with if"],
  ThrowStatement: ["throw", 'return because("Why not", false)'],
  LabeledStatement: ["a label", "start a comment with //, or return from a function"],
  DebuggerStatement: ["debugger", "delete it"],
  SequenceExpression: ["a comma between expressions", "join conditions with && or ||"],
  TaggedTemplateExpression: ["a tagged template", "call the function with parentheses"],
  AwaitExpression: ["await", AT_ONCE],
  ...Object.fromEntries(
    "ImportSpecifier ImportDefaultSpecifier ImportNamespaceSpecifier ExportSpecifier ClassBody MethodDefinition PropertyDefinition CatchClause YieldExpression"
      .split(" ")
      .map((type) => [type, null]),
  ),
};

const OPERATORS: Record<string, Refusal> = {
  "==": ["==", "write ===, with text on both sides or numbers on both; only == null is allowed"],
  "!=": ["!=", "write !==, with text on both sides or numbers on both; only != null is allowed"],
  instanceof: ["instanceof", "use typeof"],
  delete: ["delete", "make a new list or object without the entry"],
  void: ["void", "write undefined"],
};

function propertyRefusal(property: Property | AssignmentProperty): Refusal | undefined {
  const name = keyName(property) ?? "";
  if (property.kind !== "init") return ["a getter or setter", "write a function, and call it"];
  return FORBIDDEN_PROPERTIES.includes(name) ? [name, PLAIN] : undefined;
}

function refusalOf(node: AnyNode): Refusal | null | undefined {
  if (!ALLOWED.has(node.type)) return node.type in REFUSED ? REFUSED[node.type] : ["this construct", PLAIN];
  if (isFunction(node))
    return node.async ? ["async", AT_ONCE] : node.generator ? ["a generator", "return a list"] : null;
  switch (node.type) {
    case "VariableDeclaration":
      return node.kind === "const" || node.kind === "let" ? null : [node.kind, "write const, or let"];
    case "ForOfStatement":
      if (node.await) return ["await", AT_ONCE];
      return node.left.type === "VariableDeclaration" ? null : ["a loop without its own variable", LOOP];
    case "Literal":
      if (node.regex)
        return ["a regular expression", 'use startsWith or includes, or a pattern such as courses("MATH *")'];
      return node.bigint ? ["a BigInt", "write an ordinary number"] : null;
    case "ForStatement":
      return isCounting(node) ? null : ["a for (;;) that does not count", "write for (let i = 0; i < n; i++)"];
    case "NewExpression":
      return COLLECTIONS.includes(globalName(node.callee)) ? null : ["new", `${PLAIN}, new Set or new Map`];
    case "UnaryExpression":
    case "BinaryExpression":
      return nullTested(node) ? null : OPERATORS[node.operator];
    case "Property":
      return propertyRefusal(node);
    default:
      return null;
  }
}

const isUndeclared = (node: AnyNode): boolean => node.type === "Identifier" && !node.binding && !GLOBALS.has(node.name);

function checkMember(node: MemberExpression, ownKeys: () => Set<string | undefined>, report: ReportProblem): void {
  const { object, property } = node;
  const name = propertyName(node) ?? (node.computed ? constantText(resolved(property)) : undefined);
  const unknown = (message: string, known: Iterable<string>, otherwise: string): void =>
    report(property, message, (name && didYouMean(name, known)) || otherwise);
  const [owner, kind] = [globalName(object), kindOf(object)];
  const [members, fields] = [NAMESPACES.get(owner), FIELDS_OF.get(owner)];

  if (name !== undefined && FORBIDDEN_PROPERTIES.includes(name)) {
    report(property, `${name} is not allowed in a rule`, PLAIN);
  } else if (isGlobal(object, "Math") && name === "random") {
    report(node, "Math.random is not allowed in a rule", "the same record must always get the same answer");
  } else if (members) {
    const hint = members.length > 3 ? "write its name, as in Math.max" : `it has only ${listOf(members, "and")}`;
    if (!members.includes(name ?? "")) unknown(`${owner} has no such member`, members, hint);
  } else if (CONVERSIONS.includes(owner)) {
    report(node, `${owner} can only be called`, `write ${owner}(value)`);
  } else if (preludeFunction(object)) {
    report(
      object,
      `${preludeFunction(object)?.name} is a function, and is not called`,
      `call it first: ${preludeFunction(object)?.name}(…)`,
    );
  } else if (name === undefined || /^\d+$/.test(name) || isUndeclared(object)) {
    return;
  } else if (fields) {
    if (!fields.includes(name)) unknown(`${owner} has no ${name}`, fields, `it has ${listOf(fields, "and")}`);
  } else if (kind === "collection") {
    if (!COLLECTION_MEMBERS.includes(name))
      report(property, `a Set or Map has no ${name}`, name === "length" ? "write size" : "make a list first: [...it]");
  } else if (!METHODS.has(name)) {
    const builtIn = kind !== undefined && kind !== "object";
    const sized = name === "length" && kind !== "number" && kind !== "boolean";
    // Any other method must be a function that the script put in an object of its own.
    if ((builtIn && !sized) || (isCallee(node) && !ownKeys().has(name) && !COLLECTION_MEMBERS.includes(name))) {
      unknown(
        `${name} is not a ${isCallee(node) ? "method" : "property"} that a rule can use`,
        ["length", ...METHODS.keys()],
        "use the common methods of lists and text",
      );
    }
  }
}

function checkBuiltIn(node: AnyNode, report: ReportProblem): void {
  const [name, { parent }] = [globalName(node), node];
  const [member] = NAMESPACES.get(name) ?? [];
  if (member && !(parent?.type === "MemberExpression" && parent.object === node))
    report(node, `${name} can only be used with a member`, `write ${name}.${member}(…)`);
  if (COLLECTIONS.includes(name) && !(parent?.type === "NewExpression" && parent.callee === node))
    report(node, `${name} can only be used with new`, `write new ${name}(list)`);
}

/** `shared` are the files that the script takes names from. */
export function checkSyntax({ source, nodes }: Tree, shared: Tree[], report: ReportProblem): void {
  const ownKeys = lazy(() => {
    const properties = [nodes, ...shared.map((tree) => tree.nodes)].flat().filter((node) => node.type === "Property");
    return new Set(properties.map(keyName));
  });
  for (const node of nodes) {
    const refusal = refusalOf(node);
    if (refusal) {
      const start = node.type === "BinaryExpression" ? source.text.indexOf(node.operator, node.left.end) : node.start;
      const end = node.type === "BinaryExpression" ? start + node.operator.length : node.end;
      report({ start, end }, `${refusal[0]} is not allowed in a rule`, refusal[1]);
    }
    if (node.type === "MemberExpression") checkMember(node, ownKeys, report);
    if (node.type === "ObjectPattern") {
      // The walk does not visit a pattern's properties.
      for (const property of node.properties) {
        const [what, instead] = (property.type === "Property" && propertyRefusal(property)) || [];
        if (what && instead) report(property, `${what} is not allowed in a rule`, instead);
      }
    }
    if (node.type === "SwitchStatement") checkSwitch(node, report);
    checkBuiltIn(node, report);
  }
}
