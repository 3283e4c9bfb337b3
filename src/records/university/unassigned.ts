// Transfer credit that was given in a subject, and for no one course: HIST 1XX, HIST 4---, HIST 1***, HIST ELEC.
import { tidy } from "../../base/words.ts";

export interface Unassigned {
  /** With X for each digit that is left open, so that HIST 4--- is never taken for HIST 4. */
  code: string;
  subject: string;
  /** The numbers that it may stand for. */
  from: number;
  to: number;
}

// One X is a letter of many real courses, such as CS 106X.
const OPEN_DIGITS = /^(\D*?\p{L})(?:[ *_-]?(\d{1,2})([X*#?@-]{2,4})|[ *_-]([X*#?@-]{3,4}))$/u;
const ELECTIVE = /^(\D*?\p{L})[ *_-](?:ELEC|ELECT|ELCT|ELECTIVE)$/u;

export function unassignedIn(text: string): Unassigned | undefined {
  const code = tidy(text).toUpperCase();
  const [, subject, level = "", open = "", allOpen = ""] = OPEN_DIGITS.exec(code) ?? ELECTIVE.exec(code) ?? [];
  if (subject === undefined) return undefined;
  const size = 10 ** open.length;
  return {
    code: `${subject} ${level + "X".repeat(open.length + allOpen.length) || "ELEC"}`,
    subject,
    from: Number(level) * size,
    to: level ? (Number(level) + 1) * size - 1 : Infinity,
  };
}
