import type { Count, Leaf, Shape } from "./shape.ts";

/** A shape with its negations pushed down to the leaves. "All" and "any" are the two ends of `atLeast`. */
export type Demand = { kind: "leaf"; leaf: Leaf; wanted: boolean } | Group;

interface Group {
  kind: "atLeast";
  n: number;
  parts: Demand[];
  /** Those of the parts that must each be met by another course, where one course could meet several. */
  rivals?: Demand[];
}

export const needsAll = ({ n, parts }: { n: number; parts: unknown[] }): boolean => n === parts.length;

const ALWAYS: Demand = { kind: "atLeast", n: 0, parts: [] };
const NEVER: Demand = { kind: "atLeast", n: 1, parts: [] };

function atLeast(count: number, given: Demand[], rivals?: Demand[]): Demand {
  const n = count - given.filter((part) => part === ALWAYS).length;
  const parts = given.filter((part) => part !== ALWAYS && part !== NEVER);
  if (n <= 0) return ALWAYS;
  if (n > parts.length) return NEVER;
  if (parts.length === 1) return parts[0] as Demand;
  if (rivals && n > 1) return { kind: "atLeast", n, parts, rivals };
  const isAll = n === parts.length;
  const merges = (part: Demand): part is Group =>
    part.kind === "atLeast" && !part.rivals && (isAll ? needsAll(part) : n === 1 && part.n === 1);
  const flat = parts.flatMap((part) => (merges(part) ? part.parts : part));
  return { kind: "atLeast", n: isAll ? flat.length : n, parts: flat };
}

/** `withRivals` restates each count whose places compete for courses. */
export function demandOf(root: Shape, withRivals?: (count: Count) => Count | undefined): Demand {
  // A count can need its parts both ways, so each way is worked out once.
  const known = [new Map<Shape, Demand>(), new Map<Shape, Demand>()] as const;
  function demand(shape: Shape, wanted: boolean): Demand {
    const found = known[wanted ? 1 : 0].get(shape) ?? make(shape, wanted);
    known[wanted ? 1 : 0].set(shape, found);
    return found;
  }
  function make(shape: Shape, wanted: boolean): Demand {
    if (shape.kind === "fixed") return shape.holds === wanted ? ALWAYS : NEVER;
    if (shape.kind === "not") return demand(shape.part, !wanted);
    if (shape.kind !== "count") return { kind: "leaf", leaf: shape, wanted };
    const restated = withRivals?.(shape);
    const { least, most, parts } = restated ?? shape;
    const some = (n: number, value: boolean): Demand =>
      n <= 0
        ? ALWAYS
        : n > parts.length
          ? NEVER
          : atLeast(
              Math.ceil(n),
              parts.map((part) => demand(part, value)),
              value ? restated?.places?.map((place) => demand(place, true)) : undefined,
            );
    return wanted
      ? atLeast(2, [some(least, true), some(parts.length - most, false)])
      : atLeast(1, [some(parts.length - least + 1, false), some(most + 1, true)]);
  }
  return demand(root, true);
}

/** Whether it held for the student who was traced. */
export function isMet(demand: Demand): boolean {
  return demand.kind === "leaf" ? demand.leaf.holds === demand.wanted : demand.parts.filter(isMet).length >= demand.n;
}

export const demandText = ({ leaf, wanted }: Demand & { kind: "leaf" }): string =>
  wanted ? leaf.text : (leaf.oppositeText ?? `Not: ${leaf.text}`);
