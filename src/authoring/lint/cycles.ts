// Courses that nobody can ever take, because each needs another of them first.

import { type Leaf, leavesIn, truthOf } from "../../analysis/condition.ts";
import type { Outline } from "../../analysis/traced/outline.ts";
import { coursesTotalledBy } from "../../analysis/traced/outline.ts";
import type { TracedCondition } from "../../analysis/traced/reader.ts";
import { isNew, memo } from "../../base/collections.ts";
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import { someOf } from "../../base/words.ts";
import { placeOf } from "../../engine/prepass/instrument.ts";
import type { Exception } from "../../engine/rules/exception.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { stretchesFrom } from "../../engine/rules/versions.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { type Finding, finding } from "./finding.ts";

/** The courses of which a leaf needs at least one, and whether the same term will do. */
function needOf(leaf: Leaf, { university }: Rulebook): { courses: Course[]; isSameTerm: boolean } {
  if (leaf.kind === "course") return { courses: [leaf.course], isSameTerm: leaf.test !== "passed" };
  if (leaf.kind !== "comparison") return { courses: [], isSameTerm: false };
  const { quantity, operator, bound } = leaf;
  if (quantity.of === "grade" && operator !== "!==") return { courses: [quantity.course], isSameTerm: false };
  const needsSome = operator === ">=" ? bound > 0 : operator === ">" && bound >= 0;
  return { courses: needsSome ? coursesTotalledBy(quantity, university) : [], isSameTerm: false };
}

/** The courses that a script asks for, of which a student may need any. */
export const coursesNeededBy = ({ condition }: Outline, rulebook: Rulebook): Course[] =>
  (condition ? leavesIn(condition) : []).flatMap((leaf) => needOf(leaf, rulebook).courses);

/** Whether an exception could let a student bypass the rule, now or later. */
function canBypass(
  exception: Exception | PrereqError,
  outline: Outline,
  rulebook: Rulebook,
  term: Term | undefined,
): boolean {
  if (exception instanceof PrereqError || outcomeOf(exception.rule) instanceof PrereqError) return false;
  if (term && exception.until && exception.until.index < term.index) return false;
  const needed = coursesNeededBy(outline, rulebook);
  return exception.waives?.some((waived) => needed.some(({ identity }) => identity === waived.identity)) ?? true;
}

/** The courses that remain out of reach after a student has taken, term after term, everything that can be taken. */
function neverOpened(candidates: Outline[], all: Course[], rulebook: Rulebook): Set<Outline> {
  const { university } = rulebook;
  const closed = new Set(candidates);
  const needed = memo((leaf: Leaf) => needOf(leaf, rulebook));
  const byExam = university.settings.examCredit.map(({ course }) => university.course(course));
  const standIns = university.settings.substitutes.flatMap(({ parts }) => parts.map(university.course));
  const atStake = new Set(candidates.map(({ course }) => course.identity));
  const givers = [...all.filter(({ identity }) => atStake.has(identity)), ...standIns];
  /** The identities for which nobody can get credit while these courses are closed. */
  const barred = (outlines: Set<Outline>): Set<string> => {
    const keys = new Set([...outlines].map(({ course }) => course.key));
    const identities = new Set([...outlines].map(({ course }) => course.identity));
    const open = [...givers.filter(({ key }) => !keys.has(key)), ...byExam];
    for (const { identity, satisfies } of open)
      for (const each of [identity, ...satisfies.map((code) => university.course(code).identity)])
        identities.delete(each);
    for (const { parts, satisfies } of university.sums)
      if (!parts.some(({ identity }) => identities.has(identity)))
        for (const { identity } of satisfies) identities.delete(identity);
    return identities;
  };

  for (let before = Infinity; closed.size < before; ) {
    before = closed.size;
    const unearned = barred(closed);
    // Courses that need each other in the same term open together, so start from all of them, and drop those that fail.
    const failing = new Set<Outline>();
    for (let known = -1; failing.size > known; ) {
      known = failing.size;
      const untaken = barred(failing);
      const leafValue = (leaf: Leaf): false | undefined => {
        const { courses, isSameTerm } = needed(leaf);
        const isBarred =
          courses.length > 0 && courses.every(({ identity }) => (isSameTerm ? untaken : unearned).has(identity));
        return isBarred ? false : undefined;
      };
      for (const outline of closed)
        if (truthOf(outline.condition as TracedCondition, leafValue) === false) failing.add(outline);
    }
    for (const outline of closed) if (!failing.has(outline)) closed.delete(outline);
  }
  return closed;
}

function cyclesAmong(
  outlines: Outline[],
  ofPolicies: Outline[],
  rulebook: Rulebook,
  isWanted: (file: string) => boolean,
  term: Term | undefined,
): Finding[] {
  const candidates = outlines.filter(
    (outline) =>
      outline.condition &&
      outline.isWhole &&
      !rulebook.exceptionsFor(outline.course).some((exception) => canBypass(exception, outline, rulebook, term)),
  );
  const closed = [...neverOpened([...candidates, ...ofPolicies], rulebook.courses(), rulebook)];
  const needs = new Map(
    closed.map((outline) => [
      outline,
      leavesIn(outline.condition as TracedCondition).flatMap((leaf) => {
        const identities = needOf(leaf, rulebook).courses.map(({ identity }) => identity);
        return closed.filter(({ course }) => identities.includes(course.identity)).map((next) => ({ leaf, next }));
      }),
    ]),
  );
  const reach = new Map(
    closed.map((outline) => {
      const reached = new Set(needs.get(outline)?.map(({ next }) => next));
      for (const each of reached) for (const { next } of needs.get(each) ?? []) reached.add(next);
      return [outline, reached];
    }),
  );
  const leadsTo = (from: Outline, to: Outline): boolean => !!reach.get(from)?.has(to);

  return closed.flatMap((outline) => {
    const cycle = closed.filter((other) => leadsTo(outline, other) && leadsTo(other, outline));
    const first = needs.get(outline)?.find(({ next }) => cycle.includes(next));
    if (cycle.find(({ rule }) => isWanted(rule?.file ?? "")) !== outline || !first) return [];
    const codes = (some: Outline[]): string => someOf([...new Set(some.map(({ course }) => course.code))], "course");
    const downstream = closed.filter((other) => leadsTo(other, outline) && !cycle.includes(other));
    const message = `nobody can take ${codes(cycle)}: ${cycle.length === 1 ? "it needs itself" : "each needs another of them"} first`;
    const fix = ofPolicies.includes(outline)
      ? "leave the course that this policy asks for out of its courses"
      : "make one of them a corequisite, or give another way in";
    const hint = `${fix}${downstream.length > 0 ? `\nthis also shuts ${codes(downstream)}` : ""}`;
    return finding("cycle", "error", { message, ...placeOf(first.leaf.site), hint });
  });
}

/**
 * Looks at the rules of each period together. `outlines` leaves out those that can never hold anyway. `ofPolicies` has
 * one for each course of each policy that asks the same in every term and section.
 */
export function checkCycles(
  outlines: Outline[],
  ofPolicies: Outline[],
  rulebook: Rulebook,
  isWanted: (file: string) => boolean,
  term: Term | undefined,
): Finding[] {
  const ruled = outlines.filter(({ rule }) => rule);
  const starts = ruled.flatMap(({ course }) => rulebook.changesOf(course, false));
  const [first, ...later] = stretchesFrom(starts, rulebook.university.settings.terms);
  const seen = new Set<string>();
  return [first, ...later].flatMap((period) => {
    const inForce = ruled.filter(({ course, rule }) => outcomeOf(() => rulebook.pathIn(course, period)) === rule?.file);
    return cyclesAmong(inForce, ofPolicies, rulebook, isWanted, term)
      .filter(({ file, message }) => isNew(seen, `${file} ${message}`))
      .map((found) => (period === first ? found : { ...found, message: `from ${period?.name} on, ${found.message}` }));
  });
}
