// The library. What is exported here is promised for good, so it is little.
import { decide } from "./advice/decide.ts";
import { summarize } from "./base/problem.ts";
import { Checker } from "./decision/checker.ts";
import type { Decision } from "./decision/decision.ts";
import { type CheckOptions, situationOf } from "./decision/situation.ts";
import { documentOf } from "./input/document.ts";
import { readEvidence } from "./review/evidence.ts";
import type { Answers, Effect, Question, ReviewState } from "./review/question.ts";
import { Review as FolderReview } from "./review/review.ts";
import { scanFolder } from "./rules/folder.ts";
import { Rulebook } from "./rules/rulebook.ts";
import { studentFromJson, transcriptOf } from "./transcript/from-json.ts";
import { chooseStudent, readStudents } from "./transcript/read.ts";
import type { Transcript } from "./transcript/transcript.ts";

export { PrereqError, type Problem } from "./base/problem.ts";
export type { Decision, Explanation, Remedy, Status, Step } from "./decision/decision.ts";
export type { Effect, Question, ReviewState, Transcript };

export interface Rules {
  /**
   * Decides whether a student may take a course. A missing or broken rule gives the status `error`.
   * @throws {PrereqError} if the transcript or an option is not valid.
   */
  check(
    course: string,
    transcript: Transcript,
    options?: {
      /** The term that the student wants to register for. Without it, every row of the transcript is history. */
      term?: string;
      /** Other courses that the student registers for in that term. */
      with?: string[];
    },
  ): Promise<Decision>;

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

/**
 * Opens a rules folder. Each rule is read when it is first needed, and then kept.
 * @throws {PrereqError} if the folder, its settings or its catalog cannot be read.
 */
export async function openRules(folder: string): Promise<Rules> {
  const checker = new Checker(await Rulebook.open(scanFolder(folder)));
  const { university } = checker.rulebook;
  return {
    async check(course, transcript, options: CheckOptions = {}) {
      const student = studentFromJson(documentOf(transcript), university);
      const [decision] = await decide(checker, checker.recordOf(student, situationOf(options, university)), [course]);
      return decision as Decision;
    },
    async readTranscript(transcript, { student, scores, approvals, term } = {}) {
      const students = await readStudents(
        { transcript, scores, approvals },
        university,
        situationOf({ term }, university).term,
      );
      const chosen = chooseStudent(students, student);
      const [warning] = students.warnings;
      if (warning) process.emitWarning(summarize(warning), "PrereqWarning");
      return transcriptOf(chosen);
    },
  };
}

export interface Review {
  /** How many rules work, and the questions about the rest, the most useful first. */
  state(): ReviewState;
  /**
   * What these answers would do. It writes nothing.
   * @throws {PrereqError} if there is no such question, or an answer cannot be read.
   */
  preview(answers: Answers): Promise<Effect>;
  /**
   * Writes all of these answers to the folder, or none.
   * @throws {PrereqError} as `preview` does, or if a file to be written has changed since the review was opened.
   */
  save(answers: Answers): Promise<void>;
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
  };
}
