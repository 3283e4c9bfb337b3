// An audit vets a form once, explains a checklist outside the sandbox, and decides rows that are alike once.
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

/** The rest of what a checklist can ask. */
const others = fc.constantFrom(
  "credits() >= 3",
  "credits() >= 6",
  "credits() < 6",
  "3 >= credits()",
  'credits("A *") >= 3',
  'standing("sophomore")',
  "gpa() >= 2.5",
  'grade("A 1") >= points("B")',
  'score("AP") >= 4',
  'inProgram("Art")',
  'inProgram("Law", "Art", { as: "major" })',
  'approved("dean")',
  'passed("A 1", { min: "C", withinYears: 1 })',
);

const { checklist } = fc.letrec((tie) => ({
  checklist: fc.oneof(
    { maxDepth: 2 },
    fc.oneof({ weight: 3, arbitrary: tests.map(([name, course, min]) => `${name}("${course}"${min})`) }, others),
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

/** Scripts that are no checklists. */
const SCRIPTS = [
  'passed("A 2") && student.attributes.cohort === "early"',
  'passed("A " + (student.id.length % 3 || 1))',
  'atLeast(2, "A 1", "C 1", "B 1", "A 3", "B 20")',
  'student.programs.length > 0 && student.standing !== "junior"',
  'const name = "Law"; inProgram(name) || passed("A 1")',
  'const base = passed("A 1"); base !== passed("A 2") && passed("A 1")',
  'registration.section === "01" ? passed("A 1") : registration.part !== "H2"',
  'attempts("A 1").some(({ title, inGpa }) => title === "Pirates" || !inGpa)',
  '["A 1", "A 2"].some((course) => passed(course))',
];

const POLICIES = {
  repeats: ['courses: "X 1..9"', 'attempts(registration.course).length < 1 || approved("dean")'],
  honors: ['courses: "X 10..19", sections: ["2"]', 'inProgram("Art") || passed("A 1", "B")'],
  withdrawals: ['courses: "X 15..24"', 'attempts().every(({ grade }) => grade !== "W")'],
};

/** Most often the first. */
const seldom = (usual, ...rest) => fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, fc.constantFrom(...rest));

const students = fc.record({
  courses: fc.array(
    fc.record({
      course: code,
      grade: fc.constantFrom("A", "A", "B", "C", "D", "F", "P", "W", "IP", "TR"),
      term: fc.constantFrom("Fall 2024", "Spring 2026", "Spring 2026", TERM, null),
      credits: seldom(3, 3, 3, 4, null),
      repeat: seldom(null, null, "I", "A", "E"),
      part: seldom(null, "H1", "H2"),
      title: seldom(null, "Pirates"),
    }),
    { maxLength: 4 },
  ),
  scores: seldom(null, { AP: 5 }, { AP: 1 }),
  programs: fc.constantFrom([], ["Art"], ["Law"], ["Music"]),
  minors: seldom([], ["Art"]),
  standing: seldom(null, "freshman", "junior"),
  attributes: fc.record({ cohort: fc.constantFrom("early", "late") }),
  approvals: seldom([], [{ course: "X 1", by: "registrar" }], [{ course: "X 2", by: "dean", section: "1" }]),
});

const registration = fc.record({
  pick: fc.nat(),
  section: fc.constantFrom("01", "02"),
  part: seldom("", "", "H1", "H2"),
  status: seldom("Registered", "Registered", "Dropped"),
});

/** Its form, with other courses filled in. */
const refilled = (script) =>
  script.replace(/"([A-Z] \d+)"/g, (_, course) => `"${COURSES[(COURSES.indexOf(course) + 1) % COURSES.length]}"`);

/** A script that may read everything is no checklist and has no reuse key, and gets the whole record. */
const READS_ALL = "const everything = () => [student, attempts()]; ";

const cases = Array.from({ length: 3 * ROUNDS }, (_, seed) => [["latest", "best", "all"][seed % 3], seed]);

test.each(cases)("with repeats: %s, reuse changes no decision (seed %i)", (repeats, seed) => {
  const lists = fc.sample(checklist, { seed, numRuns: 20 });
  const scripts = [...lists, ...lists.map(refilled), ...SCRIPTS];
  // A waiver is shown only under a rule that may read its course, which `READS_ALL` would otherwise change.
  scripts[3] = `passed("A 1") && ${scripts[3]}`;
  const people = fc.sample(students, { seed, numRuns: 300 }).map((student, n) => ({ id: `S${n}`, ...student }));
  const picks = fc.sample(fc.array(registration, { minLength: 12, maxLength: 12 }), { seed, numRuns: 300 });
  // Every other student has only plain seats, as most do.
  const roster = people.flatMap(({ id }, n) =>
    picks[n].map(
      ({ pick, section, part, status }) =>
        `${id},X ${pick % scripts.length},${section},${n % 2 ? `${part},${status}` : ",Registered"}\n`,
    ),
  );
  const settings = `repeats: ${repeats}
equivalents: [[A 3, B 20]]
substitutes: { C 1: [A 1], C 2 + B 1: [A 2] }
examCredit: [{ exam: AP, score: 4, course: C 1, credits: 3 }]
standing: { sophomore: 6 }
terms: { parts: [[H1], [H2]] }
overrides: [registrar]`;
  const header = "student,course,section,part of term,status\n";
  const [reused, plain] = ["", READS_ALL].map((prefix) =>
    folderWith({
      ...Object.fromEntries(scripts.map((script, n) => [`rules/X ${n}.js`, prefix + script])),
      ...Object.fromEntries(
        Object.entries(POLICIES).map(([name, [heading, script]]) => [
          `rules/policies/${name}.js`,
          `policy({ ${heading}, reason: "${name}" });\n${prefix}${script}`,
        ]),
      ),
      "rules/institution.yaml": settings,
      "rules/exceptions/e.js": 'exception({ courses: "X 3", reason: "why", waives: ["A 1"] });\npassed("C 2")',
      "t.json": JSON.stringify(people),
      "r.csv": header + roster.join(""),
      "few.csv": header + roster.slice(0, 400).join(""),
    }),
  );
  const audit = (cwd, ...args) =>
    prereq(["audit", "--transcript", "t.json", "--term", TERM, "--roster", ...args], { cwd }).stdout;
  const cascade = seed % 2 ? ["--cascade"] : [];
  // The prefix moves the column of a mistake.
  const [rows, expected] = [reused, plain].map(
    (cwd) =>
      Papa.parse(
        audit(cwd, "r.csv", ...cascade)
          .replace(/(\.js:\d+):\d+/g, "$1")
          .trim(),
      ).data,
  );
  expect(rows).toHaveLength(roster.length + 1);
  expect(rows.flatMap((row, n) => (row.join() === expected[n].join() ? [] : [row, expected[n]]))).toEqual([]);
  expect(new Set(rows.map((row) => row[3]))).toEqual(
    new Set(["status", "met", "conditional", "needs-approval", "not-met", "error"]),
  );

  const decisions = (cwd) =>
    jsonLines(audit(cwd, "few.csv", "--format", "jsonl")).map(({ rule, error, ...rest }) => rest);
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
