// What a piece of a script depends on, of the things that a student can still change. It errs towards "something".
import type { AnyNode } from "acorn";
import { isTransparent, mayHideQuestions } from "../../engine/prepass/transparency.ts";
import { closest, descendants, isFunction, methodName, preludeFunction } from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";

const FIXED_FUNCTIONS = ["inProgram", "because", "points", "average"];
const READING_METHODS = ["has", "get", "includes", "some", "every", "filter", "map", "find", "length", "size"];

function weakMemo<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, work(key)).get(key) as Value);
}

/** The name of a property that is read, by a dot or by destructuring. */
function propertyRead(node: AnyNode): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.type === "Property" ? node.key : undefined;
  if (key?.type === "Literal") return `${key.value}`;
  return key?.type === "Identifier" ? key.name : undefined;
}

/** Whether a constant's list, set or object could be changed after it is made. */
const mayBeChanged = weakMemo((id: AnyNode): boolean => {
  const nodes = descendants(closest(id, ({ type }) => type === "Program") as AnyNode);
  const uses = nodes.filter((node) => node !== id && node.type === "Identifier" && node.binding?.id === id);
  const isOnlyRead = ({ parent }: AnyNode): boolean => !!parent && READING_METHODS.includes(propertyRead(parent) ?? "");
  const writes = (node: AnyNode): boolean =>
    node.type === "AssignmentExpression" ||
    node.type === "UpdateExpression" ||
    (node.type === "CallExpression" && !!methodName(node) && !READING_METHODS.includes(methodName(node) as string));
  return !uses.every(isOnlyRead) && nodes.some(writes);
});

/** An entry for each use of a prelude function, through any constants, and "other" for what cannot be followed. */
const inputsOf = weakMemo((expression: AnyNode): string[] => {
  const nodes = new Set(descendants(expression));
  const inputs: string[] = [];
  for (const node of nodes) {
    // A retake can take an earlier attempt out of the GPA, and changes the list that a second parameter looks into.
    if (propertyRead(node) === "inGpa" || (isFunction(node) && node.params.length > 1)) inputs.push("other");
    if (node.type !== "Identifier") continue;
    const { binding } = node;
    const called = preludeFunction(node);
    if (called && !FIXED_FUNCTIONS.includes(called.name)) inputs.push(called.name);
    if (!binding || nodes.has(binding.id)) continue;
    if (binding.kind !== "const" || !binding.value || mayBeChanged(binding.id)) inputs.push("other");
    else for (const each of descendants(binding.value)) nodes.add(each);
  }
  return inputs;
});

/** Whether no course, score or approval can change an expression, as with a list of named students. */
export const isFixed = (expression: AnyNode): boolean => inputsOf(expression).length === 0;

/** Whether an expression picks past attempts by what they were, so that more study takes none away. */
export const picksPastAttempts = (expression: AnyNode): boolean => `${inputsOf(expression)}` === "attempts";

function isOnlyRequired({ parent }: AnyNode): boolean {
  return parent?.type === "LogicalExpression" ? isOnlyRequired(parent) : parent?.type === "ExpressionStatement";
}

/** Whether more study can add no way to meet this part of a script. */
function isSteady(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return /Expression|Identifier|Literal/.test(node.type) && isFixed(node);
  const { callee } = node;
  if (isFixed(node)) return true;
  if (callee.type !== "MemberExpression")
    return preludeFunction(callee)?.name === "attempts" && picksPastAttempts(node);
  if (callee.object.type === "CallExpression" && !isSteady(callee.object)) return false;
  if (methodName(node) !== "every")
    return ["filter", "some"].includes(methodName(node) ?? "") && picksPastAttempts(node);
  return isOnlyRequired(node) && inputsOf(node).every((input) => input === "attempts");
}

/** Whether one student's traced run shows every way in which that student could come to meet the script. */
export const showsEveryWay = weakMemo((script: Vetted): boolean => {
  const isSuspect = (node: AnyNode): boolean =>
    mayHideQuestions(node) || (node.type === "CallExpression" && methodName(node) !== undefined);
  const isCovered = (node: AnyNode | undefined): boolean => !!node && (isSteady(node) || isCovered(node.parent));
  return isTransparent(script) || nodesUsedBy(script).filter(isSuspect).every(isCovered);
});

/** Whether a script's answer may change with the term alone. */
export const readsTime = weakMemo((script: Vetted): boolean =>
  nodesUsedBy(script).some(
    (node) =>
      propertyRead(node) === "termsAgo" || (node.type === "Identifier" && !node.binding && node.name === "term"),
  ),
);
