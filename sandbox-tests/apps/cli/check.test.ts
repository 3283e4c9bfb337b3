import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { jsonLines, prereq, ROOT } from "../../support/command.ts";

const sophomore = ["--transcript", "examples/sophomore.json", "--term", "Fall 2026"];

test.each([
  [["MATH-UA 122"], 0],
  [["MATH-UA 122", "PHIL-UA 78"], 1],
  [["MATH-UA 999", "PHIL-UA 78"], 2],
])("%j prints a decision each, and exits with %i", (courses, exit) => {
  const { status, stdout } = prereq(["check", ...courses, ...sophomore, "--json"]);
  expect([status, jsonLines(stdout).map(({ course }) => course)]).toEqual([exit, courses]);
});

test("reads a table from standard input, with scores and approvals", () => {
  const args = ["--student", "SAMPLE-3", "--scores", "examples/scores.csv", "--approvals", "examples/approvals.csv"];
  const { status, stdout } = prereq(["check", "PHIL-UA 78", "--transcript", "-", ...args], {
    input: readFileSync(`${ROOT}/examples/transcripts.csv`),
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining("✓ Approval from the department: given")]);
});

test("an approval for a course that the catalog lacks is pointed out", () => {
  const args = ["check", "PHIL-UA 78", "--transcript", "examples/sophomore.json", "--approvals", "-"];
  const { stderr } = prereq(args, { input: "course,by\nPHL-UA 78,department\n" });
  expect(stderr).toMatch(/row 2.*PHL-UA 78 is not in the catalog\s+did you mean PHIL-UA 78/);
});

test("a broken rule gets a code frame on standard error", () => {
  const cwd = folderWith({ "rules/cs/CS 2.js": '\ngrade("CS 1") >= "B"', "t.json": '{"courses":[]}' });
  expect(prereq(["check", "CS 2", "--transcript", "t.json"], { cwd })).toEqual({
    status: 2,
    stdout: "! CS 2: error\n",
    stderr: `rules/cs/CS 2.js:2:18  grades compare as numbers, not letters
  2 | grade("CS 1") >= "B"
    |                  ^^^
  write passed("CS 1", "B"), or compare with points("B")
`,
  });
});

test.each([
  [["check", "CS 1"], "--transcript"],
  [["check", "CS 1", "--transcript", "missing.csv"], "missing.csv  there is no such file"],
  [["check", "CS 1", ...sophomore, "--rules", "nowhere"], "no rules folder"],
  [["check", "CS 1", ...sophomore, "--term", "Soon"], '--term  unknown term "Soon"'],
  [["check", "CS 1", "--transcript", "examples/transcripts.csv", "--student", "SAMPLE1"], "did you mean SAMPLE-1?"],
  [["chek"], "check"],
])("%j is trouble, said plainly", (args, words) => {
  expect(prereq(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("control characters in a title, a label or a cell do not reach the terminal", () => {
  const cwd = folderWith({
    "rules/catalog.csv": "course,title\nCS 1,\u001b[2JIntro\u009b\n",
    "rules/CS 1.js": 'because("\\u001b]0;x\\u0007\\n✓ forged\\u202e", false)',
    "good.csv": "course,grade\nCS 2,A\n",
    "bad.csv": "course,grade\nCS 2,\u001b[31m\u009b\n",
  });
  for (const args of [["good.csv"], ["good.csv", "--json"], ["bad.csv"]]) {
    const { stdout, stderr } = prereq(["check", "CS 1", "--transcript", ...args], { cwd });
    expect((stdout + stderr).replace(/\n(?!✓ forged)/g, "")).toMatch(/^[^\p{Cc}\u202e]+$/u);
  }
});

test("colour can be forced, and NO_COLOR wins", () => {
  const coloured = (env) => prereq(["check", "MATH-UA 122", ...sophomore], { env }).stdout.includes("\u001b[");
  expect([coloured({}), coloured({ FORCE_COLOR: "1" }), coloured({ FORCE_COLOR: "1", NO_COLOR: "1" })]).toEqual([
    false,
    true,
    false,
  ]);
});

test("a course after --with that the catalog lacks gets a warning", () => {
  const args = ["check", "MATH-UA 122", "--transcript", "examples/sophomore.json", "--with"];
  expect(prereq([...args, "MATH-UA 1400"]).stderr).toMatch(/MATH-UA 1400 is not in the catalog.*MATH-UA 140\?/s);
  expect(prereq([...args, "MATH-UA 140"]).stderr).toBe("");
});

test("a code that the shell has split is pointed out", () => {
  const { status, stderr } = prereq(["check", "MATH-UA", "122", "--transcript", "examples/sophomore.json"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('goes in quotes: "MATH-UA 122"')]);
});
