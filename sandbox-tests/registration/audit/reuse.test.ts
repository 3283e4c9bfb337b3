// An audit vets a form once, explains a checklist without tracing it, and decides rows that are alike once.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { jsonLines, prereq } from "../../support/command.ts";
import { ROUNDS } from "../../support/rounds.ts";

const COURSES = ["A 1", "A 2", "A 3", "B 1", "B 20", "C 1", "C 2", "X 1", "X 2"];
const code = fc.constantFrom(...COURSES);

const tests = fc.oneof(
  fc.tuple(fc.constantFrom("passed", "passed", "concurrent"), code, fc.constantFrom("", ', "C"', ', "B+"', ", 2.5")),
  fc.tuple(fc.constantFrom("passed", "taken", "enrolled"), code, fc.constant("")),
);

const { checklist } = fc.letrec((tie) => ({
  checklist: fc.oneof(
    { maxDepth: 2 },
    tests.map(([name, course, min]) => `${name}("${course}"${min})`),
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.nat(10), fc.array(tie("checklist"), { minLength: 2, maxLength: 3 }), code)
        .map(
          ([way, parts, course]) =>
            [
              `(${parts.join(" &&\n")})`,
              `(${parts.join(" && ")})`,
              `(${parts.join(" ||\n")})`,
              `!${parts[0]}`,
              `all("${course}", ${parts})`,
              `any(${parts}, "${course}")`,
              `atLeast(2, ${parts})`,
              `atMost(1, ${parts})`,
              `exactly(1, ${parts})`,
              `none(${parts})`,
              `because("Core", ${parts[0]})`,
            ][way],
        ),
    },
  ),
}));

/** What no reuse may be blind to. */
const OTHERS = [
  'passed("A 1") && credits() >= 6',
  "gpa() >= 2.5",
  'passed("A 2") && student.attributes.cohort === "early"',
  'passed("A " + (student.id.length % 3 || 1))',
  'passed("A 1", { withinYears: 1 })',
  'grade("B 1") > 2 || approved("dean")',
  'atLeast(2, "A 1", "C 1", "B 1")',
];

const students = fc.record({
  courses: fc.array(
    fc.record({
      course: code,
      grade: fc.constantFrom("A", "A", "B", "C", "D", "F", "P", "W", "IP", "TR"),
      term: fc.constantFrom("Fall 2024", "Spring 2026", "Spring 2026", TERM, null),
      credits: fc.constant(3),
    }),
    { maxLength: 4 },
  ),
  scores: fc.constantFrom(null, null, null, { AP: 5 }, { AP: 1 }),
  attributes: fc.record({ cohort: fc.constantFrom("early", "late") }),
  approvals: fc.constantFrom([], [], [], [{ course: "X 1", by: "registrar" }]),
});

/** Its form, with other courses filled in. */
const refilled = (script) =>
  script.replace(/"([A-Z] \d+)"/g, (_, course) => `"${COURSES[(COURSES.indexOf(course) + 1) % COURSES.length]}"`);

const cases = Array.from({ length: 2 * ROUNDS }, (_, seed) => [seed % 2 ? "best" : "latest", seed]);

test.each(cases)("with repeats: %s, reuse changes no decision (seed %i)", (repeats, seed) => {
  const lists = fc.sample(checklist, { seed, numRuns: 20 });
  const scripts = [...lists, ...lists.map(refilled), ...OTHERS];
  const people = fc.sample(students, { seed, numRuns: 300 }).map((student, n) => ({ id: `S${n}`, ...student }));
  const picks = fc.sample(fc.array(fc.nat(scripts.length - 1), { minLength: 12, maxLength: 12 }), {
    seed,
    numRuns: 300,
  });
  const roster = people.flatMap(({ id }, n) => picks[n].map((pick) => `${id},X ${pick}\n`));
  const settings = `repeats: ${repeats}
equivalents: [[A 3, B 20]]
substitutes: { C 1: [A 1], C 2 + B 1: [A 2] }
examCredit: [{ exam: AP, score: 4, course: C 1, credits: 3 }]
overrides: [registrar]`;
  // A statement before it makes a script no checklist, so each is vetted, judged and traced for itself.
  const [reused, plain] = ["", ";"].map((prefix) =>
    folderWith({
      ...Object.fromEntries(scripts.map((script, n) => [`rules/X ${n}.js`, prefix + script])),
      "rules/institution.yaml": settings,
      "rules/exceptions/e.js": 'exception({ courses: "X 3", reason: "why", waives: ["A 1"] });\npassed("C 2")',
      "t.json": JSON.stringify(people),
      "r.csv": `student,course\n${roster.join("")}`,
      "few.csv": `student,course\n${roster.slice(0, 400).join("")}`,
    }),
  );
  const audit = (cwd, ...args) =>
    prereq(["audit", "--transcript", "t.json", "--term", TERM, "--roster", ...args], { cwd }).stdout;
  const [rows, expected] = [reused, plain].map((cwd) => Papa.parse(audit(cwd, "r.csv").trim()).data);
  expect(rows).toHaveLength(roster.length + 1);
  expect(rows.filter((row, n) => row.join() !== expected[n].join())).toEqual([]);
  expect(new Set(rows.map((row) => row[3]))).toEqual(
    new Set(["status", "met", "conditional", "needs-approval", "not-met"]),
  );

  const decisions = (cwd) => jsonLines(audit(cwd, "few.csv", "--format", "jsonl")).map(({ rule, ...rest }) => rest);
  expect(decisions(reused)).toEqual(decisions(plain));
});

test("a rule of a known form is refused for what is in its quotes", () => {
  const rules = ['passed("A 1", "C")', 'passed("A 2", "Q")', 'passed("Pottery", "C")', 'passed("A 300-399", "C")'];
  const cwd = folderWith({
    ...Object.fromEntries(rules.map((script, n) => [`rules/X ${n}.js`, script])),
    "t.csv": "course,grade\nA 1,A\n",
  });
  const { stdout } = prereq(["check", "X 0", "X 1", "X 2", "X 3", "--transcript", "t.csv", "--json"], { cwd });
  expect(jsonLines(stdout).map(({ error }) => error?.column)).toEqual([undefined, 15, 8, 8]);
});
