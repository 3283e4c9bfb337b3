// Each rule of a folder, with what the reader makes of it.
import { outcomeOf, PrereqError, type Problem, unlessRefused } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { RuleState } from "../../engine/rules/state.ts";
import { say } from "../../english/choose/paraphrase.ts";
import { spelledOut } from "../../english/choose/spelled-out.ts";
import type { Reading } from "../../english/compile.ts";
import type { Span, Word } from "../../english/words/words.ts";
import type { Term } from "../../records/university/terms.ts";

export interface RuleReading {
  code: string;
  /** Where the course has several rules: a term in which this one holds. */
  term?: Term;
  file: string;
  state: RuleState;
  /** Why the rule does not work. */
  problem?: Problem;
  /** A script has none, and nor has a text that cannot be cut into words. */
  reading?: Reading;
}

export type ParsedRule = RuleReading & { reading: Reading };

/** Some words of a rule. */
export interface Passage extends Span {
  rule: ParsedRule;
}

export const wordsOf = ({ rule, start, end }: Passage): Word[] =>
  rule.reading.words.filter((word) => word.start >= start && word.end <= end);

type Parsed = Pick<Reading, "words" | "parsed">;

/** Calls `find` once for each parse. An open folder keeps a parse for as long as it holds, and so this is kept too. */
export function oncePerParse<Value>(find: (reading: Parsed) => Value): (reading: Parsed) => Value {
  const known = new WeakMap<Parsed["words"], Value>();
  return (reading) => {
    if (!known.has(reading.words)) known.set(reading.words, find(reading));
    return known.get(reading.words) as Value;
  };
}

export const isParsed = (each: RuleReading): each is ParsedRule => !!each.reading;

export const codesOf = (rules: RuleReading[]): string[] => [...new Set(rules.map(({ code }) => code))];

function readRule({ code, term }: Pick<RuleReading, "code" | "term">, rulebook: Rulebook): RuleReading {
  const course = rulebook.course(code);
  const path = outcomeOf(() => rulebook.pathIn(course, term));
  const file = (path instanceof PrereqError ? rulebook.pathsFor(course)[0] : path) ?? "";
  const isEnglish = file === path && file.endsWith(".prereq");
  const reading = isEnglish ? unlessRefused(() => rulebook.compiler.readingAt(file)) : undefined;
  const rule = outcomeOf(() => rulebook.ruleFor(course, term));
  if (rule instanceof PrereqError) return { code, term, file, state: "broken", problem: rule.problems[0], reading };
  return { code, term, file, state: rule?.state ?? "clear", reading };
}

export const readRules = (rulebook: Rulebook): RuleReading[] =>
  rulebook
    .courses()
    .filter((course) => rulebook.hasRuleFile(course) || rulebook.misnamedRules(course).length > 0)
    .flatMap((course) => rulebook.termsOf(course).map((term) => readRule({ code: course.code, term }, rulebook)));

/** What a working rule means, in unambiguous English. */
export const meaningOf = ({ problem, reading }: RuleReading): string | undefined =>
  problem || !reading ? undefined : say(spelledOut(reading.requirement));
