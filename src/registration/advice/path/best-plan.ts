// Which plan is best, among those that lean on more than the folder's own courses.
import type { Checker } from "../../../engine/decision/checker.ts";
import type { StudentRecord } from "../../../engine/record/record.ts";
import type { Course } from "../../../records/university/university.ts";
import { Calendar } from "./calendar.ts";
import { Earliest } from "./earliest.ts";
import { atomsOf, holds } from "./need.ts";
import type { Network } from "./network.ts";
import { type Graded, Replay } from "./replay.ts";
import { Scheduler } from "./schedule.ts";
import type { Puzzle } from "./search-input.ts";

type Aim = Pick<Puzzle, "goals" | "enrolled" | "calendar">;

export interface FoundPlan {
  schedule: Graded;
  puzzle: Puzzle;
}

const MOST_REPLAYS = 200;

export class BestPlanSearch {
  readonly replay: Replay;
  private readonly network: Network;
  private readonly aim: Aim;

  /** `past` is the student before the first term. */
  constructor(checker: Checker, past: StudentRecord, network: Network, aim: Aim) {
    this.network = network;
    this.aim = aim;
    this.replay = new Replay(
      checker,
      past,
      aim.calendar,
      (course) => network.unknown.has(course.key) || aim.enrolled.includes(course),
    );
  }

  private async solve(puzzle: Puzzle): Promise<FoundPlan | undefined> {
    const scheduler = new Scheduler(puzzle);
    const schedules = scheduler.schedules();
    let best: Graded | undefined;
    for (let next = schedules.next(false), replays = 0; !next.done; replays++) {
      const working = await this.replay.proved(next.value);
      if (!working) this.network.doubts.add("a likely plan failed when it was replayed");
      best = working ?? best;
      if (replays >= MOST_REPLAYS) break;
      next = schedules.next(!!working);
    }
    if (scheduler.gaveUp) this.network.doubts.add("the search reached its limit");
    return best && { schedule: await this.replay.withoutSpare(best), puzzle };
  }

  /** With no unknown courses but these. Courses come before approvals and the like. */
  private async through(unknown: string[], aim: Aim): Promise<FoundPlan | undefined> {
    const courses = new Map(
      [...this.network.courses].filter(([key]) => !this.network.unknown.has(key) || unknown.includes(key)),
    );
    const hasNoOtherWay = (owner: string): boolean =>
      !!courses
        .get(owner)
        ?.stages.every(
          ({ need }) =>
            !holds(need, (atom) => atom.kind === "avoid" || (atom.kind === "take" && courses.has(atom.course.key))),
        );
    const assumes = [...courses.values()].some(({ stages }) =>
      stages.some(({ need }) => atomsOf(need).some(({ kind }) => kind === "assume")),
    );
    for (const mayAssume of [() => false, ...(assumes ? [hasNoOtherWay, () => true] : [])]) {
      const found = await this.solve({ ...aim, courses, mayAssume });
      if (found) return found;
    }
    return undefined;
  }

  /** Each course in it that the folder does not know is one that it cannot do without. */
  async best(aim: Aim = this.aim): Promise<FoundPlan | undefined> {
    const { unknown } = this.network;
    const known = await this.through([], aim);
    if (known || unknown.size === 0) return known;
    let found = await this.through([...unknown], aim);
    const used = (): string[] => [...(found?.schedule.keys() ?? [])].filter((key) => unknown.has(key));
    for (const key of used().length > 1 ? used() : [])
      if (used().includes(key))
        found =
          (await this.through(
            used().filter((other) => other !== key),
            aim,
          )) ?? found;
    return found;
  }

  /** The goals that could not be reached even by themselves. */
  unreached(): Course[] {
    const earliest = new Earliest({ ...this.aim, courses: this.network.courses, mayAssume: () => true });
    return this.aim.goals.filter(({ key }) => earliest.of(key) === Infinity);
  }

  /** The answer to this puzzle, or else the best of all, if a term held any number of credits. */
  withoutLimit(puzzle?: Puzzle): Promise<FoundPlan | undefined> {
    const calendar = new Calendar(this.aim.calendar.university, this.aim.calendar.start);
    return puzzle ? this.solve({ ...puzzle, calendar }) : this.best({ ...this.aim, calendar });
  }
}
