// A spreadsheet keeps 85% as 0.85, 6.100 as 6.1, 000123 as 123, and a date as a count of days.
import { memo } from "../../base/collections.ts";
import { walkXml } from "./xml.ts";

/** A number's text. It is never rounded. */
export type Format = (value: number) => string;

const BUILT_IN: Record<string, string> = { 2: "0.00", 9: "0%", 10: "0.00%" };
const BUILT_IN_DATES: [first: number, last: number][] = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

const DAY = 86_400_000;

/** Spreadsheets keep 15 digits, and store the rest of a binary fraction as noise. */
export const general: Format = (value) => String(Number(value.toPrecision(15)));

function isDateCode(code: string): boolean {
  const symbols = code.replace(/\\.|[_*].|"[^"]*"|\[(?![hms]+\])[^\]]*\]|general|s\.0+/gi, "");
  return /[ymdhs]/i.test(symbols) && !/[0#?]/.test(symbols);
}

/** A number that is no day of the calendar stays a number. */
function dateFormat(epoch: number): Format {
  return (days) => {
    const date = new Date(epoch + Math.round(days * DAY));
    return days >= 0 && date.getUTCFullYear() <= 9999 ? date.toISOString().slice(0, 10) : general(days);
  };
}

/** The zeros and the percent sign of a code such as 000.00%. */
function paddedFormat(code: string): Format {
  const [, digits, decimals = "", percent] = /^(0{1,20})(?:\.(0{1,20}))?(%?)$/.exec(code) ?? [];
  if (digits === undefined) return general;
  return (value) => {
    if (value < 0) return general(value);
    const [whole = "", fraction = ""] = general(percent ? value * 100 : value).split(".");
    const parts = [whole.padStart(digits.length, "0"), fraction.padEnd(decimals.length, "0")];
    return parts.filter(Boolean).join(".") + percent;
  };
}

/** The format of each style, by its index. */
export function readFormats(styles: Uint8Array, countsFrom1904: boolean): Format[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  walkXml(styles, {
    open(name, { numFmtId = "0", formatCode = "" }, parent) {
      // A spreadsheet allows a code of 255 characters.
      if (name === "numFmt" && parent === "numFmts") codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === "xf" && parent === "cellXfs") ids.push(Number(numFmtId));
    },
  });
  const date = dateFormat(countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30));
  const formatOf = memo((id: number): Format => {
    const code = codes.get(id) ?? BUILT_IN[id];
    if (code !== undefined) return isDateCode(code) ? date : paddedFormat(code);
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? date : general;
  });
  return ids.map((id) => formatOf(id));
}
