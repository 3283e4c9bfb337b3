import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const HEADER = "course,title,credits,prerequisites\n";

function run(cwd, rows, ...args) {
  write(cwd, { "catalog.csv": HEADER + rows });
  const { status, stdout, stderr } = prereq(["import", "catalog.csv", "--out", "out/rules", ...args], { cwd });
  return { status, stdout, stderr, read: (path) => readFileSync(join(cwd, "out/rules", path), "utf8") };
}

async function statuses(cwd, ...courses) {
  const rules = await openRules(join(cwd, "out/rules"));
  return Promise.all(courses.map(async (course) => (await rules.check(course, student("CS 1"))).status));
}

test("writes a rule per course with its text unchanged, and what does not compile is an error", async () => {
  const cwd = folderWith();
  const rows =
    'CS 1,Intro,2 or 4,\nCS 2,,4,"Intro  (for Art majors),\n or CS 7."\nCS 3,A,x,talent\nCS 4,B,4,CS 1\ncs 04,B,4,CS 2\nCS 5,C,4,CS 1 #2 and CS 2\nCS 6,D,4,CS 1, CS 2\nCS 2,,4,"Intro (for Art majors), or CS 7."\n';
  const { status, stdout, read } = run(cwd, rows, "--json");
  const { imported, needsReview, remarks } = JSON.parse(stdout);
  expect([status, imported, needsReview.map(({ course }) => course)]).toEqual([
    1,
    ["CS 2"],
    ["CS 3", "CS 4", "CS 5", "CS 6"],
  ]);
  expect(remarks).toEqual([{ course: "CS 2", text: "(for Art majors), said of CS 1" }]);
  expect(read("cs/CS 3.prereq")).toBe("talent\n");
  expect(read("cs/CS 4.prereq")).toMatch(/^Needs review: .*more than once.*\n\nCS 1\n\nCS 2\n$/);
  expect(await statuses(cwd, "CS 1", "CS 2", "CS 3", "CS 4", "CS 5", "CS 6")).toEqual([
    "met",
    "met",
    "error",
    "error",
    "error",
    "error",
  ]);
});

test("lists causes, the commonest first", () => {
  const { stdout } = run(
    folderWith(),
    "CS 1,,,talent\nCS 2,,,CS 1\nCS 3,,,CS 1 or CS 2 and CS 9\nCS 4,,,CS 2 and CS 1 or CS 9\n",
  );
  expect(stdout).toMatch(
    /^Needs review \(2\): this has two readings.*\n {2}cs\/CS 3.prereq:1:1\n.*Imported 1 of 4 rules/s,
  );
});

test("no code leads outside the folder, or leaves its course open", async () => {
  const cwd = folderWith();
  const codes = [
    "../../up 1",
    "/abs 1",
    "a\\b 1",
    "01:198:111",
    "CON",
    "_shared",
    ".git 1",
    "exceptions 1",
    "CS 1.test",
    "=cmd 1",
    `LONG ${"9".repeat(300)}`,
  ];
  expect(run(cwd, codes.map((code) => `${code},Title,4,CS 99\n`).join("")).stderr).toBe("");
  expect([readdirSync(cwd).sort(), readdirSync(join(cwd, "out"))]).toEqual([["catalog.csv", "out"], ["rules"]]);
  expect(await statuses(cwd, ...codes)).toEqual([...Array(codes.length - 1).fill("not-met"), "error"]);
});

test("a second import brings changes, and overwrites nothing that was edited", async () => {
  const cwd = folderWith();
  expect(run(cwd, "CS 2,,,CS 8\nCS 3,,,CS 8\nCS 4,,,CS 8\nCS 5,,,CS 8\n").status).toBe(0);
  write(cwd, { "out/rules/cs/CS 3.prereq": "CS 1", "out/rules/mine/CS 6.js": "true" });
  const { stdout, read } = run(cwd, "CS 2,,,CS 9\nCS 3,,,CS 9\nCS 4,,,\nCS 5,,,CS 8\nCS 6,,,CS 9\n", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ kept: ["cs/CS 3.prereq", "mine/CS 6.js"], removed: ["cs/CS 4.prereq"] });
  expect([read("cs/CS 2.prereq"), read("cs/CS 3.prereq"), existsSync(join(cwd, "out/rules/cs/CS 4.prereq"))]).toEqual([
    "CS 9\n",
    "CS 1",
    false,
  ]);
  expect(await statuses(cwd, "CS 4", "CS 6")).toEqual(["met", "met"]);
});

test("another subject's file adds to the catalog, and a course that leaves its subject is named", async () => {
  const cwd = folderWith();
  run(cwd, "CS 1,,,\nCS 2,,,\n");
  run(cwd, "ART 1,,,\n");
  expect(run(cwd, "CS 1,,,\n").stdout).toContain("No longer in the catalog (1)\n  CS 2\n");
  expect(await statuses(cwd, "ART 1", "CS 1", "CS 2")).toEqual(["met", "met", "error"]);
});

test("does not write through a link", () => {
  const [cwd, outside] = [folderWith(), folderWith()];
  mkdirSync(join(cwd, "out/rules"), { recursive: true });
  symlinkSync(outside, join(cwd, "out/rules/cs"));
  expect(run(cwd, "CS 2,,,CS 1\n")).toMatchObject({ status: 2, stderr: expect.stringContaining("link") });
  expect(readdirSync(outside)).toEqual([]);
});

test("keeps which courses can be repeated for credit", () => {
  const cwd = folderWith({ "c.csv": "course,repeatable,prerequisites\nCS 1,yes,\nCS 2,3,CS 1\nCS 3,no,\n" });
  prereq(["import", "c.csv", "--out", "rules"], { cwd });
  expect(readFileSync(join(cwd, "rules/catalog.csv"), "utf8")).toMatch(
    /repeatable\s+CS 1,,,,yes\s+CS 2,,,,3\s+CS 3,,,,\s+$/,
  );
});
