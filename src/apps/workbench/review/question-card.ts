import type { Answers, Effect, Question, ReviewState } from "../../../authoring/review/question.ts";
import { problemsOf } from "../../../base/problem.ts";
import { Conflict, request } from "../api.ts";
import { button, byId, element, field, fill, problemElement, showError } from "../dom.ts";
import { recall, remember } from "../tab-storage.ts";
import { impactText } from "./lists.ts";
import { effectElements, effectSummary, excerptElement } from "./rule-elements.ts";

export type VersionedReview = ReviewState & { version: string };

interface Listeners {
  onSkip(question: Question): void;
  onSave(state: VersionedReview): void;
  /** The folder is no longer the one that the questions are about. */
  onStale(): Promise<void>;
}

const keyOf = ({ id }: Question): string => `answer ${id}`;

/** One question. An answer can be saved only while its preview is shown. */
export class QuestionCard {
  private readonly listeners: Listeners;
  private question: Question | undefined;
  private previewed: { answers: Answers; version: string } | undefined;
  /** Only the preview of the latest answer is shown. */
  private latestRequest = 0;

  constructor(listeners: Listeners) {
    this.listeners = listeners;
    byId("answer").addEventListener("input", () => this.answerWith(field("answer").value));
    byId("answer").addEventListener(
      "keydown",
      ({ key, isComposing }) => key === "Enter" && !isComposing && this.preview(),
    );
    byId("preview").addEventListener("click", () => this.preview());
    byId("skip").addEventListener("click", () => this.question && listeners.onSkip(this.question));
    byId("save-answer").addEventListener("click", () => this.save());
  }

  show(question: Question): void {
    const { ask, phrase, excerpts, suggestions, choices } = question;
    this.question = question;
    fill("stakes", impactText(question));
    fill("ask", ask);
    fill("excerpts", excerpts.map(excerptElement));
    const unlabelled = (choices ?? []).filter((choice) => !suggestions.some(({ answer }) => answer === choice));
    const options = [...suggestions, ...unlabelled.map((answer) => ({ answer, label: answer }))];
    fill(
      "suggestions",
      options.map((option) => this.optionElement(option)),
    );
    byId("free-answer").hidden = choices !== undefined;
    fill("answer-label", phrase === undefined ? "Or write your own" : "Or write what it requires, as in a rule");
    this.answerWith(recall<string>(keyOf(question)) ?? "");
    this.preview();
  }

  focus(): void {
    byId("ask").focus();
  }

  private optionElement({ answer, label }: Question["suggestions"][number]): HTMLElement {
    const choose = (): void => {
      this.answerWith(answer);
      this.preview();
    };
    return button({ class: "option", value: answer }, choose, label, label !== answer && element("small", {}, answer));
  }

  private answerWith(text: string): void {
    this.latestRequest++;
    this.previewed = undefined;
    remember(keyOf(this.question as Question), text || undefined);
    field("answer").value = text;
    for (const option of byId("suggestions").querySelectorAll("button"))
      option.ariaPressed = `${option.value === text}`;
    field("preview").disabled = text.trim() === "";
    field("save-answer").disabled = true;
    fill("effect");
    fill("answer-state", "You will see what an answer does before it is saved.");
  }

  private async preview(): Promise<void> {
    const text = field("answer").value.trim();
    if (!this.question || text === "") return;
    const [requestNumber, answers] = [++this.latestRequest, { [this.question.id]: text }];
    fill("answer-state", "Trying the answer…");
    try {
      const { version, ...effect } = await request<Effect & { version: string }>("review/preview", { answers });
      if (requestNumber !== this.latestRequest) return;
      this.previewed = { answers, version };
      fill("effect", effectElements(effect));
      fill("answer-state", effectSummary(effect));
      byId("effect").scrollIntoView({ block: "nearest" });
      field("save-answer").disabled = false;
    } catch (error) {
      if (requestNumber === this.latestRequest) this.showProblem(error);
    }
  }

  private showProblem(error: unknown): void {
    this.previewed = undefined;
    field("save-answer").disabled = true;
    fill("effect", problemElement(problemsOf(error)[0]));
    fill("answer-state", "Nothing was saved.");
  }

  private async save(): Promise<void> {
    const { question, previewed } = this;
    if (!question || !previewed) return;
    fill("answer-state", "Saving…");
    field("save-answer").disabled = true;
    byId("review").inert = true;
    try {
      const state = await request<VersionedReview>("review/answers", previewed).finally(() => {
        byId("review").inert = false;
      });
      remember(keyOf(question), undefined);
      this.listeners.onSave(state);
    } catch (error) {
      if (!(error instanceof Conflict)) return this.showProblem(error);
      showError(error.problems[0]);
      await this.listeners.onStale();
    }
  }
}
