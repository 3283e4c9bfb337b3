// Where one course could fill two places of a count, more parts may hold than the prelude counts. Advice must go by what
// it counted, so this restates such a count in terms of what is still to be done.
import type { StudentRecord } from "../sandbox/record.ts";
import type { Course, University } from "../university/university.ts";
import { type Demand, demandOf } from "./demand.ts";
import { contestedIn, hasEarned, ownPartOf, progressIn } from "./progress.ts";
import { type Count, type Leaf, leavesIn, type Shape } from "./shape.ts";

type CourseLeaf = Leaf & { kind: "course" };

const optionsIn = (place: Shape): CourseLeaf[] => leavesIn(place).filter((leaf) => leaf.kind === "course");
const coursesIn = (place: Shape): Course[] => optionsIn(place).map(({ course }) => course);

/** A contested place is open again to those of its courses that the student does not have themselves. */
function reopened(place: Shape, record: StudentRecord, university: University): Shape {
  const own = ownPartOf(record);
  const isOwned = (leaf: CourseLeaf): boolean =>
    leaf.holds &&
    (hasEarned(own, leaf.course, leaf, university) ||
      (leaf.test !== "passed" && progressIn(own, leaf.course) === "enrolled"));
  const parts = optionsIn(place).flatMap((leaf) => (isOwned(leaf) ? [] : { ...leaf, holds: false }));
  return parts.length > 0 ? { kind: "count", least: 1, most: Infinity, parts, site: place.site, holds: false } : place;
}

/** The same count, in which exactly as many parts hold as its bounds allow for. */
function asCounted(count: Count, record: StudentRecord, university: University): Count {
  const { parts, places = [], found = 0 } = count;
  const holdingIn = (some: Shape[]): number => some.filter(({ holds }) => holds).length;
  if (holdingIn(parts) === found) return count;
  const isContested = contestedIn(record, places.map(coursesIn));
  const renewed = new Map(
    places.map((place, index) => [place, isContested[index] ? reopened(place, record, university) : place]),
  );
  const renewedParts = parts.map((part) => renewed.get(part) ?? part);
  const filled = found - holdingIn(renewedParts);
  const [least, most] = [count.least - filled, count.most - filled];
  return { ...count, least, most, parts: renewedParts, places: [...renewed.values()] };
}

/** What a rule still asks of the student for whom it was traced. */
export function demandOn(shape: Shape, record: StudentRecord, university: University): Demand {
  return demandOf(shape, (count) => {
    // It makes no difference to "one of" or "none of" how often a course counts.
    const isCounting = count.least > 1 || (count.most > 0 && count.most < Infinity);
    return isCounting && count.found !== undefined && university.couldFillTwo(count.places?.map(coursesIn) ?? [])
      ? asCounted(count, record, university)
      : undefined;
  });
}
