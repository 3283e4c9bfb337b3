// Branch and bound over which courses to take, and by when. The packer then settles each one's term.

import { sumBy } from "../../../base/collections.ts";
import type { Course } from "../../../records/university/university.ts";
import { withStep } from "../steps.ts";
import { EarliestTerms } from "./earliest.ts";
import { type Atom, allNeeds, atomsOf, holds, isAt, type Need, type When } from "./need.ts";
import { Packer } from "./pack.ts";
import { lastChangeIn, lastFor, needIn, type Placement, type PlanInput, type Schedule } from "./plan-input.ts";

interface Goal {
  need: Need;
  owner: string;
  term: number;
}

interface State {
  placed: Schedule;
  bans: { key: string; when: When; term: number }[];
  goals: Goal[];
}

const MOST_CHOICES = 20_000;
/** Each plan length gets at least this many choices, since longer plans are easier to find. */
const LEAST_CHOICES = 500;
const MOST_GIVEN_UP = 12;

export class Scheduler {
  gaveUp = false;
  private readonly input: PlanInput;
  private readonly earliest: EarliestTerms;
  /** The courses that can be too early as well as too late: those of exclusions, of "the same term", and of dated rules. */
  private readonly pinned = new Set<string>();
  private readonly isLimited: boolean;
  private choicesLeft = 0;
  /** The size of the best schedule that was accepted. */
  private bound = Infinity;

  constructor(input: PlanInput) {
    this.input = input;
    this.earliest = new EarliestTerms(input);
    this.isLimited = input.calendar.mostCredits < Infinity;
    for (const [owner, { datedNeeds }] of input.courses) {
      if (datedNeeds.length > 1) this.pinned.add(owner);
      for (const atom of datedNeeds.flatMap(({ need }) => atomsOf(need))) {
        if (atom.kind === "avoid" || (atom.kind === "take" && atom.when === "with"))
          this.pinned.add(owner).add(atom.course.key);
      }
    }
    for (const { key } of input.enrolled) this.pinned.add(key);
  }

  private readonly mayGoOn = (): boolean => --this.choicesLeft >= 0;

  private couldHold({ need, owner, term }: Goal): boolean {
    return this.earliest.couldHold(need, owner, term);
  }

  /** Ever better schedules, with the fewest terms first. The caller answers whether it accepts each. */
  *schedules(): Generator<Schedule, void, boolean> {
    const { goals, enrolled, calendar } = this.input;
    const soonest = Math.max(...goals.map(({ key }) => this.earliest.of(key)));
    // At worst, each course waits for another or for room, and has a term to itself.
    const mayWait = this.pinned.size > 0 || this.isLimited;
    const wait = calendar.longestWait([...this.input.courses.values()].map(({ course }) => course));
    const start = lastChangeIn(this.input) - (enrolled.length > 0 ? 0 : 1);
    const latest = Math.max(soonest, mayWait ? start + this.earliest.reached * wait : 0);
    const placed = new Map(enrolled.map((course) => [course.key, { course, term: 1, links: [], assumed: [] }]));
    const need = allNeeds(goals.map((course) => ({ kind: "take", course, when: "by" })));
    let [budget, givenUp] = [MOST_CHOICES, 0];
    for (let term = soonest; term <= latest && term < Infinity && this.bound === Infinity; term++) {
      // With all the time that it could need, a plan is found at once, and the packer shortens it.
      if (givenUp >= MOST_GIVEN_UP) term = latest;
      else if (!goals.some((course) => calendar.allows(course, term))) continue;
      const share = Math.max(LEAST_CHOICES, budget / 2);
      this.choicesLeft = share;
      yield* this.solve({ placed, bans: [], goals: [{ need, owner: "", term }] });
      budget -= share - this.choicesLeft;
      if (this.choicesLeft < 0) givenUp++;
      this.gaveUp = givenUp > 0;
    }
  }

  /** A course that moves must meet its need anew. */
  private place(state: State, course: Course, term: number): State {
    const { key } = course;
    if (state.placed.get(key)?.term === term) return state;
    return {
      ...state,
      placed: new Map(state.placed).set(key, { course, term, links: [], assumed: [] }),
      goals: [
        ...state.goals.filter(({ owner }) => owner !== key),
        { need: needIn(this.input, key, term), owner: key, term },
      ],
    };
  }

  private packerFor({ placed }: State): Packer {
    const { calendar, enrolled } = this.input;
    const held = calendar.creditsOfAll(enrolled);
    return new Packer(placed, calendar, held, (key) => this.pinned.has(key), this.mayGoOn);
  }

  private isFree(need: Need, term: number, { placed }: State): boolean {
    return holds(
      need,
      (atom) => atom.kind === "take" && isAt(atom.when, placed.get(atom.course.key)?.term ?? Infinity, term),
    );
  }

  private *solve(state: State): Generator<Schedule, void, boolean> {
    if (state.placed.size >= this.bound || !this.mayGoOn()) return;
    if (state.goals.length === 0) {
      const packed = this.packerFor(state).packed();
      // A course that must be recent can be too early.
      if (packed && ((yield packed) || (!this.isLimited && (yield state.placed)))) this.bound = state.placed.size;
      return;
    }
    // What leaves no choice comes first: it often settles the choices for free.
    const ways = state.goals.map((goal) =>
      goal.need.kind === "some" ? this.waysTo(goal, goal.need, state) : undefined,
    );
    const breadth = (index: number): number => ways[index]?.length ?? 1;
    const next = [...ways.keys()].reduce((best, index) => (breadth(index) < breadth(best) ? index : best));
    const goal = state.goals[next] as Goal;
    const rest = { ...state, goals: state.goals.toSpliced(next, 1) };
    const successors =
      ways[next]?.map((needs) => ({ ...rest, goals: [...rest.goals, ...needs.map((need) => ({ ...goal, need }))] })) ??
      this.statesAfter(goal, goal.need as Atom, rest);
    for (const successor of successors) yield* this.solve(successor);
  }

  /** The ways to meet a group of needs. Each is a list of needs that replaces the group. */
  private waysTo(goal: Goal, { n, parts }: Need & { kind: "some" }, state: State): Need[][] {
    if (n <= 0) return [[]];
    const viable = parts.filter(([need, weight]) => weight > 0 && this.couldHold({ ...goal, need }));
    const spare = sumBy(viable, ([, weight]) => weight) - n;
    if (spare < 0) return [];
    if (viable.every(([, weight]) => weight > spare)) return [viable.map(([need]) => need)];
    const taking = (index: number, others: typeof viable): Need[] => {
      const [need, weight] = viable[index] as (typeof viable)[number];
      return [need, { kind: "some", n: n - weight, parts: others }];
    };
    const free = viable.findIndex(([need]) => this.isFree(need, goal.term, state));
    // A course that is in the plan anyway costs nothing, unless it must go early and there is no room for it there.
    if (free >= 0 && !this.isLimited) return [taking(free, viable.toSpliced(free, 1))];
    const costOf = (need: Need): number => (this.isFree(need, goal.term, state) ? 0 : this.costOf(need));
    viable.sort(([a], [b]) => costOf(a) - costOf(b));
    return viable.map((_, index) => taking(index, viable.slice(index + 1)));
  }

  /** A guess, by which the cheaper parts are tried first. */
  private costOf(need: Need): number {
    if (need.kind !== "some")
      return need.kind === "take" ? Math.min(this.earliest.of(need.course.key), MOST_CHOICES) : 0;
    return need.parts
      .map(([part]) => this.costOf(part))
      .sort((a, b) => a - b)
      .slice(0, Math.ceil(need.n))
      .reduce((sum, cost) => sum + cost, 0);
  }

  private statesAfter(goal: Goal, atom: Atom, given: State): State[] {
    const { term, owner } = goal;
    if (!this.couldHold(goal)) return [];
    const own = given.placed.get(owner);
    const noting = (change: Partial<Placement>): State =>
      own ? { ...given, placed: new Map(given.placed).set(owner, { ...own, ...change }) } : given;
    if (atom.kind === "assume")
      return [noting({ assumed: withStep(own?.assumed ?? [], atom.step, this.input.calendar.university) })];
    const { course, when } = atom;
    const placed = given.placed.get(course.key)?.term;
    const isThere = placed !== undefined && isAt(when, placed, term);
    if (atom.kind === "avoid")
      return isThere ? [] : [{ ...given, bans: [...given.bans, { key: course.key, when, term }] }];
    const state = noting({ links: [...(own?.links ?? []), { key: course.key, when, min: atom.min }] });
    if (isThere) return [state];

    const first = when === "with" ? term : this.earliest.of(course.key);
    const terms = this.input.calendar.termsFor(course, first, lastFor(when, term));
    const isBanned = (each: number): boolean =>
      state.bans.some((ban) => ban.key === course.key && isAt(ban.when, each, ban.term));
    // A course that can never be too early goes in the last term that will do, and moves up when something needs it sooner.
    const isPinned = this.pinned.has(course.key);
    if (isPinned && placed !== undefined) return [];
    const choices = isPinned ? terms.filter((each) => !isBanned(each)) : terms.slice(-1);
    return choices
      .map((each) => this.place(state, course, each))
      .filter((next) => !this.isLimited || this.packerFor(next).hasRoom());
  }
}
