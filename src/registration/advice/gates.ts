// A refused student must get through each gate that is shut: the course's rule, and each policy that does not hold.
// An exception is another way through the rule's gate, and through no other.

import { showsEveryWay } from "../../analysis/traced/inputs.ts";
import { type TracedCondition, type TracedLeaf, tracedCondition } from "../../analysis/traced/reader.ts";
import { stillAsked } from "../../analysis/traced/rivals.ts";
import { lazy } from "../../base/collections.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { isRefusal } from "../../engine/decision/decision.ts";
import { missedBy, ownStatusOf, type Ruling } from "../../engine/decision/ruling.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { University } from "../../records/university/university.ts";
import { guessesFor } from "./fallback-steps.ts";
import { type NextSteps, nextStepsFor } from "./next-steps.ts";
import { policyObstacle, unmetWith } from "./obstacles.ts";
import { takesTerms } from "./steps.ts";

interface WayIn {
  ruling: Ruling;
  /** Missing where the script could not be traced. */
  condition?: TracedCondition;
}

export interface Gate {
  /** A policy's. */
  reason?: string;
  /** The gate's own script, and then the exceptions'. */
  waysIn: WayIn[];
}

/** What the course's rule and its exceptions made of a student, whatever the policies say. */
export const rulePartOf = (whole: Ruling): Ruling => ({ ...whole, status: ownStatusOf(whole), policies: undefined });

/** What one policy made of a student, with the rule taken as met. */
export const policyPartOf =
  (file: string) =>
  (whole: Ruling): Ruling => {
    const own = whole.policies?.find(({ policy }) => policy.file === file);
    return own ? { ...whole, status: own.ruling.status, ownStatus: "met", policies: [own] } : whole;
  };

function shutGatesOf(refusal: Ruling): Gate[] {
  const own = { waysIn: [refusal, ...missedBy(refusal)].map((ruling) => ({ ruling })) };
  const policies = (refusal.policies ?? []).filter(({ ruling }) => isRefusal(ruling.status));
  return [
    ...(isRefusal(ownStatusOf(refusal)) ? [own] : []),
    ...policies.map(({ policy, ruling }) => ({ reason: policy.reason, waysIn: [{ ruling }] })),
  ];
}

export async function gatesFor(checker: Checker, refusals: Ruling[]): Promise<Map<Ruling, Gate[]>> {
  const gates = new Map(refusals.map((refusal) => [refusal, shutGatesOf(refusal)]));
  const ways = [...gates.values()].flat().flatMap(({ waysIn }) => waysIn);
  const notes = await checker.trace(ways.map(({ ruling }) => ruling));
  for (const way of ways) {
    const note = notes.get(way.ruling);
    way.condition = note && tracedCondition(note, checker.contextOf(way.ruling));
  }
  return gates;
}

export interface GateSteps extends NextSteps {
  /** Whether a script may have a way in that its traced run does not show. */
  mayHideWays: boolean;
}

/** The steps towards any way through. The obstacles are those of the gate's own script. */
function stepsThrough({ reason, waysIn }: Gate, university: University): GateSteps {
  const hidesCode = reason !== undefined;
  const each = waysIn.map(({ ruling: { record, course, rule }, condition }): NextSteps => {
    if (!condition) return { steps: [], isSure: false, obstacles: [] };
    const guesses = lazy(() => guessesFor(condition, rule as Rule, university));
    const context = { university, record, checked: course, guesses, hidesCode };
    return nextStepsFor(stillAsked(condition, record, university), context);
  });
  const obstacles = each[0]?.obstacles ?? [];
  const isPolicyShut = reason !== undefined && each[0]?.steps.length === 0;
  return {
    steps: each.flatMap(({ steps }) => steps),
    isSure: each.every(({ isSure }) => isSure),
    obstacles: isPolicyShut ? [policyObstacle(reason, obstacles)] : obstacles,
    get mayHideWays() {
      return waysIn.some(({ ruling: { rule } }) => rule && !showsEveryWay(rule.vetted));
    },
  };
}

/** Every gate must be passed, so starting with one of them loses nothing. */
export function nextStepsThrough(gates: Gate[], university: University): GateSteps {
  const each = gates.map((gate) => stepsThrough(gate, university));
  const shut = each.filter(({ steps, isSure }) => steps.length === 0 && isSure).filter((gate) => !gate.mayHideWays);
  if (shut.length > 0)
    return { steps: [], isSure: true, obstacles: shut.flatMap(({ obstacles }) => obstacles), mayHideWays: false };
  // Courses go first, since they bring credits with them.
  const open = each.filter(({ steps }) => steps.length > 0);
  const first = open.find(({ steps }) => !steps.some(takesTerms)) ?? open[0];
  return first ?? { steps: [], isSure: false, obstacles: [], mayHideWays: false };
}

/** The unmet requirements that have such a leaf. With `namesEveryPolicy`, a policy that has none is named too. */
export function requirementsWith(
  gates: Gate[],
  test: (leaf: TracedLeaf) => boolean,
  namesEveryPolicy: boolean,
  university: University,
): string[] {
  return gates.flatMap(({ reason, waysIn }) => {
    const [{ ruling, condition }] = waysIn as [WayIn];
    const asked = condition && stillAsked(condition, ruling.record, university);
    const unmet = asked ? unmetWith(asked, test) : [];
    return reason !== undefined && (namesEveryPolicy || unmet.length > 0) ? policyObstacle(reason, unmet) : unmet;
  });
}
