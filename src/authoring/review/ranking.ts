// All the questions of a folder, the most useful first.

import { distinctBy } from "../../base/collections.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Cause } from "./cause.ts";
import { conventionCauses } from "./conventions.ts";
import { codeCauses, nameCauses, remarkCauses } from "./doubts.ts";
import type { Evidence } from "./evidence.ts";
import { phraseCauses } from "./phrases.ts";
import type { Excerpt, Question, ReviewState } from "./question.ts";
import { codesOf, isRead, type RuleReading } from "./rule-readings.ts";

export interface Agenda {
  state: ReviewState;
  causes: Map<string, Cause>;
}

const MOST_EXAMPLES = 3;
/** Any more questions that are each about one rule would keep those about trust from ever coming up. */
const MOST_SINGLES_FIRST = 20;

/** Short ones that this answer alone would mend, and that differ in the words that are asked about where some do. */
function excerptsOf({ marks }: Cause, isOpened: (each: RuleReading) => boolean): Excerpt[] {
  const all = distinctBy(marks, ({ within }) => within)
    .sort(
      (a, b) =>
        Number(isOpened(b.within)) - Number(isOpened(a.within)) ||
        a.within.reading.source.text.length - b.within.reading.source.text.length,
    )
    .map(({ within, start, end }) => ({ course: within.code, text: within.reading.source.text.trimEnd(), start, end }));
  const varied = distinctBy(all, ({ text, start, end }) => text.slice(start, end).toLowerCase());
  return distinctBy([...varied, ...all], ({ text }) => text).slice(0, MOST_EXAMPLES);
}

/** By broken rule, the ids of the questions that would together mend it. One that must be reworded has none. */
function needsOf(cases: RuleReading[], phrases: ReturnType<typeof phraseCauses>): Map<RuleReading, Set<string>> {
  const askedIn = new Map(
    phrases.flatMap(({ cause, obstacles }) => obstacles.map((obstacle) => [obstacle, [cause.id]])),
  );
  return new Map(
    cases.map((each) => {
      const ids = each.reading?.obstacles.map((obstacle) => askedIn.get(obstacle) ?? obstacle.topics ?? []) ?? [];
      return [each, new Set(ids.every(({ length }) => length > 0) ? ids.flat() : [])];
    }),
  );
}

export function agendaOf(cases: RuleReading[], rulebook: Rulebook, { names, registrations }: Evidence): Agenda {
  const [working, broken] = [cases.filter(({ problem }) => !problem), cases.filter(({ problem }) => problem)];
  const phrases = phraseCauses(broken.filter(isRead));
  const needs = needsOf(broken, phrases);
  const causes = [
    ...phrases.map(({ cause }) => cause),
    ...conventionCauses(cases.filter(isRead), rulebook.university),
    ...(names ? nameCauses(working, rulebook, names) : []),
    ...remarkCauses(working.filter(isRead)),
    ...codeCauses(working.filter(isRead), rulebook),
  ];

  const demandFor = ({ code }: RuleReading): number => registrations?.get(rulebook.course(code).key) ?? 0;
  const sizes = new Map(causes.map(({ id, cases: own }) => [id, own.length]));
  /** A rule that needs two answers counts in part for each, and mostly for the one that fewer rules would repay. */
  const shareOf = (each: RuleReading, id: string): number => {
    const effort = (need: string): number => 1 / (sizes.get(need) ?? 1);
    const whole = [...(needs.get(each) ?? [])].reduce((sum, need) => sum + effort(need), 0);
    return !each.problem ? 1 / 2 : whole && effort(id) / whole;
  };
  const total = (own: RuleReading[], worth: (each: RuleReading) => number): number =>
    own.reduce((sum, each) => sum + worth(each), 0);
  const isSingle = ({ kind, cases: own }: Cause): boolean =>
    kind === "phrase" && own.length === 1 && total(own, demandFor) === 0;
  const hasManySingles = causes.filter(isSingle).length > MOST_SINGLES_FIRST;
  const tierOf = (cause: Cause): number =>
    hasManySingles && isSingle(cause) ? 2 : ["phrase", "convention", "name"].includes(cause.kind) ? 0 : 1;
  const ranked = causes
    .map((cause) => ({
      cause,
      tier: tierOf(cause),
      wanted: total(cause.cases, (each) => shareOf(each, cause.id) * demandFor(each)),
      gain: total(cause.cases, (each) => shareOf(each, cause.id)),
    }))
    .sort(
      (a, b) =>
        a.tier - b.tier || b.wanted - a.wanted || b.gain - a.gain || b.cause.cases.length - a.cause.cases.length,
    );

  const isOpened = (each: RuleReading): boolean => needs.get(each)?.size === 1;
  const questions = ranked.map(({ cause }): Question => {
    const { id, kind, ask, phrase, choices, suggestions, cases: own } = cause;
    const excerpts = excerptsOf(cause, isOpened);
    return {
      ...{ id, kind, ask, phrase, choices, suggestions, examples: excerpts.map(({ text }) => text), excerpts },
      courses: codesOf(own),
      opens: codesOf(own.filter(isOpened)).length,
      registrations: registrations && total(own, demandFor),
    };
  });
  const shared = new Set(causes.filter((cause) => tierOf(cause) < 2).map(({ id }) => id));
  const leftovers = broken
    .filter((each) => !needs.get(each)?.size || [...(needs.get(each) ?? [])].some((id) => !shared.has(id)))
    .sort((a, b) => demandFor(b) - demandFor(a))
    .map((each) => {
      const {
        file = each.file,
        message = "",
        hint,
      } = each.reading?.obstacles.find(({ unknown, topics }) => !unknown && !topics?.length)?.problem ??
      each.problem ??
      {};
      return { course: each.code, file, message, hint, registrations: registrations && demandFor(each) };
    });
  const courses = codesOf(cases).length;
  return {
    state: { working: courses - codesOf(broken).length, total: courses, questions, leftovers },
    causes: new Map(causes.map((cause) => [cause.id, cause])),
  };
}
