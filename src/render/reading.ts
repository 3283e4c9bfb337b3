import { headerKey } from "../input/heading.ts";
import type { Reading } from "../input/table.ts";
import { printable } from "./terminal.ts";

const WIDTH = 90;
const LABEL_WIDTH = 10;

function labelled(label: string, items: string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.pop();
    if (last === undefined) lines.push(item);
    else lines.push(...(last.length + item.length < WIDTH ? [`${last}, ${item}`] : [`${last},`, item]));
  }
  return lines.map((line, index) => (index === 0 ? `  ${label}` : "").padEnd(LABEL_WIDTH) + line);
}

/** Which column was taken for what, so that a wrong reading can be seen. */
export function readingText({ file, taken, unread }: Reading): string {
  const pairs = taken.map(({ field, heading }) =>
    headerKey(heading) === headerKey(field) ? heading : `${heading} as ${field}`,
  );
  const lines = [`Columns of ${file}`, ...labelled("read", pairs), ...labelled("unread", unread)];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
