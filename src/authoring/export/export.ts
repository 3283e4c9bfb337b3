import { ALWAYS } from "../../analysis/condition.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import { distinctBy } from "../../base/collections.ts";
import { PrereqError, refuse, unlessRefused } from "../../base/problem.ts";
import { plural, quote, someOf } from "../../base/words.ts";
import { appliesIn, type HeadedScript } from "../../engine/rules/headed-script.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { byCode } from "../../records/university/course-code.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { bannerFormat } from "./banner.ts";
import { catalogFormat } from "./catalog.ts";
import { curriculumFormat } from "./curriculum.ts";
import type { ExportDraft, ExportedRule, ExportFormat } from "./format.ts";
import { readBack } from "./read-back.ts";
import { type ExportCandidate, ExportSelection } from "./selection.ts";

export interface Export {
  text: string;
  /** How many courses are in it. */
  written: number;
  leftOut: { course: string; reason: string }[];
  /** The policies that apply to its courses. No format can hold one. */
  policies: { file: string; reason: string }[];
  warnings: string[];
}

const UNPROVED = "what would be written is not proved to mean the same";

function itemsOf(rulebook: Rulebook, course: Course, terms: (Term | undefined)[]): ExportedRule[] {
  return terms.map((term) => {
    const path = rulebook.pathIn(course, term);
    if (path === undefined) return { course, term, condition: ALWAYS };
    const rule = unlessRefused(() => rulebook.compiler.ruleAt(path));
    if (!rule) refuse("its rule does not work, as prereq lint shows");
    const { condition, isWhole } = readStatically(rule.vetted, rulebook.university);
    if (!isWhole) refuse("what its script asks cannot be told without running it");
    const from = rulebook.versionsOf(course).find((each) => each.path === path)?.from;
    return { course, term, from, rule, condition };
  });
}

function nextOf<Content>(item: ExportedRule, others: Iterator<ExportDraft<Content>>): ExportCandidate<Content> {
  const { done, value } = others.next();
  return done ? refuse(UNPROVED) : { ...item, ...value, others, provedAmong: undefined };
}

/** Of what a table with no catalog loses, these can change whether a named course was passed. */
const bearsOnPasses = (key: string, { settings }: University): boolean =>
  key === "codeSuffix" || (key === "repeatable" && settings.repeats === "latest");

async function exportAs<Content>(
  format: ExportFormat<Content>,
  rulebook: Rulebook,
  term: Term | undefined,
): Promise<Omit<Export, "policies">> {
  const { university } = rulebook;
  const selection = new ExportSelection<Content>();
  for (const course of rulebook.courses().sort((a, b) => byCode(a.code, b.code))) {
    const terms = format.isDated && !term ? rulebook.termsOf(course) : [term];
    selection.propose(course, () =>
      itemsOf(rulebook, course, terms).map((item) => nextOf(item, format.drafts(item)[Symbol.iterator]())),
    );
  }
  const refuseIfDependent = (candidate: ExportCandidate<Content>): ExportCandidate<Content> => {
    const reason = selection.missingRowReason(candidate, university);
    return reason ? refuse(reason) : candidate;
  };

  // A rule that depends on a course which is left out goes too, unless the table can list that course without its rule.
  let listsAll = false;
  for (;;) {
    while (!format.holdsCatalog && selection.revise(refuseIfDependent));
    const written = [...selection.written.values()].flat();
    const leftOut = [...selection.leftOut.values()].sort((a, b) => byCode(a.course.code, b.course.code));
    const table = format.table(written, listsAll ? leftOut.map(({ course }) => course) : []);
    const back = await readBack(table.text, university);
    const dependsOnOthers = (each: ExportCandidate<Content>): boolean =>
      !!selection.missingRowReason(each, university) || back.lostFor(each).length > 0;
    if (format.holdsCatalog && !listsAll && leftOut.length > 0 && written.some(dependsOnOthers)) {
      listsAll = true;
      continue;
    }

    // A proof holds for one list of courses, since a text may be read otherwise beside another.
    const listed = written.length + (listsAll ? leftOut.length : 0);
    let isSettled = true;
    const hasLeftOutMore = selection.revise((candidate) => {
      if (candidate.provedAmong === listed) return candidate;
      const lost = back.lostFor(candidate).find((key) => format.holdsCatalog || bearsOnPasses(key, university));
      if (lost) refuse(`it depends on ${quote(lost)} in a way that the table cannot hold`);
      if (back.asksTheSame(candidate)) return { ...candidate, provedAmong: listed };
      isSettled = false;
      return nextOf(candidate, candidate.others);
    });
    if (isSettled && !hasLeftOutMore)
      return {
        text: table.text,
        written: selection.written.size,
        leftOut: leftOut.map(({ course, reason }) => ({ course: course.code, reason })),
        warnings: [...table.warnings, ...(format.isDated && !term ? [] : termWarnings(written, rulebook))],
      };
  }
}

/** A table with one rule for each course gives that rule to every term. */
function termWarnings(written: ExportedRule[], rulebook: Rulebook): string[] {
  const codes = written.flatMap(({ course, term }) =>
    rulebook.changesOf(course, false).some(({ index }) => !term || index > term.index) ? course.code : [],
  );
  const warning = `the table does not say that the rule starts or changes in some term, for ${someOf(codes, "course")}`;
  return codes.length > 0 ? [warning] : [];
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
  const inForce = (scriptsFor: (course: Course) => (HeadedScript | PrereqError)[]): Export["policies"] => {
    const scripts = rulebook
      .courses()
      .flatMap((course) => scriptsFor(course))
      .flatMap((each) => {
        if (each instanceof PrereqError) return { file: each.problems[0].file ?? "", reason: "it cannot be read" };
        return !term || appliesIn(each, term) ? { file: each.file, reason: each.reason } : [];
      });
    return distinctBy(scripts, ({ file }) => file);
  };
  const [exceptions, policies] = [inForce(rulebook.exceptionsFor), inForce(rulebook.policiesFor)];
  const note = `the table has no place for ${plural(exceptions.length, "exception")}, so it refuses the students whom only an exception admits`;
  return { ...done, policies, warnings: [...done.warnings, ...(exceptions.length > 0 ? [note] : [])] };
}
