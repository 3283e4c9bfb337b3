// What a student's own rows on a roster add to their transcript, and take from it.
import type { Attempt, Student } from "../../records/transcript/student.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { partsApart } from "./timing.ts";

export interface RosterRow {
  course: Course;
  /** The part of the term in which it runs, as given. */
  part?: string;
  /** Whether it was dropped or is waitlisted, or has fallen. */
  isVacated?: boolean;
  /** Whether it was refused, in an audit that then takes its seat away. */
  hasFallen?: boolean;
}

/**
 * A registration in one part of the term becomes a row of the transcript, or gives its part to the row that is already
 * there. One that spans the term is a course taken alongside.
 */
export function withRoster(
  student: Student,
  {
    term,
    roster = [],
    alongside = [],
    fallen,
  }: { term?: Term; roster?: RosterRow[]; alongside?: Course[]; fallen?: Course[] },
  { settings: { terms, grades } }: University,
): { student: Student; alongside: Course[]; fallen: Course[] | undefined } {
  const coursesOf = (some: { course: Course }[]): Course[] => some.map(({ course }) => course);
  if (!term || roster.every(({ part, isVacated }) => !part && !isVacated))
    return { student, alongside: alongside.concat(coursesOf(roster)), fallen };

  const rows = roster.map((row) => ({ ...row, part: row.part ? terms.part(row.part) : undefined }));
  const isAbout = ({ course, part }: (typeof rows)[number], attempt: Attempt): boolean =>
    course.identity === attempt.course.identity && partsApart(part, attempt.details?.part) === 0;
  const isDropped = (attempt: Attempt): boolean => {
    if (attempt.grade.kind !== "inProgress" || (attempt.term ?? term).index !== term.index) return false;
    const own = rows.filter((row) => isAbout(row, attempt));
    return own.length > 0 && own.every(({ isVacated }) => isVacated);
  };
  const attempts = student.attempts.filter((attempt) => !isDropped(attempt));

  const seats = rows.filter(({ isVacated }) => !isVacated);
  const inParts = seats.filter(({ part }) => part?.order !== undefined).sort((a, b) => partsApart(a.part, b.part));
  for (const seat of inParts) {
    const { course, part } = seat;
    const own = attempts.filter((attempt) => {
      const mayBeEarlier = attempt.grade.kind === "withdrawn" && !attempt.details?.part;
      return attempt.term?.index === term.index && isAbout(seat, attempt) && !mayBeEarlier;
    });
    if (own.length === 0)
      attempts.push({ course, grade: grades.inProgress, term, credits: undefined, details: { part } });
    for (const attempt of own)
      attempts[attempts.indexOf(attempt)] = { ...attempt, details: { part, ...attempt.details } };
  }
  return {
    student: { ...student, attempts },
    alongside: alongside.concat(coursesOf(seats.filter((seat) => !inParts.includes(seat)))),
    fallen: coursesOf(roster.filter(({ hasFallen }) => hasFallen)),
  };
}
