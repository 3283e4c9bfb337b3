// What each file of a rules folder is for, going by its path.

import { memo } from "../../base/collections.ts";
import { codeIn, datedIn } from "./file-name.ts";

export const SETTINGS_FILE = "institution.yaml";
export const CATALOG_FILE = "catalog.csv";
/** What imports wrote, and what the catalog said. */
export const IMPORT_RECORD = ".imported";

export type Role =
  | { kind: "settings" | "catalog" | "imported" | "shared" | "exception" | "support" }
  /** A path alone does not show this. `filesIn` in policy.ts gives it. */
  | { kind: "policy" }
  /** `from` is the term after the `@` in its name. */
  | { kind: "rule" | "test"; code: string; from?: string }
  /** A file that nothing reads. `meant` is the course, or the special file, that its name suggests. */
  | { kind: "stray"; meant: string };

/** "math/ug/X.js" gives "math/ug/". */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The folders that a path lies in, outermost first. The root is "". */
export function foldersAround(path: string): string[] {
  return ["", ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))];
}

export const nameOf = (path: string): string => path.slice(folderOf(path).length);

/** The folder that holds the `exceptions` folder in which a path lies, if it lies in one. */
export const reachOf = (path: string): string | undefined => /^(|.*?\/)exceptions\//s.exec(path)?.[1];

/** The same for a `policies` folder, in any case, since a policy that went unseen would admit students. */
export const policyReachOf = (path: string): string | undefined =>
  reachOf(path) === undefined ? /^(.*\/|)policies\//is.exec(path)?.[1] : undefined;

/** A rule that was hidden by a slip, or that iCloud has put a stub in the place of. `._` and `.#` mark side files. */
const HIDDEN_RULE = /^\.(?![_#]).*\d.*\.(prereq|js)(\.icloud)?$/is;

export const isIgnored = (name: string): boolean =>
  name === "node_modules" || (name.startsWith(".") && name !== IMPORT_RECORD && !HIDDEN_RULE.test(name));

/** Whether a name has a rule's ending anywhere, as `CS 1.JS` and `CS 1.prereq.md` do. */
export const hasRuleEnding = (name: string): boolean =>
  /\.\s*(prereqs?|[cm]?js)(?!\p{L})/iu.test(name.normalize("NFKC"));

const SUPPORT = /^(jsconfig\.json|prelude\.d\.ts|.*\.md|readme.*|licen[cs]e.*|codeowners|thumbs\.db|desktop\.ini)$/i;

export const roleOf = memo((path: string): Role => {
  const name = nameOf(path);
  if (path === SETTINGS_FILE) return { kind: "settings" };
  if (path === CATALOG_FILE) return { kind: "catalog" };
  if (path === IMPORT_RECORD) return { kind: "imported" };
  if (name.startsWith(".")) return { kind: "stray", meant: codeIn(name.replace(/^\.|(\.[a-z]{2,})+$/gi, "")) };
  const inExceptions = reachOf(path) !== undefined;
  // An exception or a policy may have any name, and so may its tests.
  const tested = inExceptions || policyReachOf(path) !== undefined ? /^(.+)\.test\.ya?ml$/s.exec(name)?.[1] : undefined;
  if (tested) return { kind: "test", ...datedIn(tested) };
  if (SUPPORT.test(name) && !hasRuleEnding(name)) return { kind: "support" };
  if (inExceptions && name.endsWith(".js") && name !== "_shared.js") return { kind: "exception" };
  if (!inExceptions && /^_shared\.(js|prereq)$/.test(name)) return { kind: "shared" };

  const [, stem = name, ending = ""] = /^(.+?)((?:\.[a-z]{2,}|~)*)$/is.exec(name) ?? [];
  if (!inExceptions && (ending === ".js" || ending === ".prereq")) return { kind: "rule", ...datedIn(stem) };
  if (/^\.test\.ya?ml$/.test(ending)) return { kind: "test", ...datedIn(stem) };
  return { kind: "stray", meant: codeIn(stem) };
});

export interface FolderFile {
  path: string;
  role: Role;
}
