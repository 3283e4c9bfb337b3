import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM, write } from "../../support/campus.ts";
import { jsonLines, prereq } from "../../support/command.ts";
import { workbook } from "../../support/workbook.ts";

const ARGS = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM];
const audit = (cwd, ...args) => prereq([...ARGS, ...args], { cwd });
const shown = (rows) =>
  rows.map(({ student, course, before, status }) => `${student} ${course}: ${before} > ${status}`);
const changesIn = ({ stdout }) => shown(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data);

const transcripts = (first, second) =>
  `student,course,grade,term\n007,CS 1,${first},Spring 2026\n=S2,CS 1,${second},Spring 2026\nS3,CS 1,A,Fall 2025\n`;

const CAMPUS = {
  "rules/cs/CS 2.prereq": "CS 1",
  "rules/art/ART 2.prereq": "ART 1",
  "t.csv": transcripts("", ""),
  "r.csv": "student,course,section\n007,CS 2,01\n=S2,CS 2,01\nS3,CS 2,02\nS3,ART 2,01\nS9,CS 2,01\n,Pottery,\n",
};
const GRADED = ["007 CS 2: conditional > not-met", "'=S2 CS 2: conditional > met"];

/** A campus that was audited into `file` before its grades were posted. */
function afterGrades(file, ...args) {
  const cwd = folderWith(CAMPUS);
  audit(cwd, "--out", file, ...args);
  return write(cwd, { "t.csv": transcripts("F", "B") });
}

test.each(["before.csv", "before.jsonl"])("only what changed since %s is listed, and all is counted", (file) => {
  const cwd = afterGrades(file);
  const result = audit(cwd, "--since", file);
  expect(changesIn(result)).toEqual(GRADED);
  expect(result.stderr).toContain(
    `\n2 changed since ${file}: 1 met, 1 not met\n6 registrations: 2 met, 2 not met, 2 error\n`,
  );
  expect(result.stderr).not.toMatch(/lacks|no longer/);
  expect(changesIn(audit(cwd, "--since", file, "--status", "not-met"))).toEqual(GRADED.slice(0, 1));
});

test("every format, more threads and the library list the same changes", async () => {
  const cwd = afterGrades("before.csv");
  const lines = jsonLines(audit(cwd, "--since", "before.csv", "--format", "jsonl", "--jobs", "2").stdout);
  expect(shown(lines)).toEqual(["007 CS 2: conditional > not-met", "=S2 CS 2: conditional > met"]);

  const [roster, transcript, since] = ["r.csv", "t.csv", "before.csv"].map((name) => join(cwd, name));
  const rules = await openRules(join(cwd, "rules"));
  const rows = [];
  for await (const row of rules.audit({ roster, transcript, since, term: TERM })) rows.push(row);
  expect(rows).toEqual(lines);

  const page = audit(cwd, "--since", "before.csv", "--format", "html").stdout;
  expect(page).toContain("2 registrations changed since before.csv");
  expect(page.match(/earlier: conditional/g)).toHaveLength(2);
  expect(page).not.toContain("S3");
});

const RESAVED = [
  "status|student|course|section|note",
  "not met|S3|art-002|1|called",
  "conditional|7|cs2|1|",
  "met|S3|CS 2|2|",
  "conditional|'=S2|CS 2|1|",
  "error|S9|CS 2|1|",
  "error||Pottery||",
];

test.each([
  ["semicolons", `\ufeff${RESAVED.join("\r\n").replaceAll("|", ";")}`],
  ["UTF-16", Buffer.from(`\ufeff${RESAVED.join("\r\n").replaceAll("|", "\t")}`, "utf16le")],
  ["xlsx", workbook(RESAVED)],
])("an audit that a spreadsheet sorted and saved with %s is the same audit", (_, content) => {
  const cwd = folderWith({ ...CAMPUS, "t.csv": transcripts("F", "B"), saved: content });
  expect(changesIn(audit(cwd, "--since", "saved"))).toEqual(GRADED);
});

function sinceRows(earlier, roster) {
  const cwd = folderWith({
    "rules/CS 2.prereq": "CS 1",
    "t.csv": "student,pidm,course,grade\n7,1,CS 1,F\n007,2,CS 1,F\n",
    "r.csv": roster,
    "before.csv": `student,course,status,section,crn,registration\n${earlier}\n`,
  });
  return audit(cwd, "--since", "before.csv");
}

test.each([
  ["another section", "7,CS 2,not-met,01,,", "student,course,section\n7,CS 2,02", ["7 CS 2: not-listed > not-met"]],
  ["another CRN", "7,CS 2,not-met,01,900,", "student,course,crn\n7,CS 2,901", ["7 CS 2: not-listed > not-met"]],
  ["a section on one side", "7,CS 2,not-met,01,,", "student,course\n7,CS 2", []],
  [
    "two sections",
    "7,CS 2,met,02,,\n7,CS 2,not-met,01,,",
    "student,course,section\n7,CS 2,01\n7,CS 2,02",
    ["7 CS 2: met > not-met"],
  ],
  [
    "ids that differ in zeros",
    "7,CS 2,not-met,,,",
    "student,course\n7,CS 2\n007,CS 2",
    ["007 CS 2: not-listed > not-met"],
  ],
  ["another kind of id in the roster", "7,CS 2,not-met,,,", "pidm,course\n1,CS 2", []],
  [
    "a seat from the waitlist",
    "7,CS 2,not-met,,,waitlisted",
    "student,course\n7,CS 2",
    ["7 CS 2: waitlisted > not-met"],
  ],
  [
    "a seat that was dropped and taken again",
    "7,CS 2,not-met,,,dropped\n7,CS 2,not-met,,,",
    "student,course,status\n7,CS 2,Registered\n7,CS 2,Dropped",
    [],
  ],
])("rows are matched with %s", (_, earlier, roster, changes) => {
  expect(changesIn(sinceRows(earlier, roster))).toEqual(changes);
});

test("rows that left the roster are counted, and those of other departments are not", () => {
  const cwd = afterGrades("before.csv");
  write(cwd, { "r.csv": CAMPUS["r.csv"].replace("S3,CS 2,02\n", "") });
  expect(audit(cwd, "--since", "before.csv", "--department", "cs").stderr).toContain(
    "no longer has 1 row of before.csv",
  );
});

test.each([
  [["--status", "conditional"], "lacks 4 of 6 registrations: it has only conditional rows", 6],
  [["--department", "cs"], "lacks 1 of 6 registrations: it has no row of art", 3],
  [["--status", "needs-approval"], "lacks 6 of 6 registrations: it has no rows", 6],
])("an earlier audit made with %j hides nothing, and is warned of", (args, warning, count) => {
  for (const file of ["before.csv", "before.jsonl"]) {
    const result = audit(afterGrades(file, ...args), "--since", file);
    expect(result.stderr).toContain(warning);
    expect(changesIn(result)).toHaveLength(count);
  }
});

test("a list of changes is not taken for a whole audit", () => {
  const cwd = afterGrades("before.csv");
  audit(cwd, "--since", "before.csv", "--out", "changes.csv");
  expect(audit(cwd, "--since", "changes.csv").stderr).toContain("it was made with --since");
});

test("the changes never replace the earlier audit", () => {
  const cwd = afterGrades("before.csv");
  const before = readFileSync(join(cwd, "before.csv"), "utf8");
  const { status, stderr } = audit(cwd, "--since", "before.csv", "--out", "./before.csv");
  expect([status, stderr]).toEqual([2, expect.stringContaining("would replace an input: before.csv")]);
  expect(readFileSync(join(cwd, "before.csv"), "utf8")).toBe(before);
});

test.each([
  ["student,course\nS3,CS 2\n", "not an audit: there is no status column"],
  [
    "student,course,status\nS3,CS 2,Registered\n",
    'row 2, column "status"  this is not an audit: the status is "Registered"',
  ],
  ['{"student":"S3","course":"CS 2","status":"met"}\n{"student":"S', "other:2  this is not an audit"],
  ['{"id":"S3","courses":[]}', "other:1  this is not an audit"],
  ["<!doctype html>\n<html>", "a report in HTML"],
  ["", "the file is empty"],
])("%j is refused as an earlier audit", (other, message) => {
  const { status, stdout, stderr } = audit(folderWith({ ...CAMPUS, other }), "--since", "other");
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
});
