import { headerKey } from "../../records/input/column-names.ts";
import type { ColumnReading } from "../../records/input/table.ts";
import { printable } from "./terminal.ts";

const WIDTH = 90;
const LABEL_WIDTH = 10;
const MOST_UNREAD = 8;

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
export function readingText({ file, taken, unread }: ColumnReading, isWhole: boolean): string {
  const pairs = taken.map(({ field, heading }) =>
    headerKey(heading) === headerKey(field) ? heading : `${heading} as ${field}`,
  );
  const more = unread.length - MOST_UNREAD;
  const others = isWhole || more < 2 ? unread : [...unread.slice(0, MOST_UNREAD), `and ${more} more (see --all)`];
  const lines = [`Columns of ${file}`, ...labelled("read", pairs), ...labelled("unread", others)];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
