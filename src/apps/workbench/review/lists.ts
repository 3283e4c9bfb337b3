// The lists beside the question.

import type { Leftover, Question } from "../../../authoring/review/question.ts";
import { isBlocking } from "../../../authoring/review/question.ts";
import { numeral, plural } from "../../../base/words.ts";
import { button, byId, element, fill } from "../dom.ts";
import { linkTo } from "../url-hash.ts";

const PAGE = 50;

const registrationsText = (count: number | undefined): string[] =>
  count === undefined ? [] : [plural(count, "registration")];

/** How many rules and registrations a question affects. */
export function impactText(question: Question): string {
  const { opens, courses, registrations } = question;
  const count = plural(courses.length, "rule");
  const opened = opens === courses.length ? count : `${numeral(opens)} of ${count}`;
  const blocked = opens === 0 && courses.length > 0 ? `One of several obstacles in ${count}` : `Opens ${opened}`;
  return [isBlocking(question) ? blocked : `To confirm in ${count}`, ...registrationsText(registrations)].join(" · ");
}

function showEntries<Item>(id: string, items: Item[], linkOf: (item: Item) => HTMLElement, most: number = PAGE): void {
  const showMore = (): void => {
    showEntries(id, items, linkOf, most + PAGE);
    byId(id).querySelectorAll("a")[most]?.focus();
  };
  byId(`${id}-section`).hidden = items.length === 0;
  fill(`${id}-count`, numeral(items.length));
  fill(
    id,
    items.slice(0, most).map((item) => element("li", {}, linkOf(item))),
    items.length > most && element("li", {}, button({}, showMore, "Show more")),
  );
}

export function showQuestions(questions: Question[], current: Question | undefined, skipped: string[]): void {
  showEntries("questions", questions, (question) =>
    element(
      "a",
      { href: linkTo({ review: question.id }), ...(question === current && { "aria-current": "true" }) },
      question.phrase ?? question.ask,
      element("small", {}, impactText(question), skipped.includes(question.id) && " · skipped"),
    ),
  );
}

export function showLeftovers(leftovers: Leftover[]): void {
  showEntries("leftovers", leftovers, ({ course, message, registrations }) =>
    element(
      "a",
      { href: linkTo({ course }) },
      course,
      element("small", {}, [message, ...registrationsText(registrations)].join(" · ")),
    ),
  );
}
