// The changes to `_shared.prereq` and `institution.yaml` that some answers make. Nothing here writes.
import { type Problem, problemsOf, refuse } from "../../base/problem.ts";
import { SETTINGS_FILE } from "../../engine/rules/layout.ts";
import type { OpenFolder } from "../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { FileChange } from "../../engine/rules/write.ts";
import { definitionsIn } from "../../english/phrases/definitions.ts";
import type { InputFile } from "../../records/input/file.ts";
import { sourceOf } from "../../records/input/text.ts";
import { LARGEST_YAML } from "../../records/input/yaml.ts";
import { withPhrases, withSettings } from "./edits.ts";
import type { PendingQuestion } from "./pending-question.ts";
import { type RuleReading, readRules } from "./rule-readings.ts";

const PHRASES_FILE = "_shared.prereq";

export interface Proposal {
  changes: FileChange[];
  rulebook: Rulebook;
  rules: RuleReading[];
}

export interface GivenAnswer {
  question: PendingQuestion;
  text: string;
}

const fileIn = ({ folder }: Rulebook, path: string): InputFile =>
  folder.paths.includes(path) ? folder.read(path, LARGEST_YAML) : { name: path, bytes: Buffer.alloc(0) };

const changeTo = (rulebook: Rulebook, { name, bytes }: InputFile): FileChange => ({
  path: name,
  before: rulebook.folder.paths.includes(name) ? fileIn(rulebook, name).bytes : undefined,
  after: bytes,
});

function refuseAnswer({ message, hint }: Problem): never {
  return refuse(`the answer cannot be read: ${message}`, hint);
}

export async function proposalFor(folder: OpenFolder, before: Rulebook, answers: GivenAnswer[]): Promise<Proposal> {
  const edits = answers.map(({ question, text }) => question.edit(text));
  const [phrases, settings] = [edits.filter((edit) => "phrase" in edit), edits.filter((edit) => "setting" in edit)];
  const changes: FileChange[] = [];
  let firstLine = 0;
  if (phrases.length > 0) {
    const earlier = fileIn(before, PHRASES_FILE);
    const later = withPhrases(earlier, phrases);
    const count = (file: InputFile): number => definitionsIn(sourceOf(file)).definitions.length;
    if (count(later) !== count(earlier) + phrases.length)
      refuse("an answer is more than one meaning", 'give the meaning alone, with no "="');
    firstLine = sourceOf(later).text.split("\n").length - phrases.length;
    changes.push(changeTo(before, later));
  }
  if (settings.length > 0) changes.push(changeTo(before, withSettings(fileIn(before, SETTINGS_FILE), settings)));
  const rulebook = await folder.preview(changes).catch((error) => refuseAnswer(problemsOf(error)[0]));

  const isNew = ({ file, line = Infinity }: Problem): boolean =>
    phrases.length > 0 && file === PHRASES_FILE && line >= firstLine;
  const unread = phrases.length > 0 && rulebook.compiler.bookAt(PHRASES_FILE).problems().find(isNew);
  if (unread) refuseAnswer(unread);
  const rules = readRules(rulebook);
  // Code between backticks is vetted only in a rule that uses it.
  const unvetted = rules.flatMap(({ problem }) => problem ?? []).find(isNew);
  return unvetted ? refuseAnswer(unvetted) : { changes, rulebook, rules };
}
