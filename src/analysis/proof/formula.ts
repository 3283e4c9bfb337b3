// A condition as logic, under one folder's settings. It retells engine/record and the prelude, and the tests hold it
// against them.
import { EntryKind, NO_MINIMUM, type Provisos } from "../../../prelude/protocol.ts";
import { memo } from "../../base/collections.ts";
import { allOf, anyOf, FALSE, type Formula, not, TRUE } from "../../base/logic/formula.ts";
import { nameKey } from "../../base/words.ts";
import type { CourseTest, Quantity, Total } from "../../engine/functions/meanings.ts";
import type { Waiver } from "../../engine/record/record.ts";
import { tagKey } from "../../records/university/catalog.ts";
import { subjectKey } from "../../records/university/course-code.ts";
import type { Dependence } from "../../records/university/differences.ts";
import { readSelector, type Selector, selects } from "../../records/university/selector.ts";
import type { Course, University } from "../../records/university/university.ts";
import { type Condition, choicesIn, isSlot } from "../condition.ts";
import { asThresholds } from "../thresholds.ts";
import type { Fact, Facts } from "./facts.ts";

/** One of the runs of a script from which the prelude makes a status. */
export interface Assumptions {
  assumePassed: boolean;
  assumeApproved: boolean;
  waived: Waiver[];
}

export const USUAL_RUN: Assumptions = { assumePassed: true, assumeApproved: false, waived: [] };

/** A course's rule in one folder. */
export interface FormulaContext {
  facts: Facts;
  university: University;
  checked: Course;
  /** Marks the variables that this folder cannot share with the other. */
  side: number;
}

/** The least points, and the most years ago. */
interface Bar {
  least: number;
  years?: number;
}

/** Below any minimum, so that a course of the same term reaches it even with a failing grade. */
const ANY_SEAT = NO_MINIMUM - 1;

const TOTALS = { attempts: true, passes: true, credits: true };

function selectorKey(selector: Selector): string {
  if (selector.kind === "course") return selector.course.identity;
  if (selector.kind === "tag") return `#${selector.tag}`;
  return `${selector.subject && subjectKey(selector.subject)} ${selector.from} ${selector.to}`;
}

class Translator {
  private readonly facts: Facts;
  private readonly university: University;
  private readonly checked: Course;
  private readonly side: number;
  private readonly run: Assumptions;

  constructor({ facts, university, checked, side }: FormulaContext, run: Assumptions) {
    this.facts = facts;
    this.university = university;
    this.checked = checked;
    this.side = side;
    this.run = run;
  }

  /** Keeps a variable to this folder where the other could make something else of it. `which` has its courses. */
  private sideOf(aspects: Dependence["aspects"], which: string[] = []): number[] {
    const { facts, university } = this;
    const selectors = which.map((text) => readSelector(text, university));
    const tags = selectors.flatMap((each) => (each.kind === "tag" ? tagKey(each.tag) : []));
    const asksAbout = (course: Course): boolean => selectors.some((each) => selects(each, course, university));
    const differences = facts.differences.bearingOn({ aspects: { ...aspects, tags }, asksAbout }, university);
    return differences.every(({ onlyRefuses }) => onlyRefuses) ? [] : [this.side];
  }

  /** What else a variable may depend on, where it stands for a whole count or total. */
  private qualifiers(which = ["*"], aspects?: Dependence["aspects"]): unknown[] {
    const { assumePassed, waived } = this.run;
    const waivers = waived.map(({ kind, course }) => `${kind} ${course.identity}`).sort();
    return [assumePassed, waivers, this.sideOf({ ...TOTALS, ...aspects }, which)];
  }

  private pointsOf({ min }: Provisos): number {
    return min === undefined ? NO_MINIMUM : this.university.settings.grades.points(min);
  }

  /** That the course has such a row, under any of its codes. */
  private row(
    about: Extract<Fact, { code: string }>["about"],
    course: Course,
    years?: number,
    least?: number,
  ): Formula {
    const qualifiers = this.sideOf({ attempts: true, passes: about === "seat" }, [course.code]);
    const spans = about === "seat" ? [undefined] : this.facts.spansWithin(years);
    return anyOf(
      this.university
        .equivalents(course)
        .flatMap(({ code, key }) =>
          spans.map((span) => this.facts.reaching({ about, code, years: span }, [key, span], qualifiers, least)),
        ),
    );
  }

  /** The name that rules use comes last, since records are likelier to have the others. */
  private named(kind: "programs" | "exams" | "approvers", name: string): string[] {
    const names = this.university.settings.names[kind];
    const spellings = [name, ...names.all()];
    return names
      .keysOf(name)
      .map((key) => spellings.find((each) => nameKey(each) === key) ?? key)
      .reverse();
  }

  private score(exam: string, least: number, years?: number): Formula {
    const qualifiers = this.sideOf({});
    return anyOf(
      this.named("exams", exam).flatMap((name) =>
        this.facts
          .spansWithin(years)
          .map((span) =>
            this.facts.reaching({ about: "score", name, years: span }, [nameKey(name), span], qualifiers, least),
          ),
      ),
    );
  }

  private byExam(course: Course, least: number, years: number | undefined): Formula {
    const { examCredit, repeats } = this.university.settings;
    const awards = examCredit.filter(
      (award) =>
        this.university.course(award.course).identity === course.identity &&
        (award.grade.points ?? NO_MINIMUM) >= least,
    );
    if (awards.length === 0) return FALSE;
    const scored = anyOf(awards.map(({ exam, score }) => this.score(exam, score, years)));
    if (this.facts.among === "ordinary" || (repeats !== "latest" && years === undefined)) return scored;
    // A later attempt may take the credit's place, and only the sitting behind the best award has a date that counts.
    const stands = this.facts.reaching(
      { about: "other" },
      ["exam", course.identity, years],
      this.qualifiers([course.code]),
    );
    return allOf([scored, stands]);
  }

  /** By the course's own attempts. */
  private earned(course: Course, { least, years }: Bar, countsProgress: boolean): Formula {
    const { passing, credit, transfer } = this.university.settings.grades;
    return anyOf([
      this.row("points", course, years, Math.max(least, passing)),
      (credit.points ?? NO_MINIMUM) >= least ? this.row("credit", course, years) : FALSE,
      (transfer.points ?? NO_MINIMUM) >= least ? this.row("transfer", course, years) : FALSE,
      countsProgress ? this.row("progress", course, years) : FALSE,
      this.byExam(course, least, years),
    ]);
  }

  private passed(course: Course, bar: Bar): Formula {
    const earns = (part: Course): Formula => this.earned(part, bar, this.run.assumePassed);
    return anyOf(this.university.waysTo(course).map((parts) => allOf(parts.map(earns))));
  }

  private seated(course: Course, least: number): Formula {
    const ways = this.university
      .waysTo(course)
      .filter((parts) => parts.every(({ identity }) => identity !== this.checked.identity));
    const seat = (part: Course): Formula => this.row("seat", part, undefined, least);
    const isUnderWay = (part: Course): Formula =>
      anyOf([seat(part), this.earned(part, { least: Math.max(least, NO_MINIMUM) }, true)]);
    return anyOf(ways.map((parts) => allOf([anyOf(parts.map(seat)), ...parts.map(isUnderWay)])));
  }

  private course(test: CourseTest["test"], course: Course, bar: Bar): Formula {
    const isWaived = (kind: EntryKind): boolean =>
      test !== "taken" &&
      this.run.waived.some((each) => each.kind === kind && each.course.identity === course.identity);
    return anyOf([
      test === "enrolled" ? FALSE : isWaived(EntryKind.Waived) ? TRUE : this.passed(course, bar),
      test === "passed"
        ? FALSE
        : isWaived(EntryKind.WaivedSeat)
          ? TRUE
          : this.seated(course, test === "enrolled" ? ANY_SEAT : bar.least),
    ]);
  }

  private count({ n, parts }: Condition & { kind: "count" }): Formula {
    const slots = parts.filter(isSlot);
    const choices = choicesIn(slots);
    const areApart = !this.university.couldFillTwo(choices) && !choices.flat().some(({ unassigned }) => unassigned);
    if (areApart || this.facts.among === "ordinary") return { n, of: parts.map(this.of) };

    // One attempt could fill two slots, so how many are filled is a variable of its own.
    const keyOf = (test: CourseTest): string =>
      JSON.stringify([test.test, test.course.identity, this.pointsOf(test), test.withinYears]);
    const key = slots.map((each) => each.parts.map(keyOf).sort().join()).sort();
    const codes = [this.checked, ...choices.flat()].map(({ code }) => code);
    const qualifiers = [this.checked.identity, this.qualifiers(codes, { credits: false })];
    const filled = slots.map((_, index) =>
      allOf([
        this.facts.reaching({ about: "other" }, key, qualifiers, index + 1),
        { n: index + 1, of: slots.map(this.of) },
      ]),
    );
    return { n, of: [...filled, ...parts.filter(({ kind }) => kind !== "slot").map(this.of)] };
  }

  private total(total: Total, least: number): Formula {
    const keysOf = (which: string[] | undefined): unknown =>
      which?.map((text) => selectorKey(readSelector(text, this.university))).sort();
    const { of, which, without, withinYears, level } = total;
    const key = [of, keysOf(which), keysOf(without), this.pointsOf(total), withinYears, level];
    const qualifiers = this.qualifiers(which && [...which, ...(without ?? [])]);
    return this.facts.reaching({ about: "quantity", quantity: total }, key, qualifiers, least);
  }

  private reaches(quantity: Quantity, least: number): Formula {
    const { passing, scale } = this.university.settings.grades;
    const fact: Fact = { about: "quantity", quantity };
    const isPoints = quantity.of === "gpa" || quantity.of === "grade";
    if (isPoints && least > scale.highest) return FALSE;
    if (isPoints && least <= 0 && least > -Infinity) return this.reaches(quantity, -Infinity);
    switch (quantity.of) {
      case "score":
        return this.score(quantity.exam, least, quantity.withinYears);
      case "field":
        return this.facts.reaching(fact, [quantity.path], this.sideOf({ attributes: true }), least);
      case "grade":
      case "attempts": {
        const { of, course } = quantity;
        return of === "grade" && least > 0 && least >= passing && least <= scale.top
          ? this.course("passed", course, { least })
          : this.facts.reaching(fact, [of, course.identity], this.qualifiers([course.code]), least);
      }
      default:
        return this.total(quantity, least);
    }
  }

  readonly of = memo((condition: Condition): Formula => {
    const { facts, checked, run } = this;
    switch (condition.kind) {
      case "course":
        return this.course(condition.test, condition.course, {
          least: this.pointsOf(condition),
          years: condition.withinYears,
        });
      case "count":
        return this.count(condition);
      case "slot":
        return anyOf(condition.parts.map(this.of));
      case "not":
        return not(this.of(condition.part));
      case "comparison":
        return condition.operator === ">="
          ? this.reaches(condition.quantity, condition.bound)
          : this.of(asThresholds(condition));
      case "is":
        return facts.reaching(
          { ...condition, about: "is" },
          [condition.path, condition.value],
          this.sideOf({ attributes: true }),
        );
      case "program": {
        const roles = condition.as ? [condition.as] : (["major", "minor"] as const);
        const names = condition.names.flatMap((name) => this.named("programs", name));
        return anyOf(
          roles.flatMap((about) =>
            names.map((name) => facts.reaching({ about, name }, [nameKey(name)], this.sideOf({}))),
          ),
        );
      }
      case "standing": {
        const qualifiers = [run.assumePassed, this.sideOf({ ...TOTALS, standing: true }, ["*"])];
        return facts.reaching({ about: "standing" }, [], qualifiers, condition.rank);
      }
      case "approval":
        return run.assumeApproved ? TRUE : this.approval(condition.by, checked);
      case "unknown":
        return facts.reaching({ about: "other" }, [facts.byVariable.size]);
    }
  });

  private approval(by: string, checked: Course): Formula {
    const { facts } = this;
    const qualifiers = this.sideOf({}, [checked.code]);
    return anyOf(
      this.named("approvers", by).map((name) =>
        facts.reaching({ about: "approval", name }, [nameKey(name)], qualifiers),
      ),
    );
  }
}

export const formulaOf = (condition: Condition, context: FormulaContext, run: Assumptions): Formula =>
  new Translator(context, run).of(condition);
