// `prereq init` starts a rules folder, or adds editor support to one. It replaces no file that a user wrote.
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessRefused } from "../../base/problem.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { foldersAround, roleOf } from "../../engine/rules/layout.ts";
import { scanTree } from "../../engine/rules/scan.ts";
import { isUnstarted, settingsIn } from "../../engine/rules/university.ts";
import { changeFolder, createRulesFolder, type FileChange } from "../../engine/rules/write.ts";
import { onFile } from "../../records/input/file.ts";
import { declarationsWith } from "../lint/attributes.ts";
import { STARTER } from "./starter.ts";

const DECLARATIONS = "prelude.d.ts";

// An editor takes a folder's scripts for one program. With checking on, it would refuse a top-level `return`, and the
// same name in two rules. So the editor completes and documents, and `prereq lint` checks.
const ROOT_PROJECT = `{
  "compilerOptions": { "checkJs": false, "noEmit": true, "lib": ["es2023"], "types": [] },
  "include": ["*.js", "exceptions", "policies", "${DECLARATIONS}"]
}
`;

/** A department is a project of its own, so that it sees its own `_shared.js` and no other department's. */
const DEPARTMENT_PROJECT = `{
  "extends": "../jsconfig.json",
  "include": ["**/*.js", "../_shared.js", "../${DECLARATIONS}"]
}
`;

/**
 * Starts a rules folder, or adds editor support to one that has rules. Gives the paths written.
 * Only the declarations, which belong to prereq, are ever replaced.
 */
export function initialise(root: string): string[] {
  createRulesFolder(root);
  const scanned = scanFolder(root);
  const { links } = scanTree(root);
  const starter = isUnstarted(scanned) ? STARTER : {};
  const ruleFolders = [...scanned.paths, ...Object.keys(starter)]
    .filter((path) => ["rule", "shared"].includes(roleOf(path).kind))
    .flatMap((path) => foldersAround(path)[1] ?? [])
    // Nothing is written through a link, so such a department goes without.
    .filter((folder) => !links.includes(folder.slice(0, -1)));
  const files: Record<string, string> = {
    ...starter,
    [DECLARATIONS]: declarationsWith(unlessRefused(() => settingsIn(scanned))?.attributes ?? {}),
    "jsconfig.json": ROOT_PROJECT,
    ...Object.fromEntries(ruleFolders.map((folder) => [`${folder}jsconfig.json`, DEPARTMENT_PROJECT])),
  };
  const changes = Object.entries(files).flatMap(([path, after]): FileChange[] => {
    const file = join(root, path);
    const existing = onFile(file, () => lstatSync(file, { throwIfNoEntry: false }));
    if (!existing) return [{ path, before: undefined, after }];
    const before = path === DECLARATIONS && existing.isFile() && onFile(file, () => readFileSync(file));
    return before && before.toString() !== after ? [{ path, before, after }] : [];
  });
  changeFolder(root, changes, (path) => join(root, path));
  return changes.map(({ path }) => path);
}
