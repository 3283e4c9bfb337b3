/** A score, alone or with when it was earned. Null is no score. */
type Sitting =
  number | string | null | { score: number | string | null; term?: string | number | null; date?: string | null };

/** One student's record, as JSON. Only `courses` is required. */
export interface Transcript {
  id?: string | number | null;
  name?: string | null;
  /** Majors and other programs, but not minors. */
  programs?: string[] | null;
  minors?: string[] | null;
  standing?: string | null;
  /** Such as "undergraduate" or "GR". It says which GPA is the student's. */
  level?: string | null;
  /** The cumulative GPA as the student system has it. No rule reads it. */
  officialGpa?: string | number | null;
  courses: {
    course: string;
    /** Empty or null while in progress. */
    grade: string | number | null;
    term?: string | number | null;
    credits?: string | number | null;
    title?: string | null;
    level?: string | null;
    /** The part of the term in which it ran. */
    part?: string | number | null;
    /** I to include a repeat, A to keep it only in the GPA, E to exclude it, or the institution's own code. */
    repeat?: string | null;
    inGpa?: boolean | string | null;
    earnsCredit?: boolean | string | null;
    /** Its weight in the GPA. */
    gpaCredits?: string | number | null;
  }[];
  /** An exam's score, or all of its scores. */
  scores?: Record<string, Sitting | Sitting[]> | null;
  approvals?:
    | {
        course: string;
        by: string;
        /** The only term for which it holds. */
        term?: string | number | null;
        /** The last term for which it holds, or a date in that term. */
        until?: string | number | null;
        /** The only section for which it holds, by either of its names. */
        section?: string | number | null;
        crn?: string | number | null;
      }[]
    | null;
  attributes?: Record<string, unknown> | null;
  /** The columns of the table that this came from which nothing read. A rule that reads one as an attribute is an error. */
  unreadColumns?: string[] | null;
}
