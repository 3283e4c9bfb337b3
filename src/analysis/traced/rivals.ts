// Where one course could fill two slots of a count, more parts may hold than the prelude counts. Advice must go by what
// it counted, so this restates such a count in terms of what is still to be done.

import type { StudentRecord } from "../../engine/record/record.ts";
import type { University } from "../../records/university/university.ts";
import { choicesIn, isSlot, normalized } from "../condition.ts";
import { contestedIn, hasEarned, ownPartOf, progressIn } from "../progress.ts";
import type { TracedCondition, TracedCount, TracedSlot } from "./reader.ts";

/** A contested slot is open again to those of its courses that the student does not have themselves. */
function reopened(contested: TracedSlot, record: StudentRecord, university: University): TracedSlot {
  const own = ownPartOf(record);
  const isOwned = (leaf: TracedSlot["parts"][number]): boolean =>
    leaf.holds &&
    (hasEarned(own, leaf.course, leaf, university) ||
      (leaf.test !== "passed" && progressIn(own, leaf.course) === "enrolled"));
  const parts = contested.parts.flatMap((leaf) => (isOwned(leaf) ? [] : { ...leaf, holds: false }));
  return parts.length > 0 ? { ...contested, parts, holds: false } : contested;
}

/** The same count, in which exactly as many parts hold as its number allows for. */
function asCounted(count: TracedCount, record: StudentRecord, university: University): TracedCount {
  const { n, parts, found = 0 } = count;
  const holdingIn = (some: TracedCondition[]): number => some.filter(({ holds }) => holds).length;
  if (holdingIn(parts) === found) return count;
  const slots = parts.filter(isSlot);
  const isContested = contestedIn(record, choicesIn(slots));
  const renewed = parts.map((part) =>
    isSlot(part) && isContested[slots.indexOf(part)] ? reopened(part, record, university) : part,
  );
  return { ...count, n: n - (found - holdingIn(renewed)), parts: renewed };
}

/** What a rule still asks of the student for whom it was traced, normalized. Only slots that have rivals are left. */
export function stillAsked(condition: TracedCondition, record: StudentRecord, university: University): TracedCondition {
  // It makes no difference to "one of" how often a course counts.
  return normalized(condition, (count) =>
    count.n > 1 && university.couldFillTwo(choicesIn(count.parts)) ? asCounted(count, record, university) : undefined,
  );
}
