// What one cell says. It is empty only where it has no content.
import { general } from "./formats.ts";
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
  hint: "open the workbook in a spreadsheet and save it",
};
const LOST: Unknown = { cause: "the workbook has lost a value", hint: "export it again, or type the value in" };

/** Zeros that a format adds are no part of a year, an id or a score, but they are part of a code such as 9.00. */
const IDLE_DECIMALS = /(?<=^\d{3,})\.0+$/;

const BOOLEANS = new Map([
  ["0", "false"],
  ["1", "true"],
]);

/** Only a formula that gives text can give nothing, and then it stores that. */
const isUncomputed = ({ hasFormula, type, value, inline }: WrittenCell): boolean =>
  hasFormula && inline === undefined && (type === "str" ? value === undefined : !value?.trim());

export function readCell(written: WrittenCell, { strings, formats }: Workbook): Cell {
  if (isUncomputed(written)) return UNCOMPUTED;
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
      return value !== "" && Number.isFinite(Number(value))
        ? (formats[written.style] ?? general)(Number(value)).replace(IDLE_DECIMALS, "")
        : value;
    default:
      return stringText(value);
  }
}
