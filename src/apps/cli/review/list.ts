// The review for a log or a pipe, where nobody can be asked.

import type { Effect, Question, ReviewState } from "../../../authoring/review/question.ts";
import { numeral } from "../../../base/words.ts";
import { clipped, type Screen } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { section } from "../output.ts";
import { SEE_ALL } from "../summary/next-command.ts";
import {
  changesText,
  excerptText,
  gainText,
  impactText,
  itemText,
  leftoverText,
  progressOf,
  sheetAdvice,
  suggestionText,
} from "./texts.ts";

const MOST_QUESTIONS = 6;
const MOST_LEFTOVERS = 3;

const answersOf = ({ choices }: Question): string => (choices ? ` Answers: ${choices.join(", ")}` : "");

function inBrief(question: Question, { width }: Screen): string[] {
  return [clipped(question.ask + answersOf(question), width - 2), `  ${question.id}  ${impactText(question)}`];
}

function inFull(question: Question, { width, palette }: Screen): string {
  return [
    palette.bold(printable(question.ask)),
    `  ${printable(question.id)}  ${impactText(question)}`,
    ...question.excerpts.map((excerpt) => `  ${excerptText(excerpt, width - 8)}`),
    ...(question.items?.map((item) => `  ○ ${itemText(item)}`) ??
      question.suggestions.map((suggestion) => `  ○ ${suggestionText(question, suggestion)}`)),
    "\n",
  ].join("\n");
}

const heading = (title: string, shown: unknown[], all: unknown[]): string =>
  `${title} (${shown.length < all.length ? `${shown.length} of ` : ""}${numeral(all.length)})`;

function everything({ questions, leftovers, answers }: ReviewState, root: string, screen: Screen): string {
  return (
    questions.map((question) => inFull(question, screen)).join("") +
    section(
      heading("Rules to reword", leftovers, leftovers),
      leftovers.map((leftover) => leftoverText(leftover, root)),
    ) +
    section(
      heading("Saved answers, which --undo ID takes back", answers, answers),
      answers.map(({ id, about, answer }) => `${id}  "${about}" = ${answer}`),
    )
  );
}

function firstFew({ questions, leftovers }: ReviewState, root: string, screen: Screen): string {
  const [asked, listed] = [questions.slice(0, MOST_QUESTIONS), leftovers.slice(0, MOST_LEFTOVERS)];
  return [
    section(
      heading("Questions, the most useful first", asked, questions),
      asked.flatMap((question) => inBrief(question, screen)),
    ),
    section(
      heading("Rules to reword", listed, leftovers),
      listed.map((leftover) => clipped(leftoverText(leftover, root), screen.width - 2)),
    ),
    asked.length + listed.length < questions.length + leftovers.length ? SEE_ALL : "",
  ].join("");
}

export function effectText(done: string, effect: Effect): string {
  return `${[`${done} ${gainText(effect)}`.trim(), ...changesText(effect)].join("\n")}\n\n`;
}

export function reviewList(state: ReviewState, root: string, all: boolean, screen: Screen): string {
  return [
    all ? everything(state, root, screen) : firstFew(state, root, screen),
    `${progressOf(state)}.\n`,
    state.questions.length > 0
      ? "Next: run this in a terminal to be asked, or add --answer ID=TEXT.\n"
      : sheetAdvice(state, root)
          .map((line) => `${line}\n`)
          .join(""),
  ].join("");
}
