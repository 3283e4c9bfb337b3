import { memo } from "../../base/collections.ts";
import { refuse, unlessRefused } from "../../base/problem.ts";
import { listOf, nameKey, quote, tidy } from "../../base/words.ts";
import { type Day, fullYear } from "../input/date.ts";
import { sectionKey } from "./section.ts";

export interface Term {
  /** "Fall 2026" */
  name: string;
  /** One more than the term before it. */
  index: number;
}

/** A part of a term, such as its first eight weeks. */
export interface TermPart {
  name: string;
  /** Its place among the parts, from 0. A part without one spans the whole term. */
  order?: number;
}

const ANY_YEAR = 1950;

const SEASONS = ["Winter", "Spring", "Summer", "Fall"];

/** The spellings that are not the start of a name. Each applies if the institution has that term. */
const SPELLINGS: Record<string, string[]> = {
  winter: ["wn", "wtr", "wntr"],
  spring: ["sprg", "sg"],
  summer: [
    "sm",
    "smr",
    "summeri",
    "summerii",
    "summeriii",
    "summer1",
    "summer2",
    "summer3",
    "summera",
    "summerb",
    "summerc",
  ],
  fall: ["autumn", "aut", "au", "fl"],
  autumn: ["fall", "fal", "fa", "fl"],
};

/** When a term of this name usually starts north of the equator, as month * 100 + day. */
const USUAL_STARTS: Record<string, number> = { winter: 101, spring: 120, summer: 520, fall: 820, autumn: 820 };

const isRising = (days: number[]): boolean => days.every((day, index) => day > (days[index - 1] ?? 0));

const FILLER = /\b(semester|sem|term|quarter|qtr|trimester|session|of)\b/g;

/** The terms of a year, in order, and their many spellings. */
export class Terms {
  private readonly seasons: string[];
  private readonly aliases = new Map<string, number>();
  private readonly codes = new Map<string, Term>();
  /** What follows the year in a code such as 202610: its season, and how far the code's year is from the calendar's. */
  private readonly suffixes = new Map<string, { season: number; years: number }>();
  /** By season: the day on which it starts, as month * 100 + day. */
  private starts: number[];
  /** The seasons in which plans put courses. */
  private regular: number[];
  /** The parts of a term in order, each with the keys of its names. */
  parts: string[][] = [];

  constructor(seasons: string[] = SEASONS) {
    this.seasons = seasons;
    const usual = seasons.map((name) => USUAL_STARTS[name.toLowerCase()] ?? Number.NaN);
    this.starts = isRising(usual) ? usual : seasons.map((_, at) => Math.floor((12 * at) / seasons.length) * 100 + 101);
    this.regular = [...seasons.keys()];
    for (const [season, name] of seasons.entries()) {
      for (const spelling of SPELLINGS[name.toLowerCase()] ?? []) this.aliases.set(spelling, season);
    }
    for (const [season, name] of seasons.entries()) this.aliases.set(Terms.key(name), season);
  }

  private static key(season: string): string {
    return tidy(season)
      .toLowerCase()
      .replace(FILLER, "")
      .replace(/[^\p{L}\d]/gu, "");
  }

  private seasonNamed(season: string): number {
    const index = this.seasons.findIndex((name) => nameKey(name) === nameKey(season));
    return index < 0
      ? refuse(`${quote(season)} is not a term of the year`, `use ${listOf(this.seasons, "or")}`)
      : index;
  }

  get perYear(): number {
    return this.seasons.length;
  }

  alias(spelling: string, season: string): void {
    this.aliases.set(Terms.key(spelling), this.seasonNamed(season));
  }

  /** Sets the days on which seasons start, each given as 08-25. */
  start(days: Record<string, string>): void {
    for (const [season, text] of Object.entries(days)) {
      const [, month, day] =
        /^(0?[1-9]|1[0-2])-(0?[1-9]|[12]\d|3[01])$/.exec(text) ??
        refuse(`${quote(text)} is not a month and a day`, "write the 25th of August as 08-25");
      this.starts[this.seasonNamed(season)] = Number(month) * 100 + Number(day);
    }
    if (Object.keys(days).length > 0 && !isRising(this.starts))
      refuse("each term must start after the one before", `give the starts of ${listOf(this.seasons, "and")}`);
  }

  divide(parts: string[][]): void {
    this.parts = parts.map((names) => names.map(sectionKey));
  }

  readonly part = memo((name: string): TermPart => {
    const order = this.parts.findIndex((keys) => keys.includes(sectionKey(name)));
    return order < 0 ? { name } : { name, order };
  });

  firstDayOf({ index }: Term): Day {
    const start = this.starts[index % this.perYear] as number;
    return { year: Math.floor(index / this.perYear), month: Math.floor(start / 100), day: start % 100 };
  }

  keepRegular(seasons: string[]): void {
    this.regular = seasons.map((season) => this.seasonNamed(season));
  }

  isRegular({ index }: Term): boolean {
    return this.regular.includes(index % this.seasons.length);
  }

  get isEveryTermRegular(): boolean {
    return new Set(this.regular).size === this.seasons.length;
  }

  /** The seasons in a list such as "Fall; Spring", by their places in the year. There are none unless all of it is read. */
  readonly seasonsIn = memo((text: string): number[] | undefined => {
    const words = text.toLowerCase().replace(/\b(only|every|each|(semester|term|quarter)s)\b/g, " ");
    const found = words
      .split(/[;,/|&+]|\b(?:and|or)\b/)
      .filter((piece) => piece.trim())
      .flatMap((piece) => (this.seasonsFor(piece).length > 0 ? [piece] : piece.trim().split(/\s+/)))
      .map((piece) => this.seasonsFor(piece));
    return found.length > 0 && found.every(({ length }) => length === 1) ? found.flat() : undefined;
  });

  /** The last term to have started by a date. Months and days count from 1. */
  on({ year, month, day }: Day): Term {
    return this.at(year * this.seasons.length + this.starts.findLastIndex((start) => start <= month * 100 + day));
  }

  /** Declares a term code. One that begins with a year, such as 202610, also defines its suffix for every other year. */
  code(code: string, meaning: string): void {
    const term = this.spelled(meaning);
    this.codes.set(nameKey(code), term);
    const [, year, suffix] = /^((?:19|20)\d\d)(.+)$/.exec(nameKey(code)) ?? [];
    const years = Math.floor(term.index / this.seasons.length) - Number(year);
    if (suffix && Math.abs(years) <= 1) this.suffixes.set(suffix, { season: term.index % this.seasons.length, years });
  }

  /** The student system's code for a term, where the settings give one. */
  codeOf({ index }: Term): string | undefined {
    const year = Math.floor(index / this.seasons.length);
    const taught = [...this.suffixes].map(([suffix, { years }]) => `${year - years}${suffix}`);
    return [...this.codes.keys(), ...taught].find((code) => this.read(code).index === index)?.toUpperCase();
  }

  /** Whether the calendars are the same, and each spelling that both know is of the same term. */
  agreesWith(other: Terms): boolean {
    const spellings = [this, other].flatMap(({ aliases, codes, suffixes }) => [
      ...[...aliases.keys()].map((alias) => `${alias} ${ANY_YEAR}`),
      ...codes.keys(),
      ...[...suffixes.keys()].map((suffix) => `${ANY_YEAR}${suffix}`),
    ]);
    const isReadAlike = (text: string): boolean => {
      const [one, another] = [this.find(text), other.find(text)];
      return !one || !another || one.index === another.index;
    };
    return `${[this.seasons, this.starts]}` === `${[other.seasons, other.starts]}` && spellings.every(isReadAlike);
  }

  at(index: number): Term {
    return { name: `${this.seasons[index % this.seasons.length]} ${Math.floor(index / this.seasons.length)}`, index };
  }

  readonly read = memo((text: string): Term => {
    const key = nameKey(text);
    const suffix = /^(19|20)\d\d/.test(key) ? this.suffixes.get(key.slice(4)) : undefined;
    const coded = suffix && this.at((Number(key.slice(0, 4)) + suffix.years) * this.seasons.length + suffix.season);
    return this.codes.get(key) ?? coded ?? this.spelled(text);
  });

  /** Like `read`, but `undefined` for text that is no term. */
  find(text: string): Term | undefined {
    return unlessRefused(() => this.read(text));
  }

  private spelled(text: string): Term {
    const clean = tidy(text);
    const years = [...clean.matchAll(/(?<!\d)(?:(?:19|20)\d\d|\d\d)(?!\d)/g)];
    const [found] = years;
    const seasons = found && years.length === 1 ? this.seasonsFor(clean.replace(found[0], " ")) : [];
    const [season] = seasons;
    if (!found || season === undefined) {
      const hint = `write it as "${this.seasons.at(-1)} 2026", or list its name or code under terms in institution.yaml`;
      refuse(`unknown term ${quote(clean)}`, hint);
    }
    const year = fullYear(found[0]);
    const readings = seasons.map((index) => this.at(year * this.seasons.length + index));
    if (readings.length > 1) {
      const names = readings.map(({ name }) => name);
      const hint = "write it out, or list it under terms.aliases in institution.yaml";
      refuse(`the term ${quote(clean)} could be ${listOf(names, "or")}`, hint);
    }
    return readings[0] as Term;
  }

  private seasonsFor(words: string): number[] {
    const key = Terms.key(words);
    const exact = this.aliases.get(key) ?? this.aliases.get(key.replace(/^[st](?=\d$)/, ""));
    if (exact !== undefined) return [exact];
    return key === "" ? [] : this.seasons.flatMap((name, index) => (Terms.key(name).startsWith(key) ? [index] : []));
  }
}
