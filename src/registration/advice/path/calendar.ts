// When a plan may put a course, and how much a term holds. Terms count from 1, through every term of the year.
import { groupBy, lazy, memo, sumBy } from "../../../base/collections.ts";
import { refuse } from "../../../base/problem.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course, University } from "../../../records/university/university.ts";

export class Calendar {
  readonly university: University;
  /** Without one, the seasons are not known, and every term is like the next. */
  readonly start: Term | undefined;
  readonly mostCredits: number;

  constructor(university: University, start: Term | undefined, mostCredits = Infinity) {
    this.university = university;
    this.start = start;
    this.mostCredits = mostCredits;
  }

  get perYear(): number {
    return this.start ? this.university.settings.terms.perYear : 1;
  }

  termAt(number: number): Term | undefined {
    return this.start && this.university.settings.terms.at(this.start.index + number - 1);
  }

  isRegular(number: number): boolean {
    const term = this.termAt(number);
    return !term || this.university.settings.terms.isRegular(term);
  }

  /** By place in the plan's first year: the regular terms in which the course runs, or else the others. */
  private readonly allowedTerms = memo((course: Course): boolean[] => {
    const year = Array.from({ length: this.perYear }, (_, index) => index + 1);
    const runs = year.map((number) => this.university.runsIn(course, this.termAt(number)));
    const regular = runs.map((does, index) => does && this.isRegular(index + 1));
    return regular.includes(true) ? regular : runs;
  });

  allows(course: Course, number: number): boolean {
    return number >= 1 && !!this.allowedTerms(course)[(number - 1) % this.perYear];
  }

  /** The most terms that some of these courses can wait, after any term, for one in which they all run. */
  longestWait(courses: Course[]): number {
    const [first] = courses;
    if (!first || new Set(courses.map((course) => `${this.allowedTerms(course)}`)).size > 1) return this.perYear;
    const terms = this.termsFor(first, 1, 2 * this.perYear);
    return Math.max(1, ...terms.slice(1).map((term, index) => term - (terms[index] as number)));
  }

  /** The terms from `first` to `last` in which the course may be put. */
  termsFor(course: Course, first: number, last: number): number[] {
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step).filter((number) =>
      this.allows(course, number),
    );
  }

  /** What most of the catalog's courses have, which stands in where one has no fixed credits. */
  readonly usualCredits = lazy((): number => {
    const known = [...this.university.catalog.values()].flatMap(({ credits }) => credits || []);
    const [commonest] = [...groupBy(known, (credits) => credits)].sort(([, a], [, b]) => b.length - a.length);
    return commonest?.[0] ?? refuse("a limit on credits needs each course's credits", "give them in catalog.csv");
  });

  creditsOf(course: Course): number {
    return this.mostCredits === Infinity ? 0 : (course.credits ?? this.usualCredits());
  }

  creditsOfAll(courses: Course[]): number {
    return sumBy(courses, (course) => this.creditsOf(course));
  }
}
