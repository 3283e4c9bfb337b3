import { fstatSync, statSync } from "node:fs";

/**
 * A key that is the same for every name of one file or pipe: links, hard links and descriptors. A terminal has none,
 * since writing to it overwrites nothing. Nor has an unreadable path, which is reported when it is opened.
 */
export function identityOf(file: string | number): string | undefined {
  try {
    const stats = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() || stats.isFIFO() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** `identityOf`, for a file that the user named. `-` is standard input. */
export const inputIdentity = (path: string): string | undefined => identityOf(path === "-" ? 0 : path);
