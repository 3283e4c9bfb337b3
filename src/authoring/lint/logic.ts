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
  // A bare `true` or `false` says what it means.
  if (condition.kind === "count" && resolved(condition.site.node).type === "Literal" && isWhole) {
    return condition.holds
      ? []
      : [
          finding("never-holds", "warning", {
            message: `${course.code} is closed to every student`,
            ...place,
            hint: "only an exception can admit to it",
          }),
        ];
  }
  const verdict = foregoneVerdict(readStatically(rule.vetted, university).condition, course, university);
  if (verdict === false) {
    return [
      finding("never-holds", "error", {
        message: `no student can meet the rule of ${course.code}`,
        ...place,
        hint: "look for conditions that contradict each other, or a count or grade that is too high",
      }),
    ];
  }
  if (!verdict) return [];
  return [
    finding("always-holds", "error", {
      message: `every student meets the rule of ${course.code}`,
      ...place,
      hint: 'look for an "or" that should be an "and"; if the course is open to all, say only that',
    }),
  ];
}
