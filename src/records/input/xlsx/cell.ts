// What one cell says. It is empty only where it has no content.
import { general, type NumberFormat } from "./formats.ts";
import type { Cell, Unknown } from "./grid.ts";
import { stringText } from "./strings.ts";
import type { Workbook } from "./workbook.ts";

export interface WrittenCell {
  type: string;
  style: number;
  hasFormula: boolean;
  value: string | undefined;
  inline: string | undefined;
}

export const UNCOMPUTED: Unknown = {
  cause: "a formula has no value yet",
  hint: "open the workbook in a spreadsheet, recalculate it, and save it as xlsx or CSV",
};
const LOST: Unknown = { cause: "the workbook has lost a value", hint: "export it again, or type the value in" };

/** Zeros that a format adds are no part of a year, an id or a score, but they are part of a code such as 9.00. */
const IDLE_DECIMALS = /(?<=^\d{3,})\.0+$/;

const BOOLEANS = new Map([
  ["0", "false"],
  ["1", "true"],
]);

function isUncomputed({ type, value, inline }: WrittenCell, { formulaValues }: Workbook): boolean {
  if (formulaValues === "outdated") return true;
  const isZeroOrBlank = type !== "s" && Number(inline ?? value ?? "") === 0;
  if (formulaValues === "placeholders" && isZeroOrBlank) return true;
  // Only a formula that gives text can give nothing, and then it stores that.
  return inline === undefined && (type === "str" ? value === undefined : !value?.trim());
}

function readNumberCell(value: string, format: NumberFormat = general): Cell {
  // An id may have more digits than a number keeps.
  if (value === "" || !Number.isFinite(Number(value)) || /^\d{16,}$/.test(value)) return value;
  const shown = format(Number(value));
  return typeof shown === "string" ? shown.replace(IDLE_DECIMALS, "") : shown;
}

export function readCell(written: WrittenCell, workbook: Workbook): Cell {
  const { strings, formats } = workbook;
  if (written.hasFormula && isUncomputed(written, workbook)) return UNCOMPUTED;
  if (written.inline) return stringText(written.inline);
  const value = written.value?.trim() ?? "";
  switch (written.type) {
    case "s":
      if (written.value === undefined) return "";
      return (value === "" ? undefined : strings[Number(value)]) ?? LOST;
    case "e":
      return value || LOST;
    case "b":
      return BOOLEANS.get(value) ?? value;
    case "d":
      return value.replace(/(?<=^\d{4}-\d\d-\d\d)T.*/, "");
    case "n":
      return readNumberCell(value, formats[written.style]);
    default:
      return stringText(value);
  }
}
