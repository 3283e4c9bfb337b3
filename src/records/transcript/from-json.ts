import * as v from "valibot";
import { groupBy } from "../../base/collections.ts";
import { at, refuse } from "../../base/problem.ts";
import { tidy } from "../../base/words.ts";
import { DEEPEST_DOCUMENT, type Document, mapping, type Path, strict, validate } from "../input/document.ts";
import { readNumber } from "../input/number.ts";
import { readCredits } from "../university/columns.ts";
import type { University } from "../university/university.ts";
import { readStanding, type Student } from "./student.ts";
import { readEnd, readWhen } from "./term-or-date.ts";
import type { Transcript } from "./transcript.ts";

export const MOST_ATTEMPTS = 5_000;
const LONGEST_ATTRIBUTES = 100_000;

const text = v.pipe(v.string(), v.maxLength(1000));
const textOrNumber = v.union([text, v.number()]);
const listOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.maxLength(MOST_ATTEMPTS));

const NO_SCORE = 'this is not a score\nwrite 61, or { "score": 61, "term": "Spring 2026" }, or a list of those';
const SITTINGS = [
  v.number(),
  text,
  v.null(),
  strict({ score: v.nullable(textOrNumber), term: v.nullish(textOrNumber), date: v.nullish(text) }),
] as const;

export const TRANSCRIPT_SCHEMA = strict({
  id: v.nullish(textOrNumber),
  name: v.nullish(text),
  programs: v.nullish(listOf(text)),
  minors: v.nullish(listOf(text)),
  standing: v.nullish(text),
  courses: listOf(
    strict({
      course: text,
      grade: v.nullable(textOrNumber),
      term: v.nullish(textOrNumber),
      credits: v.nullish(textOrNumber),
      title: v.nullish(text),
    }),
  ),
  scores: v.nullish(mapping(text, v.union([...SITTINGS, listOf(v.union(SITTINGS))], NO_SCORE))),
  approvals: v.nullish(
    listOf(strict({ course: text, by: text, term: v.nullish(textOrNumber), until: v.nullish(textOrNumber) })),
  ),
  attributes: v.nullish(mapping(text, v.unknown())),
  unreadColumns: v.nullish(listOf(text)),
}) satisfies v.GenericSchema<Transcript>;

function checkAttributes(attributes: unknown, depth = 0): void {
  if (depth > DEEPEST_DOCUMENT)
    refuse(`the attributes are nested over the limit of ${DEEPEST_DOCUMENT} levels`, "flatten them");
  if (typeof attributes === "bigint") refuse("an attribute is not JSON", "give it as text or a number");
  if (typeof attributes === "object" && attributes)
    for (const value of Object.values(attributes)) checkAttributes(value, depth + 1);
  if (depth === 0 && JSON.stringify(attributes ?? {}).length > LONGEST_ATTRIBUTES) {
    refuse(`the attributes are over the limit of ${LONGEST_ATTRIBUTES / 1000} kB`, "keep only those that rules read");
  }
}

export function studentFromJson(document: Document, university: University): Student {
  const transcript = validate(TRANSCRIPT_SCHEMA, document);
  const { grades, terms } = university.settings;
  const read = <Value>(path: Path, given: unknown, reader: (text: string) => Value): Value =>
    at(
      () => document.place(path),
      () => reader(tidy(String(given ?? ""))),
    );
  const optional = <Value>(path: Path, given: unknown, reader: (text: string) => Value): Value | undefined =>
    read(path, given, (text) => (text === "" ? undefined : reader(text)));

  read(["attributes"], "", () => checkAttributes(transcript.attributes));
  return {
    id: optional(["id"], transcript.id, String),
    name: transcript.name ?? undefined,
    programs: transcript.programs ?? undefined,
    minors: transcript.minors ?? undefined,
    standing: optional(["standing"], transcript.standing, readStanding),
    attempts: transcript.courses.map((row, index) => {
      const grade = read(["courses", index, "grade"], row.grade, grades.read);
      const readCourse = grade.kind === "transfer" ? university.transferred : university.recorded;
      return {
        course: read(["courses", index, "course"], row.course, readCourse),
        grade,
        term: optional(["courses", index, "term"], row.term, terms.read),
        credits: optional(["courses", index, "credits"], row.credits, readCredits),
        title: optional(["courses", index, "title"], row.title, String),
      };
    }),
    scores: Object.entries(transcript.scores ?? {}).flatMap(([exam, sittings]) =>
      [sittings].flat().flatMap((sitting, index) => {
        const path = ["scores", exam, ...(Array.isArray(sittings) ? [index] : [])];
        const given = typeof sitting === "object" && sitting ? sitting : { score: sitting };
        const score = typeof given.score === "number" ? given.score : optional(path, given.score, readNumber);
        const dated = optional([...path, "date"], given.date, (date) => readWhen(date, terms));
        const term = optional([...path, "term"], given.term, terms.read) ?? dated;
        return score === undefined ? [] : { exam, score, term };
      }),
    ),
    approvals: transcript.approvals?.map(({ course, by, term, until }, index) => ({
      course: read(["approvals", index, "course"], course, university.course).code,
      by,
      term: optional(["approvals", index, "term"], term, terms.read),
      until: optional(["approvals", index, "until"], until, (end) => readEnd(end, terms)),
    })),
    unreadColumns: transcript.unreadColumns ?? undefined,
    attributes: transcript.attributes ?? undefined,
  };
}

/** The JSON that reads back as this student. Programs get standard course codes, and the workbench gets them as written. */
export function transcriptOf(
  { attempts, scores = [], approvals, ...details }: Student,
  spelling: "code" | "standardCode" = "standardCode",
): Transcript {
  return {
    ...details,
    courses: attempts.map(({ course, grade, term, credits }) => ({
      course: course[spelling],
      grade: grade.name,
      term: term?.name,
      credits,
    })),
    scores: Object.fromEntries(
      [...groupBy(scores, ({ exam }) => exam)].map(([exam, sittings]) => [
        exam,
        sittings.map(({ score, term }) => (term ? { score, term: term.name } : score)),
      ]),
    ),
    approvals: approvals?.map(({ course, by, term, until }) => ({
      course,
      by,
      ...(term && { term: term.name }),
      ...(until && { until: until.name }),
    })),
  };
}
