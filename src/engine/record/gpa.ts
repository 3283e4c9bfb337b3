// Which of a record's entries a GPA is made of.
import type { Attempt } from "../../records/transcript/student.ts";
import type { Course, University } from "../../records/university/university.ts";
import { wholeHistory } from "./attempts.ts";
import { gpaCreditsOf } from "./entry.ts";
import { levelTest } from "./levels.ts";
import type { StudentRecord } from "./record.ts";

/** Whether the rows that are in a GPA have several levels. Most records' have one or none. */
export function spansLevels({ entries }: StudentRecord): boolean {
  let first: string | undefined;
  for (const { inGpa, attempt } of entries) {
    const level = inGpa ? attempt?.details?.level : undefined;
    first ??= level;
    if (level && level !== first) return true;
  }
  return false;
}

/** Of the entries at these indexes, the student's own that make their GPA, at the level asked for or else the usual one. */
export function gpaEntries({ student, entries }: StudentRecord, indexes: number[], level?: string): number[] {
  const attemptAt = (index: number): Attempt => entries[index]?.attempt as Attempt;
  const graded = indexes.filter((index) => entries[index]?.inGpa && entries[index].source === undefined);
  const isAtLevel = levelTest(student, graded.map(attemptAt), level);
  return graded.filter((index) => isAtLevel(attemptAt(index)));
}

/** What `gpa()` gives a script, or NaN where it depends on credits that nobody gave. */
export function gpaOf(record: StudentRecord): number | undefined {
  let [points, weight] = [0, 0];
  for (const index of gpaEntries(record, [...record.entries.keys()])) {
    const attempt = record.entries[index]?.attempt as Attempt;
    weight += gpaCreditsOf(attempt);
    points += gpaCreditsOf(attempt) * (attempt.grade.points ?? 0);
  }
  return weight === 0 ? undefined : points / weight;
}

/** The earlier attempts with points that the GPA of some courses does not have. */
export function leftOutOfGpa(
  record: StudentRecord,
  university: University,
  isSelected: (course: Course) => boolean,
  level: string | undefined,
): { ofOtherLevels: Attempt[]; uncounted: Attempt[] } {
  const { entries } = record;
  const indexes = entries.flatMap(({ course, parts, source }, index) =>
    isSelected(course) ? (parts ?? source ?? index) : [],
  );
  const attemptsAt = (some: number[]): Set<Attempt | undefined> =>
    new Set(some.map((index) => entries[index]?.attempt));
  const selected = attemptsAt(indexes);
  const graded = attemptsAt(indexes.filter((index) => entries[index]?.inGpa));
  const averaged = attemptsAt(gpaEntries(record, [...new Set(indexes)], level));
  const leftOut = wholeHistory(record, university).filter(
    (attempt) =>
      attempt.grade.kind === "scored" &&
      !averaged.has(attempt) &&
      (selected.has(attempt) || isSelected(attempt.course)),
  );
  return {
    ofOtherLevels: leftOut.filter((attempt) => graded.has(attempt)),
    uncounted: leftOut.filter((attempt) => !graded.has(attempt)),
  };
}
