// What a test file is for: the rule, exception or policy that it is named after.
import { at, refuse, unlessRefused } from "../../base/problem.ts";
import { didYouMean } from "../../base/words.ts";
import { policyReachOf, reachOf, roleOf } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";

export interface Subject {
  /** The course of a case, given what the case says under `course`. */
  courseOf(code: string | undefined): Course;
  /** The term of a case that names none: one in which the subject is in force. */
  termFor(course: Course): Term | undefined;
}

function offeredCourse(rulebook: Rulebook, code: string): Course {
  const course = rulebook.course(code);
  if (rulebook.offers(course)) return course;
  const known = rulebook.courses().map((each) => each.code);
  return refuse(
    `${course.code} has no rule, and is not in the catalog`,
    didYouMean(course.code, known) ?? "name a course that has a rule, or list it in catalog.csv",
  );
}

export function subjectOf(rulebook: Rulebook, file: string): Subject {
  const role = roleOf(file);
  const found = role.kind === "test" ? rulebook.find(role.code) : undefined;
  const named = found && rulebook.offers(found) ? found : undefined;
  const from = named && role.kind === "test" ? role.from : undefined;
  const namedTerm =
    from === undefined
      ? undefined
      : at(
          () => ({ file }),
          () => rulebook.university.settings.terms.read(from),
        );
  const ruleTerm = (course: Course): Term | undefined => namedTerm ?? rulebook.termsOf(course)[0];

  const script = file.replace(/\.test\.ya?ml$/, ".js");
  const kind = (["exception", "policy"] as const).find((each) => rulebook.pathsOf(each).includes(script));
  if (kind) {
    const { exceptionAt, policyAt } = rulebook.compiler;
    const heading = unlessRefused(() => (kind === "policy" ? policyAt(script) : exceptionAt(script)));
    return {
      courseOf: (code) =>
        code === undefined
          ? (named ?? refuse("this case names no course", "say what the student registers for: course: CS 2"))
          : offeredCourse(rulebook, code),
      termFor: (course) => namedTerm ?? heading?.from ?? heading?.until ?? ruleTerm(course),
    };
  }

  if (!named) {
    const hint =
      (reachOf(file) ?? policyReachOf(file)) === undefined
        ? "name it after the rule that it tests: COURSE.test.yaml"
        : "name it after the script beside it: NAME.test.yaml tests NAME.js";
    refuse("this file tests no course", hint, { file });
  }
  return {
    courseOf: (code) =>
      code === undefined || rulebook.course(code).key === named.key
        ? named
        : refuse(`this file tests ${named.code}`, "move the case to the tests of its own course"),
    termFor: ruleTerm,
  };
}
