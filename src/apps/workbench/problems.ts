import { distinctBy } from "../../base/collections.ts";
import type { DraftResult } from "../server/draft.ts";
import { button, element, fill, problemElement } from "./dom.ts";
import type { Editor } from "./editor.ts";

/** Lists and underlines what is wrong with a draft. Where words have several readings, each is a button, as is each fix. */
export function showProblems({ file, problems, findings, forks = [], fixes = [] }: DraftResult, editor: Editor): void {
  const all = [...problems, ...findings];
  editor.underline(all.filter((problem) => problem.file === file));
  const elements = all.map((problem, index) => {
    const place = problem.file === file ? (problem.line ? `Line ${problem.line}` : "") : undefined;
    const ambiguity = forks.find((each) => each.problem === index);
    if (!ambiguity) return problemElement(problem, place);
    const { start, end, readings } = ambiguity;
    const shown = problemElement({ ...problem, hint: "Choose the one that you mean:" }, place);
    const otherWays = (problem.hint ?? "").split("\n").slice(1 + readings.length);
    shown.append(
      ...readings.map((reading) => button({ class: "option" }, () => editor.replace(start, end, reading), reading)),
      element("span", { class: "note" }, otherWays.join("\n")),
    );
    return shown;
  });
  const buttons = distinctBy(fixes, ({ title }) => title).map(({ title, start, end, text }) =>
    button({ class: "option" }, () => editor.replace(start, end, text), title),
  );
  elements.at(-1)?.append(...buttons);
  fill("problems", elements);
}
