// Finds the seats that fall: a refused registration is no seat for the student's other rows, which may then be refused.
import type { Checker } from "../../engine/decision/checker.ts";
import { isRefusal } from "../../engine/decision/decision.ts";
import type { Roster } from "../../records/transcript/roster.ts";
import type { Students } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import { Auditor } from "./auditor.ts";
import { batchesOf } from "./batch.ts";
import type { Falls } from "./seats.ts";

/** It decides all the rows of the students who have one of `rows`, since a lab may hang on another department's lecture. */
export async function fallsOf(
  checker: Checker,
  { roster, rows, term }: { roster: Roster; rows: number[]; term: Term },
  students: Students,
): Promise<Falls> {
  const auditor = new Auditor(checker, term, { explains: () => false, detail: "reason" });
  const falls = new Map<number, number>();
  for (let [round, changed] = [1, rows]; changed.length > 0; round++) {
    const affected = new Set(changed.map((row) => roster.students[row]));
    const held = [...roster.students.keys()].filter(
      (row) => affected.has(roster.students[row]) && !falls.has(row) && !roster.vacated.has(row),
    );
    const refused: boolean[] = [];
    for (const batch of batchesOf(roster, held, students, falls))
      for (const { outcome } of await auditor.rows(batch)) refused.push(isRefusal(outcome.status));
    changed = held.filter((_, place) => refused[place]);
    for (const row of changed) falls.set(row, round);
  }
  return falls;
}
