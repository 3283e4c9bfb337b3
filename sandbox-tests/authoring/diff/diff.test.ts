import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const OLD = {
  "catalog.csv": "course,credits,tags\nCS 1,4,intro\nART 1,4,\n",
  "_shared.js": 'const bar = "C";\nconst core = () => passed("CS 1", bar);\nconst other = 1;',
  "_shared.prereq": "basics = CS 1, ART 1.",
  "CS 2.js": "core()",
  "CS 3.js": 'passed("ART 1") && other === 1',
  "CS 4.prereq": "one of basics",
  "CS 5.prereq": "one intro course",
  "CS 6.js": 'inProgram("Art")',
};

function diff(changes, ...args) {
  const inFolder = (name, files) =>
    Object.entries(files).flatMap(([path, text]) => (text === undefined ? [] : [[`${name}/${path}`, text]]));
  const cwd = folderWith({
    ...Object.fromEntries([...inFolder("old", OLD), ...inFolder("new", { ...OLD, ...changes })]),
    "t.csv": "student,course,grade\nS1,CS 1,C\nS2,CS 1,A\nS2,ART 9,A\n",
    "r.csv": "student,course\nS1,CS 2\nS2,CS 2\nS2,CS 3\n",
  });
  return prereq(["diff", "old", "new", ...args], { cwd });
}

test.each([
  [{ "CS 2.js": "// The same.\ncore( )", "CS 4.prereq": "one  of basics." }, {}],
  [
    { "CS 2.js": "!core()", "CS 6.js": undefined, "CS 7.js": "true" },
    { "CS 2": "rule edited", "CS 6": "course removed", "CS 7": "course added" },
  ],
  [{ "_shared.js": OLD["_shared.js"].replace('"C"', '"B"') }, { "CS 2": "through _shared.js" }],
  [{ "_shared.prereq": "basics = CS 1, ART 2." }, { "CS 4": "through _shared.prereq" }],
  [{ "catalog.csv": "course,credits,tags\nCS 1,4,intro\nART 1,4,intro\n" }, { "CS 5": "tags in catalog.csv" }],
  [{ "institution.yaml": "passingGrade: C" }, Object.fromEntries([2, 3, 4, 5].map((n) => [`CS ${n}`, "passingGrade"]))],
  [
    { "exceptions/e.js": 'exception({ courses: "CS 6", reason: "x" });\ntrue' },
    { "CS 6": "exception exceptions/e.js added" },
  ],
  [{ "CS 6.js": "(" }, { "CS 6": "rule broken" }],
])("finds the courses that %j changes", (changes, expected) => {
  const { status, stdout } = diff(changes, "--json");
  const wanted = Object.entries(expected).map(([course, cause]) => ({
    course,
    causes: [expect.stringContaining(cause)],
  }));
  expect([status, JSON.parse(stdout).rules]).toEqual([wanted.length > 0 ? 1 : 0, wanted]);
});

test.each(["equivalents: [[ART 8, ART 9]]", "examCredit: [{ exam: AP, score: 3, course: ART 9 }]"])(
  "%s reaches a rule through a substitute",
  (setting) => {
    const substitute = "substitutes: { ART 9: ART 1 }\n";
    const cwd = folderWith({
      "old/CS 1.prereq": "ART 1",
      "new/CS 1.prereq": "ART 1",
      "old/institution.yaml": substitute,
      "new/institution.yaml": substitute + setting,
    });
    expect(prereq(["diff", "old", "new"], { cwd }).stdout).toContain(
      `through ${setting.split(":")[0]} in institution.yaml: CS 1`,
    );
  },
);

test("says who gains or loses a seat, and why", () => {
  const changes = {
    "_shared.js": OLD["_shared.js"].replace('"C"', '"B"'),
    "institution.yaml": "substitutes: { ART 9: ART 1 }",
  };
  const { stdout } = diff(changes, "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM);
  expect(stdout).toContain("Lose a seat (1)\n  S1  CS 2  met → not met  CS 1 with B or better: C\n");
  expect(stdout).toContain("Gain a seat (1)\n  S2  CS 3  not met → met  no longer stopped by: ART 1: not taken\n");
});
