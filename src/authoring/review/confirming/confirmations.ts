// Turns answers into changes to rule files. Each answer stands alone, and nothing here writes.
import { groupBy } from "../../../base/collections.ts";
import { outcomeOf, type Place, PrereqError, type Problem, refuse } from "../../../base/problem.ts";
import { didYouMean, quote, tidy } from "../../../base/words.ts";
import { areSameWords } from "../../../engine/rules/provenance.ts";
import { isScript, quoted } from "../../../engine/rules/quotation.ts";
import { LARGEST_RULE } from "../../../engine/rules/rule.ts";
import { type RuleFile, ruleFilesFor } from "../../../engine/rules/rule-files.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { FileChange } from "../../../engine/rules/write.ts";
import { checkSize } from "../../../records/input/file.ts";
import { pickedBy, rewordedAs } from "./answer.ts";
import { type RuleToConfirm, ruleToConfirm } from "./rules-to-confirm.ts";

/** An answer, with what the person was shown. */
export interface RuleAnswer extends Pick<RuleToConfirm, "course" | "catalog" | "readings"> {
  /** "ok", a reading's number, or the rule in other words. An empty one leaves the rule alone. */
  answer: string;
  /** Where it was written, for messages. */
  place?: Place;
}

/** A rule, and what it is confirmed to mean. */
interface ConfirmedRule {
  course: string;
  file: string;
  reading: string;
  /** Whether the person typed it. */
  isReworded: boolean;
}

export interface Confirmations {
  changes: FileChange[];
  /** With those that were confirmed so already, which need no change. */
  confirmed: ConfirmedRule[];
  /** One for each answer that is left. */
  problems: (Problem & { course: string })[];
}

const NEW_SHEET = "answer it on a new sheet";

export function ruleNamed(rulebook: Rulebook, name: string): RuleFile {
  const [, code = name, term] = /^(.*\S) *@ *(.+)$/.exec(name) ?? [];
  const from = term === undefined ? undefined : rulebook.university.settings.terms.read(term);
  const course = rulebook.find(code);
  const found = course && ruleFilesFor(rulebook, course).find((each) => each.from?.index === from?.index);
  if (found) return found;
  const codes = rulebook.courses().map((each) => each.code);
  const guess = course && rulebook.offers(course) ? undefined : didYouMean(code, codes);
  return refuse("the folder has no such rule", guess ?? "leave the course as the sheet had it");
}

/** A reading in the place of an English rule. What people wrote in the file for each other outlives the wording. */
export function rewritten(rule: string, catalog: string, reading: string): string {
  const comments = (rule.match(/(?<!\S)#.*/g) ?? []).filter((comment) => !catalog.includes(comment));
  return [...comments, reading].join("\n");
}

function changeFor(rulebook: Rulebook, row: RuleToConfirm, reading: string, by: string | undefined): FileChange {
  const { file: path, catalog } = row;
  const file = rulebook.folder.read(path, LARGEST_RULE);
  const { rule } = rulebook.compiler.provenances.of(file);
  const after = quoted(path, catalog, by, isScript(path) ? rule : rewritten(rule, catalog, reading));
  const bytes = Buffer.from(after);
  checkSize(path, bytes.length, LARGEST_RULE);
  const written = outcomeOf(() => rulebook.compiler.ruleFrom({ name: path, bytes }));
  if (written instanceof PrereqError)
    refuse(`the rule would not work: ${written.problems[0].message}`, written.problems[0].hint);
  return { path, before: file.bytes, after };
}

function confirm(
  rulebook: Rulebook,
  shown: RuleAnswer,
  by: string | undefined,
): ConfirmedRule & { change?: FileChange } {
  const ruleFile = ruleNamed(rulebook, shown.course);
  // A course whose files clash has no one file to confirm.
  rulebook.versionsOf(ruleFile.course);
  const row = ruleToConfirm(rulebook, ruleFile);
  const { course, file, readings } = row;
  if (!areSameWords(shown.catalog, row.catalog))
    refuse(`the catalog's text is not what the row says, but ${quote(tidy(row.catalog))}`, NEW_SHEET);
  const picked = pickedBy(shown.answer, shown.readings);
  if (picked === undefined && isScript(file))
    refuse("this rule is a script, which other words cannot replace", `edit ${file}, and confirm it on a new sheet`);
  const wanted = picked ?? rewordedAs(rulebook, file, shown.answer);
  const present = readings.find((each) => areSameWords(each, wanted));
  const confirmed = { course, file, reading: present ?? wanted, isReworded: picked === undefined };
  // A sheet may come back twice.
  if (row.state === "confirmed" && present !== undefined) return confirmed;
  if (!areSameWords(shown.readings.join("\n"), readings.join("\n")))
    refuse("the rule's reading is not what the row says", `the rule or the cell has been changed; ${NEW_SHEET}`);
  return { ...confirmed, change: changeFor(rulebook, row, confirmed.reading, by) };
}

/** `by` names who gave the answers. */
export function confirmations(rulebook: Rulebook, answers: RuleAnswer[], by?: string): Confirmations {
  const outcomes = answers
    .filter(({ answer }) => tidy(answer) !== "")
    .map((given) => ({ given, outcome: outcomeOf(() => confirm(rulebook, given, by)) }));
  const accepted = outcomes.flatMap(({ outcome }) => (outcome instanceof PrereqError ? [] : outcome));
  const byFile = groupBy(accepted, ({ file }) => file);
  const result: Confirmations = { changes: [], confirmed: [], problems: [] };
  for (const { given, outcome } of outcomes) {
    const leave = ({ message, hint }: Problem): void => {
      result.problems.push({ course: given.course, message: `${given.course}: ${message}`, hint, ...given.place });
    };
    if (outcome instanceof PrereqError) {
      leave(outcome.problems[0]);
      continue;
    }
    const { change, ...rule } = outcome;
    const rivals = byFile.get(rule.file) ?? [];
    if (rivals.some(({ reading }) => reading !== rule.reading))
      leave({ message: "another row gives this rule a different answer", hint: "keep one of them" });
    else if (rivals[0] === outcome) {
      result.confirmed.push(rule);
      if (change) result.changes.push(change);
    }
  }
  return result;
}
