// How soon each course could be taken, if nothing excluded anything and each had a term to itself.

import { holds, type Need } from "./need.ts";
import { overfullBundles } from "./overfull-bundles.ts";
import { lastChangeIn, lastFor, needIn, type PlanInput } from "./plan-input.ts";

export class EarliestTerms {
  /** By key. One that is missing cannot be reached. */
  private readonly terms = new Map<string, number>();
  private readonly input: PlanInput;

  /** Corequisites open together, so each term starts from all the courses left, and drops those that cannot be in it. */
  constructor(input: PlanInput) {
    const { courses, enrolled, calendar } = input;
    this.input = input;
    for (const { key } of enrolled) this.terms.set(key, 1);
    const overfull = overfullBundles(input);
    let left = [...courses.values()].map(({ course }) => course).filter(({ key }) => !overfull.has(key));
    for (let term = 1, last = lastChangeIn(input); term <= last + calendar.perYear; term++) {
      left = left.filter(({ key }) => !this.terms.has(key));
      let open = left.filter((course) => calendar.allows(course, term)).map(({ key }) => key);
      for (const key of open) this.terms.set(key, term);
      for (let isSettled = false; !isSettled; ) {
        const blocked = new Set(open.filter((key) => !this.couldHold(needIn(input, key, term), key, term)));
        for (const key of blocked) this.terms.delete(key);
        open = open.filter((key) => !blocked.has(key));
        isSettled = blocked.size === 0;
      }
      if (open.length > 0) last = Math.max(last, term);
    }
  }

  get reached(): number {
    return this.terms.size;
  }

  of(key: string): number {
    return this.terms.get(key) ?? Infinity;
  }

  couldHold(need: Need, owner: string, term: number): boolean {
    const { mayAssume, calendar, enrolled } = this.input;
    return holds(need, (atom) => {
      if (atom.kind !== "take") return atom.kind === "avoid" || mayAssume(owner);
      const { course, when } = atom;
      const isThere =
        when !== "with" || calendar.allows(course, term) || enrolled.some(({ key }) => key === course.key);
      return isThere && this.of(course.key) <= lastFor(when, term);
    });
  }
}
