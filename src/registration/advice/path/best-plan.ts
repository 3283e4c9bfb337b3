// Finds the best plan. It relies on approvals, or on courses that the folder does not know, only where it must.
import type { Checker } from "../../../engine/decision/checker.ts";
import type { StudentRecord } from "../../../engine/record/record.ts";
import type { Course } from "../../../records/university/university.ts";
import { Calendar } from "./calendar.ts";
import { EarliestTerms } from "./earliest.ts";
import { type Atom, atomsOf, holds, type Need } from "./need.ts";
import type { NeedGraph } from "./need-graph.ts";
import type { PlanInput } from "./plan-input.ts";
import { type GradedSchedule, Replay } from "./replay.ts";
import { Scheduler } from "./schedule.ts";

type Target = Pick<PlanInput, "goals" | "enrolled" | "calendar">;

export interface FoundPlan {
  schedule: GradedSchedule;
  input: PlanInput;
}

const MOST_REPLAYS = 200;
const FAILED_REPLAY = "a likely plan failed when it was replayed";

export class BestPlanSearch {
  readonly replay: Replay;
  private readonly graph: NeedGraph;
  private readonly target: Target;

  /** `past` is the student before the first term. */
  constructor(checker: Checker, past: StudentRecord, graph: NeedGraph, target: Target) {
    this.graph = graph;
    this.target = target;
    this.replay = new Replay(
      checker,
      past,
      target.calendar,
      (course) => graph.unknown.has(course.key) || target.enrolled.includes(course),
    );
  }

  private async solve(input: PlanInput): Promise<FoundPlan | undefined> {
    const scheduler = new Scheduler(input);
    const schedules = scheduler.schedules();
    let best: GradedSchedule | undefined;
    for (let next = schedules.next(false), replays = 0; !next.done; replays++) {
      const schedule = input.mayAddApprovals ? await this.replay.withApprovals(next.value) : next.value;
      const working = await this.replay.proved(schedule);
      if (!working) this.graph.doubts.add(FAILED_REPLAY);
      best = working ?? best;
      if (replays >= MOST_REPLAYS) break;
      next = schedules.next(!!working);
    }
    if (scheduler.gaveUp) this.graph.doubts.add("the search reached its limit");
    return best && { schedule: await this.replay.withoutSpare(best), input };
  }

  /** The best plan that uses no unknown courses but these. It prefers courses to approvals and the like. */
  private async through(unknown: string[], target: Target): Promise<FoundPlan | undefined> {
    const courses = new Map(
      [...this.graph.courses].filter(([key]) => !this.graph.unknown.has(key) || unknown.includes(key)),
    );
    const needsOf = (key: string): Need[] => courses.get(key)?.datedNeeds.map(({ need }) => need) ?? [];
    const isPlannable = (atom: Atom): boolean =>
      atom.kind === "avoid" || (atom.kind === "take" && courses.has(atom.course.key));
    const hasNoOtherWay = (key: string): boolean =>
      courses.has(key) && !needsOf(key).some((need) => holds(need, isPlannable));
    const atoms = [...courses.keys()].flatMap(needsOf).flatMap(atomsOf);
    const assumes = atoms.some(({ kind }) => kind === "assume");
    for (const mayAssume of [() => false, ...(assumes ? [hasNoOtherWay, () => true] : [])]) {
      const found = await this.solve({ ...target, courses, mayAssume });
      if (found) return found;
    }
    if (!this.graph.doubts.has(FAILED_REPLAY)) return undefined;
    return this.solve({ ...target, courses, mayAssume: () => true, mayAddApprovals: true });
  }

  /** The best plan. It has a course that the folder does not know only if it cannot do without it. */
  async best(target: Target = this.target): Promise<FoundPlan | undefined> {
    const { unknown } = this.graph;
    const known = await this.through([], target);
    if (known || unknown.size === 0) return known;
    let found = await this.through([...unknown], target);
    const used = (): string[] => [...(found?.schedule.keys() ?? [])].filter((key) => unknown.has(key));
    for (const key of used().length > 1 ? used() : []) {
      const others = used().filter((other) => other !== key);
      if (used().includes(key)) found = (await this.through(others, target)) ?? found;
    }
    return found;
  }

  /** The goals that could not be reached even by themselves. */
  unreached(): Course[] {
    const earliest = new EarliestTerms({ ...this.target, courses: this.graph.courses, mayAssume: () => true });
    return this.target.goals.filter(({ key }) => earliest.of(key) === Infinity);
  }

  /** The best plan, for this input or else for any, if there were no limit on credits. */
  withoutLimit(input?: PlanInput): Promise<FoundPlan | undefined> {
    const calendar = new Calendar(this.target.calendar.university, this.target.calendar.start);
    return input ? this.solve({ ...input, calendar }) : this.best({ ...this.target, calendar });
  }
}
