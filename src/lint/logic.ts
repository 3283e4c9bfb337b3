// Rules that can never hold, or always do. The search treats conditions as freer than they are (it knows nothing of
// substitutes, or that credits come from courses), so what it finds impossible is impossible.
import { Op, STANDINGS } from "../../prelude/protocol.ts";
import { type Leaf, leavesIn, type Shape, truthOf } from "../analysis/shape.ts";
import type { Outline } from "../analysis/survey.ts";
import { groupBy } from "../base/collections.ts";
import { nameKey } from "../base/words.ts";
import type { Operator } from "../decision/comparison.ts";
import { placeOf } from "../prepass/instrument.ts";
import type { University } from "../university/university.ts";
import { type Finding, finding } from "./finding.ts";

const MOST_STEPS = 20_000;

const COMPARE: Record<Operator, (value: number, bound: number) => boolean> = {
  ">=": (value, bound) => value >= bound,
  ">": (value, bound) => value > bound,
  "<=": (value, bound) => value <= bound,
  "<": (value, bound) => value < bound,
  "===": (value, bound) => value === bound,
  "!==": (value, bound) => value !== bound,
};

/** Leaves with the same key are about the same thing in a student's record. */
function topicOf(leaf: Leaf, index: number): string {
  if (leaf.kind === "course") return `course ${leaf.course.identity} ${leaf.withinYears}`;
  if (leaf.kind === "measure") return JSON.stringify([leaf.quantity.op, leaf.quantity.a, leaf.quantity.b]);
  if (leaf.kind === "fact")
    return leaf.op === Op.Standing ? "standing" : `${leaf.op} ${leaf.as} ${nameKey(`${leaf.name}`)}`;
  return `unknown ${index}`;
}

/** Every way in which leaves about one topic can come out together. */
function outcomesOf(leaves: Leaf[], { settings: { grades } }: University): boolean[][] {
  const [first] = leaves as [Leaf];
  if (first.kind === "course") {
    const least = (leaf: Leaf): number =>
      leaf.kind === "course" && leaf.min !== undefined ? grades.points(leaf.min) : -1;
    // -2 is no credit, and -1 credit without points.
    return [...new Set([-2, -1, ...leaves.map(least)])].flatMap((points) =>
      [false, true].map((isEnrolled) =>
        leaves.map((leaf) => {
          const test = leaf.kind === "course" ? leaf.test : "passed";
          return (test !== "enrolled" && points >= least(leaf)) || (test !== "passed" && isEnrolled);
        }),
      ),
    );
  }
  if (first.kind === "measure") {
    const { op } = first.quantity;
    const isTally = op === Op.Credits || op === Op.Courses || op === Op.Attempts;
    const [lowest, highest] = [
      op === Op.Score ? -Infinity : 0,
      op === Op.Gpa || op === Op.Grade ? grades.scale.highest : Infinity,
    ];
    const near = leaves.flatMap((leaf) =>
      leaf.kind === "measure" ? [leaf.bound - 1e-6, leaf.bound, leaf.bound + 1e-6] : [],
    );
    const values = [0, ...near.filter((value) => value >= lowest && value <= highest), ...(isTally ? [] : [NaN])];
    return values.map((value) =>
      leaves.map((leaf) => leaf.kind === "measure" && COMPARE[leaf.operator](value, leaf.bound)),
    );
  }
  if (first.kind === "fact" && first.op === Op.Standing) {
    const rankOf = (leaf: Leaf): number =>
      leaf.kind === "fact" ? (STANDINGS as readonly string[]).indexOf(nameKey(`${leaf.name}`)) : 0;
    return STANDINGS.map((_, rank) => leaves.map((leaf) => rank >= rankOf(leaf)));
  }
  return [false, true].map((value) => leaves.map(() => value));
}

/** Whether no student gives the shape this value. Where the search runs out, the answer is no. */
function isImpossible(shape: Shape, wanted: boolean, university: University): boolean {
  const leaves = leavesIn(shape);
  const topics = [...groupBy(leaves.keys(), (index) => topicOf(leaves[index] as Leaf, index)).values()].map((indexes) =>
    indexes.map((index) => leaves[index] as Leaf),
  );
  const values = new Map<Leaf, boolean | undefined>();
  let steps = MOST_STEPS / Math.ceil(leaves.length / 20 + 1);
  const isPossible = (next: number): boolean => {
    const truth = truthOf(shape, (leaf) => values.get(leaf));
    const group = topics[next];
    if (truth !== undefined || !group || --steps < 0) return truth !== !wanted;
    const count = (outcome: boolean[]): number => outcome.filter((value) => value === wanted).length;
    const found = outcomesOf(group, university)
      .sort((a, b) => count(b) - count(a))
      .some((outcome) => {
        for (const [index, leaf] of group.entries()) values.set(leaf, outcome[index]);
        return isPossible(next + 1);
      });
    for (const leaf of group) values.delete(leaf);
    return found;
  };
  return !isPossible(0);
}

export function checkLogic({ course, shape, isWhole }: Outline, university: University): Finding[] {
  if (!shape || !isWhole) return [];
  const place = placeOf(shape.site);
  // A bare `true` or `false` says what it means.
  if (shape.kind === "fixed") {
    return shape.holds
      ? []
      : [
          finding("never-holds", "warning", {
            message: `${course.code} is closed to every student`,
            ...place,
            hint: "only an exception can admit to it",
          }),
        ];
  }
  if (isImpossible(shape, true, university)) {
    return [
      finding("never-holds", "error", {
        message: `no student can meet the rule of ${course.code}`,
        ...place,
        hint: "look for conditions that contradict each other, or a count or grade that is too high",
      }),
    ];
  }
  if (!isImpossible(shape, false, university)) return [];
  return [
    finding("always-holds", "error", {
      message: `every student meets the rule of ${course.code}`,
      ...place,
      hint: 'look for an "or" that should be an "and"; if the course is open to all, say only that',
    }),
  ];
}
