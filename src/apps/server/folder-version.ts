import { createHash } from "node:crypto";
import { serialize } from "node:v8";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { snapshotOf } from "../../engine/rules/snapshot.ts";

/** The whole rules folder at one moment. A request is answered from one version, however the folder changes meanwhile. */
export interface FolderVersion {
  /** The same for the same files, on any server. */
  id: string;
  /** Shared, so that it goes with every request to a thread without being copied. */
  snapshot: SharedArrayBuffer;
}

export function folderVersionOf({ folder }: Rulebook): FolderVersion {
  const taken = snapshotOf(folder);
  const hash = createHash("sha256").update(JSON.stringify([taken.paths, taken.unseen]));
  for (const content of taken.contents.values())
    hash.update(`${content.length}:`).update(Array.isArray(content) ? JSON.stringify(content) : content);
  const bytes = serialize(taken);
  const snapshot = new SharedArrayBuffer(bytes.length);
  new Uint8Array(snapshot).set(bytes);
  return { id: hash.digest("hex").slice(0, 16), snapshot };
}
