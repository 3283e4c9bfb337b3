// A formula as a binary decision diagram, in which formulas that mean the same are one node.
import { differing, type Formula } from "./formula.ts";

const MOST_STEPS = 200_000;
const HIGHER_BOUND = 0.001;
const [NO, YES] = [0, 1];

/** By variable: the numbers that it may be. One that is left out is missing. */
export type Solution = Map<string, { least: number; below: number }>;

interface Bound {
  variable: string;
  least: number;
}

interface Node {
  /** The index of the bound that it tests. */
  test: number;
  no: number;
  yes: number;
}

class TooLarge extends Error {}

/** The bounds by variable, in the order in which the formula comes to them, which keeps a diagram small. */
function boundsIn(root: Formula): Bound[] {
  const bounds = new Map<string, Set<number>>();
  const seen = new Set<Formula>();
  const visit = (formula: Formula): void => {
    if (seen.has(formula)) return;
    seen.add(formula);
    if ("variable" in formula)
      bounds.set(formula.variable, (bounds.get(formula.variable) ?? new Set<number>()).add(formula.least));
    else if ("not" in formula) visit(formula.not);
    else formula.of.forEach(visit);
  };
  visit(root);
  return [...bounds].flatMap(([variable, each]) =>
    [...each].sort((a, b) => a - b).map((least) => ({ variable, least })),
  );
}

class Diagram {
  private readonly bounds: Bound[];
  private readonly nodes: Node[] = [NO, YES].map((node) => ({ test: Infinity, no: node, yes: node }));
  private readonly known = new Map<unknown, number>();
  readonly root: number;

  constructor(formula: Formula) {
    this.bounds = boundsIn(formula);
    this.root = this.of(formula);
  }

  private once(key: unknown, make: () => number): number {
    if (this.known.size > MOST_STEPS) throw new TooLarge();
    const node = this.known.get(key) ?? make();
    this.known.set(key, node);
    return node;
  }

  private node(test: number, no: number, yes: number): number {
    return no === yes ? no : this.once(`${test}:${no}:${yes}`, () => this.nodes.push({ test, no, yes }) - 1);
  }

  private choice(condition: number, yes: number, no: number): number {
    if (condition <= YES || yes === no) return condition === YES ? yes : no;
    return this.once(`${condition}?${yes}:${no}`, () => {
      const test = Math.min(...[condition, yes, no].map((node) => (this.nodes[node] as Node).test));
      const given = (side: "yes" | "no"): number => {
        const follow = (node: number): number => (this.nodes[node]?.test === test ? this.nodes[node][side] : node);
        return this.choice(follow(condition), follow(yes), follow(no));
      };
      return this.node(test, given("no"), given("yes"));
    });
  }

  private of(formula: Formula): number {
    return this.once(formula, () => {
      if ("not" in formula) return this.choice(this.of(formula.not), NO, YES);
      if ("variable" in formula) {
        // To reach a bound is to pass each lower one, so no path through the diagram is impossible.
        const passes = ({ variable, least }: Bound): boolean => variable === formula.variable && least <= formula.least;
        return this.bounds.reduceRight((rest, bound, test) => (passes(bound) ? this.node(test, NO, rest) : rest), YES);
      }
      const { n, of } = formula;
      if (n <= 0 || n > of.length) return n <= 0 ? YES : NO;
      // `reached[count]` is the node for "at least `count` of the parts from `index` on hold".
      const reached = [YES, ...new Array<number>(n).fill(NO)];
      for (let index = of.length - 1; index >= 0; index--) {
        const part = this.of(of[index] as Formula);
        for (let count = Math.min(n, of.length - index); count >= Math.max(1, n - index); count--)
          reached[count] = this.choice(part, reached[count - 1] as number, reached[count] as number);
      }
      return reached[n] as number;
    });
  }

  /** The solution whose variables cost the least, and then reach the fewest bounds. */
  cheapest(costOf: (variable: string) => number): Solution {
    const price = (test: number): number => {
      const { variable } = this.bounds[test] as Bound;
      return this.bounds[test - 1]?.variable === variable ? HIGHER_BOUND : costOf(variable);
    };
    const costs = [Infinity, 0];
    for (const { test, no, yes } of this.nodes.slice(2))
      costs.push(Math.min(costs[no] as number, (costs[yes] as number) + price(test)));
    const solution: Solution = new Map();
    for (let at = this.root; at > YES; ) {
      const { test, no, yes } = this.nodes[at] as Node;
      const { variable, least } = this.bounds[test] as Bound;
      const [isNeeded, reached] = [costs[no] !== costs[at], solution.get(variable)];
      if (isNeeded) solution.set(variable, { least, below: Infinity });
      else if (reached) reached.below = Math.min(reached.below, least);
      at = isNeeded ? yes : no;
    }
    return solution;
  }
}

/** `undefined` if the formula is too large. */
function diagramOf(formula: Formula): Diagram | undefined {
  try {
    return new Diagram(formula);
  } catch (error) {
    if (error instanceof TooLarge || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether it is proved that a formula holds for nobody. */
export const neverHolds = (formula: Formula): boolean => diagramOf(formula)?.root === NO;

/** The cheapest way in which a formula holds, if one is found. */
export function solve(formula: Formula, costOf: (variable: string) => number): Solution | undefined {
  const diagram = diagramOf(formula);
  return diagram?.root === NO ? undefined : diagram?.cheapest(costOf);
}

export const meanTheSame = (a: Formula, b: Formula): boolean => neverHolds(differing(a, b));
