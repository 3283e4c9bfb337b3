// What changed for each course, going by its files.
import { outcomeOf, PrereqError } from "../base/problem.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import type { Course } from "../university/university.ts";
import { both, coursesIn, type Pair, ruleIn, stretchesOf } from "./pair.ts";
import { plain, surroundingsOf, tokensOf } from "./surroundings.ts";

export interface Change {
  course: string;
  causes: string[];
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

function exceptionCauses(books: Pair<Rulebook>, code: string, courses: Course[]): string[] {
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

function causesIn(books: Pair<Rulebook>, code: string, courses: Course[], term: string | undefined): string[] {
  const [before, after] = both(books, (book) => ruleIn(book, code, term));
  if (before === "absent" || after === "absent")
    return before === after ? [] : [before === "absent" ? "course added" : "course removed"];
  if (after instanceof PrereqError)
    return before instanceof PrereqError ? [] : [`rule broken, in ${after.problems[0].file}`];
  if (before instanceof PrereqError) return ["rule mended"];
  if (before === "open" || after === "open")
    return before === after ? [] : [before === "open" ? "rule added" : "rule removed, so open to all"];

  const [earlier, later] = [surroundingsOf(before, books[0], courses), surroundingsOf(after, books[1], courses)];
  if (tokensOf(before.vetted.source.text) === tokensOf(after.vetted.source.text))
    return differences(earlier, later).map((name) => `through ${name}`);
  // The same words can compile differently.
  return [
    before.sha256() === after.sha256() ? "through _shared.prereq, the catalog's titles or mixedAndOr" : "rule edited",
  ];
}

/** A cause that holds in some terms alone says in which. */
function ruleCauses(books: Pair<Rulebook>, code: string, courses: Course[]): string[] {
  const stretches = stretchesOf(books, code, false).map((each) => ({
    ...each,
    causes: causesIn(books, code, courses, each.term),
  }));
  return stretches.flatMap(({ label, causes }) =>
    causes.map((cause) => (stretches.every((other) => other.causes.includes(cause)) ? cause : `${cause}, ${label}`)),
  );
}

export function changesBetween(books: Pair<Rulebook>): Change[] {
  const courses = coursesIn(books);
  // Credits are compared for the courses that both list, so that a new course is no change to every rule.
  const common = courses.filter(({ key }) => books.every(({ university }) => university.catalog.has(key)));
  return courses
    .map(({ code }) => {
      const causes = [ruleCauses, exceptionCauses].flatMap((causesOf) => causesOf(books, code, common));
      return { course: code, causes: [...new Set(causes)] };
    })
    .filter(({ causes }) => causes.length > 0);
}
