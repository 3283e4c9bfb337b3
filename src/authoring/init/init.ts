// `prereq init` starts a rules folder, or adds editor support to one. It replaces no file that a user wrote.
import { lstatSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { unlessRefused } from "../../base/problem.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { foldersAround, roleOf } from "../../engine/rules/layout.ts";
import { isUnstarted, settingsIn } from "../../engine/rules/university.ts";
import { changeFolder, createRulesFolder, type FileChange } from "../../engine/rules/write.ts";
import { onFile } from "../../records/input/file.ts";
import { declarationsWith } from "../lint/attributes.ts";
import { schemaFiles, YAML_SETTINGS } from "./schemas.ts";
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
 * Only the declarations and the schemas, which belong to prereq, are ever replaced.
 */
export function initialise(root: string): string[] {
  createRulesFolder(root);
  const scanned = scanFolder(root);
  const starter = isUnstarted(scanned) ? STARTER : {};
  const departments = [...scanned.paths, ...Object.keys(starter)]
    .filter((path) => ["rule", "shared"].includes(roleOf(path).kind))
    .flatMap((path) => foldersAround(path)[1] ?? []);
  const generated: Record<string, string> = {
    [DECLARATIONS]: declarationsWith(unlessRefused(() => settingsIn(scanned))?.attributes ?? {}),
    ...schemaFiles(),
  };
  const files: Record<string, string> = {
    ...starter,
    ...generated,
    ".vscode/settings.json": YAML_SETTINGS,
    "jsconfig.json": ROOT_PROJECT,
    ...Object.fromEntries(departments.map((folder) => [`${folder}jsconfig.json`, DEPARTMENT_PROJECT])),
  };
  const statsOf = (path: string): Stats | undefined =>
    onFile(join(root, path), () => lstatSync(join(root, path), { throwIfNoEntry: false }));
  const changes = Object.entries(files).flatMap(([path, after]): FileChange[] => {
    // Nothing is written through a link, so such a folder goes without.
    const folder = foldersAround(path)[1]?.slice(0, -1);
    if (folder && statsOf(folder)?.isSymbolicLink()) return [];
    const existing = statsOf(path);
    if (!existing) return [{ path, before: undefined, after }];
    const file = join(root, path);
    const before = path in generated && existing.isFile() && onFile(file, () => readFileSync(file));
    return before && before.toString() !== after ? [{ path, before, after }] : [];
  });
  changeFolder(root, changes, (path) => join(root, path));
  return changes.map(({ path }) => path);
}
