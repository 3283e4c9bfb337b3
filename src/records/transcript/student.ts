// Start here. This folder turns transcript files and rosters into students; read.ts is its entry point. Every course,
// grade and term of a `Student` is valid. A bad value is an error for its own student, and not for the others.
import { STANDINGS } from "../../../prelude/protocol.ts";
import { refuse } from "../../base/problem.ts";
import { listOf, nameKey, quote } from "../../base/words.ts";
import type { Grade } from "../university/grades.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";

export type Standing = (typeof STANDINGS)[number];

export interface Attempt {
  course: Course;
  grade: Grade;
  term: Term | undefined;
  credits: number | undefined;
  title?: string;
}

export interface Score {
  exam: string;
  score: number;
  /** When it was earned. */
  term?: Term;
}

export interface Approval {
  course: string;
  by: string;
  /** The only term for which it holds. */
  term?: Term;
  /** The last term for which it holds. */
  until?: Term;
}

/** What is known of a student besides their courses. It is plain data, so that it can go to another thread. */
export interface StudentDetails {
  id?: string;
  name?: string;
  /** Majors and other programs, but not minors. */
  programs?: string[];
  minors?: string[];
  standing?: Standing;
  scores?: Score[];
  approvals?: Approval[];
  attributes?: Record<string, unknown>;
  /** The headers of the table's columns that nothing read. A rule must not take one for a missing attribute. */
  unreadColumns?: string[];
}

export interface Student extends StudentDetails {
  attempts: Attempt[];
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
