import { EntryKind, NO_MINIMUM, type Provisos } from "../../prelude/protocol.ts";
import { type RecordEntry, reachOf } from "../engine/record/entry.ts";
import type { StudentRecord } from "../engine/record/record.ts";
import { yearsAgo } from "../engine/record/timing.ts";
import type { Course, University } from "../records/university/university.ts";

export type Progress = "passed" | "in-progress" | "enrolled";

/** How far a student is with a course, if they have begun it and not failed. */
export function progressIn({ entries }: StudentRecord, { identity }: Course): Progress | undefined {
  const own = entries.filter(({ course }) => course.identity === identity);
  // A pass stands until the retake that will replace it has a grade.
  const today = own.map((entry) => (entry.yieldsTo === "retake" ? { ...entry, yieldsTo: undefined } : entry));
  if (today.some((entry) => entry.kind === EntryKind.Finished && reachOf(entry) >= NO_MINIMUM)) return "passed";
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
  const least = min === undefined ? NO_MINIMUM : settings.grades.points(min);
  return entries.some((entry) => {
    if (entry.course.identity !== identity || !entry.attempt || !(reachOf(entry) >= least)) return false;
    return (
      entry.kind === EntryKind.InProgress ||
      !(yearsAgo(entry.exam ?? entry.attempt, term, settings.terms) > withinYears)
    );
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
