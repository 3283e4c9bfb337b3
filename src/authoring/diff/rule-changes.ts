// What changed for each course, going by its files.

import { dependenceOf } from "../../analysis/proof/dependence.ts";
import { PrereqError, unlessRefused } from "../../base/problem.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { Differences } from "../../records/university/differences.ts";
import { both, coursesIn, NO_TERM, type Pair, periodsOf, ruleIn } from "./folder-pair.ts";
import { sharedCodeOf, tokensOf } from "./script-tokens.ts";

export interface RuleChange {
  course: string;
  causes: string[];
}

/** By file: each exception's heading and code as one text, and its condition if it works. */
function exceptionsOf(rulebook: Rulebook, code: string): Map<string, { text: string; rule?: Rule }> {
  const course = rulebook.find(code);
  return new Map(
    (course ? rulebook.exceptionsFor(course) : []).map((exception) => {
      if (exception instanceof PrereqError) return [exception.problems[0].file ?? "", { text: "broken" }];
      const { file, reason, waives, from, until } = exception;
      const rule = unlessRefused(exception.rule);
      if (!rule) return [file, { text: "broken" }];
      const heading = JSON.stringify([reason, waives?.map(({ key }) => key), from?.name, until?.name]);
      return [file, { text: heading + tokensOf(rule.vetted.source.text), rule }];
    }),
  );
}

const keysIn = ([one, other]: Pair<Map<string, unknown>>): string[] => [...new Set([...one.keys(), ...other.keys()])];

class ChangeFinder {
  private readonly books: Pair<Rulebook>;
  private readonly differences: Differences;

  constructor(books: Pair<Rulebook>) {
    this.books = books;
    this.differences = new Differences(books[0].university, books[1].university);
  }

  /** What has changed around a script whose own text has not. */
  private outsideCauses(code: string, rules: Pair<Rule>): string[] {
    const shared = both(rules, ({ vetted }, side) => sharedCodeOf(vetted, this.books[side].university));
    const differences = both(this.books, (book, side) =>
      this.differences.bearingOn(dependenceOf(rules[side], book.course(code), book.university), book.university),
    );
    return [
      ...keysIn(shared).filter((file) => shared[0].get(file) !== shared[1].get(file)),
      ...differences
        .flat()
        .map(({ key, source }) => `${key} in ${source === "settings" ? SETTINGS_FILE : CATALOG_FILE}`),
    ].map((name) => `through ${name}`);
  }

  private exceptionCauses(code: string): string[] {
    const exceptions = both(this.books, (book) => exceptionsOf(book, code));
    return keysIn(exceptions).flatMap((file) => {
      const [before, after] = both(exceptions, (each) => each.get(file));
      if (!before || !after) return `exception ${file} ${before ? "removed" : "added"}`;
      if (before.text !== after.text) return `exception ${file} changed`;
      return before.rule && after.rule ? this.outsideCauses(code, [before.rule, after.rule]) : [];
    });
  }

  private ruleCausesIn(code: string, term: string | undefined): string[] {
    const [before, after] = both(this.books, (book) => ruleIn(book, code, term));
    if (before === "absent" || after === "absent")
      return before === after ? [] : [before === "absent" ? "course added" : "course removed"];
    if (after instanceof PrereqError)
      return before instanceof PrereqError ? [] : [`rule broken, in ${after.problems[0].file}`];
    if (before instanceof PrereqError) return ["rule mended"];
    if (before === "open" || after === "open")
      return before === after ? [] : [before === "open" ? "rule added" : "rule removed, so open to all"];

    if (tokensOf(before.vetted.source.text) === tokensOf(after.vetted.source.text))
      return this.outsideCauses(code, [before, after]);
    // The same words can compile differently.
    return [
      before.sha256() === after.sha256() ? "through _shared.prereq, the catalog's titles or mixedAndOr" : "rule edited",
    ];
  }

  /** A cause that holds in some terms alone says in which. */
  private ruleCauses(code: string): string[] {
    const periods = periodsOf(this.books, code, false).map((each) => ({
      ...each,
      causes: this.ruleCausesIn(code, each.term),
    }));
    const dated = periods.flatMap(({ label, causes }) =>
      causes.map((cause) => (periods.every((other) => other.causes.includes(cause)) ? cause : `${cause}, ${label}`)),
    );
    return dated.length > 0 || periods.length === 1
      ? dated
      : this.ruleCausesIn(code, undefined).map((cause) => `${cause}, ${NO_TERM.label}`);
  }

  causes(code: string): string[] {
    return [...new Set([...this.ruleCauses(code), ...this.exceptionCauses(code)])];
  }
}

export function changesBetween(books: Pair<Rulebook>): RuleChange[] {
  const finder = new ChangeFinder(books);
  return coursesIn(books)
    .map(({ code }) => ({ course: code, causes: finder.causes(code) }))
    .filter(({ causes }) => causes.length > 0);
}
