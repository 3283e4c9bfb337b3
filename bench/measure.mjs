import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const COMMAND = join(import.meta.dirname, "../dist/node/prereq.cjs");

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The wall time and peak memory of one whole Node process. Exit status 1 is an answer, not a failure. */
function measure(args, cwd) {
  const start = performance.now();
  const options = { cwd, stdio: ["ignore", "ignore", "pipe", "pipe"], encoding: "utf8" };
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ["-r", join(import.meta.dirname, "peak.cjs"), ...args],
    options,
  );
  if (status === null || status > 1 || !output[3] || /^\s+at /m.test(stderr))
    throw new Error(`${args.join(" ")}\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

/** Runs the contenders in turn, so that a slow minute of the machine falls on all, and gives each one's medians. */
export function race(contenders, cwd, rounds) {
  const runs = Array.from({ length: rounds }, () => Object.values(contenders).map((args) => measure(args, cwd)));
  return Object.keys(contenders).map((name, index) => ({
    name,
    seconds: median(runs.map((run) => run[index].seconds)),
    megabytes: median(runs.map((run) => run[index].megabytes)),
  }));
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join("  "),
    );
}

/** Prints each result's time as a multiple of the first one's. */
export function printRace(title, results) {
  const rows = results.map(({ name, seconds, megabytes }) => [
    name,
    `${seconds.toFixed(2)} s`,
    `${(seconds / results[0].seconds).toFixed(1)}×`,
    `${megabytes.toFixed(0)} MB`,
  ]);
  printTable([[title, "time", "ratio", "peak"], ...rows]);
  console.log();
}
