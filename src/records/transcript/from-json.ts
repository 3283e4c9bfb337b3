import * as v from "valibot";
import { groupBy } from "../../base/collections.ts";
import { at, refuse } from "../../base/problem.ts";
import { spaced, tidy } from "../../base/words.ts";
import { dayText } from "../input/date.ts";
import { DEEPEST_DOCUMENT, type Document, mapping, type Path, strict, validate } from "../input/document.ts";
import { readNumber } from "../input/number.ts";
import { readYesOrNo } from "../input/yes-or-no.ts";
import { readCredits } from "../university/columns.ts";
import type { University } from "../university/university.ts";
import { readLevel } from "./level.ts";
import { readRepeat } from "./repeat-code.ts";
import { type AttemptDetails, readStanding, type Student } from "./student.ts";
import { earliestDay, readEnd, readWhen } from "./term-or-date.ts";
import type { Transcript } from "./transcript.ts";

export const MOST_ATTEMPTS = 5_000;
const LONGEST_ATTRIBUTES = 100_000;

const text = v.pipe(v.string(), v.maxLength(1000));
const textOrNumber = v.union([text, v.number()]);
const yesOrNo = v.union([v.boolean(), text], "this is neither yes nor no\nwrite true or false");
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
  level: v.nullish(text),
  officialGpa: v.nullish(textOrNumber),
  courses: listOf(
    strict({
      course: text,
      grade: v.nullable(textOrNumber),
      term: v.nullish(textOrNumber),
      credits: v.nullish(textOrNumber),
      title: v.nullish(text),
      level: v.nullish(text),
      part: v.nullish(textOrNumber),
      repeat: v.nullish(text),
      inGpa: v.nullish(yesOrNo),
      earnsCredit: v.nullish(yesOrNo),
      gpaCredits: v.nullish(textOrNumber),
    }),
  ),
  scores: v.nullish(mapping(text, v.union([...SITTINGS, listOf(v.union(SITTINGS))], NO_SCORE))),
  approvals: v.nullish(
    listOf(
      strict({
        course: text,
        by: text,
        term: v.nullish(textOrNumber),
        until: v.nullish(textOrNumber),
        section: v.nullish(textOrNumber),
        crn: v.nullish(textOrNumber),
      }),
    ),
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

/** The fields that have a value, or nothing if none has. */
function stated<Fields extends object>(fields: Fields): Partial<Fields> | undefined {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Partial<Fields>) : undefined;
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
    given === undefined ? undefined : read(path, given, (text) => (text === "" ? undefined : reader(text)));
  const detailsOf = (row: Transcript["courses"][number], index: number): AttemptDetails | undefined => {
    const field = <Value>(key: keyof AttemptDetails, reader: (text: string) => Value): Value | undefined =>
      optional(["courses", index, key], row[key], reader);
    return stated({
      repeat: field("repeat", (code) => readRepeat(code, university.settings)),
      inGpa: field("inGpa", readYesOrNo),
      earnsCredit: field("earnsCredit", readYesOrNo),
      gpaCredits: field("gpaCredits", readCredits),
      level: field("level", readLevel),
      part: field("part", terms.part),
    });
  };

  read(["attributes"], "", () => checkAttributes(transcript.attributes));
  return {
    id: optional(["id"], transcript.id, String),
    name: transcript.name ?? undefined,
    programs: transcript.programs ?? undefined,
    minors: transcript.minors ?? undefined,
    standing: optional(["standing"], transcript.standing, readStanding),
    level: optional(["level"], transcript.level, readLevel),
    officialGpa:
      typeof transcript.officialGpa === "number"
        ? transcript.officialGpa
        : optional(["officialGpa"], transcript.officialGpa, readNumber),
    attempts: transcript.courses.map((row, index) => {
      const grade = read(["courses", index, "grade"], row.grade, grades.read);
      const readCourse = grade.kind === "transfer" ? university.transferred : university.recorded;
      return {
        course: read(["courses", index, "course"], row.course, readCourse),
        grade,
        term: optional(["courses", index, "term"], row.term, terms.read),
        credits: optional(["courses", index, "credits"], row.credits, readCredits),
        title: spaced(row.title ?? "") || undefined,
        details: detailsOf(row, index),
      };
    }),
    scores: Object.entries(transcript.scores ?? {}).flatMap(([exam, sittings]) =>
      [sittings].flat().flatMap((sitting, index) => {
        const path = ["scores", exam, ...(Array.isArray(sittings) ? [index] : [])];
        const given = typeof sitting === "object" && sitting ? sitting : { score: sitting };
        const score = typeof given.score === "number" ? given.score : optional(path, given.score, readNumber);
        const dated = optional([...path, "date"], given.date, (date) => readWhen(date, terms));
        const term = optional([...path, "term"], given.term, terms.read) ?? dated;
        const date = dated?.index === term?.index ? optional([...path, "date"], given.date, earliestDay) : undefined;
        return score === undefined ? [] : { exam, score, term, date };
      }),
    ),
    approvals: transcript.approvals?.map(({ course, by, term, until, section, crn }, index) => ({
      course: read(["approvals", index, "course"], course, university.course).code,
      by,
      term: optional(["approvals", index, "term"], term, terms.read),
      until: optional(["approvals", index, "until"], until, (end) => readEnd(end, terms)),
      section: optional(["approvals", index, "section"], section, String),
      crn: optional(["approvals", index, "crn"], crn, String),
    })),
    unreadColumns: transcript.unreadColumns ?? undefined,
    attributes: transcript.attributes ?? undefined,
  };
}

/** The JSON that reads back as this student. Programs get standard course codes, and the workbench gets them as written. */
export function transcriptOf(
  { attempts, scores = [], approvals, level, officialGpa, ...rest }: Student,
  spelling: "code" | "standardCode" = "standardCode",
): Transcript {
  return {
    ...rest,
    ...stated({ level, officialGpa }),
    courses: attempts.map(({ course, grade, term, credits, title, details }) => ({
      course: course[spelling],
      grade: grade.name,
      term: term?.name,
      credits,
      ...stated({ title, ...details, part: details?.part?.name }),
    })),
    scores: Object.fromEntries(
      [...groupBy(scores, ({ exam }) => exam)].map(([exam, sittings]) => [
        exam,
        sittings.map(({ score, term, date }) =>
          term ? { score, term: term.name, ...(date && { date: dayText(date) }) } : score,
        ),
      ]),
    ),
    approvals: approvals?.map(({ course, by, term, until, section, crn }) => ({
      course,
      by,
      ...stated({ term: term?.name, until: until?.name, section, crn }),
    })),
  };
}
