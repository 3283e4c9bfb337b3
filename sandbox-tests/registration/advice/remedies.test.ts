import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, TERM } from "../../support/campus.ts";
import {
  COURSES,
  demandsOf,
  departments,
  filesOf,
  holds,
  records,
  rules,
  scriptOf,
  transcriptOf,
} from "../../support/model.ts";
import { ROUNDS } from "../../support/rounds.ts";

const files = { "catalog.csv": "course,credits,tags\nCS 1,4,core\nCS 2,4,core\nCS 3,4,\n" };

test.each([
  [
    'passed("CS 1", "C") || approved("department")',
    "CS 1=D",
    ["retake CS 1 for a C or better", "get the department's approval"],
  ],
  ['passed("CS 1", "B") || passed("CS 1", "C")', "", ["pass CS 1 with a C or better"]],
  ['all("CS 1", "CS 2") || concurrent("CS 3")', "", ["take CS 3 in the same term", "pass CS 1 and pass CS 2"]],
  ['passed("CS 1")', "CS 1=F, CS 1=@Fall 2026", ["pass CS 1"]],
  ['credits("#core") >= 8', "CS 1", ["pass CS 2"]],
  ['grade("CS 1") > 3.3 && credits() >= 20', "", ["pass CS 1 with an A- or better and earn 16 more credits"]],
  ['!taken("CS 1") && score("SAT") >= 600', "CS 1=@Fall 2026", ["drop CS 1 this term and score 600 or higher on SAT"]],
  ["gpa() >= 3", "CS 1=F, CS 2=A", ["retake CS 1 for a C or better"]],
  ['passed("CS 1") && gpa() >= 2', "", ["pass CS 1 with a C or better"]],
  ['gpa("#core") >= 3', "", ["pass CS 1 with a B or better", "pass CS 2 with a B or better"]],
  ['standing("sophomore") && standing("junior")', "", ["reach junior standing"]],
  ['standing("senior") || standing("junior")', "", ["reach junior standing"]],
  ['any("OLD 1", "CS 1")', "", ["pass CS 1", "pass OLD 1"]],
  ['attempts("CS 1").some((attempt) => attempt.points >= 2)', "", ["pass CS 1 with a C or better"]],
  [
    'let n = 0;\nfor (const c of ["CS 1", "CS 2"]) n += attempts(c).length;\nn >= 2',
    "CS 1=W",
    expect.arrayContaining(["pass CS 2"]),
  ],
])("%j for [%s]", async (rule, record, remedies) => {
  expect((await decide(rule, record, { files })).remedies.map(({ text }) => text)).toEqual(remedies);
});

test.each([
  ['atLeast(2, "CS 1", "CS 2")', "CS 9", ["pass CS 1", "pass CS 2"]],
  ['atLeast(2, "CS 1", "CS 2", "CS 3")', "CS 9", ["pass CS 1", "pass CS 2", "pass CS 3"]],
  ['atLeast(2, "CS 1", "CS 9")', "CS 9", ["pass CS 1"]],
  ['exactly(2, "CS 1", "CS 2")', "CS 9", ["pass CS 1", "pass CS 2"]],
  [
    'courses(["CS 1", "CS 2"], "B").length > 1',
    "CS 9, CS 1=C",
    ["retake CS 1 for a B or better", "pass CS 2 with a B or better"],
  ],
  ['atLeast(2, courses("#core"))', "CS 9", ["pass CS 1", "pass CS 2"]],
  ['credits("#core") >= 8', "CS 9", ["pass CS 1", "pass CS 2"]],
  ['atLeast(2, "CS 3", "CS 4")', "CS 3, CS 8", ["pass CS 4"]],
  ['atLeast(2, { passed: ["CS 3", "CS 1"] }, { passed: ["CS 3", "CS 2"] })', "CS 3", ["pass CS 1", "pass CS 2"]],
  ['atLeast(2, { concurrent: "CS 1" }, { concurrent: "CS 9" })', "CS 9=@Fall 2026", ["take CS 1 in the same term"]],
  ['atLeast(2, "CS 1", "CS 9") && passed("CS 3")', "CS 9", ["pass CS 1 and pass CS 3"]],
  ['atMost(1, "CS 1", "CS 2") && passed("CS 3")', "CS 9", ["pass CS 3"]],
])("where a course counts once, %s for [%s] has a way in", async (rule, record, texts) => {
  const settings = { "institution.yaml": "substitutes: { CS 9: [CS 1, CS 2], CS 3 + CS 8: CS 4 }" };
  const { remedies, remedySearch } = await decide(rule, record, { files: { ...files, ...settings } });
  expect([remedies.map(({ text }) => text), remedySearch]).toEqual([texts, undefined]);
});

test("a waiver that is not enough is shown, and left out of the remedy", async () => {
  const waiver = 'exception({ courses: ["X 1"], reason: "honors", waives: ["CS 1"] });\ntrue;';
  const decision = await decide('all("CS 1", "CS 2")', "", { files: { "exceptions/w.js": waiver } });
  expect(decision).toMatchObject({ status: "not-met", remedies: [{ text: "pass CS 2" }] });
  expect(decision.exception).toBeUndefined();
  expect(decision.explanation.children[1]).toMatchObject({ met: true, text: "CS 1: waived" });
});

test.each([
  ["", '!taken("CS 1")', ["pass CS 3"]],
  ['waives: "CS 2"', 'passed("CS 2") && passed("CS 4")', ["pass CS 2 and pass CS 4", "pass CS 3 and pass CS 4"]],
  ['until: "Fall 2020"', '!taken("CS 1")', []],
])("an exception is a way in: {%s} for %s", async (fields, rule, texts) => {
  const exception = `exception({ courses: "X 1", reason: "why", ${fields} });\npassed("CS 3")`;
  const { remedies } = await decide(rule, "CS 1", { files: { "exceptions/e.js": exception } });
  expect(remedies.map(({ text }) => text)).toEqual(texts);
});

test.each([
  ['inProgram("Art") || inProgram("Law")', ["one of (In the Art program; In the Law program)"]],
  [
    '!taken("CS 1") && because("One major", exactly(1, inProgram("Art"), inProgram("Law")))',
    ["Has not taken CS 1", "One major"],
  ],
])("the obstacles of %s keep its choices and labels", async (rule, obstacles) => {
  expect((await decide(rule, "CS 1")).remedySearch).toEqual({ gaveUp: false, obstacles });
});

test("says where no course can help, and where the search gave up", async () => {
  expect(await decide('passed("CS 2") && !taken("CS 1") && gpa() > 3.9', "CS 1=B")).toMatchObject({
    remedies: [],
    remedySearch: { gaveUp: false, obstacles: ["Has not taken CS 1"] },
  });
  expect(await decide("courses().join().length === 99", "")).toMatchObject({
    remedies: [],
    remedySearch: { gaveUp: true },
  });
});

test("finds a long remedy among very many", async () => {
  const groups = Array.from(
    { length: 12 },
    (_, group) => `any(${[1, 2, 3, 4, 5].map((n) => `"CS ${10 * group + n}"`)})`,
  );
  expect((await decide(groups.join(" && "))).remedies[0].steps).toHaveLength(12);
});

function isEnough(rule, { rows, approved }, steps) {
  const kept = rows.filter(
    ([code, grade]) => grade !== "now" || !steps.some(({ kind, course }) => kind === "drop" && course === code),
  );
  const added = steps.flatMap(({ kind, course, min }) =>
    kind === "pass" ? [[course, min ?? "D"]] : kind === "enroll" ? [[course, "now"]] : [],
  );
  return holds(rule, [...kept, ...added], approved || steps.some(({ kind }) => kind === "approval"));
}

const SINGLE_STEPS = [
  { kind: "approval" },
  ...COURSES.flatMap((course) => [
    { kind: "pass", course, min: "A" },
    { kind: "enroll", course },
  ]),
];

test.each([
  ["rules", rules, 250, 400, (rule, n) => [[`X ${n}.js`, scriptOf(rule)]], (rule) => [rule]],
  ["rules and policies", departments, 100, 150, filesOf, (department) => demandsOf(department, "1")],
])(
  "by the model of %s, every remedy is enough and has no step to spare, and a search that did not give up missed no single step",
  async (_, arbitrary, size, floor, filesFor, demandsFor) => {
    const sample = fc.sample(arbitrary, { seed: 8, numRuns: size * ROUNDS });
    const catalog = `course,credits\n${COURSES.map((code) => `${code},3\n`).join("")}`;
    const folder = await openRules(
      folderWith({ "catalog.csv": catalog, ...Object.fromEntries(sample.flatMap(filesFor)) }),
    );
    let checked = 0;
    for (const [n, each] of sample.entries()) {
      const rule = { is: "all", of: demandsFor(each) };
      for (const record of fc.sample(records, { seed: n, numRuns: 6 })) {
        const { remedies, remedySearch } = await folder.check(`X ${n}`, transcriptOf(record, `X ${n}`), {
          term: TERM,
          section: "1",
        });
        const context = JSON.stringify([filesFor(each, n), record, remedies]);
        for (const { steps } of remedies ?? []) {
          expect(isEnough(rule, record, steps), context).toBe(true);
          expect(
            steps.filter((_, left) => isEnough(rule, record, steps.toSpliced(left, 1))),
            context,
          ).toEqual([]);
          checked++;
        }
        if (remedies?.length === 0 && !remedySearch.gaveUp)
          expect(
            SINGLE_STEPS.filter((step) => isEnough(rule, record, [step])),
            context,
          ).toEqual([]);
      }
    }
    expect(checked).toBeGreaterThan(floor * ROUNDS);
  },
);

test("an exception that ends gives a remedy while it applies, and says until when", async () => {
  const folder = await openRules(
    folderWith({
      "CS 9.js": "false",
      "exceptions/e.js": 'exception({ courses: "CS 9", reason: "pilot", until: "Spring 2027" });\npassed("CS 1")',
    }),
  );
  const remediesIn = async (term) => (await folder.check("CS 9", { courses: [] }, { term })).remedies;
  expect(await remediesIn(TERM)).toMatchObject([{ steps: [{ kind: "pass", course: "CS 1" }], until: "Spring 2027" }]);
  expect(await remediesIn("Fall 2027")).toEqual([]);
});
