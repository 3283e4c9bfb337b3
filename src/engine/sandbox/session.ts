// What the host and one QuickJS context have agreed on: a number for each script and course, and the current batch.
import {
  EntryKind,
  EntryField as Field,
  type Host,
  type HostReply,
  JobField,
  STANDINGS,
  TotalField,
} from "../../../prelude/protocol.ts";
import { memo, Numbering } from "../../base/collections.ts";
import { problemsOf, refuse } from "../../base/problem.ts";
import { nameKey, quote } from "../../base/words.ts";
import { bareKey, headerKey } from "../../records/input/column-names.ts";
import { askedLevel } from "../../records/transcript/level.ts";
import { readSelector, selects } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import { holdsIn } from "../record/approvals.ts";
import { attemptFields, indexOfAttempt, wholeHistory } from "../record/attempts.ts";
import { creditsOf, gpaCreditsOf, gradeOf, type RecordEntry, reachOf, seatReachOf } from "../record/entry.ts";
import { gpaEntries, spansLevels } from "../record/gpa.ts";
import { historyOf, type StudentRecord, scoresOf } from "../record/record.ts";
import { yearsAgo } from "../record/timing.ts";
import { creditTotals } from "../record/totals.ts";

/** The text of a function that gives a verdict. */
export interface Script {
  text: string;
  /** Valid codes that it is known to ask about. */
  codes?: string[];
}

export interface Job {
  script: Script;
  record: StudentRecord;
  /** The course being checked. */
  course: Course;
}

/** The context remembers its scripts and answers, so it is replaced when they come to this many characters. */
const MOST_REMEMBERED = 8_000_000;
const COST_OF_REMEMBERING = 100;
/** A question costs more than a short script takes to compile. */
const SCRIPTS_AT_ONCE = 50;
const LONGEST_SENT_AHEAD = 4000;
/** The answers that last no longer than their batch. */
const ABOUT_A_STUDENT: (keyof Host)[] = ["student", "profile", "attempts", "attribute", "parts", "atLevel"];

/**
 * Respells the keywords by which a script could catch a limit's error or reach a promise. In a string, a comment or a
 * property name the escape means the same letter; in a keyword it is a syntax error.
 */
const withoutCatching = (text: string): string =>
  text.replace(
    /\b(?:try|async|import)\b/g,
    (word) => `${word.slice(0, -1)}\\u00${word.charCodeAt(word.length - 1).toString(16)}`,
  );

/**
 * What two records share where they have the same profile. Scores and approvals are too personal to be worth comparing.
 */
function profileKey(record: StudentRecord): unknown {
  const { programs, minors, standing, scores, approvals } = record.student;
  if (scores?.length || approvals?.length) return record;
  const { term, section, part } = record;
  return programs?.length || minors?.length || standing || section || part
    ? JSON.stringify([term?.index, standing, programs, minors, section, part])
    : term?.index;
}

export class Session {
  private readonly university: University;
  /** Many rules say the same, and are compiled once. */
  private readonly texts = new Numbering<string>();
  private readonly scripts: Script[] = [];
  private readonly spellings = new Numbering<Course>();
  private readonly identities = new Numbering<string>();
  /** By spelling. */
  private readonly identityNumbers: number[] = [];
  private records = new Numbering<StudentRecord>();
  /** For each profile of the batch, one record that has it. */
  private profiles: StudentRecord[] = [];
  private remembered = 0;

  constructor(university: University) {
    this.university = university;
  }

  get isFull(): boolean {
    return this.remembered + this.spellings.values.length * COST_OF_REMEMBERING > MOST_REMEMBERED;
  }

  private spelling(course: Course): number {
    const spelling = this.spellings.of(course);
    this.identityNumbers[spelling] ??= this.identities.of(course.identity);
    return spelling;
  }

  private identity(course: Course): number {
    return this.identityNumbers[this.spelling(course)] as number;
  }

  /** Makes these jobs the current batch, and lays them out as protocol.ts describes. */
  pack(jobs: Job[]): ArrayBuffer[] {
    this.records = new Numbering();
    for (const { record } of jobs) this.records.of(record);
    const starts = [0];
    for (const { entries } of this.records.values) starts.push((starts.at(-1) as number) + entries.length);
    const courses = new Int32Array(starts.at(-1) as number);
    const fields = new Float64Array(courses.length * Field.Width);
    const totals = new Float64Array(this.records.values.length * TotalField.Width);
    let next = 0;
    for (const [number, record] of this.records.values.entries()) {
      const { earned, inProgress } = creditTotals(record);
      totals[number * TotalField.Width + TotalField.Earned] = earned;
      totals[number * TotalField.Width + TotalField.InProgress] = inProgress;
      const usual = spansLevels(record) ? new Set(gpaEntries(record, [...record.entries.keys()])) : undefined;
      for (let index = 0; index < record.entries.length; index++, next++) {
        fields[next * Field.Width + Field.IsOtherLevel] = usual && !usual.has(index) ? 1 : 0;
        courses[next] = this.packEntry(record, index, fields, next * Field.Width);
      }
    }

    const keys = new Numbering<unknown>();
    const profileIds = this.records.values.map((record) => keys.of(profileKey(record)));
    this.profiles = [];
    for (const [number, id] of profileIds.entries()) this.profiles[id] = this.records.values[number] as StudentRecord;

    const packed = new Int32Array(jobs.length * JobField.Width);
    jobs.forEach(({ script, record, course }, index) => {
      const [at, number] = [index * JobField.Width, this.records.of(record)];
      const id = this.texts.of(script.text);
      this.scripts[id] ??= script;
      packed[at + JobField.Script] = id;
      packed[at + JobField.Course] = this.identity(course);
      packed[at + JobField.Code] = this.spelling(course);
      packed[at + JobField.Record] = number;
      packed[at + JobField.Profile] = profileIds[number] as number;
      packed[at + JobField.FirstEntry] = starts[number] as number;
      packed[at + JobField.EndEntry] = starts[number + 1] as number;
    });
    return [packed.buffer, courses.buffer, fields.buffer, totals.buffer];
  }

  private entryAge(record: StudentRecord, { kind, attempt, exam, parts }: RecordEntry): number {
    if (parts) return Math.max(...parts.map((part) => this.entryAge(record, record.entries[part] as RecordEntry)));
    const isUnfinished = kind !== EntryKind.Finished && kind !== EntryKind.Spare;
    return isUnfinished && !attempt?.term ? 0 : yearsAgo(exam ?? attempt, record.term, this.university.settings.terms);
  }

  /** Gives the number of the entry's course. */
  private packEntry(record: StudentRecord, index: number, fields: Float64Array, at: number): number {
    const entry = record.entries[index] as RecordEntry;
    const { kind, course, attempt, source, parts, inGpa, times, yieldsTo } = entry;
    const [grade, reach] = [gradeOf(entry), reachOf(entry)];
    const spelling = this.spelling(course);
    const points = reach === Infinity ? this.university.settings.grades.scale.top : (grade?.points ?? NaN);
    const own = attempt?.course ?? course;
    fields[at + Field.Kind] = kind;
    fields[at + Field.Reach] = reach;
    fields[at + Field.SeatReach] = seatReachOf(entry, record.entries);
    // Without a retake that will replace it, a grade is as good as failed.
    fields[at + Field.Points] = yieldsTo === "retake" ? 0 : yieldsTo || kind === EntryKind.Spare ? NaN : points;
    fields[at + Field.Credits] = creditsOf(entry);
    fields[at + Field.GpaPoints] = inGpa ? points : NaN;
    fields[at + Field.GpaCredits] = inGpa && attempt ? gpaCreditsOf(attempt) : 0;
    fields[at + Field.YearsAgo] = this.entryAge(record, entry);
    fields[at + Field.Times] = parts ? 0 : (times ?? own.times);
    fields[at + Field.IsUnassigned] = course.unassigned ? 1 : 0;
    fields[at + Field.Code] = spelling;
    fields[at + Field.Source] = source ?? index;
    return this.identityNumbers[spelling] as number;
  }

  private readonly selector = memo((text: string) => readSelector(text, this.university));

  private readonly host: Host = {
    scripts: (id) => {
      const next = this.scripts.slice(id, id + SCRIPTS_AT_ONCE);
      const sent = next.every(({ text }) => text.length <= LONGEST_SENT_AHEAD) ? next : next.slice(0, 1);
      const codes = new Set(sent.flatMap((script) => script.codes ?? []));
      return {
        texts: sent.map(({ text }) => withoutCatching(text)),
        courses: [...codes].map((code) => [code, this.host.course(code)]),
      };
    },
    course: (code) => this.identity(this.university.course(code)),
    code: (spelling) => (this.spellings.values[spelling] as Course).standardCode,
    points: (grade) => this.university.settings.grades.points(grade),
    name: nameKey,
    names: (kind, text) => this.university.settings.names[kind].keysOf(text),
    isLetter: (text) => !/^\s*[\d.]/.test(text) && !!this.university.settings.grades.scale.lookUp(text),
    named: (text) => {
      const selector = this.selector(text);
      return selector.kind === "course" ? this.identity(selector.course) : null;
    },
    selects: (text, spelling) =>
      selects(this.selector(text), this.spellings.values[spelling] as Course, this.university),
    student: (number) => {
      const { student } = this.records.values[number] as StudentRecord;
      const { id, name, programs = [], minors = [], standing, attributes = {}, unreadColumns = [] } = student;
      const all = [...new Set([...programs, ...minors])];
      return { id, name, programs: all, minors, standing, attributes, hasUnread: unreadColumns.length > 0 };
    },
    attribute: (number, name) => {
      const { unreadColumns } = (this.records.values[number] as StudentRecord).student;
      const column = unreadColumns?.find((header) => [headerKey(header), bareKey(header)].includes(headerKey(name)));
      if (column === undefined) return null;
      return refuse(
        `the rule reads the attribute ${name}, and nobody has declared what the column ${quote(column)} holds`,
        `add to institution.yaml: attributes: { ${name}: text }, or number, or yes/no`,
      );
    },
    parts: (number, entry) => this.records.values[number]?.entries[entry]?.parts ?? [],
    atLevel: (number, entries, level) =>
      gpaEntries(this.records.values[number] as StudentRecord, entries, level === null ? undefined : askedLevel(level)),
    profile: (id) => {
      const record = this.profiles[id] as StudentRecord;
      const { student, term } = record;
      const { programs = [], minors = [], standing, approvals = [] } = student;
      return {
        term: term?.name,
        section: record.section,
        part: record.part,
        programs: programs.map(nameKey),
        minors: minors.map(nameKey),
        scores: scoresOf(record)
          .sort((a, b) => b.score - a.score || (a.term?.index ?? 0) - (b.term?.index ?? 0))
          .map((sitting) => [
            nameKey(sitting.exam),
            sitting.score,
            yearsAgo(sitting, term, this.university.settings.terms),
          ]),
        approvals: approvals
          .filter((approval) => holdsIn(approval, record))
          .map(({ course, by }) => [this.identity(this.university.course(course)), nameKey(by)]),
        standing: standing && STANDINGS.indexOf(standing),
        standingCredits: this.university.settings.standingCredits,
      };
    },
    attempts: (number, identity) => {
      const record = this.records.values[number] as StudentRecord;
      const { university } = this;
      const course = record.student.attempts.find(
        (attempt) => attempt.course.identity === this.identities.values[identity ?? -1],
      )?.course;
      const history =
        identity === null ? wholeHistory(record, university) : course && historyOf(record, course, university);
      return (history ?? []).map((attempt) => ({
        fields: attemptFields(attempt, record, university),
        index: indexOfAttempt(attempt, record),
        identity: this.identity(attempt.course),
        code: this.spelling(attempt.course),
        inProgress: attempt.grade.kind === "inProgress",
      }));
    },
  };

  answer(question: string): string {
    const [name, ...args] = JSON.parse(question) as [keyof Host, ...unknown[]];
    let reply: HostReply;
    try {
      reply = { answer: (this.host[name] as (...args: unknown[]) => unknown)(...args) };
    } catch (error) {
      const [{ message, hint }] = problemsOf(error);
      reply = { thrown: { message, hint } };
    }
    const text = JSON.stringify(reply);
    if (!ABOUT_A_STUDENT.includes(name)) this.remembered += question.length + text.length + COST_OF_REMEMBERING;
    return text;
  }
}
