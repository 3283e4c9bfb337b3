// The one open folder, for a program that outlives a change to the rules. It takes changes, and gives a `Rulebook` for
// the folder as it then is. A rulebook never changes, and takes over from the earlier ones whatever is still true.
import { statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { areSame, EarlierWork } from "./earlier-work.ts";
import { scanFolder } from "./folder.ts";
import { Rulebook } from "./rulebook.ts";
import { contentOf, folderFrom, type Snapshot } from "./snapshot.ts";
import { changeFolder, type FileChange } from "./write.ts";

/** By path, what a file is to hold, or nothing where it is to be gone. */
type Overlay = Map<string, FileChange["after"]>;

interface OpenedFiles {
  snapshot: Snapshot;
  rulebook: Promise<Rulebook>;
}

type Stamps = Map<string, string | undefined>;

/** Some file systems keep times to two seconds, so a file that is younger may change again and keep its stamp. */
const COARSEST_CLOCK_MS = 2000;

/** What changes whenever a file does, or nothing where that cannot be relied on. */
function stampOf(file: string, now: number): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return now - ctimeMs > COARSEST_CLOCK_MS ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

function overlaid(snapshot: Snapshot, overlay: Overlay): Snapshot {
  if (overlay.size === 0) return snapshot;
  const [paths, contents] = [new Set(snapshot.paths), new Map(snapshot.contents)];
  for (const [path, content] of overlay) {
    if (content === undefined) {
      paths.delete(path);
      contents.delete(path);
    } else {
      paths.add(path);
      contents.set(path, Buffer.from(content));
    }
  }
  return { ...snapshot, paths: [...paths].sort(), contents };
}

const overlayOf = (changes: FileChange[]): Overlay =>
  new Map(changes.flatMap(({ path, from = path, after }) => [[from, undefined] as const, [path, after] as const]));

const hasSameFiles = (a: Snapshot, b: Snapshot): boolean =>
  areSame(a.paths, b.paths) &&
  isDeepStrictEqual(a.unseen, b.unseen) &&
  a.paths.every((path) => isDeepStrictEqual(a.contents.get(path), b.contents.get(path)));

export class OpenFolder {
  readonly root: string;
  private readonly earlier = new EarlierWork();
  private readonly unsaved: Overlay = new Map();
  private onDisk: Snapshot;
  private stamps: Stamps = new Map();
  private latest: OpenedFiles | undefined;
  /** What was last previewed is most often what is saved next. */
  private previewed: OpenedFiles | undefined;

  /** Nothing is read until `refresh`. */
  constructor(root: string) {
    this.root = root;
    this.onDisk = { root, paths: [], unseen: [], contents: new Map() };
  }

  /** Takes what was written, added or removed on disk, and gives the rulebook. Only files that changed are read. */
  async refresh(): Promise<Rulebook> {
    const [folder, now] = [scanFolder(this.root), Date.now()];
    const [stamps, contents]: [Stamps, Snapshot["contents"]] = [new Map(), new Map()];
    for (const path of folder.paths) {
      // The stamp is taken first, so that a write which comes in between is seen next time.
      const [stamp, known] = [stampOf(join(this.root, path), now), this.onDisk.contents.get(path)];
      const isKnown = stamp !== undefined && stamp === this.stamps.get(path) && !Array.isArray(known);
      const content = isKnown ? known : contentOf(folder, path);
      stamps.set(path, stamp);
      if (content) contents.set(path, content);
    }
    return this.take({ root: this.root, paths: folder.paths, unseen: folder.unseen, contents }, stamps);
  }

  /** The same for files that another thread has read. */
  take(files: Snapshot, stamps: Stamps = new Map()): Promise<Rulebook> {
    [this.onDisk, this.stamps] = [files, stamps];
    return this.rulebook();
  }

  /** An editor's text stands in the place of a file, which need not exist. Without a text, the file counts again. */
  setUnsaved(path: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(path);
    else this.unsaved.set(path, text);
  }

  /** The files as they were last read or saved, with the unsaved texts. */
  snapshot(): Snapshot {
    return overlaid(this.onDisk, this.unsaved);
  }

  /**
   * The rulebook of those files. It is the same object until a file changes.
   * It refuses while the settings or the catalog are broken.
   */
  rulebook(): Promise<Rulebook> {
    const snapshot = this.snapshot();
    const known = [this.latest, this.previewed].find((each) => each && hasSameFiles(each.snapshot, snapshot));
    if (!known) this.earlier.forgetAllBut(snapshot.paths);
    this.latest = known ?? this.opened(snapshot);
    return this.latest.rulebook;
  }

  /** The folder as these changes would leave it. It writes nothing. */
  preview(changes: FileChange[]): Promise<Rulebook> {
    this.previewed = this.opened(overlaid(this.onDisk, new Map([...this.unsaved, ...overlayOf(changes)])));
    return this.previewed.rulebook;
  }

  /** Writes all of the changes or none, as `changeFolder` does. */
  save(changes: FileChange[]): void {
    changeFolder(this.root, changes);
    const overlay = overlayOf(changes);
    for (const path of overlay.keys()) this.stamps.delete(path);
    this.onDisk = overlaid(this.onDisk, overlay);
  }

  private opened(snapshot: Snapshot): OpenedFiles {
    return { snapshot, rulebook: Rulebook.open({ ...folderFrom(snapshot), earlier: this.earlier }) };
  }
}
