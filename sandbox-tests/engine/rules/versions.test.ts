import { openReview, openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const DATED = { "x/X 1.prereq": "CS 1", "x/X 1@Fall 2027.js": 'passed("CS 2")', "x/X 1 @ Sp29.prereq": "None." };

async function check(files, record, term) {
  return (await openRules(folderWith(files))).check("X 1", student(record), { term });
}

test.each([
  ["Summer 2027", "CS 1", "met", "x/X 1.prereq"],
  ["Fall 2027", "CS 1", "not-met", "x/X 1@Fall 2027.js"],
  ["Winter 2029", "CS 2", "met", "x/X 1@Fall 2027.js"],
  ["Spring 2029", "", "met", "x/X 1 @ Sp29.prereq"],
])("in %s, %s is %s by %s", async (term, record, status, file) => {
  expect(await check(DATED, record, term)).toMatchObject({ status, rule: { file } });
});

test("a course with one dated rule needs no term", async () => {
  expect((await check({ "X 1@Fall 2020.prereq": "CS 1" }, "CS 1")).status).toBe("met");
});

test.each([
  [DATED, undefined, "changes in Fall 2027, and no term is given"],
  [{ "X 1@Fall 2027.prereq": "None.", "catalog.csv": "course\nX 1" }, "Fall 2026", "no rule for Fall 2026"],
  [{ ...DATED, "X 1@Fall.prereq": "CS 3" }, "Fall 2026", 'unknown term "Fall"'],
  [{ ...DATED, "X 1@2027 Autumn.prereq": "CS 3" }, "Fall 2026", "more than one rule"],
  [{ ...DATED, "Copy of X 1@Fall 2026.prereq": "CS 3" }, "Fall 2026", "not read as a rule of X 1"],
  [{ ...DATED, "X 1@Fall 2026/rule.prereq": "CS 3" }, "Fall 2026", "not read as a rule of X 1"],
  [{ ...DATED, "X 1@Fall 2026.prereq.txt": "CS 3" }, "Fall 2026", "not read as a rule of X 1"],
])("an error, and never an older rule: %j", async (files, term, message) => {
  expect(await check(files, "CS 1", term)).toMatchObject({
    status: "error",
    error: { message: expect.stringContaining(message) },
  });
});

test("a backup beside a dated rule is passed over", async () => {
  expect((await check({ ...DATED, "x/X 1@Fall 2027.js~": "" }, "CS 1", "Fall 2026")).status).toBe("met");
});

test("lint finds mistakes in every version, and a cycle in the terms that have it", () => {
  const rules = folderWith({
    "X 1.prereq": "None.",
    "X 1@Fall 2027.prereq": "X 2",
    "X 2.prereq": "X 1",
    "X 3.js": 'passed("X 1") && !taken("X 1")',
    "X 3@Fall 2028.prereq": "X 1",
  });
  const { findings } = JSON.parse(prereq(["lint", rules, "--json"]).stdout);
  expect(findings.map(({ check, message }) => `${check}: ${message}`).sort()).toEqual([
    "cycle: from Fall 2027 on, nobody can take X 1 and X 2: each needs another of them first",
    "never-holds: no student can meet the rule of X 3",
  ]);
});

test("a test is for the version that its file is named after, and coverage names the others", () => {
  const rules = folderWith({
    ...DATED,
    "x/X 1.test.yaml": "- { grades: { CS 1: A }, expect: met }",
    "x/X 1@Fall 2027.test.yaml": "- { grades: { CS 1: A }, expect: not-met }",
  });
  expect(prereq(["test", rules, "--coverage"]).stdout).toMatch(/without tests \(1\)\n.*Sp29.*2 passed, 0 failed/s);
});

test("a course works once all of its versions do", async () => {
  const review = await openReview(folderWith({ ...DATED, "x/X 1@Fall 2030.prereq": "CS 1 and a clean kayak" }));
  const { working, total, questions } = review.state();
  expect([working, total, questions[0].courses]).toEqual([0, 1, ["X 1"]]);
  await review.save({ [questions[0].id]: "CS 2" });
  expect(review.state().working).toBe(1);
});

test("graph and diff follow the term", () => {
  const [rules, old] = [folderWith(DATED), folderWith({ "x/X 1.prereq": "CS 1" })];
  expect(prereq(["graph", "X 1", "--rules", rules, "--term", "Fall 2027"]).stdout).toBe("X 1\n└─ CS 2\n");
  expect(prereq(["diff", old, rules]).stdout).toContain("rule edited, from Fall 2027 and before Spring 2029: X 1");
});
