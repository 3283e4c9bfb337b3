// What student systems call the columns that several tables share.

import { memo } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { quote, tidy } from "../../base/words.ts";
import type { Column, DeclaredColumns, Layout } from "../input/header.ts";
import { smallNumber } from "../input/number.ts";
import type { Table } from "../input/table.ts";
import { isCourseCode, partsOf, subjectKey } from "./course-code.ts";

/** Every field of every table: the keys of `columns` in the settings. */
export const FIELDS = [
  ...[
    "student",
    "name",
    "course",
    "subject",
    "number",
    "grade",
    "term",
    "year",
    "credits",
    "earned",
    "status",
    "repeat",
  ],
  ...["inGpa", "earnsCredit", "gpaCredits", "courseLevel", "part", "officialGpa"],
  ...["programs", "secondMajor", "minors", "planType", "standing", "level"],
  ...["section", "crn"],
  ...["exam", "component", "score", "date", "by", "until"],
  ...["title", "mostCredits", "tags", "repeatable", "offered", "prerequisites", "corequisites", "exclusions"],
] as const;

export type FieldName = (typeof FIELDS)[number];

export const column = (...names: string[]): Column => ({ names: names.map((list) => list.split(" ")) });

/** For a field that is easy to misspell and harmful to lose. */
export const typoChecked = (...names: string[]): Column => ({ ...column(...names), refusesTypos: true });

export function layoutOf<Field extends FieldName>(
  declared: DeclaredColumns,
  columns: Record<Field, Column>,
  missing: Layout<Field>["missing"],
): Layout<Field> {
  return { declared, columns, missing };
}

export const COURSE_COLUMNS = {
  course: {
    ...typoChecked(
      "stccoursename",
      "course coursecode crsecode modulecode unitcode",
      "courseid code class module courses",
      "courseidentification",
      "seccoursename crsname",
    ),
    holds: (value: string): boolean => /^\p{L}{2}/u.test(value) && isCourseCode(withoutStars(value)),
  },
  subject: typoChecked(
    "subject subj subjectcode subjcode subjectarea courseprefix prefix",
    "department dept",
    "crssubject secsubject",
  ),
  number: typoChecked(
    "coursenumber courseno coursenum coursenbr crsenumb crsenum crseno catalognumber catalognbr catalogno",
    "number num no nbr catalog crse",
    "crsno seccourseno",
  ),
};

export type CourseField = keyof typeof COURSE_COLUMNS;

export const CREDIT_NAMES = [
  "credits credit credithours credithrs crhrs crhours units creditpoints ects",
  "hours hrs cr creditsattempted attemptedcredits attemptedhours hoursattempted unitsattempted unitstaken",
  "cred credithr unttaken unittaken coursecredits",
  "attcred",
];

export const EARNED_NAMES = [
  "creditsearned earnedcredits earnedhours hoursearned unitsearned",
  "untearned cmplcred earnedunits completedcredits creditscompleted",
];

export function missingCourse(has: (field: CourseField) => boolean): string[] {
  return has("course") || (has("subject") && has("number")) ? [] : ["course"];
}

/** A program that took the column for numbers writes 101 as 101.0. */
const wholeNumber = (text: string): string => (text.endsWith(".0") ? text.slice(0, -2) : text);

/** Colleague writes MATH*101, and MATH*101*01 for a section. */
const withoutStars = (code: string): string =>
  code.includes("*") ? code.replace(/^(\s*\p{L}[^*\d]*)\*(?=\d)/u, "$1 ").replace(/(?<=\d\p{L}?)\*(?=\w)/u, "-") : code;

/** Returns a reader of a row's course code, from one column or two, and the column to name in an error. */
export function codeReader<Other extends string>(
  table: Table<Other | CourseField>,
): [read: (cells: string[]) => string, field: CourseField] {
  const { course, subject } = table.columns;
  const number = table.isDeclared("course") && !table.isDeclared("number") ? -1 : table.columns.number;
  const joined = (cells: string[], second: number): string =>
    `${cells[subject] ?? ""} ${wholeNumber(cells[second] ?? "")}`;
  if (course < 0) return [(cells) => joined(cells, number), "number"];
  if (subject < 0 || number < 0) table.leave("number");
  if (subject < 0) return [(cells) => withoutStars(cells[course] ?? ""), "course"];
  const [subjectIn, keyOf] = [memo((code: string) => subjectKey(partsOf(tidy(code)).subject)), memo(subjectKey)];
  // Beside "Subject", the "Course" column holds the whole code in some exports, and a number or a title in others.
  const read = (cells: string[]): string => {
    const text = withoutStars(cells[course] ?? "");
    if (number >= 0) return subjectIn(text) === keyOf(cells[subject] ?? "") ? text : joined(cells, number);
    return /^\s*\d/.test(text) ? joined(cells, course) : text;
  };
  return [read, "course"];
}

export const MOST_CREDITS = 500;

export function readCredits(text: string): number {
  const credits = smallNumber(text);
  if (credits !== undefined && credits <= MOST_CREDITS) return credits;
  return refuse(`${quote(text)} is not a number of credits`, "write a number such as 4 or 3.5, or leave it empty");
}
