// What a plan must do for a course, given all that the student has already.
import { distinctBy, groupBy } from "../../../base/collections.ts";
import type { Step } from "../../../engine/decision/decision.ts";
import type { Course } from "../../../records/university/university.ts";

/** The terms in which another course can be taken, counted from this course's own. */
export type When = "before" | "by" | "with";

export type Need =
  | { kind: "take"; course: Course; when: When; min?: string | number }
  | { kind: "avoid"; course: Course; when: When }
  /** Something that is no course, and that the plan leaves to the student. */
  | { kind: "assume"; step: Step }
  /** Parts whose weights come to at least `n`. */
  | { kind: "some"; n: number; parts: [need: Need, weight: number][] };

export const atLeast = (n: number, needs: Need[]): Need => ({ kind: "some", n, parts: needs.map((need) => [need, 1]) });
export const allNeeds = (needs: Need[]): Need => atLeast(needs.length, needs);
export const anyNeed = (needs: Need[]): Need => atLeast(1, needs);
export const NOTHING = allNeeds([]);
export const IMPOSSIBLE = anyNeed([]);

export type Atom = Exclude<Need, { kind: "some" }>;

export const atomsOf = (need: Need): Atom[] =>
  need.kind === "some" ? need.parts.flatMap(([part]) => atomsOf(part)) : [need];

/**
 * At least `n` of the needs, where each of `rivals` takes a course of its own. Asking for as many different courses rules
 * out no plan that works, and the replay decides which of them count.
 */
export function withCoursesApart(n: number, rivals: Need[], others: Need[] = []): Need {
  const met = rivals.filter((need) => holds(need, () => false));
  const open = rivals.filter((need) => !met.includes(need));
  const takes = open.flatMap(atomsOf).filter((atom) => atom.kind === "take");
  const courses = [...groupBy(takes, ({ course }) => course.identity).values()].map((same) =>
    anyNeed(
      distinctBy(same, ({ course, when }) => `${course.key} ${when}`).map((take) => ({ ...take, min: undefined })),
    ),
  );
  return allNeeds([atLeast(n, [...rivals, ...others]), atLeast(n, [...courses, ...met, ...others])]);
}

export function holds(need: Need, atomHolds: (atom: Atom) => boolean): boolean {
  if (need.kind !== "some") return atomHolds(need);
  let weight = 0;
  for (const [part, each] of need.parts) if (weight < need.n && holds(part, atomHolds)) weight += each;
  return weight >= need.n;
}

/** Whether a course in term `other` is at that time for a course in term `own`. */
export function isAt(when: When, other: number, own: number): boolean {
  if (when === "with") return other === own;
  return when === "before" ? other < own : other <= own;
}
