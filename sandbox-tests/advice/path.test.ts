import fc from "fast-check";
import { expect, test } from "vitest";
import { planFor } from "../../src/advice/path/plan.ts";
import { Checker } from "../../src/decision/checker.ts";
import { scanFolder } from "../../src/rules/folder.ts";
import { Rulebook } from "../../src/rules/rulebook.ts";
import { folderWith, TERM } from "../support/campus.ts";
import { prereq } from "../support/command.ts";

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
  [4, /: 2 terms.*CS 9\n$/s],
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

test("says what grade a course in progress needs", () => {
  const { stdout } = path({ "CS 9": "CS 1 with a B or better" }, "course,grade\nCS 1,IP\n");
  expect(stdout).toContain("CS 1, in progress, counts for CS 9 only with B or better.");
});

test("builds on what is passed, in progress and enrolled, and uses an approval only where it must", () => {
  const rules = {
    "CS 9": "CS 1, CS 2, and CS 3; consent of the dean",
    "CS 3": "CS 4 or consent of instructor",
    "CS 4": "CS 5",
    "CS 5": "CS 6",
  };
  expect(path(rules, "course,grade,term\nCS 1,A,\nCS 2,IP,SP26\nCS 4,,FA26\n").stdout).toBe(
    "✓ CS 9: 3 terms, 3 courses\n  Fall 2026\n    CS 4 (already enrolled)\n  Winter 2027\n    CS 3\n  Spring 2027\n    CS 9 (first get the dean's approval)\n",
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

const SIZE = 6;
const ALL = [...Array(SIZE).keys()];

const atom = fc.tuple(
  fc.constantFrom("passed", "passed", "passed", "passed", "concurrent", "!taken"),
  fc.nat(SIZE - 1),
);
const group = fc
  .array(atom, { minLength: 1, maxLength: 3 })
  .chain((atoms) => fc.record({ atoms: fc.constant(atoms), n: fc.constantFrom(1, 1, Math.min(2, atoms.length)) }));
const catalogs = fc.tuple(
  ...ALL.map((course) => fc.array(group, { minLength: course > 2 ? 1 : 0, maxLength: course > 1 ? 2 : 1 })),
);

/** `before` and `now` are sets of courses, as bits. */
function admits(catalog, course, before, now) {
  const has = (set, other) => ((set >> other) & 1) === 1;
  const holds = ([test, other]) =>
    test === "passed"
      ? has(before, other)
      : (has(before, other) || (other !== course && has(now, other))) === (test === "concurrent");
  return catalog[course].every(({ atoms, n }) => atoms.filter(holds).length >= n);
}

const membersOf = (set) => ALL.filter((course) => (set >> course) & 1);

/** The fewest terms, and the fewest courses in that many, by trying every set of courses in every term. */
function bruteForce(catalog, target) {
  let reached = new Set([0]);
  for (let terms = 1; terms <= SIZE; terms++) {
    const next = new Set();
    for (const before of reached) {
      for (let now = 0; now < 1 << SIZE; now++) {
        if (!(now & before) && membersOf(now).every((course) => admits(catalog, course, before, now)))
          next.add(before | now);
      }
    }
    const sizes = [...next].filter((set) => (set >> target) & 1).map((set) => membersOf(set).length);
    if (sizes.length > 0) return [terms, Math.min(...sizes)];
    reached = next;
  }
  return undefined;
}

// This calls what `prereq path` calls, since a process for each plan would be too slow.
test("on small random catalogs every plan is valid, and as short as brute force finds", async () => {
  const sample = fc.sample(catalogs, { seed: 9, numRuns: 200 });
  const scriptOf = (groups, n) =>
    groups
      .map(
        ({ atoms, n: least }) =>
          `atLeast(${least}, ${atoms.map(([test, other]) => `${test}("CS ${10 * n + other + 10}")`)})`,
      )
      .join(" && ") || "true";
  const files = sample.flatMap((catalog, n) =>
    catalog.map((groups, course) => [`CS ${10 * n + course + 10}.js`, scriptOf(groups, n)]),
  );
  const checker = new Checker(await Rulebook.open(scanFolder(folderWith(Object.fromEntries(files)))));
  const lengths = new Set();
  for (const [n, catalog] of sample.entries()) {
    for (const target of ALL.slice(2)) {
      const plan = await planFor(
        checker,
        checker.recordOf({ attempts: [] }, {}),
        checker.rulebook.course(`CS ${10 * n + target + 10}`),
      );
      const context = JSON.stringify([catalog, target, plan]);
      let taken = 0;
      for (const { courses } of plan.terms) {
        const now = courses.reduce((set, { course }) => set | (1 << Number(course.at(-1))), 0);
        expect(
          membersOf(now).every((course) => admits(catalog, course, taken, now)),
          context,
        ).toBe(true);
        taken |= now;
      }
      expect(
        [plan.proved, plan.found ? [plan.terms.at(-1).number, membersOf(taken).length] : undefined],
        context,
      ).toEqual([true, bruteForce(catalog, target)]);
      lengths.add(plan.terms.length);
    }
  }
  expect([...lengths]).toEqual(expect.arrayContaining([0, 1, 2, 3, 4]));
});
