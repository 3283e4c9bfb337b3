// Questions about one course.
import { barOf, courseOf, knownCourses, knownPoints, pointsOf, tooMany } from "./arguments.ts";
import { EntryField, EntryKind, NO_MINIMUM } from "./protocol.ts";
import { assumedPassed, checkedCourse, earns, entriesOf, field, listed, sourcesOf } from "./record.ts";

export function passed(code: unknown, min?: unknown, extra?: unknown): boolean {
  if (extra !== undefined) tooMany("passed");
  const course = knownCourses.get(code) ?? courseOf(code);
  const least = min === undefined ? NO_MINIMUM : knownPoints.get(min);
  if (least === undefined) {
    const bar = barOf(min);
    return entriesOf(course).some((entry) => earns(entry, ...bar));
  }
  for (let entry = listed.indexOf(course); entry >= 0; entry = listed.indexOf(course, entry + 1)) {
    if (earns(entry, least)) return true;
  }
  return false;
}

/** A list method's index may follow the course, as in `list.some(taken)`. A grade or a second course may not. */
function entriesFor(name: string, code: unknown, extra: unknown): number[] {
  if (typeof extra === "string") tooMany(name);
  return entriesOf(courseOf(code));
}

/** The seat that is being checked is no reason for or against itself. */
function isSeated(entry: number): boolean {
  return (
    field(entry, EntryField.Kind) === EntryKind.Seat &&
    sourcesOf(entry).every((source) => listed[source] !== checkedCourse)
  );
}

const isWaived = (entry: number): boolean => field(entry, EntryField.Kind) === EntryKind.Waived;

export const isEnrolled = (entry: number): boolean =>
  isSeated(entry) || field(entry, EntryField.Kind) === EntryKind.WaivedSeat;

/** A course of the same term that already has a final grade below the minimum can no longer meet it. */
export const mayReach = (entry: number, least: number): boolean =>
  field(entry, EntryField.SeatReach) >= least && isEnrolled(entry);

function enrolled(code: unknown, extra?: unknown): boolean {
  return entriesFor("enrolled", code, extra).some(isEnrolled);
}

function concurrent(code: unknown, min?: unknown, extra?: unknown): boolean {
  if (extra !== undefined) tooMany("concurrent");
  if (passed(code, min)) return true;
  const [least] = barOf(min);
  return entriesOf(courseOf(code)).some((entry) => mayReach(entry, least));
}

function taken(code: unknown, extra?: unknown): boolean {
  // A waiver must never trip an exclusion.
  return entriesFor("taken", code, extra).some(
    (entry) => (isSeated(entry) && mayReach(entry, NO_MINIMUM)) || (!isWaived(entry) && earns(entry, NO_MINIMUM)),
  );
}

function grade(code: unknown, extra?: unknown): number | undefined {
  const points = entriesFor("grade", code, extra)
    .filter((entry) => field(entry, EntryField.Kind) !== EntryKind.InProgress || assumedPassed())
    .map((entry) => field(entry, EntryField.Points))
    .filter((value) => !Number.isNaN(value));
  return points.length > 0 ? Math.max(...points) : undefined;
}

function points(name: unknown): number {
  return pointsOf(name);
}

export const courseFunctions = { passed, enrolled, concurrent, taken, grade, points };
