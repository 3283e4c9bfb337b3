// What a proposal would do to the rules.
import { affectedFiles } from "../../../engine/rules/affected.ts";
import type { Effect, Excerpt } from "../question.ts";
import { codesOf, meaningOf, type RuleReading } from "../rule-readings.ts";
import type { Proposal } from "./proposal.ts";

export type ReadFolder = Pick<Proposal, "rulebook" | "rules">;

interface RulePair {
  before: RuleReading;
  after: RuleReading;
}

/** An answer adds no rule and removes none, so the two lists are in step. */
function affectedPairs(now: ReadFolder, then: ReadFolder): RulePair[] {
  const affected = new Set(affectedFiles(now.rulebook, then.rulebook));
  return then.rules.flatMap((after, at) =>
    affected.has(after.file) ? { before: now.rules[at] as RuleReading, after } : [],
  );
}

const isChanged = ({ before, after }: RulePair): boolean =>
  !before.problem && (!!after.problem || meaningOf(before) !== meaningOf(after));

/** The courses whose confirmed rules would mean something else, or stop working. */
export const confirmedAmongChanged = (now: ReadFolder, then: ReadFolder): string[] =>
  codesOf(
    affectedPairs(now, then).flatMap((pair) =>
      pair.before.state === "confirmed" && isChanged(pair) ? pair.before : [],
    ),
  );

export function effectOf(now: ReadFolder, then: ReadFolder, examples: Excerpt[]): Effect {
  const pairs = affectedPairs(now, then);
  return {
    examples: examples.map(({ course, text }) => {
      const after = then.rules.find(
        ({ code, reading }) => code === course && (reading?.source.text.trimEnd() ?? text) === text,
      ) as RuleReading;
      return { course, text, reading: meaningOf(after), problem: after.problem?.message };
    }),
    opened: codesOf(pairs.filter(({ before, after }) => before.problem && !after.problem).map(({ after }) => after)),
    changed: pairs.filter(isChanged).map(({ before, after }) => ({
      course: before.code,
      text: before.reading?.source.text.trim() ?? "",
      before: meaningOf(before) ?? "a script",
      after: meaningOf(after),
    })),
  };
}
