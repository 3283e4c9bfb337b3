// The level of a student or a course. A registrar keeps a GPA for each.
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { headerKey } from "../input/column-names.ts";

const SPELLINGS: Record<string, RegExp> = {
  undergraduate: /^(u|ug|ugrd|ugrad|undergrad|undergraduate)$/,
  graduate: /^(g|gr|grd|grad|graduate|pg|pgt|pgr|pgrd|postgrad|postgraduate|masters?|doctoral|phd)$/,
  law: /^(law|lw)$/,
  medicine: /^(med|meds|medical|medicine)$/,
  professional: /^(pr|prof|professional)$/,
  "continuing education": /^(ce|cned|continuinged|continuingeducation)$/,
};

const LEVELS = Object.keys(SPELLINGS);

/** One of `LEVELS`. Anything else, such as the 100 or 200 of a course, may be no level at all. */
export function knownLevel(text: string): string | undefined {
  const key = headerKey(text);
  return LEVELS.find((level) => SPELLINGS[level]?.test(key));
}

/** For text that is certainly a level. An institution's own code is a level of its own. */
export const readLevel = (text: string): string => knownLevel(text) ?? text.toLowerCase();

/** The level that a rule names. */
export const askedLevel = (text: string): string =>
  knownLevel(text) ?? refuse(`${quote(text)} is not a level`, `use ${listOf(LEVELS, "or")}`);
