// Whether two folders give every student the same status for a course. "Same" is only ever proved by logic, and "differs"
// only ever shown by a student whom the engine has decided under both. Anything else is "unknown".

import { dependenceOf } from "../../../analysis/proof/dependence.ts";
import { type Among, Facts } from "../../../analysis/proof/facts.ts";
import type { FormulaContext } from "../../../analysis/proof/formula.ts";
import { groupBy } from "../../../base/collections.ts";
import { allOf, anyOf, type Formula, not } from "../../../base/logic/formula.ts";
import { neverHolds, type Solution, solve } from "../../../base/logic/solve.ts";
import { PrereqError, summarize } from "../../../base/problem.ts";
import { Checker } from "../../../engine/decision/checker.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { OverrunBudget } from "../../../engine/sandbox/overrun-budget.ts";
import { Differences } from "../../../records/university/differences.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course } from "../../../records/university/university.ts";
import {
  both,
  coursesIn,
  NO_TERM,
  type Pair,
  type Period,
  periodsOf,
  ruleIn,
  ruleText,
  sectionsOf,
  termIn,
} from "../folder-pair.ts";
import { randomCandidates } from "./random-students.ts";
import { betterUnder, CourseScripts } from "./statuses.ts";
import { costIn, transcriptFor } from "./student-from-facts.ts";
import { smallestWitness, stricterFor, type Witness, type WitnessCandidate, witnessesAmong } from "./witness.ts";

export type Side = "before" | "after";

export const SIDES: Pair<Side> = ["before", "after"];

type Equivalence =
  /** `isBroken` is for a course that a fault closes to everyone in both folders. */
  | { meaning: "same"; isBroken?: boolean }
  | {
      meaning: "differs";
      /** One, or one for each side where each is stricter for somebody. */
      witnesses: [Witness, ...Witness[]];
      /** The side that is proved never to give the better status. */
      stricter?: Side;
      /** The side that has no rule for the course, and does not list it as open. */
      absent?: Side;
      /** Whether it is proved that only a pass without a grade tells them apart. */
      isAboutMarks?: boolean;
    }
  | { meaning: "unknown"; broken?: { side: Side; problem: string } };

export type CourseComparison = Equivalence & { course: Course; period: Period };

const SAME: Equivalence = { meaning: "same" };
const BROKEN_ALIKE: Equivalence = { meaning: "same", isBroken: true };
const MOST_CANDIDATES = 6;
const RANDOM_BATCH_SIZES = [20, 100, 400];
/** Where no term is given and none matters, a witness that needs one is put in this year. */
const ANY_YEAR = 2000;

const holdsOf = (solution: Solution): Formula =>
  allOf([...solution].map(([variable, { least }]) => ({ variable, least })));

/** Compares one course in one period, where both folders can decide on it. */
class CourseComparer {
  private readonly folders: Folders;
  private readonly courses: Pair<Course>;
  private readonly rules: Pair<CourseScripts>;
  private readonly sections: string[];
  private readonly term: Term;
  private readonly hasTerm: boolean;
  /** Whether the folders may give errors to different students, whatever their rules mean. */
  private readonly mayFailDifferently: boolean;

  constructor(folders: Folders, code: string, term: string | undefined) {
    const { books } = folders;
    const { terms } = books[0].university.settings;
    this.folders = folders;
    this.courses = both(books, (book) => book.course(code));
    this.rules = both(books, (book, side) => new CourseScripts(book, this.courses[side], termIn(book, term)));
    this.sections = sectionsOf(books, code);
    this.term = termIn(books[0], term) ?? terms.at((ANY_YEAR + 1) * terms.perYear - 1);
    this.hasTerm = term !== undefined;
    const [before, after] = both(this.standpoints("all"), (standpoint, side) =>
      this.rules[side].failureSources(this.hasTerm, standpoint),
    );
    this.mayFailDifferently = before !== after;
  }

  private standpoints(among: Among): Pair<FormulaContext> {
    const { books, differences } = this.folders;
    const conditions = this.rules.flatMap(({ scripts }) => scripts.map(({ condition }) => condition));
    const facts = new Facts(among, differences, conditions);
    return both(books, ({ university }, side) => ({ facts, university, checked: this.courses[side], side }));
  }

  /** By side, the students whom it treats worse. */
  private formulas(among: Among): { facts: Facts; worse: Pair<Formula> } {
    const standpoints = this.standpoints(among);
    const [before, after] = both(standpoints, (each, side) => this.rules[side].statuses(each, this.sections));
    return { facts: standpoints[0].facts, worse: [betterUnder(after, before), betterUnder(before, after)] };
  }

  /** The cheapest solutions, each of which lacks something of those before it. */
  private *candidatesFor(formula: Formula, facts: Facts): Generator<WitnessCandidate> {
    const tried: Formula[] = [];
    while (tried.length < MOST_CANDIDATES) {
      const solution = solve(allOf([formula, not(anyOf(tried))]), costIn(facts));
      if (!solution) return;
      const { university } = this.folders.books[0];
      const transcript = transcriptFor(solution, facts, university, this.courses[0], this.term);
      const [, chosen] = [...solution].find(([variable]) => facts.byVariable.get(variable)?.about === "section") ?? [];
      const section = chosen && this.sections[chosen.least];
      yield { course: this.courses[0].code, transcript, term: this.term.name, section };
      tried.push(holdsOf(solution));
    }
  }

  private async solvedWitnesses(side: Side, formula: Formula, facts: Facts): Promise<Witness[]> {
    for (const candidate of this.candidatesFor(formula, facts)) {
      const witnesses = await witnessesAmong(this.folders.checkers, [candidate]);
      const found = witnesses.filter((witness) => stricterFor(witness) === side);
      if (found.length > 0) return found;
    }
    return [];
  }

  private async randomWitnesses(): Promise<Witness[]> {
    const scripts = this.rules.flatMap((courseRules) => courseRules.scripts);
    const { books, differences } = this.folders;
    const disputed = this.rules.flatMap((courseRules, side) => {
      const { university } = books[side] as Rulebook;
      const dependences = courseRules.scripts.map(({ rule }) =>
        dependenceOf(rule, this.courses[side] as Course, university),
      );
      return dependences.flatMap((each) => differences.bearingOn(each, university)).flatMap(({ codes = [] }) => codes);
    });
    const random = randomCandidates(
      scripts.map(({ rule }) => rule),
      both(this.folders.books, ({ university }) => university),
      disputed,
      { checked: this.courses[0], term: this.term, sections: this.sections },
    );
    const isWhole = scripts.every((script) => script.isWhole);
    for (const length of RANDOM_BATCH_SIZES) {
      const candidates = Array.from({ length }, () => random.next().value);
      // A script that can be followed fails only on a record that lacks credits, which says nothing about its meaning.
      const undated =
        this.mayFailDifferently && !this.hasTerm ? candidates.map((each) => ({ ...each, term: undefined })) : [];
      const found = (await witnessesAmong(this.folders.checkers, [...candidates, ...undated])).find(
        ({ before, after, transcript }) =>
          (before !== "error" && after !== "error") ||
          ((!isWhole || this.mayFailDifferently) && transcript.courses.every(({ credits }) => credits !== undefined)),
      );
      if (found) return [found];
    }
    return [];
  }

  /** `emptyRecordWitnesses` has the student with an empty record, in each section where the folders differ on that one. */
  async compare(emptyRecordWitnesses: Witness[]): Promise<Equivalence> {
    const proof = this.formulas("all");
    if (emptyRecordWitnesses.length === 0 && !this.mayFailDifferently && neverHolds(anyOf(proof.worse)))
      return this.rules.every(({ hasBrokenPolicy }) => hasBrokenPolicy) ? BROKEN_ALIKE : SAME;

    const { facts, worse } = this.formulas("ordinary");
    const found: Witness[] = [];
    for (const [index, side] of SIDES.entries()) {
      const own = emptyRecordWitnesses.find((witness) => stricterFor(witness) === side);
      found.push(...(own ? [own] : await this.solvedWitnesses(side, worse[index] as Formula, facts)));
    }
    if (found.length === 0) found.push(...(await this.randomWitnesses()));
    const keepsTerm = this.hasTerm ? "term" : undefined;
    const keeps = facts.spans.length > 0 ? "dates" : keepsTerm;
    const witnesses: Witness[] = [];
    for (const witness of found) witnesses.push(await smallestWitness(this.folders.checkers, witness, keeps));
    const [first, ...rest] = witnesses.sort((a, b) => a.transcript.courses.length - b.transcript.courses.length);
    if (!first) return { meaning: "unknown" };

    const side = stricterFor(first);
    const marks = [...proof.facts.byVariable].flatMap(([variable, { about }]) =>
      about === "credit" ? { variable, least: 1 } : [],
    );
    const hasErrors = this.mayFailDifferently || first.before === "error" || first.after === "error";
    const isOneSided = rest.length === 0 && !hasErrors && neverHolds(proof.worse[side === "before" ? 1 : 0]);
    return {
      meaning: "differs",
      witnesses: [first, ...rest],
      stricter: isOneSided ? side : undefined,
      isAboutMarks:
        emptyRecordWitnesses.length === 0 &&
        !this.mayFailDifferently &&
        neverHolds(allOf([anyOf(proof.worse), not(anyOf(marks))])),
    };
  }
}

interface Folders {
  books: Pair<Rulebook>;
  differences: Differences;
  checkers: Pair<Checker>;
}

async function compareCourse(
  folders: Folders,
  code: string,
  term: string | undefined,
  emptyRecordWitnesses: Witness[],
): Promise<Equivalence> {
  const rules = both(folders.books, (book) => ruleIn(book, code, term));
  const broken = rules.find((rule) => rule instanceof PrereqError);
  if (broken) {
    const [before, after] = both(
      rules,
      (rule, side) =>
        rule instanceof PrereqError && [rule.problems[0].message, ruleText(folders.books[side], code, term)].join(),
    );
    if (before === after) return BROKEN_ALIKE;
    const side = SIDES[rules.indexOf(broken)] as Side;
    return { meaning: "unknown", broken: { side, problem: summarize(broken.problems[0]) } };
  }
  const isFree = (book: Rulebook, side: number): boolean =>
    rules[side] === "open" && book.policiesFor(book.course(code)).length === 0;
  if (rules.every((rule) => rule === "absent") || folders.books.every(isFree)) return SAME;
  const absent = SIDES[rules.indexOf("absent")];
  if (absent)
    return emptyRecordWitnesses[0]
      ? { meaning: "differs", witnesses: [emptyRecordWitnesses[0]], absent }
      : { meaning: "unknown" };
  return new CourseComparer(folders, code, term).compare(emptyRecordWitnesses);
}

function shareCalendar(books: Pair<Rulebook>): boolean {
  const [one, other] = both(books, ({ university: { settings } }) =>
    Array.from({ length: settings.terms.perYear }, (_, index) => settings.terms.at(index).name),
  );
  return `${one}` === `${other}`;
}

/** Every course, in this term or else in all. Of a course that differs at several times, it tells of the latest. */
export async function compareMeanings(books: Pair<Rulebook>, term: string | undefined): Promise<CourseComparison[]> {
  const checkers = both(books, (book) => new Checker(book, new OverrunBudget()));
  const folders = { books, checkers, differences: new Differences(books[0].university, books[1].university) };
  const everyPeriodOf = ({ code }: Course): Period[] => {
    const periods = periodsOf(books, code, true).reverse();
    const bothNeedTerm = books.every((book) => ruleIn(book, code, undefined) instanceof PrereqError);
    return periods.length > 1 && !bothNeedTerm ? [...periods, NO_TERM] : periods;
  };
  const courses = coursesIn(books).map((course) => ({
    course,
    periods: term === undefined ? everyPeriodOf(course) : [{ term }],
  }));
  // A rule that fails for everyone may do so in a part that its meaning leaves out.
  const emptyRecords = courses.flatMap(({ course, periods }) =>
    [undefined, ...sectionsOf(books, course.code)].flatMap((section) =>
      periods.map((period) => ({ course: course.code, transcript: { courses: [] }, term: period.term, section })),
    ),
  );
  const shown = groupBy(await witnessesAmong(checkers, emptyRecords), (witness) => witness.course);
  const comparisons: CourseComparison[] = [];
  for (const { course, periods } of courses) {
    let found: CourseComparison | undefined;
    for (const period of periods) {
      if (found && found.meaning !== "same") break;
      const emptyRecordWitnesses = shown.get(course.code)?.filter((witness) => witness.term === period.term) ?? [];
      found = { ...(await compareCourse(folders, course.code, period.term, emptyRecordWitnesses)), course, period };
    }
    // One term stands for its whole period only where both folders put the terms in the same order.
    if (found?.meaning === "same" && periods.length > 1 && !shareCalendar(books))
      found = { meaning: "unknown", course, period: {} };
    comparisons.push(found as CourseComparison);
  }
  return comparisons;
}
