// Start here. This folder turns transcript files and rosters into students; read.ts is its entry point. Every course,
// grade and term of a `Student` is valid. A bad value is an error for its own student, and not for the others.
import { STANDINGS } from "../../../prelude/protocol.ts";
import { refuse } from "../../base/problem.ts";
import { listOf, nameKey, quote } from "../../base/words.ts";
import type { Day } from "../input/date.ts";
import type { Grade } from "../university/grades.ts";
import type { Term, TermPart } from "../university/terms.ts";
import type { Course } from "../university/university.ts";

export type Standing = (typeof STANDINGS)[number];

/** What a row may say besides its course, grade, term and credits. engine/record/counting.ts decides what follows. */
export interface AttemptDetails {
  /** A `RepeatMark`, or a code that is not known. */
  repeat?: string;
  inGpa?: boolean;
  earnsCredit?: boolean;
  /** Its weight in the GPA. */
  gpaCredits?: number;
  level?: string;
  part?: TermPart;
}

export interface Attempt {
  course: Course;
  grade: Grade;
  term: Term | undefined;
  credits: number | undefined;
  /** The row's own, which for a course of changing topics is not the catalog's. */
  title?: string;
  /** The rows of a table that say the same share one. */
  details?: AttemptDetails;
}

export interface Score {
  exam: string;
  score: number;
  /** When it was earned. */
  term?: Term;
  date?: Day;
}

export interface Approval {
  course: string;
  by: string;
  /** The only term for which it holds. */
  term?: Term;
  /** The last term for which it holds. */
  until?: Term;
  /** The only section for which it holds, by either of its names. */
  section?: string;
  crn?: string;
}

/** What is known of a student besides their courses. It is plain data, so that it can go to another thread. */
export interface StudentDetails {
  id?: string;
  name?: string;
  /** Majors and other programs, but not minors. */
  programs?: string[];
  minors?: string[];
  standing?: Standing;
  level?: string;
  /** The cumulative GPA as the student system has it. No rule reads it. */
  officialGpa?: number;
  scores?: Score[];
  approvals?: Approval[];
  attributes?: Record<string, unknown>;
  /** The headers of the table's columns that nothing read. A rule must not take one for a missing attribute. */
  unreadColumns?: string[];
}

export interface CreditTotals {
  earned: number;
  inProgress: number;
}

export interface Student extends StudentDetails {
  attempts: Attempt[];
  /** Those of the whole transcript, in a copy that has only some of its attempts. */
  totals?: CreditTotals;
}

const SPELLINGS: Record<Standing, string> = {
  freshman: "freshman freshmen fr firstyear 1styear year1",
  sophomore: "sophomore so soph secondyear 2ndyear year2",
  junior: "junior jr thirdyear 3rdyear year3",
  senior: "senior sr fourthyear 4thyear year4",
  graduate: "graduate gr grad postgraduate",
};

export function readStanding(text: string): Standing {
  const key = nameKey(text).replace(/[.-]/g, "");
  return (
    STANDINGS.find((standing) => SPELLINGS[standing].split(" ").includes(key)) ??
    refuse(`unknown standing ${quote(text)}`, `use ${listOf(STANDINGS, "or")}, or leave it empty to go by credits`)
  );
}
