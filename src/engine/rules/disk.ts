import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { type InputFile, readFile } from "../../records/input/file.ts";

export type DiskEntry = Pick<Dirent, "name" | "isDirectory" | "isSymbolicLink">;

/** Where a rules folder's files are kept. Each method fails as Node's own would, except `read`, which refuses. */
export interface Disk {
  realPath(path: string): string;
  isFolder(path: string): boolean;
  entriesOf(folder: string): DiskEntry[];
  /** `name` is what messages call the file. */
  read(path: string, most: number, name: string): InputFile;
}

export const REAL_DISK: Disk = {
  realPath: (path) => realpathSync(path),
  isFolder: (path) => statSync(path).isDirectory(),
  entriesOf: (folder) => readdirSync(folder, { withFileTypes: true }),
  read: readFile,
};
