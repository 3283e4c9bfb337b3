// The one way to change a rules folder. Every new file is written in full under a hidden name before any is put in
// place, and every old one is kept under such a name until all are, so that a failure can be undone.
import { randomUUID } from "node:crypto";
import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { isNew } from "../../base/collections.ts";
import { PrereqError, type Problem, problemsOf, refuse } from "../../base/problem.ts";
import { onFile } from "../../records/input/file.ts";
import { folderOf, foldersAround } from "./layout.ts";
import { refuseLink } from "./links.ts";
import { copyPermissions, refuseReadOnly } from "./permissions.ts";
import { scanTree } from "./scan.ts";

/** Paths are within the rules folder. */
export interface FileChange {
  path: string;
  /** Where the file is now, if it is to be renamed. */
  from?: string;
  /** What the file held when it was read, or nothing if there was none. */
  before: Uint8Array | undefined;
  /** What it is to hold, or nothing to delete it. */
  after: Uint8Array | string | undefined;
}

/** The folder could not be changed. */
export class NotSaved extends PrereqError {}

/** The reason is that someone else changed it first. */
export class ChangedMeanwhile extends NotSaved {}

/** A change to one path. */
interface Step extends FileChange {
  /** The hidden files that hold `after` and `before`. */
  staged?: string;
  backup?: string;
}

/** Waiting for the disk takes milliseconds a file, which is too long for an import. That can be run again. */
const MOST_FLUSHED = 16;

const HIDDEN_FILE = /^\.(\d+)(-[\da-f-]+)?\.partial$/;

/** For tidying up, where a failure must not hide the outcome. */
function succeeds(operation: () => unknown): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}

const isSame = (a: FileChange["after"], b: FileChange["after"]): boolean =>
  a === undefined || b === undefined ? a === b : Buffer.from(a).equals(Buffer.from(b));

function stepsOf(change: FileChange): Step[] {
  const { path, from = path, before, after } = change;
  if (from === path) return isSame(before, after) ? [] : [{ path, before, after }];
  // In this order a course has two rules for a moment, which is an error. In the other it would be open to all.
  return [
    { path, from, before: undefined, after },
    { path: from, before, after: undefined },
  ];
}

function isAnotherProcess(id: number): boolean {
  try {
    return id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the hidden files of processes that were killed. One that cannot be removed does no harm. */
function sweep(root: string): void {
  for (const { real } of scanTree(root).folders)
    succeeds(() => {
      for (const name of readdirSync(real)) {
        const owner = HIDDEN_FILE.exec(name)?.[1];
        if (owner && !isAnotherProcess(Number(owner))) succeeds(() => unlinkSync(join(real, name)));
      }
    });
}

class Transaction {
  private readonly root: string;
  private readonly shown: (path: string) => string;
  private readonly steps: Step[];
  private readonly id = `${process.pid}-${randomUUID().slice(0, 8)}`;
  private hiddenCount = 0;
  /** The hidden files that are still to be removed. */
  private readonly hidden = new Set<string>();
  private readonly newFolders: string[] = [];
  /** By path, the files and folders as they were found. */
  private readonly found = new Map<string, Stats | undefined>();
  private readonly done: Step[] = [];

  constructor(root: string, steps: Step[], shown: (path: string) => string) {
    this.root = root;
    this.steps = steps;
    this.shown = shown;
  }

  run(): void {
    try {
      for (const step of this.steps) this.vet(step.path);
      for (const step of this.steps) this.stage(step);
      // This comes last, to leave another program as little time as can be.
      const compared = new Set<string>();
      for (const step of this.steps) if (isNew(compared, step.path)) this.compare(step);
      for (const step of this.steps) this.apply(step);
    } catch (error) {
      const stuck = this.done.toReversed().filter((step) => !this.undo(step));
      this.removeHidden();
      for (const folder of this.newFolders.toReversed()) succeeds(() => rmdirSync(folder));
      if (stuck.length > 0) throw new NotSaved([...stuck.map((step) => this.stuckProblem(step)), ...problemsOf(error)]);
      throw error instanceof NotSaved ? error : new NotSaved(problemsOf(error));
    }
    this.removeHidden();
  }

  private on<Value>(path: string, operation: (file: string) => Value): Value {
    return onFile(this.shown(path), () => operation(join(this.root, path)));
  }

  private statsOf(path: string): Stats | undefined {
    if (!this.found.has(path))
      this.found.set(
        path,
        this.on(path, (file) => lstatSync(file, { throwIfNoEntry: false })),
      );
    return this.found.get(path);
  }

  private vet(path: string): void {
    const folders = foldersAround(path).map((folder) => folder.slice(0, -1));
    for (const part of [...folders, path]) refuseLink(this.statsOf(part), this.shown(part));
    const stats = this.statsOf(path);
    if (stats && !stats.isFile()) refuse("this is not an ordinary file", "move it away", { file: this.shown(path) });
    // A folder that is yet to be made is written into the nearest that exists.
    const home = folders.findLast((folder) => this.statsOf(folder)) ?? "";
    for (const part of stats ? [path, home] : [home])
      refuseReadOnly(join(this.root, part), this.statsOf(part) as Stats, this.shown(part));
  }

  private hiddenBeside(path: string): string {
    const file = join(this.root, folderOf(path), `.${this.id}-${this.hiddenCount++}.partial`);
    this.hidden.add(file);
    return file;
  }

  private writeHidden(path: string, content: Uint8Array | string, like: Stats | undefined): string {
    const file = this.hiddenBeside(path);
    this.on(path, () => {
      writeFileSync(file, content, { flag: "wx", mode: like?.mode, flush: this.steps.length <= MOST_FLUSHED });
      if (like) copyPermissions(like, file);
    });
    return file;
  }

  private stage(step: Step): void {
    const { path, from = path, after } = step;
    if (after === undefined) return;
    for (const folder of foldersAround(path).map((each) => each.slice(0, -1))) {
      if (this.statsOf(folder)) continue;
      this.on(folder, (file) => mkdirSync(file));
      this.newFolders.push(join(this.root, folder));
      this.found.delete(folder);
    }
    step.staged = this.writeHidden(path, after, this.statsOf(from));
  }

  private compare({ path, before }: Step): void {
    const now = this.on(path, (file) => lstatSync(file, { throwIfNoEntry: false }) && readFileSync(file));
    if (isSame(now, before)) return;
    throw new ChangedMeanwhile({
      file: this.shown(path),
      message: "this file has changed since it was read, so nothing was saved",
      hint: "start again, from what it says now",
    });
  }

  private apply(step: Step): void {
    const { path, before, staged } = step;
    if (before) {
      const link = this.hiddenBeside(path);
      // Some file systems have no hard links.
      const isLinked = succeeds(() => linkSync(join(this.root, path), link));
      step.backup = isLinked ? link : this.writeHidden(path, before, this.statsOf(path));
    }
    this.on(path, (file) => (staged ? renameSync(staged, file) : unlinkSync(file)));
    if (staged) this.hidden.delete(staged);
    this.done.push(step);
  }

  /** Whether the file is as it was. If not, its backup stays. */
  private undo({ path, before, backup }: Step): boolean {
    const file = join(this.root, path);
    if (!before || !backup) return succeeds(() => unlinkSync(file));
    // What stopped one rename may well stop this one too.
    const isUndone = succeeds(() => renameSync(backup, file)) || succeeds(() => writeFileSync(file, before));
    if (!isUndone) this.hidden.delete(backup);
    return isUndone;
  }

  private stuckProblem({ path, backup }: Step): Problem {
    return {
      file: this.shown(path),
      message: "the save failed part of the way, and this file could not be put back as it was",
      hint: backup ? `before saving again, move ${backup} into its place` : "delete it",
    };
  }

  private removeHidden(): void {
    for (const file of this.hidden) succeeds(() => unlinkSync(file));
  }
}

export function createRulesFolder(root: string): void {
  onFile(root, () => mkdirSync(root, { recursive: true }));
}

/**
 * Makes all of the changes, in their order, or none. A file keeps its mode, and its owner and group where that is allowed.
 * It refuses a read-only file or folder, a link within the rules folder, and a file that no longer holds `before`.
 * `shown` gives the name that a message has for a path.
 */
export function changeFolder(root: string, changes: FileChange[], shown = (path: string): string => path): void {
  const steps = changes.flatMap(stepsOf);
  const realRoot = onFile(root, () => realpathSync(root));
  new Transaction(realRoot, steps, (path) => (path === "" ? root : shown(path))).run();
  sweep(realRoot);
}
