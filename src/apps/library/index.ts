// The library: the same decisions as the command's, as plain data. Every export here must keep working in all later
// releases, so there are few.

import { readEvidence } from "../../authoring/review/evidence.ts";
import type { Answers, Effect, Question, ReviewState } from "../../authoring/review/question.ts";
import { FolderReview } from "../../authoring/review/review.ts";
import { type Problem, summarize } from "../../base/problem.ts";
import { type CheckOptions, situationOf } from "../../engine/decision/check-options.ts";
import { Checker } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { documentOf } from "../../records/input/document.ts";
import { studentFromJson, transcriptOf } from "../../records/transcript/from-json.ts";
import { chooseStudent, readStudents } from "../../records/transcript/read.ts";
import type { Transcript } from "../../records/transcript/transcript.ts";
import type { Eligibility, Plan } from "../../registration/advice/answers.ts";
import { decide } from "../../registration/advice/decide.ts";
import { eligibility } from "../../registration/advice/eligible.ts";
import { checkGoal, planFor } from "../../registration/advice/path/plan.ts";
import type { Registration } from "../../registration/audit/registration.ts";
import { registrationsOf } from "../../registration/audit/stream.ts";
import { OPTIONS, valid } from "./options.ts";

export { PrereqError, type Problem } from "../../base/problem.ts";
export type { Decision, Explanation, Remedy, Status, Step } from "../../engine/decision/decision.ts";
export type { RuleState } from "../../engine/rules/state.ts";
export type { Effect, Eligibility, Plan, Question, Registration, ReviewState, Transcript };

interface When {
  /** The term that the student wants to register for. Without it, every row of the transcript is history. */
  term?: string;
  /** Other courses that the student registers for in that term. */
  with?: string[];
}

export interface Rules {
  /**
   * Decides whether a student may take a course. A missing or broken rule, or a broken policy, gives the status `error`.
   * @throws {PrereqError} if the transcript or an option is not valid.
   */
  check(
    course: string,
    transcript: Transcript,
    options?: When & {
      /** The section that the student registers for. Without it, a policy for some sections is left out, with a warning. */
      section?: string;
      /** That section's CRN or class number, for approvals that name one. */
      crn?: string;
      /** The part of the term in which it runs. */
      part?: string;
    },
  ): Promise<Decision>;

  /**
   * The courses that a student may take, of those that they have neither passed nor have in progress.
   * @throws {PrereqError} if the transcript or an option is not valid.
   */
  eligible(
    transcript: Transcript,
    options?: When & {
      /** Folders or subjects. */
      departments?: string[];
      /** Such as "300" for the courses from 300 to 399, or "300+". */
      levels?: string[];
      /** Only the courses that run in the term. */
      offered?: boolean;
      /** Also the courses that one more would open. */
      near?: boolean;
    },
  ): Promise<Eligibility>;

  /**
   * The shortest plan that reaches a course, or all of several, from the term on.
   * @throws {PrereqError} if the transcript or an option is not valid, or a goal's rule is missing or broken.
   */
  path(courses: string | string[], transcript: Transcript, options?: When & { maxCredits?: number }): Promise<Plan>;

  /**
   * Decides every row of a roster, in its order. Rows are decided as they are asked for, a few thousand at a time.
   * The files are paths, as for `prereq audit`. A row that cannot be decided has the status `error`.
   * @throws {PrereqError} before the first row, if a file cannot be read or an option is not valid.
   */
  audit(options: {
    roster: string;
    transcript: string;
    term: string;
    scores?: string;
    approvals?: string;
    /** Folders or subjects. */
    departments?: string[];
    /** The path of an earlier audit's CSV or JSON Lines. Only the rows that differ from it are given, each with `before`. */
    since?: string;
    /** A registration that is `not-met` or `needs-approval` is then no seat for the student's other rows. */
    cascade?: boolean;
  }): AsyncIterable<Registration>;

  /**
   * Reads one student from a JSON, CSV, TSV or xlsx file, by this folder's grades and terms.
   * @throws {PrereqError} if a file cannot be read, or the student's rows are not valid.
   */
  readTranscript(
    file: string,
    options?: {
      /** The student's id, where the file has several. */
      student?: string;
      /** The path of a table of exam scores. */
      scores?: string;
      /** The path of a table of approvals. */
      approvals?: string;
      /** The term that the student wants to register for. Programs, standing and attributes of later terms are left out. */
      term?: string;
    },
  ): Promise<Transcript>;
}

const warn = (problem: Problem): void => process.emitWarning(summarize(problem), "PrereqWarning");

/**
 * Opens a rules folder. Each rule is read when it is first needed, and then kept.
 * @throws {PrereqError} if the folder, its settings or its catalog cannot be read.
 */
export async function openRules(folder: string): Promise<Rules> {
  const checker = new Checker(await Rulebook.open(scanFolder(folder)));
  const { university } = checker.rulebook;
  const recordOf = (transcript: Transcript, options: CheckOptions): StudentRecord =>
    checker.recordOf(studentFromJson(documentOf(transcript), university), situationOf(options, university));
  return {
    async check(course, transcript, options = {}) {
      valid(OPTIONS.check, options);
      const [decision] = await decide(checker, recordOf(transcript, options), [course]);
      return decision as Decision;
    },
    async eligible(transcript, given = {}) {
      const options = valid(OPTIONS.eligible, given);
      return eligibility(checker, recordOf(transcript, options), options);
    },
    async path(courses, transcript, given = {}) {
      const options = valid(OPTIONS.path, given);
      const record = recordOf(transcript, options);
      const goals = valid(OPTIONS.courses, courses, "courses").map(checker.rulebook.course);
      for (const goal of goals) checkGoal(checker.rulebook, goal, record.term);
      return planFor(checker, record, goals, options.maxCredits);
    },
    async *audit(options) {
      yield* registrationsOf(checker, valid(OPTIONS.audit, options), warn);
    },
    async readTranscript(transcript, { student, scores, approvals, term } = {}) {
      const students = await readStudents(
        { transcript, scores, approvals },
        university,
        situationOf({ term }, university).term,
      );
      const chosen = chooseStudent(students, student);
      students.warnings.slice(0, 1).forEach(warn);
      return transcriptOf(chosen);
    },
  };
}

export interface Review {
  /** How many rules work, and the questions about the rest, the most useful first. */
  state(): ReviewState;
  /**
   * What these answers would do. It writes nothing.
   * @throws {PrereqError} if there is no such question, or an answer cannot be read or would change a confirmed rule.
   */
  preview(answers: Answers): Promise<Effect>;
  /**
   * Writes all of these answers to the folder, or none.
   * @throws {PrereqError} as `preview` does, or if a file to be written has changed since the review was opened.
   */
  save(answers: Answers): Promise<Effect>;
  /**
   * Takes back one of `state().answers`.
   * @throws {PrereqError} if there is no such answer, if that would change a confirmed rule, or as `save` does.
   */
  undo(id: string): Promise<Effect>;
}

/**
 * Reads every rule of a folder, to ask about what does not work. The options are paths of tables, as for `prereq review`.
 * @throws {PrereqError} if the folder, its settings, its catalog or one of the tables cannot be read.
 */
export async function openReview(
  folder: string,
  files: { transcript?: string; roster?: string; scores?: string; approvals?: string } = {},
): Promise<Review> {
  const review = await FolderReview.open(folder, (rulebook) => readEvidence(files, rulebook));
  return {
    state: () => review.state(),
    preview: (answers) => review.preview(answers),
    save: (answers) => review.save(answers),
    undo: (id) => review.undo(id),
  };
}
