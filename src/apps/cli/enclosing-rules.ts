// Finds the rules folder from inside it. A wrong guess would miss rules and policies, and so admit students.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Command } from "commander";
import { refuse, unlessRefused } from "../../base/problem.ts";
import { listOf } from "../../base/words.ts";
import { CATALOG_FILE, roleOf, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { onFile } from "../../records/input/file.ts";
import { isCourseCode } from "../../records/university/course-code.ts";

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

/** A catalog alone may be a download, by which every course would be open to all. */
function isRulesFolder(folder: string): boolean {
  if (existsSync(join(folder, SETTINGS_FILE))) return true;
  if (!existsSync(join(folder, CATALOG_FILE))) return false;
  const departments = entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? join(folder, entry.name) : []));
  return hasUsualName(folder) || [folder, ...departments].some(holdsRule);
}

function enclosingFolder(): string | undefined {
  const around = andAbove(process.cwd());
  const sure = around.filter(isRulesFolder);
  const found = (sure.length > 0 ? sure : around.filter(hasUsualName)).map((path) => relative(".", path) || ".");
  if (found.length > 1) refuse(`${listOf(found, "and")} each look like the rules folder`, "name it with --rules DIR");
  return found[0];
}

/** The folder that `--rules` names, or else ./rules, or else the one that the command is run in. */
export function rulesFolderOf(command: Command): string {
  const { rules } = command.opts<{ rules: string }>();
  return command.getOptionValueSource("rules") === "cli" || existsSync(rules) ? rules : (enclosingFolder() ?? rules);
}
