import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import { checkSize } from "../../records/input/file.ts";
import { LARGEST_YAML } from "../../records/input/yaml.ts";
import { LARGEST_CATALOG } from "../../records/university/catalog.ts";
import type { Folder } from "./folder.ts";
import { hasRuleEnding, roleOf } from "./layout.ts";
import { LARGEST_RULE } from "./rule.ts";

/** A rules folder as it was at one moment. It is plain data, so that it can go to another thread. */
export interface Snapshot extends Omit<Folder, "read" | "memory" | "earlier"> {
  contents: Map<string, Uint8Array | Problem[]>;
}

const LARGEST: Record<string, number> = {
  settings: LARGEST_YAML,
  catalog: LARGEST_CATALOG,
  imported: LARGEST_CATALOG,
  rule: LARGEST_RULE,
  shared: LARGEST_RULE,
  exception: LARGEST_RULE,
  test: LARGEST_YAML,
};

/** What a file holds, or why it cannot be read. A file of a kind that nothing reads has neither. */
export function contentOf({ read }: Folder, path: string): Uint8Array | Problem[] | undefined {
  const most = LARGEST[roleOf(path).kind] ?? (hasRuleEnding(path) ? LARGEST_RULE : undefined);
  const file = most === undefined ? undefined : outcomeOf(() => read(path, most));
  return file instanceof PrereqError ? file.problems : file?.bytes;
}

/** All that a verdict can rest on, which leaves out the tests. */
export function snapshotOf(folder: Folder): Snapshot {
  const { root, paths, unseen } = folder;
  const contents: Snapshot["contents"] = new Map();
  for (const path of paths) {
    const content = roleOf(path).kind === "test" ? undefined : contentOf(folder, path);
    if (content) contents.set(path, content);
  }
  return { root, paths, unseen, contents };
}

export function folderFrom({ contents, ...folder }: Snapshot): Folder {
  return {
    ...folder,
    read(path, most) {
      const content = contents.get(path) ?? new Uint8Array();
      if (Array.isArray(content)) throw new PrereqError(content);
      checkSize(path, content.length, most);
      return { name: path, bytes: Buffer.from(content) };
    },
  };
}
