import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

function path(rules, transcript = "course,grade\n", ...args) {
  const cwd = folderWith({
    ...Object.fromEntries(
      Object.entries(rules).map(([name, text]) => [`rules/${name.includes(".") ? name : `${name}.prereq`}`, text]),
    ),
    "t.csv": transcript,
  });
  return prereq(["path", "CS 9", "--transcript", "t.csv", "--term", TERM, ...args], { cwd });
}

test("states minimum grades, keeps corequisites together and puts an excluded course later", () => {
  const rules = {
    "CS 9": "CS 1 with a B or better, CS 2, and CS 4",
    "CS 1": "Corequisite: CS 3",
    "CS 3": "Corequisite: CS 1",
    "CS 2": "none",
    "CS 4": "Exclusion: CS 2",
  };
  const { status, stdout } = path(rules, undefined, "--json");
  const { terms, proved } = JSON.parse(stdout);
  const termOf = (code) => terms.find(({ courses }) => courses.some(({ course }) => course === code)).number;
  expect([status, proved, terms.map(({ term }) => term)]).toEqual([
    0,
    true,
    ["Fall 2026", "Winter 2027", "Spring 2027"],
  ]);
  expect([termOf("CS 1") - termOf("CS 3"), termOf("CS 4"), termOf("CS 2")]).toEqual([0, 1, 2]);
  expect(terms.flatMap(({ courses }) => courses)).toContainEqual({ course: "CS 1", min: "B" });
});

const plannedIn = (...args) =>
  JSON.parse(path(...args, "--json").stdout).terms.flatMap(({ courses }) => courses.map(({ course }) => course));

test("leaves out a waived course", () => {
  const rules = {
    "CS 9": "CS 1 and CS 2",
    "CS 1.js": "false",
    "CS 2": "none",
    "exceptions/w.js": 'exception({ courses: ["CS 9"], reason: "retired", waives: ["CS 1"] });\ntrue;',
  };
  expect(plannedIn(rules, undefined)).toEqual(["CS 2", "CS 9"]);
});

test("goes through an exception where that is shorter", () => {
  const exception = 'exception({ courses: "CS 9", reason: "why" });\npassed("CS 3")';
  const rules = { "CS 9": "CS 2", "CS 2": "CS 1", "CS 1": "none", "CS 3": "none", "exceptions/e.js": exception };
  expect(plannedIn(rules, undefined)).toEqual(["CS 3", "CS 9"]);
});

test("keeps the long way where an exception ends too soon", () => {
  const exception = 'exception({ courses: "CS 9", reason: "why", until: "Fall 2026" });\npassed("CS 4")';
  const rules = { "CS 9": "CS 3", "CS 3": "CS 2", "CS 2": "CS 1", "exceptions/e.js": exception };
  expect(plannedIn(rules, undefined)).toEqual(["CS 1", "CS 2", "CS 3", "CS 9"]);
});

test("plans for a condition on an average of grades", () => {
  expect(plannedIn({ "CS 9.js": '(grade("CS 1") + grade("CS 2")) / 2 >= 3' }, undefined)).toEqual([
    "CS 1",
    "CS 2",
    "CS 9",
  ]);
});

test.each([
  [4, /: 2 terms.*CS 9\n {2}Each of/s],
  [10, /: at least 2 terms.*first earn 6 more credits/s],
])("counts the plan's own credits towards %i", (least, output) => {
  expect(path({ "catalog.csv": "course,credits\nCS 1,4\n", "CS 9": `CS 1 and ${least} credits` }).stdout).toMatch(
    output,
  );
});

test("does not count a course and its substitute as two for the price of one", () => {
  const rules = {
    "institution.yaml": "substitutes: { CS 1H: [CS 1] }",
    "catalog.csv": "course\nCS 1\nCS 1H\n",
    "CS 2": "CS 1",
    "CS 9": "two of CS 1, CS 1H, and CS 2",
  };
  expect(plannedIn(rules, undefined)).toEqual(["CS 1", "CS 1H", "CS 9"]);
});

test.each([
  ["two of CS 1, CS 2", "", ["CS 1", "CS 2", "CS 9"]],
  ["two of CS 1, CS 2", "CS 5,A", [expect.stringMatching(/CS [12]/), "CS 9"]],
  ["two of CS 1, CS 2, with a C or better", "CS 5,A", [expect.stringMatching(/CS [12]/), "CS 9"]],
  ["two core courses", "CS 5,A", [expect.stringMatching(/CS [12]/), "CS 9"]],
  ["two of CS 7, CS 8", "", ["CS 5", "CS 6", "CS 9"]],
  ["two of CS 7, CS 8", "CS 5,A", ["CS 6", "CS 9"]],
  ["CS 7 and CS 8", "", [expect.stringMatching(/CS [56]/), "CS 9"]],
])("where one course stands for several, the plan for %j after [%s] is proved", (rule, rows, wanted) => {
  const rules = {
    "institution.yaml": "substitutes: { CS 5: [CS 1, CS 2, CS 7, CS 8], CS 6: [CS 7, CS 8] }",
    "catalog.csv": "course,tags\nCS 1,core\nCS 2,core\nCS 5,\nCS 6,\n",
    "CS 9": rule,
  };
  const { terms, proved } = JSON.parse(path(rules, `course,grade\n${rows}`, "--json").stdout);
  expect([proved, terms.flatMap(({ courses }) => courses.map(({ course }) => course))]).toEqual([true, wanted]);
});

const withB = "CS 1, in progress, counts for CS 9 only with B or better.";
const ifPassed = (code) => `${code}, in progress, counts for CS 9 only if it is passed.`;
const honors = 'exception({ courses: "CS 9", reason: "honors" });\npassed("CS 1", "B")';

test.each([
  ['passed("CS 1", "B")', "CS 1,IP,", [withB]],
  ['passed("CS 1", "B")', "CS 1,D,FA25;CS 1,IP,SP26", [withB]],
  ['passed("CS 1", "B")', "CS 1,A,FA25;CS 1,IP,SP26", []],
  ['passed("CS 1", "B")', "CS 1,A,FA25;CS 1,IP,SP26", [withB], { "institution.yaml": "repeats: latest" }],
  ['passed("CS 1", "B")', "CS 1,D,FA25;CS 1,IP,", [withB], { "institution.yaml": "repeats: latest" }],
  ['passed("CS 2", "B")', "CS 1,IP,", [withB], { "institution.yaml": "substitutes: { CS 1: CS 2 }" }],
  ['passed("CS 3", "B")', "CS 1,IP,;CS 2,A,", [withB], { "institution.yaml": "substitutes: { CS 1 + CS 2: CS 3 }" }],
  ['grade("CS 1") > 2.7', "CS 1,IP,", [withB]],
  ['credits("CS *", "B") >= 4', "CS 1,IP,", [withB]],
  ['passed("CS 1") && gpa() >= 3', "CS 1,IP,;CS 2,B,", [withB]],
  ['attempts("CS 1").some((each) => each.points >= 3)', "CS 1,IP,", [withB]],
  ["false", "CS 1,IP,", [withB], { "exceptions/honors.js": honors }],
  ['passed("CS 1", "B") || passed("CS 2")', "CS 1,IP,;CS 2,C,", []],
  ['passed("CS 1")', "CS 1,IP,;CS 2,IP,", [ifPassed("CS 1")]],
  ['passed("CS 1", "D-")', "CS 1,IP,", [withB.replace("B", "D-")]],
  ["credits() >= 8", "CS 1,IP,;CS 2,IP,", [ifPassed("CS 1"), ifPassed("CS 2")]],
  [
    'passed("CS 1", 72.5)',
    "CS 1,IP,",
    [withB.replace("B", "72.5")],
    { "institution.yaml": "grades: { highest: 100 }\npassingGrade: 50" },
  ],
])("the plan for %s after %s says what it needs of the courses in progress", (script, rows, notes, files = {}) => {
  const rules = { "CS 9.js": script, "catalog.csv": "course,credits\nCS 1,4\nCS 2,4\n", ...files };
  const plan = JSON.parse(path(rules, `course,grade,term\n${rows.replaceAll(";", "\n")}`, "--json").stdout);
  expect(plan.terms).toHaveLength(1);
  expect(plan.notes.filter((note) => note.includes("in progress"))).toEqual(notes);
});

test("builds on what is passed, in progress and enrolled, and uses an approval only where it must", () => {
  const rules = {
    "CS 9": "CS 1, CS 2, and CS 3; consent of the dean",
    "CS 3": "CS 4 or consent of instructor",
    "CS 4": "CS 5",
    "CS 5": "CS 6",
  };
  expect(path(rules, "course,grade,term\nCS 1,A,\nCS 2,IP,SP26\nCS 4,,FA26\n").stdout).toBe(
    "✓ CS 9: 3 terms, 3 courses\n  Fall 2026\n    CS 4 (already enrolled)\n  Winter 2027\n    CS 3\n  Spring 2027\n    CS 9 (first get the dean's approval)\n  Each of these waits for the one before: CS 4 → CS 3 → CS 9.\n  CS 2, in progress, counts for CS 9 only if it is passed.\n",
  );
});

test("says where there is no plan, and where one is not proved the shortest", () => {
  expect(path({ "CS 9": "CS 1", "CS 1": "CS 9" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("no courses lead to it"),
  });
  expect(path({ "CS 9": "Art majors only" }).stdout).toContain("Its rule requires: In the Art major.");
  const opaque = 'let n = 0;\nfor (const c of ["CS 1", "CS 2"]) if (passed(c)) n++;\nn >= 2';
  expect(path({ "CS 9.js": opaque, "CS 1": "none", "CS 2": "CS 1" }).stdout).toMatch(
    /3 terms, 3 courses.*Not proved to be the shortest/s,
  );
  expect(path({ "CS 9": "talent" }).status).toBe(2);
});

const SEASONS = { "institution.yaml": "terms: { regular: [Fall, Spring] }" };

test("waits for the term in which a course runs, keeps to a limit, and says what holds the plan up", () => {
  const catalog = "course,credits,offered\nCS 1,4,Spring\nCS 2,4,Spring\nCS 8,4,\nCS 9,4,\n";
  const rules = { ...SEASONS, "catalog.csv": catalog, "CS 9": "CS 1", "CS 8": "CS 2" };
  expect(path(rules).stdout).toMatch(
    /3 terms.*Spring 2027\n {4}CS 1\n {2}Fall 2027\n {4}CS 9\n.*CS 1.* only in Spring/s,
  );
  expect(path(rules, undefined, "CS 8", "--max-credits", "4").stdout).toMatch(
    /CS 9 and CS 8: 5 terms, 4 courses.*4 credits/s,
  );
});

test("takes the long way round an unknown course, and gives no tick where there is no other", () => {
  const rules = { "catalog.csv": "course\nCS 1\n", "CS 9": "OLD 1 or CS 3", "CS 3": "CS 2", "CS 2": "CS 1" };
  expect(plannedIn(rules, undefined)).toEqual(["CS 1", "CS 2", "CS 3", "CS 9"]);
  expect(path({ ...rules, "CS 9": "OLD 1" }).stdout).toMatch(/^\? CS 9: at least 2 terms/);
});

test("each term has its own rule", () => {
  const rules = { ...SEASONS, "catalog.csv": "course\nCS 1\nCS 2\n", "CS 9": "CS 1", "CS 9@Spring 2027": "CS 2" };
  expect(plannedIn(rules, undefined)).toEqual(["CS 2", "CS 9"]);
});
