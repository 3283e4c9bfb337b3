// The columns that give a row's term.
import type { Column } from "../../input/header.ts";
import { column } from "../../university/columns.ts";
import type { Terms } from "../../university/terms.ts";

const NAMES = [
  "term semester academicterm termname termdesc termdescription",
  "termcode strm quarter academicperiod termtaken sem",
  "enrollmentterm enrolmentterm registrationterm regterm courseterm termid trimester teachingperiod",
];

/** These may as well be a part of a term or an hour of the day. */
export const VAGUE_TERM_NAMES = "session period";

const SYSTEM_NAMES = "academicperioddesc termdescr shrtrcetermcodeeff secterm reportingterm";

/** A term in full, or a season that a year column may complete. */
export const namesTerm = (text: string, terms: Terms): boolean =>
  !!terms.find(text) || (text.length > 1 && !!terms.find(`${text} 2000`));

/** An export often has a term's code beside its name, and the settings may know only one of them. */
export const termColumn = (terms: Terms, ...more: string[]): Column => ({
  ...column(...NAMES, ...more, SYSTEM_NAMES),
  looseNames: VAGUE_TERM_NAMES.split(" "),
  holds: (value) => namesTerm(value, terms),
  prefersValues: true,
});

export const YEAR_COLUMN = column("year", "termyear calendaryear");

type TermField = "term" | "year";

/** Returns a reader of a row's term, from one column or two, and the column to name in an error. */
export function termReader({ term, year }: Record<TermField, number>): [read: (cells: string[]) => string, TermField] {
  const read = (cells: string[]): string => {
    const text = term < 0 ? "" : (cells[term] ?? "");
    return year < 0 || /\d\d/.test(text) ? text : `${text} ${cells[year] ?? ""}`;
  };
  return [read, term < 0 ? "year" : "term"];
}
