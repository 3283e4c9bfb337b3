import { outcomeOf, PrereqError, refuse } from "../base/problem.ts";
import { plural } from "../base/words.ts";
import { ALWAYS } from "../meaning/condition.ts";
import { meaningOf } from "../meaning/script/reader.ts";
import { appliesIn } from "../rules/exception.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { byCode } from "../university/course-code.ts";
import type { Term } from "../university/terms.ts";
import type { Course } from "../university/university.ts";
import { bannerFormat } from "./banner.ts";
import { catalogFormat } from "./catalog.ts";
import { curriculumFormat } from "./curriculum.ts";
import type { Draft, Format, Item } from "./format.ts";
import { readBack } from "./proof.ts";

export interface Export {
  text: string;
  /** How many courses are in it. */
  written: number;
  leftOut: { course: string; reason: string }[];
  warnings: string[];
}

const UNPROVED = "what would be written is not proved to mean the same";

/** A rule, with the ways to write it that are still to be tried. */
type Candidate<Content> = Item & Draft<Content> & { others: Iterator<Draft<Content>>; isProved?: boolean };

function itemsOf(rulebook: Rulebook, course: Course, terms: (Term | undefined)[]): Item[] {
  return terms.map((term) => {
    const path = rulebook.pathIn(course, term);
    if (path === undefined) return { course, condition: ALWAYS };
    const rule = outcomeOf(() => rulebook.compiler.ruleAt(path));
    if (rule instanceof PrereqError) refuse("its rule does not work, as prereq lint shows");
    const { condition, isWhole } = meaningOf(rule.vetted, rulebook.university);
    if (!isWhole) refuse("what its script asks cannot be told without running it");
    return { course, from: rulebook.versionsOf(course).find((each) => each.path === path)?.from, rule, condition };
  });
}

function nextOf<Content>(item: Item, others: Iterator<Draft<Content>>): Candidate<Content> {
  const { done, value } = others.next();
  return done ? refuse(UNPROVED) : { ...item, ...value, others, isProved: false };
}

async function exportAs<Content>(format: Format<Content>, rulebook: Rulebook, term: Term | undefined): Promise<Export> {
  // A course goes out with all of its rules or none, or an older one would stay in force.
  const candidates = new Map<Course, Candidate<Content>[]>();
  const leftOut = new Map<string, Export["leftOut"][number]>();
  const propose = (course: Course, make: () => Candidate<Content>[]): void => {
    const own = outcomeOf(make);
    if (!(own instanceof PrereqError)) return void candidates.set(course, own);
    candidates.delete(course);
    leftOut.set(course.key, { course: course.code, reason: own.problems[0].message });
  };
  for (const course of rulebook.courses().sort((a, b) => byCode(a.code, b.code))) {
    const terms = format.isDated && !term ? rulebook.termsOf(course) : [term];
    propose(course, () =>
      itemsOf(rulebook, course, terms).map((item) => nextOf(item, format.drafts(item)[Symbol.iterator]())),
    );
  }

  for (;;) {
    const table = format.table([...candidates.values()].flat());
    const cameThrough = await readBack(table.text, rulebook.university);
    const before = leftOut.size;
    let isSettled = true;
    for (const [course, own] of candidates)
      propose(course, () =>
        own.map((candidate) => {
          const lost = candidate.needs.find(({ key }) => leftOut.has(key));
          if (lost) refuse(`it needs a row for ${lost.code}, which is left out`);
          if (candidate.isProved || cameThrough(candidate)) return { ...candidate, isProved: true };
          isSettled = false;
          return nextOf(candidate, candidate.others);
        }),
      );
    if (isSettled && leftOut.size === before)
      return {
        ...table,
        written: candidates.size,
        leftOut: [...leftOut.values()].sort((a, b) => byCode(a.course, b.course)),
      };
  }
}

const FORMATS = {
  banner: (rulebook: Rulebook, term?: Term) => exportAs(bannerFormat(rulebook.university, term), rulebook, term),
  "curricular-analytics": (rulebook: Rulebook, term?: Term) =>
    exportAs(curriculumFormat(rulebook.university), rulebook, term),
  catalog: (rulebook: Rulebook, term?: Term) => exportAs(catalogFormat(rulebook), rulebook, term),
};

export type FormatName = keyof typeof FORMATS;

export async function exportFrom(rulebook: Rulebook, format: FormatName, term: Term | undefined): Promise<Export> {
  const done = await FORMATS[format](rulebook, term);
  const exceptions = new Set(
    rulebook
      .courses()
      .flatMap((course) =>
        rulebook.exceptionsFor(course).filter((each) => each instanceof PrereqError || !term || appliesIn(each, term)),
      ),
  );
  const note = `the table has no place for ${plural(exceptions.size, "exception")}, so it refuses the students whom only an exception admits`;
  return { ...done, warnings: [...done.warnings, ...(exceptions.size > 0 ? [note] : [])] };
}
