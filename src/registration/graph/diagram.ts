// A chart as nodes and arrows, and in the languages that draw those. All arrows into a node are needed, unless the
// node says "one of" or "2 of".
import { groupBy } from "../../base/collections.ts";
import { printable } from "../render/terminal.ts";
import {
  type Box,
  type Branch,
  type Chart,
  COMMON_HEADING,
  type Link,
  linksIn,
  objectionTo,
  STATE_LABELS,
  stateText,
} from "./chart.ts";

interface Node {
  id: string;
  kind: Branch["kind"];
  lines: string[];
  box?: Box;
  fill?: string;
}

interface Arrow {
  from: string;
  to: string;
  link: Link;
  label?: string;
}

/** More courses than this without an arrow are listed in one node. */
const MOST_ALONE = 5;

const wrapped = (text: string): string[] => printable(text).match(/[^ ].{0,27}(?= |$)|[^ ]+/g) ?? [];

function diagramOf({ boxes, opens, common }: Chart): { nodes: Node[]; arrows: Arrow[] } {
  const ids = new Map([...boxes.keys()].map((code, index) => [code, `n${index}`]));
  // What a course asked for no longer matters once it is passed.
  const links = groupBy(
    [...boxes.values()].flatMap(({ state, branches }) => (state === "passed" ? [] : branches.flatMap(linksIn))),
    ({ code }) => code,
  );
  const nodes = [...boxes.values()].map((box): Node => {
    const { code, title = "", caveat } = box;
    const [objection] = links.get(code)?.flatMap((link) => objectionTo(box, link) ?? []) ?? [];
    const state = objection ? "not-met" : box.state;
    const cutCode = opens ? `${code} …` : `… ${code}`;
    const lines = [
      printable(box.isCut ? cutCode : code),
      ...wrapped(title),
      ...wrapped(caveat ? `(${caveat})` : ""),
      ...wrapped(objection ?? stateText(box) ?? ""),
    ];
    return { id: ids.get(code) as string, kind: "course", lines, box, fill: state && STATE_LABELS[state].fill };
  });
  const arrows: Arrow[] = [];
  const groups = new Map<string, string>();
  const connect = (branch: Branch, to: string): void => {
    if (branch.kind === "course") {
      const { code, link, note } = branch;
      const label = [link === "corequisite" && "corequisite", link === "exclusion" && "excludes", note]
        .filter(Boolean)
        .join(", ");
      const other = ids.get(code) as string;
      arrows.push({ from: opens ? to : other, to: opens ? other : to, link, label: printable(label) || undefined });
      return;
    }
    // Courses of one department often ask for the very same choice, which is drawn once.
    const key = branch.kind === "group" && JSON.stringify(branch);
    const id = (key && groups.get(key)) || `n${nodes.length}`;
    arrows.push({ from: id, to, link: "prerequisite" });
    if (key && groups.has(key)) return;
    if (key) groups.set(key, id);
    nodes.push({ id, kind: branch.kind, lines: wrapped(branch.kind === "group" ? branch.label : branch.text) });
    if (branch.kind === "group") for (const inner of branch.branches) connect(inner, id);
  };
  for (const { code, branches } of boxes.values())
    for (const branch of branches) connect(branch, ids.get(code) as string);
  if (common.length > 0) nodes.push({ id: "common", kind: "condition", lines: [COMMON_HEADING] });
  for (const branch of common) connect(branch, "common");
  const linked = new Set(arrows.flatMap(({ from, to }) => [from, to]));
  const alone = nodes.filter(({ id, box }) => !linked.has(id) && !box?.caveat && !box?.state);
  if (alone.length <= MOST_ALONE) return { nodes, arrows };
  const list: Node = {
    id: "alone",
    kind: "condition",
    lines: [
      opens ? "Opens nothing:" : "No prerequisites:",
      ...wrapped(alone.map(({ box }) => box?.code.replaceAll(" ", "\u00a0")).join(", ")),
    ],
  };
  return { nodes: [...nodes.filter((node) => !alone.includes(node)), list], arrows };
}

const DOT_NODES = {
  course: "",
  group: ', shape=ellipse, fontsize=10, height=0.3, width=0.6, margin=0.02, fillcolor="#eceff3"',
  condition: ', shape=note, style=filled, fontsize=10, fillcolor="#fbfaf4"',
};
const DOT_ARROWS = {
  prerequisite: "",
  corequisite: "style=dashed",
  exclusion: 'style=dotted, arrowhead=tee, color="#971c1c", fontcolor="#971c1c"',
};

const dotString = (...lines: string[]): string =>
  `"${lines.map((line) => line.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;

/** `linkTo` gives the address that a course leads to. */
export function dotText(chart: Chart, linkTo?: (code: string) => string): string {
  const { nodes, arrows } = diagramOf(chart);
  const nodeLine = ({ id, kind, lines, box, fill }: Node): string => {
    const filled = fill ? `, fillcolor="${fill}"` : "";
    const linked = box && linkTo ? `, href=${dotString(linkTo(box.code))}` : "";
    return `${id} [label=${dotString(...lines)}${DOT_NODES[kind]}${filled}${linked}${box?.caveat ? ', style="rounded,filled,dashed"' : ""}];`;
  };
  const lines = [
    'graph [rankdir=LR, nodesep=0.22, ranksep=0.35, pad=0.15, bgcolor="white"];',
    'node [shape=box, style="rounded,filled", fillcolor="white", color="#596273", fontname="Helvetica", fontsize=11, margin="0.22,0.07"];',
    'edge [color="#596273", fontcolor="#596273", fontname="Helvetica", fontsize=9, arrowsize=0.7];',
    ...nodes.map(nodeLine),
    ...arrows.map(
      ({ from, to, link, label }) =>
        `${from} -> ${to} [${[label && `label=${dotString(label)}`, DOT_ARROWS[link]].filter(Boolean).join(", ")}];`,
    ),
  ];
  return `digraph prerequisites {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

const MERMAID_NODES = { course: ["(", ")"], group: ["([", "])"], condition: ["[", "]"] };
const MERMAID_ARROWS = { prerequisite: "-->", corequisite: "-.->", exclusion: "-.-x" };

const mermaidString = (...lines: string[]): string =>
  `"${lines.map((line) => line.replace(/["#&<>`|%\\*_$]/g, (character) => `#${character.charCodeAt(0)};`)).join("<br>")}"`;

export function mermaidText(chart: Chart): string {
  const { nodes, arrows } = diagramOf(chart);
  const lines = [
    ...nodes.map(({ id, kind, lines }) => `${id}${MERMAID_NODES[kind].join(mermaidString(...lines))}`),
    ...arrows.map(
      ({ from, to, link, label }) => `${from} ${MERMAID_ARROWS[link]}${label ? `|${mermaidString(label)}|` : ""} ${to}`,
    ),
    ...nodes.flatMap(({ id, fill }) => (fill ? `style ${id} fill:${fill},color:#1d2430` : [])),
    ...nodes.flatMap(({ id, box }) => (box?.caveat ? `style ${id} stroke-dasharray:4` : [])),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}
