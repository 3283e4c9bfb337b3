import { realpath, stat } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import type { FSWatcher } from "chokidar";
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import { isIgnored } from "./layout.ts";
import { scanTree } from "./scan.ts";

const SETTLING_MS = 150;
const POLLING_MS = 300;

/** What a path leads to now. A folder's content is left to its watcher. */
async function destinationOf(path: string): Promise<string> {
  try {
    const [real, stats] = await Promise.all([realpath(path), stat(path)]);
    const content = stats.isDirectory() ? [] : [stats.size, stats.mtimeMs, stats.ctimeMs];
    return [real, stats.dev, stats.ino, stats.birthtimeMs, ...content].join();
  } catch {
    return "";
  }
}

const destinationsOf = async (paths: string[]): Promise<string> =>
  (await Promise.all(paths.map(destinationOf))).join("\n");

/** The paths that may come to lead elsewhere, and the real folders that hold all that is read. */
function extentOf(root: string): { ways: string[]; trees: string[] } {
  const found = outcomeOf(() => scanTree(root));
  if (found instanceof PrereqError) return { ways: [root], trees: [] };
  return {
    ways: [
      root,
      ...[...found.links, ...found.folders.slice(1).map(({ path }) => path)].map((path) => join(root, path)),
    ],
    trees: [found.realRoot, ...found.folders.filter(({ isLinked }) => isLinked).map(({ real }) => real)],
  };
}

async function watchTree(tree: string, changed: () => void): Promise<FSWatcher> {
  const { watch } = await import("chokidar");
  const ignored = (path: string): boolean => relative(tree, path).split(sep).some(isIgnored);
  const watcher = watch(tree, { ignoreInitial: true, followSymlinks: false, ignored });
  // A file that cannot be watched is reported when the folder is read again.
  watcher.on("all", changed).on("error", changed);
  // Only the raw events tell of a link that leads nowhere.
  watcher.on("raw", (event, path) => {
    if (event === "rename" && path && !isIgnored(basename(path))) changed();
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  return watcher;
}

/** Calls `onChange` once a burst of edits to a folder has ended, and never twice at once. Gives the way to stop. */
export async function watchFolder(
  root: string,
  onChange: () => Promise<void>,
  pollingMs = POLLING_MS,
): Promise<() => Promise<void>> {
  let watched: { ways: string[]; destinations?: string; watchers: FSWatcher[] } = { ways: [], watchers: [] };
  let settling: NodeJS.Timeout | undefined;
  let polling: NodeJS.Timeout | undefined;
  let isStopped = false;
  let running = Promise.resolve();

  const inTurn = (work: () => Promise<void>): void => {
    running = running.then(() => (isStopped ? undefined : work()));
  };
  const closeWatchers = (): Promise<unknown> => Promise.all(watched.watchers.map((watcher) => watcher.close()));

  async function aim(): Promise<void> {
    // Taken before the scanTree, a root that moves in between is noticed at the next poll.
    const rootDestination = await destinationOf(root);
    const { ways, trees } = extentOf(root);
    const destinations = [rootDestination, ...(await Promise.all(ways.slice(1).map(destinationOf)))].join("\n");
    if (destinations === watched.destinations && `${ways}` === `${watched.ways}`) return;
    await closeWatchers();
    watched = { ways, destinations, watchers: await Promise.all(trees.map((tree) => watchTree(tree, changed))) };
  }

  async function refresh(): Promise<void> {
    await aim();
    await onChange();
  }

  function changed(): void {
    clearTimeout(settling);
    settling = setTimeout(() => inTurn(refresh), SETTLING_MS);
  }

  // No event tells that a link on the way to a folder was pointed elsewhere, or that the folder was swapped for
  // another.
  function poll(): void {
    polling = setTimeout(inTurn, pollingMs, async () => {
      if ((await destinationsOf(watched.ways)) !== watched.destinations) await refresh();
      poll();
    });
  }

  await aim();
  poll();
  return async () => {
    isStopped = true;
    await running;
    await closeWatchers();
    clearTimeout(settling);
    clearTimeout(polling);
  };
}
