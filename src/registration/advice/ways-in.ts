// A refused student may have several ways into a course: its rule, and each exception that they do not yet meet.

import { type TracedCondition, tracedCondition } from "../../analysis/traced/reader.ts";
import { stillAsked } from "../../analysis/traced/rivals.ts";
import { lazy } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Ruling } from "../../engine/decision/ruling.ts";
import { missedBy } from "../../engine/decision/ruling.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { University } from "../../records/university/university.ts";
import { guessesFor } from "./fallback-steps.ts";
import { type NextSteps, nextStepsFor } from "./next-steps.ts";

export interface WayIn {
  ruling: Ruling;
  /** Missing where the script could not be traced. */
  condition?: TracedCondition;
}

/** For each refusal, the rule's own way in and then the exceptions'. */
export async function waysInFor(checker: Checker, refusals: Ruling[]): Promise<Map<Ruling, WayIn[]>> {
  const rulingsOf = (refusal: Ruling): Ruling[] => [refusal, ...missedBy(refusal)];
  const notes = await checker.trace(refusals.flatMap(rulingsOf));
  const wayInOf = (ruling: Ruling): WayIn => {
    const note = notes.get(ruling);
    return { ruling, condition: note && tracedCondition(note, checker.contextOf(ruling)) };
  };
  return new Map(refusals.map((refusal) => [refusal, rulingsOf(refusal).map(wayInOf)]));
}

/** The steps towards any of the ways in. The obstacles are the rule's own. */
export function nextStepsThrough(waysIn: WayIn[], university: University): NextSteps {
  const each = waysIn.map(({ ruling: { record, course, rule }, condition }): NextSteps => {
    if (!condition) return { steps: [], isSure: false, obstacles: [] };
    const guesses = lazy(() => guessesFor(condition, rule as Rule, university));
    return nextStepsFor(stillAsked(condition, record, university), { university, record, checked: course, guesses });
  });
  return {
    steps: each.flatMap(({ steps }) => steps),
    isSure: each.every(({ isSure }) => isSure),
    obstacles: each[0]?.obstacles ?? [],
  };
}
