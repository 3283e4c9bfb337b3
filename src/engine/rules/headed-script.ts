// What exceptions and policies share: a heading that says what the script is for, and is read without being run.
import type { AnyNode } from "acorn";
import * as v from "valibot";
import { lazy } from "../../base/collections.ts";
import { at, outcomeOf, type Place, PrereqError, refuse, remembering } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { type Document, describePath, oneOrMore, type Path, strict, validate } from "../../records/input/document.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { readWhen } from "../../records/transcript/term-or-date.ts";
import { readSelector, type Selector } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import { parse } from "../prepass/parse.ts";
import { constantText, isGlobal } from "../prepass/tree.ts";
import { type ScriptContext, vet } from "../prepass/vet.ts";
import { Rule } from "./rule.ts";

export interface HeadedScript {
  file: string;
  courses: Selector[];
  reason: string;
  from?: Term;
  until?: Term;
  /** The place of a part of the heading. */
  place(path: Path): Place;
  /** Its condition. This is refused apart from the heading, so that it affects only the courses named there. */
  rule(): Rule;
}

/** By the name of the heading: the kind of script, and its one key that the other kind lacks. */
const KINDS = {
  exception: { noun: "an exception", ownKey: "waives" },
  policy: { noun: "a policy", ownKey: "sections" },
} as const;

const some = v.pipe(oneOrMore(v.string()), v.minLength(1, "the list is empty\nname at least one, or delete it"));

const COMMON_KEYS = {
  courses: some,
  reason: v.pipe(v.string(), v.trim(), v.nonEmpty("the reason is empty\nsay why, for the student and the registrar")),
  from: v.optional(v.string()),
  until: v.optional(v.string()),
};

/** An object of texts and lists of texts, read without running it. */
function literalDocument(object: AnyNode, source: Source): Document {
  const nodes = new Map<string, AnyNode>();
  const read = (node: AnyNode | null, path: Path, parent: AnyNode): unknown => {
    const place = (at: AnyNode): Place => source.place(at.start, at.end);
    const notLiteral = (at: AnyNode): never =>
      refuse("a heading is read without being run", "write its values out, in quotes", place(at));
    if (!node) return notLiteral(parent);
    if (nodes.has(describePath(path))) refuse("this key is given twice", "keep one of them", place(parent));
    nodes.set(describePath(path), node);
    if (node.type === "ArrayExpression")
      return node.elements.map((element, index) => read(element, [...path, index], node));
    if (node.type !== "ObjectExpression") return constantText(node) ?? notLiteral(node);
    return Object.fromEntries(
      node.properties.map((property) => {
        if (property.type !== "Property" || property.computed) return notLiteral(property);
        const key = property.key.type === "Identifier" ? property.key.name : `${constantText(property.key)}`;
        return [key, read(property.value, [...path, key], property)];
      }),
    );
  };
  return {
    value: read(object, [], object),
    place(path) {
      const { start, end } = nodes.get(describePath(path)) ?? nodes.get(describePath(path.slice(0, -1))) ?? object;
      return source.place(start, end);
    },
  };
}

/** A mistake further down does not hide the heading. */
function firstStatement(source: Source): AnyNode | undefined {
  const whole = outcomeOf(() => parse(source, () => {}));
  if (!(whole instanceof PrereqError)) return whole.program.body[0];
  const [head = ""] = /^.*?\}[\s,]*\)/s.exec(source.text) ?? [];
  const start = outcomeOf(() => parse(new Source(source.file, head), () => {}));
  if (start instanceof PrereqError || start.program.body.length !== 1) throw whole;
  return start.program.body[0];
}

/** `own` is the list under the kind's own key. */
export function readHeaded(
  kind: keyof typeof KINDS,
  file: InputFile,
  context: ScriptContext,
): HeadedScript & { own?: string[] } {
  const { university } = context;
  const { noun, ownKey } = KINDS[kind];
  const source = sourceOf(file);
  const first = firstStatement(source);
  const call =
    first?.type === "ExpressionStatement" && first.expression.type === "CallExpression" ? first.expression : undefined;
  const [argument, extra] = call && isGlobal(call.callee, kind) ? call.arguments : [];
  if (!first || !argument || extra) {
    const hint = `write ${kind}({ courses: ["CS 2"], reason: "Why" });`;
    refuse(`${noun} must begin with its heading`, hint, source.place(first?.start ?? 0));
  }

  const document = literalDocument(argument, source);
  const heading = validate(strict({ ...COMMON_KEYS, [ownKey]: v.optional(some) }), document);
  const { terms } = university.settings;
  const read = <Value>(path: Path, reader: () => Value): Value => at(() => document.place(path), reader);
  const [from, until] = (["from", "until"] as const).map((key) => {
    const text = heading[key];
    return text === undefined ? undefined : read([key], () => readWhen(text, terms));
  });
  if (from && until && from.index > until.index)
    refuse(`the ${kind} ends before it begins`, "swap the two terms", document.place(["until"]));

  const body = new Source(
    source.file,
    source.text.slice(0, first.end).replace(/[^\n]/g, " ") + source.text.slice(first.end),
  );
  const vetted = lazy(() => vet(body, context));
  return {
    file: file.name,
    courses: heading.courses.map((which, index) => read(["courses", index], () => readSelector(which, university))),
    reason: heading.reason,
    own: (heading as Record<string, unknown>)[ownKey] as string[] | undefined,
    from,
    until,
    place: document.place,
    rule: remembering<void, Rule>(() => new Rule(body, file.bytes, university, vetted)),
  };
}

export const isDated = ({ from, until }: HeadedScript): boolean => !!(from ?? until);

/** A dated script applies only where the term is known. */
export function appliesIn(script: HeadedScript, term: Term | undefined): boolean {
  if (!term) return !isDated(script);
  return term.index >= (script.from?.index ?? -Infinity) && term.index <= (script.until?.index ?? Infinity);
}
