// The course that a request names.
import { createHash } from "node:crypto";
import { at, outcomeOf, PrereqError } from "../base/problem.ts";
import { LARGEST_RULE } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import type { Course } from "../university/university.ts";
import { Unanswerable } from "./exchange.ts";

export const courseOf = (rulebook: Rulebook, code: string): Course =>
  at(
    () => ({ field: "course" }),
    () => rulebook.course(code),
  );

/** A course that exists. With `mustWork`, its rule must compile too. */
export function knownCourse(rulebook: Rulebook, code: string, mustWork: boolean): Course {
  const course = courseOf(rulebook, code);
  const outcome = outcomeOf(() => rulebook.ruleFor(course));
  const hasRule = rulebook.hasRuleFile(course);
  if (outcome instanceof PrereqError && (mustWork || !hasRule))
    throw new Unanswerable(hasRule ? 422 : 404, outcome.problems);
  return course;
}

/** It changes whenever the course's rule file is edited, renamed, added or deleted. */
export function versionOf(rulebook: Rulebook, course: Course): string {
  const hash = createHash("sha256");
  for (const path of rulebook.pathsFor(course)) {
    const file = outcomeOf(() => rulebook.folder.read(path, LARGEST_RULE));
    hash.update(`${path}\0`).update(file instanceof PrereqError ? file.message : file.bytes);
  }
  return hash.digest("hex").slice(0, 16);
}
