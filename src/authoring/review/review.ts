import { isDeepStrictEqual } from "node:util";
import { refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../../engine/rules/snapshot.ts";
import { changeFolder } from "../../engine/rules/write.ts";
import type { Cause } from "./cause.ts";
import type { Evidence } from "./evidence.ts";
import { changesBetween, editionUnder, type FolderState } from "./folder-state.ts";
import type { Answers, Effect, ReviewState } from "./question.ts";
import { type Agenda, agendaOf } from "./ranking.ts";
import { casesIn, codesOf, meaningOf, type RuleReading } from "./rule-readings.ts";

/** The questions of a rules folder. It reads the folder once, and after an answer only the rules that it can affect. */
export class FolderReview {
  private readonly evidence: Evidence;
  private edition: FolderState;
  private agenda: Agenda | undefined;
  /** What was last previewed, which is most often what is saved next. */
  private tried: { answers: Answers; edition: FolderState } | undefined;

  private constructor(edition: FolderState, evidence: Evidence) {
    this.edition = edition;
    this.evidence = evidence;
  }

  /** `evidence` may need the folder's settings to be read. */
  static async open(
    root: string,
    evidence: Evidence | ((rulebook: Rulebook) => Promise<Evidence>) = {},
  ): Promise<FolderReview> {
    const snapshot = snapshotOf(scanFolder(root));
    const rulebook = await Rulebook.open(folderFrom(snapshot));
    const shown = typeof evidence === "function" ? await evidence(rulebook) : evidence;
    return new FolderReview({ snapshot, rulebook, cases: casesIn(rulebook) }, shown);
  }

  private planned(): Agenda {
    this.agenda ??= agendaOf(this.edition.cases, this.edition.rulebook, this.evidence);
    return this.agenda;
  }

  state(): ReviewState {
    return this.planned().state;
  }

  /** Whether the folder is still as it was read. */
  isCurrent(): boolean {
    const [now, then] = [snapshotOf(scanFolder(this.edition.snapshot.root)), this.edition.snapshot];
    return now.paths.length === then.paths.length && isDeepStrictEqual(now.contents, then.contents);
  }

  private causeOf(id: string, answer: string): Cause {
    const cause =
      this.planned().causes.get(id) ??
      refuse(`there is no question ${quote(id)}`, "it may be answered already; list the questions again");
    if (answer.trim() === "") refuse(`the answer to ${id} is empty`, "give one, or leave the question out");
    if (cause.choices && !cause.choices.includes(answer.trim()))
      refuse(`${quote(answer)} is no answer to ${id}`, `choose ${listOf(cause.choices, "or")}`);
    return cause;
  }

  private async under(answers: Answers): Promise<FolderState> {
    if (this.tried && isDeepStrictEqual(this.tried.answers, answers)) return this.tried.edition;
    const given = Object.entries(answers).map(([id, text]) => ({ cause: this.causeOf(id, text), text: text.trim() }));
    this.tried = { answers: { ...answers }, edition: await editionUnder(this.edition, given) };
    return this.tried.edition;
  }

  async preview(answers: Answers): Promise<Effect> {
    const { cases } = await this.under(answers);
    const pairs = cases
      .map((after, at) => ({ after, before: this.edition.cases[at] as RuleReading }))
      .filter(({ before, after }) => before !== after);
    const examples = this.state()
      .questions.filter(({ id }) => Object.hasOwn(answers, id))
      .flatMap(({ excerpts }) => excerpts);
    return {
      examples: examples.map(({ course, text }) => {
        const after = cases.find(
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

  /** All of them, or none. */
  async save(answers: Answers): Promise<void> {
    const edition = await this.under(answers);
    changeFolder(edition.snapshot.root, changesBetween(this.edition.snapshot, edition.snapshot));
    [this.edition, this.agenda, this.tried] = [edition, undefined, undefined];
  }
}
