import { isDeepStrictEqual } from "node:util";
import { PrereqError, refuse } from "../../base/problem.ts";
import { listOf, plural, quote, someOf } from "../../base/words.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { confirmedAmongChanged, effectOf, type ReadFolder } from "./answers/effect.ts";
import { type GivenAnswer, type Proposal, withAnswers, withoutAnswers } from "./answers/proposal.ts";
import { answersIn } from "./answers/saved.ts";
import type { Evidence } from "./evidence.ts";
import type { PendingQuestion } from "./pending-question.ts";
import type { Answers, Effect, ReviewState } from "./question.ts";
import { rankQuestions } from "./ranking.ts";
import { readRules } from "./rule-readings.ts";

function refuseToChange(what: string, courses: string[]): never {
  return refuse(
    `${what} would change ${plural(courses.length, "confirmed rule")}: ${someOf(courses, "course")}`,
    "a person vouched for what each means, so first reword it in its own file",
  );
}

/** The questions of an open folder, as it was at one moment and as the answers that are saved here leave it. */
export class FolderReview {
  private readonly folder: OpenFolder;
  private readonly evidence: Evidence;
  private now: ReadFolder;
  private queue: { state: ReviewState; pending: Map<string, PendingQuestion> } | undefined;
  /** What was last previewed, which is most often what is saved next. */
  private previewed: { answers: Answers; proposal: Proposal; effect: Effect } | undefined;

  constructor(folder: OpenFolder, rulebook: Rulebook, evidence: Evidence) {
    this.folder = folder;
    this.now = { rulebook, rules: readRules(rulebook) };
    this.evidence = evidence;
  }

  /** `readEvidence` gets the rulebook, since tables are read by the folder's settings. */
  static async open(root: string, readEvidence: (rulebook: Rulebook) => Promise<Evidence>): Promise<FolderReview> {
    const folder = new OpenFolder(root);
    const rulebook = await folder.refresh();
    return new FolderReview(folder, rulebook, await readEvidence(rulebook));
  }

  get rulebook(): Rulebook {
    return this.now.rulebook;
  }

  private ranked(): NonNullable<FolderReview["queue"]> {
    if (this.queue) return this.queue;
    const { state, pending } = rankQuestions(this.now.rules, this.rulebook, this.evidence);
    const answers = answersIn(this.rulebook).map(({ id, about, answer, file }) => ({ id, about, answer, file }));
    this.queue = { state: { ...state, answers }, pending };
    return this.queue;
  }

  state(): ReviewState {
    return this.ranked().state;
  }

  private questionFor(id: string, answer: string): PendingQuestion {
    const question =
      this.ranked().pending.get(id) ??
      refuse(
        `there is no question ${quote(id)}`,
        "it may be answered already, or need the same --transcript; list the questions again",
      );
    if (answer.trim() === "") refuse(`the answer to ${id} is empty`, "give one, or leave the question out");
    if (question.choices && !question.choices.includes(answer.trim()))
      refuse(`${quote(answer)} is no answer to ${id}`, `choose ${listOf(question.choices, "or")}`);
    return question;
  }

  /** Names the first answer that changes a confirmed rule by itself, or else all of them. */
  private async refuseFor(given: GivenAnswer[], confirmed: string[]): Promise<never> {
    for (const each of given.length > 1 ? given : []) {
      const alone = await withAnswers(this.folder, this.rulebook, [each]).catch((error) => {
        if (!(error instanceof PrereqError)) throw error;
      });
      const own = alone ? confirmedAmongChanged(this.now, alone) : [];
      if (own.length > 0) refuseToChange(`the answer to ${each.question.id}`, own);
    }
    return refuseToChange(
      `the answer to ${listOf(
        given.map(({ question }) => question.id),
        "and",
      )}`,
      confirmed,
    );
  }

  private async tried(answers: Answers): Promise<{ proposal: Proposal; effect: Effect }> {
    if (this.previewed && isDeepStrictEqual(this.previewed.answers, answers)) return this.previewed;
    const given = Object.entries(answers).map(([id, text]) => ({
      question: this.questionFor(id, text),
      text: text.trim(),
    }));
    const proposal = await withAnswers(this.folder, this.rulebook, given);
    const confirmed = confirmedAmongChanged(this.now, proposal);
    if (confirmed.length > 0) await this.refuseFor(given, confirmed);
    const examples = this.state()
      .questions.filter(({ id }) => Object.hasOwn(answers, id))
      .flatMap(({ excerpts }) => excerpts);
    this.previewed = { answers: { ...answers }, proposal, effect: effectOf(this.now, proposal, examples) };
    return this.previewed;
  }

  async preview(answers: Answers): Promise<Effect> {
    return (await this.tried(answers)).effect;
  }

  /** Saves all of the answers, or none. */
  async save(answers: Answers): Promise<Effect> {
    const { proposal, effect } = await this.tried(answers);
    this.accept(proposal);
    return effect;
  }

  /** Takes back a saved answer, or all the items of a list by the id of its question. */
  async undo(id: string): Promise<Effect> {
    const [first, ...others] = answersIn(this.rulebook).filter((each) => each.id === id || each.list === id);
    if (!first) refuse(`there is no saved answer ${quote(id)}`, "prereq review --all lists them");
    const proposal = await withoutAnswers(this.folder, this.rulebook, [first, ...others]);
    const confirmed = confirmedAmongChanged(this.now, proposal);
    if (confirmed.length > 0) refuseToChange(`taking back ${id}`, confirmed);
    const effect = effectOf(this.now, proposal, []);
    this.accept(proposal);
    return effect;
  }

  private accept(proposal: Proposal): void {
    this.folder.save(proposal.changes);
    [this.now, this.queue, this.previewed] = [proposal, undefined, undefined];
  }
}
