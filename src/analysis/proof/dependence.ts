// Which parts of the settings and the catalog a script can depend on, going by the names and texts in it.
import type { AnyNode } from "acorn";
import { nameKey } from "../../base/words.ts";
import { FUNCTIONS } from "../../engine/functions/table.ts";
import { coursesIn } from "../../engine/prepass/reads.ts";
import {
  closest,
  constantText,
  descendants,
  isCallee,
  isFunction,
  isGlobal,
  keyName,
  mayRead,
  methodName,
  propertyName,
} from "../../engine/prepass/tree.ts";
import { nodesUsedBy } from "../../engine/prepass/usage.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import { tagKey } from "../../records/university/catalog.ts";
import type { Dependence } from "../../records/university/differences.ts";
import { NAME_KINDS, type NameKind } from "../../records/university/names.ts";
import type { Course, University } from "../../records/university/university.ts";
import { nameKindOf, namingsIn } from "../names.ts";
import { isFollowed, readStatically } from "../static/reader.ts";

const hasLiteralArguments = (callee: AnyNode): boolean =>
  isCallee(callee) &&
  callee.parent?.type === "CallExpression" &&
  callee.parent.arguments.every((each) => each.type === "Literal" || each.type === "ObjectExpression");

/** A tag that is put together as the script runs may be any. */
function tagsIn(nodes: AnyNode[], university: University): string[] | true {
  const known = university.tags().map(tagKey);
  const tags = nodes
    .map((node) => (node.type === "TemplateLiteral" ? node.quasis[0]?.value.raw : constantText(node)) ?? "")
    .filter((text) => text.trim().startsWith("#"))
    .map(tagKey);
  return tags.every((tag) => known.includes(tag)) ? tags : true;
}

/** Whether a node asks for what is recent, which is an error where no term is given. */
export const asksForRecency = (node: AnyNode): boolean =>
  (node.type === "Property" ? keyName(node) : constantText(node)) === "withinYears";

/** Whether a node may get at a title: by its name, by a computed name, or among all of an object's fields. */
function mayReadTitle(node: AnyNode): boolean {
  if (node.type === "ObjectPattern")
    return node.properties.some((each) => each.type === "Property" && (keyName(each) ?? "title") === "title");
  if (node.type !== "MemberExpression") return isGlobal(node, "Object") || isGlobal(node, "JSON");
  return node.property.type === "Literal"
    ? node.property.value === "title"
    : (propertyName(node) ?? "title") === "title";
}

const listsCourses = (nodes: AnyNode[]): boolean =>
  mayRead(nodes, "every course") || nodes.some((node) => isGlobal(node, "attempts"));

const unsafeByFile = new WeakMap<Vetted, AnyNode[]>();

/**
 * A shared file runs whole, so a statement that a script does not use can still fail, or change a list that it does use.
 * These are the nodes of the statements that may.
 */
export function unsafeStatementsOf(script: Vetted, university: University): AnyNode[] {
  const runsAtOnce = (node: AnyNode): boolean => !closest(node, isFunction);
  const isUnsafe = (statement: AnyNode): boolean =>
    !isFollowed(statement, script, university) ||
    (nodesUsedBy({ ...script, nodes: descendants(statement) }).some(asksForRecency) &&
      descendants(statement).some((node) => node.type === "CallExpression" && runsAtOnce(node)));
  return script.shared.flatMap((file) => {
    const nodes =
      unsafeByFile.get(file) ??
      file.program.body
        .filter(isUnsafe)
        .flatMap((statement) =>
          file.nodes.filter(({ start, end }) => start >= statement.start && end <= statement.end),
        );
    unsafeByFile.set(file, nodes);
    return nodes;
  });
}

/** It errs towards depending on more. `checked` is the course that the script is run for. */
export function dependenceOf(rule: Rule, checked: Course, university: University): Dependence {
  const unsafe = nodesUsedBy({ ...rule.vetted, nodes: unsafeStatementsOf(rule.vetted, university) });
  const nodes = [...nodesUsedBy(rule.vetted), ...unsafe];
  const uses = (...names: string[]): boolean => nodes.some((node) => names.some((name) => isGlobal(node, name)));
  const reads = coursesIn(rule.reads(), checked);
  // Only code that cannot be followed can look inside a list of courses, or be given a tag by the record.
  const looksInside =
    listsCourses(unsafe) || (listsCourses(nodes) && !readStatically(rule.vetted, university, checked).isWhole);
  // Credits decide which of two rival courses such a list has.
  const searches = nodes.some((node) => node.type === "CallExpression" && methodName(node) === "includes");
  const aspects: Dependence["aspects"] = {
    attempts: reads?.size !== 0 || uses("points"),
    passes: reads?.size !== 0 || uses("points"),
    credits: mayRead(nodes, "credits") || (uses("courses") && (looksInside || searches)),
    spelling: (uses("courses", "attempts") && looksInside) || uses("registration"),
    titles: uses("attempts") && looksInside && nodes.some(mayReadTitle),
    tags: (!reads && looksInside) || tagsIn(nodes, university),
    standing: mayRead(nodes, "standing"),
    attributes: uses("student"),
    overrides: true,
  };
  const namings = namingsIn(rule.vetted);
  const computedKinds = nodes.flatMap((node) => {
    const called = node.type === "Identifier" && !node.binding ? FUNCTIONS.get(node.name) : undefined;
    return called && (!hasLiteralArguments(node) || unsafe.includes(node)) ? nameKindOf(called) : [];
  });
  for (const kind of Object.keys(NAME_KINDS) as NameKind[])
    aspects[kind] =
      computedKinds.includes(kind) || namings.flatMap((naming) => (naming.kind === kind ? nameKey(naming.name) : []));

  // An approval may be on record under any code of the checked course.
  const asksAboutChecked = uses("approved", "registration") || university.settings.overrides.length > 0;
  return {
    aspects,
    asksAbout: reads && (({ identity }) => reads.has(identity) || (asksAboutChecked && identity === checked.identity)),
  };
}
