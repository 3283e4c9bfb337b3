// A student's earlier attempts, as the prelude gets them.
import type { AttemptFields } from "../../../prelude/protocol.ts";
import { distinctBy } from "../../base/collections.ts";
import type { Attempt } from "../../records/transcript/student.ts";
import type { University } from "../../records/university/university.ts";
import { historyOf, type StudentRecord } from "./record.ts";
import { byTime } from "./timing.ts";

/** Oldest first, and within a term by code, so that the order of the transcript's rows does not show. */
export function wholeHistory(record: StudentRecord, university: University): Attempt[] {
  const courses = distinctBy(
    record.student.attempts.map(({ course }) => course),
    ({ identity }) => identity,
  );
  return courses
    .sort((a, b) => (a.identity < b.identity ? -1 : 1))
    .flatMap((course) => historyOf(record, course, university))
    .sort(byTime);
}

export function attemptFields(attempt: Attempt, record: StudentRecord, { settings }: University): AttemptFields {
  const { course, grade, term, credits, title, details } = attempt;
  return {
    course: course.standardCode,
    title: title ?? course.title,
    grade: grade.name,
    points: grade.kind === "inProgress" ? settings.grades.scale.top : grade.points,
    credits: credits ?? course.credits,
    term: term?.name,
    termsAgo: term && record.term && record.term.index - term.index,
    level: details?.level,
    inGpa: record.entries.some((entry) => entry.attempt === attempt && entry.inGpa),
  };
}

/** The attempt's place among the student's. `historyOf` gives a copy of one that was left in progress. */
export const indexOfAttempt = (attempt: Attempt, { student: { attempts } }: StudentRecord): number =>
  attempts.includes(attempt)
    ? attempts.indexOf(attempt)
    : attempts.findIndex(
        ({ course, term, grade }) => course === attempt.course && term === attempt.term && grade.kind === "inProgress",
      );
