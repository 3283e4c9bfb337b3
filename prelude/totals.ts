// Questions about many courses at once.
import { barOf, checkKeys, describe, isOptions, nameOf, selectorsOf, tooMany } from "./arguments.ts";
import { creditedEntries, earnedCodes, sourceCode } from "./counting.ts";
import { ask, RuleError } from "./host.ts";
import { EntryField, EntryKind, TotalField } from "./protocol.ts";
import { assumedPassed, creditTotal, field, gpaSums, listed, ownEntries, record, sourcesOf } from "./record.ts";

/** The entries that `which` selects. A waiver answers to its own code alone. */
function selected(which: unknown): number[] {
  if (which === undefined) return ownEntries();
  const entries: number[] = [];
  for (const { named, selects } of selectorsOf(which)) {
    for (let entry = 0; entry < listed.length; entry++) {
      const matches =
        named === null
          ? selects(field(entry, EntryField.Code)) && field(entry, EntryField.Kind) !== EntryKind.Waived
          : named === listed[entry];
      if (matches && !entries.includes(entry)) entries.push(entry);
    }
  }
  return entries;
}

const credited = (which: unknown, min: unknown): number[] => creditedEntries(selected(which), ...barOf(min));

function creditsOf(entry: number, which = EntryField.Credits): number {
  const credits = field(entry, which);
  if (credits >= 0) return credits;
  throw new RuleError(
    `the rule depends on the credits of ${sourceCode(entry)}, which nobody gave`,
    "add them to the transcript or to catalog.csv",
  );
}

/** Takes off binary rounding error, so that three B+ give exactly 3.3. */
export const exact = (value: number): number => Math.round(value * 1e9) / 1e9;

function courses(which?: unknown, min?: unknown, extra?: unknown): string[] {
  if (extra !== undefined) tooMany("courses");
  return earnedCodes(selected(which), ...barOf(min));
}

/** The student's credits, leaving out the courses whose credits nobody gave. */
export function knownCredits(): number {
  return exact(credited(undefined, undefined).reduce((sum, entry) => sum + (field(entry, EntryField.Credits) || 0), 0));
}

export function credits(which?: unknown, min?: unknown, extra?: unknown): number {
  if (extra !== undefined) tooMany("credits");
  if (which === undefined && min === undefined) {
    const earned = creditTotal(TotalField.Earned);
    const inProgress = creditTotal(TotalField.InProgress);
    const sum = inProgress !== 0 && assumedPassed() ? earned + inProgress : earned;
    if (sum >= 0) return exact(sum);
  }
  return exact(credited(which, min).reduce((sum, entry) => sum + creditsOf(entry), 0));
}

function levelOf(options: unknown): string | null {
  if (!isOptions(options)) return null;
  checkKeys(options, "level");
  return options.level === undefined ? null : nameOf(options.level);
}

function gpa(which?: unknown, options?: unknown): number | undefined {
  if (typeof options === "string") tooMany("gpa");
  const level = levelOf(options);
  if (which === undefined && level === null && gpaSums().graded > 0) return exact(gpaSums().points / gpaSums().graded);
  const graded = selected(which)
    .flatMap(sourcesOf)
    .filter((entry, index, all) => field(entry, EntryField.GpaPoints) >= 0 && all.indexOf(entry) === index);
  const isUsual = level === null && !graded.some((entry) => field(entry, EntryField.IsOtherLevel));
  let weight = 0;
  let total = 0;
  for (const entry of isUsual ? graded : ask("atLevel", record, graded, level)) {
    const credits = creditsOf(entry, EntryField.GpaCredits);
    weight += credits;
    total += credits * field(entry, EntryField.GpaPoints);
  }
  return weight > 0 ? exact(total / weight) : undefined;
}

function average(list: unknown): number | undefined {
  const isFit = (value: unknown): boolean => typeof value === "number" || value === undefined || value === null;
  if (!Array.isArray(list) || !list.every(isFit)) {
    const wrong = Array.isArray(list) ? `a list with ${describe(list.find((value) => !isFit(value)))}` : describe(list);
    throw new RuleError(`expected a list of numbers, but got ${wrong}`, 'write average([grade("A 1"), grade("B 1")])');
  }
  const mean = Array.from(list).reduce((sum, value) => sum + (value ?? NaN), 0) / list.length;
  return Number.isNaN(mean) ? undefined : exact(mean);
}

export const totalFunctions = { courses, credits, gpa, average };
