// Most rules are one expression that asks constant questions and joins the answers. Such a rule is a checklist: it can
// be held as data, and needs no second copy to explain it.
import type { AnyNode, CallExpression } from "acorn";
import { type ChecklistItem, NO_MINIMUM, Op } from "../../../prelude/protocol.ts";
import type { University } from "../../records/university/university.ts";
import { COURSE_TESTS, type CourseTest } from "../functions/meanings.ts";
import type { Site } from "./instrument.ts";
import { COMPARISONS } from "./kinds.ts";
import { isWanted } from "./reads.ts";
import { chainOf, keyName, preludeFunction } from "./tree.ts";
import type { Vetted } from "./vet.ts";

/** One question about one course. */
export interface ChecklistTest {
  test: CourseTest["test"];
  code: string;
  minimum: string | number | undefined;
  identity: string;
  least: number;
  /** Whether a yes to it can only help. */
  isWanted: boolean;
  /** Where the code and the minimum stand in the text that was parsed. */
  offsets: number[];
}

export interface Checklist {
  root: ChecklistItem;
  sites: Site[];
  /** Its questions, if each is about one course. They then tell all that it reads, with no need to parse it. */
  tests: ChecklistTest[] | undefined;
}

/** Well within what the tracer works out and shows in full. */
const MOST_NODES = 1500;

export function testOf(
  { test, isWanted, offsets }: Pick<ChecklistTest, "test" | "isWanted" | "offsets">,
  code: string,
  minimum: ChecklistTest["minimum"],
  university: University,
): ChecklistTest {
  const least = minimum === undefined ? NO_MINIMUM : university.settings.grades.points(minimum);
  return { test, code, minimum, identity: university.course(code).identity, least, isWanted, offsets };
}

/** A text or a number, or a list or options made of those. */
function constantOf(node: AnyNode | null): unknown {
  if (node?.type === "Literal") return ["string", "number"].includes(typeof node.value) ? node.value : undefined;
  if (node?.type === "ArrayExpression") {
    const values = node.elements.map(constantOf);
    return values.includes(undefined) ? undefined : values;
  }
  if (node?.type !== "ObjectExpression") return undefined;
  const pairs = node.properties.map((each) =>
    each.type === "Property" ? [keyName(each), constantOf(each.value)] : [undefined],
  );
  return pairs.flat().includes(undefined) ? undefined : Object.fromEntries(pairs);
}

type Item = ChecklistItem | undefined;

function constant(node: AnyNode): Item {
  const value = constantOf(node);
  return value === undefined ? undefined : { value, offset: node.start };
}

const step = (does: string, site: number, parts: Item[]): Item =>
  parts.includes(undefined) ? undefined : { does, site, parts: parts as ChecklistItem[] };

class ChecklistReader {
  tests: ChecklistTest[] | undefined = [];
  readonly sites: Site[] = [];
  private readonly script: Vetted;
  private readonly university: University;

  constructor(script: Vetted, university: University) {
    this.script = script;
    this.university = university;
  }

  private site(node: AnyNode): number {
    return this.sites.push({ source: this.script.source, start: node.start, node }) - 1;
  }

  readonly condition = (node: AnyNode): Item => {
    const site = this.site(node);
    if (node.type === "LogicalExpression" && node.operator !== "??") {
      const operands = chainOf(node);
      // The tracer takes the sites that follow an operator's own for those of its operands.
      for (const operand of operands) this.site(operand);
      return step(node.operator === "&&" ? "and" : "or", site, operands.map(this.condition));
    }
    if (node.type === "UnaryExpression" && node.operator === "!")
      return step("not", site, [this.condition(node.argument)]);
    if (node.type === "BinaryExpression" && COMPARISONS.includes(node.operator))
      return step(node.operator, site, [this.number(node.left), this.number(node.right)]);
    return node.type === "CallExpression" ? this.call(node, site, "boolean") : undefined;
  };

  private number(node: AnyNode): Item {
    const site = this.site(node);
    this.tests = undefined;
    if (node.type === "CallExpression") return this.call(node, site, "number");
    return typeof constantOf(node) === "number" ? constant(node) : undefined;
  }

  private call(call: CallExpression, site: number, gives: "boolean" | "number"): Item {
    const { callee, arguments: given } = call;
    const called = callee.type === "Identifier" && !callee.binding ? preludeFunction(callee) : undefined;
    if (called?.gives !== gives) return undefined;
    const { name, trace, parameters } = called;
    if (trace === Op.Call) {
      this.noteTest(name, call, given);
      return step(name, site, given.map(constant));
    }
    const parts = given.map((node, index) => {
      if (index === 0 && parameters[0] !== "item") return constant(node);
      // Codes in a count are left to the sandbox, where the search for the most that count has a limit.
      if (node.type !== "Literal" || (trace !== Op.All && trace !== Op.Any)) return this.condition(node);
      this.noteTest("passed", node, [node]);
      return constant(node);
    });
    return gives === "boolean" ? step(name, site, parts) : undefined;
  }

  private noteTest(name: string, asking: AnyNode, given: AnyNode[]): void {
    const test = COURSE_TESTS.find((each) => each === name);
    const [code, minimum] = given.map(constantOf);
    if (!test || typeof code !== "string" || typeof minimum === "object") this.tests = undefined;
    else {
      const asked = { test, isWanted: isWanted(asking), offsets: given.map(({ start }) => start) };
      this.tests?.push(testOf(asked, code, minimum as ChecklistTest["minimum"], this.university));
    }
  }
}

/** The script as a checklist, if it is one. */
export function checklistOf(script: Vetted, university: University): Checklist | undefined {
  const [statement, second] = script.program.body;
  if (statement?.type !== "ExpressionStatement" || second || script.nodes.length > MOST_NODES) return undefined;
  const reader = new ChecklistReader(script, university);
  const root = reader.condition(statement.expression);
  return root && { root, sites: reader.sites, tests: reader.tests };
}
