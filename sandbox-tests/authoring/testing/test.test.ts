import { spawn } from "node:child_process";
import { expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { COMMAND, prereq } from "../../support/command.ts";

const FILES = {
  "rules/cs/CS 2.js":
    'if (student.attributes.honors === true) { const ok = passed("CS 7"); return ok; }\npassed("CS 1", "C") || approved("dean")',
  "rules/cs/CS 2.test.yaml":
    "- grades: { CS 1: C }\n  expect: met\n- name: a low grade\n  grades: { CS 1: [F, D] }\n  expect: Not met\n",
  "rules/cs/CS 3.prereq": "CS 2",
  "rules/art/ART 2.prereq": "ART 1",
  "rules/art/ART 2.test.yaml": "- grades: { ART 1: }\n  expect: conditional\n- grades: none\n  expect: not-met\n",
};

test("a failure has its line, its name and the explanation", () => {
  const { status, stdout } = prereq(["test"], { cwd: folderWith(FILES) });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^rules\/cs\/CS 2.test.yaml:3 {2}a low grade {2}expected not met, but got needs approval\n.*CS 1 with C or better: D\n.*3 passed, 1 failed\n$/s,
  );
});

test("a path picks the tests, and a rule's path picks its own", () => {
  expect(prereq(["test", "rules/art/ART 2.prereq"], { cwd: folderWith(FILES) })).toMatchObject({
    status: 0,
    stdout: "2 passed, 0 failed\n",
  });
});

test("coverage names untested rules, and conditions that went only one way", () => {
  const { stdout } = prereq(["test", "--coverage"], { cwd: folderWith(FILES) });
  expect(stdout).toContain("Rules without tests (1)\n  rules/cs/CS 3.prereq\n");
  expect(stdout.match(/CS 2.js:\d +never .*/g)).toEqual([
    "CS 2.js:1  never true: Honors is true",
    "CS 2.js:2  never true: Approval from the dean",
    'CS 2.js:1  never reached: passed("CS 7")',
  ]);
});

test.each([
  ["- grade: { CS 2: A }\n  expect: met", "did you mean grades?"],
  ["- grades: { CS 2: A }", "is missing"],
  ["grades: { CS 2: A }\nexpect: met", "start each case with a dash"],
])("a test file that cannot be read is trouble: %j", (yaml, words) => {
  const cwd = folderWith({ ...FILES, "rules/cs/CS 3.test.yaml": yaml });
  expect(prereq(["test"], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("a course that neither the catalog nor the rule knows is pointed out", () => {
  const cwd = folderWith({
    "rules/catalog.csv": "course\nMATH 1\nMATH 2\n",
    "rules/MATH 2.prereq": "MATH 1 or STAT 1",
    "rules/MATH 2.test.yaml": "- grades: { MTH 1: F, STAT 1: F }\n  expect: not met\n",
  });
  const { status, stderr } = prereq(["test"], { cwd });
  expect([status, stderr.match(/\w+ 1 is not in the catalog|did you mean.*/g)]).toEqual([
    0,
    ["MTH 1 is not in the catalog", "did you mean MATH 1?"],
  ]);
});

test("a case that an exception admits still covers the rule", () => {
  const cwd = folderWith({
    "rules/CS 2.prereq": "CS 1",
    "rules/exceptions/e.js": 'exception({ courses: "CS 2", reason: "why" });\ntrue',
    "rules/CS 2.test.yaml": "- { grades: { CS 1: A }, expect: met }\n- { expect: met, exception: yes }\n",
  });
  expect(prereq(["test", "--coverage"], { cwd }).stdout).toMatch(/^1 of 1 condition/);
});

test("--watch runs again after an edit", async () => {
  const cwd = folderWith(FILES);
  const child = spawn(process.execPath, [COMMAND, "test", "rules/art", "--watch"], { cwd });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  try {
    await expect.poll(() => output, { timeout: 20_000 }).toContain("2 passed, 0 failed");
    write(cwd, { "rules/art/ART 2.prereq": "None" });
    await expect.poll(() => output, { timeout: 20_000 }).toContain("0 passed, 2 failed");
  } finally {
    child.kill();
  }
});
