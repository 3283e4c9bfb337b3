import { basename, dirname, join, resolve, sep } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { type Disk, REAL_DISK } from "../../engine/rules/disk.ts";
import { type Folder, scanFolder } from "../../engine/rules/folder.ts";
import { foldersAround } from "../../engine/rules/layout.ts";
import { realRootOf } from "../../engine/rules/scan.ts";
import { checkSize } from "../../records/input/file.ts";
import { type CommittedFile, committedFiles } from "./git.ts";

const MOST_LINKS = 40;

function fail(code: "ENOENT" | "ELOOP"): never {
  throw Object.assign(new Error(code), { code, syscall: "stat" });
}

/** The real disk, with these files in the place of all that is under `root`. */
function diskWith(root: string, committed: CommittedFile[]): Disk {
  const files = new Map(committed.map((file) => [resolve(root, file.path), file]));
  const folders = new Set(committed.flatMap(({ path }) => foldersAround(path)).map((path) => resolve(root, path)));
  const children = groupBy([...folders, ...files.keys()], dirname);
  const isInside = (path: string): boolean => path.startsWith(join(root, sep));

  function realPath(path: string, links = 0): string {
    if (!isInside(path)) return REAL_DISK.realPath(path);
    const parent = realPath(dirname(path), links);
    const own = join(parent, basename(path));
    if (!isInside(own)) return REAL_DISK.realPath(own);
    const file = files.get(own);
    if (!file?.isLink) return file || folders.has(own) ? own : fail("ENOENT");
    return links < MOST_LINKS ? realPath(resolve(parent, `${file.content}`), links + 1) : fail("ELOOP");
  }

  return {
    realPath,
    isFolder: (path) => (isInside(path) ? folders.has(path) : REAL_DISK.isFolder(path)),
    entriesOf: (folder) =>
      (children.get(folder) ?? []).map((path) => ({
        name: basename(path),
        isDirectory: () => folders.has(path),
        isSymbolicLink: () => !!files.get(path)?.isLink,
      })),
    read(path, most, name) {
      const { content } =
        files.get(realPath(resolve(path))) ??
        refuse("this is not an ordinary file", "replace it with one", { file: name });
      checkSize(name, content.length, most);
      return { name, bytes: content };
    },
  };
}

/** A rules folder as it was at a git revision. It is scanned as any other is, links and all. */
export const folderAt = (root: string, revision: string): Folder =>
  scanFolder(root, diskWith(realRootOf(root), committedFiles(root, revision)));
