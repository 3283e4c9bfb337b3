// Start here. Plans the fewest terms to some goal courses: need-graph.ts reads what each course needs, schedule.ts and
// pack.ts place the courses, and replay.ts runs the real rules on the result. No plan is given that fails its replay.
import { EntryKind } from "../../../../prelude/protocol.ts";
import { progressIn } from "../../../analysis/progress.ts";
import { distinctBy, groupBy } from "../../../base/collections.ts";
import { PrereqError } from "../../../base/problem.ts";
import { listOf, plural, quote } from "../../../base/words.ts";
import type { Checker } from "../../../engine/decision/checker.ts";
import { policyApplies, sectionWarnings } from "../../../engine/decision/policies.ts";
import type { StudentRecord } from "../../../engine/record/record.ts";
import { timingOf } from "../../../engine/record/timing.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { byCode } from "../../../records/university/course-code.ts";
import type { Term } from "../../../records/university/terms.ts";
import type { Course } from "../../../records/university/university.ts";
import { codeList, someCodes } from "../../../records/university/university.ts";
import type { Plan, PlannedCourse } from "../answers.ts";
import { rulePartOf } from "../gates.ts";
import { policyBarsOn } from "../policy-bars.ts";
import { findRemedies } from "../remedies.ts";
import { remedyOf, takesTerms } from "../steps.ts";
import { assumptionsOf } from "./assumptions.ts";
import { BestPlanSearch, type FoundPlan } from "./best-plan.ts";
import { Calendar } from "./calendar.ts";
import { NeedGraph } from "./need-graph.ts";
import { overfullBundles } from "./overfull-bundles.ts";
import { lastTermOf, type Schedule } from "./plan-input.ts";
import { reasonsFor } from "./reasons.ts";
import type { GradedPlacement } from "./replay.ts";

const MOST_POLICIES_NAMED = 3;

/** Refuses a goal whose rule is missing or broken, or that a broken policy reaches. A rule that takes effect in a later term is accepted. */
export function checkGoal(rulebook: Rulebook, course: Course, term: Term | undefined): void {
  rulebook.ruleFor(course, rulebook.isTooEarly(course, term) ? rulebook.changesOf(course, false)[0] : term);
  for (const policy of rulebook.policiesFor(course)) {
    if (policy instanceof PrereqError) throw policy;
    if (policyApplies(policy, { term })) policy.rule();
  }
}

class Planner {
  private readonly checker: Checker;
  private readonly record: StudentRecord;
  private readonly goals: Course[];
  private readonly enrolled: Course[];
  /** The student before the first term. */
  private readonly past: StudentRecord;
  private readonly calendar: Calendar;
  private readonly graph: NeedGraph;
  private readonly finder: BestPlanSearch;

  constructor(checker: Checker, record: StudentRecord, goals: Course[], mostCredits: number | undefined) {
    const { student, term, entries } = record;
    this.checker = checker;
    this.record = record;
    this.goals = goals;
    const seats = entries.filter((entry) => entry.kind === EntryKind.Seat && entry.source === undefined);
    const others = seats
      .map(({ course }) => course)
      .filter((seat) => goals.every((goal) => goal.identity !== seat.identity));
    this.enrolled = distinctBy(others, ({ key }) => key);
    this.past = checker.recordOf(
      {
        ...student,
        attempts: student.attempts.filter(
          (attempt) => timingOf(attempt, { term }, checker.rulebook.university.settings.terms) < 0,
        ),
      },
      { term },
    );
    this.calendar = new Calendar(checker.rulebook.university, term, mostCredits);
    this.graph = new NeedGraph(checker, this.past);
    this.finder = new BestPlanSearch(checker, this.past, this.graph, {
      goals,
      enrolled: this.enrolled,
      calendar: this.calendar,
    });
  }

  /** A term's number among those that a student would count: the regular ones, and any other that the plan uses. */
  private countTo(term: number, schedule: Schedule): number {
    const used = new Set([...schedule.values()].map((each) => each.term));
    return Array.from({ length: term }, (_, index) => index + 1).filter(
      (each) => used.has(each) || this.calendar.isRegular(each),
    ).length;
  }

  private plannedCourse({ course, assumed, mins }: GradedPlacement, schedule: Schedule): PlannedCourse {
    const isLast = lastTermOf(schedule) === schedule.get(course.key)?.term;
    return {
      course: course.code,
      title: course.title,
      credits: course.credits,
      min: isLast && this.goals.some(({ key }) => key === course.key) ? undefined : this.finder.replay.minOf(mins),
      needs: assumed.length > 0 ? remedyOf(assumed, this.past, this.checker.rulebook.university) : undefined,
      enrolled: this.enrolled.includes(course) || undefined,
      unchecked: (this.graph.unknown.has(course.key) && !this.enrolled.includes(course)) || undefined,
    };
  }

  private async ruleObstacles(): Promise<string[]> {
    const { checker, past, goals } = this;
    const rulings = await checker.judge(goals.map((course) => ({ record: past, course })));
    const findings = await findRemedies(checker, rulings.map(rulePartOf), { partOf: rulePartOf });
    return findings.flatMap(({ remedies, obstacles }, index) =>
      remedies.length === 0 && obstacles.length > 0
        ? `${goals.length > 1 ? `The rule of ${goals[index]?.code}` : "Its rule"} requires: ${obstacles.join("; ")}.`
        : [],
    );
  }

  /** The policies that no way was found past: on a goal, or closing a course that could lead to one. */
  private async policyObstacles(): Promise<string[]> {
    const { checker, past, goals, graph } = this;
    const courses = [...graph.courses.values()]
      .map(({ course }) => course)
      .filter((each) => !this.enrolled.includes(each));
    const bars = await policyBarsOn(
      checker,
      courses.map((course) => ({ course, record: past })),
    );
    return bars
      .flat()
      .filter(
        ({ closes, obstacles, policy }) =>
          closes || (obstacles.length > 0 && goals.some(({ code }) => code === policy.course)),
      )
      .slice(0, MOST_POLICIES_NAMED)
      .map(({ policy, obstacles }) => `${policy.course} requires: ${obstacles.join("; ")}.`);
  }

  private async whyNone(): Promise<string[]> {
    const { goals, calendar } = this;
    const free = calendar.mostCredits < Infinity && (await this.finder.withoutLimit());
    if (free) {
      const overfull = overfullBundles({ ...free.input, calendar });
      const [bundle] = [...free.schedule.keys()].map((key) => overfull.get(key)).filter(Boolean);
      const limit = `There is a plan, but none was found that keeps to ${plural(calendar.mostCredits, "credit")} a term.`;
      if (!bundle) return [limit];
      const credits = plural(calendar.creditsOfAll(bundle), "credit");
      return [limit, `One term must hold ${codeList(bundle, "and")}: ${credits}.`];
    }
    const obstacles = [...(await this.ruleObstacles()), ...(await this.policyObstacles())];
    if (obstacles.length > 0) return obstacles;
    const unreached = goals.length > 1 ? this.finder.unreached() : [];
    if (unreached.length > 0) return [`No way leads to ${codeList(unreached, "or")}.`];
    return this.graph.doubts.size > 0
      ? ["None of the ways in that were tried works."]
      : ["Each way in needs a course that is shut to this student, or courses that need or exclude each other."];
  }

  private async reasons({ schedule, input }: FoundPlan): Promise<string[]> {
    const free = this.calendar.mostCredits < Infinity ? await this.finder.withoutLimit(input) : undefined;
    const isShorter = free && lastTermOf(free.schedule) < lastTermOf(schedule);
    return reasonsFor(schedule, input, isShorter ? this.countTo(lastTermOf(free.schedule), free.schedule) : undefined);
  }

  /** What the plan takes for granted about terms and credits. */
  private calendarNotes(placements: GradedPlacement[]): string[] {
    const { calendar } = this;
    const { terms } = calendar.university.settings;
    const courses = placements.map(({ course }) => course);
    const unread = courses.filter(({ offered }) => offered && !(calendar.start && terms.seasonsIn(offered)));
    const uncredited = calendar.mostCredits < Infinity ? courses.filter(({ credits }) => credits === undefined) : [];
    const isOffSeason = ({ term }: GradedPlacement): boolean => /^summer/i.test(calendar.termAt(term)?.name ?? "");
    const notes: string[] = [];
    if (calendar.start)
      for (const { code, offered = "" } of unread)
        notes.push(`${code} is taken to run in every term. The catalog says ${quote(offered)}.`);
    else if (unread.length > 0)
      notes.push(`Without --term, the plan does not know when ${someCodes(unread)} can be taken.`);
    if (uncredited.length > 0)
      notes.push(`${someCodes(uncredited)}: no fixed credits, so counted as ${calendar.usualCredits()}.`);
    if (terms.isEveryTermRegular && placements.some(isOffSeason))
      notes.push("Every term is used, since institution.yaml does not say terms: { regular: [Fall, Spring] }.");
    return notes;
  }

  async plan(): Promise<Plan> {
    const { goals, graph } = this;
    await graph.explore(goals);
    const found = await this.finder.best();
    const schedule = found?.schedule ?? new Map<string, GradedPlacement>();
    const placements = [...schedule.values()].sort((a, b) => a.term - b.term || byCode(a.course.code, b.course.code));
    if (placements.some(({ assumed }) => assumed.some(takesTerms)))
      graph.doubts.add("the time that credits and standing take is not counted");
    const terms = [...groupBy(placements, ({ term }) => term)].map(([term, own]) => ({
      number: this.countTo(term, schedule),
      term: this.calendar.termAt(term)?.name,
      courses: own.map((each) => this.plannedCourse(each, schedule)),
    }));
    const unchecked = terms.flatMap(({ courses }) => courses.flatMap((each) => (each.unchecked ? each.course : [])));
    const doubts = [...graph.doubts];
    const notes = found ? this.calendarNotes(placements) : await this.whyNone();
    for (const goal of goals)
      if (progressIn(this.record, goal) === "passed") notes.push(`${goal.code} has been passed already.`);
    if (found) notes.push(...(await assumptionsOf(schedule, this.past, this.finder.replay, this.checker.rulebook)));
    const leftOut = placements.flatMap(({ course, term }) =>
      sectionWarnings(this.checker.rulebook, course, { term: this.calendar.termAt(term) }),
    );
    notes.push(...new Set(leftOut));
    if (unchecked.length > 0) {
      const codes = listOf(unchecked, "and");
      notes.push(`No way was found without ${codes}, which the rules folder does not know. Ask the department.`);
    }
    const caveat = found ? "Not proved to be the shortest" : "There may be a way that was not found";
    if (doubts.length > 0) notes.push(`${caveat}: ${doubts.slice(0, 3).join("; ")}.`);
    const named = goals.map(({ code, title }) => ({ course: code, title }));
    return {
      student: this.record.student.id ?? null,
      ...(named[0] as Plan["goals"][number]),
      goals: named,
      found: !!found,
      proved: doubts.length + unchecked.length === 0,
      terms,
      reasons: found ? await this.reasons(found) : [],
      notes,
    };
  }
}

/** The plan that has all of these courses soonest, and then has the fewest courses. */
export function planFor(checker: Checker, record: StudentRecord, goals: Course[], mostCredits?: number): Promise<Plan> {
  const distinctGoals = distinctBy(goals, ({ identity }) => identity);
  return new Planner(checker.withOverrunBudget(), record, distinctGoals, mostCredits).plan();
}
