// An import notes what the table says of each rule, so that a rule which someone has edited can be held against it.
import { unlessRefused } from "../../base/problem.ts";
import type { Folder } from "../../engine/rules/folder.ts";
import { type ImportRecord, sumsOf } from "../../engine/rules/import-record.ts";
import { areSameWords } from "../../engine/rules/provenance.ts";
import { quotationIn } from "../../engine/rules/quotation.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import { startOf } from "../../engine/rules/versions.ts";
import { sourceOf } from "../../records/input/text.ts";
import { type PublishedRule, pathFor, withoutReviewLine } from "./published.ts";

/** A rule as the table has it. Its text is empty where the table has none. */
export interface ImportedRule extends PublishedRule {
  /** The path of its file, if someone has edited that and the import has left it. */
  kept?: string;
}

/** Whether the record has the sums of other texts for the rule, and none of this one, however it is spaced. */
function isUnlikeSums(record: ImportRecord, rule: ImportedRule, path: string): boolean {
  const paths = [path, path.replace(/\.js$/, ".prereq"), pathFor(rule) ?? ""];
  const sums = paths.flatMap((each) => record.sums().get(each) ?? []);
  const forms = [rule.text, `${rule.text.trim().replace(/[^\S\n]+/g, " ")}\n`];
  return sums.length > 0 && !forms.flatMap((form) => sumsOf(Buffer.from(form))).some((sum) => sums.includes(sum));
}

/** What the table said when a rule was edited is kept for as long as it says otherwise. */
function note(record: ImportRecord, rule: ImportedRule): void {
  const { code, from, kept } = rule;
  const text = withoutReviewLine(rule.text);
  const earlier = record.wordsFor(code, from);
  const was = earlier?.was === undefined ? earlier?.text : earlier.was;
  const isChanged =
    kept !== undefined && (typeof was === "string" ? !areSameWords(was, text) : isUnlikeSums(record, rule, kept));
  record.setWords(code, from, isChanged ? { text, was: was ?? null } : { text });
}

const quotedIn = (folder: Folder, path: string): string | undefined =>
  unlessRefused(() => quotationIn(path, sourceOf(folder.read(path, LARGEST_RULE)).text)?.words);

/**
 * Notes the rules of one course. A table without terms speaks of the undated rule, unless a dated one quotes it, or did
 * before. The undated rule is then for the terms in which the table said something else.
 */
export function noteCourse(record: ImportRecord, folder: Folder, rules: ImportedRule[]): void {
  const undated = rules.find(({ from }) => !from);
  const written = rules.filter(({ from, text, kept }) => from && text === "" && kept !== undefined);
  const isKnown = ({ code, from, kept = "" }: ImportedRule): boolean =>
    !!record.wordsFor(code, from) || record.sums().has(kept);
  const quotes = ({ kept = "" }: ImportedRule, { text }: ImportedRule): boolean => {
    const words = quotedIn(folder, kept);
    return words !== undefined && areSameWords(words, withoutReviewLine(text));
  };
  const successor =
    undated && rules.every(({ from, text }) => !from || text === "")
      ? written.toSorted((a, b) => startOf(b) - startOf(a)).find((each) => quotes(each, undated) || isKnown(each))
      : undefined;
  for (const rule of rules) {
    if (rule === successor) note(record, { ...rule, text: undated?.text ?? "" });
    else if (successor && rule.kept !== undefined && startOf(rule) < startOf(successor))
      record.forget(rule.code, rule.from);
    // A rule that someone wrote for a later term is not one that the table has dropped.
    else if (!written.includes(rule) || isKnown(rule)) note(record, rule);
  }
}
