import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal, TERM } from "../../support/campus.ts";
import { jsonLines, prereq } from "../../support/command.ts";

const CODES = "terms: { codes: { 202610: Fall 2025, 2258: Fall 2025 } }\n";
const ONE = "student,course,grade\nS1,CS 1,A\n";

async function read(table, { yaml = "", catalog = "course\n", options, ...others } = {}) {
  const rules = await openRules(folderWith({ "institution.yaml": CODES + yaml, "catalog.csv": catalog }));
  const root = folderWith({ "t.csv": table, ...others });
  const paths = Object.fromEntries(Object.keys(others).map((file) => [file, join(root, file)]));
  return rules.readTranscript(join(root, "t.csv"), { ...paths, ...options });
}

function audit(roster, { table = ONE, yaml = "" } = {}) {
  const rules = { "rules/institution.yaml": CODES + yaml, "rules/CS 2.prereq": "CS 1" };
  const args = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--format", "jsonl"];
  const { stdout, stderr } = prereq(args, { cwd: folderWith({ ...rules, "t.csv": table, "r.csv": roster }) });
  return { statuses: jsonLines(stdout).map(({ status }) => status), stderr };
}

test("the sample export is audited into the report", () => {
  const out = join(folderWith(), "report.html");
  const tables = { transcript: "history", roster: "registrations", scores: "scores", approvals: "permits" };
  const files = Object.entries(tables).flatMap(([flag, name]) => [`--${flag}`, `examples/banner/${name}.csv`]);
  const { status, stderr } = prereq(["audit", ...files, "--term", TERM, "--out", out]);
  expect([status, stderr.split("\n").at(-2)]).toEqual([1, "5 registrations: 3 met, 1 needs approval, 1 not met"]);
  expect(stderr).toContain(/```\n(Columns of[^`]*)```/.exec(readFileSync("docs/tables.md", "utf8"))[1]);
  const report = readFileSync(out, "utf8");
  expect(report).toMatch(/SAMPLE-12.*C- in Spring 2026/s);
  expect(report).toMatch(/SAMPLE-14.*given only for Fall 2025/s);
});

test.each([
  "SHRTCKN_PIDM,SHRTCKG_PIDM,SHRTCKN_TERM_CODE,SGBSTDN_TERM_CODE_EFF,SHRTCKN_SUBJ_CODE,SHRTCKN_CRSE_NUMB,SHRTCKG_GRDE_CODE_FINAL,SHRTCKG_CREDIT_HOURS\n7,7,202610,202410,CS,1,B,3",
  "Shrtrce Pidm,Shrtrce Term Code Eff,Shrtrce Subj Code,Shrtrce Crse Numb,Shrtrce Grde Code,Shrtrce Credit Hours\n7,202610,CS,1,B,3",
  "PERSON_UID,ID,ACADEMIC_PERIOD,ACADEMIC_PERIOD_DESC,COURSE_IDENTIFICATION,FINAL_GRADE,CREDITS_ATTEMPTED\n99,7,202590,Fall 2025,CS1,B,3",
  "A.EMPLID,B.EMPLID,A.STRM,B.CRSE_ID,B.SUBJECT,B.CATALOG_NBR,A.CRSE_GRADE_OFF,A.UNT_TAKEN,A.STDNT_ENRL_STATUS\n7,7,2258,004512,CS,  1,B,3.00,E",
  "STC.PERSON.ID,STC.COURSE,STC.COURSE.NAME,STC.TERM,STC.VERIFIED.GRADE,STC.CRED,STC.CURRENT.STATUS\n7,812,CS*1,2025/FA,B,3,N\n7,813,CS*2,2025/FA,A,3,X",
])("reads a student system's own headers: %#", async (table) => {
  expect(await read(table)).toMatchObject({
    id: "7",
    courses: [{ course: "CS 1", grade: "B", term: "Fall 2025", credits: 3 }],
  });
});

test("a student system's catalog gives titles, and leaves a range of credits to the transcript", async () => {
  const catalog =
    "SCBCRSE_SUBJ_CODE,SCBCRSE_CRSE_NUMB,SCBCRSE_TITLE,SCBCRSE_CREDIT_HR_LOW,SCBCRSE_CREDIT_HR_HIGH\nCS,1,Intro,3,\nCS,2,Project,1,6\n";
  const rules = await openRules(folderWith({ "catalog.csv": catalog, "CS 2.js": "credits() === 3" }));
  const after = (course) => rules.check("CS 2", { courses: [{ course, grade: "A" }] });
  expect(await after("CS 1")).toMatchObject({ status: "met", title: "Project" });
  expect((await after("CS 2")).status).toBe("error");
});

test.each([
  ["Warehouse Key,course,grade\n701,CS 1,A\n702,CS 2,A", 'student: "Warehouse Key"'],
  ["Number,course,grade\n701,CS 1,A\n702,CS 2,A", 'student: "Number"'],
  ["Who,course,grade\nann,CS 1,A\nbo,CS 2,A", 'student: "Who"'],
  ["Learner,course,grade\nL01,CS 1,A\n,CS 3,A\nL02,CS 2,A", 'student: "Learner"'],
  ["student,course,grade,When\nS1,CS 1,,Fall 2026", 'term: "When"'],
  ["Test Taker,course,grade\n701,CS 1,A\n702,CS 2,A", 'student: "Test Taker"'],
  ["student,course,grade,Time Frame\nS1,CS 1,,Fall 2026", 'term: "Time Frame"'],
  ["student,course,grade,Cycle\nS1,CS 1,,202710", 'term: "Cycle"'],
  ["student,Offering,Outcome\nS1,CS 1,A", 'course: "Offering", grade: "Outcome"'],
  ["course,Grade,Final Grade\nCS 1,A,F", 'grade: "Grade"'],
  ["student,course,grade,status\nS1,CS 1,,ZX", 'ignore: "status"'],
])("a refusal gives a line that mends it: %j", async (table, pairs) => {
  const yaml = `columns: { ${pairs} }`;
  expect((await refusal(read(table))).hint).toContain(yaml);
  const mended = await read(table, { yaml }).catch((error) => error.message);
  if (pairs.startsWith("student")) expect(mended).toMatch(/2 students|no student/);
  else expect(mended.courses).toHaveLength(1);
});

test("copies of a joined column must agree", async () => {
  expect((await refusal(read("A.EMPLID,B.EMPLID,course,grade\n7,8,CS 1,A"))).message).toContain('"8" under "B.EMPLID"');
});

test("harmless columns are left unread", async () => {
  const extra = "Title,Instructor ID,Section,CRN,Notes,Quality Points,Part of Term,Admit Term,Campus,Locker";
  const table = `course,grade,${extra}\nCS 1,A,Intro,T100,F01,20261,late,16,1,Fall 2024,Main,11\nCS 2,B,Data,T200,F02,20262,,12,8W2,Fall 2024,East,12`;
  const { unreadColumns } = await read(table, { yaml: "columns: { ignore: Locker }" });
  expect(unreadColumns.sort()).toEqual(extra.split(",").sort());
});

test("declared columns win, in catalogs and imports too, and their fields are checked", async () => {
  const yaml = "columns: { grade: Real, course: Offering }";
  const { courses } = await read("Offering,grade,Real\ncs1,A,F", { yaml, catalog: "Offering\nCs-1\n" });
  expect(courses).toMatchObject([{ course: "Cs-1", grade: "F" }]);
  const cwd = folderWith({ "out/institution.yaml": yaml, "c.csv": "Offering,prerequisites\nCS 1,\nCS 2,CS 1\n" });
  expect(prereq(["import", "c.csv", "--out", "out"], { cwd }).stdout).toContain("Imported 1 of 1");
  expect((await refusal(read(ONE, { yaml: "columns: { studnet: Key }" }))).hint).toMatch(/did you mean student.*until/);
});

test("particulars are those of the latest term up to the one asked for, in any order", async () => {
  const rows = [
    "CS 1,A,FA24,Art,Law,FR,2023,n",
    "CS 2,A,FA25,History,Music,SO,2024,Y",
    "CS 3,A,SP26,,,,,",
    "CS 4,,SP27,Nursing,,JR,2025,n",
  ];
  const given = { yaml: "attributes: { cohort: number, inHonors: yes/no, campus: text }", options: { term: TERM } };
  for (const order of [rows, rows.toReversed()]) {
    const table = ["course,grade,term,major,minor,standing,COHORT,In Honors", ...order].join("\n");
    const { programs, minors, standing, attributes } = await read(table, given);
    expect([programs, minors, standing, attributes]).toEqual([
      ["History"],
      ["Music"],
      "sophomore",
      { cohort: 2024, inHonors: true },
    ]);
  }
  expect((await refusal(read("course,grade,cohort\nCS 1,A,soon", given))).message).toContain('"soon"');
  expect((await refusal(read("course,grade,cohort\nCS 1,A,1\nCS 2,A,2", given))).message).toContain("earlier row");
});

test("an undeclared column is an error for a rule that reads it, through the library too", async () => {
  const rules = await openRules(folderWith({ "CS 2.js": "student.attributes.cohort !== 2023" }));
  const transcript = JSON.parse(JSON.stringify(await read("student,course,grade,Cohort\nS1,CS 1,A,2023")));
  expect((await rules.check("CS 2", transcript)).status).toBe("error");
});

test.each([
  ["Level", ["GR", "GR"], "graduate"],
  ["Level", ["UG", "GR"], undefined],
  ["Level", ["100", "200"], undefined],
  ["ACAD_CAREER,ACAD_LEVEL_BOT", ["UGRD,30", "UGRD,30"], "junior"],
  ["Level,term,Class", ["UG,FA24,SR", "GR,FA25,"], "graduate"],
])("%s of %j gives the standing %s", async (header, [first, second], standing) => {
  expect((await read(`course,grade,${header}\nCS 1,A,${first}\nCS 2,A,${second}`)).standing).toBe(standing);
});

test("earned credits count where a course is passed", async () => {
  const both = "course,grade,UNT_TAKEN,UNT_EARNED,Repeat\nCS 1,A,4,2,I\nCS 2,F,3,0,\nCS 3,,3,0,\nCS 4,B,3,0,A";
  expect((await read(both)).courses.map(({ credits }) => credits)).toEqual([2, 3, 3, 3]);
  expect((await read("course,grade,Credits Earned\nCS 1,,0")).courses[0].credits).toBeUndefined();
});

test("any status column can take a seat away, and an institution can add codes", async () => {
  const table =
    "course,grade,Enrollment Status,Registration Status\nCS 1,,Full-time,RW\nCS 2,,Full-time,DW\nCS 3,,,Q1\nCS 4,,,Q2";
  const { courses } = await read(table, { yaml: "statuses: { enrolled: Q1, notEnrolled: [Q2] }" });
  expect(courses.map(({ course }) => course)).toEqual(["CS 1", "CS 3"]);
  expect(await refusal(read(table))).toMatchObject({ row: 4, field: "Registration Status" });
});

test.each([
  ["MATH 220-1,A", "codeSuffix: section", "MATH 220"],
  ["MATH 220-1,A", "codeSuffix: course", "MATH 220-1"],
  ["99901,TR", "", "99901"],
])("%s with %j is %s", async (row, yaml, course) => {
  expect((await read(`course,grade\n${row}`, { yaml, catalog: "course\nMATH 220" })).courses).toMatchObject([
    { course },
  ]);
});

test.each([
  ["term", "FA26", [{ term: "Fall 2026" }]],
  ["Expiry Date", '"Oct 15, 2025 3:00 PM"', [{ until: "Fall 2025" }]],
  ["until", "9999-12-31", [{}]],
  ["Date Approved,Term Granted", "2019-09-01,Fall 2019", [{}]],
  ["approved", "", undefined],
  ["status", "", [{}]],
])("an approval with %s of %j", async (header, cells, expected) => {
  const { approvals } = await read(ONE, { approvals: `course,by,${header}\nCS 9,dean,${cells}` });
  expect(approvals).toEqual(expected?.map((dates) => ({ course: "CS 9", by: "dean", ...dates })));
});

test.each([
  ["approvals", "course,by,Intake\nCS 9,dean,Fall 2019", 'term: "Intake"'],
  ["approvals", "course,by,term,Good Thru\nCS 9,dean,,15-AUG-24", 'until: "Good Thru"'],
  ["approvals", "course,by,until\nCS 9,dean,03/10/2026", "year first"],
  ["approvals", "course,by,status\nCS 9,dean,\nCS 8,dean,Approved", '"approved"'],
  ["approvals", "Holder,course,by\n701,CS 9,dean\n702,CS 8,dean", 'student: "Holder"'],
  ["scores", "exam,score,Sat On\nSAT,600,2019-03-09", 'date: "Sat On"'],
])("%s are refused where they are unclear: %j", async (name, table, hint) => {
  expect((await refusal(read(ONE, { [name]: table }))).hint).toContain(hint);
});

test("scores have components and dates, whose order the column shows", async () => {
  const scores =
    "EMPLID,TEST_ID,TEST_COMPONENT,SCORE,TEST_DT\nS1,SAT,MATH,600,03/10/2025\nS1,ALEKS,TOTAL,61,25/06/2024";
  expect((await read(ONE, { scores })).scores).toEqual({
    "SAT MATH": [{ score: 600, term: "Fall 2025", date: "2025-10-03" }],
    ALEKS: [{ score: 61, term: "Summer 2024", date: "2024-06-25" }],
  });
  const warned = once(process, "warning");
  expect((await read(ONE, { scores: "exam,score,date\nSAT,600,03/10/2025" })).scores).toEqual({ SAT: [600] });
  expect((await warned)[0].message).toContain("Fall 2025 or Spring 2025, so the score has no date");
});

test("JSON has minors, dated approvals, and scores as text, null or with dates", async () => {
  const given = {
    courses: [],
    minors: ["Law"],
    scores: { A: "61", B: null, C: [1, { score: 2, date: "15-OCT-24" }], D: { score: 3, term: "SP26" } },
    approvals: [{ course: "CS 9", by: "dean", until: "2026-03-01" }],
  };
  const { minors, scores, approvals } = await read(JSON.stringify(given));
  expect([minors, scores, approvals[0].until]).toEqual([
    ["Law"],
    { A: [61], C: [1, { score: 2, term: "Fall 2024", date: "2024-10-15" }], D: [{ score: 3, term: "Spring 2026" }] },
    "Spring 2026",
  ]);
});

test("tables meet through the id that both have, or say that they have none", () => {
  const table = "PERSON_UID,course,grade\n1,CS 1,A\n2,CS 1,F\n";
  expect(audit("ID,PIDM,course\n2,1,CS 2\n1,2,CS 2\n", { table }).statuses).toEqual(["met", "not-met"]);
  expect(audit("ID,course\nS1,CS 2\n", { table }).stderr).toContain(
    'no id under "ID" is among those under "PERSON_UID"',
  );
});

test.each([
  ["Semester", ["Fall", "Spring"], ["met", "error"]],
  ["STRM", ["2268", "2268"], ["met", "met"]],
  ["STRM", ["2268", "2264"], ["error", "error"]],
  ["Period", ["1", "3"], ["met", "met"]],
  ["When", ["Fall 2026", "Fall 2026"], ["met", "met"]],
  ["When", ["Fall 2026", "Fall 2025"], []],
  ["RSTS_CODE", ["RE", "ZX"], ["met", "error"]],
])("a roster with %s of %j gives %j", (header, cells, statuses) => {
  const rows = cells.map((cell) => `S1,CS 2,${cell}\n`).join("");
  expect(audit(`student,course,${header}\n${rows}`).statuses).toEqual(statuses);
});
