// Dates as exports write them. Nothing reads the clock or the locale.
export interface Day {
  year: number;
  month: number;
  day: number;
}

export type DayOrder = "dayFirst" | "monthFirst";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const TIME = /(?:T|,? |:)\d{1,2}[:.]\d\d(?:[:.]\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/;
const DAY_MONTH = /^(\d\d?)(?:st|nd|rd|th)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const MONTH_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)$/i;

/** 25 is 2025 and 98 is 1998. Nothing reads the clock, so the turn of the century is fixed. */
export const fullYear = (digits: string): number =>
  digits.length > 2 ? Number(digits) : Number(digits) + (Number(digits) >= 70 ? 1900 : 2000);

function dayOf(yearText = "", monthText = "", dayText = ""): Day[] {
  const year = fullYear(yearText);
  const month = Number(monthText) || MONTHS.findIndex((name) => name.startsWith(monthText.toLowerCase())) + 1;
  const day = Number(dayText);
  const exists =
    year >= 1900 && month >= 1 && month <= 12 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
  return exists ? [{ year, month, day }] : [];
}

/** The days that text may mean: none if it is no date, and two for 03/04/2025 where the order is not known. */
export function daysMeant(text: string, order?: DayOrder): Day[] {
  const date = text.replace(TIME, "");
  const iso = YEAR_FIRST.exec(date);
  if (iso) return dayOf(...iso.slice(1).filter(Boolean));
  const [, first, second, year] = YEAR_LAST.exec(date) ?? DAY_MONTH.exec(date) ?? MONTH_DAY.exec(date) ?? [];
  if (year === undefined) return [];
  const readings = { dayFirst: dayOf(year, second, first), monthFirst: dayOf(year, first, second) };
  const both = [...readings.dayFirst, ...readings.monthFirst];
  return order && both.length > 1 ? readings[order] : both;
}

/** "2025-03-04" */
export const dayText = ({ year, month, day }: Day): string =>
  [year, month, day].map((number) => `${number}`.padStart(2, "0")).join("-");

/** The order of a column's dates, where some can be read in only one order and none in only the other. */
export function orderOf(dates: string[]): DayOrder | undefined {
  const parts = dates.map((date) => YEAR_LAST.exec(date.replace(TIME, "")) ?? []);
  const [isDayFirst, isMonthFirst] = [1, 2].map((at) => parts.some((each) => Number(each[at]) > 12));
  if (isDayFirst === isMonthFirst) return undefined;
  return isDayFirst ? "dayFirst" : "monthFirst";
}
