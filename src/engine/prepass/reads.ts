// What a script can look at, told from its text. It errs towards more: a course or a program counts as named only where
// it is spelled out in the call that asks about it. Two students who are alike in all of this get the same verdict.
import type { AnyNode, CallExpression } from "acorn";
import { NO_MINIMUM, Op, STANDINGS } from "../../../prelude/protocol.ts";
import { nameKey } from "../../base/words.ts";
import { readSelector } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { PreludeFunction } from "../functions/entry.ts";
import { constantText, isCallee, isGlobal, preludeFunction, propertyName } from "./tree.ts";
import type { Vetted } from "./vet.ts";

/** What can be read without naming it. "own course" is the one being checked, and "id" tells every student apart. */
export type UnnamedRead = PreludeFunction["reads"][number] | "own course" | "section" | "attributes" | "id";

/** Beyond what is enough, more points or credits change neither a verdict nor the reason given for it. */
export interface RuleReads {
  /** By identity: the courses that it names, each with the points of a pass that is enough. */
  courses: Map<string, number>;
  /** The total of credits that is enough, if it reads that total. */
  credits?: number;
  /** The programs that it names. */
  programs: Set<string>;
  others: Set<UnnamedRead>;
}

export const noReads = (): RuleReads => ({ courses: new Map(), programs: new Set(), others: new Set() });

export function addCourse({ courses }: RuleReads, identity: string, enough: number): void {
  courses.set(identity, Math.max(enough, courses.get(identity) ?? enough));
}

function addCredits(reads: RuleReads, enough: number): void {
  reads.credits = Math.max(enough, reads.credits ?? enough);
}

export function joinedReads(parts: RuleReads[]): RuleReads {
  const all = noReads();
  for (const { courses, credits, programs, others } of parts) {
    for (const [identity, enough] of courses) addCourse(all, identity, enough);
    if (credits !== undefined) addCredits(all, credits);
    for (const name of programs) all.programs.add(name);
    for (const other of others) all.others.add(other);
  }
  return all;
}

/** The identities of the only courses that can be looked at, where those are known. */
export function coursesIn({ courses, credits, others }: RuleReads, checked?: Course): Set<string> | undefined {
  if (credits !== undefined || others.has("every course")) return undefined;
  return others.has("own course") ? checked && new Set([...courses.keys(), checked.identity]) : new Set(courses.keys());
}

const WANTING_MORE = [Op.All, Op.Any, Op.AtLeast, Op.Because];

/** Whether a condition can only help the verdict by holding. A reason never mentions such a one that holds for good. */
export function isWanted({ parent }: AnyNode): boolean {
  switch (parent?.type) {
    case "ExpressionStatement":
      return parent.parent?.type === "Program" && parent.parent.body.at(-1) === parent;
    case "LogicalExpression":
      return parent.operator !== "??" && isWanted(parent);
    case "CallExpression":
      return WANTING_MORE.includes(preludeFunction(parent.callee)?.trace ?? Op.Call) && isWanted(parent);
    default:
      return false;
  }
}

function isCondition(node: AnyNode): boolean {
  if (node.type === "LogicalExpression") return isCondition(node.right) && isCondition(node.left);
  if (node.type === "UnaryExpression") return node.operator === "!";
  if (node.type === "BinaryExpression") return /^[<>]=?$|^[!=]==?$/.test(node.operator);
  return node.type === "CallExpression" && preludeFunction(node.callee)?.gives === "boolean";
}

/** The field of a built-in object that a node is, as `course` in `registration.course`. */
const fieldOf = (node: AnyNode | undefined, object: string): string | undefined =>
  node?.type === "MemberExpression" && isGlobal(node.object, object) ? propertyName(node) : undefined;

const STUDENT_FIELDS = new Map<string | undefined, UnnamedRead>([
  ["programs", "programs"],
  ["minors", "programs"],
  ["standing", "standing"],
  ["attributes", "attributes"],
]);

const numberIn = (node: AnyNode | undefined): number | undefined =>
  node?.type === "Literal" && typeof node.value === "number" ? node.value : undefined;

/** The points of a pass that is enough for the courses that a call names. */
function enoughPoints(call: CallExpression, { name, parameters }: PreludeFunction, { settings }: University): number {
  if (!["passed", "concurrent", "all", "any"].includes(name) || !isWanted(call)) return Infinity;
  const minimum = parameters[1] === "minimum" ? call.arguments[1] : undefined;
  const grade = minimum && (constantText(minimum) ?? numberIn(minimum));
  if (grade !== undefined) return settings.grades.points(grade);
  return minimum ? Infinity : NO_MINIMUM;
}

/** The credits that are enough for a call that reads their total and no other course. */
function enoughCredits(call: CallExpression, { name }: PreludeFunction, { settings }: University): number | undefined {
  const [{ parent }, [first]] = [call, call.arguments];
  if (name === "standing") {
    const rank = (STANDINGS as readonly string[]).indexOf(nameKey((first && constantText(first)) ?? ""));
    return rank < 0 ? Infinity : (settings.standingCredits[rank] ?? 0);
  }
  if (name !== "credits" || first) return undefined;
  const isFloor = parent?.type === "BinaryExpression" && parent.operator === ">=" && isWanted(parent);
  return (isFloor ? numberIn(parent.right) : undefined) ?? Infinity;
}

function addCall(reads: RuleReads, call: CallExpression, called: PreludeFunction, university: University): void {
  const credits = enoughCredits(call, called, university);
  if (credits !== undefined) addCredits(reads, credits);
  const isAccountedFor = (read: UnnamedRead): boolean =>
    read === "programs" || (read === "every course" && credits !== undefined);
  for (const read of called.reads) if (!isAccountedFor(read)) reads.others.add(read);
  if (called.parameters[0] === "which" && !call.arguments[0] && credits === undefined) reads.others.add("every course");

  for (const [index, argument] of call.arguments.entries()) {
    const parameter = called.parameters[Math.min(index, called.parameters.length - 1)];
    const isCourse = parameter === "course" || parameter === "item" || parameter === "which";
    if (argument.type === "SpreadElement") reads.others.add("every course");
    for (const item of argument.type === "ArrayExpression" ? argument.elements : [argument]) {
      const text = item ? constantText(item) : undefined;
      if (parameter === "program" && text !== undefined) reads.programs.add(text);
      else if (parameter === "program" && item?.type !== "ObjectExpression") reads.others.add("programs");
      else if (!isCourse || (item && isCondition(item))) continue;
      else if (text !== undefined && readSelector(text, university).kind === "course")
        addCourse(reads, university.course(text).identity, enoughPoints(call, called, university));
      else reads.others.add(fieldOf(item ?? undefined, "registration") === "course" ? "own course" : "every course");
    }
  }
}

export function readsOf(script: Vetted, university: University): RuleReads {
  const reads = noReads();
  for (const node of [...script.shared, script].flatMap(({ nodes }) => nodes)) {
    if (node.type !== "Identifier" || node.binding) continue;
    const { name, parent } = node;
    const called = preludeFunction(node);
    if (name === "student") reads.others.add(STUDENT_FIELDS.get(fieldOf(parent, name)) ?? "id");
    else if (name === "registration" && fieldOf(parent, name) !== "course") reads.others.add("section");
    else if (called && parent?.type === "CallExpression" && isCallee(node)) addCall(reads, parent, called, university);
    else if (called) for (const read of ["every course" as const, ...called.reads]) reads.others.add(read);
  }
  return reads;
}
