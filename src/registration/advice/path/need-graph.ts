// The needs of a course, and of every course that could lead to it.

import type { Provisos } from "../../../../prelude/protocol.ts";
import { isGroup, isSlot, leavesIn, partsOf, signed } from "../../../analysis/condition.ts";
import { hasEarned, ownPartOf } from "../../../analysis/progress.ts";
import { readsTime, showsEveryWay } from "../../../analysis/traced/inputs.ts";
import { type Outline, outlineRules, outlineRulings } from "../../../analysis/traced/outline.ts";
import type { TracedCondition, TracedLeaf } from "../../../analysis/traced/reader.ts";
import { stillAsked } from "../../../analysis/traced/rivals.ts";
import { distinctBy, groupBy } from "../../../base/collections.ts";
import { PrereqError } from "../../../base/problem.ts";
import type { Checker } from "../../../engine/decision/checker.ts";
import { isEligible, type Step } from "../../../engine/decision/decision.ts";
import type { Ruling, SeatRequest } from "../../../engine/decision/ruling.ts";
import { missedBy } from "../../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../../engine/record/record.ts";
import { appliesIn } from "../../../engine/rules/headed-script.ts";
import type { Rule } from "../../../engine/rules/rule.ts";
import type { Course, University } from "../../../records/university/university.ts";
import { policyPartOf, rulePartOf } from "../gates.ts";
import { coursesToTake, nextStepsFor, type StepContext } from "../next-steps.ts";
import { findRemedies } from "../remedies.ts";
import {
  allNeeds,
  anyNeed,
  atLeast,
  atomsOf,
  IMPOSSIBLE,
  type Need,
  NOTHING,
  type When,
  withCoursesApart,
} from "./need.ts";
import type { DatedNeed } from "./plan-input.ts";

const MOST_COURSES = 3000;
const MOST_WAYS = 10;
const WHEN = { passed: "before", concurrent: "by", taken: "by", enrolled: "with" } as const;

/** One of the scripts that a course's student must meet: its rule, or a policy. */
interface Demand {
  /** "the rule of CS 1" */
  name: string;
  course: Course;
  /** Picks what this script made of a student from the whole ruling. */
  partOf(whole: Ruling): Ruling;
}

const ruleOf = (course: Course): Demand => ({
  name: `the rule of ${course.code}`,
  course,
  partOf: rulePartOf,
});

const policyOn = (course: Course, file: string): Demand => ({
  name: `the policy ${file}`,
  course,
  partOf: policyPartOf(file),
});

export class NeedGraph {
  /** By course key. */
  readonly courses = new Map<string, { course: Course; datedNeeds: DatedNeed[] }>();
  /** The keys of the courses that have no rule and are not listed, of which nothing is known. */
  readonly unknown = new Set<string>();
  /** Why the needs may be incomplete, so that a plan is not proved to be the shortest. */
  readonly doubts = new Set<string>();
  private readonly checker: Checker;
  private readonly university: University;
  /** The student before the plan's first term. */
  private readonly record: StudentRecord;

  constructor(checker: Checker, record: StudentRecord) {
    this.checker = checker;
    this.university = checker.rulebook.university;
    this.record = record;
  }

  /** The course's rule now, and again at each later term in which it, an exception or a policy changes. */
  private questionsOn(course: Course): SeatRequest[] {
    const { checker, record } = this;
    const later = checker.rulebook
      .changesOf(course, true)
      .filter(({ index }) => index > (record.term?.index ?? Infinity));
    const records = [record, ...later.map((term) => checker.recordOf(record.student, { term }))];
    return records.map((each) => ({ course, record: each }));
  }

  async explore(goals: Course[]): Promise<void> {
    const { checker, record } = this;
    for (let courses = goals; courses.length > 0; ) {
      const questions = courses.flatMap((course) => this.questionsOn(course));
      const [outlines, rulings] = [await outlineRules(checker, questions), await checker.judge(questions)];
      const onPolicies = rulings.flatMap(({ policies = [] }) => policies.map(({ ruling }) => ruling));
      const policyOutlines = (await outlineRulings(checker, onPolicies)).reverse();
      const found: (DatedNeed & { course: Course })[] = [];
      for (const [index, ruling] of rulings.entries()) {
        const from = (ruling.record.term?.index ?? 0) - (record.term?.index ?? 0) + 1;
        const { course, policies = [] } = ruling;
        const own = await this.needOfRule(outlines[index] as Outline, ruling);
        const others: Need[] = [];
        for (const { policy } of policies)
          others.push(await this.needOfPolicy(policyOutlines.pop() as Outline, ruling, policyOn(course, policy.file)));
        const needs = others.filter((need) => need !== NOTHING);
        found.push({ course, from, need: needs.length > 0 ? allNeeds([own, ...needs]) : own });
      }
      for (const [course, datedNeeds] of groupBy(found, (each) => each.course))
        this.courses.set(course.key, { course, datedNeeds });
      const next = found
        .flatMap(({ need }) => atomsOf(need))
        .flatMap((atom) => (atom.kind === "take" && !this.courses.has(atom.course.key) ? atom.course : []));
      courses = distinctBy(next, ({ key }) => key);
      if (this.courses.size + courses.length <= MOST_COURSES) continue;
      this.doubts.add("too many courses could lead to it");
      return;
    }
  }

  private async needOfRule(outline: Outline, whole: Ruling): Promise<Need> {
    const { course, rule, problems } = outline;
    const demand = ruleOf(course);
    const ruling = demand.partOf(whole);
    const { rulebook } = this.checker;
    if (problems && !rulebook.offers(course)) {
      this.unknown.add(course.key);
      return NOTHING;
    }
    if (problems && rulebook.isTooEarly(course, ruling.record.term)) return IMPOSSIBLE;
    if (problems) {
      this.doubts.add(`the rule of ${course.code} gives an error${rule ? ` (${problems[0]?.message})` : ""}`);
      return IMPOSSIBLE;
    }
    if (!rule) return NOTHING;
    if (ruling.grants && isEligible(ruling.status)) return NOTHING;
    const hasExceptions = rulebook
      .exceptionsFor(course)
      .some((each) => each instanceof PrereqError || appliesIn(each, ruling.record.term));
    return this.needOf(outline, ruling, demand, hasExceptions);
  }

  private async needOfPolicy(outline: Outline, whole: Ruling, demand: Demand): Promise<Need> {
    const ruling = demand.partOf(whole);
    if (outline.problems) {
      this.doubts.add(`${demand.name} gives an error (${outline.problems[0]?.message})`);
      return IMPOSSIBLE;
    }
    // Asking nothing rules out no plan, and the replay catches one that breaks the policy on the way.
    if (!outline.isWhole && isEligible(ruling.status)) return NOTHING;
    return this.needOf(outline, ruling, demand, false);
  }

  /** The search for remedies finds the ways that a condition does not show: exceptions, and conditions of no known kind. */
  private async needOf(
    { rule, condition, isWhole }: Outline,
    ruling: Ruling,
    demand: Demand,
    hasExceptions: boolean,
  ): Promise<Need> {
    const { name, course, partOf } = demand;
    const showsAll = isWhole || (!isEligible(ruling.status) && showsEveryWay((rule as Rule).vetted));
    const own =
      condition && showsAll
        ? this.fromCondition(stillAsked(condition, ruling.record, this.university), demand)
        : undefined;
    if (!isEligible(ruling.status) && !rule?.checklist?.tests && readsTime((rule as Rule).vetted))
      this.doubts.add(`${name} depends on the term`);
    const isPlain = condition && leavesIn(condition).every(({ kind }) => kind !== "unknown");
    if (own && isPlain && !hasExceptions) return own;
    if (!own) this.doubts.add(`${name} cannot be known without running it`);
    if (isEligible(ruling.status)) return own ?? NOTHING;
    const [findings] = await findRemedies(this.checker, [ruling], { mostRemedies: MOST_WAYS, partOf });
    if (hasExceptions && missedBy(ruling).length > 0 && (findings?.gaveUp || findings?.remedies.length === MOST_WAYS))
      this.doubts.add(`an exception may give another way into ${course.code}`);
    const ways = (findings?.remedies ?? []).map((steps) => allNeeds(steps.map((step) => this.fromStep(step))));
    return anyNeed(own ? [own, ...ways] : ways);
  }

  /** The courses that give credit for this one by themselves. */
  private providers(course: Course): Course[] {
    const { university, checker } = this;
    const standIns = university.standInsFor(course).filter((parts) => parts.length === 1);
    const all = [course, ...standIns.flat()].flatMap((each) => university.equivalents(each));
    const offered = all.filter((each) => checker.rulebook.offers(each));
    return offered.length > 0 ? offered : [course];
  }

  /** The ways to get credit for a course. A substitute that the student already has is left out: it has not sufficed. */
  private taking(course: Course, when: When, provisos: Provisos = {}): Need {
    const take = (each: Course): Need => ({ kind: "take", course: each, when, min: provisos.min });
    const own = ownPartOf(this.record);
    const isLacking = (each: Course): boolean => !hasEarned(own, each, provisos, this.university);
    const sums = this.university
      .standInsFor(course)
      .filter((parts) => parts.length > 1 && parts.some(isLacking))
      .map((parts) => parts.filter(isLacking).map(take));
    const singles = this.providers(course).filter((each) => each.identity === course.identity || isLacking(each));
    return anyNeed([...singles.map(take), ...sums.map(allNeeds)]);
  }

  private fromStep(step: Step): Need {
    if (step.kind === "pass") return this.taking(this.university.course(step.course), "before", step);
    return step.kind === "enroll" ? this.taking(this.university.course(step.course), "with") : { kind: "assume", step };
  }

  private fromCondition(condition: TracedCondition, demand: Demand): Need {
    const owner = demand.course;
    if (isGroup(condition)) {
      const [{ n }, parts] = [condition, partsOf(condition)];
      const needsOf = (some: TracedCondition[]): Need[] => some.map((part) => this.fromCondition(part, demand));
      if (!parts.some(isSlot)) return atLeast(n, needsOf(parts));
      return withCoursesApart(n, needsOf(parts.filter(isSlot)), needsOf(parts.filter((part) => !isSlot(part))));
    }
    const { leaf, wanted } = signed(condition);
    if (leaf.kind === "course") {
      if (leaf.holds || leaf.course.identity === owner.identity) return leaf.holds === wanted ? NOTHING : IMPOSSIBLE;
      if (wanted) return this.taking(leaf.course, WHEN[leaf.test], leaf);
      if (leaf.min !== undefined) this.doubts.add(`${demand.name} puts a limit on a grade`);
      return allNeeds(this.providers(leaf.course).map((course) => ({ kind: "avoid", course, when: WHEN[leaf.test] })));
    }
    if (leaf.holds === wanted) return NOTHING;
    return (wanted && this.fromTotal(leaf, owner)) || this.fromNextSteps(condition, demand);
  }

  private contextFor(checked: Course): StepContext {
    return { university: this.university, record: this.record, checked, guesses: () => [] };
  }

  /** So many courses or credits from a set. */
  private fromTotal(leaf: TracedLeaf, owner: Course): Need | undefined {
    if (leaf.kind !== "comparison" || !leaf.operator.startsWith(">")) return undefined;
    const { quantity, value = NaN } = leaf;
    // A student without a GPA gets one along the way, and the replay finds the grades that it takes.
    if (quantity.of === "gpa") return Number.isNaN(value) ? NOTHING : undefined;
    if (quantity.of !== "courses" && (quantity.of !== "credits" || !quantity.which)) return undefined;
    const courses = coursesToTake(quantity, this.contextFor(owner));
    const needs = courses.map((course) => this.taking(course, "before", quantity));
    const n = leaf.bound - value + (leaf.operator === ">" ? 1e-6 : 0);
    if (quantity.of === "credits")
      return { kind: "some", n, parts: needs.map((need, index) => [need, courses[index]?.credits ?? 0]) };
    const hasRivals = n > 1 && this.university.couldFillTwo(courses.map((course) => [course]));
    return hasRivals ? withCoursesApart(n, needs) : atLeast(n, needs);
  }

  private fromNextSteps(condition: TracedCondition, { name, course }: Demand): Need {
    const { steps, isSure } = nextStepsFor(condition, this.contextFor(course));
    if (!isSure) this.doubts.add(`${name} has a condition that is not planned for`);
    return anyNeed(steps.map((step) => this.fromStep(step)));
  }
}
