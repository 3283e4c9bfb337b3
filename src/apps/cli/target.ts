import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { refuse } from "../../base/problem.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { onFile } from "../../records/input/file.ts";
import { rulesFolderOf } from "./enclosing-rules.ts";

/** The path within a folder, with forward slashes, or `undefined` if it is not in it. */
export function pathWithin(root: string, path: string): string | undefined {
  const inner = relative(root, path);
  return inner.split(sep)[0] === ".." || isAbsolute(inner) ? undefined : inner.replaceAll(sep, "/");
}

/** The rules folder for a path: the one that `--rules` names, or else the one that holds the path. */
export function rootFor(path: string, command: Command): string | undefined {
  const { rules } = command.opts<{ rules: string }>();
  if (command.getOptionValueSource("rules") === "cli" || pathWithin(rules, path) !== undefined) return rules;
  for (let folder = resolve(path); folder !== dirname(folder); folder = dirname(folder)) {
    if ([SETTINGS_FILE, CATALOG_FILE].some((name) => existsSync(join(folder, name))))
      return isAbsolute(path) ? folder : relative(".", folder) || ".";
  }
  return undefined;
}

export interface Target {
  root: string;
  /** Whether a file of the folder is at or under the path. */
  includes(file: string): boolean;
}

/** What `lint [PATH]` and `test [PATH]` are about. A folder that lies in no rules folder is taken for one. */
export function targetOf(path: string | undefined, command: Command): Target {
  if (path === undefined) return { root: rulesFolderOf(command), includes: () => true };
  const isFolder = onFile(path, () => statSync(path)).isDirectory();
  const root = rootFor(path, command) ?? (isFolder ? path : dirname(path));
  const inner =
    pathWithin(root, path) ??
    refuse(`this is not in the rules folder ${root}`, "leave out --rules, or name the folder that holds it", {
      file: path,
    });
  // A rule and its tests go together.
  const stem = (file: string): string => file.replace(/\.(js|prereq|test\.ya?ml)$/, "");
  return {
    root,
    includes: (file) => (isFolder ? inner === "" || file.startsWith(`${inner}/`) : stem(file) === stem(inner)),
  };
}
