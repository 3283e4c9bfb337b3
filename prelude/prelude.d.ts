// What a prereq rule can use. An editor reads this file for completion and hover help.

/** A course code. Case, spacing, hyphens and leading zeros do not matter: `"MATH-UA 7"` is `"math ua 007"`. */
type Course = string;

/** A grade such as `"C"`, or its points, such as `2.5`. */
type Minimum = string | number;

/** A minimum grade, or `{ min, withinYears }` to count only what is recent. Years count back from the term being checked. */
type Provisos = Minimum | { readonly min?: Minimum; readonly withinYears?: number };

/** A code, `"PHIL-UA *"`, `"MATH 300..399"`, `"MATH 300+"`, a catalog tag such as `"#introductory"`, or a list of these. */
type Which = string | readonly Which[];

/** One of these courses, as a single item of a count. Unlike a condition, it cannot share an attempt with another item. */
type CourseOption =
  | { readonly passed: Course | readonly Course[]; readonly min?: Minimum; readonly withinYears?: number }
  | { readonly concurrent: Course | readonly Course[]; readonly min?: Minimum; readonly withinYears?: number }
  | { readonly enrolled: Course | readonly Course[] };

/** A condition, a course code (which means `passed`), an option, or a list of these. */
type Item = boolean | Course | CourseOption | readonly Item[];

/** One earlier try at a course. */
interface Attempt {
  readonly course: Course;
  /** As on the transcript, or else in the catalog. */
  readonly title: string | undefined;
  /** As on the transcript: `"B+"`, `"W"`, `"IP"`. */
  readonly grade: string;
  /** Missing where the grade has none. A course in progress has the top grade's. */
  readonly points: number | undefined;
  readonly credits: number | undefined;
  /** Such as `"Fall 2025"`. */
  readonly term: string | undefined;
  /** 1 for the term before the one being checked, counting every term of the year. Missing where either is unknown. */
  readonly termsAgo: number | undefined;
  /** Missing where the transcript has no levels. Any other level is as the transcript has it, in lower case. */
  readonly level: "undergraduate" | "graduate" | (string & {}) | undefined;
  /** Whether its grade counts in the GPA of its level. */
  readonly inGpa: boolean;
}

/**
 * Has credit for the course from an earlier term, with at least `min`.
 * @example passed("MATH-UA 140", "C")
 */
declare function passed(course: Course, min?: Provisos): boolean;

/** Is taking the course in the term being checked. */
declare function enrolled(course: Course): boolean;

/** Has passed the course, or is enrolled in it: a corequisite. */
declare function concurrent(course: Course, min?: Provisos): boolean;

/**
 * Has passed the course, has it in progress, or is enrolled in it. A failed or withdrawn attempt is not taken.
 * @example !taken("MATH-UA 235")
 */
declare function taken(course: Course): boolean;

/**
 * The points of the attempt that counts, or `undefined`. Every `<` and `>` with `undefined` is false.
 * @example grade("CS 1") >= points("B+")
 */
declare function grade(course: Course): number | undefined;

/** The points of a grade: `points("B+")` is 3.3. */
declare function points(grade: Minimum): number;

/**
 * Every earlier attempt at the courses that match, or at any course, oldest first. Fails and withdrawals are among them.
 * @example attempts().filter(({ grade }) => grade === "W").length <= 1
 */
declare function attempts(which?: Which): Attempt[];

/**
 * At least `n` of the items hold. A course counts once, under however many codes it is listed.
 * @example atLeast(2, "PHIL-UA 1", "PHIL-UA 3", "PHIL-UA 6")
 */
declare function atLeast(n: number, ...items: Item[]): boolean;

/** No more than `n` of the items hold. */
declare function atMost(n: number, ...items: Item[]): boolean;

/** Exactly `n` of the items hold. */
declare function exactly(n: number, ...items: Item[]): boolean;

/** Every item holds. */
declare function all(...items: Item[]): boolean;

/** At least one item holds. */
declare function any(...items: Item[]): boolean;

/** No item holds. */
declare function none(...items: Item[]): boolean;

/**
 * The codes of the passed courses that match, with at least `min`.
 * @example atLeast(1, courses("#introductory"))
 */
declare function courses(which?: Which, min?: Provisos): Course[];

/**
 * The credits of the passed courses that match, with at least `min`.
 * @example credits("MATH 300+") >= 8
 */
declare function credits(which?: Which, min?: Provisos): number;

/**
 * The credit-weighted average of the attempts that count, failures included, or `undefined` where there are none. Where
 * rows have levels it is of one: `level`, or else the student's own, or else the latest that has grades.
 * @example gpa("*", { level: "undergraduate" }) >= 3
 */
declare function gpa(
  which?: Which,
  options?: { level?: "undergraduate" | "graduate" | (string & {}) },
): number | undefined;

/**
 * The average of some numbers, or `undefined` if there are none or one is missing. That of three B+ reaches B+.
 * @example average([grade("CS 1"), grade("CS 2")]) >= points("B")
 */
declare function average(list: readonly (number | undefined)[]): number | undefined;

/**
 * The best score on an exam, or `undefined`.
 * @example score("AP Calculus BC") >= 4
 */
declare function score(exam: string, recent?: { readonly withinYears: number } | number): number | undefined;

/**
 * Has one of these majors, minors or programs. A last `{ as }` asks for a major alone, or a minor alone.
 * @example inProgram("Art", "Music", { as: "major" })
 */
declare function inProgram(
  ...names: (string | readonly string[] | { readonly as: "major" | "minor" | (string & {}) })[]
): boolean;

/** Is at least a `"freshman"`, `"sophomore"`, `"junior"`, `"senior"` or `"graduate"`. */
declare function standing(level: "freshman" | "sophomore" | "junior" | "senior" | "graduate" | (string & {})): boolean;

/** Holds an approval for this course from the `"department"`, the `"instructor"` or any other name. */
declare function approved(by: "department" | "instructor" | (string & {})): boolean;

/**
 * The condition, shown to the student under the label.
 * @example because("Honors students only", student.attributes.honors === true)
 */
declare function because(label: string, condition: boolean): boolean;

/** `prereq init` and `prereq lint` add those that institution.yaml declares. */
interface StudentAttributes {
  // biome-ignore lint/suspicious/noExplicitAny: each institution has its own attributes, and a script cannot cast
  readonly [name: string]: any;
}

/** The student being checked. */
declare const student: {
  readonly id: string | undefined;
  readonly name: string | undefined;
  /** Majors, minors and other programs, as the record spells them. */
  readonly programs: readonly string[];
  readonly minors: readonly string[];
  /** The standing that the transcript states, if it does. `standing()` also counts credits. */
  readonly standing: "freshman" | "sophomore" | "junior" | "senior" | "graduate" | undefined;
  /** Whatever else the transcript says about the student. */
  readonly attributes: StudentAttributes;
};

/** What the student is registering for. */
declare const registration: {
  /** The code, as the catalog spells it. */
  readonly course: Course;
  readonly section: string | undefined;
  /** The part of the term. */
  readonly part: string | undefined;
};

declare const console: {
  /** Shows values in `prereq eval`, `prereq check --trace` and a failing test. It changes no verdict. */
  log(...values: unknown[]): void;
};

/** The term being checked, such as `"Fall 2026"`, or `undefined` where none is given. */
declare const term: string | undefined;

/**
 * The first statement of a file in an `exceptions` folder. It is read without being run, so write its values out.
 * The script's verdict then says which students it admits.
 */
declare function exception(heading: {
  /** The courses that it admits to. */
  courses: Which;
  /** Shown with every decision that it changes. */
  reason: string;
  /** The courses that count as passed. Without this, the whole rule is waived. */
  waives?: Course | readonly Course[];
  /** The first term in which it applies, such as `"Fall 2026"`, or a date in that term. */
  from?: string;
  /** The last term in which it applies, or a date in that term. */
  until?: string;
}): void;

/**
 * The first statement of a file in a `policies` folder. It is read without being run, so write its values out.
 * The script must then hold as well as each course's own rule.
 */
declare function policy(heading: {
  /** The courses that it is for. `"*"` is all of them. */
  courses: Which;
  /** Shown with every decision in which it does not hold. */
  reason: string;
  /** The sections that it is for. Without this, it is for all. */
  sections?: string | readonly string[];
  /** The first term in which it applies, such as `"Fall 2026"`, or a date in that term. */
  from?: string;
  /** The last term in which it applies, or a date in that term. */
  until?: string;
}): void;
