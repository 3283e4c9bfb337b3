// The folder as it would be with some answers, or without some. Nothing here writes.
import { PrereqError, type Problem, problemsOf, refuse } from "../../../base/problem.ts";
import { SETTINGS_FILE } from "../../../engine/rules/layout.ts";
import type { OpenFolder } from "../../../engine/rules/open-folder.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { FileChange } from "../../../engine/rules/write.ts";
import { definitionsIn } from "../../../english/phrases/definitions.ts";
import type { InputFile } from "../../../records/input/file.ts";
import { sourceOf } from "../../../records/input/text.ts";
import { readYaml } from "../../../records/input/yaml.ts";
import { readSettings } from "../../../records/university/settings.ts";
import type { PendingQuestion, PhraseEdit, SettingEdit } from "../pending-question.ts";
import { type RuleReading, readRules } from "../rule-readings.ts";
import { withPhrase, withSettings } from "./edits.ts";
import { fileIn, type HeldAnswer, PHRASES_FILE } from "./saved.ts";

export interface Proposal {
  changes: FileChange[];
  rulebook: Rulebook;
  rules: RuleReading[];
}

export interface GivenAnswer {
  question: PendingQuestion;
  text: string;
}

/** A file that is left empty is deleted. */
async function proposalOf(folder: OpenFolder, before: Rulebook, files: InputFile[]): Promise<Proposal> {
  const changes = files.map(({ name, bytes }) => ({
    path: name,
    before: before.folder.paths.includes(name) ? fileIn(before, name).bytes : undefined,
    after: bytes.length > 0 ? bytes : undefined,
  }));
  const rulebook = await folder.preview(changes);
  return { changes, rulebook, rules: readRules(rulebook) };
}

function refuseUnread({ message, hint }: Problem): never {
  return refuse(`the answer cannot be read: ${message}`, hint);
}

function withOnePhrase(file: InputFile, edit: PhraseEdit, id: string): InputFile {
  const count = (each: InputFile): number => definitionsIn(sourceOf(each)).definitions.length;
  const edited = withPhrase(file, edit, id);
  if (count(edited) !== count(file) + 1)
    refuse("an answer is more than one meaning", 'give the meaning alone, with no "="');
  return edited;
}

function withValidSettings(file: InputFile, edits: SettingEdit[]): InputFile {
  const edited = withSettings(file, edits);
  try {
    readSettings(readYaml(edited));
  } catch (error) {
    refuseUnread(problemsOf(error)[0]);
  }
  return edited;
}

/** Refuses an answer that cannot be read. Among several, the message starts with the id of the one at fault. */
export async function withAnswers(folder: OpenFolder, before: Rulebook, answers: GivenAnswer[]): Promise<Proposal> {
  function blaming<Value>(id: string, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      const prefix = answers.length > 1 ? `${id}: ` : "";
      throw new PrereqError(problemsOf(error).map((problem) => ({ ...problem, message: prefix + problem.message })));
    }
  }
  const files = new Map<string, InputFile>();
  const fileAt = (path: string): InputFile => files.get(path) ?? fileIn(before, path);
  const idByLine = new Map<number | undefined, string>();
  for (const { question, text } of answers)
    blaming(question.id, () => {
      const edit = question.edit(text);
      if (Array.isArray(edit)) files.set(SETTINGS_FILE, withValidSettings(fileAt(SETTINGS_FILE), edit));
      else {
        files.set(PHRASES_FILE, withOnePhrase(fileAt(PHRASES_FILE), edit, question.id));
        idByLine.set(sourceOf(fileAt(PHRASES_FILE)).text.split("\n").length - 1, question.id);
      }
    });

  const proposal = await proposalOf(folder, before, [...files.values()]);
  const problems = [
    ...(idByLine.size > 0 ? proposal.rulebook.compiler.bookAt(PHRASES_FILE).problems() : []),
    // Code between backticks is vetted only in a rule that uses it.
    ...proposal.rules.flatMap(({ problem }) => problem ?? []),
  ];
  const unread = problems.find(({ file, line }) => file === PHRASES_FILE && idByLine.has(line));
  return unread ? blaming(idByLine.get(unread.line) as string, () => refuseUnread(unread)) : proposal;
}

/** The answers are one phrase, or any number of settings. */
export function withoutAnswers(
  folder: OpenFolder,
  before: Rulebook,
  answers: [HeldAnswer, ...HeldAnswer[]],
): Promise<Proposal> {
  const edited = answers.reduce((file, { without }) => without(file), fileIn(before, answers[0].file));
  return proposalOf(folder, before, [edited]);
}
