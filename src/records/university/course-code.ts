// Comparing, splitting and tidying course codes.
import { lazy, memo } from "../../base/collections.ts";
import { nameKey, tidy } from "../../base/words.ts";

/** MATH 101, MATH-UA 9. A catalog has many thousands, and they need no tidying. */
const USUAL = /^[A-Z]{2,8}(?:-[A-Z]{1,4})? [1-9]\d{0,5}$/;

/** The key by which codes are compared. It ignores case, spacing, hyphens, underscores and leading zeros. */
export function courseKey(code: string): string {
  if (USUAL.test(code)) return code.replace(" ", "").replace("-", "");
  return tidy(code)
    .toUpperCase()
    .replace(/[ _-]/g, "")
    .replace(/^(\D*?)(?<!\.)0+(?=\d)/, "$1");
}

const CODE =
  /^[\p{L}\p{M}&./'() _-]{0,24}\d[\p{L}\d.:_-]{0,16}(?: \d[\d.]{0,5}){0,2}(?: (?!and$|or$)[\p{L}\d]{1,3})?$/iu;

/** Whether text has the shape of one code, and not of a title, a range or a list. */
export function isCourseCode(text: string): boolean {
  if (USUAL.test(text)) return true;
  const code = tidy(text);
  return CODE.test(code) && !/\.\.|\.$/.test(code);
}

/** IN4MATX 131, COR1-GB 2311 */
const SUBJECT_WITH_DIGIT = /^(\p{L}+\d(?:\p{L}{3,}|-\p{L}{2,})) (\d{2,})/u;

/** One form for the many ways to write a code: cs101, CS-101 and CS 0101 are all CS 101. */
export function tidyCode(code: string): string {
  if (USUAL.test(code)) return code;
  if (SUBJECT_WITH_DIGIT.test(tidy(code))) return tidy(code).toUpperCase();
  return tidy(code)
    .toUpperCase()
    .replaceAll("_", " ")
    .replace(/^(\D*?)(?<!\.)0+(?=\d)/, "$1")
    .replace(/^(\D*\p{L}{2}|\D+)[ -](?=\d)|^(\D*[\p{L}&-]{3}|\p{L}{2})(?=\d)/u, "$1$2 ");
}

export interface CodeParts {
  /** As written: "MATH-UA", or "6" for 6.001. */
  subject: string;
  number: number;
}

/** A code's subject, and the number that ranges compare. A letter before the number, as in C100, is part of neither. */
export function partsOf(code: string): CodeParts {
  if (USUAL.test(code))
    return { subject: code.slice(0, code.indexOf(" ")), number: Number(code.slice(code.indexOf(" "))) };
  const numeric = /^(\d[\dA-Z:]*?)[.: -](\d+)[^:]*$/i.exec(code);
  const [, subject = code, number = "NaN"] =
    numeric ?? SUBJECT_WITH_DIGIT.exec(code) ?? /^(.*?)(?:[ ._-]\p{L}?)?(\d+(?:\.\d+)?)/u.exec(code) ?? [];
  return { subject, number: Number(number) };
}

/**
 * A code as it is shown where the catalog has no spelling for it: as it was written, so that CSCB63H3 and MATH 098 stay.
 * One in small letters or with underscores is tidied, and so is any whose subject or number would be read otherwise.
 */
export function shownCode(code: string): string {
  const [written, tidied] = [tidy(code), tidyCode(code)];
  if (written === tidied || written.includes("_")) return tidied;
  const [own, usual] = [partsOf(written), partsOf(tidied)];
  return own.subject === usual.subject && own.number === usual.number ? written : tidied;
}

export const subjectKey = memo((subject: string): string => courseKey(subject).replace(/\.$/, ""));

/** The key by which the spelled-out names of subjects are compared. */
export const subjectNameKey = (name: string): string => nameKey(name.replaceAll("&", "and"));

const collator = lazy(() => new Intl.Collator("en", { numeric: true }));

/** Catalog order: CS 9 before CS 10. */
export const byCode = (a: string, b: string): number => collator().compare(a, b);
