// A condition in plain language. The words are a proposal: whoever keeps them must first prove that they mean the same.

import { STANDINGS } from "../../prelude/protocol.ts";
import { refuse } from "../base/problem.ts";
import type { Quantity, Selection } from "../engine/functions/meanings.ts";
import { UNWRITTEN } from "../english/choose/paraphrase.ts";
import { ruleText } from "../english/choose/rule-text.ts";
import { type CourseSet, type Meaning, partsOf, type Requirement } from "../english/requirement.ts";
import { readSelector } from "../records/university/selector.ts";
import type { Course, University } from "../records/university/university.ts";
import { ALWAYS, type Condition, NEVER, negated } from "./condition.ts";
import { isPlainMinimum } from "./thresholds.ts";

const MOST_CONDITIONS = 2000;

const TIMINGS = { passed: "earlier", concurrent: "either", taken: "either", enrolled: "together" } as const;

const NOUNS: Record<Quantity["of"], string> = {
  credits: "a total of credits",
  courses: "a count of courses from a set",
  gpa: "a GPA",
  score: "a score",
  grade: "a grade",
  attempts: "a number of attempts",
  field: "an attribute",
};

/** What a condition is, for a message that says why a format cannot hold it. */
export function nounFor(condition: Condition): string {
  switch (condition.kind) {
    case "course":
      if (condition.withinYears !== undefined) return "a limit on how old a course may be";
      return condition.min === undefined ? "a course that must be taken in the same term" : "a minimum grade";
    case "not":
      return condition.part.kind === "comparison" ? `an upper limit on ${nounFor(condition.part)}` : "an exclusion";
    case "comparison":
      return NOUNS[condition.quantity.of];
    case "count":
      return condition === NEVER ? "a course that is closed to all" : "a choice between courses";
    default:
      return {
        slot: "a choice between courses",
        is: "an attribute",
        program: "a program",
        standing: "a standing",
        approval: "an approval",
        unknown: "this script",
      }[condition.kind];
  }
}

const unsayable = (condition: Condition): never =>
  refuse(`plain language has no words for ${nounFor(condition)} of this kind`);

class Wording {
  private readonly university: University;
  private left = MOST_CONDITIONS;

  constructor(university: University) {
    this.university = university;
  }

  private setOf({ which, without = [] }: Selection): CourseSet | undefined {
    const named = (text: string): Course[] => {
      const selector = readSelector(text, this.university);
      return selector.kind === "course" ? [selector.course] : [];
    };
    return (
      which && {
        courses: which.flatMap(named),
        patterns: which.filter((text) => named(text).length === 0),
        excluded: without.flatMap(named),
      }
    );
  }

  private reaching(condition: Condition): Meaning {
    if (!isPlainMinimum(condition)) return unsayable(condition);
    const { quantity, bound: least } = condition;
    switch (quantity.of) {
      case "score":
        return { ...quantity, kind: "score", least };
      case "grade":
        return { kind: "course", course: quantity.course, min: this.university.settings.grades.scale.nameOf(least) };
      case "credits":
      case "gpa":
        return { ...quantity, kind: quantity.of, least, set: this.setOf(quantity) };
      case "courses": {
        const set = this.setOf(quantity) ?? unsayable(condition);
        return { ...quantity, kind: "countIn", quantifier: "atLeast", n: least, set, label: "" };
      }
      default:
        return unsayable(condition);
    }
  }

  private denial(condition: Condition): Meaning {
    if (condition.kind === "standing") return { kind: "standing", from: 0, to: condition.rank - 1 };
    if (condition.kind === "course" && condition.test !== "passed")
      return { kind: "untaken", course: condition.course, isThisTerm: condition.test === "enrolled" };
    const part = this.of(condition);
    if (condition.kind === "count" && part.kind !== "count" && !partsOf(part).some(({ kind }) => kind === "course"))
      return this.group(part.kind === "all" ? "any" : "all", condition.parts.map(negated));
    if (part.kind === "count" || part.kind === "countIn") return { ...part, quantifier: "atMost", n: part.n - 1 };
    if (part.kind === "program" || part.kind === "credits") return { kind: "not", parts: [part] };
    const parts = part.kind === "all" || part.kind === "any" ? part.parts : [part];
    return { kind: "count", quantifier: "atMost", n: part.kind === "all" ? parts.length - 1 : 0, parts };
  }

  /** A score's upper limit is said together with its lower one. */
  private group(kind: "all" | "any", conditions: Condition[]): Meaning {
    const scoreIn = (each: Condition): string | false =>
      each.kind === "comparison" &&
      each.operator === ">=" &&
      each.quantity.of === "score" &&
      JSON.stringify(each.quantity);
    const limits = new Map(
      conditions.flatMap((each) =>
        kind === "all" && each.kind === "not" && each.part.kind === "comparison" && scoreIn(each.part)
          ? [[scoreIn(each.part), each.part.bound]]
          : [],
      ),
    );
    const isLimit = (each: Condition): boolean =>
      each.kind === "not"
        ? limits.has(scoreIn(each.part))
        : limits.has(scoreIn(each)) && "bound" in each && each.bound < 0;
    const parts = conditions
      .filter((each) => !isLimit(each))
      .map((each) =>
        limits.has(scoreIn(each))
          ? { ...this.of(each), most: Number(limits.get(scoreIn(each))?.toFixed(9)) }
          : this.of(each),
      );
    return { kind, parts };
  }

  private meaning(condition: Condition): Meaning {
    switch (condition.kind) {
      case "course":
        return { ...condition, timing: TIMINGS[condition.test] };
      case "slot":
        return condition.parts.length === 1
          ? this.meaning(condition.parts[0] as Condition)
          : this.group("any", condition.parts);
      case "count": {
        const { n, parts } = condition;
        if (parts.length === 0) return unsayable(condition);
        if (n === 1 || (n === parts.length && parts.every(({ kind }) => kind !== "slot")))
          return this.group(n === 1 ? "any" : "all", parts);
        return { kind: "count", quantifier: "atLeast", n, parts: parts.map((part) => this.of(part)) };
      }
      case "not":
        return this.denial(condition.part);
      case "comparison":
        return this.reaching(condition);
      case "standing":
        return { kind: "standing", from: condition.rank, to: STANDINGS.length - 1 };
      case "program":
      case "approval":
        return condition;
      default:
        return unsayable(condition);
    }
  }

  of(condition: Condition): Requirement {
    if (--this.left < 0) refuse("the rule would be too long to read");
    return { ...this.meaning(condition), ...UNWRITTEN };
  }
}

export const englishFor = (condition: Condition, university: University): string =>
  condition === ALWAYS ? "None." : ruleText(new Wording(university).of(condition));
