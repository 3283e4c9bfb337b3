// Most rules only ask about a few named courses, and join the answers. Such a rule needs no second copy to explain it.
import type { AnyNode, CallExpression } from "acorn";
import { NO_MINIMUM, Op } from "../../../prelude/protocol.ts";
import type { University } from "../../records/university/university.ts";
import { COURSE_TESTS, type CourseTest } from "../functions/meanings.ts";
import { FUNCTIONS } from "../functions/table.ts";
import type { Site } from "./instrument.ts";
import { isWanted } from "./reads.ts";
import { chainOf } from "./tree.ts";
import type { Vetted } from "./vet.ts";

/** One question about one course. `a` and `b` are as its note has them. */
export interface ChecklistTest {
  test: CourseTest["test"];
  site: number;
  a: string;
  b: string | number | undefined;
  identity: string;
  least: number;
  /** Whether a yes to it can only help. */
  isWanted: boolean;
  /** Where `a` and `b` stand in the text that was parsed. */
  offsets: number[];
}

/** `a` is a count's number, or a label. */
export interface ChecklistGroup {
  op: Op;
  site: number;
  a: string | number | undefined;
  items: (ChecklistTest | ChecklistGroup)[];
}

export interface Checklist {
  root: ChecklistTest | ChecklistGroup;
  tests: ChecklistTest[];
  sites: Site[];
}

/** Well within what the tracer works out and shows in full, so that the two never differ. */
const MOST_NODES = 1500;
const LONGEST_TEXT = 100;

function literalOf(node: AnyNode | undefined): string | number | undefined {
  const value = node?.type === "Literal" ? node.value : undefined;
  return typeof value === "number" || (typeof value === "string" && value.length <= LONGEST_TEXT) ? value : undefined;
}

export function testOf(
  { test, site, isWanted, offsets }: Pick<ChecklistTest, "test" | "site" | "isWanted" | "offsets">,
  a: ChecklistTest["a"],
  b: ChecklistTest["b"],
  university: University,
): ChecklistTest {
  const least = b === undefined ? NO_MINIMUM : university.settings.grades.points(b);
  return { test, site, a, b, identity: university.course(a).identity, least, isWanted, offsets };
}

type Item = ChecklistTest | ChecklistGroup | undefined;

class ChecklistReader {
  readonly tests: ChecklistTest[] = [];
  readonly sites: Site[] = [];
  private readonly script: Vetted;
  private readonly university: University;

  constructor(script: Vetted, university: University) {
    this.script = script;
    this.university = university;
  }

  item(node: AnyNode): Item {
    const site = this.sites.push({ source: this.script.source, start: node.start, node }) - 1;
    if (node.type === "LogicalExpression" && node.operator !== "??")
      return group(node.operator === "&&" ? Op.All : Op.Any, site, undefined, this.items(chainOf(node)));
    if (node.type === "UnaryExpression" && node.operator === "!")
      return group(Op.Not, site, undefined, this.items([node.argument]));
    return node.type === "CallExpression" ? this.call(node, site) : undefined;
  }

  private items(nodes: AnyNode[]): Item[] {
    return nodes.map((node) => this.item(node));
  }

  private call(call: CallExpression, site: number): Item {
    const { callee, arguments: given } = call;
    const called = callee.type === "Identifier" && !callee.binding ? FUNCTIONS.get(callee.name) : undefined;
    const test = COURSE_TESTS.find((name) => name === called?.name);
    if (test) return this.test(test, site, given, isWanted(call));
    if (called?.gives !== "boolean" || called.trace === Op.Call) return undefined;
    const op = called.trace;
    if (op === Op.All || op === Op.Any) {
      const items = given.map((node) =>
        node.type === "Literal" ? this.test("passed", site, [node], isWanted(node)) : this.item(node),
      );
      return group(op, site, undefined, items);
    }
    // A code in a count is not a test: a course and its substitute are one there.
    if (called.name === "none") return group(op, site, 0, this.items(given));
    const first = literalOf(given[0]);
    if (typeof first !== (op === Op.Because ? "string" : "number")) return undefined;
    return group(op, site, first, this.items(given.slice(1)));
  }

  private test(name: ChecklistTest["test"], site: number, given: AnyNode[], isWanted: boolean): Item {
    const [a, b] = [literalOf(given[0]), literalOf(given[1])];
    if (typeof a !== "string" || given.length !== (b === undefined ? 1 : 2)) return undefined;
    const test = testOf(
      { test: name, site, isWanted, offsets: given.map(({ start }) => start) },
      a,
      b,
      this.university,
    );
    this.tests.push(test);
    return test;
  }
}

const group = (op: Op, site: number, a: ChecklistGroup["a"], items: Item[]): Item =>
  items.includes(undefined) ? undefined : { op, site, a, items: items as ChecklistGroup["items"] };

/** The script as a checklist, if it is one expression of such tests and nothing else. */
export function checklistOf(script: Vetted, university: University): Checklist | undefined {
  const [statement, second] = script.program.body;
  if (statement?.type !== "ExpressionStatement" || second || script.nodes.length > MOST_NODES) return undefined;
  const reader = new ChecklistReader(script, university);
  const root = reader.item(statement.expression);
  return root && { root, tests: reader.tests, sites: reader.sites };
}
