// What changed for each course, going by its files.

import { dependenceOf } from "../../analysis/proof/dependence.ts";
import { PrereqError } from "../../base/problem.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import type { Rule } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { Differences } from "../../records/university/differences.ts";
import { both, coursesIn, NO_TERM, type Pair, periodsOf, ruleIn } from "./folder-pair.ts";
import { type HeadedKind, headedScriptsOf } from "./headed-scripts.ts";
import { codeSeenBy, sharedCodeOf, tokensOf } from "./script-tokens.ts";

export interface RuleChange {
  course: string;
  causes: string[];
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
    const codes = both(this.books, (book, side) => codeSeenBy(rules[side].vetted, book.course(code), book.university));
    return [
      ...(codes[0] === codes[1] ? [] : ["the spelling of its code"]),
      ...keysIn(shared).filter((file) => shared[0].get(file) !== shared[1].get(file)),
      ...differences
        .flat()
        .map(({ key, source }) => `${key} in ${source === "settings" ? SETTINGS_FILE : CATALOG_FILE}`),
    ].map((name) => `through ${name}`);
  }

  private headedCauses(kind: HeadedKind, code: string): string[] {
    const scripts = both(this.books, (book) => headedScriptsOf(kind, book, code));
    return keysIn(scripts).flatMap((file) => {
      const [before, after] = both(scripts, (each) => each.get(file));
      if (!before || !after) return `${kind} ${file} ${before ? "removed" : "added"}`;
      if (before.text !== after.text) return `${kind} ${file} changed`;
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
    return [
      ...new Set([
        ...this.ruleCauses(code),
        ...this.headedCauses("exception", code),
        ...this.headedCauses("policy", code),
      ]),
    ];
  }
}

export function changesBetween(books: Pair<Rulebook>): RuleChange[] {
  const finder = new ChangeFinder(books);
  return coursesIn(books)
    .map(({ code }) => ({ course: code, causes: finder.causes(code) }))
    .filter(({ causes }) => causes.length > 0);
}
