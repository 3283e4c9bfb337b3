// The examples in the manual for department staff, run against the sample catalog.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decide } from "../support/campus.ts";
import { ROOT } from "../support/command.ts";

const manual = readFileSync(`${ROOT}/docs/plain-language.md`, "utf8");
const decision = (text, record) =>
  decide(text, record, { ending: "prereq", files: { "catalog.csv": readFileSync(`${ROOT}/rules/catalog.csv`) } });
const status = async (text, record) => (await decision(text, record)).status;

/** The rows of the tables whose first column has this heading. */
function rowsUnder(heading) {
  const tables = manual.split("\n\n").filter((block) => block.startsWith(`| ${heading} `));
  if (tables.length === 0) throw new Error(`the manual has no table headed "${heading}"`);
  const cellsOf = (row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("`", ""));
  return tables.flatMap((table) => table.trim().split("\n").slice(2).map(cellsOf));
}

const wholeRules = [...manual.matchAll(/^```prereq\n(.*?)```/gms)].map(([, text]) => text);

test.each(rowsUnder("you write"))("%s admits %s, and not %s", async (text, admitted, refused) => {
  expect([await status(text, admitted), await status(text, refused)]).toEqual(["met", "not-met"]);
});

test.each(rowsUnder("refused"))("%s is refused, and %s is not", async (ambiguous, clear) => {
  expect((await decision(ambiguous, "")).error.message).toContain("two readings");
  expect(await status(clear, "")).not.toBe("error");
});

test.each(wholeRules)("a whole rule turns away a student with no record: %#", async (text) => {
  expect(await status(text, "")).toBe("not-met");
});
