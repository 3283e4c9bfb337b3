// Courses that must share a term, and so must fit in one together.
import { memo } from "../../../base/collections.ts";
import type { Course } from "../../../records/university/university.ts";
import { atomsOf, holds } from "./need.ts";
import type { PlanInput } from "./plan-input.ts";

/** By key: the courses that every plan puts in the same term as that one, where they are over the limit on credits. */
export function overfullBundles({ courses, calendar, enrolled }: PlanInput): Map<string, Course[]> {
  const noLater = memo((key: string): string[] => {
    const datedNeeds = courses.get(key)?.datedNeeds ?? [];
    const named = datedNeeds
      .flatMap(({ need }) => atomsOf(need))
      .flatMap((atom) => (atom.kind === "take" ? atom.course.key : []));
    return named.filter((other) =>
      datedNeeds.every(({ need }) => !holds(need, (atom) => atom.kind !== "take" || atom.course.key !== other)),
    );
  });
  const behind = memo((key: string): Set<string> => {
    const found = new Set([key]);
    for (const each of found)
      if (!enrolled.some((seat) => seat.key === each)) for (const other of noLater(each)) found.add(other);
    return found;
  });
  const overfull = new Map<string, Course[]>();
  for (const key of calendar.mostCredits < Infinity ? courses.keys() : []) {
    const bundle = [...behind(key)]
      .filter((other) => behind(other).has(key))
      .flatMap((other) => courses.get(other)?.course ?? []);
    if (calendar.creditsOfAll(bundle) > calendar.mostCredits) overfull.set(key, bundle);
  }
  return overfull;
}
