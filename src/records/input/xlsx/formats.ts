// A spreadsheet keeps 85% as 0.85, 6.100 as 6.1, 000123 as 123, and a date as a count of days. A cell's format gives
// those back. It never rounds or hides a number here, since 49.6 is no 50.
import { format, getFormatFromId, getFormatInfo, isDateFormat, isValidFormat, type Token, tokenize } from "numfmt";
import { memo } from "../../../base/collections.ts";
import { quote } from "../../../base/words.ts";
import type { Unknown } from "./grid.ts";
import { walkXml } from "./xml.ts";

export type NumberFormat = (value: number) => string | Unknown;

const DAYS_BEFORE_1904 = 1462;
const FIRST_DAY_OF_10000 = 2_958_466;
/** A spreadsheet allows no more. */
const LONGEST_CODE = 255;

const DIGITS: Token["type"][] = ["ZERO", "HASH", "QMARK", "GENERAL", "TEXT"];
const LITERALS: Token["type"][] = ["STRING", "ESCAPED", "CHAR", "DIGIT", "MINUS", "PLUS", "SPACE", "SLASH"];
/** These choose a section, or its colour, language and alignment. */
const SETTINGS: Token["type"][] = ["CONDITION", "COLOR", "LOCALE", "DBNUM", "NATNUM", "MODIFIER", "SKIP", "FILL"];

/** Spreadsheets keep 15 digits, and store the rest of a binary fraction as noise. */
export const general = (value: number): string => String(Number(value.toPrecision(15)));

const isDigit = ({ type }: Token): boolean => DIGITS.includes(type);
const codeOf = (tokens: Token[]): string => tokens.map(({ raw }) => raw).join("");
const literalsOf = (tokens: Token[]): string =>
  tokens.flatMap(({ type, value }) => (LITERALS.includes(type) ? value : [])).join("");

const shownOtherwise = (value: number, shown: string): Unknown => ({
  cause: `the number ${general(value)} is formatted to show as ${quote(shown)}`,
  hint: "type in the one that is meant, or save the sheet as CSV",
});

/** A number that is no day of the calendar stays a number. */
const dateFormat =
  (firstDay: number): NumberFormat =>
  (days) =>
    days >= 0 && days + firstDay < FIRST_DAY_OF_10000 ? format("yyyy-mm-dd", days + firstDay) : general(days);

/** The number in full, with the section's zeros and percent sign, and without its thousands marks, currency or unit. */
function numberFormat(tokens: Token[]): NumberFormat {
  const point = tokens.findIndex(({ type }) => type === "POINT");
  const zerosIn = (part: Token[]): number => part.filter(({ type }) => type === "ZERO").length;
  const digits = zerosIn(point < 0 ? tokens : tokens.slice(0, point));
  const decimals = zerosIn(tokens) - digits;
  const isAmount = tokens.some(({ type }) => type === "GROUP");
  const isPercent = tokens.some(({ type }) => type === "PERCENT");
  const percent = isPercent || literalsOf(tokens).includes("%") ? "%" : "";
  return (value) => {
    const text = general(isPercent ? value * 100 : value);
    // A whole number in a format for amounts is no code such as 18.00.
    if (value < 0 || text.includes("e") || (isAmount && Number.isInteger(value))) return text + percent;
    const [whole = "", fraction = ""] = text.split(".");
    return [whole.padStart(digits, "0"), fraction.padEnd(decimals, "0")].filter(Boolean).join(".") + percent;
  };
}

/** Whether a section's own text makes a code of the number, as in MATH 101, 101H and 00-123. A unit does not: 3 cr. */
function makesCode(tokens: Token[]): boolean {
  const [first, last] = [tokens.findIndex(isDigit), tokens.findLastIndex(isDigit)];
  return (
    /[\p{L}\d]/u.test(literalsOf(tokens.slice(0, first))) ||
    /[^\s'’]/.test(literalsOf(tokens.slice(first, last))) ||
    /^(\p{Lu}|[ .-]?(\d|\p{L}$))/u.test(literalsOf(tokens.slice(last)))
  );
}

function sectionFormat(section: Token[], date: NumberFormat): NumberFormat {
  const tokens = section.filter(({ type }) => !SETTINGS.includes(type));
  const code = codeOf(tokens);
  if (!isValidFormat(code)) {
    // Some exporters leave a format's words unquoted.
    const hasYear = tokens.some(({ type, value }) => type === "DATETIME" && /^yy/i.test(value));
    return hasYear ? date : numberFormat(tokens);
  }
  if (isDateFormat(code)) return date;
  if (!tokens.some(isDigit)) {
    const words = literalsOf(tokens).trim();
    return /[\p{L}\d]/u.test(words) ? (value) => shownOtherwise(value, words) : general;
  }
  const { type, scale, maxDecimals } = getFormatInfo(code);
  if (type === "scientific" || type === "fraction" || scale < 1) return general;
  if (!makesCode(tokens)) return numberFormat(tokens);
  return (value) => {
    const shown = format(code, value, { nbsp: false }).trim();
    const [, fraction = ""] = general(value * scale).split(".");
    const isExact = value >= 0 && (fraction.length <= maxDecimals || shown.includes(general(value)));
    return isExact ? shown : shownOtherwise(value, shown);
  };
}

/** A code has up to three sections for numbers, chosen by sign or by condition, and may end in one for text. */
function codeFormat(code: string, date: NumberFormat): NumberFormat {
  const sections: Token[][] = [[]];
  for (const token of tokenize(code)) {
    if (token.type === "BREAK") sections.push([]);
    else sections.at(-1)?.push(token);
  }
  if (sections.length > 1 && sections.at(-1)?.some(({ type }) => type === "TEXT")) sections.pop();
  const formats = sections.slice(0, 3).map((section) => sectionFormat(section, date));
  if (formats.length === 1) return formats[0] as NumberFormat;
  // The same code with each section's index for its content, so that the library says which section applies.
  const chooser = formats
    .map((_, index) => `${codeOf(sections[index]?.filter(({ type }) => type === "CONDITION") ?? [])}"${index}"`)
    .join(";");
  return (value) => {
    const index = /\d/.exec(format(chooser, value, { throws: false }))?.[0];
    return (formats[Number(index)] ?? general)(value);
  };
}

/** The format of each style, by its index. */
export function readFormats(styles: Uint8Array, countsFrom1904: boolean): NumberFormat[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  walkXml(styles, {
    open(name, { numFmtId = "0", formatCode = "" }, parent) {
      if (name === "numFmt" && parent === "numFmts") codes.set(Number(numFmtId), formatCode.slice(0, LONGEST_CODE));
      if (name === "xf" && parent === "cellXfs") ids.push(Number(numFmtId));
    },
  });
  const date = dateFormat(countsFrom1904 ? DAYS_BEFORE_1904 : 0);
  const formatOf = memo((id: number): NumberFormat => codeFormat(codes.get(id) ?? getFormatFromId(id), date));
  // A code is parsed when a number first needs it, since a workbook may have thousands that none does.
  return ids.map((id) => (value) => formatOf(id)(value));
}
