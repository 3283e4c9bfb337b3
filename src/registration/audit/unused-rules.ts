import type { Problem } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { unusedFiles } from "../../engine/rules/unused-files.ts";
import type { Roster } from "../../records/transcript/roster.ts";

/** Warns of the files that look like rules and decide no row, since the audit admits those whom they would refuse. */
export function unusedRuleWarnings(rulebook: Rulebook, roster: Roster): Problem[] {
  const unused = unusedFiles(rulebook).filter(({ kind }) => kind !== "other");
  if (unused.length === 0) return [];
  const courses = roster.codes.flatMap((code) => rulebook.find(code) ?? []);
  const used = new Set(courses.flatMap((course) => rulebook.pathsFor(course)));
  return unused.map(({ problem }) => problem).filter(({ file }) => !used.has(file));
}
