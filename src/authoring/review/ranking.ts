// All the questions of a folder, the most useful first.

import { distinctBy } from "../../base/collections.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { countOfStates } from "../../engine/rules/state.ts";
import type { Obstacle } from "../../english/choose/obstacles.ts";
import { conventionQuestions } from "./conventions.ts";
import type { Evidence } from "./evidence.ts";
import type { PendingQuestion } from "./pending-question.ts";
import { phraseQuestions } from "./phrases.ts";
import { programQuestions } from "./programs.ts";
import type { Excerpt, Question, ReviewState } from "./question.ts";
import { codesOf, isParsed, type RuleReading } from "./rule-readings.ts";
import { subjectQuestions } from "./subjects.ts";
import { codeQuestions, nameQuestions, remarkQuestions } from "./working-rules.ts";

export interface RankedQuestions {
  state: Omit<ReviewState, "answers">;
  pending: Map<string, PendingQuestion>;
}

const MOST_EXAMPLES = 3;
/** A subject in fewer rules may well be a wrong guess, which must not hide their other questions. */
const LEAST_WAITING = 5;
/** Beyond this many, questions about a single rule go last, or those about working rules would never come up. */
const MOST_SINGLES_FIRST = 20;

/** Prefers short rules that this answer alone would mend, and examples that differ in the words asked about. */
function excerptsOf({ passages }: PendingQuestion, isOpened: (each: RuleReading) => boolean): Excerpt[] {
  const all = distinctBy(passages, ({ rule }) => rule)
    .sort(
      (a, b) =>
        Number(isOpened(b.rule)) - Number(isOpened(a.rule)) ||
        a.rule.reading.source.text.length - b.rule.reading.source.text.length,
    )
    .map(({ rule, start, end }) => ({ course: rule.code, text: rule.reading.source.text.trimEnd(), start, end }));
  const varied = distinctBy(all, ({ text, start, end }) => text.slice(start, end).toLowerCase());
  return distinctBy([...varied, ...all], ({ text }) => text).slice(0, MOST_EXAMPLES);
}

const obstaclesAt = ({ passages }: PendingQuestion): Obstacle[] =>
  passages.flatMap(({ rule, start, end }) =>
    rule.reading.obstacles.filter((each) => each.start < end && start < each.end),
  );

/** By broken rule, the ids of the questions that would together mend it. One that must be reworded has none. */
function needsOf(rules: RuleReading[], phrases: ReturnType<typeof phraseQuestions>): Map<RuleReading, Set<string>> {
  const askedIn = new Map(
    phrases.flatMap(({ question, obstacles }) => obstacles.map((obstacle) => [obstacle, [question.id]])),
  );
  return new Map(
    rules.map((each) => {
      const ids = each.reading?.obstacles.map((obstacle) => askedIn.get(obstacle) ?? obstacle.topics ?? []) ?? [];
      return [each, new Set(ids.every(({ length }) => length > 0) ? ids.flat() : [])];
    }),
  );
}

export function rankQuestions(
  rules: RuleReading[],
  rulebook: Rulebook,
  { names, registrations }: Evidence,
): RankedQuestions {
  const [working, broken] = [rules.filter(({ problem }) => !problem), rules.filter(({ problem }) => problem)];
  const subjects = subjectQuestions(rules.filter(isParsed), rulebook);
  // Until a rule's codes are known, the reader cuts its words in the wrong places.
  const waiting = new Set(subjects.flatMap(({ rules: own }) => (own.length >= LEAST_WAITING ? own : [])));
  const phrases = phraseQuestions(
    broken.filter((each) => !waiting.has(each)).filter(isParsed),
    working.filter(isParsed),
  );
  const needs = needsOf(broken, [
    ...phrases,
    ...subjects.map((question) => ({ question, obstacles: obstaclesAt(question) })),
  ]);
  const pending = [
    ...subjects,
    ...programQuestions(rules.filter(isParsed), rulebook.university),
    ...phrases.map(({ question }) => question),
    ...conventionQuestions(rules.filter(isParsed), rulebook, new Set(phrases.flatMap(({ obstacles }) => obstacles))),
    ...(names ? nameQuestions(working, rulebook, names) : []),
    ...remarkQuestions(working.filter(isParsed)),
    ...codeQuestions(working.filter(isParsed), rulebook),
  ];

  const demandFor = ({ code }: RuleReading): number => registrations?.get(rulebook.course(code).key) ?? 0;
  const sizes = new Map(pending.map(({ id, rules: own }) => [id, own.length]));
  /** A rule that needs several answers is shared among them, and most goes to the question with the fewest rules. */
  const shareOf = (each: RuleReading, id: string): number => {
    const effort = (need: string): number => 1 / (sizes.get(need) ?? 1);
    const whole = [...(needs.get(each) ?? [])].reduce((sum, need) => sum + effort(need), 0);
    return !each.problem ? 1 / 2 : whole && effort(id) / whole;
  };
  const total = (own: RuleReading[], worth: (each: RuleReading) => number): number =>
    own.reduce((sum, each) => sum + worth(each), 0);
  const isSingle = ({ kind, rules: own }: PendingQuestion): boolean =>
    kind === "phrase" && own.length === 1 && total(own, demandFor) === 0;
  const hasManySingles = pending.filter(isSingle).length > MOST_SINGLES_FIRST;
  const tierOf = (question: PendingQuestion): number => {
    // The lists come first, since the reader uses them to tell where a name ends.
    if (question.items) return question.kind === "subjects" ? -2 : -1;
    if (hasManySingles && isSingle(question)) return 2;
    return ["phrase", "convention", "name"].includes(question.kind) ? 0 : 1;
  };
  const ranked = pending
    .map((question) => ({
      question,
      tier: tierOf(question),
      wanted: total(question.rules, (each) => shareOf(each, question.id) * demandFor(each)),
      gain: total(question.rules, (each) => shareOf(each, question.id)),
    }))
    .sort(
      (a, b) =>
        a.tier - b.tier || b.wanted - a.wanted || b.gain - a.gain || b.question.rules.length - a.question.rules.length,
    );

  const isOpened = (each: RuleReading): boolean => needs.get(each)?.size === 1;
  const questions = ranked.map(({ question }): Question => {
    const { id, kind, ask, phrase, choices, suggestions, items, rules: own } = question;
    const excerpts = excerptsOf(question, isOpened);
    return {
      ...{ id, kind, ask, phrase, choices, suggestions, items, examples: excerpts.map(({ text }) => text), excerpts },
      courses: codesOf(own),
      opens: codesOf(own.filter(isOpened)).length,
      registrations: registrations && total(own, demandFor),
    };
  });
  const shared = new Set(pending.filter((question) => tierOf(question) < 2).map(({ id }) => id));
  const leftovers = broken
    .filter((each) => !waiting.has(each))
    .filter((each) => !needs.get(each)?.size || [...(needs.get(each) ?? [])].some((id) => !shared.has(id)))
    .sort((a, b) => demandFor(b) - demandFor(a))
    .map((each) => {
      const unanswerable = each.reading?.obstacles.find(({ unknown, topics }) => !unknown && !topics?.length);
      const { file = each.file, message = "", hint } = unanswerable?.problem ?? each.problem ?? {};
      return { course: each.code, file, message, hint, registrations: registrations && demandFor(each) };
    });
  const courses = codesOf(rules).length;
  const states = countOfStates(distinctBy(rules, ({ file }) => file).map(({ state }) => state));
  return {
    state: { working: courses - codesOf(broken).length, total: courses, states, questions, leftovers },
    pending: new Map(pending.map((question) => [question.id, question])),
  };
}
