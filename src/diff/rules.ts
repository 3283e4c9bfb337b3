// The diff stage compares two rules folders: what changed for each course, and for whom that matters.

import { tokenizer } from "acorn";
import { namingsIn } from "../analysis/names.ts";
import { distinctBy } from "../base/collections.ts";
import { outcomeOf, PrereqError } from "../base/problem.ts";
import { constantText, isGlobal } from "../prepass/tree.ts";
import { nodesUsedBy, sharedStatementsOf } from "../prepass/usage.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../rules/layout.ts";
import type { Rule } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { tagKey } from "../university/catalog.ts";
import { byCode } from "../university/course-code.ts";
import { listedIn } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";

export interface Change {
  course: string;
  causes: string[];
}

/** A script without its comments and spacing. */
const tokensOf = (text: string): string =>
  JSON.stringify(
    [...tokenizer(text, { ecmaVersion: 2023 })].map((token) => [
      token.type.label,
      (token as { value?: unknown }).value,
    ]),
  );

/** Maps and functions are left out by JSON, and settings have maps. */
const plain = (value: unknown): string =>
  JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each)) ?? "";

const calls = (rule: Rule, ...names: string[]): boolean =>
  nodesUsedBy(rule.vetted).some((node) => names.some((name) => isGlobal(node, name)));

function tagsNamedBy({ vetted }: Rule, university: University): string[] {
  const texts = nodesUsedBy(vetted).map((node) => constantText(node)?.trim() ?? "");
  return texts.filter((text) => text.startsWith("#") && university.tags().some((tag) => tagKey(tag) === tagKey(text)));
}

/** All that a rule's verdicts depend on outside its own file, by the name to give a change in it. */
function surroundingsOf(rule: Rule, { university }: Rulebook, courses: Course[]): Map<string, string> {
  const { settings } = university;
  const reads = rule.reads();
  const isNamed = (code: string): boolean => !reads || reads.has(university.course(code).identity);
  const isRead = (code: string): boolean =>
    isNamed(code) ||
    settings.substitutes.some(
      ({ parts, satisfies }) =>
        satisfies.some(isNamed) &&
        parts.some((part) => university.course(part).identity === university.course(code).identity),
    );
  const parts = new Map<string, unknown>();
  const setting = (name: string, value: unknown): unknown => parts.set(`${name} in ${SETTINGS_FILE}`, value);

  for (const [{ start, end }, source] of sharedStatementsOf(rule.vetted))
    parts.set(source.file, [parts.get(source.file), tokensOf(source.text.slice(start, end))]);
  if (reads?.size !== 0) {
    setting("passingGrade", settings.grades.passing);
    setting("grades", { ...settings.grades, passing: undefined });
    setting("repeats", settings.repeats);
    setting("terms", settings.terms);
    setting(
      "equivalents",
      settings.equivalents.filter((group) => group.some(isRead)),
    );
    setting(
      "substitutes",
      settings.substitutes.filter(({ satisfies }) => satisfies.some(isNamed)),
    );
    setting(
      "examCredit",
      settings.examCredit
        .filter(({ course }) => isRead(course))
        .map((award) => ({ ...award, grade: award.grade.name })),
    );
  }
  for (const { kind, name } of namingsIn(rule.vetted)) {
    const label = `${kind} in ${SETTINGS_FILE}`;
    parts.set(label, [parts.get(label), settings.names[kind].keysOf(name).toSorted()]);
  }
  setting("overrides", settings.overrides.flatMap(settings.names.approvers.keysOf).sort());
  if (calls(rule, "student")) setting("attributes", settings.attributes);
  if (calls(rule, "standing")) setting("standing", settings.standingCredits);
  if (calls(rule, "credits", "gpa", "standing", "attempts"))
    parts.set(
      `credits in ${CATALOG_FILE}`,
      courses.map(({ code }) => [university.course(code).credits, `${university.course(code).times}`]),
    );
  const tagged = tagsNamedBy(rule, university).map((tag) => listedIn([tag], university).map(({ key }) => key));
  if (tagged.length > 0) parts.set(`tags in ${CATALOG_FILE}`, tagged);
  return new Map([...parts].map(([name, value]) => [name, plain(value)]));
}

/** By file: the exception itself, and what it depends on outside its file. */
function exceptionsOf(
  rulebook: Rulebook,
  code: string,
  courses: Course[],
): Map<string, { own: string; around?: Map<string, string> }> {
  const course = rulebook.find(code);
  return new Map(
    (course ? rulebook.exceptionsFor(course) : []).map((exception) => {
      if (exception instanceof PrereqError) return [exception.problems[0].file ?? "", { own: "broken" }];
      const { file, reason, waives, from, until } = exception;
      const rule = outcomeOf(exception.rule);
      if (rule instanceof PrereqError) return [file, { own: "broken" }];
      const own = plain([
        reason,
        waives?.map(({ key }) => key),
        from?.name,
        until?.name,
        tokensOf(rule.vetted.source.text),
      ]);
      return [file, { own, around: surroundingsOf(rule, rulebook, courses) }];
    }),
  );
}

function exceptionCauses(books: [Rulebook, Rulebook], code: string, courses: Course[]): string[] {
  const [earlier, later] = [exceptionsOf(books[0], code, courses), exceptionsOf(books[1], code, courses)];
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((file) => {
    const [before, after] = [earlier.get(file), later.get(file)];
    if (before?.own !== after?.own) return `exception ${file} ${!before ? "added" : after ? "changed" : "removed"}`;
    return differences(before?.around ?? new Map(), after?.around ?? new Map()).map((name) => `through ${name}`);
  });
}

function differences(before: Map<string, string>, after: Map<string, string>): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((name) => before.get(name) !== after.get(name));
}

function ruleCauses(books: [Rulebook, Rulebook], code: string, courses: Course[]): string[] {
  const [before, after] = books.map((book) => outcomeOf(() => book.ruleFor(book.course(code))));
  const [existed, exists] = books.map((book) => book.find(code) && book.offers(book.course(code)));
  if (!existed || !exists) return [existed ? "course removed" : "course added"];
  if (after instanceof PrereqError)
    return before instanceof PrereqError ? [] : [`rule broken, in ${after.problems[0].file}`];
  if (before instanceof PrereqError) return ["rule mended"];
  if (!before || !after) return before ? ["rule removed, so open to all"] : after ? ["rule added"] : [];

  const [earlier, later] = [surroundingsOf(before, books[0], courses), surroundingsOf(after, books[1], courses)];
  if (tokensOf(before.vetted.source.text) === tokensOf(after.vetted.source.text))
    return differences(earlier, later).map((name) => `through ${name}`);
  // The same words can compile differently.
  return [
    before.sha256 === after.sha256 ? "through _shared.prereq, the catalog's titles or mixedAndOr" : "rule edited",
  ];
}

export function changesBetween(before: Rulebook, after: Rulebook): Change[] {
  const courses = distinctBy([...before.courses(), ...after.courses()], ({ key }) => key);
  // Credits are compared for the courses that both have, so that a new course is no change to every rule.
  const common = courses.filter(({ key }) => before.university.catalog.has(key) && after.university.catalog.has(key));
  return courses
    .map(({ code }) => {
      const causes = [ruleCauses, exceptionCauses].flatMap((causesOf) => causesOf([before, after], code, common));
      return { course: code, causes: [...new Set(causes)] };
    })
    .filter(({ causes }) => causes.length > 0)
    .sort((a, b) => byCode(a.course, b.course));
}
