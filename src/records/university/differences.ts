// What each setting and each column of the catalog can change about a verdict. Both kinds of `diff` read this one table.
import { groupBy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { nameKey } from "../../base/words.ts";
import { type CATALOG_COLUMNS, tagKey } from "./catalog.ts";
import { partsOf, subjectKey } from "./course-code.ts";
import type { NameKind } from "./names.ts";
import type { SettingKey, Settings } from "./settings.ts";
import type { Course, University } from "./university.ts";

/** Something that a rule can depend on. */
export type Aspect =
  /** What the files say about a student, and of which course. Every rule depends on it. */
  | "records"
  /** What a grade is worth, and which attempts at a course count. */
  | "attempts"
  /** Which courses those attempts give credit for. */
  | "passes"
  | "credits"
  /** The text of a code, and whether the catalog has it at all. */
  | "spelling"
  | "titles"
  | "tags"
  | "standing"
  | "attributes"
  | "overrides"
  | NameKind;

interface Effect {
  aspect: Aspect;
  /** The courses that it is about, if not all. */
  codes?: string[];
  /** The key of the program, exam, approver or tag that it is about, if not all. */
  name?: string;
  /** One folder refuses a spelling that the other reads. What both read, they read alike. */
  onlyRefuses?: boolean;
}

export interface Difference extends Effect {
  /** The key in the settings, or the column of the catalog. */
  key: string;
  source: "settings" | "catalog";
}

type Comparer = (one: University, other: University) => Effect[];

function serializable(_key: string, value: unknown): unknown {
  if (value instanceof Map) return [...value];
  return value === Infinity ? "Infinity" : value;
}
const textOf = (value: unknown): string => JSON.stringify(value, serializable) ?? "";

const differ = (one: unknown, other: unknown): boolean => textOf(one) !== textOf(other);

/** Every code that either folder's catalog or settings spell out. */
const codesIn = (...pair: University[]): string[] => [
  ...new Set(
    pair.flatMap((university) => [
      ...university.codes(),
      ...university.settings.equivalents.flat(),
      ...university.settings.substitutes.flatMap(({ parts }) => parts),
    ]),
  ),
];

const setting =
  (aspect: Aspect, read: (settings: Settings) => unknown): Comparer =>
  (one, other) =>
    differ(read(one.settings), read(other.settings)) ? [{ aspect }] : [];

/** A setting that is a list. `read` gives each item after the codes that it is about. */
const items =
  (read: (settings: Settings) => [codes: string[], ...item: unknown[]][]): Comparer =>
  (one, other) => {
    const lists = [one, other].map(({ settings }) => new Map(read(settings).map((item) => [textOf(item), item[0]])));
    return lists
      .flatMap((list) => [...list])
      .flatMap(([text, codes]) => (lists.every((list) => list.has(text)) ? [] : { aspect: "passes", codes }));
  };

const eachCourse =
  (aspect: Aspect, read: (course: Course, university: University) => unknown): Comparer =>
  (one, other) =>
    codesIn(one, other).flatMap((code) => {
      const [first, second] = [one, other].map((university) => {
        const course = university.lookUp(code);
        return course && read(course, university);
      });
      return differ(first, second) ? { aspect, codes: [code] } : [];
    });

const names =
  (kind: NameKind): Comparer =>
  (one, other) => {
    const [first, second] = [one.settings.names[kind], other.settings.names[kind]];
    return [...first.all(), ...second.all()]
      .filter((name) => differ(first.keysOf(name).toSorted(), second.keysOf(name).toSorted()))
      .map((name) => ({ aspect: kind, name: nameKey(name) }));
  };

const grades: Comparer = ({ settings: { grades: one } }, { settings: { grades: other } }) =>
  differ({ ...one, passing: 0 }, { ...other, passing: 0 })
    ? [{ aspect: "attempts", onlyRefuses: one.agreesWith(other) }]
    : [];

const terms: Comparer = ({ settings: { terms: one } }, { settings: { terms: other } }) =>
  differ({ ...one, regular: [], parts: [] }, { ...other, regular: [], parts: [] })
    ? [{ aspect: "records", onlyRefuses: one.agreesWith(other) }]
    : [];

/** Under `section`, whether CS 1-01 is a section of CS 1 also turns on the codes that the folder knows. */
const codeSuffix: Comparer = (one, other) => {
  if (one.settings.codeSuffix !== other.settings.codeSuffix) return [{ aspect: "records" }];
  if (one.settings.codeSuffix !== "section") return [];
  // A hyphen is no part of a key, so a folder that knows CS 101 takes CS 1-01 for it.
  const asSections = (code: string): string[] =>
    [1, 2, 3].flatMap((digits) => {
      const stem = code.slice(0, -digits);
      return one.lookUp(stem)?.listed || other.lookUp(stem)?.listed ? `${stem}-${code.slice(-digits)}` : [];
    });
  return codesIn(one, other)
    .flatMap((code) => [code, `${code}-01`, ...asSections(code)])
    .flatMap((text) => {
      const [first, second] = [one, other].map((university) => unlessRefused(() => university.recorded(text)));
      if (!first || !second || first.key === second.key) return [];
      return { aspect: "records", codes: [first.code, second.code] };
    });
};

/** What a range such as `MATH 300+` looks at. */
function subjectAndNumber({ code }: Course): unknown {
  const { subject, number } = partsOf(code);
  return [subjectKey(subject), number];
}

const code: Comparer = (one, other) => [
  ...eachCourse("spelling", (course) => [course.standardCode, course.listed])(one, other),
  ...eachCourse("passes", subjectAndNumber)(one, other),
];

/**
 * A new course is no change to every total: its credits are on the record, or the other folder gives an error. That does
 * not hold where a substitute can be counted in its place.
 */
const credits: Comparer = (one, other) =>
  eachCourse("credits", (course) => course.credits)(one, other).filter(({ codes: [text = ""] = [] }) =>
    [one, other].every((university) => {
      const course = university.lookUp(text);
      const hasSubstitutes = course && (university.standsIn(course) || university.standInsFor(course).length > 0);
      return course?.listed || course?.credits !== undefined || hasSubstitutes;
    }),
  );

const tags: Comparer = (one, other) =>
  codesIn(one, other).flatMap((text) => {
    const both = [one, other].map((university) => university.lookUp(text)?.tags.map(tagKey) ?? []);
    const changed = both.flat().filter((tag) => both.some((own) => !own.includes(tag)));
    return changed.map((name) => ({ aspect: "tags", name }));
  });

const NO_VERDICT: Comparer = () => [];
/** It changes the script that English compiles to, and scripts are compared in any case. */
const IN_THE_SCRIPT: Comparer = () => [];

const SETTINGS: Record<SettingKey, Comparer> = {
  name: NO_VERDICT,
  passingGrade: setting("passes", (each) => each.grades.passing),
  "grades.letters": grades,
  "grades.bands": grades,
  "grades.highest": grades,
  "grades.credit": grades,
  "grades.creditCountsAs": setting("passes", (each) => each.grades.credit.points),
  "grades.transfer": grades,
  "grades.transferCountsAs": setting("passes", (each) => each.grades.transfer.points),
  "grades.noCredit": grades,
  "grades.ungraded": grades,
  "grades.withdrawn": grades,
  "grades.inProgress": grades,
  repeats: setting("attempts", (each) => each.repeats),
  "terms.order": terms,
  "terms.aliases": terms,
  "terms.codes": terms,
  "terms.starts": terms,
  "terms.parts": setting("records", (each) => each.terms.parts),
  "terms.regular": NO_VERDICT,
  equivalents: eachCourse("records", (course, university) => {
    const [, ...others] = university.equivalents(course);
    return others.map((each) => `${each.key} ${subjectAndNumber(each)}`).sort();
  }),
  substitutes: items((each) =>
    each.substitutes.flatMap(({ parts, satisfies }) => satisfies.map((one): [string[], string[]] => [[one], parts])),
  ),
  examCredit: items((each) =>
    each.examCredit.map((award) => [[award.course], award, each.names.exams.keysOf(award.exam)]),
  ),
  columns: setting("records", (each) => Object.entries(each.columns).sort()),
  statuses: setting("records", (each) => each.statuses),
  codeSuffix,
  programs: names("programs"),
  exams: names("exams"),
  approvers: names("approvers"),
  overrides: setting("overrides", (each) => each.overrides.flatMap(each.names.approvers.keysOf).sort()),
  attributes: setting("attributes", (each) => Object.entries(each.attributes).sort()),
  standing: setting("standing", (each) => each.standingCredits),
  mixedAndOr: IN_THE_SCRIPT,
  conventions: IN_THE_SCRIPT,
  subjects: IN_THE_SCRIPT,
};

/** These columns are read into another, under whose name a difference is reported. */
const PART_OF_THE_CODE: Comparer = () => [];
const PART_OF_THE_CREDITS: Comparer = () => [];

const COLUMNS: Record<keyof typeof CATALOG_COLUMNS, Comparer> = {
  course: code,
  subject: PART_OF_THE_CODE,
  number: PART_OF_THE_CODE,
  title: eachCourse("titles", (course) => course.title),
  credits,
  mostCredits: PART_OF_THE_CREDITS,
  repeatable: eachCourse("attempts", (course) => course.times),
  tags,
  offered: NO_VERDICT,
};

/** What a rule, or one fact in it, depends on. */
export interface Dependence {
  /** Besides `records`. A list is of the keys of the only names or tags that matter. */
  aspects: Partial<Record<Aspect, boolean | string[]>>;
  /** Whether it asks about a course. Without this it may ask about any. */
  asksAbout?: (course: Course) => boolean;
}

/** How the settings and catalogs of two folders differ. */
export class Differences {
  private readonly byAspect: Map<Aspect, Difference[]>;

  constructor(one: University, other: University) {
    const compared = (source: Difference["source"], table: Record<string, Comparer>): Difference[] =>
      Object.entries(table).flatMap(([key, compare]) =>
        compare(one, other).map((effect) => ({ ...effect, source, key: key.replace(/\..*/, "") })),
      );
    const all = one === other ? [] : [...compared("settings", SETTINGS), ...compared("catalog", COLUMNS)];
    this.byAspect = groupBy(all, ({ aspect }) => aspect);
  }

  /** The differences that can change what is asked in one of the two folders. The other folder's rule may add more. */
  bearingOn({ aspects, asksAbout }: Dependence, university: University): Difference[] {
    const isAskedAbout = (text: string): boolean => {
      const course = university.lookUp(text);
      return !course || !asksAbout || [course, ...university.satisfiedBy(course)].some(asksAbout);
    };
    return [...this.byAspect].flatMap(([aspect, differences]) => {
      const wanted = aspect === "records" || aspects[aspect];
      return (wanted ? differences : []).filter(
        ({ name, codes }) =>
          (name === undefined || !Array.isArray(wanted) || wanted.includes(name)) &&
          (codes?.some(isAskedAbout) ?? true),
      );
    });
  }
}
