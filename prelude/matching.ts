// The one statement of "a course counts once": a count fills as many of its places as it can, and no course of the
// student's fills two. This file knows nothing of records.

/** One way to fill a place in a count. */
export interface Claim {
  place: string | object;
  /** The student's courses that it uses up: one, or several that stand in for a course together. */
  uses: number[];
}

const needsOf = ({ place, uses }: Claim): unknown[] => [place, ...uses];

const areRivals = (one: Claim, other: Claim): boolean =>
  one.place === other.place || one.uses.some((course) => other.uses.includes(course));

/** A largest matching of claims that each use one course. The courses of earlier claims are seated first. */
function matchSingles<Single extends Claim>(claims: Single[]): Single[] {
  const byCourse = new Map<number, Single[]>();
  for (const claim of claims) byCourse.set(claim.uses[0], [...(byCourse.get(claim.uses[0]) ?? []), claim]);
  const filled = new Map<unknown, Single>();
  const seat = (course: number, tried: unknown[]): boolean =>
    (byCourse.get(course) as Single[]).some((claim) => {
      if (tried.includes(claim.place)) return false;
      tried.push(claim.place);
      const holder = filled.get(claim.place);
      if (holder && !seat(holder.uses[0], tried)) return false;
      filled.set(claim.place, claim);
      return true;
    });
  for (const course of byCourse.keys()) seat(course, []);
  return [...filled.values()];
}

/** Splits claims into groups that share no place and no course, keeping their order. */
function independentGroups<Each extends Claim>(claims: Each[]): Each[][] {
  const parents = new Map<unknown, unknown>();
  const rootOf = (need: unknown): unknown => {
    let root = need;
    while (parents.has(root)) root = parents.get(root);
    if (root !== need) parents.set(need, root);
    return root;
  };
  for (const claim of claims) {
    const root = rootOf(claim.place);
    for (const course of claim.uses) if (rootOf(course) !== root) parents.set(rootOf(course), root);
  }
  const groups = new Map<unknown, Each[]>();
  for (const claim of claims) {
    const root = rootOf(claim.place);
    if (!groups.get(root)?.push(claim)) groups.set(root, [claim]);
  }
  return [...groups.values()];
}

/** How many claims need each place and each course. */
function demandFor(claims: Claim[]): Map<unknown, number> {
  const demand = new Map<unknown, number>();
  for (const claim of claims) for (const need of needsOf(claim)) demand.set(need, (demand.get(need) ?? 0) + 1);
  return demand;
}

/** No matching is larger than this, where at most `singles` of its claims can use one course each. */
function upperBound(claims: Claim[], singles: number): number {
  const needs = [...demandFor(claims).keys()];
  const courses = needs.filter((need) => typeof need === "number").length;
  const smallestSum = Math.min(...claims.map(({ uses }) => (uses.length > 1 ? uses.length : Infinity)));
  return Math.min(needs.length - courses, singles + Math.floor((courses - singles) / smallestSum));
}

/**
 * The most claims that share no place and no course. Among equally many, claims on one
 * course go before sums, and earlier claims before later ones.
 *
 * With sums this is set packing, which has no quick method, so it is a branch and bound. A tangle of sums too large for
 * that runs into the step limit, and never gives a count that is too low.
 */
export function mostClaims<Each extends Claim>(claims: Each[]): Each[] {
  const positions = new Map(claims.map((claim, position) => [claim, position]));
  const solved = new Map<string, Each[]>();

  function solve(group: Each[]): Each[] {
    let best = matchSingles(group.filter(({ uses }) => uses.length === 1));
    const singles = best.length;
    const demand = demandFor(group);
    const rivalry = (claim: Each): number =>
      needsOf(claim).reduce((sum: number, need) => sum + (demand.get(need) ?? 0), 0);
    const sums = group.filter(({ uses }) => uses.length > 1).sort((a, b) => rivalry(a) - rivalry(b));
    let left = group;
    for (const sum of sums) {
      if (best.length >= upperBound(left, singles)) break;
      left = left.filter((claim) => claim !== sum);
      const withSum = [sum, ...solveAll(left.filter((claim) => !areRivals(claim, sum)))];
      if (withSum.length > best.length) best = withSum;
    }
    return best;
  }

  function solveAll(some: Each[]): Each[] {
    const chosen: Each[] = [];
    for (const group of independentGroups(some)) {
      const key = group.map((claim) => positions.get(claim)).join();
      if (!solved.has(key)) solved.set(key, group.length === 1 ? group : solve(group));
      chosen.push(...(solved.get(key) as Each[]));
    }
    return chosen;
  }

  return claims.every(({ uses }) => uses.length === 1) ? matchSingles(claims) : solveAll(claims);
}
