// Follows a script down both sides of each branch. It keeps to scripts that change nothing, so order does not matter.

import type { AnyNode, CallExpression, Function as FunctionNode, Identifier, MemberExpression } from "acorn";
import { PrereqError } from "../../base/problem.ts";
import type { Selection } from "../../engine/functions/meanings.ts";
import { FUNCTIONS } from "../../engine/functions/table.ts";
import { writesOutside } from "../../engine/prepass/effects.ts";
import {
  type Binding,
  chainOf,
  closest,
  finalStatements,
  isFunction,
  isLog,
  keyName,
  methodName,
  propertyName,
} from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Course, University } from "../../records/university/university.ts";
import { all, any, type Condition, either, negated } from "../condition.ts";
import { CallReader } from "./calls.ts";
import { listMethod } from "./lists.ts";
import { binary, coalesced } from "./operators.ts";
import { conditionOf, giveUp, isA, isConstant, type StaticValue, truth, Unfollowed } from "./value.ts";

const MOST_STEPS = 50_000;
const DEEPEST = 600;

const CONSTANTS: Record<string, StaticValue> = { undefined, Infinity, student: { is: "field", path: [] } };

/** The names of one call, or of one turn of a loop. */
interface Scope {
  values: Map<Binding | undefined, StaticValue>;
  outer?: Scope;
}

const inside = (outer: Scope): Scope => ({ values: new Map(), outer });

const topOf = (node: AnyNode): AnyNode => closest(node, ({ parent }) => parent?.type === "Program") ?? node;

const mayWrite = (script: Vetted): boolean =>
  nodesUsedBy(script).some((node) => writesOutside(node, node)) ||
  script.shared.some(({ nodes }) => nodes.some((node) => writesOutside(node, topOf(node))));

class Reader {
  isWhole = true;
  private readonly script: Vetted;
  private readonly prelude: CallReader;
  private readonly constants = { ...CONSTANTS };
  private readonly verdicts: AnyNode[];
  private readonly shared: Scope = { values: new Map() };
  private readonly declared: [Scope, Binding | undefined][] = [];
  private steps = 0;
  private depth = 0;

  constructor(script: Vetted, university: University, checked?: Course) {
    this.script = script;
    // A course that has equivalents may be registered for under any of their codes.
    if (checked && university.equivalents(checked).length === 1)
      this.constants.registration = { is: "object", properties: new Map([["course", checked.standardCode]]) };
    this.prelude = new CallReader(university);
    this.verdicts = finalStatements(script.program);
  }

  verdict(): StaticValue {
    const { script } = this;
    return this.following(() =>
      mayWrite(script) ? giveUp() : truth(conditionOf(this.block(script.program.body, inside(this.shared), giveUp))),
    );
  }

  /** Follows a statement of a shared file for itself. */
  declaration(statement: AnyNode): void {
    this.following(() => this.statement(statement, inside(this.shared), () => undefined));
  }

  /** What cannot be followed is unknown, and the rest goes on around it. */
  private following(follow: () => StaticValue): StaticValue {
    try {
      return ++this.depth > DEEPEST || ++this.steps > MOST_STEPS ? giveUp() : follow();
    } catch (error) {
      if (!(error instanceof Unfollowed || error instanceof PrereqError)) throw error;
      this.isWhole = false;
      return { is: "unknown" };
    } finally {
      this.depth--;
    }
  }

  private choice(test: StaticValue, yes: () => StaticValue, no: () => StaticValue): StaticValue {
    if (isConstant(test)) return test ? yes() : no();
    const declaredBefore = this.declared.length;
    const first = conditionOf(yes());
    // What one side went on to declare is not there yet for the other.
    for (const [scope, binding] of this.declared.splice(declaredBefore)) scope.values.delete(binding);
    return truth(either(conditionOf(test), first, conditionOf(no())));
  }

  /** What is returned, where `rest` gives what follows these statements. */
  private block(statements: AnyNode[], scope: Scope, rest: () => StaticValue): StaticValue {
    for (const node of statements)
      if (node.type === "FunctionDeclaration") this.bind(node.id, this.closure(node, scope), scope);
    const from = (index: number): StaticValue => {
      const statement = statements[index];
      return statement ? this.following(() => this.statement(statement, scope, () => from(index + 1))) : rest();
    };
    return from(0);
  }

  private statement(node: AnyNode, scope: Scope, rest: () => StaticValue): StaticValue {
    switch (node.type) {
      case "ExpressionStatement":
        if (this.verdicts.includes(node)) return this.value(node.expression, scope);
        // What is logged changes nothing, unless working it out fails.
        if (isLog(node.expression)) this.values(node.expression.arguments, scope);
        else if (!node.directive) giveUp();
        return rest();
      case "ReturnStatement":
        return node.argument ? this.value(node.argument, scope) : undefined;
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) this.bind(id, init ? this.value(init, scope) : undefined, scope);
        return rest();
      case "BlockStatement":
        return this.block(node.body, scope, rest);
      case "IfStatement":
        return this.choice(
          this.value(node.test, scope),
          () => this.block([node.consequent], scope, rest),
          () => this.block(node.alternate ? [node.alternate] : [], scope, rest),
        );
      case "ForOfStatement": {
        const items = this.value(node.right, scope);
        const turn = (index: number): StaticValue => {
          if (!Array.isArray(items) || node.left.type !== "VariableDeclaration") return giveUp();
          if (index === items.length) return rest();
          const own = inside(scope);
          this.bind(node.left.declarations[0]?.id, items[index], own);
          return this.block([node.body], own, () => turn(index + 1));
        };
        return turn(0);
      }
      default:
        return node.type === "FunctionDeclaration" || node.type === "EmptyStatement" ? rest() : giveUp();
    }
  }

  private bind(pattern: AnyNode | null | undefined, value: StaticValue, scope: Scope): void {
    if (pattern?.type === "Identifier") {
      scope.values.set(pattern.binding, value);
      this.declared.push([scope, pattern.binding]);
    } else if (pattern?.type === "ObjectPattern" && isA(value, "object")) {
      for (const each of pattern.properties)
        if (each.type === "Property" && value.properties.has(keyName(each) ?? giveUp()))
          this.bind(each.value, value.properties.get(keyName(each) as string), scope);
        else giveUp();
    } else if (
      pattern?.type === "AssignmentPattern" &&
      !isA(value, "unknown") &&
      !isA(value, "number") &&
      !isA(value, "field")
    )
      this.bind(pattern.left, value === undefined ? this.value(pattern.right, scope) : value, scope);
    else if (pattern?.type === "ArrayPattern" && Array.isArray(value)) this.bindEach(pattern.elements, value, scope);
    else giveUp();
  }

  private bindEach(patterns: (AnyNode | null)[], values: StaticValue[], scope: Scope): void {
    for (const [index, pattern] of patterns.entries())
      if (pattern?.type === "RestElement") this.bind(pattern.argument, values.slice(index), scope);
      else this.bind(pattern, values[index], scope);
  }

  private closure({ params, body, generator }: FunctionNode, scope: Scope): StaticValue {
    const call = (args: StaticValue[]): StaticValue => {
      const own = inside(scope);
      this.bindEach(params, args, own);
      return body.type === "BlockStatement" ? this.block(body.body, own, () => undefined) : this.value(body, own);
    };
    return generator ? giveUp() : { is: "function", call };
  }

  /** A shared file's declaration is followed only once it is used. */
  private named({ name, binding }: Identifier, scope: Scope): StaticValue {
    if (!binding && FUNCTIONS.has(name)) return { is: "function", call: (args) => this.prelude.call(name, args) };
    if (!binding) return Object.hasOwn(this.constants, name) ? this.constants[name] : giveUp();
    for (let each: Scope | undefined = scope; each; each = each.outer)
      if (each.values.has(binding)) return each.values.get(binding);
    if (binding.source === this.script.source || !binding.value) return giveUp();
    const value = this.value(binding.value, this.shared);
    this.shared.values.set(binding, value);
    return value;
  }

  private values(nodes: (AnyNode | null)[], scope: Scope): StaticValue[] {
    return nodes.flatMap((node) => {
      if (node?.type !== "SpreadElement") return [node ? this.value(node, scope) : giveUp()];
      const list = this.value(node.argument, scope);
      return Array.isArray(list) ? list : giveUp();
    });
  }

  private member(node: MemberExpression, scope: Scope): StaticValue {
    const object = this.value(node.object, scope);
    const key = propertyName(node) ?? this.value(node.property, scope);
    if (Array.isArray(object))
      return key === "length" ? object.length : typeof key === "number" ? object[key] : giveUp();
    if (key === "length" && isA(object, "list")) return object.length;
    if (key === "length" && isA(object, "selection")) return this.prelude.lengthOf(object.selection);
    if (typeof key !== "string") return giveUp();
    if (isA(object, "object") && object.properties.has(key)) return object.properties.get(key);
    // Anything deeper may be missing, and reading it would fail.
    const isThere = isA(object, "field") && ["", "attributes"].includes(object.path.join());
    return isThere ? { is: "field", path: [...object.path, key] } : giveUp();
  }

  /** `.filter((course) => !courses(…).includes(course))`, which is how plain language takes courses out of a set. */
  private without(selection: Selection, node: CallExpression, scope: Scope): StaticValue {
    const [test] = node.arguments;
    if (methodName(node) !== "filter" || selection.without || test?.type !== "ArrowFunctionExpression") return giveUp();
    const { params, body } = test;
    const call = body.type === "UnaryExpression" && body.operator === "!" ? body.argument : giveUp();
    if (call.type !== "CallExpression" || methodName(call) !== "includes" || call.arguments.length > 1) return giveUp();
    const [sought] = call.arguments;
    const others = this.value((call.callee as MemberExpression).object, scope);
    if (sought?.type !== "Identifier" || sought.binding?.id !== params[0] || !isA(others, "selection")) return giveUp();
    const { which, ...rest } = others.selection;
    return which && Object.values(rest).every((value) => value === undefined)
      ? { is: "selection", selection: { ...selection, without: which } }
      : giveUp();
  }

  private call(node: CallExpression, scope: Scope): StaticValue {
    const { callee } = node;
    const target = this.value(callee.type === "MemberExpression" ? callee.object : callee, scope);
    const name = methodName(node);
    if (isA(target, "selection")) return this.without(target.selection, node, scope);
    const args = this.values(node.arguments, scope);
    if (callee.type !== "MemberExpression") return isA(target, "function") ? target.call(args) : giveUp();
    return Array.isArray(target) && name ? listMethod(target, name, args) : giveUp();
  }

  private value(node: AnyNode, scope: Scope): StaticValue {
    return this.following(() => this.expression(node, scope));
  }

  private expression(node: AnyNode, scope: Scope): StaticValue {
    const of = (inner: AnyNode): StaticValue => this.value(inner, scope);
    if (isFunction(node)) return this.closure(node, scope);
    switch (node.type) {
      case "Literal":
        return node.regex || node.bigint ? giveUp() : (node.value as StaticValue);
      case "Identifier":
        return this.named(node, scope);
      case "TemplateLiteral": {
        const inserts = node.expressions.map(of).map((value) => (isConstant(value) ? `${value}` : giveUp()));
        return node.quasis.map(({ value }, index) => value.cooked + (inserts[index] ?? "")).join("");
      }
      case "ArrayExpression":
        return this.values(node.elements, scope);
      case "ObjectExpression": {
        const entries = node.properties.map((property): [string, StaticValue] =>
          property.type === "Property" ? [keyName(property) ?? giveUp(), of(property.value)] : giveUp(),
        );
        return { is: "object", properties: new Map(entries) };
      }
      case "MemberExpression":
        return this.member(node, scope);
      case "ChainExpression":
        return of(node.expression);
      case "CallExpression":
        return this.call(node, scope);
      case "ConditionalExpression":
        return this.choice(
          of(node.test),
          () => of(node.consequent),
          () => of(node.alternate),
        );
      case "LogicalExpression": {
        if (node.operator === "??") return coalesced(of(node.left), of(node.right));
        const join = node.operator === "&&" ? all : any;
        return truth(
          join(
            chainOf(node)
              .map((operand) => this.following(() => truth(conditionOf(of(operand)))))
              .map(conditionOf),
          ),
        );
      }
      case "UnaryExpression": {
        const operand = of(node.argument);
        if (node.operator === "-" && typeof operand === "number") return -operand;
        return node.operator === "!" ? truth(negated(conditionOf(operand))) : giveUp();
      }
      case "BinaryExpression":
        return binary(node.operator, of(node.left), of(node.right));
      default:
        return giveUp();
    }
  }
}

/** Whether a top-level statement of a shared file that this script uses can be followed, and so changes nothing. */
export function isFollowed(statement: AnyNode, script: Vetted, university: University): boolean {
  const reader = new Reader(script, university);
  reader.declaration(statement);
  return reader.isWhole;
}

export interface StaticReading {
  condition: Condition;
  /** Whether the condition is all that the script does. If not, its known parts still hold, and the script may fail. */
  isWhole: boolean;
}

/** With `checked`, the reading holds for that course alone, and can follow `registration.course`. */
export function readStatically(script: Vetted, university: University, checked?: Course): StaticReading {
  const reader = new Reader(script, university, checked);
  const condition = conditionOf(reader.verdict());
  return { condition, isWhole: reader.isWhole };
}
