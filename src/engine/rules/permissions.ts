// A file is replaced by renaming a new one over it, which by itself neither heeds nor keeps its permissions.
import { accessSync, chmodSync, chownSync, constants, type Stats } from "node:fs";
import { refuse } from "../../base/problem.ts";
import { onFile } from "../../records/input/file.ts";

const UNCHANGED = -1;

/** The mode is looked at too, because the system lets root write anything. `name` is what messages call the path. */
export function refuseReadOnly(path: string, stats: Stats, name: string): void {
  // Windows marks a folder read-only to say that it has an icon of its own.
  if (stats.isDirectory() && process.platform === "win32") return;
  if (!(stats.mode & constants.S_IWUSR))
    refuse(
      `this ${stats.isDirectory() ? "folder" : "file"} is read-only`,
      "make it writable (chmod u+w), and try again",
      { file: name },
    );
  onFile(name, () => accessSync(path, constants.W_OK));
}

/** Only root can give a file to another owner, and others can give it only to a group that they are in. */
export function copyPermissions({ mode, uid, gid }: Stats, file: string): void {
  for (const owner of [uid, UNCHANGED]) {
    try {
      chownSync(file, owner, gid);
      break;
    } catch {
      // The file stays the user's own.
    }
  }
  try {
    chmodSync(file, mode);
  } catch (error) {
    // Some file systems have one mode for all their files.
    if (!["EPERM", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}
