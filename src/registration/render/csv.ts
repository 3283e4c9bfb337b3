import { guarded } from "../../records/input/csv/guard.ts";
import { printable } from "./terminal.ts";

const ORDINARY = /^(?:\w[\w .-]*)?$/;

/** A cell that a spreadsheet shows as text. */
export function csvCell(text: string): string {
  if (ORDINARY.test(text)) return text;
  const safe = printable(guarded(text));
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvLine = (cells: string[]): string => `${cells.map(csvCell).join(",")}\n`;
