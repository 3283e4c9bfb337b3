// Rules that can never hold, or always do.

import { foregoneVerdict } from "../../analysis/proof/same-folder.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import { resolved } from "../../engine/prepass/tree.ts";
import type { University } from "../../records/university/university.ts";
import { type Finding, finding } from "./finding.ts";

export function checkLogic({ course, rule, condition, isWhole }: Outline, university: University): Finding[] {
  if (!rule || !condition?.site) return [];
  const place = placeOf(condition.site);
  // A bare `true` or `false` is deliberate.
  if (condition.kind === "count" && resolved(condition.site.node).type === "Literal" && isWhole) {
    const message = `${course.code} is closed to every student`;
    const hint = "only an exception can admit to it";
    return condition.holds ? [] : [finding("never-holds", "warning", { message, ...place, hint })];
  }
  const verdict = foregoneVerdict(readStatically(rule.vetted, university).condition, course, university);
  if (verdict === false) {
    const message = `no student can meet the rule of ${course.code}`;
    const hint = "look for conditions that contradict each other, or a count or grade that is too high";
    return [finding("never-holds", "error", { message, ...place, hint })];
  }
  if (!verdict) return [];
  const message = `every student meets the rule of ${course.code}`;
  const hint = 'look for an "or" that should be an "and"; if the course is open to all, say only that';
  return [finding("always-holds", "error", { message, ...place, hint })];
}
