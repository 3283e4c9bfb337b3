import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { argumentsIn, prereq, ROOT } from "../../support/command.ts";

const page = readFileSync(join(ROOT, "docs/grades-day.md"), "utf8").replaceAll("\\\n", "");

/** The rows of the page's tables of students, each by its column's name. */
const tables = page.match(/^\| student .*\n(\|.*\n)+/gm).map((table) => {
  const [header, , ...rows] = table
    .trim()
    .split("\n")
    .map((line) => line.slice(1, -1).split("|"));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at].trim(), cell.trim()])));
});

test("the day that grades are posted goes as its page says", () => {
  const cwd = folderWith();
  cpSync(join(ROOT, "examples/grades-day"), cwd, { recursive: true });
  const sessions = [...page.matchAll(/^\$ prereq (.*)\n…\n([^`]*)/gm)];
  expect(sessions).toHaveLength(4);
  for (const [, line, ending] of sessions) {
    const { stderr } = prereq(argumentsIn(line), { cwd });
    expect(stderr.slice(-ending.length)).toBe(ending);
    expect(stderr).not.toContain("warning");
  }
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const rowsOf = (name) => Papa.parse(read(name), { header: true, skipEmptyLines: true }).data;
  expect([rowsOf("changes.csv"), rowsOf("drop.csv")]).toMatchObject(tables);
  expect(read("report.html")).toMatch(/SAMPLE-3.*get the instructor&#39;s approval/);
});
