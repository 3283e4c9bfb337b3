import { isDeepStrictEqual } from "node:util";
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { affectedFiles } from "../../engine/rules/affected.ts";
import { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Evidence } from "./evidence.ts";
import type { PendingQuestion } from "./pending-question.ts";
import { type Proposal, proposalFor } from "./proposal.ts";
import type { Answers, Effect, ReviewState } from "./question.ts";
import { type RankedQuestions, rankQuestions } from "./ranking.ts";
import { codesOf, meaningOf, type RuleReading, readRules } from "./rule-readings.ts";

/** The questions of an open folder, as it was at one moment and as the answers that are saved here leave it. */
export class FolderReview {
  private readonly folder: OpenFolder;
  private readonly evidence: Evidence;
  private now: Pick<Proposal, "rulebook" | "rules">;
  private ranking: RankedQuestions | undefined;
  /** What was last previewed, which is most often what is saved next. */
  private previewed: { answers: Answers; proposal: Proposal } | undefined;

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

  private ranked(): RankedQuestions {
    this.ranking ??= rankQuestions(this.now.rules, this.rulebook, this.evidence);
    return this.ranking;
  }

  state(): ReviewState {
    return this.ranked().state;
  }

  private questionFor(id: string, answer: string): PendingQuestion {
    const question =
      this.ranked().pending.get(id) ??
      refuse(`there is no question ${quote(id)}`, "it may be answered already; list the questions again");
    if (answer.trim() === "") refuse(`the answer to ${id} is empty`, "give one, or leave the question out");
    if (question.choices && !question.choices.includes(answer.trim()))
      refuse(`${quote(answer)} is no answer to ${id}`, `choose ${listOf(question.choices, "or")}`);
    return question;
  }

  private async withAnswers(answers: Answers): Promise<Proposal> {
    if (this.previewed && isDeepStrictEqual(this.previewed.answers, answers)) return this.previewed.proposal;
    const given = Object.entries(answers).map(([id, text]) => ({
      question: this.questionFor(id, text),
      text: text.trim(),
    }));
    this.previewed = { answers: { ...answers }, proposal: await proposalFor(this.folder, this.rulebook, given) };
    return this.previewed.proposal;
  }

  async preview(answers: Answers): Promise<Effect> {
    const { rulebook, rules } = await this.withAnswers(answers);
    const affected = new Set(affectedFiles(this.rulebook, rulebook));
    const pairs = rules
      .map((after, at) => ({ after, before: this.now.rules[at] as RuleReading }))
      .filter(({ after }) => affected.has(after.file));
    const examples = this.state()
      .questions.filter(({ id }) => Object.hasOwn(answers, id))
      .flatMap(({ excerpts }) => excerpts);
    return {
      examples: examples.map(({ course, text }) => {
        const after = rules.find(
          ({ code, reading }) => code === course && (reading?.source.text.trimEnd() ?? text) === text,
        ) as RuleReading;
        return { course, text, reading: meaningOf(after), problem: after.problem?.message };
      }),
      opened: codesOf(pairs.filter(({ before, after }) => before.problem && !after.problem).map(({ after }) => after)),
      changed: pairs.flatMap(({ before, after }) => {
        const [was, is] = [meaningOf(before), meaningOf(after)];
        return was !== undefined && was !== is
          ? { course: before.code, text: before.reading?.source.text.trimEnd() ?? "", before: was, after: is }
          : [];
      }),
    };
  }

  /** Saves all of the answers, or none. */
  async save(answers: Answers): Promise<Effect> {
    const effect = await this.preview(answers);
    const { changes, rulebook, rules } = await this.withAnswers(answers);
    this.folder.save(changes);
    [this.now, this.ranking, this.previewed] = [{ rulebook, rules }, undefined, undefined];
    return effect;
  }
}
