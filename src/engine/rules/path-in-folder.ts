import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { onFile } from "../../records/input/file.ts";
import { identityOf } from "../../records/input/file-identity.ts";
import { isIgnored, roleOf } from "./layout.ts";
import { Namesakes } from "./misnamed-files.ts";
import type { Rulebook } from "./rulebook.ts";
import { scanTree } from "./scan.ts";
import { mistakenFor } from "./university.ts";

/**
 * The path under which a file, given by name or descriptor, is part of a rules folder, or would be once written.
 * A file that only lies there, such as an earlier report, is no part of it.
 */
export function pathInRules({ folder, university }: Rulebook, file: string | number): string | undefined {
  const { realRoot, paths, links, folders } = scanTree(folder.root);
  const namesakes = new Namesakes(university);
  const matters = (path: string): boolean => {
    const role = roleOf(path);
    if (role.kind !== "stray" || mistakenFor(path, paths)) return true;
    return namesakes.of({ path, role }).some((key) => university.catalog.has(key));
  };
  const identity = identityOf(file);
  const isSame = (path: string): boolean => identityOf(join(realRoot, path)) === identity;
  // A file that lies elsewhere and has no second name can be reached only by a link.
  const isElsewhere = (name: string): boolean =>
    statSync(name).isFile() && statSync(name).nlink === 1 && !realpathSync(name).startsWith(join(realRoot, sep));
  const suspects = identity && typeof file === "string" && isElsewhere(file) ? links : paths;
  const existing = identity && suspects.filter(isSame).find(matters);
  if (existing) return existing;
  if (typeof file === "number" || isIgnored(basename(file))) return undefined;
  const home = onFile(file, () => realpathSync.native(dirname(file)));
  return folders
    .filter(({ real }) => real === home)
    .map(({ path }) => path + basename(file))
    .find((path) => roleOf(path).kind !== "support" && matters(path));
}
