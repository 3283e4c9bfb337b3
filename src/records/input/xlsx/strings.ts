import { walkXml } from "./xml.ts";

/** Whether an element is part of a string's text. A phonetic run only says how to pronounce it. */
export const isTextRun = (name: string, parent: string | undefined): boolean => name === "t" && parent !== "rPh";

/** A workbook writes a character that XML would lose as _x000D_. */
export const stringText = (written: string): string =>
  written.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))).trim();

export function readSharedStrings(part: Uint8Array): string[] {
  const strings: string[] = [];
  let runs = "";
  walkXml(part, {
    close(name, text, parent) {
      if (isTextRun(name, parent)) runs += text;
      if (name !== "si") return;
      strings.push(stringText(runs));
      runs = "";
    },
  });
  return strings;
}
