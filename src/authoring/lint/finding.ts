// Lint reads a whole rules folder for mistakes. It reports only what is certain, and each thing once. `lint.ts` runs the
// checks, and each of the other files holds one kind.
import { distinctBy, groupBy } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { someOf } from "../../base/words.ts";

/** A symbol, so that it stays out of the JSON. */
const PARTS = Symbol("parts");

export interface Finding extends Problem {
  severity: "error" | "warning";
  /** Which check found it. Programs can rely on this name. */
  check: string;
  /** The findings that were merged into this one. */
  [PARTS]?: Finding[];
}

export const finding = (check: string, severity: Finding["severity"], problem: Problem): Finding => ({
  severity,
  check,
  ...problem,
});

/** A broken shared file is found again by each rule that needs it, and a course both in a script's text and in its run. */
export const distinctFindings = (findings: Finding[]): Finding[] =>
  distinctBy(findings, ({ file, line, column, message }) => JSON.stringify([file, line, column, message]));

/** One finding for each message, at its first place, which names the other files that have it. */
export function mergedByMessage(findings: Finding[]): Finding[] {
  return [...groupBy(findings, ({ message }) => message).values()].map((same) => {
    const [first] = same as [Finding];
    const others = [...new Set(same.flatMap(({ file }) => (file === first.file ? [] : (file ?? []))))];
    const alsoIn = others.length > 0 && { hint: `${first.hint}\nalso in ${someOf(others, "file")}` };
    // One mention may be found both in a script's text and in its run.
    const parts = distinctBy(same, ({ file, line, column }) => JSON.stringify([file, line, column]));
    return { ...first, ...alsoIn, [PARTS]: parts };
  });
}

export const unmerged = (merged: Finding): Finding[] => merged[PARTS] ?? [merged];
