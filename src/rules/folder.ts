// The rules stage finds a folder's files and turns each into a script, when it is first needed.
import { statSync } from "node:fs";
import { join } from "node:path";
import { PrereqError, type Problem, refuse } from "../base/problem.ts";
import { type InputFile, onFile, readFile } from "../input/file.ts";
import { survey } from "./survey.ts";

/** The files of a rules folder, by their paths within it. Paths have forward slashes on every system. */
export interface Folder {
  root: string;
  paths: string[];
  /** The subfolders that could not be looked into. */
  unseen: Problem[];
  read(path: string, most: number): InputFile;
}

export function scanFolder(root: string): Folder {
  // Files are read under the real root, so that a link which is pointed elsewhere meanwhile cannot mix two folders.
  const { realRoot, paths, unseen, unreadable } = survey(root);
  return {
    root,
    paths,
    unseen,
    read(path, most) {
      const problems = unreadable.get(path);
      if (problems) throw new PrereqError(problems);
      // Reading a pipe or a device might never end.
      if (!onFile(path, () => statSync(join(realRoot, path))).isFile())
        refuse("this is not an ordinary file", "replace it with one", { file: path });
      return readFile(join(realRoot, path), most, path);
    },
  };
}
