// The lists beside the question.

import type { Leftover, Question, SavedAnswer } from "../../../authoring/review/question.ts";
import { isBlocking } from "../../../authoring/review/question.ts";
import { numeral, plural } from "../../../base/words.ts";
import { element } from "../dom.ts";
import { showEntries, undoEntry } from "../entries.ts";
import { linkTo } from "../url-hash.ts";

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

export function showAnswers(answers: SavedAnswer[], onUndo: (answer: SavedAnswer) => void): void {
  showEntries("answers", answers, (saved) => undoEntry(saved.about, saved.answer, () => onUndo(saved)));
}
