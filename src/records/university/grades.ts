import { memo } from "../../base/collections.ts";
import { refuse } from "../../base/problem.ts";
import { nameKey, quote } from "../../base/words.ts";
import { smallNumber } from "../input/number.ts";

export type GradeKind =
  /** Has points, and is in the GPA. */
  | "scored"
  | "credit"
  | "transfer"
  /** A fail without points. */
  | "noCredit"
  /** No judgement was made, so it never replaces another attempt. */
  | "ungraded"
  | "withdrawn"
  | "inProgress";

export interface Grade {
  name: string;
  kind: GradeKind;
  points?: number;
  earnsCredit: boolean;
}

export type MarkLists = Record<Exclude<GradeKind, "scored">, string[]>;

export interface GradeSettings extends Partial<MarkLists> {
  letters?: Record<string, number>;
  bands?: Record<string, number>;
  highest?: number;
}

const LETTERS = {
  "A+": 4,
  A: 4,
  "A-": 3.7,
  "B+": 3.3,
  B: 3,
  "B-": 2.7,
  "C+": 2.3,
  C: 2,
  "C-": 1.7,
  "D+": 1.3,
  D: 1,
  "D-": 0.7,
  F: 0,
};

const MARKS: MarkLists = {
  credit: ["P", "S", "CR"],
  transfer: ["TR", "T"],
  noCredit: ["NP", "U", "NC"],
  ungraded: ["AU", "I"],
  withdrawn: ["W"],
  inProgress: ["IP"],
};

export const MARK_KINDS = Object.keys(MARKS) as (keyof MarkLists)[];

/** The points of the named grades, and how high a number may go. */
export class Scale {
  readonly named: Map<string, [name: string, points: number]>;
  readonly highest: number;
  /** What a course in progress is assumed to earn. */
  readonly top: number;
  /**
   * The grades whose names are numbers other than their points, as where 1.0 is the best. A bare number is then no
   * grade.
   */
  private readonly numerals = new Map<number | undefined, [name: string, points: number]>();

  constructor({ letters, bands, highest }: GradeSettings) {
    const named = Object.entries(bands ?? letters ?? (highest === undefined || highest <= 5 ? LETTERS : {}));
    const best = Math.max(0, ...named.map(([, points]) => points));
    this.named = new Map(named.map((entry) => [nameKey(entry[0]), entry]));
    const highestLetter = letters ? best : 4.3;
    this.highest = highest ?? (bands ? 100 : highestLetter);
    this.top = bands || named.length === 0 ? this.highest : best;
    const numerals = named.filter(([name]) => !bands && smallNumber(name) !== undefined);
    if (numerals.some(([name, points]) => smallNumber(name) !== points))
      for (const grade of numerals) this.numerals.set(smallNumber(grade[0]), grade);
  }

  get hasNumerals(): boolean {
    return this.numerals.size > 0;
  }

  /** A grade by its name. One that is a numeral matches however the number is written. */
  lookUp(text: string): [name: string, points: number] | undefined {
    const key = nameKey(text);
    return this.named.get(key) ?? this.numerals.get(smallNumber(key));
  }

  find(text: string): number | undefined {
    const named = this.lookUp(text);
    if (named || this.numerals.size > 0) return named?.[1];
    const number = smallNumber(this.highest === 100 ? nameKey(text).replace(/%$/, "") : nameKey(text));
    return number !== undefined && number <= this.highest ? number : undefined;
  }

  /** The lowest grade that has these points, by name where it has one: 4 is A, and not A+. */
  nameOf(points: number): string | number {
    const named = [...this.named.values()];
    const least =
      this.numerals.size > 0
        ? Math.min(this.top, ...named.map(([, own]) => own).filter((own) => own >= points))
        : points;
    return named.findLast(([, own]) => own === least)?.[0] ?? points;
  }

  /** The next grade above these points. */
  above(points: number): string | number {
    return this.nameOf(
      Math.min(this.top, ...[...this.named.values()].map(([, own]) => own).filter((own) => own > points)),
    );
  }

  describe(): string {
    const names = [...this.named.values()].map(([name]) => name);
    return [...names, ...(this.numerals.size > 0 ? [] : [`a number from 0 to ${this.highest}`])].join(", ");
  }

  /** The points of a grade that must have some. */
  points(grade: string | number): number {
    return (
      this.find(String(grade)) ??
      refuse(`${quote(String(grade))} is not a grade with points`, `use one of ${this.describe()}`)
    );
  }
}

export class Grades {
  readonly scale: Scale;
  readonly passing: number;
  /** A pass without a letter, such as P. */
  readonly credit: Grade;
  readonly transfer: Grade;
  /** What an empty cell means. */
  readonly inProgress: Grade;
  private readonly marks = new Map<string, Grade>();

  /** `worth` has the highest minimum that each kind of pass without a letter meets. */
  constructor(scale: Scale, settings: GradeSettings, passing: number, worth: { credit?: number; transfer?: number }) {
    this.scale = scale;
    this.passing = passing;
    this.inProgress = {
      name: settings.inProgress ? (settings.inProgress[0] ?? "") : "IP",
      kind: "inProgress",
      earnsCredit: false,
    };
    this.credit = { name: "P", kind: "credit", points: worth.credit, earnsCredit: true };
    this.transfer = { name: "TR", kind: "transfer", points: worth.transfer, earnsCredit: true };
    // The institution's own lists come last, so that they can give a default mark another meaning.
    for (const lists of [
      MARK_KINDS.map((kind) => [kind, settings[kind] ? [] : MARKS[kind]] as const),
      MARK_KINDS.map((kind) => [kind, settings[kind] ?? []] as const),
    ]) {
      for (const [kind, names] of lists) {
        const grade = kind === "transfer" || kind === "credit" ? this[kind] : { kind, earnsCredit: false };
        for (const name of names)
          if (!scale.named.has(nameKey(name))) this.marks.set(nameKey(name), { ...grade, name });
      }
    }
  }

  /** The grade that a transcript's cell means. */
  readonly read = memo((text: string): Grade => {
    const key = nameKey(text);
    const mark = key === "" ? this.inProgress : this.marks.get(key);
    if (mark) return mark;
    const points = this.scale.find(text);
    if (points === undefined) {
      const known = [this.scale.describe(), ...[...this.marks.values()].map(({ name }) => name)].join(", ");
      refuse(`unknown grade ${quote(text.trim())}`, `use one of ${known}; or add it under grades in institution.yaml`);
    }
    const name =
      this.scale.lookUp(text)?.[0] ??
      (this.scale.highest <= 5 && Number.isInteger(points) ? `${points}.0` : `${points}`);
    return { name, kind: "scored", points, earnsCredit: points >= this.passing };
  });

  /** The marks of one kind, or all. */
  marksOf(kind?: GradeKind): string[] {
    return [...this.marks.values()].filter((mark) => (kind ?? mark.kind) === mark.kind).map(({ name }) => name);
  }

  /** Whether each grade that both know is of the same kind in both, with the same points if it is in the GPA. */
  agreesWith(other: Grades): boolean {
    const worth = ({ marks, scale }: Grades, name: string): unknown => marks.get(name)?.kind ?? scale.find(name);
    const names = [this, other].flatMap(({ marks, scale }) => [...marks.keys(), ...scale.named.keys()]);
    return (
      this.scale.top === other.scale.top &&
      this.scale.hasNumerals === other.scale.hasNumerals &&
      names.every((name) => new Set([worth(this, name), worth(other, name), undefined]).size <= 2)
    );
  }

  /** The points of a grade that a rule names. */
  points(grade: string | number): number {
    return this.marks.get(nameKey(String(grade)))?.points ?? this.scale.points(grade);
  }
}
