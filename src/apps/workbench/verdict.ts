import type { Decision, Explanation } from "../../engine/decision/decision.ts";
import type { Plan } from "../../registration/advice/answers.ts";
import {
  adviceLines,
  MARKS,
  markOf,
  plannedNotes,
  remarkText,
  requirementsOf,
  STATUS_LABELS,
} from "../../registration/render/marks.ts";
import { type Child, element, fill } from "./dom.ts";

const MARK_LABELS = { met: "met", pending: "met if passed", unmet: "not met", spare: "not needed" };

function requirements(explanations: Explanation[], withinMet: boolean): HTMLElement {
  const items = explanations.map((explanation) => {
    const { text, met, children } = explanation;
    const mark = markOf(explanation, withinMet);
    const symbol = element("span", { class: "mark", role: "img", "aria-label": MARK_LABELS[mark] }, MARKS[mark].symbol);
    return element("li", { class: `is-${mark}` }, symbol, text, children && requirements(children, withinMet || met));
  });
  return element("ul", { class: "requirements" }, items);
}

function planElements({ found, terms, reasons, notes }: Plan): Child {
  const rows = terms.map(({ number, term, courses }) => {
    const lines = courses.map((planned) =>
      element(
        "div",
        {},
        `${planned.course} ${planned.title ?? ""} `,
        element("span", { class: "note" }, plannedNotes(planned)),
      ),
    );
    return element("li", {}, element("b", {}, term ?? `Term ${number}`), element("div", {}, lines));
  });
  return (
    found && [
      element("h3", {}, "Term by term"),
      element("ol", { class: "plan" }, rows),
      [...reasons, ...notes].map((note) => element("p", { class: "note" }, note)),
    ]
  );
}

/** There is no verdict while the rule or the student has a mistake, so that an old one is never taken for it. */
export function showNoVerdict(why: string): void {
  fill("status", element("span", { class: "badge error" }, "! no verdict"));
  fill("verdict", element("p", { class: "note" }, why));
}

export function clearVerdict(): void {
  fill("status");
  fill("verdict");
}

export function showVerdict(decision: Decision, plan: Plan | undefined): void {
  const { status, explanation, warnings = [] } = decision;
  const advice = adviceLines(decision);
  fill(
    "status",
    element("span", { class: `badge ${status}` }, `${STATUS_LABELS[status].symbol} ${STATUS_LABELS[status].short}`),
  );
  fill(
    "verdict",
    requirements(requirementsOf(explanation), false),
    [...(explanation.remarks ?? []).map(remarkText), ...warnings].map((note) => element("p", { class: "note" }, note)),
    advice.length > 0 && [element("h3", {}, "The way in"), advice.map((line) => element("p", {}, line))],
    plan && planElements(plan),
  );
}
