// Questions about many courses at once.
import { barOf, describe, selectorsOf, tooMany } from "./arguments.ts";
import { creditedEntries, earnedCodes, sourceCode } from "./counting.ts";
import { RuleError } from "./host.ts";
import { EntryField, EntryKind } from "./protocol.ts";
import { assumedPassed, field, listed, ownEntries, sourcesOf, sums } from "./record.ts";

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

function creditsOf(entry: number): number {
  const credits = field(entry, EntryField.Credits);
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
    const { earned, inProgress } = sums();
    const sum = inProgress !== 0 && assumedPassed() ? earned + inProgress : earned;
    if (sum >= 0) return exact(sum);
  }
  return exact(credited(which, min).reduce((sum, entry) => sum + creditsOf(entry), 0));
}

function gpa(which?: unknown, extra?: unknown): number | undefined {
  if (typeof extra === "string") tooMany("gpa");
  if (which === undefined && sums().graded > 0) return exact(sums().points / sums().graded);
  let weight = 0;
  let total = 0;
  const attempts = selected(which).flatMap(sourcesOf);
  for (const [index, entry] of attempts.entries()) {
    if (!(field(entry, EntryField.GpaPoints) >= 0) || attempts.indexOf(entry) < index) continue;
    const credits = creditsOf(entry);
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
