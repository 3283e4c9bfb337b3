// Which entries of a record count towards a number of courses or credits. matching.ts decides among rivals.
import { codeOf } from "./arguments.ts";
import { mostClaims } from "./matching.ts";
import { EntryField } from "./protocol.ts";
import { earns, field, listed, sourcesOf } from "./record.ts";

/** An entry, and the place in a count that it could fill. */
export interface CountCandidate {
  entry: number;
  place: number | object;
}

/** What counts once: an entry's course, or the row itself where it is unassigned credit. */
function unitOf(entry: number): number {
  return field(entry, EntryField.IsUnassigned) ? -1 - entry : listed[entry];
}

export const candidateOf = (entry: number): CountCandidate => ({ entry, place: unitOf(entry) });

const creditsOf = (entry: number): number => field(entry, EntryField.Credits) || 0;
const isSum = (entry: number): boolean => field(entry, EntryField.Times) === 0;
const codeAt = (entry: number): string => codeOf(field(entry, EntryField.Code));

/** The code that the student's record has, or the one that several of its courses amount to. */
export const sourceCode = (entry: number): string => codeAt(isSum(entry) ? entry : field(entry, EntryField.Source));

/** The entries that fill the most places. `worth` picks among rivals, and the order of the candidates never does. */
export function countedOnce(candidates: CountCandidate[], worth: (entry: number) => number = creditsOf): number[] {
  const places = candidates.map(({ place }) => place);
  const hasNoRival = ({ entry, place }: CountCandidate, index: number): boolean =>
    place === listed[entry] && field(entry, EntryField.Source) === entry && places.indexOf(place) === index;
  if (candidates.every(hasNoRival)) return candidates.map(({ entry }) => entry);

  const claims = candidates.map(({ entry, place }) => ({
    entry,
    place: typeof place === "number" ? `${place}` : place,
    uses: sourcesOf(entry)
      .map(unitOf)
      .filter((unit, index, units) => units.indexOf(unit) === index),
    worth: worth(entry),
    order: `${field(entry, EntryField.Source) === entry ? "own" : "stand-in"} ${sourceCode(entry)} ${codeAt(entry)}`,
  }));
  claims.sort((a, b) => b.worth - a.worth || Number(a.order > b.order) - Number(a.order < b.order));
  return mostClaims(claims).map(({ entry }) => entry);
}

/** The codes of the courses that these entries earn, in order. Counting the codes again gives the same number. */
export function earnedCodes(entries: number[], least: number, years?: number): string[] {
  const counted = countedOnce(entries.filter((entry) => earns(entry, least, years)).map(candidateOf));
  const sums = counted.filter(isSum).map((entry) => listed[entry]);
  // A course that stands in for another would be listed twice, where a sum stands in for it in turn.
  const isListedTwice = counted.some(
    (entry) => !isSum(entry) && sums.includes(listed[field(entry, EntryField.Source)]),
  );
  return counted.map(isListedTwice ? codeAt : sourceCode).sort();
}

/** The entries whose credits count: each course once, or as often as it is repeatable. A sum adds none of its own. */
export function creditedEntries(entries: number[], least: number, years?: number): number[] {
  const earned = entries.filter((entry) => earns(entry, least, years) && !isSum(entry));
  const sourceUnit = (entry: number): number => unitOf(field(entry, EntryField.Source));
  const withRepeats = (entry: number): number[] =>
    field(entry, EntryField.Times) === 1
      ? [entry]
      : earned
          .filter((each) => listed[each] === listed[entry] && sourceUnit(each) === sourceUnit(entry))
          .sort((a, b) => creditsOf(b) - creditsOf(a))
          .slice(0, field(entry, EntryField.Times));
  const worth = (entry: number): number => withRepeats(entry).reduce((sum, each) => sum + creditsOf(each), 0);
  return countedOnce(earned.map(candidateOf), worth).flatMap(withRepeats);
}
