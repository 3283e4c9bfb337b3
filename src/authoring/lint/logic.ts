// Rules, exceptions and policies that can never hold, or always do.

import { foregoneVerdict } from "../../analysis/proof/same-folder.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import { resolved } from "../../engine/prepass/tree.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type Finding, finding } from "./finding.ts";

/** What a script that is only `false` comes to, by its kind. */
const SHUT = {
  exception: { message: "this exception admits nobody", hint: "say whom it admits, or delete it" },
  policy: { message: "this policy closes its courses to every student", hint: "no exception or override lifts it" },
};

/** An exception or a policy, and the courses that it is for. */
export interface HeadedScope {
  kind: keyof typeof SHUT;
  courses: Course[];
}

export function checkLogic(outline: Outline, university: University, scope?: HeadedScope): Finding[] {
  const { course, rule, condition, isWhole } = outline;
  if (!rule || !condition?.site) return [];
  const place = placeOf(condition.site);
  // A bare `true` or `false` is deliberate.
  if (condition.kind === "count" && resolved(condition.site.node).type === "Literal" && isWhole) {
    const shut = scope
      ? SHUT[scope.kind]
      : { message: `${course.code} is closed to every student`, hint: "only an exception can admit to it" };
    return condition.holds ? [] : [finding("never-holds", "warning", { ...shut, ...place })];
  }
  const asked = readStatically(rule.vetted, university).condition;
  const verdict = foregoneVerdict(asked, course, university);
  if (verdict === undefined || scope?.courses.some((each) => foregoneVerdict(asked, each, university) !== verdict))
    return [];
  const script = scope ? `this ${scope.kind}` : `the rule of ${course.code}`;
  if (!verdict) {
    const hint = "look for conditions that contradict each other, or a count or grade that is too high";
    return [finding("never-holds", "error", { message: `no student can meet ${script}`, ...place, hint })];
  }
  const hint = 'look for an "or" that should be an "and"; if it is meant to hold for all, say only that';
  return [finding("always-holds", "error", { message: `every student meets ${script}`, ...place, hint })];
}
