// Words for a piece of a script that the prelude has none for: the names that its author gave, or else the code itself.
import type { AnyNode } from "acorn";
import type { Site } from "../prepass/instrument.ts";
import {
  closest,
  constantText,
  globalName,
  isFunction,
  isStudentId,
  methodName,
  propertyName,
} from "../prepass/tree.ts";

/** `termsAgo` is "terms ago", and `scienceGpa` "science GPA". */
function inWords(name: string): string {
  const words = name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z])(?=\d)|_+/).filter(Boolean);
  const isShouted = name === name.toUpperCase() && words.length > 1;
  const spelled = (word: string): string => {
    if (/^gpa$/i.test(word)) return "GPA";
    return /^[A-Z]{2,}$/.test(word) && !isShouted ? word : word.toLowerCase();
  };
  return words.map(spelled).join(" ") || name;
}

const SIZES = ["length", "size"];
const TEXT_TESTS: Record<string, string> = { startsWith: "starts with", endsWith: "ends with", includes: "includes" };

export const isSize = (node: AnyNode): node is AnyNode & { type: "MemberExpression" } =>
  node.type === "MemberExpression" && SIZES.includes(propertyName(node) ?? "");

/** What the author calls a value: by a variable, a property, or the function that gives it. */
export function authorName(node: AnyNode): string | undefined {
  if (node.type === "ChainExpression") return authorName(node.expression);
  if (node.type === "LogicalExpression" && node.operator === "??") return authorName(node.left);
  // A name such as `n` tells a student nothing.
  if (node.type === "Identifier") return node.name.length > 2 ? inWords(node.name) : undefined;
  if (node.type === "MemberExpression") {
    const name = propertyName(node);
    if (isSize(node)) return authorName(node.object);
    return name === undefined || /^\d/.test(name) ? undefined : inWords(name);
  }
  if (node.type !== "CallExpression") return undefined;
  const { callee, arguments: given } = node;
  const [first] = given;
  if (["Number", "String", "Boolean"].includes(globalName(callee))) return first && authorName(first);
  if (callee.type !== "Identifier" || !callee.binding) return undefined;
  const texts = given.flatMap((each) => constantText(each) ?? []);
  return inWords(callee.name) + (texts.length > 0 ? ` (${texts.join(", ")})` : "");
}

/** The name of the variable or function whose whole value an expression is. */
export function enclosingName(node: AnyNode): string | undefined {
  const { parent } = node;
  if (parent?.type === "VariableDeclarator")
    return parent.id.type === "Identifier" ? inWords(parent.id.name) : undefined;
  if (parent?.type === "UnaryExpression" || parent?.type === "LogicalExpression") return undefined;
  const owner = parent?.type === "ReturnStatement" ? closest(parent, isFunction) : parent;
  if (!isFunction(owner)) return undefined;
  return owner.id ? inWords(owner.id.name) : enclosingName(owner);
}

/** A condition in words, if its author's names give any: "id starts with 9", "id is among named students". */
export function conditionWords(node: AnyNode): string | undefined {
  const inner = node.type === "ChainExpression" ? node.expression : node;
  if (inner.type !== "CallExpression" || inner.callee.type !== "MemberExpression")
    return authorName(inner) ?? enclosingName(node);
  const [method = "", owner, [sought]] = [methodName(inner), authorName(inner.callee.object), inner.arguments];
  if (sought && isStudentId(sought)) return enclosingName(node) ?? "is one of the students named";
  const [text, name] = sought ? [constantText(sought), authorName(sought)] : [];
  if (owner && text !== undefined && Object.hasOwn(TEXT_TESTS, method)) return `${owner} ${TEXT_TESTS[method]} ${text}`;
  const isLookUp = owner && (text ?? name) && (method === "includes" || method === "has");
  return enclosingName(node) ?? (isLookUp ? `${text ?? name} is among ${owner}` : undefined);
}

export const codeAt = ({ source, node }: Site): string => source.quotation(node.start, node.end);

export const codeText = (site: Site): string => conditionWords(site.node) ?? codeAt(site);
