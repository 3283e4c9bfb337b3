// Counting courses so that no attempt counts twice, under another code or for a second course that it stands in for.
import { Entry } from "./protocol.ts";
import { earns, field, listed, sourcesOf } from "./record.ts";

/** What can fill one place in a count: its course, or the row itself where it is unassigned credit. */
function unitOf(entry: number): number {
  return field(entry, Entry.IsUnassigned) ? -1 - entry : listed[entry];
}

const creditsOf = (entry: number): number => field(entry, Entry.Credits) || 0;

/** Of these entries, one for each course that is earned. No two are the same attempt. */
export function earnedOnce(entries: number[], least: number, years?: number): number[] {
  return matched(entries.filter((entry) => earns(entry, least, years)).map(claimOf));
}

/** An entry, and the place in a count that it could fill. */
export interface Claim {
  entry: number;
  place: number | object;
}

export const claimOf = (entry: number): Claim => ({ entry, place: unitOf(entry) });

/** The entries that fill the most places, and of those the ones with the most credits. */
export function matched(claims: Claim[]): number[] {
  const places = claims.map(({ place }) => place);
  const isPlain = ({ entry, place }: Claim, index: number): boolean =>
    place === listed[field(entry, Entry.Source)] && places.indexOf(place) === index;
  if (claims.every(isPlain)) return claims.map(({ entry }) => entry);

  const unitsOf = ({ entry }: Claim): number[] => sourcesOf(entry).map(unitOf);
  const byUnit = new Map<number, Claim[]>();
  const wholes: Claim[] = [];
  for (const claim of [...claims].sort((a, b) => creditsOf(b.entry) - creditsOf(a.entry))) {
    const units = unitsOf(claim);
    if (units.length > 1) wholes.push(claim);
    else byUnit.set(units[0], [...(byUnit.get(units[0]) ?? []), claim]);
  }

  const filled = new Map<Claim["place"], Claim>();
  const seat = (unit: number, tried: Claim["place"][]): boolean =>
    (byUnit.get(unit) as Claim[]).some((claim) => {
      if (tried.includes(claim.place)) return false;
      tried.push(claim.place);
      const holder = filled.get(claim.place);
      if (holder && !seat(unitsOf(holder)[0], tried)) return false;
      filled.set(claim.place, claim);
      return true;
    });
  const used = [...byUnit.keys()].filter((unit) => seat(unit, []));
  // Courses that satisfy another together do so only where none of them is counted by itself.
  for (const claim of wholes) {
    if (filled.has(claim.place) || unitsOf(claim).some((unit) => used.includes(unit))) continue;
    filled.set(claim.place, claim);
    used.push(...unitsOf(claim));
  }
  return [...filled.values()].map(({ entry }) => entry);
}

/** A counted entry, with the further times that its course adds credits, if it is repeatable. */
export function withRepeats(entry: number, among: number[], least: number, years?: number): number[] {
  const times = field(entry, Entry.Times);
  if (times === 1) return [entry];
  const sourceUnit = (each: number): number => unitOf(field(each, Entry.Source));
  return among
    .filter((each) => listed[each] === listed[entry] && sourceUnit(each) === sourceUnit(entry))
    .filter((each) => earns(each, least, years))
    .sort((a, b) => creditsOf(b) - creditsOf(a))
    .slice(0, times);
}
