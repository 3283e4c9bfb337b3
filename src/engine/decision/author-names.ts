// Words for a piece of a script that the prelude has none for: the names that its author gave, or else the code itself.
import type { AnyNode, Identifier } from "acorn";
import type { Site } from "../prepass/instrument.ts";
import {
  closest,
  constantText,
  descendants,
  globalName,
  isFunction,
  isGlobal,
  isStudentId,
  methodName,
  propertyName,
} from "../prepass/tree.ts";
import { ITERATORS } from "../prepass/vocabulary.ts";

const acronymsByScript = new WeakMap<AnyNode, string[]>();

/** The words in capitals among the names of the exams that a script asks about. */
function acronymsAround(node: AnyNode): string[] {
  const program = closest(node, ({ type }) => type === "Program") ?? node;
  let acronyms = acronymsByScript.get(program);
  if (!acronyms) {
    acronyms = descendants(program).flatMap((each) => {
      const [exam] = each.type === "CallExpression" && isGlobal(each.callee, "score") ? each.arguments : [];
      return (exam && constantText(exam)?.match(/\b[A-Z]{2,}\b/g)) ?? [];
    });
    acronymsByScript.set(program, acronyms);
  }
  return acronyms;
}

/** `termsAgo` is "terms ago", and `scienceGpa` "science GPA". */
function inWords(name: string, at: AnyNode): string {
  const words = name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z])(?=\d)|_+/).filter(Boolean);
  const isShouted = name === name.toUpperCase() && words.length > 1;
  const spelled = (word: string): string => {
    if (["GPA", ...acronymsAround(at)].includes(word.toUpperCase())) return word.toUpperCase();
    return /^[A-Z]{2,}$/.test(word) && !isShouted ? word : word.toLowerCase();
  };
  return words.map(spelled).join(" ") || name;
}

const SIZES = ["length", "size"];
const TEXT_TESTS: Record<string, [holds: string, fails: string]> = {
  startsWith: ["starts with", "does not start with"],
  endsWith: ["ends with", "does not end with"],
  includes: ["includes", "does not include"],
};
/** The methods whose result is, to a student, the same thing as before. */
const TIDYING = ["toLowerCase", "toUpperCase", "trim", "toString", "toFixed"];

export const isSize = (node: AnyNode): node is AnyNode & { type: "MemberExpression" } =>
  node.type === "MemberExpression" && SIZES.includes(propertyName(node) ?? "");

/** The name of a list, or of the Map or the object whose values it has. */
function listName(list: AnyNode): string | undefined {
  const [only, second] = list.type === "ArrayExpression" ? list.elements : [];
  if (only?.type === "SpreadElement" && !second) return listName(only.argument);
  if (list.type !== "CallExpression" || list.callee.type !== "MemberExpression") return authorName(list);
  return methodName(list) === "values" ? authorName(list.arguments[0] ?? list.callee.object) : undefined;
}

/** "one of the counts", for the `n` of `counts.some((n) => …)`. */
function itemName({ binding }: Identifier): string | undefined {
  const callback = binding?.kind === "parameter" ? binding.id.parent : undefined;
  const call = isFunction(callback) && callback.params[0] === binding?.id ? callback.parent : undefined;
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
  const name = ITERATORS.includes(methodName(call) ?? "") && listName(call.callee.object);
  return name ? `one of the ${name}` : undefined;
}

/** What the author calls a value: by a variable, a property, or the function that gives it. */
export function authorName(node: AnyNode): string | undefined {
  if (node.type === "ChainExpression") return authorName(node.expression);
  if (node.type === "LogicalExpression" && node.operator === "??") return authorName(node.left);
  // A name such as `n` tells a student nothing.
  if (node.type === "Identifier") return node.name.length > 2 ? inWords(node.name, node) : itemName(node);
  if (node.type === "MemberExpression") {
    const name = propertyName(node);
    if (isSize(node)) return authorName(node.object);
    return name === undefined || /^\d/.test(name) ? undefined : inWords(name, node);
  }
  if (node.type !== "CallExpression") return undefined;
  const { callee, arguments: given } = node;
  const [first] = given;
  if (["Number", "String", "Boolean"].includes(globalName(callee))) return first && authorName(first);
  if (callee.type === "MemberExpression" && TIDYING.includes(methodName(node) ?? "")) return authorName(callee.object);
  if (callee.type !== "Identifier" || !callee.binding) return undefined;
  const texts = given.flatMap((each) => constantText(each) ?? []);
  return inWords(callee.name, node) + (texts.length > 0 ? ` (${texts.join(", ")})` : "");
}

/** The name of the variable or function whose whole value an expression is. */
export function enclosingName(node: AnyNode): string | undefined {
  const { parent } = node;
  if (parent?.type === "VariableDeclarator")
    return parent.id.type === "Identifier" ? inWords(parent.id.name, node) : undefined;
  if (parent?.type === "UnaryExpression" || parent?.type === "LogicalExpression") return undefined;
  const owner = parent?.type === "ReturnStatement" ? closest(parent, isFunction) : parent;
  if (!isFunction(owner)) return undefined;
  return owner.id ? inWords(owner.id.name, node) : enclosingName(owner);
}

/** A condition in words, if its author's names give any: "id starts with 9", "id is among named students". */
export function conditionWords(node: AnyNode, negated = false): string | undefined {
  const named = (name: string | undefined): string | undefined => (name && negated ? `not: ${name}` : name);
  const inner = node.type === "ChainExpression" ? node.expression : node;
  if (inner.type !== "CallExpression" || inner.callee.type !== "MemberExpression")
    return named(authorName(inner) ?? enclosingName(node));
  const [method = "", owner, [sought]] = [methodName(inner), authorName(inner.callee.object), inner.arguments];
  const is = negated ? "is not" : "is";
  if (sought && isStudentId(sought)) return named(enclosingName(node)) ?? `${is} one of the students named`;
  const [text, name] = sought ? [constantText(sought), authorName(sought)] : [];
  if (owner && text !== undefined && Object.hasOwn(TEXT_TESTS, method))
    return `${owner} ${TEXT_TESTS[method]?.[+negated]} ${text}`;
  const isLookUp = owner && (text ?? name) && (method === "includes" || method === "has");
  return named(enclosingName(node)) ?? (isLookUp ? `${text ?? name} ${is} among ${owner}` : undefined);
}

export const codeAt = ({ source, node }: Site): string => source.quotation(node.start, node.end);
