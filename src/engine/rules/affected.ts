// Which files a change to an open folder reached.
import { isDeepStrictEqual } from "node:util";
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import { areSame } from "./earlier-work.ts";
import { roleOf } from "./layout.ts";
import type { Rulebook } from "./rulebook.ts";
import { contentOf } from "./snapshot.ts";

/** What decides all that is said of a file by itself. */
function basisOf({ folder, compiler, university }: Rulebook, path: string): unknown[] | PrereqError {
  const { kind } = roleOf(path);
  return outcomeOf(() => {
    if (kind === "rule") return [compiler.ruleAt(path)];
    const content = contentOf(folder, path);
    if (Array.isArray(content)) throw new PrereqError(content);
    if (path.endsWith(".js")) return [content, ...compiler.surroundingsOf(path)];
    if (kind === "shared") return [compiler.bookAt(path)];
    return kind === "test" || kind === "catalog" ? [content, university] : [content];
  });
}

/**
 * The files that were written, added or removed between two rulebooks of one open folder, and those that had to be
 * read again for it. `among` spares the work for the others. A rule that is refused just as before is not among them.
 */
export function affectedFiles(before: Rulebook, after: Rulebook, among?: string[]): string[] {
  const [were, are] = [new Set(before.folder.paths), new Set(after.folder.paths)];
  return (among ?? [...new Set([...were, ...are])].sort()).filter((path) => {
    if (!were.has(path) || !are.has(path)) return were.has(path) || are.has(path);
    const [was, is] = [basisOf(before, path), basisOf(after, path)];
    if (Array.isArray(was) && Array.isArray(is)) return !areSame(was, is);
    const refusalIn = ({ folder }: Rulebook, basis: typeof was): unknown =>
      Array.isArray(basis) || [basis.problems, contentOf(folder, path)];
    return !isDeepStrictEqual(refusalIn(before, was), refusalIn(after, is));
  });
}
