import { guarded } from "../../records/input/csv/guard.ts";
import { printable, printableLines } from "./terminal.ts";

const ORDINARY = /^(?:\w[\w .-]*)?$/;

const quoted = (safe: string): string => (/[",;\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe);

/** A cell that a spreadsheet shows as text. */
export const csvCell = (text: string): string => (ORDINARY.test(text) ? text : quoted(printable(guarded(text))));

export const csvLine = (cells: string[]): string => `${cells.map(csvCell).join(",")}\n`;

/** A row for people to read, whose cells may have several lines. */
export const csvLineWithBreaks = (cells: string[]): string =>
  `${cells.map((text) => quoted(printableLines(guarded(text)))).join(",")}\n`;
