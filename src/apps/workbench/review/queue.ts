// The review in the workbench. An answer is saved only after its preview, and only to the files that were previewed.
import type { Effect, Question, ReviewState, SavedAnswer } from "../../../authoring/review/question.ts";
import { isBlocking } from "../../../authoring/review/question.ts";
import { problemsOf } from "../../../base/problem.ts";
import { numeral, plural } from "../../../base/words.ts";
import { Conflict, request } from "../api.ts";
import { byId, element, fill, showError, showView } from "../dom.ts";
import { recall, remember } from "../tab-storage.ts";
import { chosenQuestion, linkTo } from "../url-hash.ts";
import { showAnswers, showLeftovers, showQuestions } from "./lists.ts";
import { QuestionCard, type VersionedReview } from "./question-card.ts";

/** The review's questions, one at a time, and how far it has come. */
export class ReviewQueue {
  private readonly card = new QuestionCard({
    onSkip: (question) => this.skip(question),
    onSave: (state) => this.saved(state, "Saved."),
    onStale: () => this.load(),
  });
  private readonly onBroken: (courses: string[]) => void;
  private state: VersionedReview | undefined;
  /** Only the latest state that was asked for is shown. */
  private latestRequest = 0;
  /** Ids, in the order in which they were skipped. */
  private skipped = recall<string[]>("skipped") ?? [];

  /** A review knows which rules are broken, which saves compiling them all again after each answer. */
  constructor(onBroken: (courses: string[]) => void) {
    this.onBroken = onBroken;
  }

  /** On coming from another view it asks again, since a rule may have been saved there. */
  async open(): Promise<void> {
    const isArriving = byId("review").hidden;
    showView("review", "Review queue");
    if (isArriving || !this.state) await this.load();
    else this.show(this.state);
    if (!isArriving) this.card.focus();
  }

  private async load(): Promise<void> {
    const requestNumber = ++this.latestRequest;
    if (this.state) byId("review").ariaBusy = "true";
    try {
      const state = await request<VersionedReview>("review");
      if (requestNumber !== this.latestRequest) return;
      this.take(state);
      this.show(state);
    } catch (error) {
      if (requestNumber !== this.latestRequest) return;
      this.state = undefined;
      // The reader may have gone on to a course meanwhile.
      if (!byId("review").hidden) showError(problemsOf(error)[0]);
      byId("review").hidden = true;
      for (const id of ["question", "no-question", "lists"]) byId(id).hidden = true;
      byId("progress-bar").removeAttribute("value");
      fill("progress-text", "Reading every rule…");
    }
    byId("review").ariaBusy = null;
  }

  private take(state: VersionedReview, news?: string): void {
    this.state = state;
    showProgress(state, news);
    this.onBroken([
      ...state.questions.filter(isBlocking).flatMap(({ courses }) => courses),
      ...state.leftovers.map(({ course }) => course),
    ]);
  }

  private show({ questions, leftovers, answers }: ReviewState): void {
    const ordered = questions.toSorted((a, b) => this.skipped.indexOf(a.id) - this.skipped.indexOf(b.id));
    const current = ordered.find(({ id }) => id === chosenQuestion()) ?? ordered[0];
    byId("question").hidden = !current;
    byId("no-question").hidden = !!current;
    byId("lists").hidden = false;
    if (current) this.card.show(current);
    const rest =
      leftovers.length > 0 ? "The rules that still do not work must be reworded one by one." : "Every rule works.";
    fill("no-question", element("h2", {}, "No questions are left"), element("p", {}, rest));
    showQuestions(ordered, current, this.skipped);
    showAnswers(answers, (answer) => this.undo(answer));
    showLeftovers(leftovers);
  }

  private next(state: ReviewState): void {
    showError();
    if (chosenQuestion() !== "") history.replaceState(null, "", linkTo({ review: "" }));
    this.show(state);
    this.card.focus();
  }

  private skip({ id }: Question): void {
    this.skipped = [...this.skipped.filter((other) => other !== id), id];
    remember("skipped", this.skipped);
    this.next(this.state as ReviewState);
  }

  private async undo({ id }: SavedAnswer): Promise<void> {
    try {
      const body = { id, version: this.state?.version };
      const { changed, ...state } = await request<VersionedReview & Pick<Effect, "changed">>("review/undo", body);
      const reread = changed.filter(({ after }) => after !== undefined).length;
      this.saved(state, `Taken back.${reread > 0 ? ` ${plural(reread, "rule")} changed in meaning.` : ""}`);
    } catch (error) {
      showError(problemsOf(error)[0]);
      if (error instanceof Conflict) await this.load();
    }
  }

  private saved(state: VersionedReview, what: string): void {
    this.latestRequest++;
    byId("review").ariaBusy = null;
    const gain = state.working - (this.state ?? state).working;
    const news = gain === 0 ? "" : ` ${numeral(Math.abs(gain))} ${gain > 0 ? "more" : "fewer"} than before.`;
    this.take(state, what + news);
    this.next(state);
  }
}

function showProgress({ working, total }: ReviewState, news?: string): void {
  const share = total === 0 ? 1 : working / total;
  byId<HTMLProgressElement>("progress-bar").value = share;
  fill(
    "progress-text",
    element("b", {}, `${numeral(working)} of ${plural(total, "rule works", "rules work")}`),
    ` (${Math.floor(share * 100)}%) `,
    news && element("span", { id: "last-saved" }, news),
  );
}
