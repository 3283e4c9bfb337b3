import type { Checker } from "../../decision/checker.ts";
import { isEligible, type Step } from "../../decision/decision.ts";
import type { StudentRecord } from "../../sandbox/record.ts";
import type { Course } from "../../university/university.ts";
import { assuming, leastPoints, passingMin } from "../steps.ts";
import type { Placement, Schedule } from "./schedule.ts";

/** Runs schedules through the engine, term by term. */
export class Replay {
  private readonly checker: Checker;
  /** The student before the first term. */
  private readonly past: StudentRecord;
  private readonly target: Course;
  private readonly isTakenOnTrust: (course: Course) => boolean;

  constructor(checker: Checker, past: StudentRecord, target: Course, isTakenOnTrust: (course: Course) => boolean) {
    this.checker = checker;
    this.past = past;
    this.target = target;
    this.isTakenOnTrust = isTakenOnTrust;
  }

  termAt(number: number): StudentRecord["term"] {
    const { term } = this.past;
    return term && this.checker.rulebook.university.settings.terms.at(term.index + number - 1);
  }

  minOf({ mins }: Placement): string | number | undefined {
    const { university } = this.checker.rulebook;
    const [highest] = mins.toSorted(
      (a, b) => leastPoints({ min: b }, university) - leastPoints({ min: a }, university),
    );
    return passingMin(highest, university);
  }

  /** Whether the engine admits the student to each course in its turn, with the lowest grades that the plan allows. */
  private async replays(schedule: Schedule): Promise<boolean> {
    const { checker } = this;
    const placements = [...schedule.values()];
    const last = (schedule.get(this.target.key) as Placement).term;
    const questions = [];
    for (let term = 1, { student } = this.past; term <= last; term++) {
      const within = (number: number): Placement[] => placements.filter((each) => each.term === number);
      const passes = within(term - 1).map(
        (each): Step => ({ kind: "pass", course: each.course.code, min: this.minOf(each) }),
      );
      const record = assuming(
        checker,
        checker.recordOf(student, { term: this.termAt(term), alongside: within(term).map(({ course }) => course) }),
        this.target,
        passes,
      );
      student = record.student;
      const checked = within(term).filter(({ course }) => !this.isTakenOnTrust(course));
      questions.push(
        ...checked.map(({ course, assumed }) => ({ course, record: assuming(checker, record, course, assumed) })),
      );
    }
    return (await checker.judge(questions)).every(({ status }) => isEligible(status));
  }

  /** The schedule with minimum grades that make it work, if any do. Only a GPA and the like need more than rules state. */
  async proved(schedule: Schedule): Promise<Schedule | undefined> {
    if (await this.replays(schedule)) return schedule;
    const { scale } = this.checker.rulebook.university.settings.grades;
    const raised = (points: number): Schedule =>
      new Map([...schedule].map(([key, each]) => [key, { ...each, mins: [...each.mins, scale.nameOf(points)] }]));
    let working = raised(scale.top);
    if (!(await this.replays(working))) return undefined;
    const floors = [...scale.named.values()].map(([, points]) => points).sort((a, b) => b - a);
    for (const floor of floors) if (await this.replays(raised(floor))) working = raised(floor);
    for (const [key, placement] of schedule) {
      const eased = new Map(working).set(key, placement);
      if (await this.replays(eased)) working = eased;
    }
    return working;
  }

  /** Credits and standing were assumed without counting the plan's own courses, which may give some or all of them. */
  async withoutSpare(schedule: Schedule): Promise<Schedule> {
    let least = schedule;
    for (const [key, { term, assumed }] of schedule) {
      const earlier = [...schedule.values()].filter((each) => each.term < term);
      const earned = earlier.reduce((sum, { course }) => sum + (course.credits ?? 0), 0);
      for (const step of assumed) {
        const isShort = step.kind === "credits" && step.credits > earned;
        const placement = least.get(key) as Placement;
        const rest = placement.assumed.flatMap((each) =>
          each !== step ? each : isShort ? { ...step, credits: step.credits - earned } : [],
        );
        const lighter = new Map(least).set(key, { ...placement, assumed: rest });
        if (await this.replays(lighter)) least = lighter;
      }
    }
    return least;
  }
}
