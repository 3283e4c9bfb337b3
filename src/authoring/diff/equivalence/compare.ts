// Whether two folders give every student the same status for a course. Logic proves that they do, and only the engine
// shows that they do not.

import { dependenceOf } from "../../../analysis/proof/dependence.ts";
import { type Among, Facts } from "../../../analysis/proof/facts.ts";
import { groupBy } from "../../../base/collections.ts";
import { allOf, anyOf, type Formula, not } from "../../../base/logic/formula.ts";
import { neverHolds, type Solution, solve } from "../../../base/logic/solve.ts";
import { PrereqError, summarize } from "../../../base/problem.ts";
import { Checker } from "../../../engine/decision/checker.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { OverrunBudget } from "../../../engine/sandbox/overrun-budget.ts";
import type { Transcript } from "../../../records/transcript/transcript.ts";
import { Differences } from "../../../records/university/differences.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course } from "../../../records/university/university.ts";
import { both, coursesIn, NO_TERM, type Pair, ruleIn, ruleText, type Stretch, stretchesOf, termIn } from "../pair.ts";
import { probesFor } from "./probes.ts";
import { betterUnder, Gate, type Statuses } from "./statuses.ts";
import { costIn, sketchOf } from "./student-from-facts.ts";
import { Court, stricterFor, type Witness, type WitnessCandidate } from "./witness.ts";

export type Side = "before" | "after";

export const SIDES: Pair<Side> = ["before", "after"];

type Equivalence =
  /** `isBroken` is for the same words with the same fault, which admit nobody in either folder. */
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

export type CourseComparison = Equivalence & { course: Course; stretch: Stretch };

const SAME: Equivalence = { meaning: "same" };
const MOST_SKETCHES = 6;
const PROBE_ROUNDS = [20, 100, 400];
/** Where no term is given and none matters, a witness that needs one is put in this year. */
const ANY_YEAR = 2000;

const holdsOf = (solution: Solution): Formula =>
  allOf([...solution].map(([variable, { least }]) => ({ variable, least })));

/** One course in one stretch of time, where both folders can decide on it. */
class Case {
  private readonly folders: Folders;
  private readonly courses: Pair<Course>;
  private readonly gates: Pair<Gate>;
  private readonly term: Term;
  private readonly hasTerm: boolean;
  /** Whether the folders may give errors to different students, whatever their rules mean. */
  private readonly mayFailApart: boolean;

  constructor(folders: Folders, code: string, term: string | undefined) {
    const { books } = folders;
    const { terms } = books[0].university.settings;
    this.folders = folders;
    this.courses = both(books, (book) => book.course(code));
    this.gates = both(books, (book, side) => new Gate(book, this.courses[side], termIn(book, term)));
    this.term = termIn(books[0], term) ?? terms.at((ANY_YEAR + 1) * terms.perYear - 1);
    this.hasTerm = term !== undefined;
    this.mayFailApart = this.gates[0].hazards(this.hasTerm) !== this.gates[1].hazards(this.hasTerm);
  }

  /** By side, the students whom it treats worse. */
  private formulas(among: Among): { facts: Facts; worse: Pair<Formula> } {
    const { books, differences } = this.folders;
    const conditions = this.gates.flatMap(({ scripts }) => scripts.map(({ condition }) => condition));
    const facts = new Facts(among, differences, conditions);
    const [before, after]: Pair<Statuses> = both(books, ({ university }, side) =>
      this.gates[side].statuses({ facts, university, checked: this.courses[side], side }),
    );
    return { facts, worse: [betterUnder(after, before), betterUnder(before, after)] };
  }

  private candidate(transcript: Transcript): WitnessCandidate {
    return { course: this.courses[0].code, transcript, term: this.term.name };
  }

  /** The cheapest solutions, each of which lacks something of those before it. */
  private *sketches(formula: Formula, facts: Facts): Generator<WitnessCandidate> {
    const tried: Formula[] = [];
    while (tried.length < MOST_SKETCHES) {
      const solution = solve(allOf([formula, not(anyOf(tried))]), costIn(facts));
      if (!solution) return;
      const { university } = this.folders.books[0];
      yield this.candidate(sketchOf(solution, facts, university, this.courses[0], this.term));
      tried.push(holdsOf(solution));
    }
  }

  private async solved(side: Side, formula: Formula, facts: Facts): Promise<Witness[]> {
    for (const candidate of this.sketches(formula, facts)) {
      const found = (await this.folders.court.witnesses([candidate])).filter(
        (witness) => stricterFor(witness) === side,
      );
      if (found.length > 0) return found;
    }
    return [];
  }

  private async probed(): Promise<Witness[]> {
    const scripts = this.gates.flatMap((gate) => gate.scripts);
    const { books, differences } = this.folders;
    const disputed = this.gates.flatMap((gate, side) => {
      const { university } = books[side] as Rulebook;
      const dependences = gate.scripts.map(({ rule }) => dependenceOf(rule, this.courses[side] as Course, university));
      return dependences.flatMap((each) => differences.bearingOn(each, university)).flatMap(({ codes = [] }) => codes);
    });
    const probes = probesFor(
      scripts.map(({ rule }) => rule),
      both(this.folders.books, ({ university }) => university),
      disputed,
      this.courses[0],
      this.term,
    );
    const isWhole = scripts.every((script) => script.isWhole);
    for (const length of PROBE_ROUNDS) {
      const candidates = Array.from({ length }, () => this.candidate(probes.next().value));
      // A script that can be followed fails only on a record that lacks credits, which says nothing about its meaning.
      const undated =
        this.mayFailApart && !this.hasTerm ? candidates.map((each) => ({ ...each, term: undefined })) : [];
      const found = (await this.folders.court.witnesses([...candidates, ...undated])).find(
        ({ before, after, transcript }) =>
          (before !== "error" && after !== "error") ||
          ((!isWhole || this.mayFailApart) && transcript.courses.every(({ credits }) => credits !== undefined)),
      );
      if (found) return [found];
    }
    return [];
  }

  /** `blank` is the student with an empty record, where the folders differ on that one. */
  async finding(blank: Witness[]): Promise<Equivalence> {
    const proof = this.formulas("all");
    if (blank.length === 0 && !this.mayFailApart && neverHolds(anyOf(proof.worse))) return SAME;

    const { facts, worse } = this.formulas("ordinary");
    const found: Witness[] = [];
    for (const [index, side] of SIDES.entries()) {
      const own = blank.filter((witness) => stricterFor(witness) === side);
      found.push(...(own.length > 0 ? own : await this.solved(side, worse[index] as Formula, facts)));
    }
    if (found.length === 0) found.push(...(await this.probed()));
    const keeps = facts.spans.length > 0 ? "dates" : this.hasTerm ? "term" : undefined;
    const witnesses: Witness[] = [];
    for (const witness of found) witnesses.push(await this.folders.court.smallest(witness, keeps));
    const [first, ...rest] = witnesses.sort((a, b) => a.transcript.courses.length - b.transcript.courses.length);
    if (!first) return { meaning: "unknown" };

    const side = stricterFor(first);
    const marks = [...proof.facts.byVariable].flatMap(([variable, { about }]) =>
      about === "credit" ? { variable, least: 1 } : [],
    );
    return {
      meaning: "differs",
      witnesses: [first, ...rest],
      stricter:
        rest.length === 0 &&
        !this.mayFailApart &&
        first.before !== "error" &&
        first.after !== "error" &&
        neverHolds(proof.worse[side === "before" ? 1 : 0])
          ? side
          : undefined,
      isAboutMarks:
        blank.length === 0 && !this.mayFailApart && neverHolds(allOf([anyOf(proof.worse), not(anyOf(marks))])),
    };
  }
}

class Folders {
  readonly books: Pair<Rulebook>;
  readonly differences: Differences;
  readonly court: Court;

  constructor(books: Pair<Rulebook>) {
    this.books = books;
    this.differences = new Differences(books[0].university, books[1].university);
    this.court = new Court(both(books, (book) => new Checker(book, new OverrunBudget())));
  }

  async finding(code: string, term: string | undefined, blank: Witness[]): Promise<Equivalence> {
    const rules = both(this.books, (book) => ruleIn(book, code, term));
    const broken = rules.find((rule) => rule instanceof PrereqError);
    if (broken) {
      const [before, after] = both(
        rules,
        (rule, side) => rule instanceof PrereqError && [rule.message, ruleText(this.books[side], code, term)].join(),
      );
      if (before === after) return { meaning: "same", isBroken: true };
      const side = SIDES[rules.indexOf(broken)] as Side;
      return { meaning: "unknown", broken: { side, problem: summarize(broken.problems[0]) } };
    }
    if (typeof rules[0] === "string" && rules[0] === rules[1]) return SAME;
    const absent = SIDES[rules.indexOf("absent")];
    if (absent) return blank[0] ? { meaning: "differs", witnesses: [blank[0]], absent } : { meaning: "unknown" };
    return new Case(this, code, term).finding(blank);
  }
}

function shareCalendar(books: Pair<Rulebook>): boolean {
  const [one, other] = both(books, ({ university: { settings } }) =>
    Array.from({ length: settings.terms.perYear }, (_, index) => settings.terms.at(index).name),
  );
  return `${one}` === `${other}`;
}

/** Every course, in this term or else in all. Of a course that differs at several times, it tells of the latest. */
export async function compareMeanings(books: Pair<Rulebook>, term: string | undefined): Promise<CourseComparison[]> {
  const folders = new Folders(books);
  const everyStretchOf = ({ code }: Course): Stretch[] => {
    const stretches = stretchesOf(books, code, true).reverse();
    const bothNeedTerm = books.every((book) => ruleIn(book, code, undefined) instanceof PrereqError);
    return stretches.length > 1 && !bothNeedTerm ? [...stretches, NO_TERM] : stretches;
  };
  const courses = coursesIn(books).map((course) => ({
    course,
    stretches: term === undefined ? everyStretchOf(course) : [{ term }],
  }));
  // A rule that fails for everyone may do so in a part that its meaning leaves out.
  const blanks = courses.flatMap(({ course, stretches }) =>
    stretches.map((stretch) => ({ course: course.code, transcript: { courses: [] }, term: stretch.term })),
  );
  const shown = groupBy(await folders.court.witnesses(blanks), (witness) => witness.course);
  const comparisons: CourseComparison[] = [];
  for (const { course, stretches } of courses) {
    let found: CourseComparison | undefined;
    for (const stretch of stretches) {
      if (found && found.meaning !== "same") break;
      const blank = shown.get(course.code)?.filter((witness) => witness.term === stretch.term) ?? [];
      found = { ...(await folders.finding(course.code, stretch.term, blank)), course, stretch };
    }
    // One term stands for its whole stretch only where both folders put the terms in the same order.
    if (found?.meaning === "same" && stretches.length > 1 && !shareCalendar(books))
      found = { meaning: "unknown", course, stretch: {} };
    comparisons.push(found as CourseComparison);
  }
  return comparisons;
}
