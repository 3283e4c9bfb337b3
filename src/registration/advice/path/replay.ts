import { sumBy } from "../../../base/collections.ts";
import type { Checker } from "../../../engine/decision/checker.ts";
import { isEligible } from "../../../engine/decision/decision.ts";
import type { Ruling } from "../../../engine/decision/ruling.ts";
import type { StudentRecord } from "../../../engine/record/record.ts";
import type { Student } from "../../../records/transcript/student.ts";
import type { Course } from "../../../records/university/university.ts";
import { findRemedies } from "../remedies.ts";
import { assuming, leastPoints, passingMin } from "../steps.ts";
import type { Calendar } from "./calendar.ts";
import { lastTermOf, type Placement, type Schedule } from "./plan-input.ts";

/** With the minimum grades that the course must have. */
export type GradedPlacement = Placement & { mins: (string | number)[] };

export type GradedSchedule = ReadonlyMap<string, GradedPlacement>;

/** With the minimum grades that the rules state. */
function graded(schedule: Schedule): GradedSchedule {
  const links = [...schedule.values()].flatMap((each) => each.links);
  const minsOf = (key: string): (string | number)[] =>
    links.flatMap((link) => (link.key === key ? (link.min ?? []) : []));
  return new Map([...schedule].map(([key, each]) => [key, { ...each, mins: minsOf(key) }]));
}

/** Runs schedules through the engine, term by term. */
export class Replay {
  private readonly checker: Checker;
  /** The student before the first term. */
  private readonly past: StudentRecord;
  private readonly calendar: Calendar;
  private readonly isTakenOnTrust: (course: Course) => boolean;

  constructor(checker: Checker, past: StudentRecord, calendar: Calendar, isTakenOnTrust: (course: Course) => boolean) {
    this.checker = checker;
    this.past = past;
    this.calendar = calendar;
    this.isTakenOnTrust = isTakenOnTrust;
  }

  minOf(mins: (string | number)[]): string | number | undefined {
    const { university } = this.checker.rulebook;
    const [highest] = mins.toSorted(
      (a, b) => leastPoints({ min: b }, university) - leastPoints({ min: a }, university),
    );
    return passingMin(highest, university);
  }

  /** The ruling on each course in its turn, with the lowest grades that the plan allows. */
  private rulingsIn(schedule: GradedSchedule, start: Student = this.past.student): Promise<Ruling[]> {
    const { checker } = this;
    const placements = [...schedule.values()];
    const questions = [];
    for (let term = 1, student = start; term <= lastTermOf(schedule); term++) {
      const within = (number: number): GradedPlacement[] => placements.filter((each) => each.term === number);
      const situation = { term: this.calendar.termAt(term), alongside: within(term).map(({ course }) => course) };
      let record = checker.recordOf(student, situation);
      for (const { course, mins } of within(term - 1))
        record = assuming(checker, record, course, [{ kind: "pass", course: course.code, min: this.minOf(mins) }]);
      student = record.student;
      const checked = within(term).filter(({ course }) => !this.isTakenOnTrust(course));
      questions.push(
        ...checked.map(({ course, assumed }) => ({ course, record: assuming(checker, record, course, assumed) })),
      );
    }
    return checker.judge(questions);
  }

  /** The courses to which the engine does not admit the student in their turn. */
  async refusedIn(schedule: GradedSchedule, start?: Student): Promise<Course[]> {
    return (await this.rulingsIn(schedule, start)).flatMap(({ status, course }) => (isEligible(status) ? [] : course));
  }

  /** The schedule with the approvals that its own earlier courses make necessary, as by taking the student past a limit. */
  async withApprovals(given: Schedule): Promise<Schedule> {
    const rulings = (await this.rulingsIn(graded(given))).filter(({ status }) => status === "needs-approval");
    const findings = await findRemedies(this.checker, rulings);
    const schedule = new Map(given);
    for (const [index, { course }] of rulings.entries()) {
      const approvals = findings[index]?.remedies.find((steps) => steps.every(({ kind }) => kind === "approval"));
      const placement = given.get(course.key) as Placement;
      schedule.set(course.key, { ...placement, assumed: [...placement.assumed, ...(approvals ?? [])] });
    }
    return schedule;
  }

  private async replays(schedule: GradedSchedule): Promise<boolean> {
    return (await this.refusedIn(schedule)).length === 0;
  }

  /** The schedule with minimum grades that make it work, if any do. Only a GPA and the like need more than rules state. */
  async proved(given: Schedule): Promise<GradedSchedule | undefined> {
    const schedule = graded(given);
    if (await this.replays(schedule)) return schedule;
    const { scale } = this.checker.rulebook.university.settings.grades;
    const raised = (points: number): GradedSchedule =>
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
  async withoutSpare(schedule: GradedSchedule): Promise<GradedSchedule> {
    let least = schedule;
    for (const [key, { term, assumed }] of schedule) {
      const earlier = [...schedule.values()].filter((each) => each.term < term);
      const earned = sumBy(earlier, ({ course }) => course.credits ?? 0);
      for (const step of assumed) {
        const isShort = step.kind === "credits" && step.credits > earned;
        const remainder = isShort ? [{ ...step, credits: step.credits - earned }] : [];
        const placement = least.get(key) as GradedPlacement;
        const rest = placement.assumed.flatMap((each) => (each === step ? remainder : each));
        const lighter = new Map(least).set(key, { ...placement, assumed: rest });
        if (await this.replays(lighter)) least = lighter;
      }
    }
    return least;
  }
}
