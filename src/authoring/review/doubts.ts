// Questions about rules that work, and may still be wrong: for a name, a remark or a slip in a code.
import { distance } from "fastest-levenshtein";
import { type RecordedNames, unmatchedNamesIn } from "../../analysis/names.ts";
import { groupBy } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { nodesOf } from "../../english/requirement.ts";
import { textOf } from "../../english/words/words.ts";
import { partsOf, subjectKey } from "../../records/university/course-code.ts";
import { NAME_KINDS } from "../../records/university/names.ts";
import type { Course } from "../../records/university/university.ts";
import { type Cause, casesOf, idOf } from "./cause.ts";
import { mayHave } from "./phrases.ts";
import { isRead, type Passage, type ReadCase, type RuleReading } from "./rule-readings.ts";

function mentionsOf(name: string, within: ReadCase): Passage[] {
  return nodesOf(within.reading.requirement).flatMap((node) => {
    const names =
      node.kind === "program"
        ? node.names
        : node.kind === "score"
          ? [node.exam]
          : node.kind === "approval"
            ? [node.by]
            : [];
    return names.some((each) => nameKey(each) === nameKey(name)) ? { within, start: node.start, end: node.end } : [];
  });
}

/** A name that no record has turns every student away. Records that have none of its kind say nothing about it. */
export function nameCauses(working: RuleReading[], rulebook: Rulebook, recorded: RecordedNames): Cause[] {
  const byCourse = groupBy(working, ({ code }) => rulebook.course(code));
  return unmatchedNamesIn(rulebook, [...byCourse.keys()], recorded)
    .filter(
      ({ kind, name }) => recorded[kind].size > 0 && rulebook.university.settings.names[kind].keysOf(name).length === 1,
    )
    .map(({ kind, name, courses, nearest }) => {
      const cases = courses.flatMap((course) => byCourse.get(course) ?? []);
      const listed = (answer: string): string[] =>
        recorded[kind].has(nameKey(answer))
          ? [answer]
          : answer.split(answer.includes(";") ? ";" : ",").flatMap((each) => each.trim() || []);
      return {
        id: idOf(NAME_KINDS[kind], nameKey(name)),
        kind: "name",
        ask: `What do your records call the ${NAME_KINDS[kind]} "${name}"?`,
        suggestions: nearest.map((answer) => ({ answer, label: "the records have this" })),
        cases,
        marks: cases.filter(isRead).flatMap((within) => mentionsOf(name, within)),
        edit: (answer) => ({ setting: [kind, name], value: listed(answer) }),
        bearsOn: () => false,
      };
    });
}

/** "CS 1 (for Art majors)" may say who the course is for, or who may use it here. */
export function remarkCauses(working: ReadCase[]): Cause[] {
  const marks = working.flatMap((within) =>
    nodesOf(within.reading.requirement)
      .flatMap(({ remarks = [] }) => remarks)
      .filter(({ text, isAdvice }) => !isAdvice && /^\(for [^{}`]*$/i.test(text))
      .map(({ start, end }) => ({
        within,
        start,
        end,
        words: within.reading.words.filter((word) => word.start >= start && word.end <= end),
      })),
  );
  return [...groupBy(marks, ({ words }) => textOf(words).toLowerCase())].flatMap(([key, own]) => {
    const words = own[0]?.words ?? [];
    const phrase = `{course} ${textOf(words)}`;
    if (words[0]?.key !== "(") return [];
    return {
      id: idOf("remark", key),
      kind: "remark",
      ask: `Is "${textOf(words)}" after a course a requirement? It is not enforced so far.`,
      phrase,
      suggestions: [
        { answer: "{course}", label: "only a remark: the course counts for everyone" },
        { answer: `{course} and ${textOf(words.slice(2, -1))}`, label: "the course counts only for them" },
      ],
      cases: casesOf(own),
      marks: own,
      edit: (meaning) => ({ phrase, meaning }),
      bearsOn: (each) => mayHave(each, words),
    };
  });
}

const numberOf = ({ key, code }: Course): string => key.slice(subjectKey(partsOf(code).subject).length);

/** A code of a subject that the catalog lacks, where a subject that is spelled much like it has that number. */
export function codeCauses(working: ReadCase[], rulebook: Rulebook): Cause[] {
  const listed = rulebook.courses();
  const subjectOf = ({ code }: Course): string => subjectKey(partsOf(code).subject);
  const [subjects, byNumber] = [new Set(listed.map(subjectOf)), groupBy(listed, numberOf)];
  const marks = working.flatMap((within) =>
    nodesOf(within.reading.requirement).flatMap((node) =>
      "course" in node && !subjects.has(subjectOf(node.course))
        ? { within, start: node.start, end: node.end, course: node.course }
        : [],
    ),
  );
  return [...groupBy(marks, ({ course }) => course.key).values()].flatMap((own) => {
    const { course } = own[0] as (typeof own)[number];
    const subject = subjectOf(course);
    // A subject with several codes is more likely one that is no longer taught.
    const isRare = marks.every((each) => subjectOf(each.course) !== subject || each.course.key === course.key);
    const near = (byNumber.get(numberOf(course)) ?? []).filter(
      (other) =>
        subjectOf(other).startsWith(subject) ||
        (isRare && subject.length > 3 && distance(subjectOf(other), subject) === 1),
    );
    const isSettled = rulebook.university.standInsFor(rulebook.university.course(course.code)).length > 0;
    if (near.length === 0 || isSettled) return [];
    return {
      id: idOf("code", course.key),
      kind: "code",
      ask: `The catalog has no ${course.code}. Which course is meant?`,
      suggestions: near
        .slice(0, 3)
        .map(({ code, title }) => ({ answer: code, label: title ?? "the catalog has this" })),
      cases: casesOf(own),
      marks: own,
      edit(answer) {
        const meant = rulebook.course(answer);
        rulebook.versionsOf(meant);
        return { setting: ["substitutes", meant.code], value: [course.code] };
      },
      bearsOn: () => false,
    };
  });
}
