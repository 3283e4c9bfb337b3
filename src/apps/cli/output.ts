// Printing and exit statuses. Results go to standard output, and everything else to standard error.
import { join } from "node:path";
import { PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import { problemText } from "../../registration/render/problem.ts";
import { type Palette, paletteFor, printable } from "../../registration/render/terminal.ts";

export enum Exit {
  Yes,
  No,
  Trouble,
}

export const colours: Palette = paletteFor(process.stdout);

export function print(text: string): void {
  process.stdout.write(text);
}

/** A heading and its rows, or nothing where there are no rows. */
export function section(heading: string, rows: string[]): string {
  return rows.length > 0
    ? `${colours.bold(printable(heading))}\n${rows.map((row) => `  ${printable(row)}\n`).join("")}\n`
    : "";
}

export function printProblems(problems: Problem[], severity: "error" | "warning" = "error"): void {
  const palette = paletteFor(process.stderr);
  process.stderr.write(problems.map((problem) => problemText(problem, palette, severity)).join(""));
}

export function warn(warnings: (Problem | string)[]): void {
  const problems = warnings.map((warning) => (typeof warning === "string" ? { message: warning } : warning));
  printProblems(problems, "warning");
}

const MOST_WARNINGS = 3;

/** Warns of the first few rows of a table, or of all. */
export function warnOfRows(rows: Problem[], all = false): void {
  const more = all ? 0 : rows.length - MOST_WARNINGS;
  warn(more > 0 ? [...rows.slice(0, MOST_WARNINGS), `and ${more} more rows like these`] : rows);
}

/** Problems in a rules folder, with paths that an editor can open from here. */
export function withRoot<Located extends Problem>(root: string, problems: Located[]): Located[] {
  return problems.map((problem) =>
    problem.file === undefined ? problem : { ...problem, file: join(root, problem.file) },
  );
}

export async function inFolder<Value>(root: string, work: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw new PrereqError(withRoot(root, problemsOf(error)));
  }
}
