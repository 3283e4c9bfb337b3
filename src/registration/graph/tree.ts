import { courseName } from "../../records/university/university.ts";
import { type Palette, printable } from "../render/terminal.ts";
import { type Box, type Branch, type Chart, COMMON_HEADING, objectionTo, STATE_LABELS, stateText } from "./chart.ts";

const PREFIXES = { prerequisite: "", corequisite: "corequisite: ", exclusion: "not after: " };

/** A course's branches are drawn where it first appears. */
export function treeText({ roots, boxes, opens, common }: Chart, palette: Palette): string {
  const lines: string[] = [];
  const shown = new Set<string>();

  function draw(branches: Branch[], indent: string): void {
    for (const [index, branch] of branches.entries()) {
      const isLast = index === branches.length - 1;
      const [start, inner] = [palette.dim(indent + (isLast ? "└─ " : "├─ ")), indent + (isLast ? "   " : "│  ")];
      if (branch.kind === "course")
        drawCourse(boxes.get(branch.code) as Box, start + (opens ? "" : PREFIXES[branch.link]), inner, branch);
      else
        lines.push(
          start + (branch.kind === "group" ? palette.italic(printable(branch.label)) : printable(branch.text)),
        );
      if (branch.kind === "group") draw(branch.branches, inner);
    }
  }

  function drawCourse(box: Box, start: string, indent: string, branch?: Branch & { kind: "course" }): void {
    const { code, state, caveat, branches } = box;
    const isExcluded = branch?.link === "exclusion";
    const isRepeat = shown.has(code) && branches.length > 0 && !isExcluded;
    const notes = [
      opens && branch?.link === "corequisite" && "in the same term",
      branch?.note,
      !isExcluded && caveat,
      isRepeat && "see above",
      box.isCut && !isExcluded && "…",
    ].filter(Boolean);
    const name = printable(courseName(box));
    const objection = branch && objectionTo(box, branch);
    const label =
      state &&
      `  ${objection ? palette.red(printable(objection)) : palette[STATE_LABELS[state].colour](printable(stateText(box) ?? ""))}`;
    lines.push(
      `${start}${branch ? name : palette.bold(name)}${notes.length > 0 ? palette.dim(` (${printable(notes.join("; "))})`) : ""}${label ?? ""}`,
    );
    if (isRepeat || isExcluded) return;
    shown.add(code);
    draw(branches, indent);
  }

  if (common.length > 0) lines.push(palette.bold(COMMON_HEADING));
  draw(common, "");
  for (const code of roots) {
    if (shown.has(code)) continue;
    if (lines.length > 0) lines.push("");
    drawCourse(boxes.get(code) as Box, "", "");
  }
  return `${lines.join("\n")}\n`;
}
