// An import notes what the table says of each rule, so that a rule which someone has edited can be held against it.
import { type ImportRecord, sumsOf } from "../../engine/rules/import-record.ts";
import { areSameWords } from "../../engine/rules/state.ts";
import { type PublishedRule, pathFor, withoutReviewLine } from "./published.ts";

/** For a rule that is as the table has it. */
export function noteWords(record: ImportRecord, { code, from, text }: PublishedRule): void {
  record.setWords(code, from, { text: withoutReviewLine(text) });
}

/** Whether the record has the sums of other texts for the rule, and none of this one, however it is spaced. */
function isUnlikeSums(record: ImportRecord, entry: PublishedRule, path: string): boolean {
  const paths = [path, path.replace(/\.js$/, ".prereq"), pathFor(entry) ?? ""];
  const sums = paths.flatMap((each) => record.sums().get(each) ?? []);
  const forms = [entry.text, `${entry.text.trim().replace(/[^\S\n]+/g, " ")}\n`];
  return sums.length > 0 && !forms.flatMap((form) => sumsOf(Buffer.from(form))).some((sum) => sums.includes(sum));
}

/** For a rule whose file, at `path`, someone has edited. What the table said then is kept while it says otherwise. */
export function noteWordsOfKept(record: ImportRecord, entry: PublishedRule, path: string): void {
  const text = withoutReviewLine(entry.text);
  const earlier = record.wordsFor(entry.code, entry.from);
  const was = earlier?.was === undefined ? earlier?.text : earlier.was;
  const isChanged = typeof was === "string" ? !areSameWords(was, text) : isUnlikeSums(record, entry, path);
  record.setWords(entry.code, entry.from, isChanged ? { text, was: was ?? null } : { text });
}
