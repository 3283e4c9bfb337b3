// Which parts of the settings and the catalog a script can depend on, going by the names and texts in it.
import type { AnyNode } from "acorn";
import { ASKED_BY, namingsIn } from "../analysis/names.ts";
import { nameKey } from "../base/words.ts";
import { constantText, isCallee, isGlobal, methodName } from "../prepass/tree.ts";
import { nodesUsedBy } from "../prepass/usage.ts";
import type { Rule } from "../rules/rule.ts";
import { tagKey } from "../university/catalog.ts";
import type { Dependence } from "../university/differences.ts";
import type { Course, University } from "../university/university.ts";
import { meaningOf } from "./script/reader.ts";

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

/** It errs towards depending on more. `checked` is the course whose rule or exception the script is. */
export function dependenceOf(rule: Rule, checked: Course, university: University): Dependence {
  const nodes = nodesUsedBy(rule.vetted);
  const uses = (...names: string[]): boolean => nodes.some((node) => names.some((name) => isGlobal(node, name)));
  const reads = rule.reads();
  // Only a script that cannot be followed can look inside a list of courses, or be given a tag by the record.
  const looksInside = uses("courses", "attempts", "credits", "gpa") && !meaningOf(rule.vetted, university).isWhole;
  // Credits decide which of two rival courses such a list has.
  const searches = nodes.some((node) => node.type === "CallExpression" && methodName(node) === "includes");
  const aspects: Dependence["aspects"] = {
    attempts: reads?.size !== 0 || uses("points"),
    passes: reads?.size !== 0 || uses("points"),
    credits: uses("credits", "gpa", "standing", "attempts") || (uses("courses") && (looksInside || searches)),
    spelling: uses("courses", "attempts") && looksInside,
    tags: (!reads && looksInside) || tagsIn(nodes, university),
    standing: uses("standing"),
    attributes: uses("student"),
    overrides: true,
  };
  const namings = namingsIn(rule.vetted);
  for (const [asker, kind] of Object.entries(ASKED_BY))
    aspects[kind] =
      nodes.some((node) => isGlobal(node, asker) && !hasLiteralArguments(node)) ||
      namings.flatMap((naming) => (naming.kind === kind ? nameKey(naming.name) : []));

  // An approval may be on record under any code of the checked course.
  const needsApprovals = uses("approved") || university.settings.overrides.length > 0;
  return {
    aspects,
    asksAbout: reads && (({ identity }) => reads.has(identity) || (needsApprovals && identity === checked.identity)),
  };
}
