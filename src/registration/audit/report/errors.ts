// An error as a chair reads it: what it means for the student first, and what only a rule's author needs folded away.
import { describePlace, type Problem, summarize } from "../../../base/problem.ts";
import { capitalize, spaced } from "../../../base/words.ts";
import { policyReachOf } from "../../../engine/rules/layout.ts";
import { type Html, html } from "../../render/html.ts";

const LONGEST_QUOTE = 200;

function wordsAtFault({ file, excerpt }: Problem): string {
  if (!excerpt || !file?.endsWith(".prereq")) return "";
  const words = spaced(excerpt.text.slice(excerpt.start, excerpt.start + excerpt.length));
  return words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE)}…` : words;
}

function meaningOf(problem: Problem, isOfTable: boolean): string {
  const { file, message } = problem;
  if (isOfTable) return `The records need correcting: ${message}`;
  if (file === undefined) return capitalize(message);
  if (policyReachOf(file) !== undefined && file.endsWith(".js")) return "A policy for the course does not work";
  const words = wordsAtFault(problem);
  return words ? `The course's rule is unclear where it says “${words}”` : "The course's rule does not work";
}

export function errorHtml(problem: Problem, isOfTable: boolean, isOneOfMany = false): Html {
  const detail = isOfTable ? describePlace(problem) : problem.file && summarize(problem);
  const folded =
    (detail || problem.hint) &&
    html`<details class="mend"><summary>How to mend it</summary><p>${detail}<p>${problem.hint}</details>`;
  return html`<p>${meaningOf(problem, isOfTable)}${isOneOfMany && ", and others like it"}</p>${folded}`;
}
