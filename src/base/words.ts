// Small pieces of English, and the ways in which names are compared.
import { distance } from "fastest-levenshtein";

/** A value as a message shows it. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** "A", "A or B", "A, B or C". */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** 250,000. `toLocaleString` would load locale data, which takes as long as a whole check. */
export const numeral = (count: number): string =>
  `${Math.round(count * 1000) / 1000}`.replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ",");

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : nouns}`;
}

const MOST_NAMED = 4;

/** "A, B, C, D and 3 more courses". */
export function someOf(names: string[], noun: string): string {
  const rest = names.length - MOST_NAMED;
  return listOf(rest > 1 ? [...names.slice(0, MOST_NAMED), plural(rest, `more ${noun}`)] : names, "and");
}

/** 3 is "3.0" where it is grade points. */
export const pointsText = (points: number): string =>
  Number.isInteger(points) && points < 10 ? points.toFixed(1) : `${points}`;

export const gradeText = (grade: unknown): string =>
  typeof grade === "number" ? pointsText(grade) : String(grade).trim().toUpperCase();

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Text with single spaces and composed accents. */
export const spaced = (text: string): string => text.normalize().replace(/\s+/g, " ").trim();

/** Text without copy-and-paste damage: single-spaced, with plain hyphens and ordinary-width letters, and nothing invisible. */
export function tidy(text: string): string {
  if (/^[!-~]+( [!-~]+)*$/.test(text)) return text;
  return spaced(
    text
      .replace(/[\ufb00-\ufb06\uff01-\uff5e]/g, (form) => form.normalize("NFKC"))
      .replace(/[\u2010-\u2015\u2212]/g, "-")
      .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, ""),
  );
}

/** What two names share when they differ only in case and spacing. */
export function nameKey(name: string): string {
  return tidy(name).toLowerCase().replaceAll(" ", "").replaceAll("’", "'");
}

/** The candidate that `text` is most likely a typo for, if any is close. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const wanted = nameKey(text.slice(0, 100));
  let best: string | undefined;
  let least = Math.max(1, Math.ceil(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(wanted, nameKey(candidate));
    if (apart < least) [best, least] = [candidate, apart];
  }
  return best;
}

export function didYouMean(text: string, candidates: Iterable<string>): string | undefined {
  const guess = nearest(text, candidates);
  return guess === undefined ? undefined : `did you mean ${guess}?`;
}
