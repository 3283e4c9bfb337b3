import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { refuse } from "../../base/problem.ts";
import { onFile } from "../../records/input/file.ts";
import { foldersAround } from "./layout.ts";

export function refuseLink(stats: Stats | undefined, file: string): void {
  if (stats?.isSymbolicLink())
    refuse("this is a link, which prereq does not write through", "put a real file or folder in its place", { file });
}

/** For a file that is read in order to be replaced. The rules folder itself may be a link. */
export function refuseLinks(root: string, path: string): void {
  const folders = foldersAround(path)
    .slice(1)
    .map((folder) => folder.slice(0, -1));
  for (const file of [...folders, path].map((part) => join(root, part))) {
    const stats = onFile(file, () => lstatSync(file, { throwIfNoEntry: false }));
    refuseLink(stats, file);
  }
}
