import { Checker } from "../../engine/decision/checker.ts";
import { type Decision, isEligible } from "../../engine/decision/decision.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Roster } from "../../records/transcript/roster.ts";
import type { Students } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import { Auditor, type RowOutcome } from "../../registration/audit/auditor.ts";
import { batchesOf } from "../../registration/audit/batch.ts";
import type { Pair } from "./folder-pair.ts";

/** The registrations, as one of the two folders reads them. */
export interface SeatsInFolder {
  rulebook: Rulebook;
  term: Term;
  roster: Roster;
  students: Students;
}

export interface SeatChange {
  student: string;
  course: string;
  /** "other" is a new status that leaves the seat as it was. */
  change: "loses" | "gains" | "other";
  before: Decision;
  after: Decision;
}

export async function seatChanges(sides: Pair<SeatsInFolder>): Promise<SeatChange[]> {
  const checkers = sides.map(({ rulebook }) => new Checker(rulebook));
  const decide = async <Value>(
    side: 0 | 1,
    rows: number[],
    explains: boolean,
    keep: (outcome: RowOutcome) => Value,
  ): Promise<Value[]> => {
    const { term, roster, students } = sides[side];
    const auditor = new Auditor(checkers[side] as Checker, term, { explains: () => explains, detail: "decision" });
    const kept: Value[] = [];
    for (const batch of batchesOf(roster, rows, students))
      kept.push(...(await auditor.rows(batch)).map(({ outcome }) => keep(outcome)));
    return kept;
  };

  const all = [...sides[1].roster.students.keys()];
  const [earlier, later] = [
    await decide(0, all, false, ({ status }) => status),
    await decide(1, all, false, ({ status }) => status),
  ];
  const changed = all.filter((row) => earlier[row] !== later[row]);
  const decisionOf = ({ decision }: RowOutcome): Decision => decision as Decision;
  const [befores, afters] = [await decide(0, changed, true, decisionOf), await decide(1, changed, true, decisionOf)];
  return afters.map((after, index) => {
    const before = befores[index] as Decision;
    const direction = after.eligible ? "gains" : "loses";
    const change = isEligible(before.status) === isEligible(after.status) ? "other" : direction;
    return { student: after.student ?? "", course: after.course, change, before, after };
  });
}
