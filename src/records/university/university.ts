// Start here. This folder holds what the institution declares in its settings and catalog: its courses, grades and terms.
// A `University` is read-only once made, and two codes are the same course exactly when their `identity` is equal.
import { distinctBy, lazy, memo } from "../../base/collections.ts";
import { type Problem, refuse } from "../../base/problem.ts";
import { didYouMean, listOf, quote, someOf, tidy } from "../../base/words.ts";
import type { Catalog } from "./catalog.ts";
import { courseKey, isCourseCode, shownCode, tidyCode } from "./course-code.ts";
import type { Settings } from "./settings.ts";
import type { Term } from "./terms.ts";
import { type Unassigned, unassignedIn } from "./unassigned.ts";

export interface Course {
  /** What people are shown: the catalog's spelling, or else that of whoever wrote it. */
  code: string;
  /** The catalog's spelling, or else the tidied one. Scripts are given this, so that no verdict hangs on a spelling. */
  standardCode: string;
  key: string;
  /** The key that it shares with its equivalents. */
  identity: string;
  title?: string;
  credits?: number;
  /** The terms of the year in which it runs, as the catalog writes them. */
  offered?: string;
  tags: string[];
  listed: boolean;
  /** The courses that it stands in for. */
  satisfies: string[];
  /** How many attempts at it count. */
  times: number;
  /** Where it is no one course, but credit in a subject. */
  unassigned?: Unassigned;
}

export const courseName = ({ code, title }: Pick<Course, "code" | "title">): string =>
  title ? `${code} ${title}` : code;

/** "CS 1, CS 2 and CS 3". */
export function codeList(courses: Course[], conjunction: "and" | "or"): string {
  const codes = courses.map(({ code }) => code);
  return listOf(codes, conjunction);
}

/** Like `codeList`, but a long list ends in "and 3 more courses". */
export function someCodes(courses: Course[]): string {
  const codes = courses.map(({ code }) => code);
  return someOf(codes, "course");
}

/** The settings and the catalog, and the courses that they describe together. */
export class University {
  readonly settings: Settings;
  readonly catalog: Catalog;
  /** By key, all the codes of a course that has several. */
  private readonly groups = new Map<string, string[]>();
  private readonly substitutes = new Map<string, string[]>();
  /** The courses that satisfy others only together. */
  readonly sums: { parts: Course[]; satisfies: Course[] }[];

  constructor(settings: Settings, catalog: Catalog) {
    this.settings = settings;
    this.catalog = catalog;
    for (const codes of settings.equivalents) {
      const joined = codes.flatMap((code) => this.groups.get(courseKey(code)) ?? [code]);
      const group = distinctBy(joined, courseKey);
      for (const code of group) this.groups.set(courseKey(code), group);
    }
    for (const { parts, satisfies } of settings.substitutes.filter(({ parts }) => parts.length === 1)) {
      const identity = this.identityOf(courseKey(parts[0] as string));
      const others = satisfies.filter((other) => this.identityOf(courseKey(other)) !== identity);
      this.substitutes.set(identity, [...(this.substitutes.get(identity) ?? []), ...others]);
    }
    this.sums = settings.substitutes
      .filter(({ parts }) => parts.length > 1)
      .map(({ parts, satisfies }) => ({ parts: parts.map(this.course), satisfies: satisfies.map(this.course) }));
  }

  private identityOf(key: string): string {
    const first = this.groups.get(key)?.[0];
    return first === undefined ? key : courseKey(first);
  }

  /** The course that a code means, whether or not the catalog has it. */
  readonly course = memo((text: string): Course => {
    const unassigned = unassignedIn(text);
    const key = courseKey(unassigned?.code ?? text);
    const listing = this.catalog.get(key);
    if (!listing && !unassigned && !isCourseCode(text)) this.refuseCode(tidy(text));
    const identity = this.identityOf(key);
    const equivalents = this.groups.get(key)?.map((code) => this.catalog.get(courseKey(code))) ?? [];
    const credits = listing ? listing.credits : equivalents.find(Boolean)?.credits;
    const satisfies = this.substitutes.get(identity) ?? [];
    return {
      code: unassigned?.code ?? listing?.code ?? shownCode(text),
      standardCode: unassigned?.code ?? listing?.code ?? tidyCode(text),
      key,
      identity,
      title: listing?.title,
      credits,
      offered: listing?.offered,
      tags: listing?.tags ?? [],
      listed: !!listing,
      satisfies,
      times: unassigned ? Infinity : ((equivalents.find(Boolean) ?? listing)?.times ?? 1),
      unassigned,
    };
  });

  /** Like `course`, but `undefined` for text that is no code. */
  lookUp(text: string): Course | undefined {
    return this.catalog.has(courseKey(text)) || isCourseCode(text) ? this.course(text) : undefined;
  }

  /** Like `course`, for a transcript or roster, where a section code read as another course would evade an exclusion. */
  readonly recorded = memo((text: string): Course => {
    const course = this.course(text);
    if (course.listed || this.groups.has(course.key) || course.unassigned || this.standsIn(course)) return course;
    const [, stem] = /^(.*\d\p{L}*)(?:[ :_-]\p{L}?\d{1,3}|\.0)$/u.exec(tidy(text)) ?? [];
    const meant = stem && this.catalog.get(courseKey(stem));
    const { codeSuffix } = this.settings;
    if (stem && codeSuffix === "section" && (meant || /^\p{L}{2}/u.test(stem))) return this.course(stem);
    if (meant && codeSuffix === "refuse")
      refuse(
        `${quote(tidy(text))} may be a section of ${meant.code}, or another course`,
        "say which such codes are in institution.yaml: codeSuffix: section, or codeSuffix: course",
      );
    if (/^\d+$/.test(course.key) && this.hasOnlySubjects())
      refuse(`${quote(tidy(text))} has no subject`, "give it in the same column, or in one called subject");
    return course;
  });

  /** Like `recorded`, for transfer credit, which may be under another institution's number with no subject. */
  readonly transferred = (text: string): Course => (/^\d+$/.test(tidy(text)) ? this.course(text) : this.recorded(text));

  private readonly hasOnlySubjects = lazy(
    () => this.catalog.size > 0 && !this.codes().some((code) => /^\d/.test(code)),
  );

  private refuseCode(text: string): never {
    if (text === "") refuse("the course is missing", "give its code, such as MATH 101");
    const titled = [...this.catalog.values()].find(({ title }) => title?.toLowerCase() === text.toLowerCase());
    const hint = /[*+]$|^[*#]|\.\./.test(text)
      ? `for having passed one of a set of courses, write atLeast(1, courses(${quote(text)}))`
      : ((titled && `write ${titled.code}`) ??
        didYouMean(text, this.codes()) ??
        "write one subject and number, such as MATH 101; list a code of another shape in catalog.csv");
    refuse(`${quote(text)} is not a course code`, hint);
  }

  readonly tags = lazy(() => [...new Set([...this.catalog.values()].flatMap(({ tags }) => tags))]);

  readonly repeatables = lazy(() => [...this.catalog.values()].filter(({ times }) => times));

  codes(): string[] {
    return [...this.catalog.values()].map(({ code }) => code);
  }

  /** What to warn of, where there is a catalog and it has the course under none of its codes. */
  unlisted(course: Course): Problem | undefined {
    if (this.catalog.size === 0 || this.equivalents(course).some(({ listed }) => listed)) return undefined;
    return { message: `${course.code} is not in the catalog`, hint: didYouMean(course.code, this.codes()) };
  }

  /** A course runs in every term, unless the catalog says in which. */
  runsIn({ offered = "" }: Course, term: Term | undefined): boolean {
    const { terms } = this.settings;
    return !term || (terms.seasonsIn(offered)?.includes(term.index % terms.perYear) ?? true);
  }

  /** The courses that satisfy this one, each alone or all together. */
  standInsFor({ identity }: Pick<Course, "identity">): Course[][] {
    return this.settings.substitutes
      .filter(({ satisfies }) => satisfies.some((code) => this.course(code).identity === identity))
      .map(({ parts }) => parts.map(this.course));
  }

  /** Each way to get credit for a course: by itself, or by the courses that stand in for it. */
  waysTo(course: Course): Course[][] {
    return [[course], ...this.standInsFor(course)];
  }

  /** Whether one course of a student's could fill two places of a count. Each place is a choice of courses. */
  couldFillTwo(places: Course[][]): boolean {
    const sources = places.flatMap((choice) => {
      const courses = choice.flatMap((course) => this.waysTo(course).flat());
      return [...new Set(courses.map(({ identity }) => identity))];
    });
    return new Set(sources).size < sources.length;
  }

  /** The courses that this one satisfies, alone or with others. */
  satisfiedBy({ identity, satisfies }: Course): Course[] {
    const sums = this.sums.filter(({ parts }) => parts.some((part) => part.identity === identity));
    return [...satisfies.map(this.course), ...sums.flatMap((sum) => sum.satisfies)];
  }

  standsIn(course: Course): boolean {
    return this.satisfiedBy(course).length > 0;
  }

  /** The course under each of its codes, this one first. */
  equivalents(course: Course): Course[] {
    const others = this.groups.get(course.key)?.map(this.course) ?? [];
    return [course, ...others.filter(({ key }) => key !== course.key)];
  }
}
