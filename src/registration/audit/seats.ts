// The roster's rows as seats: what each means for the same student's other rows.
import type { Roster } from "../../records/transcript/roster.ts";

/** Rows that are alike share one. */
export interface Seat {
  /** An index of the roster's codes. */
  course: number;
  part: string | undefined;
  /** Whether it was dropped or is waitlisted, or has fallen. */
  isVacated: boolean;
  hasFallen: boolean;
  /** It tells seats apart in a reuse key. */
  text: string;
}

/** By row: the round of a cascade in which its seat fell, from 1. */
export type Falls = ReadonlyMap<number, number>;

export class Seats {
  private readonly roster: Roster;
  private readonly falls: Falls;
  /** By student. A row with a problem is no seat. */
  private readonly rows: number[][];
  /** By course. */
  private readonly known: Seat[][];

  constructor(roster: Roster, falls: Falls) {
    this.roster = roster;
    this.falls = falls;
    this.rows = roster.ids.map(() => []);
    this.known = roster.codes.map(() => []);
    roster.students.forEach((student, row) => {
      if (!roster.problems.has(row)) this.rows[student]?.push(row);
    });
  }

  /** A row that fell is decided with the seats that it then had, so that what has fallen stays fallen. */
  private roundOf(row: number): number {
    return this.falls.get(row) ?? Infinity;
  }

  /** The seats of a row's student, as that row sees them. */
  around(row: number): Seat[] {
    const rows = this.rows[this.roster.students[row] as number] as number[];
    return rows.map((other) => this.at(other, this.roundOf(other) < this.roundOf(row)));
  }

  at(row: number, hasFallen = false): Seat {
    const { courses, parts, vacated } = this.roster;
    const [course, part, isVacated] = [courses[row] as number, parts?.at(row), hasFallen || vacated.has(row)];
    const known = this.known[course] as Seat[];
    for (const seat of known)
      if (seat.part === part && seat.isVacated === isVacated && seat.hasFallen === hasFallen) return seat;
    const text = `s${course}${isVacated ? "v" : ""}${hasFallen ? "f" : ""}${part ? JSON.stringify(part) : ""}`;
    known.push({ course, part, isVacated, hasFallen, text });
    return known.at(-1) as Seat;
  }
}
