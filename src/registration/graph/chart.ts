// Start here. This folder draws what rules ask for. build.ts makes a `Chart`, which is plain data, and each output format
// only lays it out.
import type { Progress } from "../../analysis/progress.ts";
import type { Status } from "../../engine/decision/decision.ts";

export type Link = "prerequisite" | "corequisite" | "exclusion";

export type Branch =
  /** `note` is what the link adds: "C or better", "same term". */
  | { kind: "course"; code: string; link: Link; note?: string; isMet: boolean }
  | { kind: "group"; label: string; branches: Branch[] }
  | { kind: "condition"; text: string };

export type State = Progress | Status;

export interface Box {
  code: string;
  title?: string;
  /** What it needs, all of it; or in a chart of what a course opens, the courses that it leads to. */
  branches: Branch[];
  /** It has branches that lie beyond the chart's depth. */
  isCut?: boolean;
  /** Why the branches are not the whole rule. */
  caveat?: string;
  /** With a transcript. */
  state?: State;
  grade?: string;
}

export interface Chart {
  /** The courses to start a tree from. */
  roots: string[];
  opens: boolean;
  /** By code. */
  boxes: Map<string, Box>;
  /** The policies that all of several roots have, which their boxes leave out. */
  common: Branch[];
}

export const COMMON_HEADING = "For every course of the department";

export const STATE_LABELS: Record<
  State,
  { text: string; colour: "green" | "cyan" | "yellow" | "red" | "magenta"; fill: string }
> = {
  passed: { text: "✓ passed", colour: "green", fill: "#dff3e5" },
  "in-progress": { text: "~ in progress", colour: "yellow", fill: "#fdf0c9" },
  enrolled: { text: "~ enrolled", colour: "yellow", fill: "#fdf0c9" },
  met: { text: "→ open", colour: "cyan", fill: "#e0ecfd" },
  conditional: { text: "→ open, conditionally", colour: "cyan", fill: "#e0ecfd" },
  "needs-approval": { text: "? needs approval", colour: "red", fill: "#fde3e1" },
  "not-met": { text: "✗ not open", colour: "red", fill: "#fde3e1" },
  error: { text: "! error", colour: "magenta", fill: "#f1e3fa" },
};

export const stateText = ({ state, grade }: Box): string | undefined =>
  state && STATE_LABELS[state].text + (state === "passed" && grade ? ` (${grade})` : "");

/** What to show instead of "passed" where the grade is too low, or the course is excluded. */
export function objectionTo({ state, grade }: Box, { link, isMet }: Branch & { kind: "course" }): string | undefined {
  if (state !== "passed" || isMet) return undefined;
  return link === "exclusion" ? "✗ taken" : `✗ ${grade ?? "passed"}, which does not do`;
}

export function linksIn(branch: Branch): (Branch & { kind: "course" })[] {
  if (branch.kind === "group") return branch.branches.flatMap(linksIn);
  return branch.kind === "course" ? [branch] : [];
}

/** The part of a chart that lies within so many steps of its roots. */
export function upTo(chart: Chart, depth: number): Chart {
  const boxes = new Map<string, Box>();
  for (let [round, step] = [chart.roots, 0]; round.length > 0; step++) {
    const own = [...new Set(round)].flatMap((code) => (boxes.has(code) ? [] : (chart.boxes.get(code) as Box)));
    for (const box of own)
      boxes.set(
        box.code,
        step < depth ? box : { ...box, branches: [], caveat: undefined, isCut: box.branches.length > 0 },
      );
    round = step < depth ? own.flatMap(({ branches }) => branches.flatMap(linksIn)).map(({ code }) => code) : [];
  }
  const codesInOrder = [...chart.boxes.keys()].filter((code) => boxes.has(code));
  return { ...chart, boxes: new Map(codesInOrder.map((code) => [code, boxes.get(code) as Box])) };
}

export const isCut = ({ boxes }: Chart): boolean => [...boxes.values()].some((box) => box.isCut);

/** As many steps of a chart as fit, and at least one. */
export function fitted(chart: Chart, fits: (part: Chart) => boolean): { chart: Chart; depth?: number } {
  if (fits(chart)) return { chart };
  let depth = 1;
  while (isCut(upTo(chart, depth)) && fits(upTo(chart, depth + 1))) depth++;
  return { chart: upTo(chart, depth), depth };
}
