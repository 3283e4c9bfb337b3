// What a person who confirms one rule at a time is shown beyond a sheet's row: other readings, and those of their own words.
import { outcomeOf, PrereqError, type Problem, unlessRefused } from "../../../base/problem.ts";
import { isScript } from "../../../engine/rules/quotation.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { glossaryOf, otherReadingsOf, readingsOf } from "../../../english/choose/whole-readings.ts";
import type { Span } from "../../../english/words/words.ts";
import { readAnswer } from "./answer.ts";
import { type RuleToConfirm, readingAs, sentence } from "./rules-to-confirm.ts";

export interface Rewording extends Pick<RuleToConfirm, "readings" | "why"> {
  /** Why there is no reading. */
  problem?: Problem;
  /** The words that the problem is about. */
  unread?: Span;
}

/** What else the catalog's words may mean. Each can be given as the answer. */
export function otherReadings(rulebook: Rulebook, { file, state, catalog, readings }: RuleToConfirm): string[] {
  if (isScript(file) || (state !== "doubtful" && state !== "changed")) return [];
  const said = unlessRefused(() => readingAs(rulebook, file, catalog));
  const all = said ? [...readingsOf(said), ...otherReadingsOf(said)] : [];
  return all.filter((each) => !readings.includes(each));
}

/** How a text would be read in the place of a file's rule. */
export function rewording(rulebook: Rulebook, file: string, text: string): Rewording {
  const said = outcomeOf(() => readAnswer(rulebook, file, text));
  if (said instanceof PrereqError) return { readings: [], why: "", problem: said.problems[0] };
  // A person who has just typed the words can say what they mean, so no convention decides for them.
  const readings = [...readingsOf(said), ...otherReadingsOf(said)];
  const reasons = [...said.obstacles.map(({ problem }) => problem.message), ...said.doubts.map(({ why }) => why)];
  if (readings.length > 0)
    return { readings, why: [...new Set(reasons.map(sentence)), ...glossaryOf(said)].join("\n") };
  const obstacle = said.obstacles.find(({ unknown }) => unknown) ?? said.obstacles[0];
  if (!obstacle)
    return {
      readings,
      why: "",
      problem: { message: "this cannot be restated with one meaning", hint: "write it more simply" },
    };
  const { problem, start, end } = obstacle;
  return { readings, why: "", problem: { message: problem.message, hint: problem.hint }, unread: { start, end } };
}
