import { describePlace, type Problem } from "../../base/problem.ts";
import { type Palette, printable } from "./terminal.ts";

/** Where, what, the line at fault, and what to do. */
export function problemText(problem: Problem, palette: Palette, severity: "error" | "warning" = "error"): string {
  const { message, hint, line, excerpt } = problem;
  const colour = severity === "error" ? palette.red : palette.yellow;
  const place = palette.bold(printable(describePlace(problem) || "prereq"));
  const lines = [`${place}  ${colour(printable(severity === "error" ? message : `warning: ${message}`))}`];
  if (excerpt?.text.trim()) {
    const gutter = " ".repeat(`${line}`.length);
    lines.push(`  ${palette.dim(`${line} |`)} ${printable(excerpt.text)}`);
    lines.push(`  ${palette.dim(`${gutter} |`)} ${" ".repeat(excerpt.start)}${colour("^".repeat(excerpt.length))}`);
  }
  if (hint) lines.push(...hint.split("\n").map((part) => `  ${printable(part)}`));
  return `${lines.join("\n")}\n`;
}
