import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const lines = (...rows) => `${rows.join("\n")}\n`;
const banner = (...rows) =>
  lines(
    "SUBJ_CODE,CRSE_NUMB,TERM_CODE_EFF,SEQNO,CONNECTOR,TESC_CODE,TEST_SCORE,SUBJ_CODE_PREQ,CRSE_NUMB_PREQ",
    ...rows,
  );
const curriculum = (...rows) =>
  lines("Course ID,Course Name,Prefix,Number,Prerequisites,Corequisites,Strict-Corequisites", ...rows);
/** GEO 3 needs the courses with these ids. */
const needing = (ids) => curriculum("1,,GEO,1,,,", "2,,GEO,2,,,", `3,,GEO,3,${ids},,`);

/** Imports the tables in turn into one folder, and gives the report of the last. */
function imported(...tables) {
  const cwd = folderWith({
    "rules/institution.yaml": "terms: { codes: { 202610: Fall 2025 } }\nequivalents: [[GEO 3, MAP 3]]",
  });
  const reports = tables.map(
    (table) => prereq(["import", "t.csv", "--out", "rules", "--json"], { cwd: write(cwd, { "t.csv": table }) }).stdout,
  );
  const report = JSON.parse(reports.at(-1));
  const statusOf = async (record, course = "GEO 3", term = TERM) =>
    (await (await openRules(join(cwd, "rules"))).check(course, student(record), { term })).status;
  const read = (path) => readFileSync(join(cwd, "rules", path), "utf8");
  return { ...report, cwd, statusOf, read, warned: report.warnings.map(({ message }) => message).join("\n") };
}

test.each([
  ["a curriculum", needing("1;2")],
  ["a catalog", "course,prerequisites\nGEO 3,GEO 1 and GEO 2"],
  ["Banner", banner("GEO,3,202010,1,,,,GEO,1", "GEO,3,202010,2,A,,,GEO,2")],
  ["an equivalent", "course,prerequisites\nMAP 3,GEO 1 and GEO 2"],
])("a curriculum takes nothing from a rule that came from %s", async (_, first) => {
  for (const ids of ["", "1"]) {
    const { statusOf, warned, removed } = imported(first, needing(ids));
    expect([await statusOf("GEO 1"), await statusOf("GEO 1, GEO 2"), removed]).toEqual(["not-met", "met", []]);
    expect(warned).toContain("asks less for GEO 3");
  }
});

test.each([needing("1"), banner("GEO,3,202010,1,,,,GEO,1")])(
  "a curriculum adds to the latest rule: %#",
  async (first) => {
    const { statusOf, warned } = imported(first, needing("1;2"));
    expect([await statusOf("GEO 1"), await statusOf("GEO 1, GEO 2"), warned]).toEqual(["not-met", "met", ""]);
  },
);

test("curricula that disagree need review, and both rules are there to keep", async () => {
  const { statusOf, read, cwd, needsReview } = imported(needing("1"), needing("2"), needing("2"));
  const [doubt, ...rest] = read("geo/GEO 3.prereq").split("\n\n");
  expect([needsReview.length, doubt, rest.length]).toEqual([1, expect.stringContaining("two tables"), 2]);
  write(cwd, { "rules/geo/GEO 3.prereq": rest.join("\n\n") });
  expect([await statusOf("GEO 2"), await statusOf("GEO 1, GEO 2")]).toEqual(["not-met", "met"]);
});

test("a curriculum does not replace a rule that is not understood", async () => {
  expect(await imported("course,prerequisites\nGEO 3,a clean kayak", needing("1")).statusOf("GEO 1")).toBe("error");
});

test("Banner's empty row ends a rule in its own term, and no sooner", async () => {
  const { statusOf } = imported(needing("1"), banner("GEO,3,202810,1,,,,,"));
  expect([await statusOf(""), await statusOf("", "GEO 3", "Fall 2027")]).toEqual(["not-met", "met"]);
});

test("a table of whole rules says where it asks less than an earlier one", () => {
  const first = "course,prerequisites,corequisites\nGEO 3,GEO 1,GEO 2";
  for (const second of ["course,prerequisites\nGEO 3,GEO 1", banner("GEO,3,0,1,,,,GEO,1")])
    expect(imported(first, second).warned).toMatch(/GEO 3 may ask less.*Corequisites: GEO 2/);
  expect(imported(first, "course,prerequisites\nGEO 3,GEO 1 and GEO 4. Corequisite: GEO 2.").warned).toBe("");
});

test("a catalog keeps what it has no column for", () => {
  const { read } = imported(
    "course,title,credits,tags,prerequisites\nGEO 1,Rocks,4,lab,",
    "course,prerequisites\nGEO 1,",
  );
  expect(read("catalog.csv")).toContain("GEO 1,Rocks,4,lab");
});

test.each(['"1,100"', "1.100", '"01,100"', "1 100", "1'100", '"1,100.0"', "1,100", "-1100", "11%"])(
  "a least score of %s needs review",
  (score) => {
    expect(imported(banner(`GEO,3,0,1,,SAT,${score},,`)).needsReview).toHaveLength(1);
  },
);

test.each([
  ["01100", "1100"],
  ["1.1E+03", "1100"],
  ['"3,5"', "3.5"],
])("a least score of %s is %s", (score, least) => {
  expect(imported(banner(`GEO,3,0,1,,SAT,${score},,`)).read("geo/GEO 3.prereq")).toContain(`score of ${least} or`);
});

test("a curriculum's id of 1,000 is not its id of 1", async () => {
  const { statusOf } = imported(curriculum("1.0,,GEO,1,,,", '"1,000",,GEO,2,01,,', '3,,GEO,3,"1,000",,'));
  expect([await statusOf("GEO 1"), await statusOf("GEO 2"), await statusOf("GEO 1", "GEO 2")]).toEqual([
    "not-met",
    "met",
    "met",
  ]);
});

test.each([
  ["Banner", banner("GEO,003,0,1,,,,MATH,095")],
  ["a curriculum", curriculum("1,,MATH,095,,,", "2,,GEO,003,1,,")],
  ["a catalog", "course,prerequisites\nGEO 003,MATH 095"],
])("the zeros of a course from %s are in every export", async (_, table) => {
  const { cwd, statusOf } = imported(table);
  expect(await statusOf("MATH 95")).toBe("met");
  for (const format of ["banner", "curricular-analytics", "catalog"]) {
    const { stdout } = prereq(["export", "--format", format], { cwd });
    expect([/GEO.003/.test(stdout), /MATH.095/.test(stdout), /GEO.3|MATH.95/.test(stdout)]).toEqual([
      true,
      true,
      false,
    ]);
  }
});
