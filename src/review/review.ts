import { isDeepStrictEqual } from "node:util";
import { outcomeOf, PrereqError, problemsOf, refuse } from "../base/problem.ts";
import { listOf, quote } from "../base/words.ts";
import { sourceOf } from "../input/text.ts";
import { nodesOf } from "../plain/meaning.ts";
import { definitionsIn } from "../plain/phrases/definitions.ts";
import { scanFolder } from "../rules/folder.ts";
import { SETTINGS_FILE } from "../rules/layout.ts";
import { LARGEST_RULE } from "../rules/rule.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { folderFrom, type Snapshot, snapshotOf } from "../rules/snapshot.ts";
import { type Agenda, agendaOf } from "./agenda.ts";
import { type Case, caseOf, casesIn, meaningOf } from "./cases.ts";
import type { Cause } from "./cause.ts";
import { withPhrases, withSettings } from "./edits.ts";
import type { Evidence } from "./evidence.ts";
import type { Answers, Effect, ReviewState } from "./question.ts";
import { saveAll } from "./save.ts";

const PHRASES_FILE = "_shared.prereq";

/** A folder as it is, or as some answers would leave it. */
interface Edition {
  snapshot: Snapshot;
  rulebook: Rulebook;
  cases: Case[];
}

const textIn = ({ folder }: Rulebook, path: string): string =>
  folder.paths.includes(path) ? sourceOf(folder.read(path, LARGEST_RULE)).text : "";

function withFiles(snapshot: Snapshot, texts: [path: string, text: string][]): Snapshot {
  const contents = new Map(snapshot.contents);
  for (const [path, text] of texts) {
    const earlier = contents.get(path);
    const hasReturns = earlier instanceof Uint8Array && earlier.includes(13);
    contents.set(path, Buffer.from(hasReturns ? text.replaceAll("\n", "\r\n") : text));
  }
  return { ...snapshot, paths: [...new Set([...snapshot.paths, ...contents.keys()])], contents };
}

/** Each answer must have become one definition that can be read. */
function checkPhrases(before: Rulebook, after: Rulebook, added: number): void {
  const count = (rulebook: Rulebook): number =>
    definitionsIn(sourceOf({ name: PHRASES_FILE, bytes: Buffer.from(textIn(rulebook, PHRASES_FILE)) })).definitions
      .length;
  const lines = textIn(before, PHRASES_FILE)
    .trimEnd()
    .split("\n")
    .filter((line, at) => line || at > 0).length;
  const fresh = after.compiler
    .bookAt(PHRASES_FILE)
    .problems()
    .filter(({ line = Infinity }) => line > lines);
  if (fresh.length > 0)
    throw new PrereqError(
      fresh.map(({ message, hint, excerpt }) => ({ message: `the answer cannot be read: ${message}`, hint, excerpt })),
    );
  if (count(after) !== count(before) + added)
    refuse("an answer is more than one meaning", 'give the meaning alone, with no "="');
}

/** What the folder's definitions say, in lower case. */
function meanings(rulebook: Rulebook): string {
  const paths = rulebook.folder.paths.filter((path) => path.endsWith(PHRASES_FILE));
  const texts = paths.map((path) => outcomeOf(() => textIn(rulebook, path))).filter((text) => typeof text === "string");
  return texts
    .join("\n")
    .replace(/^".*?" *=/gm, "")
    .toLowerCase();
}

const mentions = (text: string, phrase: string | undefined): boolean =>
  !!phrase &&
  (
    phrase
      .toLowerCase()
      .replace(/\{.*?\}/g, " ")
      .match(/\p{L}+/gu) ?? []
  ).every((word) => text.includes(word));

const usesDefinitions = ({ reading }: Case): boolean =>
  !reading ||
  nodesOf(reading.parsed).some(
    (node) => node.kind === "phrase" || "set" in node || (node.kind === "doubt" && node.place),
  );

/** The questions of a rules folder. It reads the folder once, and after an answer only the rules that it can affect. */
export class Review {
  private readonly evidence: Evidence;
  private edition: Edition;
  private agenda: Agenda | undefined;
  /** What was last previewed, which is most often what is saved next. */
  private tried: { answers: Answers; edition: Edition } | undefined;

  private constructor(edition: Edition, evidence: Evidence) {
    this.edition = edition;
    this.evidence = evidence;
  }

  /** `evidence` may need the folder's settings to be read. */
  static async open(
    root: string,
    evidence: Evidence | ((rulebook: Rulebook) => Promise<Evidence>) = {},
  ): Promise<Review> {
    const snapshot = snapshotOf(scanFolder(root));
    const rulebook = await Rulebook.open(folderFrom(snapshot));
    const shown = typeof evidence === "function" ? await evidence(rulebook) : evidence;
    return new Review({ snapshot, rulebook, cases: casesIn(rulebook) }, shown);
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

  private async under(answers: Answers): Promise<Edition> {
    if (this.tried && isDeepStrictEqual(this.tried.answers, answers)) return this.tried.edition;
    const given = Object.entries(answers).map(([id, answer]) => ({
      cause: this.causeOf(id, answer),
      answer: answer.trim(),
    }));
    const edits = given.map(({ cause, answer }) => cause.edit(answer));
    const before = this.edition.rulebook;
    const texts = (
      [
        [PHRASES_FILE, withPhrases],
        [SETTINGS_FILE, withSettings],
      ] as const
    )
      .map(([path, edited]): [string, string] => [path, edited(textIn(before, path), edits)])
      .filter(([path, text]) => text !== textIn(before, path));
    const snapshot = withFiles(this.edition.snapshot, texts);
    const rulebook = await Rulebook.open(folderFrom(snapshot)).catch((error) => {
      throw new PrereqError(
        problemsOf(error).map(({ message, hint }) => ({
          message: `the answer does not fit ${SETTINGS_FILE}: ${message}`,
          hint,
        })),
      );
    });
    const added = edits.filter((edit) => "phrase" in edit).length;
    if (added > 0) checkPhrases(before, rulebook, added);
    // An answer may be what a definition was lacking, or may change what one means.
    const bearsOnDefinitions = given.some(({ cause }) => cause.choices || mentions(meanings(before), cause.phrase));
    const cases = this.edition.cases.map((each) => {
      const isAffected =
        given.some(({ cause }) => cause.bearsOn(each)) || (bearsOnDefinitions && usesDefinitions(each));
      return isAffected ? caseOf(each.code, rulebook) : each;
    });
    this.tried = { answers: { ...answers }, edition: { snapshot, rulebook, cases } };
    return this.tried.edition;
  }

  async preview(answers: Answers): Promise<Effect> {
    const { cases } = await this.under(answers);
    const pairs = cases
      .map((after, at) => ({ after, before: this.edition.cases[at] as Case }))
      .filter(({ before, after }) => before !== after);
    const examples = this.state()
      .questions.filter(({ id }) => Object.hasOwn(answers, id))
      .flatMap(({ excerpts }) => excerpts);
    return {
      examples: examples.map(({ course, text }) => {
        const after = cases.find(({ code }) => code === course) as Case;
        return { course, text, reading: meaningOf(after), problem: after.problem?.message };
      }),
      opened: pairs.filter(({ before, after }) => before.problem && !after.problem).map(({ after }) => after.code),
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
    saveAll(this.edition.snapshot, edition.snapshot);
    [this.edition, this.agenda, this.tried] = [edition, undefined, undefined];
  }
}
