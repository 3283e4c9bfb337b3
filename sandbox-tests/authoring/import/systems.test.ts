import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { describe, expect, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const HEADER =
  "SUBJ_CODE,CRSE_NUMB,TERM_CODE_EFF,SEQNO,CONNECTOR,LPAREN,TESC_CODE,TEST_SCORE,SUBJ_CODE_PREQ,CRSE_NUMB_PREQ,LEVL_CODE,MIN_GRDE,CONCURRENCY_IND,RPAREN";
const SETTINGS = {
  "rules/institution.yaml": "terms: { codes: { 202610: Fall 2025 } }\nexams: { Math Placement: [MPT] }",
};

function imported(table, cwd = folderWith(SETTINGS)) {
  const { status, stdout, stderr } = prereq(["import", "t.csv", "--out", "rules", "--json"], {
    cwd: write(cwd, { "t.csv": table }),
  });
  const read = (path) => readFileSync(join(cwd, "rules", path), "utf8");
  const statusOf = async (course, record, term = TERM) =>
    (await (await openRules(join(cwd, "rules"))).check(course, student(record), { term })).status;
  return { cwd, status, stderr, read, statusOf, ...JSON.parse(stdout || "{}") };
}

describe("Banner's table", () => {
  const DOUBTS = {
    "the parentheses do not balance": ["1,,(,,,CS,1,,,,", "2,O,,,,CS,2,,,,"],
    "a row has no connector": ["1,,,,,CS,1,,,,", "2,,,,,CS,2,,,,"],
    "has nothing beside it": ["1,O,,,,CS,1,,,,"],
    '"and" and "or" are mixed': ["1,,,,,CS,1,,,,", "2,A,,,,CS,2,,,,", "3,O,,,,CS,3,,,,"],
    "SEQNO does not put": ["1,,,,,CS,1,,,,", "1,,,,,CS,2,,,,"],
    "neither A nor O": ["1,,,,,CS,1,,,,", "2,X,,,,CS,2,,,,"],
    "neither Y nor N": ["1,,,,,CS,1,,,S,"],
    "both a test and a course": ["1,,,MPT,1,CS,1,,,,"],
    "is not a number": ["1,,,MPT,Y,,,,,,"],
    "is not one course": ["1,,,,,CS,,,,,"],
    "is not a grade": ["1,,,,,CS,1,,C or CS 2,,"],
    "does not line up": ["1,,,,,CS,1,,,,,CS 2"],
  };
  const run = imported(
    [
      HEADER,
      ...[
        "4,,,,,,,,,,)",
        "1,,(,,,,,,,,",
        "2,,(,,,CS,1,UG,C,,",
        "3,A,,MPT,070,,,,,,)",
        "5,O,,,,CS,2,GR,,Y,",
        "5,O,,,,CS,2,GR,,Y,",
      ].map((row) => `X,1,202010,${row}`),
      "X,1,202810,1,,,,,,,,,,",
      "X,2,000000,1,,,,,,,,,,",
      "X,3,999999,1,,,,,CS,1,,,,",
      ...Object.values(DOUBTS).flatMap((rows, n) => rows.map((row) => `Y,${n},0,${row}`)),
    ].join("\n"),
  );

  test("becomes readable rules, by effective term", async () => {
    expect(run.read("x/X 1@Fall 2019.prereq")).toBe(
      'Prerequisites: ((CS 1 with a grade of C or better) and (a score of 70 or higher on "Math Placement")) or (CS 2, which may be taken concurrently).\n' +
        "# Not enforced: Banner's level UG and GR.\n",
    );
    const asked = [
      ["X 1", "CS 2=@Fall 2026"],
      ["X 1", "CS 1"],
      ["X 1", "", "Fall 2027"],
      ["X 1", "CS 2", "Spring 2019"],
      ["X 2"],
      ["X 3"],
      ["CS 1"],
    ];
    expect(await Promise.all(asked.map((each) => run.statusOf(...each)))).toEqual([
      "met",
      "not-met",
      "met",
      "error",
      "met",
      "error",
      "error",
    ]);
  });

  test("rows that are in doubt need review", () => {
    expect(run.needsReview.map(({ message }) => message)).toEqual(
      Object.keys(DOUBTS).map((doubt) => expect.stringContaining(doubt)),
    );
  });

  test("what is not enforced is reported", () => {
    expect(run.stderr).toMatch(/level "UG" is not enforced.*level "GR" is not enforced.*never takes effect/s);
    const { warnings } = imported(`${HEADER},MAX_AGE\nX,1,0,1,,,,,CS,1,,,,,5`);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('nothing reads "MAX_AGE"')]);
  });

  test("a dump's nulls and footer are nothing, and a row with no term spoils its course", async () => {
    const rows = [
      "X,1,202010.0,1.0,NULL,(null),NULL,NULL,CS,1.0,,NULL,,",
      "X,2,202010,1,,,,,CS,1,,,,",
      "X,2,,2,A,,,,CS,2,,,,",
      "3 rows selected.",
    ];
    const { statusOf } = imported([HEADER, ...rows].join("\n"));
    expect([await statusOf("X 1", "CS 1"), await statusOf("X 2", "CS 1")]).toEqual(["met", "error"]);
  });

  test("a subject may be spelled as a word is, or an exam", () => {
    const { imported: courses } = imported(
      `${HEADER}\nOR,2,0,1,,,,,OR,101,,C,,\nOR,2,0,2,O,,,,ACT,101,,,,\nACT,101,0,1,,,,,OR,101,,,,`,
    );
    expect(courses).toEqual(["OR 2", "ACT 101"]);
  });

  test("a convention settles A and O", async () => {
    write(run.cwd, { "rules/institution.yaml": `${SETTINGS["rules/institution.yaml"]}\nmixedAndOr: and-first` });
    expect([await run.statusOf("Y 3", "CS 3"), await run.statusOf("Y 3", "CS 1")]).toEqual(["met", "not-met"]);
  });

  test.each([
    [`${HEADER}\nX,1,202020,1,,,,,CS,1,,,,\nX,2,202120,1,,,,,CS,1,,,,`, "terms: { codes: { 202120: SEASON YEAR } }"],
    [`${HEADER.replace("MIN_GRDE", "LEAST")}\nX,1,0,1,,,,,CS,1,,C,,`, 'no MIN_GRDE column, and nothing reads "LEAST"'],
    [`${HEADER}\nX,1,0,1,,,,,CS,1,,,,\n,,0,2,A,,,,CS,2,,,,`, "row 3"],
  ])("nothing is written from a table that cannot be trusted: %#", (table, message) => {
    const { status, stderr, cwd } = imported(table);
    expect([status, stderr, readdirSync(join(cwd, "rules"))]).toEqual([
      2,
      expect.stringContaining(message),
      ["institution.yaml"],
    ]);
  });

  test("a later import keeps earlier terms and the catalog, and drops the versions that are gone", () => {
    const { cwd } = imported("course,title,prerequisites\nX 1,One,CS 1\nX 2,Two,");
    imported(`${HEADER}\nX,1,202010,1,,,,,CS,2,,,,\nX,1,202810,1,,,,,CS,3,,,,`, cwd);
    const { removed, read } = imported(`${HEADER}\nX,1,202110,1,,,,,CS,4,,,,`, cwd);
    expect([removed, readdirSync(join(cwd, "rules/x")), read("catalog.csv")]).toEqual([
      ["x/X 1@Fall 2027.prereq"],
      ["X 1.prereq", "X 1@Fall 2019.prereq", "X 1@Fall 2020.prereq"],
      "course,title,credits,tags\nX 1,One,,\nX 2,Two,,\n",
    ]);
  });
});

test("a Curricular Analytics degree plan", () => {
  const header = "Course ID,Course Name,Prefix,Number,Prerequisites,Corequisites,Strict-Corequisites,Credit Hours,Term";
  const { read, needsReview, warnings } = imported(
    [
      ...["Curriculum,Sample,,", "Degree Plan,Sample", "Courses", header],
      ...[
        "1,One,X,1,,,,3,1",
        '2,Two,X,2,"1;7",3,4,3,2',
        "3,Three,X,3,9,,,3,1",
        "4,Lab,X,2L,5,,,1,2",
        "5,Elective,,,,,,3,1",
      ],
      ...[
        "Additional Courses",
        header,
        "7,Seven,Y,7,,,,2,1",
        "Course Learning Outcomes",
        "Course ID,Outcome",
        "1,Count",
      ],
    ].join("\n"),
  );
  expect(read("x/X 2.prereq")).toBe(
    "Prerequisites: X 1 and Y 7 and (X 3, which may be taken concurrently) and (X 2L, which must be taken concurrently).\n",
  );
  expect(read("catalog.csv")).toContain("Y 7,Seven,2,");
  expect([needsReview.map(({ course }) => course), warnings.map(({ row }) => row)]).toEqual([["X 3", "X 2L"], [9]]);
});
