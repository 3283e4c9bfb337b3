import { randomUUID } from "node:crypto";
import { accessSync, chmodSync, constants, lstatSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../../input/file.ts";
import { folderOf } from "../../rules/layout.ts";
import { refuseLinks } from "../../rules/links.ts";

/** Puts a file in the place of `old`, whole or not at all. Both paths are within the rules folder. */
export function replaceFile(root: string, old: string | undefined, path: string, text: string): undefined {
  onFile(path, () => {
    const real = realpathSync(root);
    refuseLinks(real, path);
    if (old !== undefined) {
      refuseLinks(real, old);
      // A rename would go through even where the file is read-only.
      accessSync(join(real, old), constants.W_OK);
    }
    const partial = join(real, folderOf(path), `.${randomUUID()}.partial`);
    try {
      writeFileSync(partial, text, { flag: "wx", flush: true });
      if (old !== undefined) chmodSync(partial, lstatSync(join(real, old)).mode);
      renameSync(partial, join(real, path));
    } finally {
      rmSync(partial, { force: true });
    }
    // In this order a course has two rules for a moment, which is an error. In the other it would be open to all.
    if (old !== undefined && old !== path) rmSync(join(real, old));
  });
}
