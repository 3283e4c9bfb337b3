// What a student's record shows, in words.
import { EntryKind } from "../../../prelude/protocol.ts";
import { groupBy } from "../../base/collections.ts";
import { listOf, plural, someOf } from "../../base/words.ts";
import { dayText } from "../../records/input/date.ts";
import type { Approval, Attempt } from "../../records/transcript/student.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { holdsIn } from "./approvals.ts";
import { isExcluded, isMarkedOutOfGpa } from "./counting.ts";
import { isFinal, type RecordEntry } from "./entry.ts";
import { leftOutOfGpa } from "./gpa.ts";
import { historyOf, type StudentRecord, scoresOf, staleAttempts } from "./record.ts";
import { timingOf } from "./timing.ts";

/** Whose record is being read, and for which course. */
export interface Enquiry {
  university: University;
  record: StudentRecord;
  checked: Course;
}

const during = (event: { term?: Term } | undefined): string => (event?.term ? ` in ${event.term.name}` : "");

function whenTaken(attempt: Attempt): string {
  const part = attempt.details?.part;
  return during(attempt) + (part?.order === undefined ? "" : ` (part ${part.name})`);
}

export const attemptFact = (attempt: Attempt): string =>
  `${attempt.grade.name}${whenTaken(attempt)}${isExcluded(attempt) ? " (excluded repeat)" : ""}`;

const STALE = "ungraded for over a year and no longer in progress";

function entryFact({ kind, attempt, exam, yieldsTo }: RecordEntry): string {
  switch (kind) {
    case EntryKind.Finished:
    case EntryKind.Spare:
      if (exam) return `credit from ${exam.exam}`;
      return attemptFact(attempt as Attempt) + (yieldsTo === "retake" ? " until the retake replaces it" : "");
    case EntryKind.InProgress:
      return `in progress${attempt?.grade.kind === "inProgress" ? whenTaken(attempt) : ""}`;
    case EntryKind.Seat:
      return attempt && isFinal(attempt.grade) ? `${attempt.grade.name} in the same term` : "enrolled this term";
    case EntryKind.Waived:
    case EntryKind.WaivedSeat:
      return "waived";
  }
}

/** Says so where a seat in a course, or in one that stands in for it, has fallen and the student has no other. */
function fallFact({ fallen, entries }: StudentRecord, course: Course, university: University): string {
  if (!fallen?.length) return "";
  const ways = university.waysTo(course).flat();
  const lost = fallen.find(
    ({ identity }) =>
      ways.some((way) => way.identity === identity) &&
      !entries.some((entry) => entry.kind === EntryKind.Seat && entry.course.identity === identity),
  );
  return lost ? `the registration for ${lost.code} is refused too` : "";
}

/** "C- in Fall 2025, in progress in Spring 2026" */
export function courseFact({ record, checked, university }: Enquiry, course: Course): string {
  let facts = "";
  for (const entry of record.entries) {
    if (entry.course.identity !== course.identity) continue;
    const indexes = entry.parts ?? (entry.source === undefined ? undefined : [entry.source]);
    const actual = indexes?.map((index) => (record.entries[index] as RecordEntry).course) ?? [entry.course];
    if (entry.kind === EntryKind.Seat && actual.some(({ identity }) => identity === checked.identity)) continue;
    const codes = actual[0]?.key === course.key ? "" : ` (as ${actual.map(({ code }) => code).join(" and ")})`;
    const fact = entryFact(entry) + codes;
    if (!facts.includes(fact)) facts += facts ? `, ${fact}` : fact;
  }
  const history = historyOf(record, course, university);
  const isOwn = (attempt: Attempt): boolean => attempt.course.identity === course.identity;
  // These would have met the rule, as far as the student can see.
  const uncounted = [
    ...history.filter((attempt) => attempt.grade.earnsCredit && isExcluded(attempt)).map(attemptFact),
    ...staleAttempts(record, university)
      .filter(isOwn)
      .map((attempt) => `taken${during(attempt)}, ${STALE}`),
  ];
  const all = [facts, ...uncounted, fallFact(record, course, university)].filter(Boolean);
  if (all.length > 0) return all.join(", ");
  const abandoned = history.at(-1);
  if (abandoned) return attemptFact(abandoned);
  const later = record.student.attempts.find(
    (attempt) =>
      isOwn(attempt) &&
      attempt.term?.index === record.term?.index &&
      timingOf(attempt, record, university.settings.terms) > 0,
  );
  return later ? `not until part ${later.details?.part?.name} of the term` : "not taken";
}

/** "not counting CS 1 in Fall 2019, ungraded for over a year…", of the courses that pass a test. */
export function staleFact(
  { record, university }: Enquiry,
  isSelected: (course: Course) => boolean,
): string | undefined {
  const stale = staleAttempts(record, university).filter(({ course }) => isSelected(course));
  const names = stale.map((attempt) => attempt.course.code + during(attempt));
  return names.length > 0 ? `not counting ${someOf(names, "course")}, ${STALE}` : undefined;
}

/** "leaving out CS 1 with F in Fall 2024 (excluded repeat)", of the graded rows that a GPA could have had. */
export function leftOutFact(
  { record, university }: Enquiry,
  isSelected: (course: Course) => boolean,
  level?: string,
): string | undefined {
  const { ofOtherLevels, uncounted } = leftOutOfGpa(record, university, isSelected, level);
  const levels = [...groupBy(ofOtherLevels, ({ details }) => details?.level)].map(([name, { length }]) =>
    name ? plural(length, `${name} grade`) : `${plural(length, "grade")} with no level`,
  );
  const rows = uncounted.map((attempt) => {
    const why = isMarkedOutOfGpa(attempt) ? " (not for the GPA)" : " (repeated)";
    return `${attempt.course.code} with ${attemptFact(attempt)}${isExcluded(attempt) ? "" : why}`;
  });
  const all = [...levels, ...rows];
  return all.length > 0 ? `leaving out ${someOf(all, "attempt")}` : undefined;
}

/** Where only recent scores count, the student should see the others too. */
export function scoreFact({ record, university }: Enquiry, name: string, best: number, showsDates: boolean): string {
  const sittings = scoresOf(record).filter(({ exam }) => university.settings.names.exams.answersTo(name, exam));
  if (showsDates && sittings.length > 0)
    return sittings
      .map(
        (sitting) =>
          `${sitting.score}${sitting.date ? ` on ${dayText(sitting.date)}` : during(sitting) || " with no date"}`,
      )
      .join(", ");
  return Number.isNaN(best) ? "no score" : `${best}`;
}

/** The approvals for the course being checked that answer to a name, whatever their terms. */
export function approvalsBy({ record, checked, university }: Enquiry, name: string): Approval[] {
  return (record.student.approvals ?? []).filter(
    ({ course, by }) =>
      university.course(course).identity === checked.identity &&
      university.settings.names.approvers.answersTo(name, by),
  );
}

const sectionText = ({ section, crn }: Approval): string | undefined =>
  crn ? `for CRN ${crn}` : section && `for section ${section}`;

/** "given only for Fall 2019", of approvals that do not hold in the term or section being checked. */
export function lapseFact(enquiry: Enquiry, name: string): string | undefined {
  const spans = approvalsBy(enquiry, name)
    .filter((approval) => !holdsIn(approval, enquiry.record))
    .map((approval) => {
      const { term, until } = approval;
      const words = [
        sectionText(approval),
        term && `${until ? "from" : "for"} ${term.name}`,
        until && `until ${until.name}`,
      ];
      return words.filter(Boolean).join(" ");
    });
  return spans.length > 0 ? `given only ${listOf([...new Set(spans)], "and")}` : undefined;
}

/** "given", or "given for section 002" where it holds for no other. */
export function grantFact(enquiry: Enquiry, name: string): string {
  const sections = approvalsBy(enquiry, name)
    .filter((approval) => holdsIn(approval, enquiry.record))
    .map(sectionText);
  return sections.length > 0 && sections.every(Boolean)
    ? `given ${listOf([...new Set(sections as string[])], "and")}`
    : "given";
}

export const approverText = (by: string): string => (/^\p{Ll}/u.test(by) && !by.startsWith("the ") ? `the ${by}` : by);

/** "the dean's approval", "Student Services' approval" */
export const approvalText = (by: string): string => `${approverText(by)}'${by.endsWith("s") ? "" : "s"} approval`;
