// What a student's record shows, in words.
import { EntryKind } from "../../../prelude/protocol.ts";
import { listOf } from "../../base/words.ts";
import type { Approval, Attempt } from "../../records/transcript/student.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { holdsIn } from "./approvals.ts";
import type { RecordEntry } from "./entry.ts";
import { historyOf, type StudentRecord, scoresOf } from "./record.ts";

/** Whose record is being read, and for which course. */
export interface Enquiry {
  university: University;
  record: StudentRecord;
  checked: Course;
}

const during = (event: { term?: Term } | undefined): string => (event?.term ? ` in ${event.term.name}` : "");

export const attemptFact = (attempt: Attempt): string => `${attempt.grade.name}${during(attempt)}`;

function entryFact({ kind, attempt, exam, yieldsTo }: RecordEntry): string {
  switch (kind) {
    case EntryKind.Finished:
    case EntryKind.Spare:
      if (exam) return `credit from ${exam.exam}`;
      return attemptFact(attempt as Attempt) + (yieldsTo === "retake" ? " until the retake replaces it" : "");
    case EntryKind.InProgress:
      return `in progress${attempt?.grade.kind === "inProgress" ? during(attempt) : ""}`;
    case EntryKind.Seat:
      return "enrolled this term";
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
  const fall = fallFact(record, course, university);
  if (facts || fall) return facts && fall ? `${facts}, ${fall}` : facts || fall;
  const abandoned = historyOf(record, course, university).at(-1);
  return abandoned ? attemptFact(abandoned) : "not taken";
}

/** Where only recent scores count, the student should see the others too. */
export function scoreFact({ record, university }: Enquiry, name: string, best: number, showsDates: boolean): string {
  const sittings = scoresOf(record).filter(({ exam }) => university.settings.names.exams.answersTo(name, exam));
  if (showsDates && sittings.length > 0)
    return sittings.map((sitting) => `${sitting.score}${during(sitting) || " with no date"}`).join(", ");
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

/** "given only for Fall 2019", of approvals that do not hold in the term being checked. */
export function lapseFact(enquiry: Enquiry, name: string): string | undefined {
  const spans = approvalsBy(enquiry, name)
    .filter((approval) => !holdsIn(approval, enquiry.record))
    .map(({ term, until }) => [term && `${until ? "from" : "for"} ${term.name}`, until && `until ${until.name}`])
    .map((words) => words.filter(Boolean).join(" "));
  return spans.length > 0 ? `given only ${listOf([...new Set(spans)], "and")}` : undefined;
}

export const approverText = (by: string): string => (/^\p{Ll}/u.test(by) && !by.startsWith("the ") ? `the ${by}` : by);
