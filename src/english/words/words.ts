import { tidy } from "../../base/words.ts";
import type { Course } from "../../records/university/university.ts";
import { QUOTE_MARK, type Unquoted } from "./quotes.ts";
import { PARAGRAPH } from "./spacing.ts";

export interface Span {
  start: number;
  end: number;
}

/** A word, a number or a punctuation mark. */
export interface Word extends Span {
  text: string;
  /** What wordings are matched against: in lower case, or empty in quotes, where nothing is a keyword. */
  key: string;
  quoted: boolean;
  /** Whether no space comes before it. */
  attached: boolean;
  startsLine: boolean;
  /** The course whose code starts here, and how many words the code has. */
  code?: { course: Course; subject: string; number: string; length: number };
  /** The courses of "STAT/MATH 394", where that starts here, and how many words it has. */
  crossListing?: { courses: Course[]; length: number };
  /** The courses that it may be as a number or a letter alone, by the subject of the code before it. */
  bare?: Course[];
  /** Why the course that it names is in doubt, where the text does not give that course's subject by its code. */
  doubt?: string;
  /** What it stands for, where it is a blank of a phrase's meaning. */
  filled?: { symbol: string; value: unknown };
}

const LETTERS = `[\\p{L}\\p{M}\\d_\\u00ad${QUOTE_MARK}]`;

const WORD = new RegExp(
  [
    // Ph.D., e.g., and the abbreviations that do not end a sentence.
    "(?:\\p{L}{1,2}\\.){2,4}(?![\\p{L}\\d])|(?:[Mm]in|[Dd]ept|[Ii]nstr|[JS]r)\\.(?= +\\S)|equiv\\.(?=[,;)]| +\\p{Ll})|>=",
    "[Cc]o-ordinator\\b",
    // CS101or CS102
    "[A-Z]*\\d+[A-Z]*(?=(?:and|or)\\b)",
    // CS&SS, instructor's, 2.5, 21M.011, Prerequisite(s)
    `[\\p{L}\\d]${LETTERS}*(?:(?:['’&](?=\\p{L})|(?<=[\\dA-Z])\\.(?=\\d))${LETTERS}+)*(?:\\([sS]\\))?`,
    `${PARAGRAPH}|[^\\s\\u00ad\\u200b\\ufeff]`,
  ].join("|"),
  "gu",
);

const SAME_AS: Record<string, string> = { "[": "(", "]": ")", "&": "and", "≥": ">=" };

/** `original` is the text with its line breaks, and `offset` is where it starts in its file. */
export function readWords({ text, quoted }: Unquoted, original: string, offset: number): Word[] {
  let previousEnd = -1;
  return [...text.matchAll(WORD)].map(({ 0: written, index: start }): Word => {
    const end = start + written.length;
    const isQuoted = quoted.subarray(start, end).includes(1);
    const word = written === PARAGRAPH ? written : tidy(written).replaceAll("’", "'");
    const lower = word
      .toLowerCase()
      .replace("(s)", "s")
      .replace(/^(min|dept|instr|jr|sr|equiv)\.$/, "$1");
    const attached = previousEnd >= 0 && !/\s/.test(text.slice(previousEnd, start));
    const startsLine = previousEnd < 0 || original.slice(previousEnd, start).includes("\n");
    previousEnd = end;
    return {
      text: word,
      key: isQuoted ? "" : Object.hasOwn(SAME_AS, lower) ? (SAME_AS[lower] as string) : lower,
      quoted: isQuoted,
      attached,
      startsLine,
      start: offset + start,
      end: offset + end,
    };
  });
}

/** What a phrase's word matches: quotes make no difference to it. */
export const foldedKey = ({ key, text }: Word): string => key || text.toLowerCase().replace("&", "and");

/** Whether it is no punctuation mark. */
export const isWord = (word: Word | undefined): boolean => word !== undefined && /^[\p{L}\d]/u.test(word.text);

export const hasDigit = (word: Word | undefined): boolean => word !== undefined && /\d/.test(word.text);

export const isCapitalised = (word: Word): boolean => /^\p{Lu}/u.test(word.text);

export const isInCapitals = (word: Word): boolean => isCapitalised(word) && word.text === word.text.toUpperCase();

/** How a word changes the depth of parentheses. */
export const nestingOf = (key: string): number => (key === "(" ? 1 : key === ")" ? -1 : 0);

/** The words as they were spaced. */
export const textOf = (words: Word[]): string =>
  words.map(({ text, attached }, index) => (attached || index === 0 ? text : ` ${text}`)).join("");
