import { expect, test } from "vitest";
import { folderWith, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const ARGS = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM];
const TERMS = ["Fall 2024", "Spring 2025", "Fall 2025", TERM];

/** Each student is "official GPA: course grade repeat, …", with one 3-credit row in each term. */
function campus(...students) {
  const rows = students.flatMap((text, n) => {
    const [official, attempts] = text.split(": ");
    return attempts.split(", ").map((attempt, at) => {
      const [course, grade, repeat = ""] = attempt.split(" ");
      return `S${n + 1},ART ${course},${grade},${TERMS[at]},3,${repeat},${official}\n`;
    });
  });
  return folderWith({
    "rules/CS 2.js": "gpa() >= 2.5",
    "t.csv": `student,course,grade,term,credits,repeat,CUM_GPA\n${rows.join("")}`,
    "r.csv": `student,course\n${students.map((_, n) => `S${n + 1},CS 2\n`).join("")}`,
  });
}

const audit = (cwd) => prereq(ARGS, { cwd });

test("a difference is said once, with an example, and changes no verdict", () => {
  const { status, stdout, stderr } = audit(campus("3.50: 1 A, 2 B", "2.00: 1 F, 1 A", "1.50: 1 F, 1 B", "n/a: 1 A"));
  expect(stderr.match(/.*official one.*\n.*/g)).toEqual([
    expect.stringMatching(
      /for 2 of 3 students: S2 has 4.00 here, and officially 2.00\n.*all would agree.*repeats: all$/,
    ),
  ]);
  expect([status, stdout.match(/true,met/g).length]).toEqual([0, 4]);
});

test.each([
  ["repeats: latest", ["2.00: 1 A, 1 C", "3.00: 1 F, 1 B"]],
  ["grades: { letters: { A+: 4.3, A: 4, A-: 3.7,", ["4.15: 1 A+, 2 A", "3.50: 1 A-, 2 B+"]],
  ["grades: { letters: { A+: 4, A: 4, A-: 3.67,", ["3.67: 1 A-", "4.00: 1 A+"]],
  ['statuses: { excluded: ["FGVN"] }', ["4.00: 1 F FGVN, 2 A"]],
  ["repeats: all and grades: { letters:", ["2.00: 1 F, 1 A", "1.50: 1 F, 1 B", "3.33: 1 B+", "1.83: 1 F, 1 A-"]],
])("it finds %s, and with that the warning goes", (setting, students) => {
  const cwd = campus(...students);
  const [, suggested] = /all would agree with this in institution.yaml: (.*)/.exec(audit(cwd).stderr);
  expect(suggested).toContain(setting);
  write(cwd, { "rules/institution.yaml": suggested.replace(" and ", "\n") });
  expect(audit(cwd).stderr).not.toMatch(/warning|error/);
});

test.each([
  ['"NP": 0 among grades.letters', ["2.00: 1 NP, 2 A"]],
  ["only 1 would differ with this in institution.yaml: repeats: all", ["2.00: 1 F, 1 A", "1.23: 1 A"]],
  ["no usual setting explains it", ["3.00: 1 A, 2 B, 3 B", "4.00: 1 F, 1 A"]],
  ["no usual setting", ["3.00: 1 B+", ...Array(20).fill("1.23: 1 A")]],
  ["S1 has 3.33 here, and officially 3.30", ["3.30: 1 A, 2 B, 3 B"]],
  ["S1 has none here", ["3.10: 1 P"]],
])("it says %s", (words, students) => {
  expect(audit(campus(...students)).stderr).toContain(words);
});

test.each([
  ["rounding and truncation", ["3.67: 1 A, 2 A, 3 B", "3.66: 1 A, 2 A, 3 B", "3.5: 1 A, 2 B"]],
  ["one decimal", ["3.7: 1 A, 2 A, 3 B", "3.6: 1 A, 2 A, 3 B"]],
  ["a computer's decimals", ["3.6666666666666665: 1 A, 2 A, 3 B"]],
  ["0 for no grades", ["0.00: 1 P"]],
  ["a grade of the audit's own term", ["3.00: 1 A, 2 A, 3 A, 4 F"]],
  ["a row's own mark", ["4.00: 1 F E, 2 A"]],
])("%s makes no difference", (_, students) => {
  expect(audit(campus(...students)).stderr).not.toContain("warning");
});

test("a setting is found among many students, where few differ", () => {
  const students = Array.from({ length: 900 }, (_, n) => (n % 299 === 7 ? "2.00: 1 F, 1 A" : "3.50: 1 A, 2 B"));
  expect(audit(campus(...students)).stderr).toMatch(/for 3 of 900 students.*\n.*all would agree.*repeats: all/);
});
