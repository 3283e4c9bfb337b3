import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const SHARED =
  "const core = (min) => ['CS 1', 'CS 2'].every((code) => passed(code, min));\nconst count = () => { let n = 0; n++; return n; };";
const LOOP = 'let n = 0;\nfor (const code of ["CS 1", "CS 2"]) if (passed(code)) n++;\nn >= ';

/** The old rule, the new one, and what is said of them. Nothing is said of those that mean the same. */
const PAIRS = [
  ["CS 1 and CS 2 with a grade of C or better", 'core("C")'],
  ["two of CS 1, CS 2, CS 3", 'passed("CS 1") + passed("CS 2") + passed("CS 3") > 1'],
  ["CS 1 with a grade of B or better", 'grade("CS 1") >= points("B")'],
  [
    "Junior standing, and 6 credits in CS except CS 1",
    'credits(courses("CS *").filter((c) => !courses("CS 1").includes(c))) >= 6 && standing("junior")',
  ],
  [`${LOOP}1`, `// The same.\n${LOOP}1`],
  ["a clean kayak", "a clean kayak"],
  ['(score("AP") ?? 0) >= 4 && [{ c: "CS 1" }].every(({ c }) => passed(c))', 'passed("CS 1") && score("AP") >= 4'],
  ['courses("CS 1XX").length >= 2', 'courses("CS 1XX").length >= 3', "new is stricter"],
  [
    'courses("CS 300+").length > 0',
    'courses("CS 300..399").length > 0',
    "A student with CS 400 (A) is admitted by old",
  ],
  [
    'const f = () => m; if (passed("CS 2")) { if (passed("CS 1")) {} else return f(); } const m = true; f()',
    "(true)",
    "given an error by old",
  ],
  [
    "CS 1 with a C or better",
    "CS 1 with a C- or better",
    "old is stricter. A student with CS 1 (C-) is admitted by new, and refused by old.",
  ],
  [
    "Corequisite: CS 1",
    "CS 1",
    "new is stricter. A student with CS 1 in the same term is admitted by old, and refused by new.",
  ],
  [
    "CS 1",
    "CS 1 with a D- or better",
    "new is stricter, but only about a pass that has no grade. A student with CS 1 (P) is",
  ],
  [
    "CS 1",
    "CS 2",
    "each is stricter for some students. A student with CS 2 (A) is admitted by new, and refused by old. A student with CS 1",
  ],
  [
    "CS 1 or permission of the dean",
    "CS 1",
    "A student with an empty record is sent for approval by old, and refused by new.",
  ],
  ["CS 1 within the past two years", "CS 1", "In Fall 2026, a student with CS 1 (A, Summer 2024) is admitted by new"],
  ["Art majors", 'inProgram("Art")', "old is stricter. A student with a minor in Art is"],
  [
    "8 credits in CS",
    'credits("CS *") > 8',
    "new is stricter. A student with CS 100 (A, 4 credits) and CS 101 (A, 4 credits) is",
  ],
  ["a GPA of 3.0", "a GPA of 3.2", "A student with OTHER 100 (B, 4 credits) is admitted by old"],
  ['score("SAT") < 600', '!(score("SAT") >= 600)', "old is stricter. A student with an empty record"],
  ['score("SAT") < 600', '(score("SAT") ?? 0) < 600', "A student with an empty record is admitted by new"],
  ["student.attributes.stage >= 2", "student.attributes.stage >= 3", "A student with stage 2 is admitted by old"],
  [`${LOOP}1`, `${LOOP}2`, "new is stricter for some students. A student with CS "],
  [`${LOOP}1`, "CS 1 or CS 2", "not proved the same, and no student was found"],
  ["CS 1", "a clean kayak", "the rule in new does not work"],
  ["CS 1", undefined, "new has no rule, and does not list the course as open"],
];

function diff(files, ...options) {
  const cwd = folderWith(files);
  const run = prereq(["diff", "old", "new", "--meaning", ...options], { cwd });
  return { ...run, cwd, rules: options.includes("--json") && JSON.parse(run.stdout).rules };
}

const FILES = Object.fromEntries(
  ["old", "new"].flatMap((side, index) => [
    [`${side}/_shared.js`, SHARED],
    ...PAIRS.flatMap((pair, n) =>
      pair[index] ? [[`${side}/x/X ${n}.${/[(<>]/.test(pair[index]) ? "js" : "prereq"}`, pair[index]]] : [],
    ),
  ]),
);
const { status, rules } = diff(FILES, "--term", TERM, "--json");

test.each(PAIRS.map((pair, n) => [...pair.slice(0, 2), pair[2], n]))("%j against %j", (_, __, said, n) => {
  expect([status, rules.find(({ course }) => course === `X ${n}`)?.text]).toEqual([
    1,
    said && expect.stringContaining(said),
  ]);
});

test("with no term, every stretch of time counts, and a witness has a term only where it needs one", () => {
  const { rules } = diff(
    {
      ...{ "old/X 1.prereq": "CS 1", "new/X 1.prereq": "CS 1", "new/X 1@Fall 2027.prereq": "CS 1 and CS 2" },
      ...{
        "old/X 2.prereq": "CS 1",
        "new/X 2.prereq": "CS 1",
        "old/X 3.prereq": "CS 1",
        "new/X 3.prereq": "CS 1 and CS 2",
      },
      "new/exceptions/e.js": 'exception({ courses: "X 2", reason: "r", until: "Fall 2024" });\ninProgram("Art")',
    },
    "--json",
  );
  expect(rules.map(({ stricter, witness }) => [stricter, witness.term])).toEqual([
    ["after", "Fall 2027"],
    ["before", "Fall 2024"],
    ["after", undefined],
  ]);
});

test.each([
  ['const best = (exam) => score(exam) + 0; best("SAT") >= 600', "institution.yaml", "exams: { SAT: [S02] }"],
  [
    'let n = 0; for (const t of ["lab"]) n += courses("#" + t).length; n >= 1',
    "catalog.csv",
    "course,tags\nCS 1,lab\nCS 2,lab",
  ],
  ['grade("CS 1") + 0 >= 2', "catalog.csv", "course,tags,repeatable\nCS 1,,2\nCS 2,lab,"],
  ["student.attributes.cohort === 2024", "institution.yaml", "attributes: { cohort: number }"],
])("%s is not the same as its copy where the folders differ in %s", (script, name, text) => {
  const files = ["old", "new"].flatMap((side) => [
    [`${side}/X 1.js`, script],
    [`${side}/catalog.csv`, "course,tags\nCS 1,\nCS 2,lab"],
  ]);
  const { rules } = diff({ ...Object.fromEntries(files), [`old/${name}`]: text }, "--json");
  expect(rules).toMatchObject([{ course: "X 1", causes: [expect.stringContaining(name)] }]);
});

test("settings that differ only in what one folder does not know change nothing", () => {
  const same = { "old/X 1.prereq": "Junior standing and CS 1", "new/X 1.prereq": "CS 1 and junior standing" };
  const extra = "terms: { codes: { 202610: Fall 2025 } }\ngrades: { withdrawn: [W, WF] }";
  expect(diff({ ...same, "new/institution.yaml": extra, "old/catalog.csv": "course,credits\nX 1,4" })).toMatchObject({
    status: 0,
    stdout: "1 course: 1 proved the same, 0 different, 0 unknown\n",
  });
});

test("a long list is counted by kind, and the report has it all, as text", () => {
  const { stdout, cwd } = diff({ ...FILES, "old/catalog.csv": "course,title\nX 10,<img src=x>" }, "--out", "r.html");
  expect(stdout).toMatch(
    /\d {2}old is stricter\n.*26 courses: 6 proved the same, 17 different, 2 unknown, 1 broken alike in both\n$/s,
  );
  const page = readFileSync(join(cwd, "r.html"), "utf8");
  expect([page.match(/<article/g).length, page.includes("<img"), page.includes("CS 1 (C-)")]).toEqual([
    19,
    false,
    true,
  ]);
});
