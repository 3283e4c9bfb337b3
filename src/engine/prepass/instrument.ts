// The copy of a script that explains it. Every condition becomes a call to the tracer in prelude/trace/, which gives
// the same value with a note attached. The copy never decides a verdict.
import type {
  AnyNode,
  BinaryExpression,
  CallExpression,
  Identifier,
  IfStatement,
  MemberExpression,
  SwitchStatement,
} from "acorn";
import MagicString from "magic-string";
import type { Place } from "../../base/problem.ts";
import type { Source } from "../../base/source.ts";
import { FUNCTIONS } from "../functions/table.ts";
import { nest } from "./assemble.ts";
import { writesOutside } from "./effects.ts";
import { type Guard, guardOf, guardsOf, isMembershipTest, isRefusal } from "./idioms.ts";
import { COMPARISONS } from "./kinds.ts";
import {
  assignedBy,
  chainOf,
  closest,
  continuesChain,
  finalStatements,
  globalName,
  isCallee,
  isFunction,
  isGlobal,
  nullTested,
  propertyName,
} from "./tree.ts";
import type { Vetted } from "./vet.ts";
import { CONVERSIONS, RESERVED } from "./vocabulary.ts";

/** The piece of a script that a note is about. */
export interface Site {
  source: Source;
  start: number;
  readonly node: AnyNode;
}

export interface Instrumented {
  text: string;
  sites: Site[];
}

const TRACER = RESERVED;
const CALL = `${RESERVED}call`;
const SWITCHED = `${RESERVED}switched`;
const TRACED_OPERATORS = [...COMPARISONS, "+", "-", "*", "/"];
const LOGICAL = { "&&": "and", "||": "or" };

class Instrumenter {
  private readonly code: MagicString;
  private readonly tree: Vetted;
  private readonly sites: Site[];
  private readonly verdicts: AnyNode[];
  private readonly assigned: Set<AnyNode>;
  /** The functions that have an `if`, or the program if it does. */
  private readonly branching = new Set<AnyNode>();
  /** The rewritten label of each `because(label, false)`, which cannot be cut out once the call is rewritten. */
  private readonly refusalLabels = new Map<AnyNode, string | undefined>();

  constructor(tree: Vetted, sites: Site[]) {
    this.code = new MagicString(tree.source.text);
    this.tree = tree;
    this.sites = sites;
    this.verdicts = finalStatements(tree.program);
    this.assigned = new Set(tree.nodes.flatMap(assignedBy));
  }

  run(): string {
    // Children come first, so that each rewrite is made of rewritten parts.
    for (const node of this.tree.nodes) {
      const rewritten = this.rewrite(node);
      // The space keeps `return!x` two words.
      if (rewritten !== undefined) this.code.overwrite(node.start, node.end, ` ${rewritten}`);
    }
    const { program } = this.tree;
    const body = this.code.toString();
    return this.branching.has(program) ? this.branchingBody(program.body.at(-1) ?? program, `{${body}\n}`) : body;
  }

  private text(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  private lazy(node: AnyNode): string {
    return `()=>(${this.text(node)})`;
  }

  private branch(node: AnyNode): string {
    return node.type === "Literal" && typeof node.value === "boolean" ? this.text(node) : this.lazy(node);
  }

  /** A test and the branch that it leads to. The label of a refusal is the reason that the test gives. */
  private guarded(test: string, at: AnyNode, result: AnyNode): string {
    const label = this.refusalLabels.get(result);
    if (!label) return `${test},${this.branch(result)}`;
    return `${this.call("refusing", this.site(result, at), test, `()=>(${label})`)},false`;
  }

  /** Numbers a node and then its operands, and gives the node's number. */
  private site(...nodes: AnyNode[]): number {
    return (
      this.sites.push(...nodes.map((node) => ({ source: this.tree.source, start: node.start, node }))) - nodes.length
    );
  }

  private call(name: string, ...args: (string | number | boolean)[]): string {
    return `${TRACER}.${name}(${args.join(",")})`;
  }

  private branchingBody(node: AnyNode, block: string): string {
    return `{return ${this.call("body", this.site(node), `(${CALL})=>${block}`)}}`;
  }

  private key(member: MemberExpression): string {
    return member.computed ? this.text(member.property) : JSON.stringify(propertyName(member));
  }

  /** Whether a write could outlive the smallest piece around it that the tracer may run as an aside. */
  private escapes(write: AnyNode): boolean {
    const isSkippable = (node: AnyNode): boolean => {
      const { parent } = node;
      if (parent?.type === "LogicalExpression") return parent.right === node;
      if (parent?.type === "ConditionalExpression") return parent.test !== node;
      return !parent || isFunction(node) || parent.type === "ReturnStatement" || this.verdicts.includes(parent);
    };
    return writesOutside(write, isSkippable(write) ? write : (closest(write, isSkippable) as AnyNode));
  }

  private rewriteCall(node: CallExpression): string | undefined {
    const { callee } = node;
    const args = node.arguments.map((argument) => this.text(argument));
    if (isRefusal(node)) this.refusalLabels.set(node, args[0]);
    if (callee.type === "Identifier" && FUNCTIONS.has(globalName(callee)))
      return this.call(`calls.${callee.name}`, this.site(node), ...args);
    if (callee.type !== "MemberExpression") return undefined;
    const [first = node] = node.arguments;
    if (isMembershipTest(node))
      return this.call("among", this.site(node, first, callee.object), this.text(callee.object), ...args);
    const site = this.site(node, first.type === "ArrowFunctionExpression" ? first.body : first);
    return this.call("method", site, this.text(callee.object), this.key(callee), this.escapes(node), ...args);
  }

  private rewriteIf(node: IfStatement): string | undefined {
    this.branching.add(closest(node, isFunction) ?? this.tree.program);
    if (this.guardAround(node)?.tests.slice(1).includes(node.test)) return undefined;
    const guard = guardOf(node, this.verdicts);
    const otherwise = node.alternate ? `else ${this.text(node.alternate)}` : "";
    if (!guard) return `if(${CALL}.test(${this.text(node.test)})){${this.text(node.consequent)}}${otherwise}`;
    const { tests, result } = guard;
    const test = tests.length > 1 ? this.logical(node, "&&", tests) : this.text(node.test);
    return `if(${CALL}.guard(${this.site(node, node.test, result)},${this.guarded(test, node.test, result)}))return;${otherwise}`;
  }

  private rewriteSwitch(node: SwitchStatement): string {
    const { discriminant, cases } = node;
    const guards = guardsOf(node);
    if (!guards) {
      const labelled = cases.map(({ test, consequent }) => {
        const label = test ? `case ${this.call("witnessed", this.text(test))}` : "default";
        return `${label}:${consequent.map((each) => this.text(each)).join("\n")}`;
      });
      return `switch(${this.call("witnessed", this.text(discriminant))}){${labelled.join("\n")}}`;
    }
    this.branching.add(closest(node, isFunction) ?? this.tree.program);
    const steps = guards.map(({ tests, result }) => {
      const [first, ...rest] = tests.map((test) =>
        this.call("binary", this.site(test, discriminant, test), '"==="', SWITCHED, this.text(test)),
      );
      if (!first) return `return(${this.text(result)});`;
      const test = this.call("or", this.site(node, ...tests), first, ...rest.map((each) => `()=>(${each})`));
      return `if(${CALL}.guard(${this.site(node, node, result)},${this.guarded(test, node, result)}))return;`;
    });
    return `{const ${SWITCHED}=(${this.text(discriminant)});${steps.join("")}}`;
  }

  private rewriteBinary(node: BinaryExpression): string | undefined {
    const { left, right, operator, parent } = node;
    const tested = nullTested(node);
    if (tested)
      return this.call(
        "nullish",
        this.site(node, tested, tested === left ? right : left),
        `"${operator}"`,
        this.text(tested),
      );
    // A loop's own test is no requirement.
    if (!TRACED_OPERATORS.includes(operator) || (parent?.type === "ForStatement" && parent.test === node))
      return undefined;
    return this.call("binary", this.site(node, left, right), `"${operator}"`, this.text(left), this.text(right));
  }

  private rewriteName(node: Identifier): string | undefined {
    const name = globalName(node);
    const key = node.parent?.type === "Property" && node.parent.shorthand ? `${name}:` : "";
    if (CONVERSIONS.includes(name)) return key + this.call("converting", name);
    return FUNCTIONS.has(name) && !isCallee(node)
      ? key + this.call(`calls.${name}.bind`, "null", this.site(node))
      : undefined;
  }

  private rewriteWrite(node: AnyNode): string | undefined {
    let text = this.text(node);
    if (node.type === "AssignmentExpression" && ["&&=", "||=", "??="].includes(node.operator)) {
      const operator = node.operator.slice(0, 2) as keyof typeof LOGICAL | "??";
      text = `${this.text(node.left)}=${this.logical(node, operator, [node.left, node.right])}`;
    }
    return this.escapes(node) ? this.call("write", `()=>(${text})`) : text;
  }

  private logical(node: AnyNode, operator: keyof typeof LOGICAL | "??", operands: AnyNode[]): string {
    const args = operands.map((operand, index) => (index === 0 ? this.text(operand) : this.lazy(operand)));
    return operator === "??"
      ? this.call("coalesce", ...args)
      : this.call(LOGICAL[operator], this.site(node, ...operands), ...args);
  }

  private rewrite(node: AnyNode): string | undefined {
    switch (node.type) {
      case "Identifier":
        return this.rewriteName(node);
      case "SwitchStatement":
        return this.rewriteSwitch(node);
      case "NewExpression": {
        const items = node.arguments.map((each) => this.text(each));
        return `new ${globalName(node.callee)}(${this.call("keys", isGlobal(node.callee, "Map"), ...items)})`;
      }
      case "CallExpression":
        return this.rewriteCall(node);
      case "MemberExpression":
        return isCallee(node) || this.assigned.has(node)
          ? undefined
          : this.call("get", this.text(node.object), this.key(node));
      case "LogicalExpression":
        if (node.operator === "??") return this.logical(node, "??", [node.left, node.right]);
        return continuesChain(node) ? undefined : this.logical(node, node.operator, chainOf(node));
      case "UnaryExpression":
        if (node.operator === "typeof") return `typeof ${this.call("plain", this.text(node.argument))}`;
        return node.operator === "!"
          ? this.call("not", this.site(node, node.argument), this.text(node.argument))
          : undefined;
      case "BinaryExpression":
        return this.rewriteBinary(node);
      case "ConditionalExpression": {
        const { test, consequent, alternate } = node;
        return this.call(
          "choose",
          this.site(node, test, consequent, alternate),
          this.guarded(this.text(test), test, consequent),
          this.branch(alternate),
        );
      }
      case "AssignmentExpression":
      case "UpdateExpression":
        return this.rewriteWrite(node);
      case "IfStatement":
        return this.rewriteIf(node);
      case "ExpressionStatement":
        if (this.verdicts.includes(node) && this.guardAround(node)?.result !== node.expression)
          return `return(${this.text(node.expression)});`;
        return undefined;
      case "BlockStatement":
        return node.parent && isFunction(node.parent) && this.branching.has(node.parent)
          ? this.branchingBody(node.parent, this.text(node))
          : undefined;
      default:
        return undefined;
    }
  }

  private guardAround(statement: AnyNode): Guard | undefined {
    const around = closest(statement, ({ type }) => type === "IfStatement");
    return around?.type === "IfStatement" ? guardOf(around, this.verdicts) : undefined;
  }
}

export function instrument(script: Vetted): Instrumented {
  const last = finalStatements(script.program).at(-1) ?? script.program.body.at(-1) ?? script.program;
  const node = last.type === "ExpressionStatement" ? last.expression : last;
  const sites: Site[] = [{ source: script.source, start: node.start, node }];
  const bodies = [...script.shared, script].map((tree) => new Instrumenter(tree, sites).run());
  return { text: nest(TRACER, bodies), sites };
}

export const placeOf = ({ source, node }: Site): Place => source.place(node.start, node.end);
