// Courses that rules name and the catalog lacks.

import { leavesIn } from "../../analysis/condition.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { groupBy, lazy, memo, weakMemo } from "../../base/collections.ts";
import { type Place, unlessRefused } from "../../base/problem.ts";
import { didYouMean, nearest, plural, someOf } from "../../base/words.ts";
import type { Parameter } from "../../engine/functions/entry.ts";
import { argumentsOf } from "../../engine/prepass/arguments.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import { constantText, preludeFunction } from "../../engine/prepass/tree.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import type { Policy } from "../../engine/rules/policy.ts";
import { policyHint } from "../../engine/rules/policy-names.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { byCode, partsOf, subjectKey } from "../../records/university/course-code.ts";
import { readSelector, type Selector, selectorText, selects } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type Finding, finding, mergedByMessage } from "./finding.ts";

export interface Reference {
  selector: Selector;
  place: Place;
}

const toCourse = (course: Course, place: Place): Reference => ({ selector: { kind: "course", course }, place });

/** The kinds of argument that a course's code can be. */
export const COURSE_PARAMETERS: Parameter[] = ["course", "codes", "item", "which"];

function spelledOut(script: Vetted, university: University): Reference[] {
  return script.nodes.flatMap((call) => {
    const signature = call.type === "CallExpression" && preludeFunction(call.callee);
    return (signature ? argumentsOf(call, signature, script) : []).flatMap(({ parameter, node, written }) => {
      const text = COURSE_PARAMETERS.includes(parameter) ? constantText(node) : undefined;
      const selector = text !== undefined && unlessRefused(() => readSelector(text, university));
      return selector ? { selector, place: script.source.place(written.start, written.end) } : [];
    });
  });
}

/** What scripts spell out, what they turn out to ask when run, and what headings name. */
export function referencesIn(
  scripts: Vetted[],
  outlines: Outline[],
  headed: (Exception | Policy)[],
  university: University,
): Reference[] {
  return [
    ...scripts.flatMap((script) => spelledOut(script, university)),
    ...outlines
      .flatMap(({ condition }) => (condition ? leavesIn(condition) : []))
      .flatMap((leaf) => (leaf.kind === "course" ? toCourse(leaf.course, placeOf(leaf.site)) : [])),
    ...headed.flatMap(({ courses, place, ...own }) => [
      ...courses.map((selector, index) => ({ selector, place: place(["courses", index]) })),
      ...(("waives" in own && own.waives) || []).map((course, index) => toCourse(course, place(["waives", index]))),
    ]),
  ];
}

const LIST_IT = "list it in catalog.csv, or under equivalents in institution.yaml if it was renumbered";

export function isKnown(course: Course, university: University): boolean {
  return (
    university.equivalents(course).some(({ listed }) => listed) ||
    university.standsIn(course) ||
    university.standInsFor(course).length > 0
  );
}

const codesOf = weakMemo((university: University) => ({
  bySubject: groupBy(university.codes(), (code) => subjectKey(partsOf(code).subject)),
  byNumber: groupBy(university.codes(), (code) => partsOf(code).number),
}));

/** The listed course that a code is most likely a typo for: one of its subject, or failing that of its number. */
export function nearestCourse(code: string, university: University): string | undefined {
  const { bySubject, byNumber } = codesOf(university);
  const { subject, number } = partsOf(code);
  return nearest(code, bySubject.get(subjectKey(subject)) ?? byNumber.get(number) ?? []);
}

function unknownCourses(references: Reference[], university: University): Finding[] {
  const unknown = references.flatMap(({ selector, place }) =>
    selector.kind === "course" && !isKnown(selector.course, university) ? { code: selector.course.code, place } : [],
  );
  return [...groupBy(unknown, ({ code }) => subjectKey(partsOf(code).subject))].flatMap(([subject, mentions]) => {
    const codes = [...new Set(mentions.map(({ code }) => code))].sort(byCode);
    // A subject that is missing altogether is one fact, however many of its courses are named.
    const whole =
      !codesOf(university).bySubject.has(subject) &&
      codes.length > 1 &&
      `the catalog has no ${partsOf(codes[0] as string).subject} courses, but rules name ${plural(codes.length, "course")}: ${someOf(codes, "course")}`;
    const hintFor = memo((code: string): string => {
      if (whole) return "add the subject to catalog.csv";
      const guess = nearestCourse(code, university);
      return guess ? `did you mean ${guess}? If not, ${LIST_IT}` : LIST_IT;
    });
    return mentions.map(({ code, place }) => {
      return finding("unknown-course", "error", {
        message: whole || `${code} is not in the catalog`,
        ...place,
        hint: hintFor(code),
      });
    });
  });
}

function emptyPatterns(references: Reference[], university: University): Finding[] {
  const listed = lazy(() => university.codes().map(university.course));
  return references.flatMap(({ selector, place }) => {
    if (selector.kind !== "range" || listed().some((course) => selects(selector, course, university))) return [];
    const subject = nearest(
      selector.subject ?? "",
      listed().map(({ code }) => partsOf(code).subject),
    );
    const hint =
      subject && subjectKey(subject) !== subjectKey(selector.subject ?? "")
        ? `did you mean ${subject}?`
        : "check the subject and the numbers";
    return finding("unknown-course", "error", {
      message: `no course in the catalog is among ${selectorText(selector)}`,
      ...place,
      hint,
    });
  });
}

function unlistedRules(rulebook: Rulebook, isWanted: (file: string) => boolean): Finding[] {
  const { university } = rulebook;
  return rulebook.files.flatMap(({ path, role }) => {
    const course = role.kind === "rule" && isWanted(path) ? rulebook.find(role.code) : undefined;
    if (!course || isKnown(course, university)) return [];
    const hint = policyHint(course.code) ?? didYouMean(course.code, university.codes()) ?? "list it in catalog.csv";
    return finding("unknown-course", "error", {
      message: `this is the rule of ${course.code}, which is not in the catalog`,
      file: path,
      hint,
    });
  });
}

export function checkReferences(
  references: Reference[],
  rulebook: Rulebook,
  isWanted: (file: string) => boolean,
): Finding[] {
  const { university } = rulebook;
  if (university.catalog.size === 0) return [];
  return [
    ...mergedByMessage([...unknownCourses(references, university), ...emptyPatterns(references, university)]),
    ...unlistedRules(rulebook, isWanted),
  ];
}
