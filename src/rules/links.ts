import { lstatSync } from "node:fs";
import { join } from "node:path";
import { refuse } from "../base/problem.ts";
import { onFile } from "../input/file.ts";
import { foldersAround } from "./layout.ts";

/** For a file that is about to be written. `shown` gives the name that a message has for a path within the folder. */
export function refuseLinks(root: string, path: string, shown = (part: string): string => part): void {
  const folders = foldersAround(path)
    .slice(1)
    .map((folder) => folder.slice(0, -1));
  const link = [...folders, path].find((part) =>
    onFile(shown(part), () => lstatSync(join(root, part), { throwIfNoEntry: false }))?.isSymbolicLink(),
  );
  if (link)
    refuse("this is a link, which prereq does not write through", "put a real file or folder in its place", {
      file: shown(link),
    });
}
