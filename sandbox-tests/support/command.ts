import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");
export const COMMAND = resolve(ROOT, "dist/node/prereq.cjs");

/** Runs the built command, by default in the checkout, where ./rules is the sample university. */
export function prereq(args, { cwd = ROOT, input, env } = {}) {
  const environment = { ...process.env, FORCE_COLOR: "", NO_COLOR: "", GITHUB_ACTIONS: "", ...env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    input,
    env: environment,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** The words of a command line from the docs. */
export const argumentsIn = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
