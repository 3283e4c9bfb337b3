import { refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";

/** A number that is too small to have thousands, so that a comma in it is a decimal comma. */
export function smallNumber(text: string): number | undefined {
  return /^(\d+([.,]\d*)?|[.,]\d+)(e[+-]\d\d)?$/i.test(text) ? Number(text.replace(",", ".")) : undefined;
}

/** Whether a number's one mark could set off thousands as well as decimals: 1,200 and 1.200. */
export const hasTwoReadings = (text: string): boolean => /^0*[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** A number as `readNumber` takes it back. */
export const numberText = (number: number): string => (hasTwoReadings(`${number}`) ? `${number}0` : `${number}`);

/** A number of any size and sign. */
export function readNumber(text: string): number {
  if (hasTwoReadings(text)) {
    const readings = `${text.replace(/[.,]/, "")} or ${Number(text.replace(",", "."))}`;
    refuse(`${quote(text)} could be ${readings}`, "write it without a thousands mark, or with fewer decimals");
  }
  const size =
    smallNumber(text.replace(/^-|%$/g, "")) ??
    refuse(`${quote(text)} is not a number`, "write digits, such as 4 or 3.5");
  return text.startsWith("-") ? -size : size;
}
