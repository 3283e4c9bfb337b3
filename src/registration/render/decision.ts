import type { Decision, Explanation } from "../../engine/decision/decision.ts";
import { courseName } from "../../records/university/university.ts";
import { adviceLines, MARKS, markOf, remarkText, requirementsOf, STATUS_LABELS } from "./marks.ts";
import { type Palette, printable } from "./terminal.ts";

function explanationLines(explanations: Explanation[], palette: Palette, indent = "  ", withinMet = false): string[] {
  return explanations.flatMap((explanation) => {
    const mark = markOf(explanation, withinMet);
    const { symbol, colour } = MARKS[mark];
    const text = printable(explanation.text);
    const line = `${indent}${palette[colour](symbol)} ${mark === "spare" ? palette.dim(text) : text}`;
    return [
      line,
      ...explanationLines(explanation.children ?? [], palette, `${indent}  `, withinMet || explanation.met),
    ];
  });
}

export function decisionText(decision: Decision, palette: Palette): string {
  const { course, title, status, explanation, exception } = decision;
  const { symbol, short, colour } = STATUS_LABELS[status];
  const label =
    (status === "conditional" ? `${short} on courses in progress` : short) + (exception ? ", with an exception" : "");
  const heading = `${palette[colour](symbol)} ${palette.bold(printable(courseName({ code: course, title })))}: ${palette[colour](label)}`;
  const lines = status === "error" ? [] : explanationLines(requirementsOf(explanation), palette);
  const remarks = (explanation.remarks ?? []).map((remark) => `  ${palette.dim(printable(remarkText(remark)))}`);
  const advice = adviceLines(decision).map((line) => `${line.startsWith("or ") ? "    " : "  "}${printable(line)}`);
  return `${[heading, ...lines, ...remarks, ...advice].join("\n")}\n`;
}
