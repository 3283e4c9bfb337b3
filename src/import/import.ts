import { groupBy } from "../base/collections.ts";
import { type Problem, problemsOf } from "../base/problem.ts";
import { csvLine } from "../render/csv.ts";
import { nameFor } from "../rules/file-name.ts";
import { type Folder, scanFolder } from "../rules/folder.ts";
import { CATALOG_FILE, roleOf, SETTINGS_FILE } from "../rules/layout.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { isUnstarted } from "../rules/university.ts";
import { type Catalog, type Listing, readCatalog } from "../university/catalog.ts";
import { courseKey, partsOf, subjectKey, tidyCode } from "../university/course-code.ts";
import type { Published } from "./entries.ts";
import { STARTER_SETTINGS } from "./starter-settings.ts";
import { Writer } from "./writer.ts";

export interface ImportReport {
  imported: string[];
  needsReview: (Problem & { course: string })[];
  /** What imported rules say and do not enforce. */
  remarks: { course: string; text: string }[];
  /** The files that someone has edited, which were left as they are. */
  kept: string[];
  /** The rules of an earlier import whose courses now have no text, and so are open. */
  removed: string[];
  /** The courses of an earlier import that their subject no longer has. */
  unlisted: string[];
}

const LONGEST_NAME = 200;

function pathFor(code: string): string | undefined {
  const subject = partsOf(tidyCode(code))
    .subject.toLowerCase()
    .replace(/[^\p{L}\d&]+/gu, "-")
    .replace(/^-|-$/g, "");
  const isUsable = subject !== "" && subject.length < 40 && !["exceptions", "node_modules"].includes(subject);
  const path = `${isUsable ? nameFor(subject) : "other"}/${nameFor(code)}.prereq`;
  return Buffer.byteLength(path) <= LONGEST_NAME && roleOf(path).kind === "rule" ? path : undefined;
}

function catalogText(catalog: Catalog): string {
  const listings = [...catalog.values()];
  const rows = listings.map(({ code, title = "", credits = "", tags, times = "" }) => [
    code,
    title,
    `${credits}`,
    tags.join(";"),
    times === Infinity ? "yes" : `${times}`,
  ]);
  const width = listings.some(({ times }) => times) ? undefined : -1;
  return [["course", "title", "credits", "tags", "repeatable"], ...rows]
    .map((row) => csvLine(row.slice(0, width)))
    .join("");
}

function rulesIn({ paths }: Folder): Map<string, string[]> {
  return groupBy(paths, (path) => {
    const role = roleOf(path);
    return role.kind === "rule" ? courseKey(role.code) : "";
  });
}

/** A subject that this file does not cover at all came from another file, and stays. */
function merged(earlier: Catalog, catalog: Catalog): Catalog {
  if (earlier.size === 0) return new Map(catalog);
  const subjectOf = ({ code }: Listing): string => subjectKey(partsOf(tidyCode(code)).subject);
  const subjects = new Set([...catalog.values()].map(subjectOf));
  return new Map([...[...earlier].filter(([, listing]) => !subjects.has(subjectOf(listing))), ...catalog]);
}

/** The catalog is written last: a course that it lists is open unless its rule is already there. */
async function writeFolder(
  { catalog, entries }: Published,
  root: string,
  source: string | undefined,
): Promise<Pick<ImportReport, "kept" | "removed" | "unlisted">> {
  const writer = new Writer(root, source);
  const folder = scanFolder(root);
  if (isUnstarted(folder)) writer.give(SETTINGS_FILE, STARTER_SETTINGS);
  const existing = rulesIn(folder);
  const bytes = writer.readUnedited(CATALOG_FILE);
  const earlier: Catalog = bytes ? await readCatalog({ name: CATALOG_FILE, bytes }) : new Map();
  const listed = merged(earlier, catalog);
  const [kept, removed]: [string[], string[]] = [[], []];
  for (const { code, text } of entries) {
    // A rule that was moved, or taken over as a script, stays the course's one rule.
    const path = existing.get(courseKey(code))?.[0] ?? pathFor(code);
    if (path === undefined) listed.delete(courseKey(code));
    else if (!writer.write(path, text)) kept.push(path);
  }
  const ruled = new Set(entries.map(({ code }) => courseKey(code)));
  const emptied = [...catalog.keys()].flatMap((key) => (ruled.has(key) ? [] : (existing.get(key) ?? [])));
  for (const path of emptied) if (writer.remove(path)) removed.push(path);
  if (!writer.write(CATALOG_FILE, catalogText(listed))) kept.push(CATALOG_FILE);
  writer.commit();
  return { kept, removed, unlisted: [...earlier].flatMap(([key, { code }]) => (listed.has(key) ? [] : code)) };
}

/** Writes the folder, and reports on the rules that it then has. `source` is the identity of the published file. */
export async function importInto(
  published: Published,
  root: string,
  source: string | undefined,
): Promise<ImportReport> {
  const report: ImportReport = {
    imported: [],
    needsReview: [],
    remarks: [],
    ...(await writeFolder(published, root, source)),
  };
  const rulebook = await Rulebook.open(scanFolder(root));
  for (const { code } of published.entries) {
    try {
      const rule = rulebook.ruleFor(rulebook.course(code));
      report.imported.push(code);
      for (const { text, isAdvice } of rule?.remarks ?? []) if (!isAdvice) report.remarks.push({ course: code, text });
    } catch (error) {
      report.needsReview.push({ course: code, ...problemsOf(error)[0] });
    }
  }
  for (const { hasText, ...problem } of published.strays)
    if (hasText) report.needsReview.push({ course: "", ...problem });
  return report;
}
