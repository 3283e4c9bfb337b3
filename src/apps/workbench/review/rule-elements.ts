// Rules as the queue shows them: a question's examples, and what an answer would do.

import type { Effect, Excerpt } from "../../../authoring/review/question.ts";
import { breakingFirst } from "../../../authoring/review/question.ts";
import { plural } from "../../../base/words.ts";
import { type Child, element } from "../dom.ts";
import { linkTo } from "../url-hash.ts";

const MOST_CHANGES_OPEN = 5;

const ruleElement = (course: string, ...content: Child[]): HTMLElement =>
  element("li", { class: "rule" }, element("a", { href: linkTo({ course }) }, course), element("div", {}, content));

const stillBroken = (text: string): HTMLElement => element("p", { class: "still-broken" }, text);

export const excerptElement = ({ course, text, start, end }: Excerpt): HTMLElement =>
  ruleElement(course, text.slice(0, start), element("mark", {}, text.slice(start, end)), text.slice(end));

function changeElement({ course, before, after }: Effect["changed"][number]): HTMLElement {
  return ruleElement(
    course,
    element("p", { class: "note" }, `Now: ${before}`),
    after === undefined ? stillBroken("It would stop working.") : element("p", {}, `Then: ${after}`),
  );
}

export function effectElements({ examples, changed }: Effect): Child {
  // A rule that would stop working must not be among those that are folded away.
  const changes = breakingFirst(changed).map(changeElement);
  const folded = changes.slice(MOST_CHANGES_OPEN);
  return [
    element("h3", {}, "How the examples will be read"),
    element(
      "ul",
      {},
      examples.map(({ course, reading, problem }) =>
        ruleElement(course, reading, problem && stillBroken(`Still broken: ${problem}`)),
      ),
    ),
    changed.length > 0 && [
      element("h3", { class: "caution" }, `${plural(changed.length, "working rule")} would change`),
      element("ul", {}, changes.slice(0, MOST_CHANGES_OPEN)),
      folded.length > 0 &&
        element("details", {}, element("summary", {}, plural(folded.length, "more rule")), element("ul", {}, folded)),
    ],
  ];
}

export const effectSummary = ({ opened, changed }: Effect): string =>
  `${plural(opened.length, "rule")} would start to work. ${changed.length === 0 ? "No working rule" : plural(changed.length, "working rule")} would change.`;
