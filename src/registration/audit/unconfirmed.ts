// How much of an audit rests on rules that may be wrong.
import { unlessRefused } from "../../base/problem.ts";
import { listOf, plural } from "../../base/words.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Roster } from "../../records/transcript/roster.ts";
import type { Term } from "../../records/university/terms.ts";

const STATES = ["changed", "doubtful"] as const;

export interface UnconfirmedRule {
  /** As the catalog spells it. */
  course: string;
  state: (typeof STATES)[number];
  registrations: number;
}

/** Counted by course, so that it costs nothing for each row that reuses an outcome. */
export function unconfirmedRules(rulebook: Rulebook, roster: Roster, rows: number[], term: Term): UnconfirmedRule[] {
  const counts = new Uint32Array(roster.codes.length);
  for (const row of rows) (counts[roster.courses[row] as number] as number)++;
  const found = new Map<string, UnconfirmedRule>();
  roster.codes.forEach((code, at) => {
    const course = counts[at] ? rulebook.find(code) : undefined;
    const state = course && unlessRefused(() => rulebook.ruleFor(course, term))?.state;
    if (!course || (state !== "changed" && state !== "doubtful")) return;
    const registrations = (found.get(course.key)?.registrations ?? 0) + (counts[at] as number);
    found.set(course.key, { course: course.code, state, registrations });
  });
  return [...found.values()];
}

/** "12 registrations rest on 3 doubtful rules", or nothing where none does. */
export function unconfirmedText(rules: UnconfirmedRule[]): string {
  const parts = STATES.flatMap((state) => {
    const own = rules.filter((rule) => rule.state === state);
    const count = own.reduce((sum, { registrations }) => sum + registrations, 0);
    if (count === 0) return [];
    return `${plural(count, "registration rests", "registrations rest")} on ${plural(own.length, `${state} rule`)}`;
  });
  return listOf(parts, "and");
}
