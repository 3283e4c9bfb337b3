// Each rule of a folder, with what the reader makes of it.
import { outcomeOf, PrereqError, type Problem } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { say } from "../../english/choose/paraphrase.ts";
import type { Reading } from "../../english/compile.ts";
import { written } from "../../english/grammar/rule.ts";
import type { Span } from "../../english/words/words.ts";
import type { Term } from "../../records/university/terms.ts";

export interface RuleReading {
  code: string;
  /** Where the course has several rules: a term in which this one holds. */
  term?: Term;
  file: string;
  /** Why the rule does not work. */
  problem?: Problem;
  /** A script has none, and nor has a text that cannot be cut into words. */
  reading?: Reading;
}

export type ReadCase = RuleReading & { reading: Reading };

/** Some words of a rule. */
export interface Passage extends Span {
  within: ReadCase;
}

export const isRead = (each: RuleReading): each is ReadCase => !!each.reading;

export const codesOf = (cases: RuleReading[]): string[] => [...new Set(cases.map(({ code }) => code))];

export function caseOf({ code, term }: Pick<RuleReading, "code" | "term">, rulebook: Rulebook): RuleReading {
  const course = rulebook.course(code);
  const path = outcomeOf(() => rulebook.pathIn(course, term));
  const file = (path instanceof PrereqError ? rulebook.pathsFor(course)[0] : path) ?? "";
  const reading = file === path && file.endsWith(".prereq") && outcomeOf(() => rulebook.compiler.readingAt(file));
  const rule = outcomeOf(() => rulebook.ruleFor(course, term));
  return {
    code,
    term,
    file,
    problem: rule instanceof PrereqError ? rule.problems[0] : undefined,
    reading: !reading || reading instanceof PrereqError ? undefined : reading,
  };
}

export const casesIn = (rulebook: Rulebook): RuleReading[] =>
  rulebook
    .courses()
    .filter((course) => rulebook.hasRuleFile(course) || rulebook.misnamedRules(course).length > 0)
    .flatMap((course) => rulebook.termsOf(course).map((term) => caseOf({ code: course.code, term }, rulebook)));

/** What a working rule means, in English that has no other reading. */
export const meaningOf = ({ problem, reading }: RuleReading): string | undefined =>
  problem || !reading ? undefined : say(reading.requirement, (span) => written(reading, span));
