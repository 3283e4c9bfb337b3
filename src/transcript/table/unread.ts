// A column that says whose a row is, or when it holds, must not be passed over because its name is unknown.
// Headers clear the columns that are plainly about something else, and values decide the rest.
import { refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { daysMeant } from "../../input/date.ts";
import { mostly } from "../../input/header.ts";
import { eitherLine, headerWords } from "../../input/heading.ts";
import type { SurveyedColumn, Table } from "../../input/table.ts";
import type { Terms } from "../../university/terms.ts";
import { knownTerm, namesTerm } from "./terms.ts";

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|")})s?`;
const hasWord = (words: string): RegExp => new RegExp(`\\b${anyOf(words)}\\b`);

/** Things that have names and numbers of their own, and are not the student. */
const OTHER_THINGS = `crn section sect sec instructor instr teacher professor prof lecturer tutor faculty advisor adviser
  room building bldg title note comment remark reason point pts gpa qp credit hour hr unit unt seq sequence row line time`;
const ABOUT_ANOTHER_THING = hasWord(`${OTHER_THINGS} course crse crs class module subject subj grade grde mark term
  semester exam test score percentile permit permission approver approval approved transfer repeat repeated attempt`);
const NO_TERM = hasWord(`${OTHER_THINGS} nbr id pidm uid score percentile zip phone`);

/** "Campus" describes a row, and "Campus ID" may be a student's. */
const DESCRIBES = new RegExp(
  `\\b${anyOf(`description descr desc topic status type mode method format modality delivery basis option category level
  levl campus camp college coll school institution university division department dept location site source origin session
  ptrm gmod schd schedule day week year date dt result outcome requirement attribute tag area flag ind indicator honor
  honour language component career program major minor plan degree weight percent percentage rank average total count
  fee cost attendance absence textbook cohort standing version form by user midterm final gened catalog`)}(?: (?:code|cd|name|taken|met|earned))?$|^(?:no|s no|sr no|)$`,
);

/** Terms and dates in a student's or a record's life, which do not say when a row holds. */
const CLERICAL =
  hasWord(`admit admitted admission entry matric matriculation cohort catalog ctlg grad graduation expected
  birth dob birthdate activity created entered updated modified loaded load extract extracted run printed`);
const ENDS = /expir|\b(end|ends|until|till|thru|through|lapses?|deadline|last valid|valid to)\b/;
const GRANTED_IN = /^(?!.*\bfor\b).*\b(granted|issued|given|signed|decided|added)\b/;
const GRANTED_ON =
  /^date$|\b(approv\w+|request\w*|grant|issue|decision|submitted|start|from|effective|effdt|use|used)\b|timestamp/;
const REPORTED = hasWord("received reported posted sent");

/** 202610, 2025-3, 25/FA and PeopleSoft's 2258, but not a year. */
const TERM_CODE =
  /^(?:(?:19|20)\d\d[-/. ]?[A-Z]{0,2}\d{1,2}|(?:19|20)\d\d[-/ ]?[A-Z]{1,3}|\d\d\/[A-Z]\w|(?:1[0-3]|2[1-3])\d\d)$/i;

const isDate = (value: string): boolean => daysMeant(value).length > 0;

const isTerm = (value: string, terms: Terms): boolean =>
  TERM_CODE.test(value) || (value.length > 2 && namesTerm(value, terms));

function holdsTerms({ heading, values }: SurveyedColumn, terms: Terms): boolean {
  const isCalledTerm = /(term|semester|sem|period)$/.test(headerWords(heading));
  return mostly(values, (value) => isTerm(value, terms) || (isCalledTerm && /\d\d/.test(value)));
}

const holdsDates = ({ values }: SurveyedColumn): boolean => mostly(values, isDate);

function mayTellApart({ values, hasBlanks }: SurveyedColumn, terms: Terms): boolean {
  const isNoId = (value: string): boolean =>
    /^(y|n|yes|no|true|false|-?\d*[.,]\d*[1-9]\d*|\d{1,2}[.,]0+|.*%)$/i.test(value) ||
    value.split(" ").length > 3 ||
    isDate(value) ||
    (/^\p{L}{3}.* /u.test(value) && !!knownTerm(value, terms));
  // A report may give an id on a student's first row alone, but a column of words with gaps is remarks.
  const isRemarks = hasBlanks && !mostly(values, (value) => /[\d@]/.test(value));
  return values.length > 1 && !isRemarks && !mostly(values, isNoId);
}

type AnyTable = Pick<Table<string>, "survey" | "spare" | "headingAt" | "headerPlace">;

function surveyed(table: AnyTable, mayMatter: (words: string) => boolean): SurveyedColumn[] {
  return table.survey(table.spare().filter((column) => mayMatter(headerWords(table.headingAt(column) ?? ""))));
}

function refuseColumn(table: AnyTable, column: SurveyedColumn | undefined, field: string, doubt: string): void {
  if (!column) return;
  const examples = column.values.slice(0, 2).map(quote).join(" and ");
  refuse(
    `the column ${quote(column.heading)} holds ${examples}, and may be ${doubt}`,
    eitherLine(field, column.heading),
    table.headerPlace,
  );
}

/** For a table that has no student column. */
export function refuseUnreadStudents(table: AnyTable, terms: Terms): void {
  const columns = surveyed(table, (words) => !ABOUT_ANOTHER_THING.test(words) && !DESCRIBES.test(words));
  const suspect = columns.find((column) => mayTellApart(column, terms));
  refuseColumn(table, suspect, "student", "what tells students apart");
}

const mayBeWhen = (words: string): boolean =>
  !CLERICAL.test(words) &&
  !/\bpart of\b|ptrm|mid ?term|\bsub academic\b|^(first|start) /.test(words) &&
  (!NO_TERM.test(words) || /\b(term|semester|period|date|when)\b|^time$/.test(words));

/** For a table that has no term column. A column is harmless if `isHarmless` says so of its values. */
export function refuseUnreadTerms(table: AnyTable, terms: Terms, isHarmless?: (values: string[]) => boolean): void {
  const columns = surveyed(table, (words) => mayBeWhen(words) && !GRANTED_IN.test(words));
  const suspect = columns.find((column) => holdsTerms(column, terms) && !isHarmless?.(column.values));
  refuseColumn(table, suspect, "term", "the term");
}

/** For scores that have neither a term nor a date. */
export function refuseUnreadSittings(table: AnyTable, terms: Terms): void {
  const columns = surveyed(table, (words) => mayBeWhen(words) && !REPORTED.test(words) && !ENDS.test(words));
  const suspect = columns.find((column) => holdsDates(column) || holdsTerms(column, terms));
  refuseColumn(table, suspect, suspect && holdsDates(suspect) ? "date" : "term", "when the exam was taken");
}

/** For approvals that have no column for their end. */
export function refuseUnreadEnds(table: AnyTable, terms: Terms): void {
  const isGranting = (words: string): boolean => GRANTED_IN.test(words) || GRANTED_ON.test(words);
  const columns = surveyed(table, (words) => ENDS.test(words) || (mayBeWhen(words) && !isGranting(words)));
  const suspect = columns.find(
    (column) => holdsDates(column) || (ENDS.test(headerWords(column.heading)) && holdsTerms(column, terms)),
  );
  refuseColumn(table, suspect, "until", "when the approval ends");
}
