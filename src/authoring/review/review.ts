import { isDeepStrictEqual } from "node:util";
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../../engine/rules/snapshot.ts";
import { changeFolder } from "../../engine/rules/write.ts";
import type { Evidence } from "./evidence.ts";
import { changesBetween, type FolderState, folderWithAnswers } from "./folder-state.ts";
import type { PendingQuestion } from "./pending-question.ts";
import type { Answers, Effect, ReviewState } from "./question.ts";
import { type RankedQuestions, rankQuestions } from "./ranking.ts";
import { codesOf, meaningOf, type RuleReading, readRules } from "./rule-readings.ts";

/** The questions of a rules folder. It reads the folder once, and after an answer only the rules that it can affect. */
export class FolderReview {
  private readonly evidence: Evidence;
  private folder: FolderState;
  private ranking: RankedQuestions | undefined;
  /** What was last previewed, which is most often what is saved next. */
  private previewed: { answers: Answers; folder: FolderState } | undefined;

  private constructor(folder: FolderState, evidence: Evidence) {
    this.folder = folder;
    this.evidence = evidence;
  }

  /** `readEvidence` gets the rulebook, since tables are read by the folder's settings. */
  static async open(root: string, readEvidence: (rulebook: Rulebook) => Promise<Evidence>): Promise<FolderReview> {
    const snapshot = snapshotOf(scanFolder(root));
    const rulebook = await Rulebook.open(folderFrom(snapshot));
    const evidence = await readEvidence(rulebook);
    return new FolderReview({ snapshot, rulebook, rules: readRules(rulebook) }, evidence);
  }

  private ranked(): RankedQuestions {
    this.ranking ??= rankQuestions(this.folder.rules, this.folder.rulebook, this.evidence);
    return this.ranking;
  }

  state(): ReviewState {
    return this.ranked().state;
  }

  /** Whether the folder is still as it was read. */
  isCurrent(): boolean {
    const [now, then] = [snapshotOf(scanFolder(this.folder.snapshot.root)), this.folder.snapshot];
    return now.paths.length === then.paths.length && isDeepStrictEqual(now.contents, then.contents);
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

  private async withAnswers(answers: Answers): Promise<FolderState> {
    if (this.previewed && isDeepStrictEqual(this.previewed.answers, answers)) return this.previewed.folder;
    const given = Object.entries(answers).map(([id, text]) => ({
      question: this.questionFor(id, text),
      text: text.trim(),
    }));
    this.previewed = { answers: { ...answers }, folder: await folderWithAnswers(this.folder, given) };
    return this.previewed.folder;
  }

  async preview(answers: Answers): Promise<Effect> {
    const { rules } = await this.withAnswers(answers);
    const pairs = rules
      .map((after, at) => ({ after, before: this.folder.rules[at] as RuleReading }))
      .filter(({ before, after }) => before !== after);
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
  async save(answers: Answers): Promise<void> {
    const folder = await this.withAnswers(answers);
    changeFolder(folder.snapshot.root, changesBetween(this.folder.snapshot, folder.snapshot));
    [this.folder, this.ranking, this.previewed] = [folder, undefined, undefined];
  }
}
