// This folder finds a rules folder's files and turns each into a script, when it is first needed.
import { join, sep } from "node:path";
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import type { InputFile } from "../../records/input/file.ts";
import { type Disk, REAL_DISK } from "./disk.ts";
import type { EarlierWork, WorkInputs } from "./earlier-work.ts";
import { scanTree } from "./scan.ts";

/** The files of a rules folder, by their paths within it. Paths have forward slashes on every system. */
export interface Folder {
  root: string;
  paths: string[];
  /** The subfolders that could not be looked into. */
  unseen: Problem[];
  read(path: string, most: number): InputFile;
  /** Plain data or a refusal, by key. It holds while `input`, the paths, the settings, the catalog and the shared files do. */
  memory?: {
    recall(key: string, input: string): unknown;
    keep(key: string, input: string, outcome: unknown): void;
  };
  /** What was made of its files before it last changed, where it is an open folder. */
  earlier?: EarlierWork;
}

/** What `work` gives, or gave for the same inputs before an open folder changed. */
export function reused<Value>(
  { earlier }: Folder,
  kind: string,
  path: string,
  inputs: () => WorkInputs,
  work: () => Value,
): Value {
  return earlier ? earlier.resultOf(kind, path, inputs(), work) : work();
}

/** What `work` gives, or gave in an earlier run. */
export function recalled<Value>({ memory }: Folder, key: string, input: string, work: () => Value): Value {
  const known = memory?.recall(key, input) as Value | undefined;
  if (known !== undefined) return known;
  const outcome = outcomeOf(work);
  memory?.keep(key, input, outcome);
  if (outcome instanceof PrereqError) throw outcome;
  return outcome;
}

export function scanFolder(root: string, disk: Disk = REAL_DISK): Folder {
  // Files are read under the real root, so that a link which is pointed elsewhere meanwhile cannot mix two folders.
  const { realRoot, paths, unseen, unreadable } = scanTree(root, disk);
  const inside = join(realRoot, sep);
  return {
    root,
    paths,
    unseen,
    read(path, most) {
      const problems = unreadable.get(path);
      if (problems) throw new PrereqError(problems);
      return disk.read(inside + path, most, path);
    },
  };
}
