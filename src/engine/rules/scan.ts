import { realpathSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { isNew } from "../../base/collections.ts";
import { type Problem, problemsOf, refuse } from "../../base/problem.ts";
import { onFile } from "../../records/input/file.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import { type Disk, type DiskEntry, REAL_DISK } from "./disk.ts";
import { IMPORT_RECORD, isIgnored, policyReachOf, reachOf, roleOf } from "./layout.ts";

/** What lies in a rules folder, and where it really is. */
export interface FolderScan {
  realRoot: string;
  paths: string[];
  /** The subfolders that could not be looked into. */
  unseen: Problem[];
  /** By path, why a link to a file is not followed. */
  unreadable: Map<string, Problem[]>;
  /** Every link, followed or not. */
  links: string[];
  /** The root and each folder that was looked into. */
  folders: { path: string; real: string; isLinked: boolean }[];
}

const DEEPEST_FOLDER = 16;

/** A broken link does not say what it led to, and a folder's name may have a dot in it too. */
const FILE_ENDING = /\.(prereq|[cm]?js|ts|json|ya?ml|[ct]sv|md|txt|pdf|html?|docx?|xlsx?|log|png|jpe?g|svg)$/i;

const holds = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

/** Listing a folder under such a name makes reading it an error, where passing over it would change verdicts. */
function isInPlaceOfFile(path: string): boolean {
  const role = roleOf(path);
  return role.kind === "rule" ? isCourseCode(role.code) : ["settings", "catalog", "shared"].includes(role.kind);
}

export function realRootOf(root: string): string {
  if (!onFile(root, () => statSync(root, { throwIfNoEntry: false }))?.isDirectory()) {
    refuse("there is no rules folder here", "name one with --rules DIR, or start one with prereq init", { file: root });
  }
  return onFile(root, () => realpathSync(root));
}

export function scanTree(root: string, disk: Disk = REAL_DISK): FolderScan {
  const realRoot = realRootOf(root);
  const found: FolderScan = { realRoot, paths: [], unseen: [], unreadable: new Map(), links: [], folders: [] };
  const links: { path: string; at: string }[] = [];
  const visited = new Set<string>();

  function follow(path: string, at: string): void {
    let isFolder = !FILE_ENDING.test(path);
    try {
      const target = onFile(path, () => disk.realPath(at));
      isFolder = onFile(path, () => disk.isFolder(target));
      if (!holds(realRoot, target))
        refuse("this link leads out of the rules folder, and is not followed", "put a copy in its place", {
          file: path,
        });
      // Going back up from among exceptions or policies would take the rules around them for more of those.
      const leadsBack = (reachOf(`${path}/`) ?? policyReachOf(`${path}/`)) !== undefined && holds(target, dirname(at));
      if (isFolder && !leadsBack) visit(`${path}/`, target, true);
    } catch (error) {
      if (isFolder) found.unseen.push(...problemsOf(error));
      else found.unreadable.set(path, problemsOf(error));
    }
    if (!isFolder || isInPlaceOfFile(path)) found.paths.push(path);
  }

  function entriesOf(folder: string, real: string): DiskEntry[] {
    try {
      if (folder.split("/").length - 1 > DEEPEST_FOLDER)
        refuse("the folders are nested too deeply", "move this one up", { file: folder });
      return onFile(folder || root, () => disk.entriesOf(real));
    } catch (error) {
      if (folder === "") throw error;
      found.unseen.push(...problemsOf(error));
      return [];
    }
  }

  function visit(folder: string, real: string, isLinked: boolean): void {
    // A folder is read once, however many ways lead to it, but departments may share one of exceptions or policies.
    if (!isNew(visited, JSON.stringify([real, reachOf(folder), policyReachOf(folder)]))) return;
    found.folders.push({ path: folder, real, isLinked });
    const entries = entriesOf(folder, real).filter(({ name }) =>
      name === IMPORT_RECORD ? folder === "" : !isIgnored(name),
    );
    const inside = join(real, sep);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const [path, at] = [folder + entry.name, inside + entry.name];
      if (entry.isSymbolicLink()) links.push({ path, at });
      else if (!entry.isDirectory() || isInPlaceOfFile(path)) found.paths.push(path);
      if (entry.isDirectory()) visit(`${path}/`, at, false);
    }
  }

  visit("", realRoot, false);
  // Links come last, so that a folder which can be seen where it really is keeps that name. The list grows meanwhile.
  for (const { path, at } of links) follow(path, at);
  return { ...found, paths: found.paths.sort(), links: links.map(({ path }) => path) };
}
