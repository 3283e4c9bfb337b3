import { type OfKind, type Requirement, withParts } from "../requirement.ts";

/** "Two core courses" as "two of A, B and C", where the set is no more than a list. */
function asList({ set, quantifier, n, min, timing, withinYears, start, end }: OfKind<"countIn">): Requirement {
  const parts = set.courses.map(
    (course): Requirement => ({ kind: "course", course, min, timing, withinYears, start, end }),
  );
  return quantifier === "atLeast" && n === 1
    ? { kind: "any", parts, start, end }
    : { kind: "count", quantifier, n, parts, start, end };
}

/** Replaces the folder's phrases and names with what they mean, except in the parts that `keeps` accepts. */
export function spelledOut(requirement: Requirement, keeps: (part: Requirement) => boolean = () => false): Requirement {
  const inner = (part: Requirement): Requirement => spelledOut(part, keeps);
  if (requirement.kind === "phrase") return keeps(requirement) ? requirement : inner(requirement.parts[0]);
  if (!("set" in requirement && requirement.set)) return withParts(requirement, inner);
  if (requirement.set.name !== undefined && keeps(requirement)) return requirement;
  if (requirement.kind === "countIn" && requirement.set.patterns.length === 0) return asList(requirement);
  return { ...requirement, set: { ...requirement.set, name: undefined } };
}
