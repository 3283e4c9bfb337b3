// Finds the rules folder from inside it. A wrong guess would miss rules and policies, and so admit students.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { unlessRefused } from "../../base/problem.ts";
import { onFile } from "../../records/input/file.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import { CATALOG_FILE, roleOf, SETTINGS_FILE } from "./layout.ts";

export const USUAL_FOLDER = "rules";

const andAbove = (folder: string): string[] => [
  folder,
  ...(dirname(folder) === folder ? [] : andAbove(dirname(folder))),
];

const entriesOf = (folder: string): Dirent[] =>
  unlessRefused(() => onFile(folder, () => readdirSync(folder, { withFileTypes: true }))) ?? [];

const holdsRule = (folder: string): boolean =>
  entriesOf(folder)
    .map(({ name }) => roleOf(name))
    .some((role) => role.kind === "rule" && isCourseCode(role.code));

const hasUsualName = (folder: string): boolean => basename(folder) === USUAL_FOLDER;

/** Whether it or one of its departments has a course's rule. */
export function holdsRules(folder: string): boolean {
  const departments = entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? join(folder, entry.name) : []));
  return [folder, ...departments].some(holdsRule);
}

/** A catalog alone may be a download, by which every course would be open to all. */
function isRulesFolder(folder: string): boolean {
  if (existsSync(join(folder, SETTINGS_FILE))) return true;
  return existsSync(join(folder, CATALOG_FILE)) && (hasUsualName(folder) || holdsRules(folder));
}

/** The folders that look like the rules folder, from this one up. The usual name counts only where nothing else does. */
export function rulesFoldersAround(folder: string): string[] {
  const around = andAbove(folder);
  const sure = around.filter(isRulesFolder);
  return sure.length > 0 ? sure : around.filter(hasUsualName);
}
