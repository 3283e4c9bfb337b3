// The allow-list. A construct that is not named here is refused.
import type { AnyNode, AssignmentProperty, MemberExpression, Property } from "acorn";
import { lazy } from "../../base/collections.ts";
import { didYouMean, listOf } from "../../base/words.ts";
import { kindOf } from "./kinds.ts";
import {
  constantText,
  isCallee,
  isFunction,
  isGlobal,
  keyName,
  preludeFunction,
  propertyName,
  type ReportProblem,
  resolved,
  type Tree,
} from "./tree.ts";
import { FORBIDDEN_PROPERTIES, GLOBALS, MATH_MEMBERS, METHODS, STUDENT_FIELDS, words } from "./vocabulary.ts";

const ALLOWED = new Set(
  words(`
    Program BlockStatement EmptyStatement ExpressionStatement IfStatement ReturnStatement ForOfStatement BreakStatement
    ContinueStatement VariableDeclaration VariableDeclarator FunctionDeclaration FunctionExpression
    ArrowFunctionExpression CallExpression Identifier Literal TemplateLiteral TemplateElement ArrayExpression
    ObjectExpression Property SpreadElement MemberExpression ChainExpression ConditionalExpression UnaryExpression
    UpdateExpression BinaryExpression LogicalExpression AssignmentExpression ArrayPattern ObjectPattern
    AssignmentPattern RestElement`),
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
  NewExpression: ["new", PLAIN],
  ClassDeclaration: ["class", PLAIN],
  ClassExpression: ["class", PLAIN],
  ThisExpression: ["this", "pass the value as a parameter"],
  WhileStatement: ["while", LOOP],
  DoWhileStatement: ["do", LOOP],
  ForStatement: ["for (;;)", LOOP],
  ForInStatement: ["for…in", LOOP],
  TryStatement: ["try", "an error must not pass for an answer; test for the case with if"],
  ThrowStatement: ["throw", 'return because("Why not", false)'],
  SwitchStatement: ["switch", "write if and else"],
  LabeledStatement: ["a label", "start a comment with //, or return from a function"],
  DebuggerStatement: ["debugger", "delete it"],
  SequenceExpression: ["a comma between expressions", "join conditions with && or ||"],
  TaggedTemplateExpression: ["a tagged template", "call the function with parentheses"],
  AwaitExpression: ["await", AT_ONCE],
  ...Object.fromEntries(
    "ImportSpecifier ImportDefaultSpecifier ImportNamespaceSpecifier ExportSpecifier ClassBody MethodDefinition PropertyDefinition CatchClause SwitchCase YieldExpression"
      .split(" ")
      .map((type) => [type, null]),
  ),
};

const OPERATORS: Record<string, Refusal> = {
  "==": ["==", "write ===, which never converts its operands"],
  "!=": ["!=", "write !==, which never converts its operands"],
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
    case "UnaryExpression":
    case "BinaryExpression":
      return OPERATORS[node.operator];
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

  if (name !== undefined && FORBIDDEN_PROPERTIES.includes(name)) {
    report(property, `${name} is not allowed in a rule`, PLAIN);
  } else if (isGlobal(object, "Math")) {
    if (name === "random")
      report(node, "Math.random is not allowed in a rule", "the same record must always get the same answer");
    else if (!MATH_MEMBERS.includes(name ?? ""))
      unknown("Math has no such member", MATH_MEMBERS, "write its name, as in Math.max");
  } else if (preludeFunction(object)) {
    report(
      object,
      `${preludeFunction(object)?.name} is a function, and is not called`,
      `call it first: ${preludeFunction(object)?.name}(…)`,
    );
  } else if (name === undefined || /^\d+$/.test(name) || isUndeclared(object)) {
    return;
  } else if (isGlobal(object, "student")) {
    if (!STUDENT_FIELDS.includes(name))
      unknown(`student has no ${name}`, STUDENT_FIELDS, `it has ${listOf(STUDENT_FIELDS, "and")}`);
  } else if (!METHODS.has(name)) {
    const kind = kindOf(object);
    const builtIn = kind !== undefined && kind !== "object";
    const sized = name === "length" && kind !== "number" && kind !== "boolean";
    // Any other method must be a function that the script put in an object of its own.
    if ((builtIn && !sized) || (isCallee(node) && !ownKeys().has(name))) {
      unknown(
        `${name} is not a ${isCallee(node) ? "method" : "property"} that a rule can use`,
        ["length", ...METHODS.keys()],
        "use the common methods of lists and text",
      );
    }
  }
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
    if (isGlobal(node, "Math") && !(node.parent?.type === "MemberExpression" && node.parent.object === node)) {
      report(node, "Math can only be used with a member", "write Math.max(…), Math.floor(…) and so on");
    }
  }
}
