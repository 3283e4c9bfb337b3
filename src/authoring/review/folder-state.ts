// A folder as it is, or as some answers would leave it. Nothing here writes.
import { outcomeOf, type Problem, problemsOf, refuse } from "../../base/problem.ts";
import { SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, type Snapshot } from "../../engine/rules/snapshot.ts";
import type { FileChange } from "../../engine/rules/write.ts";
import { definitionsIn } from "../../english/phrases/definitions.ts";
import { nodesOf } from "../../english/requirement.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { LARGEST_YAML } from "../../records/input/yaml.ts";
import { withPhrases, withSettings } from "./edits.ts";
import type { PendingQuestion } from "./pending-question.ts";
import { type RuleReading, readRule } from "./rule-readings.ts";

const PHRASES_FILE = "_shared.prereq";

export interface FolderState {
  snapshot: Snapshot;
  rulebook: Rulebook;
  rules: RuleReading[];
}

export interface GivenAnswer {
  question: PendingQuestion;
  text: string;
}

const fileIn = ({ folder }: Rulebook, path: string): InputFile =>
  folder.paths.includes(path) ? folder.read(path, LARGEST_YAML) : { name: path, bytes: Buffer.alloc(0) };

const textIn = (rulebook: Rulebook, path: string): string => sourceOf(fileIn(rulebook, path)).text;

const withFile = (snapshot: Snapshot, { name, bytes }: InputFile): Snapshot => ({
  ...snapshot,
  paths: [...new Set([...snapshot.paths, name])],
  contents: new Map(snapshot.contents).set(name, bytes),
});

/** Answers only add to files that could be read, so both sides are bytes. */
export const changesBetween = (before: Snapshot, after: Snapshot): FileChange[] =>
  [...after.contents]
    .filter(([path, content]) => content !== before.contents.get(path))
    .map(([path, content]) => ({
      path,
      before: before.contents.get(path) as Uint8Array | undefined,
      after: content as Uint8Array,
    }));

function refuseAnswer({ message, hint }: Problem): never {
  return refuse(`the answer cannot be read: ${message}`, hint);
}

/** Whether an answer could be what a definition was lacking, or could change what one means. */
function bearsOnDefinitions({ choices, phrase }: PendingQuestion, rulebook: Rulebook): boolean {
  const texts = rulebook.folder.paths
    .filter((path) => path.endsWith(PHRASES_FILE))
    .map((path) => outcomeOf(() => textIn(rulebook, path)));
  const meanings = texts
    .join("\n")
    .replace(/^".*?" *=/gm, "")
    .toLowerCase();
  const words =
    phrase
      ?.toLowerCase()
      .replace(/\{.*?\}/g, " ")
      .match(/\p{L}+/gu) ?? [];
  return !!choices || (!!phrase && words.every((word) => meanings.includes(word)));
}

const usesDefinitions = ({ reading }: RuleReading): boolean =>
  !reading ||
  nodesOf(reading.parsed).some(
    (node) =>
      node.kind === "phrase" ||
      node.kind === "nothing" ||
      ("set" in node && node.set?.name) ||
      (node.kind === "refusal" && node.place),
  );

/** Reads again only the rules that the answers can affect, and refuses an answer that cannot be read. */
export async function folderWithAnswers(before: FolderState, answers: GivenAnswer[]): Promise<FolderState> {
  const edits = answers.map(({ question, text }) => question.edit(text));
  const [phrases, settings] = [edits.filter((edit) => "phrase" in edit), edits.filter((edit) => "setting" in edit)];
  let { snapshot } = before;
  let firstLine = 0;
  if (phrases.length > 0) {
    const earlier = fileIn(before.rulebook, PHRASES_FILE);
    const later = withPhrases(earlier, phrases);
    const count = (file: InputFile): number => definitionsIn(sourceOf(file)).definitions.length;
    if (count(later) !== count(earlier) + phrases.length)
      refuse("an answer is more than one meaning", 'give the meaning alone, with no "="');
    firstLine = sourceOf(later).text.split("\n").length - phrases.length;
    snapshot = withFile(snapshot, later);
  }
  if (settings.length > 0)
    snapshot = withFile(snapshot, withSettings(fileIn(before.rulebook, SETTINGS_FILE), settings));
  const rulebook = await Rulebook.open(folderFrom(snapshot)).catch((error) => refuseAnswer(problemsOf(error)[0]));

  const isNew = ({ file, line = Infinity }: Problem): boolean =>
    phrases.length > 0 && file === PHRASES_FILE && line >= firstLine;
  const unread = phrases.length > 0 && rulebook.compiler.bookAt(PHRASES_FILE).problems().find(isNew);
  if (unread) refuseAnswer(unread);
  const isShared = answers.some(({ question }) => bearsOnDefinitions(question, before.rulebook));
  const rules = before.rules.map((each) =>
    answers.some(({ question }) => question.bearsOn(each)) || (isShared && usesDefinitions(each))
      ? readRule(each, rulebook)
      : each,
  );
  // Code between backticks is vetted only in a rule that uses it.
  const unvetted = rules.flatMap(({ problem }) => problem ?? []).find(isNew);
  return unvetted ? refuseAnswer(unvetted) : { snapshot, rulebook, rules };
}
