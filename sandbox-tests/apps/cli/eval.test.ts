import { expect, test } from "vitest";
import { folderWith, student } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const cwd = folderWith({
  "rules/cs/_shared.js": "const unused = 1;\nconst double = (n) => {\n  const twice = 2 * n;\n  return twice;\n};",
  "rules/cs/CS 3.js": `let total = 0
for (const code of ["CS 1", "CS 2"]) total += grade(code)
const seen = new Map([[1, { list: [undefined] }]]), [first] = attempts("CS 9")
console.log("total is", total, "\\u001b[31m")
double(total) > 20`,
  "rules/cs/CS 4.js": "const before = 1;\nstudent.attributes.a.b === before",
  "rules/cs/CS 5.js":
    "const seen = new Set(), by = { list: [] };\nseen.add(1);\n[2].forEach((n) => by.list.push(n));\nby.n = 3;\ntrue",
  "rules/policies/all.js": 'policy({ courses: "CS 3", reason: "All" });\nconsole.log(registration);\ntrue',
  "s.json": JSON.stringify(student("CS 1=B, CS 2=C")),
});
const run = (...args) => prereq([...args, "--transcript", "s.json"], { cwd });

test.each([
  ["attempts().map(({ grade }) => grade)", [], ["B", "C"]],
  ['({ none: grade("CS 9"), set: new Set([1]) })', [], { none: null, set: [1] }],
  ["{ mean: gpa() }", [], { mean: 2.5 }],
  ['score("SAT")', [], null],
  ["const mean = gpa(); double(mean)", ["--course", "cs3"], 5],
  ["registration", ["--course", "cs3", "--section", "02"], { course: "CS 3", section: "02", part: null }],
])("eval %s", (expression, args, value) => {
  const { status, stdout } = run("eval", expression, ...args);
  expect([status, JSON.parse(stdout)]).toEqual([0, value]);
});

test.each([
  ["double(1)", "expression:1:1  double is not declared"],
  ['console.log("first"); attempts()[5].grade', /first\n.*cannot read property 'grade'/s],
  ["for (let n = 0; n >= 0; n++) console.log(n); 1", "step limit"],
  ['"x".repeat(2e6)', "limit of 1 MB"],
])("eval refuses %s", (expression, message) => {
  expect(run("eval", expression)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("check --trace adds each named value and each log, by line, as text", () => {
  const { status, stdout } = run("check", "CS 3", "--trace");
  expect([status, stdout.split("Trace\n")[1].trimEnd().split("\n")]).toEqual([
    1,
    [
      "  cs/CS 3.js:1       total = 0",
      "  cs/CS 3.js:2       total = 3",
      "  cs/CS 3.js:2       total = 5",
      "  cs/CS 3.js:3       seen = Map [[1, { list: [undefined] }]]",
      "  cs/CS 3.js:3       first = undefined",
      "  cs/CS 3.js:4       total is 5 \ufffd[31m",
      "  cs/_shared.js:3    twice = 10",
      '  policies/all.js:2  { course: "CS 3", section: undefined, part: undefined }',
    ],
  ]);
  expect(Object.values(run("check", "CS 3", "--json")).join()).not.toContain("total is");
});

test("a script that fails is traced as far as it came", () => {
  expect(JSON.parse(run("check", "CS 4", "--trace", "--json").stdout)).toMatchObject({
    status: "error",
    trace: [{ file: "cs/CS 4.js", line: 1, name: "before", text: "1" }],
  });
});

test("a Set, a list or an object is traced again when it changes", () => {
  const { trace } = JSON.parse(run("check", "CS 5", "--trace", "--json").stdout);
  expect(trace.slice(2).map(({ name, text }) => `${name} = ${text}`)).toEqual([
    "seen = Set [1]",
    "by = { list: [2] }",
    "by = { list: [2], n: 3 }",
  ]);
});
