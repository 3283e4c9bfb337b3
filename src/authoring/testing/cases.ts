// Rule tests: the cases that departments keep beside their rules, exceptions and policies. They run through the same
// engine as `check`, and a file that cannot be read is an error, never a pass. This file reads them.
import * as v from "valibot";
import { at, type Place } from "../../base/problem.ts";
import { STATUSES, type Status } from "../../engine/decision/decision.ts";
import { isOptions } from "../../engine/functions/arguments.ts";
import type { Situation } from "../../engine/record/record.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import {
  type Document,
  described,
  mapping,
  oneOrMore,
  type Path,
  strict,
  validate,
} from "../../records/input/document.ts";
import { readNumber } from "../../records/input/number.ts";
import { LARGEST_YAML, readYaml } from "../../records/input/yaml.ts";
import { studentFromJson, TRANSCRIPT_SCHEMA } from "../../records/transcript/from-json.ts";
import { readLevel } from "../../records/transcript/level.ts";
import { readStanding, type Student } from "../../records/transcript/student.ts";
import type { Course } from "../../records/university/university.ts";
import { subjectOf } from "./subject.ts";

export interface TestCase {
  name?: string;
  place: Place;
  course: Course;
  student: Student;
  situation: Situation;
  expected: Status;
  /** Whether an exception must, or must not, be what decides. */
  byException?: boolean;
}

const text = v.string();
const texts = v.optional(oneOrMore(text), []);
/** Takes a lone value as short for a mapping. */
const shorthand = (expand: (value: unknown) => object) =>
  v.transform((value: unknown): unknown => (typeof value === "object" && value !== null ? value : expand(value)));

const { course: _, ...ATTEMPT_KEYS } = TRANSCRIPT_SCHEMA.entries.courses.item.entries;

/** The file is read as text alone, so a value gets the type that it would have in JSON. */
function typed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(typed);
  if (isOptions(value)) return mapValues(value, typed);
  return typeof value === "string" && /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value)
    ? JSON.parse(value)
    : value;
}

const mapValues = (object: object, change: (value: unknown, key: string) => unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** A declared attribute has the type that a table would give it. */
function typedAttribute(value: unknown, declared: string | undefined): unknown {
  if (declared === "text") return value;
  return declared === "yes/no" && (value === "yes" || value === "no") ? value === "yes" : typed(value);
}

const attempt = v.pipe(
  v.unknown(),
  shorthand((grade) => ({ grade: grade ?? "" })),
  strict(ATTEMPT_KEYS),
);

const sitting = v.pipe(
  v.unknown(),
  shorthand((score) => ({ score })),
  strict({ score: text, term: v.optional(text) }),
);

const attemptsByCourse = v.pipe(
  v.unknown(),
  v.transform((value) => (value === "" || value === "none" ? {} : value)),
  mapping(text, oneOrMore(attempt)),
);

const status = v.pipe(
  text,
  v.transform((written) => written.toLowerCase().replaceAll(" ", "-")),
  v.picklist(STATUSES),
);

const CASE = strict({
  name: described("The name to show when the case fails.", v.optional(text)),
  course: described("The course to register for, in the tests of an exception or a policy.", v.optional(text)),
  id: described("The student's id.", v.optional(text)),
  section: described("The section to register for.", v.optional(text)),
  part: described("The part of the term in which that section runs.", v.optional(text)),
  grades: described(
    "A grade for each course: { CS 1: B, CS 2: [F, C], CS 3: { grade: A, term: Fall 2025 } }",
    v.optional(attemptsByCourse, {}),
  ),
  enrolled: described("The courses taken in the same term.", texts),
  scores: described("A score for each exam: { SAT Math: 670 }", v.optional(mapping(text, oneOrMore(sitting)), {})),
  programs: described("The student's majors and other programs.", texts),
  minors: described("The student's minors.", texts),
  standing: described("The student's standing, such as junior. The default is by credits.", v.optional(text)),
  level: described("The student's level, such as graduate.", v.optional(text)),
  approvals: described("Who has approved: one name, such as department, or a list.", texts),
  attributes: described("What scripts read as student.attributes.", v.optional(mapping(text, v.unknown()), {})),
  term: described("The term to check for, such as Fall 2026.", v.optional(text)),
  expect: described("The status that this student should get.", status),
  exception: described(
    "Whether an exception must be what decides.",
    v.optional(v.picklist(["true", "false", "yes", "no"])),
  ),
});

export const CASES_SCHEMA = v.pipe(
  v.array(CASE, 'expected a list of cases\nstart each case with a dash: "- grades: { CS 1: B }"'),
  v.minLength(1, "there are no cases\nadd one, or delete the file"),
);

export function readCases(rulebook: Rulebook, file: string): TestCase[] {
  const { university } = rulebook;
  const { attributes, terms } = university.settings;
  const subject = subjectOf(rulebook, file);
  const document = readYaml(rulebook.folder.read(file, LARGEST_YAML));

  return validate(CASES_SCHEMA, document).map((given, index) => {
    const read = <Value>(path: Path, reader: () => Value): Value => at(() => document.place([index, ...path]), reader);
    const optional = <Value>(
      path: Path,
      value: string | undefined,
      reader: (text: string) => Value,
    ): Value | undefined => (value === undefined ? undefined : read(path, () => reader(value)));
    const course = read(given.course === undefined ? [] : ["course"], () => subject.courseOf(given.course));
    const attempts = Object.entries(given.grades).flatMap(([code, tries]) => {
      // A transcript may hold a code that a rule may not, and here that would be a typo.
      const tried = read(["grades", code], () => university.course(code));
      const transcript: Document = {
        value: { courses: tries.map((each) => ({ ...each, course: code })) },
        place: () => document.place([index, "grades", code]),
      };
      return studentFromJson(transcript, university).attempts.map((each) => ({ ...each, course: tried }));
    });
    return {
      name: given.name,
      place: document.place([index]),
      course,
      student: {
        id: given.id,
        attempts,
        programs: given.programs,
        minors: given.minors,
        standing: optional(["standing"], given.standing, readStanding),
        level: optional(["level"], given.level, readLevel),
        scores: Object.entries(given.scores).flatMap(([exam, sittings]) =>
          sittings.map(({ score, term }) => ({
            exam,
            score: read(["scores", exam], () => readNumber(score)),
            term: optional(["scores", exam], term, terms.read),
          })),
        ),
        approvals: given.approvals.map((by) => ({ course: course.code, by })),
        attributes: mapValues(given.attributes, (value, name) => typedAttribute(value, attributes[name])),
      },
      situation: {
        term: optional(["term"], given.term, terms.read) ?? subject.termFor(course),
        section: given.section?.trim() || undefined,
        part: given.part?.trim() || undefined,
        alongside: read(["enrolled"], () => given.enrolled.map(university.course)),
      },
      expected: given.expect,
      byException: given.exception && ["true", "yes"].includes(given.exception),
    };
  });
}
