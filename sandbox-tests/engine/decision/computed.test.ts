// How a script's own numbers, lists and names read to a student.
import { expect, test } from "vitest";
import { decide, outline } from "../../support/campus.ts";

const RECORD = "CS 1=B+, CS 2=B+, CS 3=B+, BIO 1=W@Fall 2024, BIO 1=C, CHEM 1=F@Spring 2025";

test.each([
  [
    'attempts().filter(({ grade }) => ["W", "F"].includes(grade)).length <= 1',
    ["- At most 1 attempt with a grade of W or F: 2 (BIO 1, W in Fall 2024; CHEM 1, F in Spring 2025)"],
  ],
  [
    '!attempts("MATH *").some((each) => each.points < 2)',
    ["+ No attempts in MATH courses with a grade below 2.0: none"],
  ],
  [
    "const repeats = attempts().filter(({ course }) => attempts(course).length > 1);\nrepeats.length === 0",
    ["- No repeats: 2 (BIO 1, W in Fall 2024; BIO 1, C in Fall 2025)"],
  ],
  [
    'const subjects = new Set(courses().map((code) => code.split(" ")[0]));\nsubjects.size >= 3',
    ["- At least 3 subjects: 2"],
  ],
  [
    'const coreAverage = (grade("CS 1") + grade("BIO 1")) / 2;\ncoreAverage >= 3',
    ["- Core average of 3 or higher: 2.65"],
  ],
  [
    'const coreAverage = average([grade("CS 1"), grade("CS 9")]);\ncoreAverage >= 3',
    ["- Core average of 3.0 or higher: not known, with no grade in CS 9"],
  ],
  ['const scienceGpa = gpa(["BIO *", "CHEM *"]);\nscienceGpa >= 3', ["- Science GPA of 3.0 or higher: 1.0"]],
  ["function index() {\n  return 10 * gpa() + 1;\n}\nindex() > 30", ["- Index above 30: 24.8"]],
  ["const isStrong = 10 * gpa() + 1 > 30;\nisStrong", ["- Is strong: 24.8 (must be more than 30)"]],
  ['because("Admission index", 10 * gpa() + 1 >= 30)', ["- Admission index: 24.8 (must be at least 30)"]],
  [
    'because("Odd", passed("CS 1") && String(gpa()).endsWith(String(credits())))',
    ["- Odd", "  + CS 1: B+ in Fall 2025", "  - A further condition: not met"],
  ],
  [
    'const mean = (grade("CS 1") + grade("CS 2") + grade("CS 3")) / 3;\nmean >= 3.3',
    ["- Mean of 3.3 or higher: 3.2999999999999994"],
  ],
  [
    'const mean = average([grade("CS 1"), grade("CS 2"), grade("CS 3")]);\nmean >= 3.3',
    ["+ Mean of 3.3 or higher: 3.3"],
  ],
  ["const own = gpa() * 0 + 2.996, bar = gpa() * 0 + 3.004;\nown >= bar", ["- Own of bar (3.004) or higher: 2.996"]],
  ['const [first] = attempts("CS 1");\nfirst != null', ["+ First is on record: found"]],
  ['["S2", "S3"].includes(student.id)', ["- Is one of the students named: no"]],
  ['let total = 0;\nif (passed("CS 9")) total += 3;\ntotal >= 2', ["- Total of 2 or higher: 0", "  - CS 9: not taken"]],
  [
    "let held = 0;\nfor (let i = 3; i <= 4; i++) if (passed('CS ' + i)) held++;\nheld >= 2",
    ["- At least 2 of these: 1", "  + CS 3: B+ in Fall 2025", "  - CS 4: not taken"],
  ],
  [
    'switch (true) {\n  case passed("CS 9"):\n    return true;\n  default:\n    return gpa() >= 3;\n}',
    ["- One of", "  - CS 9: not taken", "  - GPA of 3.0 or higher: 2.38"],
  ],
  [
    'if (attempts("BIO 1").length > 1) return because("Too many tries", false);\npassed("CS 1")',
    [
      "- All of",
      "  - Too many tries",
      "    - At most 1 attempt at BIO 1: 2 (W in Fall 2024, C in Fall 2025)",
      "  + CS 1: B+ in Fall 2025",
    ],
  ],
  [
    'const open = attempts().find((a) => a.grade === "I");\nopen ? because("Finish " + open.course, false) : passed("CS 9")',
    ["- All of", "  + No attempts with a grade of I: none", "  - CS 9: not taken"],
  ],
  [
    'const last = attempts("CS 9").at(-1);\nlast !== undefined && because("Again in " + last.course, passed("CS 1"))',
    ["- All of", "  - Last is on record: not given", "  + CS 1: B+ in Fall 2025"],
  ],
  ['!attempts().findLast((a) => a.grade === "W")', ["- No attempts with a grade of W: 1 (BIO 1, W in Fall 2024)"]],
  ['attempts("CS 9").slice(0, 2).toReversed().some((a) => a.points >= 2)', ["- Attempts at CS 9: none"]],
  [
    'attempts("BIO 1").every((a) => a.inGpa === true)',
    [
      "- All of",
      "  - An attempt at BIO 1 that counts in the GPA: W in Fall 2024 does not count",
      "  + An attempt at BIO 1 that counts in the GPA: C in Fall 2025 counts",
    ],
  ],
  [
    'let tried = 0;\nfor (const a of attempts()) {\n  if (a.grade === "W") continue;\n  tried += a.credits;\n}\ntried < 12',
    ["- Tried below 12: 20"],
  ],
  [
    'const laterCourses = courses("CS *").filter((code) => Number(code.split(" ")[1]) > 1);\nlaterCourses.length === 0',
    ["- No later courses: 2"],
  ],
  [
    'const counts = new Map([["CS", 1]]);\n[...counts.values()].some((n) => n >= 2)',
    ["- One of the counts is at least 2: 1"],
  ],
  ['term?.trim().toLowerCase() === "spring 2027"', ["- Term is spring 2027: fall 2026"]],
  ['const satTotal = (score("SAT Math") ?? 0) + 1;\nsatTotal >= 9', ["- SAT total of 9 or higher: 1"]],
  ["const list = [];\nconst rate = list.length / list.length;\nrate >= 1", ["- Rate of 1 or higher: not known"]],
  [
    'average([grade("CS 1"), grade("BIO 1")]) >= 3',
    ["- The average of the grades in CS 1 and BIO 1 is at least 3.0: 2.65"],
  ],
])("%s", async (rule, lines) => {
  const { explanation, warnings } = await decide(rule, RECORD);
  expect([outline(explanation), warnings]).toEqual([lines, undefined]);
});

test("a test of every attempt shows those that fail it, and counts the rest", async () => {
  const record = Array.from({ length: 12 }, (_, index) => `CS ${index + 1}=${index === 5 ? "D" : "A"}`).join(", ");
  expect(outline((await decide("attempts().every(({ points }) => points >= 2)", record)).explanation)).toEqual([
    "- All of",
    "  - Grade in CS 6 of 2.0 or higher: D in Fall 2025",
    "  + Grade in CS 1 of 2.0 or higher: A in Fall 2025",
    "  + 10 more like it are met",
  ]);
});
