// A student as of one term: which attempts count, which are in progress, and which courses they stand in for.
// Nothing here depends on the order of a transcript's rows, but for two attempts in one term under `repeats: latest`.
import { EntryKind, NO_MINIMUM } from "../../../prelude/protocol.ts";
import type { Approval, Attempt, Score, Student } from "../../records/transcript/student.ts";
import type { Grade } from "../../records/university/grades.ts";
import type { Settings } from "../../records/university/settings.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";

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
  /** The section that they register for, and the part of the term in which it runs, as given. */
  section?: string;
  part?: string;
  waived?: Waiver[];
}

export interface RecordEntry {
  kind: EntryKind;
  course: Course;
  attempt?: Attempt;
  /** The sitting that gave the credit, where no attempt did. */
  exam?: Score;
  /** What takes the place of an attempt that is left only in the GPA. */
  yieldsTo?: "outside credit" | "retake";
  /** The index of the entry that stands in for this course. */
  source?: number;
  /** The indexes of the entries that together stand in for it. Its attempt is then the lowest of theirs. */
  parts?: number[];
}

export interface StudentRecord extends Situation {
  student: Student;
  entries: RecordEntry[];
}

type Attempted = RecordEntry & { attempt: Attempt };

const when = ({ term }: { term?: Term }): number => term?.index ?? -1;

export const isHistory = (attempt: Attempt, term: Term | undefined): boolean => !term || when(attempt) < term.index;

/** An exam may be sat in the very term that it is for. */
export const scoresOf = ({ student, term }: Pick<StudentRecord, "student" | "term">): Score[] =>
  student.scores?.filter((score) => !term || when(score) <= term.index) ?? [];

export function holdsIn({ term: first, until: last = first }: Approval, term: Term | undefined): boolean {
  return !term || (term.index >= (first?.index ?? -Infinity) && term.index <= (last?.index ?? Infinity));
}

/** An entry's grade, once it has one. */
export const gradeOf = ({ kind, attempt }: RecordEntry): Grade | undefined =>
  kind === EntryKind.Seat || attempt?.grade.kind === "inProgress" ? undefined : attempt?.grade;

/** The highest minimum that an entry meets, as `Entry.Reach` in protocol.ts has it. */
export function reachOf(entry: RecordEntry): number {
  const grade = gradeOf(entry);
  if (!grade) return entry.kind === EntryKind.InProgress || entry.kind === EntryKind.Waived ? Infinity : NaN;
  return grade.earnsCredit && !entry.yieldsTo ? (grade.points ?? NO_MINIMUM) : NaN;
}

const merit = ({ grade }: Attempt): number => (grade.earnsCredit ? 1e6 : 0) + (grade.points ?? -1);

/** Worst first. Beyond the grade and the term, it is there so that no tie is left to the order of rows. */
const byMerit = (a: Attempt, b: Attempt): number =>
  merit(a) - merit(b) ||
  when(a) - when(b) ||
  Number(a.grade.kind === "scored") - Number(b.grade.kind === "scored") ||
  (a.credits ?? a.course.credits ?? -1) - (b.credits ?? b.course.credits ?? -1) ||
  a.grade.name.localeCompare(b.grade.name);

/** A course is no longer in progress once a later term has given it a grade. */
function isOver(attempt: Attempt, history: Attempt[]): boolean {
  return (
    attempt.term !== undefined &&
    attempt.course.times === 1 &&
    history.some((other) => other.grade.kind !== "inProgress" && when(other) > when(attempt))
  );
}

/** The student's earlier attempts at a course, oldest first. */
export function historyOf({ student, term }: StudentRecord, { identity }: Course, university: University): Attempt[] {
  const history = student.attempts.filter(
    (attempt) => attempt.course.identity === identity && isHistory(attempt, term),
  );
  return history
    .sort((a, b) => when(a) - when(b) || (university.settings.repeats === "best" ? byMerit(a, b) : 0))
    .map((attempt) =>
      attempt.grade.kind === "inProgress" && isOver(attempt, history)
        ? { ...attempt, grade: { ...attempt.grade, kind: "ungraded" } }
        : attempt,
    );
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

const isGraded = ({ attempt: { grade } }: Attempted): boolean =>
  !["inProgress", "ungraded", "withdrawn"].includes(grade.kind);

/** What becomes of several tries at one course. */
function sifted(tries: Attempted[], { repeats }: Settings): RecordEntry[] {
  const { times } = (tries[0] as Attempted).course;
  const history = tries.map(({ attempt }) => attempt);
  const open = tries.filter(({ kind, attempt }) => kind === EntryKind.InProgress && !isOver(attempt, history));
  const ranked = tries
    .filter(isGraded)
    .sort((a, b) => (repeats === "best" ? byMerit(a.attempt, b.attempt) : when(a.attempt) - when(b.attempt)))
    .reverse();
  const inGpa = ranked.filter(({ attempt }) => attempt.grade.kind !== "transfer").slice(0, times);
  // Under `latest`, a retake will replace the grade even if it is failed.
  const lasting = repeats === "latest" ? times - open.length : times;
  const finished = ranked.flatMap((entry, place): RecordEntry[] => {
    if (place < times) return [place < lasting ? entry : { ...entry, yieldsTo: "retake" }];
    const spare = repeats === "best" && entry.attempt.grade.earnsCredit ? [{ ...entry, kind: EntryKind.Spare }] : [];
    return inGpa.includes(entry) ? [{ ...entry, yieldsTo: "outside credit" }, ...spare] : spare;
  });
  return [...finished, ...open];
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

export function recordOf(
  student: Student,
  { term, alongside = [], section, part, waived = [] }: Situation,
  university: University,
): StudentRecord {
  const tries = new Map<string, Attempted[]>();
  const add = (entry: Attempted): unknown =>
    tries.get(entry.course.identity)?.push(entry) ?? tries.set(entry.course.identity, [entry]);
  const entries: RecordEntry[] = [];

  if (student.scores) examEntries(scoresOf({ student, term }), university).forEach(add);
  for (const attempt of student.attempts) {
    const { course, grade } = attempt;
    if (isHistory(attempt, term))
      add({ kind: grade.kind === "inProgress" ? EntryKind.InProgress : EntryKind.Finished, course, attempt });
    else if (when(attempt) === term?.index && grade.kind !== "withdrawn")
      entries.push({ kind: EntryKind.Seat, course, attempt });
  }
  for (const same of tries.values()) {
    const only = same[0] as Attempted;
    if (same.length > 1) entries.push(...sifted(same, university.settings));
    else if (only.kind === EntryKind.InProgress || isGraded(only)) entries.push(only);
  }
  for (const course of alongside) entries.push({ kind: EntryKind.Seat, course });

  const wholes = university.sums.flatMap((sum) => wholeEntries(entries, sum));
  for (let source = 0, own = entries.length; source < own; source++) {
    const entry = entries[source] as RecordEntry;
    for (const code of entry.course.satisfies) entries.push({ ...entry, course: university.course(code), source });
  }
  entries.push(...wholes, ...waived);
  return { student, term, alongside, section, part, waived, entries };
}
