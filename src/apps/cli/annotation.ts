import type { Problem } from "../../base/problem.ts";
import { printable } from "../../registration/render/terminal.ts";

export interface FormatOptions {
  json?: boolean;
  format?: "text" | "json" | "github";
}

export function formatOf({ json, format }: FormatOptions): NonNullable<FormatOptions["format"]> {
  return json ? "json" : (format ?? (process.env.GITHUB_ACTIONS === "true" ? "github" : "text"));
}

/** A workflow command, which GitHub shows at its line of a pull request. */
export function annotation(severity: "error" | "warning", title: string, problem: Problem): string {
  const { file, line, column, message, hint = "" } = problem;
  const data = (text: string): string =>
    text
      .split("\n")
      .map((part) => printable(part).replaceAll("%", "%25"))
      .join("%0A");
  const properties = Object.entries({ file, line, col: column, title: `prereq ${title}` }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${data(`${value}`).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  return `::${severity} ${properties.join(",")}::${data(`${message}\n${hint}`.trim())}\n`;
}
