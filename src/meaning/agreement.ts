// Where two folders make the same of a record. Only there may their formulas share a variable.
import { isDeepStrictEqual } from "node:util";
import { lazy, memo } from "../base/collections.ts";
import { readSelector, selects } from "../university/selector.ts";
import type { Course, University } from "../university/university.ts";

export class Agreement {
  private readonly pair: [University, University];

  constructor(one: University, other: University = one) {
    this.pair = [one, other];
  }

  private on(part: (university: University) => unknown): boolean {
    const [one, other] = this.pair;
    return one === other || isDeepStrictEqual(part(one), part(other));
  }

  /** The grades and the terms that both know. */
  readonly onRows = lazy(() => {
    const [one, other] = this.pair.map(({ settings }) => settings) as [University["settings"], University["settings"]];
    return one.grades.agreesWith(other.grades) && one.terms.agreesWith(other.terms);
  });

  /** Which attempts at a course count. */
  readonly onCourse = memo(
    (code: string): boolean =>
      this.onRows() &&
      this.on((university) => {
        const course = university.lookUp(code);
        const codes = course && university.equivalents(course).map(({ key }) => key);
        return [university.settings.repeats, course?.times, codes?.sort()];
      }),
  );

  /** All the credit that a record gives. */
  private readonly onCredit = lazy(
    () =>
      this.onRows() &&
      this.on(({ settings: { grades, repeats, equivalents, substitutes, examCredit, names } }) => [
        [grades.passing, grades.transfer.points, repeats, equivalents, substitutes],
        examCredit.map((award) => [award, names.exams.keysOf(award.exam)]),
      ]),
  );

  /** The codes that the catalogs describe differently. Credits that one lacks are on the record, or it is an error. */
  private readonly disputed = lazy(() => {
    const codes = this.pair.flatMap((university) => university.codes());
    const differs = (code: string, part: (course: Course | undefined) => unknown): boolean =>
      !this.on((university) => part(university.lookUp(code)));
    const hasCredits = (code: string): boolean => this.pair.every((each) => each.lookUp(code)?.credits !== undefined);
    return {
      tags: codes.filter((code) => differs(code, (course) => course?.tags.toSorted())),
      amounts: codes.filter(
        (code) =>
          differs(code, (course) => course?.times) || (hasCredits(code) && differs(code, (course) => course?.credits)),
      ),
    };
  });

  /** What the courses that these selectors cover, or all courses, add up to. */
  onTotal(which: string[] | undefined, university: University): boolean {
    const { tags, amounts } = this.disputed();
    const selectors = (which ?? ["*"]).map((text) => readSelector(text, university));
    const isCovered = (code: string): boolean => {
      const course = university.lookUp(code);
      return !course || university.standsIn(course) || selectors.some((each) => selects(each, course, university));
    };
    return (
      this.onCredit() &&
      !amounts.some(isCovered) &&
      (tags.length === 0 || selectors.every(({ kind }) => kind !== "tag"))
    );
  }

  disputedCodes(): string[] {
    return Object.values(this.disputed()).flat();
  }

  readonly onAttributes = lazy(() => this.on(({ settings }) => settings.attributes));

  readonly onEverything = lazy(
    () =>
      this.onCredit() &&
      this.onAttributes() &&
      this.disputedCodes().length === 0 &&
      this.on(({ settings: { names, standingCredits } }) => [
        standingCredits,
        Object.values(names).map(({ declared }) => declared),
      ]),
  );

  onStanding(university: University): boolean {
    return this.on(({ settings }) => settings.standingCredits) && this.onTotal(undefined, university);
  }
}
