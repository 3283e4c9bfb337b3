// A student as of one term: which attempts count, which are in progress, and which courses they stand in for.
// Nothing here depends on the order of a transcript's rows, but for two attempts in one term under `repeats: latest`.
import { EntryKind } from "../../../prelude/protocol.ts";
import type { Attempt, Score, Student } from "../../records/transcript/student.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type Attempted, byMerit, counted, isExcluded, merit, sifted } from "./counting.ts";
import { isFinal, type RecordEntry } from "./entry.ts";
import { type RosterRow, withRoster } from "./roster.ts";
import { byTime, isOvertaken, isStale, timingOf } from "./timing.ts";

/** A course that counts as passed, or as taken in the same term. */
export interface Waiver {
  kind: EntryKind.Waived | EntryKind.WaivedSeat;
  course: Course;
}

export interface Situation {
  /** The term that the student wants to register for. */
  term?: Term;
  /** The other courses that they register for with it. */
  alongside?: Course[];
  /** All of their rows on that term's roster. A record has them among its attempts, `alongside` and `fallen`. */
  roster?: RosterRow[];
  /** The courses of those rows whose seats have fallen. */
  fallen?: Course[];
  /** The section that they register for, its CRN, and the part of the term in which it runs, as given. */
  section?: string;
  crn?: string;
  part?: string;
  waived?: Waiver[];
}

export interface StudentRecord extends Omit<Situation, "roster"> {
  student: Student;
  entries: RecordEntry[];
}

const when = ({ term }: Score): number => term?.index ?? -1;

/** An exam may be sat in the very term that it is for. */
export const scoresOf = ({ student, term }: Pick<StudentRecord, "student" | "term">): Score[] =>
  student.scores?.filter((score) => !term || when(score) <= term.index) ?? [];

/** The student's earlier attempts at a course, oldest first. One that is no longer in progress is ungraded. */
export function historyOf(record: StudentRecord, { identity }: Course, { settings }: University): Attempt[] {
  const { terms, repeats } = settings;
  const history = record.student.attempts.filter(
    (attempt) => attempt.course.identity === identity && timingOf(attempt, record, terms) < 0,
  );
  const isOver = (attempt: Attempt): boolean =>
    attempt.grade.kind === "inProgress" &&
    (isStale(attempt, record, terms) || isOvertaken(attempt, history) || isExcluded(attempt));
  return history
    .sort((a, b) => byTime(a, b) || (repeats === "latest" ? 0 : byMerit(a, b)))
    .map((attempt) => (isOver(attempt) ? { ...attempt, grade: { ...attempt.grade, kind: "ungraded" } } : attempt));
}

/** The rows that were left ungraded too long ago to be in progress, and that no later grade accounts for. */
export function staleAttempts(record: StudentRecord, { settings: { terms } }: University): Attempt[] {
  const { attempts } = record.student;
  const historyAt = ({ identity }: Course): Attempt[] =>
    attempts.filter((each) => each.course.identity === identity && timingOf(each, record, terms) < 0);
  return attempts
    .filter((attempt) => isStale(attempt, record, terms) && !isOvertaken(attempt, historyAt(attempt.course)))
    .sort((a, b) => byTime(a, b) || a.course.code.localeCompare(b.course.code));
}

/** The best award for each course. */
function examEntries(scores: Score[], university: University): Attempted[] {
  const { examCredit, names } = university.settings;
  const awards = examCredit.flatMap(({ exam: name, score: least, course: code, grade, credits }) => {
    const course = university.course(code);
    const attempt = { course, grade, term: undefined, credits };
    return scores
      .filter(({ exam, score }) => score >= least && names.exams.answersTo(name, exam))
      .map((exam) => ({ kind: EntryKind.Finished, course, attempt, exam }));
  });
  awards.sort((a, b) => byMerit(a.attempt, b.attempt) || when(a.exam) - when(b.exam));
  return [...new Map(awards.map((award) => [award.course.identity, award])).values()];
}

const LEAST_SURE_FIRST = [EntryKind.Seat, EntryKind.InProgress, EntryKind.Spare];

/** The entries for what several courses satisfy together: one for each way to choose an entry of each. */
function wholeEntries(entries: RecordEntry[], { parts, satisfies }: University["sums"][number]): RecordEntry[] {
  const worth = ({ kind, attempt }: RecordEntry): number =>
    kind === EntryKind.Finished || kind === EntryKind.Spare ? merit(attempt as Attempt) : Infinity;
  const ways = parts.reduce<RecordEntry[][]>(
    (earlier, { identity }) =>
      entries
        .filter((entry) => entry.course.identity === identity && !entry.yieldsTo)
        .flatMap((entry) => earlier.map((way) => way.concat(entry))),
    [[]],
  );
  return ways.flatMap((chosen) => {
    const kind = LEAST_SURE_FIRST.find((each) => chosen.some((entry) => entry.kind === each)) ?? EntryKind.Finished;
    const lowest = chosen.reduce((low, entry) => (worth(entry) < worth(low) ? entry : low));
    if (kind !== EntryKind.Finished && lowest.kind === EntryKind.Finished && !lowest.attempt?.grade.earnsCredit)
      return [];
    const indexes = chosen.map((entry) => entries.indexOf(entry));
    return satisfies.map((course) => ({ kind, course, attempt: lowest.attempt, source: indexes[0], parts: indexes }));
  });
}

export function recordOf(given: Student, situation: Situation, university: University): StudentRecord {
  const { term, section, crn, part, waived = [] } = situation;
  const { student, alongside, fallen } = withRoster(given, situation, university);
  const { terms } = university.settings;
  const tries = new Map<string, Attempted[]>();
  const add = (entry: Attempted): unknown =>
    tries.get(entry.course.identity)?.push(entry) ?? tries.set(entry.course.identity, [entry]);
  const entries: RecordEntry[] = [];
  /** The courses of this term that have their grade, which a registration for them does not undo. */
  const settled: string[] = [];

  if (student.scores) examEntries(scoresOf({ student, term }), university).forEach(add);
  for (const attempt of student.attempts) {
    const { course, grade } = attempt;
    const timing = timingOf(attempt, situation, terms);
    if (timing < 0 && !isStale(attempt, situation, terms)) {
      const kind = grade.kind === "inProgress" ? EntryKind.InProgress : EntryKind.Finished;
      add({ kind, course, attempt, inGpa: false });
    } else if (timing === 0 && grade.kind !== "withdrawn") {
      if (!isExcluded(attempt)) entries.push({ kind: EntryKind.Seat, course, attempt, inGpa: false });
      if (isFinal(grade)) settled.push(course.identity);
    }
  }
  for (const same of tries.values()) {
    const only = same.length === 1 && counted(same[0] as Attempted);
    if (only) entries.push(only);
    else if (same.length > 1) entries.push(...sifted(same, university.settings));
  }
  for (const course of alongside)
    if (!settled.includes(course.identity)) entries.push({ kind: EntryKind.Seat, course });

  const wholes = university.sums.flatMap((sum) => wholeEntries(entries, sum));
  for (let source = 0, own = entries.length; source < own; source++) {
    const entry = entries[source] as RecordEntry;
    for (const code of entry.course.satisfies) entries.push({ ...entry, course: university.course(code), source });
  }
  entries.push(...wholes, ...waived);
  return { student, term, alongside, fallen, section, crn, part, waived, entries };
}
