import { runInNewContext } from "node:vm";
import type { Viz } from "@viz-js/viz";
import { refuse } from "../../base/problem.ts";
import type { Chart } from "./chart.ts";
import { dotText } from "./diagram.ts";

/** Layout time grows much faster than the graph, and nobody can read a picture of more. */
const MOST_COURSES = 500;
const MOST_MILLISECONDS = 5000;

/** Past this many courses, crossings and curves are worth less than the time that they take. */
const MOST_POLISHED = 80;
const HASTY = { mclimit: 0.1, nslimit: 0.5, nslimit1: 0.5, splines: "line" };

const SMALLER = "draw fewer steps with --depth, or lay --format dot out with Graphviz";

let graphviz: Promise<Viz> | undefined;

export async function svgText(chart: Chart, linkTo?: (code: string) => string): Promise<string> {
  const { size } = chart.boxes;
  if (size > MOST_COURSES) refuse(`the graph has ${size} courses, and a picture can have ${MOST_COURSES}`, SMALLER);
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const viz = await graphviz;
  const draw = (): string =>
    viz.renderString(dotText(chart, linkTo), { format: "svg", graphAttributes: size > MOST_POLISHED ? HASTY : {} });
  try {
    return runInNewContext("draw()", { draw }, { timeout: MOST_MILLISECONDS });
  } catch (error) {
    // An interrupted Graphviz instance cannot be used again.
    graphviz = undefined;
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return refuse(`the graph takes over ${MOST_MILLISECONDS / 1000} s to draw`, SMALLER);
  }
}
