import { groupBy } from "../../base/collections.ts";
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import { type Folder, scanFolder } from "../../engine/rules/folder.ts";
import { CATALOG_FILE, roleOf, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { unquoted } from "../../engine/rules/quotation.ts";
import { ruleFilesIn, statesOf } from "../../engine/rules/rule-files.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import type { StateCounts } from "../../engine/rules/state.ts";
import { isUnstarted, settingsIn } from "../../engine/rules/university.ts";
import { startOf } from "../../engine/rules/versions.ts";
import { type Catalog, type Listing, readCatalog } from "../../records/university/catalog.ts";
import { courseKey, partsOf, subjectKey, tidyCode } from "../../records/university/course-code.ts";
import type { Term, Terms } from "../../records/university/terms.ts";
import { University } from "../../records/university/university.ts";
import { catalogText } from "./catalog-text.ts";
import { type ImportedRule, noteCourse } from "./catalog-words.ts";
import { ExistingRules, type Update } from "./existing-rules.ts";
import { FolderWriter } from "./folder-writer.ts";
import { type Published, pathFor } from "./published.ts";
import { STARTER_SETTINGS } from "./starter-settings.ts";

export interface ImportReport {
  imported: string[];
  needsReview: (Problem & { course: string })[];
  /** What imported rules say and do not enforce. */
  remarks: { course: string; text: string }[];
  /** The files that someone has edited, which were left as they are. */
  kept: string[];
  /** The files of rules that were confirmed or edited for a text that the table no longer has. */
  changed: string[];
  /** Of the rules of the table's courses. */
  states: StateCounts;
  /** The rules of an earlier import that the table no longer has. A course with none left is open. */
  removed: string[];
  /** The courses of an earlier import that their subject no longer has. */
  unlisted: string[];
  /** Where the table and the folder's earlier rules disagree. */
  warnings: Problem[];
}

/** By course key: the rule files, each with the index of its first term. */
function rulesIn({ paths }: Folder, terms: Terms): Map<string, { path: string; from?: Term; start: number }[]> {
  const rules = paths.flatMap((path) => {
    const role = roleOf(path);
    if (role.kind !== "rule") return [];
    const from = outcomeOf(() => (role.from === undefined ? undefined : terms.read(role.from)));
    const key = courseKey(role.code);
    return from instanceof PrereqError ? { path, key, start: NaN } : { path, key, from, start: startOf({ from }) };
  });
  return groupBy(rules, ({ key }) => key);
}

/** What the table says nothing about came from another file, and stays. */
function merged(earlier: Catalog, { catalog, covers, missingColumns = [] }: Published): Catalog {
  if (earlier.size === 0) return new Map(catalog);
  if (covers !== "subjects") return new Map([...earlier, ...[...catalog].filter(([key]) => !earlier.has(key))]);
  const subjectOf = ({ code }: Listing): string => subjectKey(partsOf(tidyCode(code)).subject);
  const subjects = new Set([...catalog.values()].map(subjectOf));
  const listed = new Map([...earlier].filter(([, listing]) => !subjects.has(subjectOf(listing))));
  for (const [key, listing] of catalog) {
    const before = earlier.get(key) ?? listing;
    listed.set(key, { ...listing, ...Object.fromEntries(missingColumns.map((field) => [field, before[field]])) });
  }
  return listed;
}

/** The catalog is written last: a course that it lists is open unless its rule is already there. */
async function writeFolder(
  published: Published,
  root: string,
  terms: Terms,
  source: string | undefined,
): Promise<Pick<ImportReport, "kept" | "removed" | "unlisted" | "warnings">> {
  const writer = new FolderWriter(root, source);
  const folder = scanFolder(root);
  if (isUnstarted(folder)) writer.addStarterFile(SETTINGS_FILE, STARTER_SETTINGS);
  const existing = rulesIn(folder, terms);
  const bytes = writer.readUnedited(CATALOG_FILE);
  const earlier: Catalog = bytes ? await readCatalog({ name: CATALOG_FILE, bytes }) : new Map();
  const listed = merged(earlier, published);
  const [kept, removed]: [string[], string[]] = [[], []];
  const entries = groupBy(published.entries, ({ code }) => courseKey(code));
  const existingRules = new ExistingRules(new Rulebook(folder, new University(settingsIn(folder), listed)));
  const updateOf = (key: string, code: string): Update => {
    if (published.covers === "requirements") return existingRules.extendedBy(code, entries.get(key)?.[0]);
    // A course that is open from some term on keeps its rules for the terms before.
    const openings = existing.has(key) ? published.openings?.get(key) : undefined;
    return existingRules.replacedBy(entries.get(key) ?? openings ?? []);
  };
  const warnings: Problem[] = [];
  for (const [key, { code }] of published.catalog) {
    const [update, files] = [updateOf(key, code), existing.get(key) ?? []];
    const own = update.entries;
    if (!own) {
      warnings.push(...update.warnings);
      continue;
    }
    const rules: ImportedRule[] = [];
    for (const entry of own) {
      // A rule that was moved, or taken over as a script, stays the one rule for its terms.
      const path = files.find(({ start }) => start === startOf(entry))?.path ?? pathFor(entry);
      if (path === undefined) listed.delete(key);
      else rules.push(writer.write(path, unquoted(entry.text)) ? entry : { ...entry, kept: path });
    }
    kept.push(...rules.flatMap((rule) => rule.kept ?? []));
    // A table says nothing about the terms before its first.
    const starts = own.map(startOf);
    const outdated = files.filter(
      ({ start }) => !starts.includes(start) && (own.length === 0 || start > Math.min(...starts)),
    );
    for (const { path, from, start } of outdated) {
      const isRemoved = writer.remove(path);
      if (isRemoved) removed.push(path);
      else if (own.length > 0) kept.push(path);
      if (!Number.isNaN(start)) rules.push({ code, from, text: "", kept: isRemoved ? undefined : path });
    }
    if (own.length === 0 && rules.every(({ from }) => from)) rules.push({ code, text: "" });
    // A table that may have only a part of a rule does not show that an edited one is out of date.
    const isPartial = published.covers === "requirements";
    noteCourse(writer.record, folder, isPartial ? rules.filter((rule) => rule.kept === undefined) : rules);
    warnings.push(...update.warnings.filter(({ file = "" }) => !kept.includes(file)));
  }
  if (!writer.write(CATALOG_FILE, catalogText([...listed.values()]))) kept.push(CATALOG_FILE);
  writer.commit();
  return {
    kept,
    removed,
    warnings,
    unlisted: [...earlier].flatMap(([key, { code }]) => (listed.has(key) ? [] : code)),
  };
}

/** Writes the folder, and reports on the rules that it then has. `source` is the identity of the published file. */
export async function importInto(
  published: Published,
  root: string,
  terms: Terms,
  source: string | undefined,
): Promise<ImportReport> {
  const written = await writeFolder(published, root, terms, source);
  const rulebook = await Rulebook.open(scanFolder(root));
  const files = ruleFilesIn(
    rulebook,
    [...published.catalog.values()].flatMap(({ code }) => rulebook.find(code) ?? []),
  );
  const changed = files.flatMap(({ file, state }) => (state === "changed" ? file : []));
  const report: ImportReport = {
    imported: [],
    needsReview: [],
    remarks: [],
    ...written,
    changed,
    states: statesOf(files),
  };
  for (const [code, own] of groupBy(published.entries, (entry) => entry.code)) {
    const rules = outcomeOf(() => {
      const course = rulebook.course(code);
      return own.map(({ from }) => rulebook.ruleFor(course, from ?? rulebook.termsOf(course)[0]));
    });
    if (rules instanceof PrereqError) {
      report.needsReview.push({ course: code, ...rules.problems[0] });
      continue;
    }
    report.imported.push(code);
    for (const { text, isAdvice } of rules.flatMap((rule) => rule?.remarks ?? []))
      if (!isAdvice) report.remarks.push({ course: code, text });
  }
  report.needsReview.push(...published.rulesWithoutCourse.map((problem) => ({ course: "", ...problem })));
  return report;
}
