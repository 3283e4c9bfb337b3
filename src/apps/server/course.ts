// The course that a request names.
import { createHash } from "node:crypto";
import { at, outcomeOf, PrereqError } from "../../base/problem.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { withStatus } from "./requests.ts";

export const courseOf = (rulebook: Rulebook, code: string): Course =>
  at(
    () => ({ field: "course" }),
    () => rulebook.course(code),
  );

/** Refuses with 404 a course that the folder lacks, and with 422 one whose rules `use` refuses. */
export function knownCourse(rulebook: Rulebook, code: string, use?: (course: Course) => unknown): Course {
  const course = courseOf(rulebook, code);
  if (rulebook.hasRuleFile(course)) withStatus(422, () => use?.(course));
  else withStatus(404, () => rulebook.versionsOf(course));
  return course;
}

export const termOf = ({ university }: Rulebook, term: string | null | undefined): Term | undefined =>
  situationOf({ term: term ?? undefined }, university).term;

/** The files that an edit for a term is about, by default the latest rule's. There are several only where they clash. */
export function editedPaths(rulebook: Rulebook, course: Course, term: Term | undefined): string[] {
  if (outcomeOf(() => rulebook.versionsOf(course)) instanceof PrereqError) return rulebook.pathsFor(course);
  const path = withStatus(422, () => rulebook.pathIn(course, term ?? rulebook.termsOf(course).at(-1)));
  return path === undefined ? [] : [path];
}

/** A hash that changes whenever one of these files is edited, renamed, added or deleted. */
export function versionOf({ folder }: Rulebook, paths: string[]): string {
  const hash = createHash("sha256");
  for (const path of paths) {
    const file = outcomeOf(() => folder.read(path, LARGEST_RULE));
    hash.update(`${path}\0`).update(file instanceof PrereqError ? file.message : file.bytes);
  }
  return hash.digest("hex").slice(0, 16);
}
