// The interactive review. It asks one question at a time, and saves an answer only after showing what it would do.
import type { Effect, Leftover, Question } from "../../../authoring/review/question.ts";
import type { FolderReview } from "../../../authoring/review/review.ts";
import { type Problem, problemsOf } from "../../../base/problem.ts";
import { listOf, plural } from "../../../base/words.ts";
import { clipped } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { colours } from "../output.ts";
import {
  begin,
  choose,
  end,
  lineWidth,
  list,
  type MenuChoice,
  pick,
  say,
  UserLeft,
  withStatusLine,
  write,
} from "./prompts.ts";
import {
  acceptanceText,
  changesText,
  examplesText,
  excerptText,
  gainText,
  impactText,
  itemText,
  leftoverText,
  progressOf,
  sheetAdvice,
  suggestionText,
} from "./texts.ts";

type Outcome = "saved" | "declined" | "refused";
type Action = "write" | "pick" | "skip" | "browse" | "leave";

function howToWrite({ kind, phrase = "" }: Question): string {
  if (kind === "name") return "Write it as your records do, with commas between several.";
  if (kind === "subjects") return "Write each name with its code, such as: Geology: GLGY; Art History: ARHI";
  if (kind === "programs") return "Write their names, with semicolons between them.";
  if (kind === "code") return "Write the code as the catalog has it.";
  const blanks = phrase.match(/\{.*?\}/g) ?? [];
  const mayUse = blanks.length > 0 ? ` You may use ${listOf(blanks, "and")}.` : "";
  return printable(`Write it as a rule, such as: MATH 1 or junior standing.${mayUse}`);
}

const WRITE: MenuChoice<Action> = { value: "write", label: "Write the answer" };
const PICK: MenuChoice<Action> = { value: "pick", label: "Pick from the list" };
const OTHER_ACTIONS: MenuChoice<Action>[] = [
  { value: "skip", label: "Skip" },
  { value: "browse", label: "Go to another question" },
  { value: "leave", label: "Leave for now" },
];

function choicesFor(question: Question): MenuChoice<Action | { answer: string }>[] {
  const suggested = question.suggestions.map((value) => ({ value, label: suggestionText(question, value) }));
  if (question.items) return [PICK, WRITE, ...OTHER_ACTIONS];
  if (question.choices) return [...suggested, ...OTHER_ACTIONS];
  // A phrase most likely means something of the institution's own, so writing comes before the suggestions.
  return question.kind === "phrase" ? [WRITE, ...suggested, ...OTHER_ACTIONS] : [...suggested, WRITE, ...OTHER_ACTIONS];
}

function show(question: Question): void {
  say("info", [colours.bold(printable(question.ask)), colours.dim(impactText(question))]);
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
async function previewAndSave(review: FolderReview, question: Question, answer: string): Promise<Outcome> {
  const { id } = question;
  try {
    const effect = await withStatusLine("Trying it", () => review.preview({ [id]: answer }));
    showEffect(effect, question, answer);
    const choices = [
      { value: true, label: "Save it" },
      { value: false, label: "Go back" },
    ];
    const breaksRules = effect.changed.some(({ after }) => after === undefined);
    if (!(await choose("Is that right?", breaksRules ? choices.toReversed() : choices))) return "declined";
    await withStatusLine("Saving", () => review.save({ [id]: answer }));
    say("success", [`Saved. ${progressOf(review.state())}.`]);
    return "saved";
  } catch (error) {
    say("error", [...problemsOf(error).flatMap(problemLines), "Nothing was saved."]);
    return "refused";
  }
}

async function ask(review: FolderReview, question: Question): Promise<"saved" | Exclude<Action, "write" | "pick">> {
  let draft = "";
  async function tryTypedAnswer(): Promise<Outcome> {
    draft = await write("Type it, or nothing to go back", draft);
    const outcome = draft ? await previewAndSave(review, question, draft) : "declined";
    return outcome === "refused" ? tryTypedAnswer() : outcome;
  }
  async function tryPickedItems(): Promise<Outcome> {
    const choices = (question.items ?? []).map((item) => ({ value: item.answer, label: itemText(item) }));
    const picked = await pick("Mark those that are right with Space, or all with A", choices);
    return picked.length > 0 ? previewAndSave(review, question, picked.join("; ")) : "declined";
  }
  for (;;) {
    show(question);
    const choice = await choose("Your answer", choicesFor(question));
    let outcome: Outcome;
    if (typeof choice === "object") outcome = await previewAndSave(review, question, choice.answer);
    else if (choice === "pick") outcome = await tryPickedItems();
    else if (choice === "write") {
      say("message", [colours.dim(howToWrite(question))]);
      outcome = await tryTypedAnswer();
    } else return choice;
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

/** More questions than this about a single rule are quicker on a sheet, and their departments know the answers. */
const MOST_SINGLES_ASKED = 20;

function questionsToAsk(review: FolderReview): Question[] {
  const { questions } = review.state();
  const folderWide = questions.filter(({ kind, courses }) => kind !== "phrase" || courses.length > 1);
  return questions.length - folderWide.length > MOST_SINGLES_ASKED ? folderWide : questions;
}

async function askAll(review: FolderReview): Promise<void> {
  const skipped = new Set<string>();
  const next = (): Question | undefined => questionsToAsk(review).find(({ id }) => !skipped.has(id));
  let question = next();
  while (question) {
    const outcome = await ask(review, question);
    if (outcome === "leave") throw new UserLeft();
    if (outcome === "skip") skipped.add(question.id);
    question = outcome === "browse" ? await browse(questionsToAsk(review)) : next();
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
export async function runConversation(review: FolderReview, root: string, command: string): Promise<void> {
  begin("prereq review");
  if (questionsToAsk(review).length > 0)
    say("message", [
      `${progressOf(review.state())}. One answer serves every course.`,
      colours.dim("Choose with ↑, ↓ and Enter. Esc leaves, and keeps what you saved."),
    ]);
  try {
    await askAll(review);
    showLeftovers(review.state().leftovers, root);
  } catch (error) {
    if (!(error instanceof UserLeft)) throw error;
  }
  const { length } = questionsToAsk(review);
  const remaining = length > 0 ? ` ${plural(length, "question is", "questions are")} left.` : "";
  say("message", [`${progressOf(review.state())}.${remaining}`, ...sheetAdvice(review.state(), root)]);
  end(length > 0 ? `To go on: ${command}` : "There is nothing more to ask.");
}
