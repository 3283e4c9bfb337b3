// The ways in which one column's name is compared with another's.
import { tidy } from "../../base/words.ts";

export const headerKey = (cell: string): string =>
  tidy(cell.slice(0, 100))
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/** What student systems put before a column's own name. */
const PREFIXES = [
  // A query's alias or table: A.EMPLID, PS_STDNT_ENRL.STRM
  /^(?:[a-z]\d?|[a-z]+_\w+)\.(?=.{4})/i,
  // A Banner table, which is named for its module and its kind: SHRTCKN_TERM_CODE
  /^(?:s[acfghmopsz][br][a-z]{4}[._ ])+/i,
  // Banner's lists of codes keep their subject: STVTERM_DESC
  /^stv(?=[a-z]{4}[_ ])/i,
  // A Colleague file about students: STC.VERIFIED.GRADE
  /^(?:stc|scs|stpr|sttr|stnc|stpe)[._ ]/i,
];

const bare = (cell: string): string =>
  PREFIXES.reduce((rest, prefix) => rest.replace(prefix, ""), tidy(cell.slice(0, 100)));

export const bareKey = (cell: string): string => headerKey(bare(cell));

/** "SHRTCKN_CRSE_TITLE" and "crseTitle" are both "crse title". */
export const headerWords = (cell: string): string =>
  bare(cell)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ")
    .trim();

/** The line of institution.yaml that says what a column is. */
export const columnsLine = (field: string, heading: string): string =>
  `columns: { ${field}: ${JSON.stringify(tidy(heading.slice(0, 100)))} }`;

/** A hint for a column that may or may not hold a field: the setting for each case. */
export const eitherLine = (field: string, heading: string): string =>
  `if it is, add to institution.yaml: ${columnsLine(field, heading)}; if it is not: ${columnsLine("ignore", heading)}`;
