// Refuses a table in which an unrecognized column seems to hold students, terms or dates, since ignoring it could admit
// the wrong student. A header can show that a column is about something else. Otherwise its values decide.
import { refuse } from "../../../base/problem.ts";
import { quote } from "../../../base/words.ts";
import { eitherLine, headerWords } from "../../input/column-names.ts";
import { daysMeant } from "../../input/date.ts";
import { mostly } from "../../input/header.ts";
import type { SurveyedColumn, Table } from "../../input/table.ts";
import type { Terms } from "../../university/terms.ts";
import { namesTerm } from "./terms.ts";

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|")})s?`;
const hasWord = (words: string): RegExp => new RegExp(`\\b${anyOf(words)}\\b`);

/** Things that have names and numbers of their own, and are not the student. */
const OTHER_THINGS = `crn section sect sec instructor instr teacher professor prof lecturer tutor faculty advisor adviser
  staff lecture lab index qpts memo room building bldg title note comment remark reason point pts gpa qp credit hour hr unit unt seq sequence row line time`;
const ABOUT_ANOTHER_THING = hasWord(`${OTHER_THINGS} course crse crs class module subject subj grade grde mark term
  semester exam test score percentile permit permission approver approval approved transfer repeat repeated attempt`);
const HAS_OTHER_CODES = hasWord(`${OTHER_THINGS} nbr id pidm uid score percentile zip phone year`);
const PROSE = hasWord("note comment remark reason memo title");
const ABOUT_A_PERSON = hasWord("student stu learner pupil person candidate holder taker roll");
const YES_OR_NO = /^(y|n|yes|no|true|false)$/i;

/** "Campus" describes a row, and "Campus ID" may be a student's. */
const DESCRIBES = new RegExp(
  `\\b${anyOf(`description descr desc topic status type mode method format modality delivery basis option category level
  levl campus camp college coll school institution university division department dept location site source origin session
  ptrm gmod schd schedule day week year date dt result outcome requirement attribute tag area flag ind indicator honor
  honour language component career program major minor plan degree weight percent percentage rank average total count
  fee cost attendance absence textbook cohort standing version form by midterm final gened ed catalog grading pass fail numeric group`)}(?: (?:code|cd|name|taken|met|earned))?$`,
);

/** Terms and dates in a student's or a record's life, which do not say when a row holds. */
const CLERICAL =
  hasWord(`admit admitted admission entry matric matriculation cohort catalog ctlg grad graduation expected
  birth dob birthdate activity created entered updated modified loaded load extract extracted printed`);
const ENDS = /expir|\b(exp|use by|end|ends|until|till|thru|through|lapses?|deadline|last valid|valid to)\b/;
const GRANTED_IN = /^(?!.*\bfor\b).*\b(granted|issued|given|signed|decided|added)\b/;
const GRANTED_ON =
  /^date$|\b(approv\w+|request\w*|grant|issue|decision|submitted|start|from|effective|effdt|use|used)\b|timestamp/;
const REPORTED = hasWord("received reported posted sent");

/** 202610, 2025-3, 25/FA and PeopleSoft's 2258, but not a year. */
const TERM_CODE =
  /^(?:(?:19[7-9]|20[0-3])\d[-/. ]?(?:[A-Z]{0,2}\d{1,2}|[A-Z]{1,3})|\d\d\/[A-Z]\w|(?:1[0-3]|2[1-3])\d\d)$/i;

const isDate = (value: string): boolean => daysMeant(value).length > 0;

/** A year beside the name of a season, whatever else is there: "Fall 2026-27", "Semester 1 2026". */
function spellsTerm(value: string, terms: Terms): boolean {
  const words = value.match(/\p{L}{3,}/gu) ?? [];
  const isSeason = (word: string): boolean =>
    /^(sem|semester|term|trimester|quarter)$/i.test(word) || namesTerm(word, terms);
  return /(19|20)\d\d/.test(value) && words.length <= 3 && words.some(isSeason);
}

function holdsTerms({ heading, values }: SurveyedColumn, terms: Terms): boolean {
  const words = headerWords(heading);
  const isCalledTerm = /\b(term|period)\b|(term|semester|sem)$/.test(words);
  // Section F01, room W20 and CRN 20261 look like terms, so under such headers only words count.
  const mayBeCoded = isCalledTerm || !HAS_OTHER_CODES.test(words);
  const isCoded = (value: string): boolean =>
    TERM_CODE.test(value) ||
    (value.length > 2 && namesTerm(value, terms)) ||
    (isCalledTerm && /\d\d/.test(value) && !isDate(value));
  return mostly(values, (value) => spellsTerm(value, terms) || (mayBeCoded && isCoded(value)));
}

const holdsDates = ({ values }: SurveyedColumn): boolean => mostly(values, isDate);

function mayTellApart({ heading, values, hasBlanks }: SurveyedColumn, terms: Terms): boolean {
  const words = headerWords(heading);
  if (values.length < 2) return false;
  if (ABOUT_A_PERSON.test(words)) return !mostly(values, (value) => YES_OR_NO.test(value));
  // Under "#" or "No", numbers that count the rows are no ids.
  if (/^(no|s no|sr no|)$/.test(words))
    return mostly(values, (value) => /\d/.test(value) && !(Number(value) <= values.length));
  const isNoId = (value: string): boolean =>
    YES_OR_NO.test(value) ||
    /^(-?\d*[.,]\d*[1-9]\d*|\d{1,2}[.,]0+|.*%)$/.test(value) ||
    value.split(" ").length > 3 ||
    (/\D/.test(value) && isDate(value)) ||
    spellsTerm(value, terms);
  // A report may give an id on a student's first row alone, but a column of words with gaps is remarks.
  const isRemarks = hasBlanks && !mostly(values, (value) => /[\d@]/.test(value));
  return !isRemarks && !mostly(values, isNoId);
}

type AnyTable = Pick<Table<string>, "survey" | "spare" | "headingAt" | "headerPlace">;

function surveyed(table: AnyTable, mayMatter: (words: string) => boolean): SurveyedColumn[] {
  return table.survey(table.spare().filter((column) => mayMatter(headerWords(table.headingAt(column) ?? ""))));
}

function refuseColumn(table: AnyTable, column: SurveyedColumn | undefined, field: string, doubt: string): void {
  if (!column) return;
  const examples = column.values.slice(0, 2).map(quote).join(" and ");
  const subject = column.heading ? `the column ${quote(column.heading)}` : "a column with no name";
  const hint = column.heading ? eitherLine(field, column.heading) : `call it ${field} if it is, or else delete it`;
  refuse(`${subject} holds ${examples}, and may be ${doubt}`, hint, table.headerPlace);
}

/** For a table that has no student column. */
export function refuseUnreadStudents(table: AnyTable, terms: Terms): void {
  const columns = surveyed(
    table,
    (words) => !DESCRIBES.test(words) && (ABOUT_A_PERSON.test(words) || !ABOUT_ANOTHER_THING.test(words)),
  );
  const suspect = columns.find((column) => mayTellApart(column, terms));
  refuseColumn(table, suspect, "student", "what tells students apart");
}

const mayBeWhen = (words: string): boolean =>
  !CLERICAL.test(words) && !PROSE.test(words) && !/\bpart of\b|ptrm|mid ?term|\bsub academic\b/.test(words);

/** For a table that has no term column. A column is harmless if `isHarmless` says so. */
export function refuseUnreadTerms(
  table: AnyTable,
  terms: Terms,
  isHarmless?: (column: SurveyedColumn) => boolean,
): void {
  const columns = surveyed(table, (words) => mayBeWhen(words) && !GRANTED_IN.test(words));
  const suspect = columns.find((column) => holdsTerms(column, terms) && !isHarmless?.(column));
  refuseColumn(table, suspect, "term", "the term");
}

/** For scores that have neither a term nor a date. */
export function refuseUnreadSittings(table: AnyTable, terms: Terms): void {
  const columns = surveyed(table, (words) => mayBeWhen(words) && !REPORTED.test(words) && !ENDS.test(words));
  const suspect = columns.find((column) => holdsDates(column) || holdsTerms(column, terms));
  refuseColumn(table, suspect, suspect && holdsDates(suspect) ? "date" : "term", "when the exam was taken");
}

/** For approvals that have no column for their end. */
export function refuseUnreadEnds(table: AnyTable): void {
  const isGranting = (words: string): boolean => GRANTED_IN.test(words) || GRANTED_ON.test(words);
  const columns = surveyed(table, (words) => ENDS.test(words) || (mayBeWhen(words) && !isGranting(words)));
  const suspect = columns.find(
    (column) =>
      holdsDates(column) ||
      (ENDS.test(headerWords(column.heading)) && mostly(column.values, (value) => /\d\d/.test(value))),
  );
  refuseColumn(table, suspect, "until", "when the approval ends");
}
