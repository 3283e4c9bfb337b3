// What reading a large folder worked out, kept for the next command. It holds no verdict and no student, and a script
// that comes from it is vetted like any other. Whatever is wrong with it, it is passed over and made again.
import { createHash, randomUUID } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, sep } from "node:path";
import { deserialize, serialize } from "node:v8";
import { packageFile } from "../../base/package.ts";
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import { LARGEST_CATALOG } from "../../records/university/catalog.ts";
import type { Folder } from "./folder.ts";
import { roleOf } from "./layout.ts";
import { folderFrom, snapshotOf } from "./snapshot.ts";

/** A smaller folder is read as quickly as its cache would be. */
const LEAST_FILES = 200;
const MOST_FOLDERS = 20;
const SUM_BYTES = 32;

type Entry = { input: string; value: unknown } | { input: string; problems: Problem[] };

function sumOf(...parts: (string | Uint8Array)[]): Buffer {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest();
}

/** What `work` gives, unless the file system or a damaged file gets in its way. */
function ifPossible<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The user's own cache folder, if nobody else can write to it and it is no part of the rules. */
function homeOutside(root: string): string | undefined {
  const { XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env;
  const base = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : (LOCALAPPDATA ?? join(homedir(), ".cache"));
  if (join(ifPossible(() => realpathSync(base)) ?? base, sep).startsWith(join(root, sep))) return undefined;
  const home = join(base, "prereq");
  mkdirSync(home, { recursive: true, mode: 0o700 });
  const stats = lstatSync(home);
  const isPrivate = !process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0);
  return stats.isDirectory() && isPrivate ? home : undefined;
}

function load(file: string, context: Buffer): Map<string, Entry> | undefined {
  const bytes = readFileSync(file);
  const body = bytes.subarray(SUM_BYTES);
  return sumOf(context, body).equals(bytes.subarray(0, SUM_BYTES)) ? deserialize(body) : undefined;
}

function store(home: string, file: string, context: Buffer, entries: Map<string, Entry>): void {
  const [partial, body] = [join(home, randomUUID()), serialize(entries)];
  writeFileSync(partial, Buffer.concat([sumOf(context, body), body]), { flag: "wx", mode: 0o600 });
  renameSync(partial, file);
  const byAge = readdirSync(home)
    .map((name) => ({ path: join(home, name), time: lstatSync(join(home, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of byAge.slice(MOST_FOLDERS)) rmSync(path);
}

/** The same folder with a memory, which is saved when the process ends. */
export function withCache(folder: Folder): Folder {
  if (folder.paths.length < LEAST_FILES || process.env.PREREQ_NO_CACHE) return folder;
  const root = realpathSync(folder.root);
  const home = ifPossible(() => homeOutside(root));
  if (home === undefined) return folder;

  // These bear on how any rule is read. They are read once, so that what is summed is what is used.
  const common = folder.paths.filter((path) => ["settings", "catalog", "shared"].includes(roleOf(path).kind));
  const fixed = folderFrom(snapshotOf({ ...folder, paths: common }));
  const contents = common.map((path) => outcomeOf(() => fixed.read(path, LARGEST_CATALOG).bytes));
  const context = sumOf(
    // It names the rest of the build by the sums of their contents.
    readFileSync(packageFile("dist/node/command.js")),
    `${process.version}\0${folder.paths.join("\0")}`,
    ...contents.map((content) => (content instanceof PrereqError ? content.message : content)),
  );
  const file = join(home, sumOf(root).toString("hex"));
  const entries = ifPossible(() => load(file, context)) ?? new Map<string, Entry>();
  let isChanged = false;
  process.once("exit", () => isChanged && ifPossible(() => store(home, file, context, entries)));

  const isCommon = new Set(common);
  return {
    ...folder,
    read: (path, most) => (isCommon.has(path) ? fixed : folder).read(path, most),
    memory: {
      recall(key, input) {
        const entry = entries.get(key);
        if (entry?.input !== input) return undefined;
        if ("problems" in entry) throw new PrereqError(entry.problems);
        return entry.value;
      },
      keep(key, input, value) {
        entries.set(key, value instanceof PrereqError ? { input, problems: value.problems } : { input, value });
        isChanged = true;
      },
    },
  };
}
