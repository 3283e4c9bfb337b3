// How far a rule can be trusted: whether a person has confirmed it, and whether the catalog has changed since.
import type { Problem } from "../../base/problem.ts";

/** What most needs a person comes first. */
export const RULE_STATES = ["broken", "changed", "doubtful", "clear", "confirmed"] as const;

export type RuleState = (typeof RULE_STATES)[number];

export type StateCounts = Record<RuleState, number>;

export function countOfStates(states: RuleState[]): StateCounts {
  const counts = Object.fromEntries(RULE_STATES.map((state) => [state, 0])) as StateCounts;
  for (const state of states) counts[state]++;
  return counts;
}

export const changedProblem = (file: string): Problem => ({
  file,
  message: "the catalog's text has changed since this rule was confirmed or edited",
  hint: "confirm it again, with prereq review --sheet",
});
