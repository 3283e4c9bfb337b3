// Builds a transcript that has the facts of a solver's solution. It is only a guess until the engine has run it.
import { NO_MINIMUM, STANDINGS } from "../../../../prelude/protocol.ts";
import type { Fact, Facts } from "../../../analysis/proof/facts.ts";
import { isJustAbove } from "../../../analysis/thresholds.ts";
import { distinctBy } from "../../../base/collections.ts";
import type { Solution } from "../../../base/logic/solve.ts";
import type { Quantity, Total } from "../../../engine/functions/meanings.ts";
import type { Transcript } from "../../../records/transcript/transcript.ts";
import { MOST_CREDITS } from "../../../records/university/columns.ts";
import { coursesOf, readSelector, selects } from "../../../records/university/selector.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course, University } from "../../../records/university/university.ts";

export type TranscriptRow = Transcript["courses"][number];

type Range = { least: number; below: number };

const MOST_ROWS = 100;
export const USUAL_CREDITS = 4;

/** A registrar would rather be shown a letter grade than any other mark. */
const COSTS: Partial<Record<Fact["about"], number>> = {
  progress: 1.1,
  seat: 1.1,
  transfer: 1.2,
  credit: 1.3,
  other: 50,
};

export const costIn =
  ({ byVariable }: Facts) =>
  (variable: string): number =>
    COSTS[(byVariable.get(variable) as Fact).about] ?? 1;

/** The roundest low number in a range. */
function numberIn({ least, below }: Range): number {
  if (least === -Infinity) return Math.min(0, Math.ceil(below) - 1);
  const above = (step: number): number => Number((least + step).toFixed(2));
  return isJustAbove(least) ? ([1, 0.1].map(above).find((each) => each < below) ?? above(0.01)) : least;
}

class TranscriptBuilder {
  readonly transcript: Transcript = { courses: [] };
  private readonly university: University;
  private readonly term: Term;
  private readonly facts: Facts;
  private readonly checked: Course;
  private readonly gpa: Range | undefined;

  constructor(facts: Facts, university: University, checked: Course, term: Term, gpa: Range | undefined) {
    this.facts = facts;
    this.university = university;
    this.checked = checked;
    this.term = term;
    const asksGpa = [...facts.byVariable.values()].some(
      (fact) => fact.about === "quantity" && fact.quantity.of === "gpa",
    );
    this.gpa = gpa ?? (asksGpa ? { least: 0, below: 0 } : undefined);
  }

  private termsAgo(terms: number): string {
    return this.university.settings.terms.at(this.term.index - terms).name;
  }

  /** A term that lies within this span of years, and within no shorter one. */
  private termWithin(years: number | undefined): string {
    const shorter = this.facts.spans.findLast((span) => span < (years ?? Infinity)) ?? 0;
    return this.termsAgo(Math.floor(shorter * this.university.settings.terms.perYear) + 1);
  }

  /** The best where any pass will do. Otherwise the lowest in the range, but no lower than the GPA wants. */
  private gradeIn({ least, below }: Range): string | number {
    const { scale, passing } = this.university.settings.grades;
    const wanted = this.gpa?.least ?? (least === passing && below === Infinity ? scale.top : least);
    const named = [...scale.named.values()].filter(([, points]) => points >= least && points < below).reverse();
    const fitting = named.sort((a, b) => a[1] - b[1]).find(([, points]) => points >= wanted) ?? named.at(-1);
    return fitting?.[0] ?? Math.max(0, numberIn({ least, below }));
  }

  /** A course of the same term falls short of a minimum only by having its grade. */
  private seatGradeIn({ least, below }: Range): TranscriptRow["grade"] {
    const { passing, scale } = this.university.settings.grades;
    if (below === Infinity) return null;
    return least < NO_MINIMUM ? scale.nameOf(0) : this.gradeIn({ least: Math.max(least, passing), below });
  }

  private add(course: string, grade: TranscriptRow["grade"], term: string, credits = USUAL_CREDITS): void {
    this.transcript.courses.push({ course, grade, term, credits });
  }

  /** Courses that a total counts, and that the formulas say nothing else about. */
  private spareCodes(total: Total): string[] {
    const { which, without = [] } = total;
    const { university } = this;
    const mentioned = [...this.facts.byVariable.values()].flatMap((fact) => ("code" in fact ? fact.code : []));
    const taken = new Set(
      [...mentioned, ...this.transcript.courses.map(({ course }) => course), this.checked.code].map(
        (code) => university.lookUp(code)?.identity,
      ),
    );
    // A course that the other totals do not count is likelier to tell them apart, and lies at the edge of a range.
    const otherSelectors = [...this.facts.byVariable.values()]
      .flatMap((fact) =>
        fact.about === "quantity" && "which" in fact.quantity && fact.quantity !== total
          ? (fact.quantity.which ?? [])
          : [],
      )
      .map((text) => readSelector(text, university));
    const edges = otherSelectors.flatMap((each) => (each.kind === "range" ? [each.from - 1, each.to + 1] : []));
    const isShared = (course: Course): number =>
      Number(otherSelectors.some((each) => selects(each, course, university)));
    const invented = (which ?? ["*"])
      .map((text) => readSelector(text, university))
      .flatMap((each) =>
        each.kind === "range"
          ? [...new Set([...Array.from({ length: MOST_ROWS }, (_, step) => (each.from || 100) + step), ...edges])]
              .filter((number) => number >= each.from && number <= each.to)
              .flatMap((number) => university.lookUp(`${each.subject ?? "OTHER"} ${number}`) ?? [])
          : [],
      );
    const left = without.map((text) => readSelector(text, university));
    return distinctBy([...(which ? coursesOf(which, university) : []), ...invented], ({ key }) => key)
      .filter((course) => !taken.has(course.identity) && !left.some((each) => selects(each, course, university)))
      .sort((a, b) => isShared(a) - isShared(b))
      .map(({ code }) => code);
  }

  private reachTotal(total: Total, range: Range): void {
    const { university } = this;
    const { grades } = university.settings;
    const selectors = (total.which ?? ["*"]).map((text) => readSelector(text, university));
    const least = Math.max(grades.passing, total.min === undefined ? 0 : grades.points(total.min));
    const counted = this.transcript.courses.filter(({ course, grade }) => {
      const { points = -1, earnsCredit } = grades.read(`${grade ?? ""}`);
      const isEnough = earnsCredit && (total.min === undefined || points >= least);
      return isEnough && selectors.some((each) => selects(each, university.course(course), university));
    });
    const sizeOf = ({ credits }: TranscriptRow): number => (total.of === "credits" ? Number(credits) : 1);
    let lacking = (total.of === "gpa" ? 1 : numberIn(range)) - counted.reduce((sum, row) => sum + sizeOf(row), 0);
    const grade = this.gradeIn(total.of === "gpa" ? range : { least, below: Infinity });
    const codes = this.spareCodes(total).slice(0, total.which || total.of !== "credits" ? MOST_ROWS : 1);
    for (const code of codes) {
      if (lacking <= 0) break;
      const most = code === codes.at(-1) ? MOST_CREDITS : (university.course(code).credits ?? USUAL_CREDITS);
      const credits = total.of === "credits" ? Math.min(lacking, most) : undefined;
      this.add(code, grade, this.termWithin(total.withinYears && 0), credits);
      if (total.level) Object.assign(this.transcript.courses.at(-1) as TranscriptRow, { level: total.level });
      lacking -= credits ?? 1;
    }
  }

  private reach(quantity: Quantity, range: Range): void {
    const { passing } = this.university.settings.grades;
    if (quantity.of === "field") this.give(quantity.path, numberIn(range));
    else if (quantity.of === "grade") this.add(quantity.course.code, this.gradeIn(range), this.termsAgo(1));
    else if (quantity.of === "attempts")
      for (let ago = Math.min(range.least, MOST_ROWS); ago > 0; ago--)
        this.add(quantity.course.code, this.gradeIn({ least: 0, below: passing }), this.termsAgo(ago + 1));
    else if (quantity.of !== "score") this.reachTotal(quantity as Total, range);
  }

  private give(path: string, value: unknown): void {
    const [, attribute] = /^attributes\.(.*)/s.exec(path) ?? [];
    if (attribute === undefined) Object.assign(this.transcript, { [path]: value });
    else this.transcript.attributes = { ...this.transcript.attributes, [attribute]: value };
  }

  take(fact: Fact, range: Range): void {
    const { transcript, checked } = this;
    const { programs, minors, approvals, scores } = transcript;
    if ("code" in fact) {
      const [mark = null] =
        fact.about === "credit" || fact.about === "transfer" ? this.university.settings.grades.marksOf(fact.about) : [];
      const term = fact.about === "seat" ? this.term.name : this.termWithin(fact.years);
      const grade = fact.about === "points" ? this.gradeIn(range) : mark;
      this.add(fact.code, fact.about === "seat" ? this.seatGradeIn(range) : grade, term);
    } else if (fact.about === "score") {
      const sitting = { score: numberIn(range), term: this.termWithin(fact.years) };
      transcript.scores = { ...scores, [fact.name]: [scores?.[fact.name] ?? [], sitting].flat() };
    } else if (fact.about === "major") transcript.programs = [...(programs ?? []), fact.name];
    else if (fact.about === "minor") transcript.minors = [...(minors ?? []), fact.name];
    else if (fact.about === "approval")
      transcript.approvals = [...(approvals ?? []), { course: checked.code, by: fact.name }];
    else if (fact.about === "standing") transcript.standing = STANDINGS[range.least];
    else if (fact.about === "is") this.give(fact.path, fact.value);
    else if (fact.about === "quantity") this.reach(fact.quantity, range);
  }
}

export function transcriptFor(
  solution: Solution,
  facts: Facts,
  university: University,
  checked: Course,
  term: Term,
): Transcript {
  const given = [...solution].map(([variable, range]) => ({ fact: facts.byVariable.get(variable) as Fact, range }));
  const totalOf = ({ fact }: (typeof given)[number]): Partial<Total> | undefined =>
    fact.about === "quantity" ? (fact.quantity as Total) : undefined;
  // Totals come last, and the widest last of all, since the other rows count towards them.
  const buildOrder = (each: (typeof given)[number]): number => {
    const total = totalOf(each);
    if (!total) return 0;
    return total.which ? 1 : 2;
  };
  const builder = new TranscriptBuilder(
    facts,
    university,
    checked,
    term,
    given.find((each) => totalOf(each)?.of === "gpa")?.range,
  );
  for (const { fact, range } of given.sort((a, b) => buildOrder(a) - buildOrder(b))) builder.take(fact, range);
  return builder.transcript;
}
