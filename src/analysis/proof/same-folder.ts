// Questions about rules of one folder, leaving its exceptions aside.
import { differing, type Formula, not } from "../../base/logic/formula.ts";
import { neverHolds } from "../../base/logic/solve.ts";
import { Differences } from "../../records/university/differences.ts";
import type { Course, University } from "../../records/university/university.ts";
import type { Condition } from "../condition.ts";
import { Facts } from "./facts.ts";
import { type Assumptions, formulaOf, USUAL_RUN } from "./formula.ts";

const RUNS: Assumptions[] = [USUAL_RUN, { ...USUAL_RUN, assumePassed: false }, { ...USUAL_RUN, assumeApproved: true }];

function formulasOf(conditions: Condition[], checked: Course, university: University, run: Assumptions): Formula[] {
  const facts = new Facts("all", new Differences(university, university), conditions);
  return conditions.map((condition) => formulaOf(condition, { facts, university, checked, side: 0 }, run));
}

/** Whether it is proved that two rules for a course give every student the same status. */
export const areTheSame = (pair: [Condition, Condition], course: Course, university: University): boolean =>
  RUNS.every((run) => neverHolds(differing(...(formulasOf(pair, course, university, run) as [Formula, Formula]))));

/** What a rule says to every student, where it is proved to say the same to all. */
export function foregoneVerdict(condition: Condition, course: Course, university: University): boolean | undefined {
  const [formula] = formulasOf([condition], course, university, USUAL_RUN) as [Formula];
  return neverHolds(formula) ? false : neverHolds(not(formula)) || undefined;
}
