// A student as of one term: which attempts count, which are in progress, and which courses they stand in for.
import { Kind } from "../../prelude/protocol.ts";
import { nameKey } from "../base/words.ts";
import type { Attempt, Student } from "../transcript/student.ts";
import type { Term } from "../university/terms.ts";
import type { Course, University } from "../university/university.ts";

export interface Situation {
  /** The term that the student wants to register for. */
  term?: Term;
  /** The other courses that they register for with it. */
  alongside?: Course[];
  waived?: Course[];
}

export interface Entry {
  kind: Kind;
  course: Course;
  attempt?: Attempt;
  /** The exam that gave the credit, where no attempt did. */
  exam?: string;
  /** The index of the entry that stands in for this course. */
  source?: number;
}

export interface StudentRecord extends Situation {
  student: Student;
  entries: Entry[];
}

const when = (attempt: Attempt): number => attempt.term?.index ?? -1;

export const isHistory = (attempt: Attempt, term: Term | undefined): boolean => !term || when(attempt) < term.index;

/** The student's earlier attempts at a course, oldest first. */
export function historyOf({ student, term }: StudentRecord, { identity }: Course): Attempt[] {
  return student.attempts
    .filter((attempt) => attempt.course.identity === identity && isHistory(attempt, term))
    .sort((a, b) => when(a) - when(b));
}

/** Whether `next`, which comes later in the transcript, counts instead of `counting`. */
function replaces(next: Attempt, counting: Attempt, repeats: "best" | "latest"): boolean {
  if (repeats === "latest") return when(next) >= when(counting);
  if (next.grade.earnsCredit !== counting.grade.earnsCredit) return next.grade.earnsCredit;
  const gain = (next.grade.points ?? -1) - (counting.grade.points ?? -1);
  return gain === 0 ? when(next) >= when(counting) : gain > 0;
}

/** The best award for each course comes last, where it counts under `repeats: latest` too. */
function examEntries({ scores }: Student, university: University): Entry[] {
  return university.settings.examCredit
    .filter((award) => scores?.some(({ exam, score }) => score >= award.score && nameKey(exam) === nameKey(award.exam)))
    .sort((a, b) => (a.grade.points ?? -1) - (b.grade.points ?? -1))
    .map(({ exam, course: code, grade, credits }) => {
      const course = university.course(code);
      return { kind: Kind.Finished, course, attempt: { course, grade, term: undefined, credits }, exam };
    });
}

export function recordOf(
  student: Student,
  { term, alongside = [], waived = [] }: Situation,
  university: University,
): StudentRecord {
  const entries: Entry[] = [];
  const counting = new Map<string, number>();
  const count = (entry: Entry): void => {
    const index = counting.get(entry.course.identity);
    if (index === undefined) counting.set(entry.course.identity, entries.push(entry) - 1);
    else if (replaces(entry.attempt as Attempt, entries[index]?.attempt as Attempt, university.settings.repeats))
      entries[index] = entry;
  };

  if (student.scores) examEntries(student, university).forEach(count);
  for (const attempt of student.attempts) {
    const { course, grade } = attempt;
    if (grade.kind === "withdrawn") continue;
    if (!isHistory(attempt, term)) {
      if (when(attempt) === term?.index) entries.push({ kind: Kind.Seat, course, attempt });
    } else if (grade.kind === "inProgress") entries.push({ kind: Kind.InProgress, course, attempt });
    else if (grade.kind !== "ungraded") count({ kind: Kind.Finished, course, attempt });
  }
  for (const course of alongside) entries.push({ kind: Kind.Seat, course });

  for (let source = 0, own = entries.length; source < own; source++) {
    const entry = entries[source] as Entry;
    for (const code of entry.course.satisfies) entries.push({ ...entry, course: university.course(code), source });
  }
  for (const course of waived) entries.push({ kind: Kind.Waived, course });
  return { student, term, alongside, waived, entries };
}
