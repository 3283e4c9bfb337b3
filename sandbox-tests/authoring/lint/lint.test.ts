import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

/** Each file, with the checks that must find something in it. */
const FILES = {
  "a/A 1.js": ['passed("A 2")', "cycle"],
  "a/A 2.prereq": ["A 1 and A 20."],
  "a/A 3.js": ['passed("A 1")'],
  "a/A 4.js": ['concurrent("A 5")'],
  "a/A 5.js": ['enrolled("A 4")'],
  "a/A 6.js": ['any("A 7", "A 20")'],
  "a/A 7.js": ['passed("A 6")'],
  "a/A 8.js": ['passed("A 8") || approved("dean")'],
  "a/A 9.js": ['concurrent("A 10")', "cycle"],
  "a/A 10.js": ['grade("A 9") >= 2'],
  "a/A 11.js": ['passed("A 20", "B") && !taken("A 20")', "never-holds"],
  "a/A 12.js": ['atLeast(2, "A 20", "B 20")', "never-holds"],
  "a/A 13.js": ["gpa() > 3 && gpa() < 2", "never-holds"],
  "a/A 14.js": ['!passed("A 20", "B") || passed("A 20")', "always-holds"],
  "a/A 15.js": ['passed(student.id === "S1" ? "A 21" : "A 20") && !passed("A 20")'],
  "a/A 16.js": ['atLeast(2, passed("A 20"), passed("B 20"), passed("A 21"))', "counted-twice"],
  "a/A 17.js": ['const calculus = passed("A 20");\nattempts("A 21").some((each) => each.pionts > 2)', "unused", "type"],
  "a/A 18.js": ['passed("A 200") || credits("AA *") > 3', "unknown-course", "unknown-course"],
  "a/A 19.prereq": ["A 20 (formerly A 99).", "remark"],
  "a/A 22.js": ['attempts("A 20")[0].points > 1', "run-time"],
  "a/A 23.js": ['credits("#nothing") > 1', "refused"],
  "a/A 24.js": ["true"],
  "a/A 25.js": ['passed("A 200")'],
  "a/A 26.js": ["broken()"],
  "a/A 26.test.yaml": ["- grades: { A 1: Q }\n  expect: met", "refused"],
  "a/A 28.js": ['passed("A 20") && grade("A 21")', "type"],
  "a/A 29.js": ['credits("A 20") + credits("B 20") >= 8', "counted-twice"],
  "a/A 30.js": ['courses("A 20..21").length >= 3', "never-holds"],
  "a/A 31.js": ['courses("A 32..33").length >= 1', "cycle"],
  "a/A 32.prereq": ["A 31"],
  "a/A 33.prereq": ["A 31"],
  "a/A 34.js": ['if (score("SAT") < 600) return false;\nreturn true', "missing-value"],
  "a/A 35.js": ['student.standing !== "freshman"', "missing-value"],
  "a/exceptions/past.js": [
    'exception({ courses: "A 1", reason: "x", until: "Fall 2020" });\ntrue',
    "expired-exception",
  ],
  "a/exceptions/other.js": ['exception({ courses: "A 2", reason: "x", waives: "A 19" });\ntrue', "idle-waiver"],
  "a/_shared.js": ["const broken = () => nothing;", "refused"],
  "a/A 27.prereq.txt": ["A 1", "stray-file"],
  "a/README.md": ["Notes"],
  "a/helpers.js": ["true", "stray-file"],
  "b/B 1.js": ['passed("A 20")'],
  "b/exceptions/old.js": [
    'exception({\ncourses: ["B 1", "A 24"], reason: "x",\nwaives: "A 21",\nuntil: "Fall 2025" });\ntrue',
    "exception-scope",
    "idle-waiver",
    "expired-exception",
  ],
};

const code = (text) => text.replace(/\b([AB]) (\d+|\*)/g, "$1$1$1 $2");
const cwd = folderWith({
  ...Object.fromEntries(Object.entries(FILES).map(([path, [text]]) => [`rules/${code(path)}`, code(text)])),
  "rules/catalog.csv": code(`course\n${Array.from({ length: 35 }, (_, n) => `A ${n + 1}\n`).join("")}B 1\nB 20\n`),
  "rules/institution.yaml": code("equivalents: [[A 20, B 20]]"),
});
const lint = (...args) => prereq(["lint", "--term", "Fall 2026", ...args], { cwd });

test("finds each kind of mistake once, and nothing else", () => {
  const { status, stdout } = lint("--json");
  const { findings } = JSON.parse(stdout);
  const expected = Object.entries(FILES).flatMap(([path, [, ...checks]]) =>
    checks.map((check) => `rules/${code(path)} ${check}`),
  );
  expect([status, findings.map(({ file, check }) => `${file} ${check}`).sort()]).toEqual([1, expected.sort()]);
  expect(findings.find(({ check }) => check === "unknown-course").hint).toMatch(
    /did you mean AAA 20\?.*also in a\/AAA 25.js/s,
  );
  expect(findings.find(({ check }) => check === "cycle").hint).toContain("also shuts AAA 3");
});

test("a path narrows the findings, and warnings alone pass", () => {
  expect(lint("rules/a/AAA 19.prereq")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/warning: a remark.*\^\^\^.*0 errors, 1 warning\n$/s),
  });
  expect(lint("rules/nowhere").status).toBe(2);
});

test("writes GitHub annotations", () => {
  expect(lint("rules/b", "--format", "github").stdout).toMatch(
    /^::error file=rules\/b\/exceptions\/old.js,line=2,col=20,title=prereq exception-scope::.*%0A/,
  );
});
