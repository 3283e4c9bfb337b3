import { createHash } from "node:crypto";
import { serialize } from "node:v8";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../../engine/rules/snapshot.ts";

/** The whole rules folder at one moment. A request is answered from one version, however the folder changes meanwhile. */
export interface FolderVersion {
  /** The same for the same files, on any server. */
  id: string;
  /** Shared, so that it goes with every request to a thread without being copied. */
  snapshot: SharedArrayBuffer;
}

/** Refuses a folder whose settings or catalog are broken. */
export async function readFolderVersion(root: string): Promise<FolderVersion> {
  const taken = snapshotOf(scanFolder(root));
  await Rulebook.open(folderFrom(taken));
  const hash = createHash("sha256").update(JSON.stringify([taken.paths, taken.unseen]));
  for (const content of taken.contents.values())
    hash.update(`${content.length}:`).update(Array.isArray(content) ? JSON.stringify(content) : content);
  const bytes = serialize(taken);
  const snapshot = new SharedArrayBuffer(bytes.length);
  new Uint8Array(snapshot).set(bytes);
  return { id: hash.digest("hex").slice(0, 16), snapshot };
}
