// What a department's answer says that a rule is. Nothing is confirmed that the person has neither seen nor said.
import { outcomeOf, PrereqError, refuse } from "../../../base/problem.ts";
import { listOf, quote, tidy } from "../../../base/words.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { readingsOf } from "../../../english/choose/whole-readings.ts";
import type { Reading } from "../../../english/compile.ts";
import { asksNothing, nodesOf } from "../../../english/requirement.ts";
import { readingAs } from "./rules-to-confirm.ts";

const OK = /^(ok|o\.k|okay)[.!]*$/i;
/** A spreadsheet may save 2 as 2.0 or 2,00. */
const NUMBER = /^(?:reading |option |no\.? ?|[#(])?(\d+)(?:[.,]0*|\))?$/i;
const NONE = /^(none|no prerequisites?)\.?$/i;

const ANSWERS = 'write "ok", a reading\'s number, or the rule in other words';

/** The same but for case, spacing and a closing full stop. */
function areAlike(a: string, b: string): boolean {
  const bare = (text: string): string => tidy(text).toLowerCase().replace(/[“”]/g, '"').replace(/\.$/, "");
  return bare(a) === bare(b);
}

/** The one of the readings that an answer picks, or `undefined` if it rewords the rule. */
export function pickedBy(answer: string, readings: string[]): string | undefined {
  const words = tidy(answer);
  const number = NUMBER.exec(words)?.[1];
  if (number === undefined && !OK.test(words))
    return readings.find((reading, at) => areAlike(words, reading) || areAlike(words, `${at + 1}. ${reading}`));
  if (readings.length === 0) refuse("this rule has no reading to confirm", "write the rule in other words");
  const numbers = listOf(
    readings.map((_, at) => `${at + 1}`),
    "or",
  );
  if (number === undefined && readings.length > 1)
    refuse(`${quote(words)} does not say which reading is meant`, `write ${numbers}, or the rule in other words`);
  return (
    readings[Number(number ?? 1) - 1] ??
    refuse(`there is no reading ${number}`, `write ${numbers}, or the rule in other words`)
  );
}

/** Why the reading may not be what the person meant. A doubt that the reading has too is not about the wording. */
function objectionTo(said: Reading, shown: Reading): string | undefined {
  const remark = nodesOf(said.requirement)
    .flatMap(({ remarks = [] }) => remarks)
    .find(({ isAdvice }) => !isAdvice);
  if (remark) return `${quote(remark.text)} would not be enforced`;
  return said.doubts.find(({ why }) => !shown.doubts.some((other) => other.why === why))?.why;
}

export function readAnswer(rulebook: Rulebook, file: string, answer: string): Reading {
  if (/(?<!\S)#/.test(answer)) refuse("the answer has a hash sign, which would hide the rest of its line", "remove it");
  const said = outcomeOf(() => readingAs(rulebook, file, answer));
  return said instanceof PrereqError ? refuse(`the answer cannot be read: ${said.problems[0].message}`, ANSWERS) : said;
}

/** The reading of a rule that someone has put in other words. */
export function rewordedAs(rulebook: Rulebook, file: string, answer: string): string {
  const said = readAnswer(rulebook, file, answer);
  const readings = readingsOf(said);
  const [obstacle] = said.obstacles;
  if (obstacle && readings.length > 1)
    refuse(
      `the answer has ${readings.length} readings`,
      ["write the one that you mean:", ...readings.map((reading) => `  ${reading}`)].join("\n"),
    );
  // Unknown words are mended by defining a phrase, which is not for a department to do on a sheet.
  if (obstacle)
    refuse(
      `the answer cannot be read: ${obstacle.problem.message}`,
      obstacle.unknown ? ANSWERS : obstacle.problem.hint,
    );
  const reading =
    readings[0] ?? refuse("the answer cannot be restated so that it has one meaning", "write it more simply");
  if (areAlike(answer, reading)) return reading;
  // "N/A" and "no" are likelier to be about the row than to open the course.
  if (asksNothing(said.requirement) && !NONE.test(tidy(answer)))
    refuse(`${quote(tidy(answer))} would open the course to everyone`, `if that is meant, write: ${reading}`);
  const objection = objectionTo(said, readingAs(rulebook, file, reading));
  if (objection) refuse(`the answer is doubtful: ${objection}`, `if this is what you mean, write it so:\n  ${reading}`);
  return reading;
}
