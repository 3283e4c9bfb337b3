// The sums of a record's own attempts.
import { EntryKind, NO_MINIMUM } from "../../../prelude/protocol.ts";
import type { CreditTotals } from "../../records/transcript/student.ts";
import { creditsOf, reachOf } from "./entry.ts";
import type { StudentRecord } from "./record.ts";

/** A sum is NaN where it takes counting course by course: for missing credits, and for a retake. */
export function creditTotals({ student, entries }: StudentRecord): CreditTotals {
  if (student.totals) return student.totals;
  const sums = { earned: 0, inProgress: 0 };
  for (const entry of entries) {
    const { kind, course, source } = entry;
    if (source !== undefined) continue;
    const credits = creditsOf(entry);
    if (kind === EntryKind.InProgress)
      sums.inProgress += entries.some((other) => other !== entry && other.course.identity === course.identity)
        ? NaN
        : credits;
    else if (kind === EntryKind.Finished && reachOf(entry) >= NO_MINIMUM) sums.earned += credits;
  }
  return sums;
}
