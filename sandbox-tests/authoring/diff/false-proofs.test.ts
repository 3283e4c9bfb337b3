// Each case has a student to whom two folders give different statuses, so neither kind of diff may call them the same.
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const PASSED = 'passed("CS 1")';
const WITH_C = 'passed("CS 1", "C")';
const PERCENT = "passingGrade: 50\ngrades: ";

/**
 * `rows` are lines of a transcript, with semicolons between them. Both folders have the files of `both`, and
 * `fails` is whether one of them gives an error.
 */
function expectNoProof({
  both = {},
  old = {},
  current = {},
  rows = "",
  header = "course,grade,term",
  term = TERM,
  fails = false,
  registration = [],
}) {
  const under = (name, files) => Object.entries({ ...both, ...files }).map(([path, text]) => [`${name}/${path}`, text]);
  const cwd = folderWith({
    ...Object.fromEntries([...under("old", old), ...under("new", current)]),
    t: rows.startsWith("{") ? rows : `${header}\n${rows.replaceAll(";", "\n")}\n`,
  });
  const run = (...args) => JSON.parse(prereq([...args, "--json", ...(term ? ["--term", term] : [])], { cwd }).stdout);
  const statusIn = (rules) => run("check", "X 1", "--rules", rules, "--transcript", "t", ...registration).status;
  const statuses = [statusIn("old"), statusIn("new")];
  expect([new Set(statuses).size, statuses.includes("error")], `${statuses}`).toEqual([2, fails]);
  for (const how of [[], ["--meaning"]])
    expect(
      run("diff", "old", "new", ...how).rules.map(({ course }) => course),
      `diff ${how}`,
    ).toContain("X 1");
}

const json = (fields) => JSON.stringify({ courses: [], ...fields });
const approvedBy = (by) => json({ approvals: [{ course: "X 1", by }] });
const RECENT = 'passed("CS 1", { withinYears: 1 })';

/** The rule, the old settings, the new ones, and the student. */
test.each([
  [PASSED, "", "passingGrade: C", "CS 1,D,"],
  [
    WITH_C,
    "grades: { letters: { A: 4, B: 3, C: 2, D-: 1 } }",
    "grades: { letters: { A: 4, B: 1, C: 2, D-: 1 } }",
    "CS 1,B,",
  ],
  ['passed("CS 1", 60)', `${PERCENT}{ bands: { Merit: 60 } }`, `${PERCENT}{ bands: { Merit: 55 } }`, "CS 1,Merit,"],
  ['grade("CS 1") >= 90', `${PERCENT}{ highest: 100 }`, `${PERCENT}{ highest: 80 }`, "CS 1,IP,"],
  [PASSED, "", "grades: { credit: [P, W] }", "CS 1,W,"],
  [WITH_C, "", "grades: { transfer: [TR, P] }", "CS 1,P,"],
  [WITH_C, "", "grades: { transferCountsAs: D }", "CS 1,TR,"],
  [PASSED, "", "grades: { noCredit: [S] }", "CS 1,S,"],
  [PASSED, "", "grades: { ungraded: [IP] }", "CS 1,IP,"],
  [PASSED, "", "grades: { withdrawn: [T] }", "CS 1,T,"],
  [PASSED, "", "grades: { inProgress: [I] }", "CS 1,I,"],
  [PASSED, "", "repeats: latest", "CS 1,A,Fall 2024;CS 1,F,Fall 2025"],
  [PASSED, "", "terms: { order: [Fall, Winter, Spring, Summer] }", "CS 1,A,Spring 2026"],
  [PASSED, "terms: { aliases: { Late: Summer } }", "terms: { aliases: { Late: Fall } }", "CS 1,A,Late 2026"],
  [RECENT, "terms: { codes: { T9: Fall 2025 } }", "terms: { codes: { T9: Fall 2020 } }", "CS 1,A,T9"],
  [
    'score("AP", { withinYears: 1 }) > 3',
    "terms: { starts: { Fall: 08-01 } }",
    "terms: { starts: { Fall: 09-20 } }",
    json({ scores: { AP: [{ score: 5, date: "2025-09-10" }] } }),
  ],
  [PASSED, "", "equivalents: [[CS 1, ART 1]]", "ART 1,A,"],
  ["attempts(registration.course).length < 1", "", "equivalents: [[X 1, ART 1]]", "ART 1,F,"],
  [
    "average(attempts().filter(({ inGpa }) => inGpa).map(({ points }) => points)) >= 3",
    "",
    "repeats: latest",
    "CS 1,A,Fall 2024;CS 1,F,Fall 2025",
  ],
  [
    '[...new Set(["Art"])].some((name) => inProgram(name))',
    "",
    "programs: { Art: [BFA] }",
    json({ programs: ["BFA"] }),
  ],
  ['courses("CS *").length > 0', "", "equivalents: [[CS 1, ART 1]]", "ART 1,A,"],
  [PASSED, "", "substitutes: { ART 1: CS 1 }", "ART 1,A,"],
  ['courses("CS *").length > 0', "", "substitutes: { ART 1 + ART 2: CS 1 }", "ART 1,A,;ART 2,A,"],
  [PASSED, "", "examCredit: [{ exam: AP, score: 3, course: CS 1 }]", json({ scores: { AP: 4 } })],
  [
    PASSED,
    "columns: { grade: midterm, ignore: final }",
    "columns: { grade: final, ignore: midterm }",
    "CS 1,A,F",
    "course,midterm,final",
  ],
  [
    'enrolled("CS 1")',
    "statuses: { enrolled: [ZZ] }",
    "statuses: { notEnrolled: [ZZ] }",
    `CS 1,,${TERM},ZZ`,
    "course,grade,term,status",
  ],
  [PASSED, "codeSuffix: section", "codeSuffix: course", "CS 1-02,A,"],
  ['inProgram("Art")', "", "programs: { Art: [BFA] }", json({ programs: ["BFA"] })],
  ['score("AP") > 3', "", "exams: { AP: [A01] }", json({ scores: { A01: 4 } })],
  ['approved("dean")', "", "approvers: { dean: [D1] }", approvedBy("D1")],
  [PASSED, "", "overrides: [registrar]", approvedBy("registrar")],
  [PASSED, "overrides: [dean]", "overrides: [dean]\napprovers: { dean: [D1] }", approvedBy("D1")],
  [
    "student.attributes.stage === 2",
    "attributes: { stage: text }",
    "attributes: { stage: number }",
    "CS 1,A,2",
    "course,grade,stage",
  ],
  ['standing("sophomore")', "", "standing: { sophomore: 4 }", "CS 1,A,4", "course,grade,credits"],
])("%s under %j and under %j", (script, old, current, rows, header) => {
  const [before, after] = [old, current].map((text) => ({ "institution.yaml": text }));
  expectNoProof({ both: { "X 1.js": script }, old: before, current: after, rows, header });
});

test.each([
  ["Rocks 1", "subjects: { Rocks: GEO }", "subjects: { Rocks: ART }", "GEO 1,A,"],
  ["an audition", "conventions: { judgement: dean }", "conventions: { judgement: chair }", approvedBy("dean")],
])("%j under %j and under %j", (text, old, current, rows) => {
  const [before, after] = [old, current].map((settings) => ({ "institution.yaml": settings }));
  expectNoProof({ both: { "X 1.prereq": text }, old: before, current: after, rows });
});

/** The rule, the columns, the old rows, the new ones, the student, and the settings. */
test.each([
  ['courses("CS *").includes("CS 1")', "course", "CS 1", "CS-01", "CS 1,A,"],
  ['attempts("CS 1").some(({ course }) => course === "CS 1")', "subject,number", "CS,1", "CS,001", "CS 1,A,"],
  ['credits("CS *") >= 4', "course,credits", "CS 1,4", "CS 1,3", "CS 1,A,"],
  [
    'attempts("CS 1").some((each) => each.credits >= 4)',
    "course,credits,maxcredits",
    "CS 1,4,4",
    "CS 1,4,6",
    "CS 1,A,",
  ],
  ["gpa() >= 3", "course,credits", "CS 1,4;CS 2,1", "CS 1,1;CS 2,4", "CS 1,A,;CS 2,D,"],
  [
    'credits("CS 1") >= 4',
    "course,credits",
    "CS 1,3;CS 2,4",
    "CS 1,3",
    "CS 1,A,;CS 2,A,",
    "substitutes: { CS 2: CS 1 }",
  ],
  ["credits() >= 8", "course,credits,repeatable", "CS 1,4,", "CS 1,4,yes", "CS 1,A,Fall 2024;CS 1,A,Fall 2025"],
  ['courses("#lab").length > 0', "course,tags", "CS 1,lab;CS 2,lab", "CS 1,;CS 2,lab", "CS 1,A,"],
  ...[
    'attempts("CS 1").some(({ title }) => title === "Logic")',
    'attempts().some((each) => each.title === "Logic")',
    'attempts("CS *").some((each) => each["ti" + "tle"] === "Logic")',
    'attempts().some((each) => Object.values(each).includes("Logic"))',
    'JSON.stringify(attempts("CS 1")).includes("Logic")',
  ].map((script) => [script, "course,title", "CS 1,Logic", "CS 1,Sets", "CS 1,A,"]),
  ['registration.course === "X 1"', "course", "X-01", "X 1", ""],
  ['registration.course.startsWith("X ")', "course", "X-01", "X 1", ""],
  ["attempts(registration.course).some(({ credits }) => credits > 3)", "course,credits", "X 1,4", "X 1,3", "X 1,F,"],
  ['attempts("#lab").length > 0', "course,tags", "CS 1,lab;CS 2,lab", "CS 1,;CS 2,lab", "CS 1,W,"],
  [PASSED, "course", "CS 1", "CS 1;CS 102", "CS 1-02,A,", "codeSuffix: section"],
])("%s under a catalog of %s with %j and with %j", (script, columns, old, current, rows, settings = "") => {
  const [before, after] = [old, current].map((text) => ({
    "catalog.csv": `${columns}\n${text.replaceAll(";", "\n")}\n`,
  }));
  expectNoProof({ both: { "X 1.js": script, "institution.yaml": settings }, old: before, current: after, rows });
});

const scripts = (old, current) => ({ old: { "X 1.js": old }, current: { "X 1.js": current } });
const shared = (script, old, current) => ({
  both: { "X 1.js": script },
  old: { "_shared.js": old },
  current: { "_shared.js": current },
});
const exception = (fields, condition = "true") => ({
  "exceptions/e.js": `exception({ courses: "X 1", reason: "why", ${fields} });\n${condition}`,
});

const policy = (fields, condition = "false", folder = "") => ({
  [`${folder}policies/p.js`]: `policy({ courses: "X 1", reason: "why", ${fields} });\n${condition}`,
});
const OPEN = { "catalog.csv": "course\nX 1\n" };
const IN_SECTION = ["--section", "2"];
const FAILS_FOR_SOME = `const core = () => true;\nconst first = ${PASSED} ? attempts("CS 1")[0].title.length : 0;`;

const OTHER_CHANGES = {
  "a policy added to an open course": { both: OPEN, current: policy("") },
  "a policy removed": { both: { "X 1.js": "true" }, old: policy("", PASSED) },
  "a policy's condition": { both: OPEN, old: policy("", PASSED), current: policy("", WITH_C), rows: "CS 1,D," },
  "a policy's dates": { both: OPEN, old: policy('from: "Fall 2027"'), current: policy('from: "Fall 2026"') },
  "a dated policy, with no term": { fails: true, both: OPEN, current: policy('from: "Fall 2027"', "true"), term: "" },
  "a policy for a section": { both: OPEN, current: policy('sections: "02"'), registration: IN_SECTION },
  "a policy's sections": {
    both: OPEN,
    old: policy('sections: ["1"]', `!${PASSED}`),
    current: policy('sections: ["1", "2"]', `!${PASSED}`),
    rows: "CS 1,A,",
    registration: IN_SECTION,
  },
  "the sections of a broken policy": {
    fails: true,
    both: OPEN,
    old: policy('sections: "1"', "nonsense"),
    current: policy('sections: "2"', "nonsense"),
    registration: IN_SECTION,
  },
  "a policy that cannot be read": { fails: true, both: OPEN, current: { "policies/p.js.txt": "true" } },
  "a rule that becomes a policy, which no exception lifts": {
    both: exception(""),
    old: { "X 1.js": PASSED },
    current: { "X 1.js": "true", ...policy("", PASSED) },
  },
  "a rule that becomes a policy, which no override lifts": {
    both: { "institution.yaml": "overrides: [dean]" },
    old: { "X 1.js": PASSED },
    current: { "X 1.js": "true", ...policy("", PASSED) },
    rows: approvedBy("dean"),
  },
  "a rule that moves within a policy's reach": {
    both: policy("", "false", "x/"),
    old: { "X 1.js": "true" },
    current: { "x/X 1.js": "true" },
  },
  "a setting that only a policy depends on": {
    both: { ...OPEN, ...policy("", PASSED) },
    current: { "institution.yaml": "passingGrade: C" },
    rows: "CS 1,D,",
  },
  "a shared function that only a policy uses": {
    both: { ...OPEN, ...policy("", "allowed()") },
    old: { "_shared.js": 'const allowed = () => registration.part !== "late";' },
    current: { "_shared.js": 'const allowed = () => registration.part !== "early";' },
    registration: ["--part", "late"],
  },
  "the section that a rule reads": {
    ...scripts('registration.section !== "1"', 'registration.section !== "2"'),
    registration: IN_SECTION,
  },
  "the spelling of a rule's file, which its script sees": {
    old: { "X1.js": "registration.course.length === 3" },
    current: { "X 1.js": "registration.course.length === 3" },
  },
  "a shared set that a statement adds to": {
    ...shared(
      "any([...core])",
      ...["CS 1", "CS 2"].map((code) => `const core = new Set();\nconst same = core.add("${code}");`),
    ),
    rows: "CS 1,A,",
  },
  "a title on which an unused shared statement fails": {
    fails: true,
    both: { "X 1.js": "core()", "_shared.js": FAILS_FOR_SOME },
    old: { "catalog.csv": "course,title\nCS 1,Logic\n" },
    current: { "catalog.csv": "course,title\nCS 1,\n" },
    rows: "CS 1,A,",
  },
  "whether a shared statement fails in an exception or in a policy": {
    fails: true,
    both: { "X 1.js": "true", "_shared.js": FAILS_FOR_SOME },
    old: exception("", "core()"),
    current: policy("", "core()"),
    rows: "CS 1,A,",
  },
  "a title that a rule in English names": {
    both: { "X 1.prereq": "Calculus" },
    old: { "catalog.csv": "course,title\nCS 1,Calculus\nCS 2,Logic\n" },
    current: { "catalog.csv": "course,title\nCS 1,Logic\nCS 2,Calculus\n" },
    rows: "CS 1,A,",
  },
  "a line break after return": shared(
    "core() === true",
    ...[" ", "\n"].map((space) => `function core() { let n = 0; if (n === 0) return${space}++n > 0; return false }`),
  ),
  "a shared statement that adds to a list, and that no rule names": {
    ...shared(
      "any(core)",
      ...["CS 1", "CS 2"].map((code) => `const core = [];\nconst more = "${code}";\nconst size = core.push(more);`),
    ),
    rows: "CS 1,A,",
  },
  "a shared statement that fails for some, and that no rule names": {
    fails: true,
    ...shared(
      "core()",
      ...["0", "attempts('CS 2')[0].points"].map(
        (value) => `const core = () => ${PASSED};\nconst first = ${PASSED} ? ${value} : 0;`,
      ),
    ),
    rows: "CS 1,A,",
  },
  "a shared statement that needs a term": {
    fails: true,
    ...shared("core()", ...["true", RECENT].map((value) => `const core = () => ${PASSED};\nconst fresh = ${value};`)),
    rows: "CS 1,A,Fall 2025",
    term: "",
  },
  "the order in which something recent is asked for, with no term": {
    fails: true,
    ...scripts(`passed("CS 2") || ${RECENT}`, `${RECENT} || passed("CS 2")`),
    rows: "CS 1,A,Fall 2025;CS 2,A,Fall 2025",
    term: "",
  },
  "a band that is named by a number": {
    both: { "institution.yaml": "passingGrade: 40\ngrades: { bands: { 1: 70, 2: 50, 3: 40 } }" },
    ...scripts('passed("CS 1", 1)', 'passed("CS 1", 3)'),
    rows: "CS 1,55,",
  },
  "the equivalent whose rule an unlisted course takes": {
    both: { "Y 1.js": PASSED, "Z 1.js": 'passed("CS 2")' },
    old: { "institution.yaml": "equivalents: [[X 1, Y 1]]" },
    current: { "institution.yaml": "equivalents: [[X 1, Z 1]]" },
    rows: "CS 1,A,",
  },
  "the open course that an unlisted one is equivalent to": {
    fails: true,
    both: { "catalog.csv": "course\nY 1\n" },
    old: { "institution.yaml": "equivalents: [[X 1, Y 1]]" },
  },
  "the tag by which an exception reaches a course": {
    both: { "X 1.js": PASSED, "exceptions/e.js": 'exception({ courses: "#open", reason: "why" });\ntrue' },
    old: { "catalog.csv": "course,tags\nX 1,open\nY 1,open\n" },
    current: { "catalog.csv": "course,tags\nX 1,\nY 1,open\n" },
  },
  "a name that only an exception uses": {
    both: { "X 1.js": PASSED, ...exception("", 'inProgram("Art")') },
    current: { "institution.yaml": "programs: { Art: [BFA] }" },
    rows: json({ programs: ["BFA"] }),
  },
  "the equivalents of a waived course": {
    both: { "X 1.js": PASSED, ...exception('waives: "ART 1"') },
    current: { "institution.yaml": "equivalents: [[ART 1, CS 1]]" },
  },
  "an exception in two halves, with no term": {
    both: { "X 1.js": PASSED },
    old: exception(""),
    current: {
      ...exception('until: "Fall 2025"'),
      "exceptions/f.js": exception('from: "Winter 2026"')["exceptions/e.js"],
    },
    term: "",
  },
  "a dated copy of a rule, with no term": {
    fails: true,
    both: { "X 1.js": PASSED },
    current: { "X 1@Fall 2027.js": PASSED },
    term: "",
  },
  "the term from which a rule holds": {
    both: { "X 1.js": PASSED },
    old: { "X 1@Fall 2027.js": "true" },
    current: { "X 1@Fall 2026.js": "true" },
  },
  "codes in the place of conditions": {
    both: { "institution.yaml": "substitutes: { CS 9: [CS 1, CS 2] }" },
    ...scripts('atLeast(2, "CS 1", "CS 2")', 'atLeast(2, passed("CS 1"), passed("CS 2"))'),
    rows: "CS 9,A,",
  },
  "a list that chooses among rivals before the count does": {
    both: { "institution.yaml": "substitutes: { CS 8: [CS 1, CS 2], CS 9: CS 1 }" },
    ...scripts('atLeast(2, "CS 1", "CS 2")', 'atLeast(2, courses("CS 1"), "CS 2")'),
    rows: "CS 8,A,;CS 9,A,",
  },
};

test("a dated rule is not proved the same over all time under two orders of the terms", () => {
  const files = Object.entries({ old: "[Spring, Fall]", new: "[Fall, Spring]" }).flatMap(([name, order]) => [
    [`${name}/institution.yaml`, `terms: { order: ${order} }`],
    [`${name}/X 1.js`, "false"],
    [`${name}/X 1@Fall 2027.js`, "true"],
  ]);
  const cwd = folderWith(Object.fromEntries(files));
  for (const term of [["--term", "Spring 2027"], []])
    expect(prereq(["diff", "old", "new", "--meaning", ...term], { cwd }).status).toBe(1);
});

test.each(Object.keys(OTHER_CHANGES))("%s", (name) => expectNoProof(OTHER_CHANGES[name]));
