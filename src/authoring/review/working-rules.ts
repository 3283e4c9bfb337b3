// Questions about rules that work but may be wrong: an unmatched name, an unenforced remark, or a mistyped code.
import { distance } from "fastest-levenshtein";
import { type RecordedNames, unmatchedNamesIn } from "../../analysis/names.ts";
import { groupBy } from "../../base/collections.ts";
import { nameKey } from "../../base/words.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { nodesOf, type Requirement } from "../../english/requirement.ts";
import { textOf } from "../../english/words/words.ts";
import { partsOf, subjectKey } from "../../records/university/course-code.ts";
import { NAME_KINDS } from "../../records/university/names.ts";
import type { Course } from "../../records/university/university.ts";
import { idOf, type PendingQuestion, rulesWith } from "./pending-question.ts";
import { isParsed, type ParsedRule, type Passage, type RuleReading, wordsOf } from "./rule-readings.ts";

function namesIn(node: Requirement): string[] {
  if (node.kind === "program") return node.names;
  if (node.kind === "score") return [node.exam];
  return node.kind === "approval" ? [node.by] : [];
}

function mentionsOf(name: string, rule: ParsedRule): Passage[] {
  return nodesOf(rule.reading.requirement).flatMap((node) => {
    return namesIn(node).some((each) => nameKey(each) === nameKey(name))
      ? { rule, start: node.start, end: node.end }
      : [];
  });
}

/** Asks about names that rules use and no record has, unless the records have no name of that kind at all. */
export function nameQuestions(working: RuleReading[], rulebook: Rulebook, recorded: RecordedNames): PendingQuestion[] {
  const byCourse = groupBy(working, ({ code }) => rulebook.course(code));
  return unmatchedNamesIn(rulebook, [...byCourse.keys()], recorded)
    .filter(
      ({ kind, name }) => recorded[kind].size > 0 && rulebook.university.settings.names[kind].keysOf(name).length === 1,
    )
    .map(({ kind, name, courses, nearest }) => {
      const rules = courses.flatMap((course) => byCourse.get(course) ?? []);
      const listed = (answer: string): string[] =>
        recorded[kind].has(nameKey(answer))
          ? [answer]
          : answer.split(answer.includes(";") ? ";" : ",").flatMap((each) => each.trim() || []);
      return {
        id: idOf(NAME_KINDS[kind], nameKey(name)),
        kind: "name",
        ask: `What do your records call the ${NAME_KINDS[kind]} "${name}"?`,
        suggestions: nearest.map((answer) => ({ answer, label: "the records have this" })),
        rules,
        passages: rules.filter(isParsed).flatMap((rule) => mentionsOf(name, rule)),
        edit: (answer) => [{ setting: [kind, name], value: listed(answer) }],
      };
    });
}

/** "CS 1 (for Art majors)" may say who the course is for, or who may use it here. */
export function remarkQuestions(working: ParsedRule[]): PendingQuestion[] {
  const passages = working.flatMap((rule) =>
    nodesOf(rule.reading.requirement)
      .flatMap(({ remarks = [] }) => remarks)
      .filter(({ text, isAdvice }) => !isAdvice && /^\(for [^{}`]*$/i.test(text))
      .map(({ start, end }) => ({ rule, start, end })),
  );
  return [...groupBy(passages, (passage) => textOf(wordsOf(passage)).toLowerCase())].flatMap(([key, own]) => {
    const words = wordsOf(own[0] as Passage);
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
      rules: rulesWith(own),
      passages: own,
      edit: (meaning) => ({ phrase, meaning }),
    };
  });
}

const numberOf = ({ key, code }: Course): string => key.slice(subjectKey(partsOf(code).subject).length);

/** Asks about a likely typo: the catalog lacks the code's subject, and a similar subject has a course of that number. */
export function codeQuestions(working: ParsedRule[], rulebook: Rulebook): PendingQuestion[] {
  const listed = rulebook.courses();
  const subjectOf = ({ code }: Course): string => subjectKey(partsOf(code).subject);
  const [subjects, byNumber] = [new Set(listed.map(subjectOf)), groupBy(listed, numberOf)];
  const passages = working.flatMap((rule) =>
    nodesOf(rule.reading.requirement).flatMap((node) =>
      "course" in node && !subjects.has(subjectOf(node.course))
        ? { rule, start: node.start, end: node.end, course: node.course }
        : [],
    ),
  );
  return [...groupBy(passages, ({ course }) => course.key).values()].flatMap((own) => {
    const { course } = own[0] as (typeof own)[number];
    const subject = subjectOf(course);
    // A subject with several codes is more likely one that is no longer taught.
    const isRare = passages.every((each) => subjectOf(each.course) !== subject || each.course.key === course.key);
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
      rules: rulesWith(own),
      passages: own,
      edit(answer) {
        const meant = rulebook.course(answer);
        rulebook.versionsOf(meant);
        return [{ setting: ["substitutes", meant.code], value: [course.code] }];
      },
    };
  });
}
