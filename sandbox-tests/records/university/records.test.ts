// What the settings make of a record. The rules behind these cases are tried at large in decision/records.test.ts.
import { expect, test } from "vitest";
import { decide, folderWith, outline, settings, statusOf, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

test.each([
  ['credits("HIST *") === 6 && courses("HIST *").length === 2', "HIST 1XX=TR*3, HIST 1XX=TR*3"],
  ['atLeast(2, courses("HIST 100..199"))', "HIST 1XX=TR*3, HIST 1--=TR*3"],
  ['!passed("HIST 4") && !any(courses("HIST 1..9")) && credits("HIST 3000+") === 3', "HIST 4---=TR*3"],
  ['exactly(1, courses("HIST *", "B"))', "HIST 1XX=A*3, HIST 1XX=D*3"],
  ['credits("HIST 150+") === 0 && credits("HIST *") === 3', "HIST 1XX=TR*3"],
  ['credits() === 3 && credits("HIST 1+") === 0', "HIST ELEC=TR*3"],
  ['passed("CS 106X") && credits() === 4', "CS 106X, CS 106X"],
])("unassigned credit: %s for %s", async (rule, record) => {
  expect(await statusOf(rule, record)).toBe("met");
});

test("two courses satisfy a third at the lower grade, add no credits, and are named", async () => {
  const options = settings("substitutes: { M 1A + M 1B: [M 1] }");
  const { explanation } = await decide('passed("M 1", "B")', "M 1A, M 1B=C", options);
  expect(explanation.text).toBe("M 1 with B or better: C in Fall 2025 (as M 1A and M 1B)");
  expect(await statusOf('credits("M *") === 8 && courses("M *").length === 2', "M 1A, M 1B", options)).toBe("met");
});

test("an option in a count cannot share an attempt with another", async () => {
  const options = settings("substitutes: { M 1H: [M 1] }");
  const rule = 'atLeast(2, { concurrent: ["M 1", "M 3"] }, { passed: "M 1H", min: "B" })';
  expect([await statusOf(rule, "M 1H", options), await statusOf(rule, "M 1H, M 3=@Fall 2026", options)]).toEqual([
    "not-met",
    "met",
  ]);
});

test("majors, minors and their other names", async () => {
  const options = {
    ...settings("programs: { Arts: [Fine Art, MUS], Fine Art: [ART, Arts] }"),
    programs: ["HIST"],
    minors: ["ART"],
  };
  const status = (rule) => statusOf(rule, "", options);
  expect(await status('inProgram("Arts") && inProgram("Arts", { as: "minor" }) && student.programs.length === 2')).toBe(
    "met",
  );
  expect((await decide('inProgram("Arts", { as: "major" })', "", options)).explanation).toMatchObject({
    met: false,
    text: "In the Arts major: the record shows HIST and a minor in ART",
  });
});

test("a lapsed approval and a lapsed override are named, and an override mends no error", async () => {
  const given = (by, dates) => ({
    ...settings("overrides: PREREQ\napprovers: { instructor: INSTR }"),
    approvals: [{ course: "X 1", by, ...dates }],
  });
  const lapsed = await decide('approved("instructor")', "", given("INSTR", { until: "Spring 2026" }));
  expect(outline(lapsed.explanation)).toEqual(["- Approval from the instructor: given only until Spring 2026"]);
  expect((await decide("false", "", given("PREREQ", { term: "Fall 2019" }))).warnings).toEqual([
    "the PREREQ override does not count: it was given only for Fall 2019",
  ]);
  expect(await decide("false", "", given("PREREQ"))).toMatchObject({
    status: "met",
    exception: { file: "institution.yaml", reason: "PREREQ override" },
  });
  expect(await statusOf("nonsense", "", given("PREREQ"))).toBe("error");
});

test("what is recent is counted back from the term, which must be given", async () => {
  const rule = 'passed("CS 1", { min: "C", withinYears: 2 })';
  const { explanation, remedies } = await decide(rule, "CS 1=A@Fall 2020");
  expect(explanation.text).toBe("CS 1 with C or better within the past 2 years: A in Fall 2020");
  expect(remedies[0].text).toBe("retake CS 1 for a C or better");
  expect((await decide(rule, "CS 1", { options: { term: undefined } })).error.hint).toContain("--term");
});

test.each([
  ['const meets = (min) => !(grade("CS 1") < min);\nmeets("B")', "error"],
  ['const is = (wanted) => grade("CS 1") !== wanted;\nis("D")', "error"],
  ['const meets = (min) => attempts("CS 1").some((each) => each.grade >= min);\nmeets("B")', "error"],
  ['const is = (wanted) => attempts("CS 1").some((each) => (each.grade) === wanted);\nis("D")', "met"],
  ['const meets = (min) => grade("CS 1")>=min === min<2\nmeets(1)', "met"],
])("a letter that comes through a parameter: %j", async (rule, status) => {
  expect(await statusOf(rule, "CS 1=D")).toBe(status);
});

test("where grades are numerals, points cannot be a minimum", async () => {
  const options = settings('passingGrade: "4"\ngrades: { letters: { 1: 4, 2: 3, 3: 2, 4: 1, 5: 0 } }');
  const { error } = await decide(
    'const as = (min) => passed("CS 1", min);\nas(grade("CS 2"))',
    "CS 1=4, CS 2=1",
    options,
  );
  expect(error.message).toContain("a grade's name or its points");
  expect(await statusOf('const as = (min) => passed("CS 1", min);\nas(2)', "CS 1=1", options)).toBe("met");
});

test("a remedy asks for a grade that earns credit", async () => {
  const { remedies } = await decide('passed("CS 1", "C-")', "CS 1=C-", settings("passingGrade: C"));
  expect(remedies[0].steps).toEqual([{ kind: "pass", course: "CS 1", min: "C" }]);
});

test("an audit warns once of each name that no record has, and lint of a program that is not declared", () => {
  const cwd = folderWith({
    "rules/institution.yaml": "programs: { History: HIST }",
    "rules/X 1.prereq": "Restricted to anthropology majors.",
    "rules/X 2.js": 'inProgram("Anthropology", "History") || score("ALEKS") >= 60;',
    "t.csv": "student,course,grade,major\nS1,CS 1,A,ANTH\nS2,CS 1,A,HIST\n",
    "r.csv": "student,course\nS1,X 1\nS2,X 1\nS1,X 2\n",
  });
  const { stderr } = prereq(["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM], { cwd });
  expect(stderr.match(/no record has .*/g)).toEqual([
    'no record has the program "anthropology", named for X 1 and X 2',
    'no record has any exam, and rules name "ALEKS"',
  ]);
  expect(stderr).toMatch(/the records have "ANTH";.* programs: \{ "anthropology": \[THEIR NAME\] \}/);
  const { findings } = JSON.parse(prereq(["lint", "--json"], { cwd }).stdout);
  expect(findings.map(({ check, file }) => `${check} ${file}`)).toEqual([
    "unknown-program rules/X 1.prereq",
    "unknown-program rules/X 2.js",
  ]);
});

test("lint does not warn of a missing value that the script handles", () => {
  const cwd = folderWith({
    "rules/X 1.js": 'const sat = score("SAT");\nsat === undefined || !(sat < 600);',
    "rules/X 2.js": '(student.standing ?? "freshman") !== "senior";',
    "rules/X 3.js": '!(score("SAT") < 600);',
  });
  const { findings } = JSON.parse(prereq(["lint", "--json"], { cwd }).stdout);
  expect(findings.map(({ check, file }) => `${check} ${file}`)).toEqual(["missing-value rules/X 3.js"]);
});
