import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const CATALOG = { "rules/catalog.csv": "course\nHIS 101\nHIS 399\nHIS 220\nHIS 220-10\n" };

function audit(files, course = "HIS 399") {
  const cwd = folderWith({
    "rules/HIS 399.prereq": "HIS 101",
    "t.csv": "student,course,grade\nS1,HIS 101,A\n",
    "r.csv": `student,course\nS1,${course}\nS1,HIS 399\n`,
    ...files,
  });
  return { cwd, ...prereq(["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM], { cwd }) };
}

test.each([
  ["HIS 399-002.prereq", 'policy({ courses: "HIS 399", sections: ["002"]'],
  ["HIS 399-2.prereq", 'sections: ["2"]'],
  ["HIS 399.003.prereq", 'sections: ["003"]'],
  ["HIS 399 section 2.js", 'policy({ courses: "HIS 399", sections: ["2"]'],
  ["HIS 300..499.prereq", 'policy({ courses: "HIS 300..499", reason'],
  ["HIS 300-499.prereq", '"HIS 300..499"'],
  ["HIS 3xx.prereq", '"HIS 300..399"'],
  ["HIS 300+.prereq.txt", '"HIS 300+"'],
  ["HIS 399.prereq.txt", "name it HIS 399.prereq"],
  ["Copy of HIS 399 (2).prereq", "name a rule after its course"],
])("the audit and lint name %s, with or without a catalog", (name, hint) => {
  for (const catalog of [CATALOG, {}]) {
    const { cwd, status, stderr } = audit({ ...catalog, [`rules/${name}`]: "HIS 220" });
    expect([status, stderr.split(name).length - 1, stderr]).toEqual([0, 1, expect.stringContaining(hint)]);
    if (name.includes("002")) expect(prereq(["lint"], { cwd }).stdout).toContain(hint);
  }
});

test("a copy that has the shape of a code is named", () => {
  expect(audit({ ...CATALOG, "rules/HIS 399 old.prereq": "HIS 220" }).stderr).toContain("HIS 399 old.prereq");
});

test("a misnamed file that makes its course an error is not warned of as well", () => {
  const { status, stderr } = audit({ ...CATALOG, "rules/HIS 220.prereq.txt": "HIS 101" }, "HIS 220");
  expect([status, stderr.split("HIS 220.prereq.txt").length - 1]).toEqual([2, 1]);
});

test("notes, and the rules of courses that nobody takes or that have a dash, are not named", () => {
  const others = ["HIS 500.prereq", "HIS 220-10.prereq", "notes.txt", "HIS 399.md", "HIS 399 syllabus.pdf"];
  const files = Object.fromEntries(others.map((name) => [`rules/${name}`, "HIS 101"]));
  expect(audit({ ...CATALOG, ...files }).stderr).not.toContain("warning");
  expect(audit({ "rules/HIS 399-20.prereq": "HIS 101" }, "HIS 399-20").stderr).not.toContain("warning");
});

test("many such files take one line of the summary", () => {
  const files = Array.from({ length: 40 }, (_, n) => [`rules/HIS 399-0${n + 10}.prereq`, "HIS 220"]);
  expect(audit(Object.fromEntries(files)).stderr).toMatch(/not used: HIS 399-010.prereq, .*\n/);
});
