import type { Effect, Leftover, Question } from "../../../authoring/review/question.ts";
import type { FolderReview } from "../../../authoring/review/review.ts";
import { type Problem, problemsOf } from "../../../base/problem.ts";
import { listOf, plural } from "../../../base/words.ts";
import { clipped } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { colours } from "../output.ts";
import { begin, choose, end, Left, lineWidth, list, type MenuChoice, say, whileSaying, write } from "./prompts.ts";
import {
  acceptanceText,
  changesText,
  examplesText,
  excerptText,
  gainText,
  leftoverText,
  progressOf,
  stakesOf,
  suggestionText,
} from "./texts.ts";

type Outcome = "saved" | "declined" | "refused";
type Move = "write" | "skip" | "browse" | "leave";

function howToWrite({ kind, phrase = "" }: Question): string {
  if (kind === "name") return "Write it as your records do, with commas between several.";
  if (kind === "code") return "Write the code as the catalog has it.";
  const blanks = phrase.match(/\{.*?\}/g) ?? [];
  const mayUse = blanks.length > 0 ? ` You may use ${listOf(blanks, "and")}.` : "";
  return printable(`Write it as a rule, such as: MATH 1 or junior standing.${mayUse}`);
}

const WRITE: MenuChoice<Move> = { value: "write", label: "Write the answer" };
const MOVES: MenuChoice<Move>[] = [
  { value: "skip", label: "Skip" },
  { value: "browse", label: "Go to another question" },
  { value: "leave", label: "Leave for now" },
];

function choicesFor(question: Question): MenuChoice<Move | { answer: string }>[] {
  const suggested = question.suggestions.map((value) => ({ value, label: suggestionText(question, value) }));
  if (question.choices) return [...suggested, ...MOVES];
  // Nothing that is suggested for a phrase is likelier than the institution's own meaning.
  return question.kind === "phrase" ? [WRITE, ...suggested, ...MOVES] : [...suggested, WRITE, ...MOVES];
}

function show(question: Question): void {
  say("info", [colours.bold(printable(question.ask)), colours.dim(stakesOf(question))]);
  list(
    "message",
    question.excerpts.map((excerpt) => excerptText(excerpt, Math.floor(lineWidth() * 1.7))),
  );
}

function showEffect(effect: Effect, question: Question, answer: string): void {
  if (question.kind === "name" || question.kind === "code") say("message", [acceptanceText(question, answer)]);
  else list("message", examplesText(effect, lineWidth() - 4));
  list("warn", changesText(effect));
  if (gainText(effect)) say("message", [gainText(effect)]);
}

const problemLines = ({ message, hint }: Problem): string[] => [message, ...(hint?.split("\n") ?? [])].map(printable);

/** Shows what an answer would do, and saves it if that is wanted. */
async function offer(review: FolderReview, question: Question, answer: string): Promise<Outcome> {
  const { id } = question;
  try {
    const effect = await whileSaying("Trying it", () => review.preview({ [id]: answer }));
    showEffect(effect, question, answer);
    const choices = [
      { value: true, label: "Save it" },
      { value: false, label: "Go back" },
    ];
    const breaksRules = effect.changed.some(({ after }) => after === undefined);
    if (!(await choose("Is that right?", breaksRules ? choices.toReversed() : choices))) return "declined";
    await whileSaying("Saving", () => review.save({ [id]: answer }));
    say("success", [`Saved. ${progressOf(review.state())}.`]);
    return "saved";
  } catch (error) {
    say("error", [...problemsOf(error).flatMap(problemLines), "Nothing was saved."]);
    return "refused";
  }
}

async function ask(review: FolderReview, question: Question): Promise<"saved" | Exclude<Move, "write">> {
  let draft = "";
  async function offerWritten(): Promise<Outcome> {
    draft = await write("Type it, or nothing to go back", draft);
    const outcome = draft ? await offer(review, question, draft) : "declined";
    return outcome === "refused" ? offerWritten() : outcome;
  }
  for (;;) {
    show(question);
    const choice = await choose("Your answer", choicesFor(question));
    if (typeof choice === "string" && choice !== "write") return choice;
    if (choice === "write") say("message", [colours.dim(howToWrite(question))]);
    const outcome = await (choice === "write" ? offerWritten() : offer(review, question, choice.answer));
    if (outcome === "saved") return outcome;
  }
}

const LONGEST_TOPIC = 90;

function browse(questions: Question[]): Promise<Question> {
  const topicOf = ({ kind, phrase, ask }: Question): string => (kind === "phrase" ? `"${phrase}"` : ask);
  return choose(
    "Which question?",
    questions.map((value) => ({
      value,
      label: `${clipped(topicOf(value), LONGEST_TOPIC)} (${plural(value.courses.length, "rule")})`,
    })),
  );
}

async function askAll(review: FolderReview): Promise<void> {
  const skipped = new Set<string>();
  const next = (): Question | undefined => review.state().questions.find(({ id }) => !skipped.has(id));
  let question = next();
  while (question) {
    const outcome = await ask(review, question);
    if (outcome === "leave") throw new Left();
    if (outcome === "skip") skipped.add(question.id);
    question = outcome === "browse" ? await browse(review.state().questions) : next();
  }
}

const MOST_LEFTOVERS = 5;

function showLeftovers(leftovers: Leftover[], root: string): void {
  if (leftovers.length === 0) return;
  list("warn", [
    `${plural(leftovers.length, "rule")} to reword, one at a time`,
    ...leftovers.slice(0, MOST_LEFTOVERS).map((leftover) => `  ${leftoverText(leftover, root)}`),
    leftovers.length > MOST_LEFTOVERS ? "Add --all to list the rest." : "prereq lint says how.",
  ]);
}

/** Each answer is saved as it is given, so leaving loses nothing. `command` is how to come back. */
export async function converse(review: FolderReview, root: string, command: string): Promise<void> {
  begin("prereq review");
  if (review.state().questions.length > 0)
    say("message", [
      `${progressOf(review.state())}. One answer serves every course.`,
      colours.dim("Choose with ↑, ↓ and Enter. Esc leaves, and keeps what you saved."),
    ]);
  try {
    await askAll(review);
    showLeftovers(review.state().leftovers, root);
  } catch (error) {
    if (!(error instanceof Left)) throw error;
  }
  const { length } = review.state().questions;
  const remaining = length > 0 ? ` ${plural(length, "question is", "questions are")} left.` : "";
  say("message", [`${progressOf(review.state())}.${remaining}`]);
  end(length > 0 ? `To go on: ${command}` : "There is nothing more to ask.");
}
