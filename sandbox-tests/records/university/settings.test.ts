import { expect, test } from "vitest";
import { decide, refusal, settings, statusOf } from "../../support/campus.ts";

const bands = "passingGrade: P\ngrades:\n  bands: { HD: 85, D: 75, C: 65, P: 50, N: 0 }\n  credit: [SY]";
const german = "passingGrade: 4.0\ngrades: { letters: { 1.0: 4, 2.0: 3, 3.0: 2, 4.0: 1, 5.0: 0 } }";
const terms =
  "terms:\n  order: [Lent, Easter, Michaelmas]\n  aliases: { MT: Michaelmas }\n  codes: { 202610: Michaelmas 2025, 2263: Lent 2026 }";
const exams =
  "examCredit:\n  - { exam: AP Art, score: 4, course: ART 1, credits: 3 }\n  - { exam: AP Art, score: 5, course: ART 2, grade: B }";

test.each(
  [
    ["", "true", ""],
    ["# nothing yet\nequivalents:\nsubstitutes:\n", "true", ""],
    ["passingGrade: C", '!passed("CS 1") && credits() === 0 && gpa() === 1.7', "CS 1=C-"],
    [
      bands,
      'passed("CS 1", "D") && !passed("CS 1", "HD") && !passed("CS 2") && passed("CS 3") && gpa() === 63',
      "CS 1=77%, CS 2=49, CS 3=SY",
    ],
    [bands, 'passed("CS 1", 50) && !passed("CS 2", "P")', "CS 1=P, CS 2=TR"],
    [
      "passingGrade: E\ngrades: { letters: { A: 5, B: 4, E: 1, FX: 0 }, withdrawn: [WD] }",
      'grade("CS 1") === 5 && !taken("CS 2")',
      "CS 1, CS 2=WD@Fall 2026",
    ],
    ["passingGrade: 10\ngrades: { highest: 20 }", 'passed("CS 1", 12.5)', "CS 1=12,5"],
    [
      german,
      'passed("CS 1", 2) && !passed("CS 2", "2.0") && passed("CS 3") && !passed("CS 4")',
      "CS 1=1,0, CS 2=3, CS 3=4, CS 4=5,0",
    ],
    [german, "CS 1 with a minimum grade of 2.0", "CS 1=2", { ending: "prereq" }],
    ['passingGrade: 40\ngrades: { bands: { "2:1": 60 } }', "CS 1 with a grade of 2:1", "CS 1=60", { ending: "prereq" }],
    [
      `repeats: latest\nexamCredit: [{ exam: AP, score: 5, course: CS 1, grade: A }, { exam: AP, score: 3, course: CS 1 }]`,
      'passed("CS 1", "B")',
      "",
      { scores: { AP: 5 } },
    ],
    ["equivalents: [[6.10, 6.20]]", 'passed("6.10") && !passed("6.1")', "6.20"],
    ["standing: { sophomore: 4, junior: 8, senior: 12 }", 'standing("junior") && !standing("senior")', "CS 1, CS 2"],
    [
      terms,
      'attempts("CS 1").map((a) => a.termsAgo).join() === "6,3,2"',
      "CS 1@2263, CS 1@202510, CS 1@MT25",
      { options: { term: "202710" } },
    ],
    [exams, 'passed("ART 1", "C") && credits("ART 1") === 3 && !passed("ART 2")', "", { scores: { "ap art": 4 } }],
    [exams, 'passed("ART 2", "B") && gpa() === undefined', "", { scores: { "AP Art": 5 } }],
  ].map(([yaml, rule, record, extra]) => ({ yaml, rule, record, extra })),
)("$yaml", async ({ yaml, rule, record, extra }) => {
  expect(await statusOf(rule, record, { ...settings(yaml), ...extra })).toBe("met");
});

test.each([
  ["repeats: best\npassingGrde: C", 2, "did you mean passingGrade?"],
  ["repeats: newest", 1, '"latest" or "all"'],
  ["\npassingGrade: Q", 2, '"Q" is not a grade'],
  ["grades:\n  bands: { H: 80, P: 50 }", 1, "add passingGrade"],
  ["grades:\n  credit: [OK]\n  noCredit: [ok]", 1, "given twice"],
  ["equivalents: [CS 1, CS 2]", 1, "expected a list"],
  ["substitutes:\n  - [CS 1, CS 2]", 1, "found a list"],
  ["substitutes:\n  CS 1H: CS 1, CS 2", 2, "not one course code"],
  ["terms:\n  codes:\n    202610: Sometime", 3, "unknown term"],
  ["standing: { sophomore: 70 }", 1, "more credits"],
  ["repeats: best\nrepeats: latest", 2, "not valid YAML"],
  [`a: ${"[".repeat(5000)}`, 1, "nested over the limit"],
])("refuses %#", async (yaml, line, words) => {
  const { file, line: found, message, hint } = await refusal(decide("true", "", settings(yaml)));
  expect([file, found]).toEqual(["institution.yaml", line]);
  expect(`${message} ${hint}`).toContain(words);
});

test.each(["FA25", "2025 Autumn", "fall '25", "F25", "2025FA", "Fall Semester 2025", "2025-fall", "25/FA"])(
  "%s is Fall 2025",
  async (term) => {
    expect(await statusOf('attempts("CS 1")[0].term === "Fall 2025"', `CS 1@${term}`)).toBe("met");
  },
);

test.each([
  ["S26", "Spring 2026 or Summer 2026"],
  ["Fall", "unknown term"],
  ["Fall 2025-26", "unknown term"],
  ["202610", "unknown term"],
])("the term %s is refused", async (term, words) => {
  expect(await refusal(decide("true", `CS 1@${term}`))).toMatchObject({
    field: "courses[0].term",
    message: expect.stringContaining(words),
  });
});
