import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { jsonLines, prereq } from "../../support/command.ts";
import { ROUNDS } from "../../support/rounds.ts";

function audit(files, ...args) {
  const command = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--cascade", ...args];
  return Papa.parse(prereq(command, { cwd: folderWith(files) }).stdout.trim(), { header: true }).data;
}

const statuses = (rows) => rows.map(({ course, status }) => `${course} ${status}`);

const LAB = {
  "rules/math/MATH 2.prereq": "MATH 1 with a grade of C or better.",
  "rules/phys/PHYS 1.prereq": "Corequisite: MATH 2.",
  "rules/phys/PHYS 1L.prereq": "Corequisite: PHYS 1.",
  "t.csv": `student,course,grade,term\nS1,MATH 1,D,Spring 2026\nS1,MATH 2,,${TERM}\n`,
  "r.csv": "student,course\nS1,PHYS 1L\nS1,PHYS 1\nS1,MATH 2\n",
};

test("a seat falls with another department's, though the transcript has it too, and the reason says so", () => {
  expect(audit(LAB, "--department", "phys").map(({ reason }) => reason)).toEqual([
    "PHYS 1, earlier or in the same term: the registration for PHYS 1 is refused too",
    "MATH 2, earlier or in the same term: the registration for MATH 2 is refused too",
  ]);
});

test("the remedy for a fallen seat is not to register again", () => {
  const command = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--cascade"];
  const [lab] = jsonLines(prereq([...command, "--format", "jsonl"], { cwd: folderWith(LAB) }).stdout);
  expect(lab.remedies[0].text).toBe("qualify for PHYS 1 so as to keep that seat");
});

test("a second section keeps the seat that the first one lost", () => {
  const rows = audit({
    ...LAB,
    "rules/math/MATH 2.prereq": "MATH 1.",
    "rules/policies/honors.js":
      'policy({ courses: "MATH 2", sections: ["H"], reason: "Honors" });\ninProgram("Honors");',
    "r.csv": "student,course,section\nS1,PHYS 1,1\nS1,MATH 2,H\nS1,MATH 2,1\n",
  });
  expect(statuses(rows)).toEqual(["PHYS 1 met", "MATH 2 not-met", "MATH 2 met"]);
});

test("a second half falls with the first half that it builds on", () => {
  const rows = audit({
    ...LAB,
    "rules/institution.yaml": "terms: { parts: [[H1], [H2]] }",
    "rules/math/MATH 3.prereq": "MATH 2.",
    "r.csv": "student,course,part of term\nS1,MATH 3,H2\nS1,MATH 2,H1\n",
  });
  expect(statuses(rows)).toEqual(["MATH 3 not-met", "MATH 2 not-met"]);
});

// The model: a rule needs some seats and bars others, and may be closed, need an approval or be broken.
const COURSES = [1, 2, 3, 4, 5, 6];
const someCourses = (most) => fc.subarray(COURSES, { maxLength: most });
const rule = fc.record({
  needs: someCourses(2),
  bars: fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, someCourses(1)),
  base: fc.constantFrom("met", "met", "met", "met", "not-met", "needs-approval", "error"),
});
const BASES = { met: "true", "not-met": 'passed("Z 1")', "needs-approval": 'approved("dean")', error: "nonsense" };

function modelStatuses(rules, registered) {
  const found = new Map();
  const statusOf = (course, seats) => {
    const { needs, bars, base } = rules[course - 1];
    const has = (other) => other !== course && seats.includes(other);
    return base === "error" || (needs.every(has) && !bars.some(has)) ? base : "not-met";
  };
  for (let seats = registered, before = []; seats.length !== before.length; ) {
    for (const course of seats) found.set(course, statusOf(course, seats));
    [before, seats] = [seats, seats.filter((course) => ["met", "error"].includes(found.get(course)))];
  }
  return registered.map((course) => found.get(course));
}

test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))(
  "a cascade agrees with the model, in any order (seed %i)",
  (seed) => {
    const groups = fc.sample(fc.tuple(...COURSES.map(() => rule)), { seed, numRuns: 30 });
    const picks = fc.sample(fc.shuffledSubarray(COURSES, { minLength: 2 }), { seed, numRuns: 600 });
    const code = (group, course) => `X ${group + 1}0${course}`;
    const files = groups.flatMap((rules, group) =>
      rules.map(({ needs, bars, base }, at) => {
        const seated = (course) => `enrolled("${code(group, course)}")`;
        const parts = [BASES[base], ...needs.map(seated), ...bars.map((course) => `!${seated(course)}`)];
        return [`rules/${code(group, at + 1)}.js`, parts.join(" && ")];
      }),
    );
    const expected = picks.flatMap((registered, n) =>
      modelStatuses(groups[n % groups.length], registered).map(
        (status, at) => `S${n},${code(n % groups.length, registered[at])},${status}`,
      ),
    );
    const [shuffled] = fc.sample(fc.shuffledSubarray(expected, { minLength: expected.length }), { seed, numRuns: 1 });
    const rows = audit({
      ...Object.fromEntries(files),
      "t.csv": `student,course,grade\n${picks.map((_, n) => `S${n},ART 1,A\n`).join("")}`,
      "r.csv": `student,course\n${shuffled.map((line) => `${line.replace(/,[^,]*$/, "")}\n`).join("")}`,
    });
    expect(rows.map(({ student, course, status }) => `${student},${course},${status}`)).toEqual(shuffled);
  },
);
