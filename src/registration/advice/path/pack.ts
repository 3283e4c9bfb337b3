// Moves the courses of a schedule up, each as early as its links, its offerings and the limit on credits allow.
import { isNew } from "../../../base/collections.ts";
import type { Calendar } from "./calendar.ts";
import { lastFor, type Placement, type Schedule } from "./plan-input.ts";

/** By key: the first and the last term that are still open to a course. */
type Windows = ReadonlyMap<string, [first: number, last: number]>;

export class Packer {
  private readonly placements: Placement[];
  private readonly calendar: Calendar;
  private readonly isFixed: (key: string) => boolean;
  private readonly mayGoOn: () => boolean;
  /** By term. Seats that the student has already count, but may go over the limit. */
  private readonly room: (term: number) => number;

  /** No course goes later than it is. `mayGoOn` is asked at each choice. */
  constructor(
    schedule: Schedule,
    calendar: Calendar,
    held: number,
    isFixed: (key: string) => boolean,
    mayGoOn: () => boolean,
  ) {
    this.placements = [...schedule.values()].sort(
      (a, b) => a.term - b.term || calendar.creditsOf(b.course) - calendar.creditsOf(a.course),
    );
    this.calendar = calendar;
    this.isFixed = isFixed;
    this.mayGoOn = mayGoOn;
    this.room = (term) => Math.max(calendar.mostCredits, term === 1 ? held : 0);
  }

  private get widest(): Windows {
    return new Map(this.placements.map(({ course: { key }, term }) => [key, [this.isFixed(key) ? term : 1, term]]));
  }

  /** Whether each run of terms has room for the courses that must lie within it. */
  hasRoom(windows: Windows = this.widest): boolean {
    const { calendar } = this;
    if (calendar.mostCredits === Infinity) return true;
    const spans = this.placements.map(({ course }) => {
      const [first, last] = windows.get(course.key) as [number, number];
      return { course, first, last };
    });
    spans.sort((a, b) => a.last - b.last);
    for (const start of new Set(spans.map(({ first }) => first))) {
      const counted = new Set<number>();
      let room = 0;
      for (const { course, first, last } of spans) {
        if (first < start) continue;
        for (let term = first; term <= last; term++)
          if ((first === last || calendar.allows(course, term)) && isNew(counted, term)) room += this.room(term);
        room -= calendar.creditsOf(course);
        if (room < -1e-9) return false;
      }
    }
    return true;
  }

  /** Each course waits for its links, and for a term in which it runs. `undefined` if one would wait too long. */
  private narrowed(given: Windows): Windows | undefined {
    const windows = new Map(given);
    for (let isSettled = false; !isSettled; ) {
      isSettled = true;
      for (const { course, links } of this.placements) {
        const [first, last] = windows.get(course.key) as [number, number];
        const afterLinks = links.map(({ key, when }) => (windows.get(key)?.[0] as number) - lastFor(when, 0));
        const ready = Math.max(first, ...afterLinks);
        const [next] = this.isFixed(course.key) ? [ready] : this.calendar.termsFor(course, ready, last);
        if (next === undefined || next > last) return undefined;
        if (next > first) isSettled = false;
        windows.set(course.key, [next, last]);
      }
    }
    return windows;
  }

  packed(given: Windows = this.widest, index = 0): Schedule | undefined {
    const windows = this.narrowed(given);
    if (!windows || !this.hasRoom(windows)) return undefined;
    const next = this.placements[index];
    const inFirstTerm = (each: Placement): Placement => ({
      ...each,
      term: windows.get(each.course.key)?.[0] as number,
    });
    if (!next || this.calendar.mostCredits === Infinity)
      return new Map(this.placements.map((each) => [each.course.key, inFirstTerm(each)]));
    const { key } = next.course;
    const [first, last] = windows.get(key) as [number, number];
    for (const term of first === last ? [first] : this.calendar.termsFor(next.course, first, last)) {
      const packed = this.mayGoOn() && this.packed(new Map(windows).set(key, [term, term]), index + 1);
      if (packed) return packed;
    }
    return undefined;
  }
}
