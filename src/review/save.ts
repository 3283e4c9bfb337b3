import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { refuse } from "../base/problem.ts";
import { onFile } from "../input/file.ts";
import type { Snapshot } from "../rules/snapshot.ts";

/** Writes the files in which one snapshot differs from another. None is replaced until all are written in full. */
export function saveAll(before: Snapshot, after: Snapshot): void {
  const changes = [...after.contents]
    .filter(([path, content]) => content !== before.contents.get(path))
    .map(([path, content]) => {
      const named = join(before.root, path);
      const target = existsSync(named) ? realpathSync(named) : named;
      return {
        path,
        target,
        content: content as Uint8Array,
        partial: join(dirname(target), `.${basename(target)}.${process.pid}`),
      };
    });
  try {
    for (const { path, target, content, partial } of changes) {
      const [now, then] = [existsSync(target) && onFile(path, () => readFileSync(target)), before.contents.get(path)];
      if (now ? !(then instanceof Uint8Array && now.equals(then)) : then)
        refuse("this file has changed since the review began, so nothing was saved", "start the review again", {
          file: path,
        });
      onFile(path, () =>
        writeFileSync(partial, content, { flag: "wx", mode: now ? statSync(target).mode : undefined }),
      );
    }
    for (const { path, target, partial } of changes) onFile(path, () => renameSync(partial, target));
  } finally {
    for (const { partial } of changes) rmSync(partial, { force: true });
  }
}
