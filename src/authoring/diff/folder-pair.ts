// Diff compares two rules folders: what changed for each course, what that means, and for whom it matters. Each folder is
// read by its own settings. This file has what every comparison needs: the pair, its courses and its periods.
import { distinctBy } from "../../base/collections.ts";
import { outcomeOf, PrereqError, unlessRefused } from "../../base/problem.ts";
import { spaced } from "../../base/words.ts";
import { LARGEST_RULE, type Rule } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { stretchesFrom } from "../../engine/rules/versions.ts";
import { byCode } from "../../records/university/course-code.ts";
import { sectionKey } from "../../records/university/section.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";

/** The old one, and the new. */
export type Pair<Item> = [Item, Item];

/** Whether the folder lists the course or has a rule for it, under any of its codes. */
const isDecidedIn = (book: Rulebook, course: Course): boolean =>
  book.university.equivalents(course).some((each) => book.offers(each));

export const both = <Item, Result>(
  [old, current]: Pair<Item>,
  make: (item: Item, side: 0 | 1) => Result,
): Pair<Result> => [make(old, 0), make(current, 1)];

/** Those that either folder lists or has a rule for, and any code that has other equivalents in each. */
export function coursesIn(books: Pair<Rulebook>): Course[] {
  const groupIn = (book: Rulebook, code: string): string =>
    `${book.university
      .equivalents(book.course(code))
      .map(({ key }) => key)
      .sort()}`;
  const regrouped = books.flatMap((book) =>
    book.university.settings.equivalents
      .flat()
      .filter((code) => isDecidedIn(book, book.course(code)) && groupIn(books[0], code) !== groupIn(books[1], code))
      .map((code) => book.course(code)),
  );
  return distinctBy([...books.flatMap((book) => book.courses()), ...regrouped], ({ key }) => key).sort((a, b) =>
    byCode(a.code, b.code),
  );
}

/** A range of terms in which a course's rule changes in neither folder. */
export interface Period {
  /** The name of a term in it. There is none where it is all of time. */
  term?: string;
  /** "from Fall 2027 on" */
  label?: string;
}

/** A check that is given no term: dated exceptions do not apply, and dated rules and policies give an error. */
export const NO_TERM: Period = { label: "where no term is given" };

/** `ofHeaded` makes the dates of exceptions and policies count too. */
export function periodsOf(books: Pair<Rulebook>, code: string, ofHeaded: boolean): Period[] {
  const { terms } = books[1].university.settings;
  const starts = books
    .flatMap((book) => (book.find(code) ? book.changesOf(book.course(code), ofHeaded) : []))
    .flatMap(({ name }) => unlessRefused(() => terms.read(name)) ?? []);
  const periods = stretchesFrom(starts, terms).map(({ name }, index, all): Period => {
    const next = all[index + 1]?.name;
    if (index === 0) return { term: name, label: `before ${next}` };
    return { term: name, label: next ? `from ${name} and before ${next}` : `from ${name} on` };
  });
  return periods.length > 0 ? periods : [{}];
}

/** The sections of a course that either folder has a policy for. */
export function sectionsOf(books: Pair<Rulebook>, code: string): string[] {
  const sections = books
    .flatMap((book) => (book.find(code) ? book.policiesFor(book.course(code)) : []))
    .flatMap((policy) => (policy instanceof PrereqError ? [] : (policy.sections ?? [])));
  return distinctBy(sections, sectionKey);
}

export const termIn = ({ university }: Rulebook, name: string | undefined): Term | undefined =>
  name === undefined ? undefined : university.settings.terms.read(name);

/** The course's rule. It is "absent" where the folder lacks the course, or has a rule only for later terms. */
export function ruleIn(book: Rulebook, code: string, term: string | undefined): Rule | "open" | "absent" | PrereqError {
  const course = book.find(code);
  if (!course || !isDecidedIn(book, course)) return "absent";
  return outcomeOf(() => {
    const when = termIn(book, term);
    return book.isTooEarly(course, when) ? "absent" : (book.ruleFor(course, when) ?? "open");
  });
}

/** A script or a rule as its file has it, on one line and without its quotation or the lines that are only notes. */
export function fileText(book: Rulebook, path: string): string {
  const text = unlessRefused(() => book.compiler.provenances.of(book.folder.read(path, LARGEST_RULE)).rule);
  return text === undefined ? "(none)" : spaced(text.replace(/^\s*(#|\/\/).*/gm, ""));
}

export function ruleText(book: Rulebook, code: string, term: string | undefined): string {
  const path = outcomeOf(() => book.pathIn(book.course(code), termIn(book, term)));
  if (path === undefined) return "No prerequisites.";
  return path instanceof PrereqError ? "(none)" : fileText(book, path);
}
