import { describe, expect, test } from "vitest";
import { decide, settings, statusOf } from "../../support/campus.ts";

const catalog = {
  files: { "catalog.csv": "course,title,credits,tags\nART 1,Drawing,3,studio\nART 2,Clay,2 or 4,studio;Hands On\n" },
};
const crossListed = settings("equivalents: [[ART 5, HIST 305], [HIST 305, REL 5]]");
const honors = settings("substitutes: { CS 1H: [CS 1], CS 12: [CS 1, CS 2] }");

describe.each([
  [
    "grades",
    [
      ['passed("CS 1")', "cs_001=d-", "met"],
      ['passed("CS 1")', "CS 1=0.5", "not-met"],
      ['passed("CS 1", 2.5)', "CS 1=2,5", "met"],
      ['passed("CS 1", "D-")', "CS 1=CR", "not-met"],
      ['passed("CS 1", "C") && !passed("CS 1", "C+") && gpa() === undefined', "CS 1=T", "met"],
      ['passed("6.01")', "6.001", "not-met"],
      ['passed("CS&SS 7") && passed("Q SCI 7") && passed("écon-7")', "cs&ss 07, QSCI7, ÉCON 7", "met"],
      ['grade("CS 1") === 0 && grade("CS 2") === undefined && points("b+") === 3.3', "CS 1=F, CS 2=P", "met"],
    ],
  ],
  [
    "terms",
    [
      ['enrolled("CS 1") && !passed("CS 1") && taken("CS 1")', "CS 1=A@Fall 2026", "met"],
      ['concurrent("CS 1") || taken("CS 1")', "CS 1=W@Fall 2026, CS 1=F, CS 1=A@Winter 2027", "not-met"],
      ['concurrent("CS 1", "B")', "CS 1=C", "not-met"],
      ['concurrent("CS 1", "B")', "", "met", { options: { with: ["CS 1"] } }],
      ['!taken("X 1")', "", "met", { options: { with: ["X 1"] } }],
      ['!taken("X 2")', "X 1=@Fall 2026", "met", { files: { "institution.yaml": "substitutes: { X 1: X 2 }" } }],
      ['passed("CS 1")', "CS 1=A@", "met"],
      ['term === undefined && passed("CS 1")', "CS 1=A@Fall 2030", "met", { options: { term: undefined } }],
      [
        'attempts("CS 1").map((a) => a.grade + a.termsAgo).join() === "W8,B4"',
        "CS 1=B, CS 1=W@Fall 2024, CS 1=@Fall 2026",
        "met",
      ],
    ],
  ],
  [
    "repeats",
    [
      ['grade("CS 1") === 4 && credits() === 4 && gpa() === 4', "CS 1=A@Fall 2024, CS 1=F", "met"],
      ['passed("CS 1")', "CS 1=F, CS 1=A@Fall 2024", "not-met", settings("repeats: latest")],
      ['passed("CS 1")', "CS 1=A@Fall 2024, CS 1=W, CS 1=I", "met", settings("repeats: latest")],
    ],
  ],
  [
    "courses in progress",
    [
      ['passed("CS 1", "A") && grade("CS 1") === 4 && credits() === 4', "CS 1=IP", "conditional"],
      ["gpa() >= 3", "CS 1=C, CS 2=IP", "not-met"],
      ["credits() === 4", "CS 1=D, CS 1=IP@Spring 2026", "met"],
      ['any("CS 1", "CS 2")', "CS 1=IP, CS 2", "met"],
      ['!passed("CS 1")', "CS 1=IP", "not-met"],
      ['standing("sophomore")', "CS 1*28, CS 2=IP", "conditional"],
      ['attempts("CS 1").length === 1', "CS 1=IP", "conditional"],
    ],
  ],
  [
    "approvals",
    [
      ['passed("CS 1") && approved("dean") && approved("chair")', "CS 1=IP", "needs-approval"],
      ['approved("dean") && passed("CS 1")', "", "not-met"],
      ['approved("Head of  Studies")', "", "met", { approvals: [{ course: "x-1", by: "head of studies" }] }],
      ['approved("dean")', "", "needs-approval", { approvals: [{ course: "X 2", by: "dean" }] }],
    ],
  ],
  [
    "counting",
    [
      [
        'exactly(2, "CS 1", ["cs 1", ["CS 2"]], false) && atMost(2, "CS 1", true) && none("CS 3", [])',
        "CS 1, CS 2",
        "met",
      ],
      ['all("CS 1", "CS 3")', "CS 1, CS 2", "not-met"],
      ['exactly(1, "ART 5", "REL 5") && credits("HIST 300+") === 4', "REL 5, ART 5", "met", crossListed],
      ['all("CS 1", "CS 1H") && exactly(1, "CS 1", "CS 1H") && credits() === 4', "CS 1H", "met", honors],
      ['atLeast(2, "CS 1", "CS 2")', "CS 12, CS 1H", "met", honors],
      ['atLeast(2, courses(["CS 1", "CS 2"]))', "CS 1, CS 1H", "not-met", honors],
    ],
  ],
  [
    "sets of courses",
    [
      ['courses("CS 10..19").join() === "CS 10,CS 19B"', "cs10, CS 19B, CS 20, CSE 11, CS 12=F", "met"],
      ['credits(["CS *", "CS 1", "ART 200+"], "B") === 8', "CS 1, CS 2=C, ART 200, ART 20", "met"],
      ['credits("#studio") === 7 && courses("#hands-on").length === 1', "ART 1*, ART 2", "met", catalog],
      ['courses("6.*").length === 1 && courses("* 100+").length === 1', "6.001, 16.01, CS 100", "met"],
      ['gpa("CS *") === 3', "CS 1=A*3, CS 2=F*1, CS 3=P, ART 1=D", "met"],
      ["gpa() === 3.3", "CS 1=B+*3, CS 2=B+*3, CS 3=B+*3", "met"],
    ],
  ],
  [
    "missing credits",
    [
      ['passed("CS 1") || credits() > 1', "CS 1*", "met"],
      ["credits() < 30", "ART 2*", "error", catalog],
      ["gpa() > 1", "CS 1*", "error"],
      ['standing("sophomore")', "CS 1*30, CS 2*", "met"],
      ['standing("junior")', "CS 1*30, CS 2*", "error"],
    ],
  ],
  [
    "the student",
    [
      ['score("sat math") === 700 && score("ACT") === undefined', "", "met", { scores: { "SAT  Math": [700, 650] } }],
      ['inProgram("Art", "data science")', "", "met", { programs: ["Data Science"] }],
      ['standing("junior")', "CS 1*100", "not-met", { standing: "SO" }],
      ['standing("senior") && !standing("graduate")', "CS 1*200", "met"],
      [
        'student.id === "S1" && student.attributes.cohort.year === 2',
        "",
        "met",
        { attributes: { cohort: { year: 2 } } },
      ],
    ],
  ],
])("%s", (_, rows) => {
  test.each(rows.map(([rule, record, want, extra]) => ({ rule, record, want, extra })))(
    "$rule for [$record] is $want",
    async ({ rule, record, want, extra }) => {
      expect(await statusOf(rule, record, extra)).toBe(want);
    },
  );
});

test.each([
  ['const id = (x) => x;\ntrue &&\n  passed("CS 1", id("Z"))', 3, '"Z"'],
  ['const id = (x) => x;\n["CS 1"].every(id(passed))', 2, "more arguments"],
  ["const id = (x) => x;\nany(true, id(3))", 2, "but got 3"],
  ['const id = (x) => x;\nbecause("Label", id(undefined))', 2, "true or false"],
  ['const one = 1;\n\nconst [first] = attempts("CS 1")[one];\nfirst', 3, "expected a list"],
  ['\nattempts("CS 1")[0].points > 3', 2, "undefined"],
  ['\ngrade("CS 1")', 2, "must give true or false"],
])("an error at run time has its line: %j", async (rule, line, words) => {
  expect((await decide(rule)).error).toMatchObject({ file: "x/X 1.js", line, message: expect.stringContaining(words) });
});

test("an error in a shared helper has that file's line, and says which line of the rule reached it", async () => {
  const files = {
    "_shared.js": "const a = 1;",
    "x/_shared.js": '\nconst need = (min) => passed("CS 1", min) && a > 0;',
  };
  const { error } = await decide('\n\nneed("Z")', "", { files });
  expect(error).toMatchObject({
    file: "x/_shared.js",
    line: 2,
    column: 23,
    hint: expect.stringContaining("x/X 1.js:3"),
  });
});
