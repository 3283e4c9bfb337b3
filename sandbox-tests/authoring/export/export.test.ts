import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const SETTINGS =
  "terms: { codes: { 202610: Fall 2025 } }\nexams: { Math Placement: [MPT] }\nsubstitutes: { CS 9: [CS 7, CS 8] }";
const many = Array.from({ length: 30 }, (_, n) => `ART ${n + 1}`).join(", ");

/** Each rule, and the formats that hold it. */
const RULES = [
  ["prereq", "CS 1 and CS 2. Corequisite: CS 3.", "banner curricular-analytics catalog"],
  ["js", 'enrolled("CS 1")', "curricular-analytics catalog"],
  [
    "js",
    'if (passed("CS 1", "B")) return true;\nreturn ["CS 2", "CS 3"].every((code) => grade(code) >= 2.5);',
    "banner catalog",
  ],
  ["prereq", "three of CS 1, CS 2, CS 3, CS 4, CS 5 with a C or better", "banner catalog"],
  ["prereq", "the Core or a score of 70 on the Math Placement exam", "banner catalog"],
  ["prereq", "CS 1 or CS 2 and CS 3", "banner catalog"],
  [
    "js",
    'credits("CS 1..5") >= 6 && standing("junior") && !taken("CS 4") && !inProgram("Art") && approved("dean")',
    "catalog",
  ],
  [
    "js",
    'score("SAT") >= 500 && score("SAT") <= 600 && none("CS 1", "CS 2") && !(taken("CS 3") && taken("CS 4"))',
    "catalog",
  ],
  ["prereq", `two of ${many}`, "catalog"],
  // One attempt at CS 9 would fill both places in Banner, and fills one here.
  ["js", 'atLeast(2, "CS 7", "CS 8", "CS 1")', "catalog"],
  ["js", 'passed("CS 1") && student.attributes.honors === true', ""],
  ["js", 'let n = 0;\nif (passed("CS 1")) n++;\nn > 0', ""],
  ["prereq", "a clean kayak", ""],
];

const rules = folderWith({
  "institution.yaml": `${SETTINGS}\nmixedAndOr: or-first`,
  "_shared.prereq": '"the Core" = CS 1 and CS 2.',
  "catalog.csv": 'course,title,credits\nA 1,"=1+1, of sorts",4\n',
  ...Object.fromEntries(RULES.map(([ending, text], n) => [`X ${n}.${ending}`, text])),
});

function roundTrip(from, format, ...options) {
  const cwd = folderWith({ "back/institution.yaml": SETTINGS });
  const run = prereq(["export", "--rules", from, "--format", format, ...options]);
  prereq(["import", "t.csv", "--out", "back"], { cwd: write(cwd, { "t.csv": run.stdout }) });
  const compared = JSON.parse(
    prereq(["diff", from, join(cwd, "back"), "--meaning", "--json", ...options]).stdout,
  ).rules;
  return { ...run, changed: compared.filter(({ course }) => course.startsWith("X")) };
}

test.each(["banner", "curricular-analytics", "catalog"])(
  "%s holds a rule exactly, or leaves it out and names it",
  (format) => {
    const { status, stdout, stderr, changed } = roundTrip(rules, format, "--term", TERM);
    const unheld = RULES.flatMap(([, , formats], n) => (formats.includes(format) ? [] : `X ${n}`));
    expect([
      status,
      stderr
        .replace(/.*warning.*/g, "")
        .match(/X \d+/g)
        .sort(),
    ]).toEqual([1, unheld.toSorted()]);
    expect(changed.map(({ course }) => course)).toEqual(unheld);
    expect(changed.filter(({ witness }) => witness && witness.after !== "error")).toEqual([]);
    if (format !== "banner") expect(stdout).toContain(`"'=1+1, of sorts"`);
  },
);

test("Banner's rows have one parenthesis to a cell, the test's code, and the term's", () => {
  const folder = folderWith({
    "institution.yaml": SETTINGS,
    "X 1.js": '((passed("CS 1", 2) || concurrent("CS 2")) && score("Math Placement") >= 70) || passed("CS 3")',
  });
  expect(
    prereq(["export", "--rules", folder, "--format", "banner", "--term", TERM]).stdout.split("\n").slice(1),
  ).toEqual([
    "X,1,202710,1,,(,,,,,,,,",
    "X,1,202710,2,,(,,,CS,1,,C,,",
    "X,1,202710,3,O,,,,CS,2,,,Y,)",
    "X,1,202710,4,A,,MPT,70,,,,,,)",
    "X,1,202710,5,O,,,,CS,3,,,,",
    "",
  ]);
});

test("without a term, Banner gets all of a course's versions or none, and the other formats ask for one", () => {
  const folder = folderWith({
    "institution.yaml": SETTINGS,
    ...{
      "X 1.prereq": "CS 1",
      "X 1@Fall 2027.prereq": "None.",
      "X 2.prereq": "CS 1",
      "X 2@Fall 2027.prereq": "junior standing",
    },
    "exceptions/e.js": 'exception({ courses: "X 2", reason: "r" });\ninProgram("Art")',
  });
  const { stdout, stderr, changed } = roundTrip(folder, "banner");
  expect([stdout.match(/^X,\d,\d+/gm), changed.map(({ course }) => course)]).toEqual([
    ["X,1,000000", "X,1,202810"],
    ["X 2"],
  ]);
  expect(stderr).toContain("no place for 1 exception");
  expect(prereq(["export", "--rules", folder, "--format", "catalog"]).stderr).toContain(
    "X 1 changes in Fall 2027, and no term is given",
  );
});

test("a course is never listed without its rule, so what needs its row goes too", () => {
  const folder = folderWith({ "X 1.prereq": "CS 1 or CS 2", "X 2.prereq": "X 1", "X 3.prereq": "X 2" });
  const { stdout, stderr } = prereq(["export", "--rules", folder, "--format", "curricular-analytics"]);
  expect([stdout.includes(",X,"), stderr]).toEqual([
    false,
    expect.stringContaining("needs a row for X 2, which is left out"),
  ]);
});

test("an export does not replace a file of its folder", () => {
  const { status, stderr } = prereq([
    "export",
    "--rules",
    rules,
    "--format",
    "catalog",
    "--out",
    join(rules, "catalog.csv"),
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("would be an input too")]);
});
