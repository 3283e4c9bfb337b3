import type { TraceLine } from "../../engine/decision/inspect.ts";
import { type Palette, printable } from "./terminal.ts";

/** Each named value and each log after its place, in the order in which they happened. */
export function traceText(lines: TraceLine[], palette: Palette, indent = "  "): string {
  const places = lines.map(({ file, line }) => printable(`${file}:${line}`));
  const width = Math.max(...places.map(({ length }) => length));
  return lines
    .map(({ name, text }, index) => {
      const place = palette.dim(`${places[index]}`.padEnd(width));
      return `${indent}${place}  ${printable(name === undefined ? text : `${name} = ${text}`)}\n`;
    })
    .join("");
}
