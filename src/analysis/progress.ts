import { EntryKind, type Provisos } from "../../prelude/protocol.ts";
import type { RecordEntry, StudentRecord } from "../engine/record/record.ts";
import type { Course, University } from "../records/university/university.ts";

export type Progress = "passed" | "in-progress" | "enrolled";

/** How far a student is with a course, if they have begun it and not failed. */
export function progressIn({ entries }: StudentRecord, { identity }: Course): Progress | undefined {
  const own = entries.filter(({ course }) => course.identity === identity);
  if (own.some(({ kind, attempt }) => kind === EntryKind.Finished && attempt?.grade.earnsCredit)) return "passed";
  if (own.some(({ kind }) => kind === EntryKind.InProgress)) return "in-progress";
  return own.some(({ kind }) => kind === EntryKind.Seat) ? "enrolled" : undefined;
}

/** Whether a student has a course with at least this grade and this recently, or has it in progress. */
export function hasEarned(
  { entries, term }: StudentRecord,
  { identity }: Course,
  { min, withinYears = Infinity }: Provisos,
  { settings }: University,
): boolean {
  const least = min === undefined ? -1 : settings.grades.points(min);
  const earliest = (term?.index ?? 0) - withinYears * settings.terms.perYear;
  return entries.some(({ kind, course, attempt }) => {
    const isEnough =
      attempt?.grade.earnsCredit &&
      kind !== EntryKind.Seat &&
      (attempt.grade.points ?? -1) >= least &&
      (attempt.term?.index ?? -1e9) >= earliest;
    return course.identity === identity && (isEnough || kind === EntryKind.InProgress);
  });
}

/** The record without the courses that others stand in for. */
export const ownPartOf = (record: StudentRecord): StudentRecord => ({
  ...record,
  entries: record.entries.filter(({ source }) => source === undefined),
});

/** For each slot of a count, whether a course that the student has for it could fill another slot too. */
export function contestedIn({ entries }: StudentRecord, slots: Course[][]): boolean[] {
  const sourcesOf = (entry: RecordEntry): string[] =>
    (entry.parts ?? [entry.source]).map((index) => (entries[index ?? -1] ?? entry).course.identity);
  const sources = slots.map((choice) => {
    const own = entries.filter(({ course }) => choice.some(({ identity }) => identity === course.identity));
    return [...new Set(own.flatMap(sourcesOf))];
  });
  const all = sources.flat();
  return sources.map((own) => own.some((source) => all.indexOf(source) !== all.lastIndexOf(source)));
}
