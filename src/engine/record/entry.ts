// One line of a student's record, and what it is worth. counting.ts decides which attempts get one.
import { EntryKind, NO_MINIMUM } from "../../../prelude/protocol.ts";
import type { Attempt, Score } from "../../records/transcript/student.ts";
import type { Grade } from "../../records/university/grades.ts";
import type { Course } from "../../records/university/university.ts";

export interface RecordEntry {
  kind: EntryKind;
  course: Course;
  attempt?: Attempt;
  /** The sitting that gave the credit, where no attempt did. */
  exam?: Score;
  /** Whether it is in the GPA of its level. */
  inGpa?: boolean;
  /** Whether it adds no credits even if it is a pass. */
  isCreditless?: boolean;
  /** How many attempts at its course add credits, where the rows say more than the catalog does. */
  times?: number;
  /** What takes the place of an attempt that is no pass, whatever its grade. */
  yieldsTo?: "another attempt" | "retake";
  /** The index of the entry that stands in for this course. */
  source?: number;
  /** The indexes of the entries that together stand in for it. Its attempt is then the lowest of theirs. */
  parts?: number[];
}

/** An entry's grade, once it has one. */
export const gradeOf = ({ kind, attempt }: RecordEntry): Grade | undefined =>
  kind === EntryKind.Seat || attempt?.grade.kind === "inProgress" ? undefined : attempt?.grade;

/** Whether a judgement was made. An audit, an incomplete or a withdrawal is none. */
export const isFinal = ({ kind }: Grade): boolean =>
  kind !== "inProgress" && kind !== "ungraded" && kind !== "withdrawn";

const reachBy = (grade: Grade, { yieldsTo }: RecordEntry): number =>
  grade.earnsCredit && !yieldsTo ? (grade.points ?? NO_MINIMUM) : NaN;

/** The highest minimum that an entry meets, as `EntryField.Reach` has it. */
export function reachOf(entry: RecordEntry): number {
  const grade = gradeOf(entry);
  if (grade) return reachBy(grade, entry);
  return entry.kind === EntryKind.InProgress || entry.kind === EntryKind.Waived ? Infinity : NaN;
}

/** The highest minimum that a course of the same term can still meet, as `EntryField.SeatReach` has it. */
export function seatReachOf(entry: RecordEntry, entries: RecordEntry[]): number {
  const { kind, attempt, parts } = entry;
  if (kind !== EntryKind.Seat) return kind === EntryKind.WaivedSeat ? Infinity : NaN;
  if (!parts) return attempt && isFinal(attempt.grade) ? reachBy(attempt.grade, entry) : Infinity;
  const own = parts.map((index) => entries[index] as RecordEntry);
  return Math.min(...own.map((part) => (part.kind === EntryKind.Seat ? seatReachOf(part, entries) : reachOf(part))));
}

/** NaN where nobody gave them. */
const creditsOfRow = ({ credits, course }: Attempt): number => credits ?? course.credits ?? NaN;

/** The credits that an entry adds if it is a pass. */
export const creditsOf = ({ attempt, parts, isCreditless }: RecordEntry): number =>
  attempt && !parts && !isCreditless ? creditsOfRow(attempt) : 0;

export const gpaCreditsOf = (attempt: Attempt): number => attempt.details?.gpaCredits ?? creditsOfRow(attempt);
