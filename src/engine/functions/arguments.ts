// The constant arguments of a prelude call: reading them as the prelude does, and putting them in words.
import type { Provisos } from "../../../prelude/protocol.ts";
import { refuse } from "../../base/problem.ts";
import { gradeText, listOf, plural } from "../../base/words.ts";
import { askedLevel } from "../../records/transcript/level.ts";
import { readSelector, selectorText } from "../../records/university/selector.ts";
import type { University } from "../../records/university/university.ts";

export const refuseArgument = (): never => refuse("the prelude does not take this argument");

export const textOf = (given: unknown): string =>
  typeof given === "string" && given.trim() ? given : refuseArgument();

export const isOptions = (given: unknown): given is Record<string, unknown> =>
  typeof given === "object" && given !== null && !Array.isArray(given);

export function optionsOf(given: Record<string, unknown>, ...known: string[]): Record<string, unknown> {
  return Object.keys(given).every((key) => known.includes(key)) ? given : refuseArgument();
}

export function yearsOf(given: unknown): number | undefined {
  // A trace is JSON, in which Infinity is null.
  if (given === undefined || given === null) return undefined;
  return typeof given === "number" && given > 0 ? given : refuseArgument();
}

/** A minimum grade, or `{ min, withinYears }`. */
export function provisosOf(given: unknown, { settings }: University): Provisos {
  const options = isOptions(given) ? optionsOf(given, "min", "withinYears") : { min: given };
  const min = options.min === undefined || typeof options.min === "number" ? options.min : textOf(options.min);
  if (min !== undefined) settings.grades.points(min);
  return { min, withinYears: yearsOf(options.withinYears) };
}

/** The options of `gpa`. A list method's index may stand in their place. */
export function levelOf(given: unknown): { level?: string } {
  if (typeof given === "string") refuseArgument();
  const { level } = isOptions(given) ? optionsOf(given, "level") : { level: undefined };
  return level === undefined ? {} : { level: askedLevel(textOf(level)) };
}

export function whichOf(given: unknown, university: University): string[] | undefined {
  const texts = given === undefined ? undefined : [given].flat(Infinity).map(textOf);
  for (const text of texts ?? []) readSelector(text, university);
  return texts;
}

/** " with C or better within the past 2 years" */
export function provisosText({ min, withinYears }: Provisos): string {
  const span =
    withinYears &&
    (Number.isInteger(withinYears) ? plural(withinYears, "year") : plural(Math.round(withinYears * 12), "month"));
  return (min === undefined ? "" : ` with ${gradeText(min)} or better`) + (span ? ` within the past ${span}` : "");
}

export function whichText(which: string[], university: University): string {
  const texts = which.map((text) => selectorText(readSelector(text, university)));
  return listOf(texts, "or") || "no course";
}
