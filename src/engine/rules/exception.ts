import type { AnyNode } from "acorn";
import * as v from "valibot";
import { lazy } from "../../base/collections.ts";
import { at, type Place, refuse, remembering } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import { type Document, describePath, oneOrMore, type Path, strict, validate } from "../../records/input/document.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { readSelector, type Selector } from "../../records/university/selector.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { parse } from "../prepass/parse.ts";
import { constantText, isGlobal } from "../prepass/tree.ts";
import { type ScriptContext, vet } from "../prepass/vet.ts";
import { Rule } from "./rule.ts";

export interface Exception {
  file: string;
  courses: Selector[];
  reason: string;
  /** Without these, the whole rule is waived. */
  waives?: Course[];
  from?: Term;
  until?: Term;
  /** The place of a part of the heading. */
  place(path: Path): Place;
  /** Its condition. This is refused apart from the heading, so that it affects only the courses named there. */
  rule(): Rule;
}

const some = v.pipe(oneOrMore(v.string()), v.minLength(1, "the list is empty\nname a course"));

const HEADING = strict({
  courses: some,
  reason: v.pipe(v.string(), v.trim(), v.nonEmpty("the reason is empty\nsay why, for the student and the registrar")),
  waives: v.optional(some),
  from: v.optional(v.string()),
  until: v.optional(v.string()),
});

/** An object of texts and lists of texts, read without running it. */
function literalDocument(object: AnyNode, source: Source): Document {
  const nodes = new Map<string, AnyNode>();
  const read = (node: AnyNode | null, path: Path, parent: AnyNode): unknown => {
    const place = (at: AnyNode): Place => source.place(at.start, at.end);
    const notLiteral = (at: AnyNode): never =>
      refuse("an exception's heading is read without being run", "write its values out, in quotes", place(at));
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

export function readException(file: InputFile, context: ScriptContext): Exception {
  const { university } = context;
  const source = sourceOf(file);
  const [first] = parse(source, () => {}).program.body;
  const call =
    first?.type === "ExpressionStatement" && first.expression.type === "CallExpression" ? first.expression : undefined;
  const [argument, extra] = call && isGlobal(call.callee, "exception") ? call.arguments : [];
  if (!first || !argument || extra) {
    refuse(
      "an exception must begin with its heading",
      'write exception({ courses: ["CS 2"], reason: "Why" });',
      source.place(first?.start ?? 0),
    );
  }

  const document = literalDocument(argument, source);
  const { courses, reason, waives, from, until } = validate(HEADING, document);
  const read = <Value>(path: Path, reader: () => Value): Value => at(() => document.place(path), reader);
  const termAt = (key: string, text: string | undefined): Term | undefined =>
    text === undefined ? undefined : read([key], () => university.settings.terms.read(text));
  const [start, end] = [termAt("from", from), termAt("until", until)];
  if (start && end && start.index > end.index)
    refuse("the exception ends before it begins", "swap the two terms", document.place(["until"]));

  const body = new Source(
    source.file,
    source.text.slice(0, first.end).replace(/[^\n]/g, " ") + source.text.slice(first.end),
  );
  return {
    file: file.name,
    courses: courses.map((which, index) => read(["courses", index], () => readSelector(which, university))),
    reason,
    waives: waives?.map((code, index) => read(["waives", index], () => university.course(code))),
    from: start,
    until: end,
    place: document.place,
    rule: remembering<void, Rule>(
      () =>
        new Rule(
          body,
          file.bytes,
          university,
          lazy(() => vet(body, context)),
        ),
    ),
  };
}

/** A dated exception applies only where the term is known. */
export function appliesIn({ from, until }: Exception, term: Term | undefined): boolean {
  if (!from && !until) return true;
  return term !== undefined && term.index >= (from?.index ?? -Infinity) && term.index <= (until?.index ?? Infinity);
}
