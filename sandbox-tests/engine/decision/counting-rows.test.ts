// How a row counts, by what it says of itself: its marks, its level, its part of the term and its age.
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, outline, refusal, settings, TERM } from "../../support/campus.ts";
import { jsonLines, prereq } from "../../support/command.ts";

/** The decision on a table whose rows are "course,grade,term,credits" and then the columns of `header`. */
async function decided(rule, header, rows, { yaml = "", options } = {}) {
  const table = `course,grade,term,credits,${header}\n${rows.replaceAll("; ", "\n")}`;
  const rules = await openRules(folderWith({ "X 1.js": rule, "institution.yaml": yaml }));
  const transcript = await rules.readTranscript(join(folderWith({ "t.csv": table }), "t.csv"));
  return rules.check("X 1", JSON.parse(JSON.stringify(transcript)), { term: TERM, ...options });
}

const twice = (first, second) => `A 1,D,Fall 2024,3,${first}; A 1,B,Fall 2025,3,${second}`;

test.each([
  ["SHRTCKN_REPEAT_COURSE_IND", twice("E", "I"), 3, 3],
  ["SHRTCKN_REPEAT_COURSE_IND", twice("A", "I"), 2, 3],
  ["Repeat", twice("Include GPA", ""), 2, 3],
  ["Repeat", twice("I", "I"), 2, 6],
  ["Repeat", twice("I", "E"), 1, 3],
  ["Repeat", twice("", "A"), 2, 3],
  ["Repeat", twice("N", "N"), 3, 3],
  ["A.REPEAT_CODE,A.EARN_CREDIT,A.INCLUDE_IN_GPA", twice("RINC,Y,Y", "REXC,N,N"), 1, 3],
  ["EARN_CREDIT,INCLUDE_IN_GPA", twice("N,Y", "Y,Y"), 2, 3],
  ["STC.REPL.CODE,STC.GPA.CRED", twice(",3", "R,3"), 1, 3],
  ["STC.GPA.CRED,STC.ALTCUM.CONTRIB.GPA.CRED", twice("3,0", "3,3"), 3, 3],
  ["Repeat,Credits Earned", twice("A,0", "I,3"), 2, 3],
  ["GPA Hours", twice("1", "3"), 2.5, 3],
  // These are a term's totals.
  ["GPA Hours", twice("15", "12"), 3, 3],
  ["SHRTGPA_GPA_HOURS,SHRLGPA_GPA_HOURS", twice("3,6", "3,6"), 3, 3],
])("under %s, %s gives a GPA of %d and %d credits", async (header, rows, gpa, credits) => {
  const rule = `[gpa(), gpa("A *")].every((each) => each === ${gpa}) && credits() === ${credits} && credits("A 1") === ${credits}`;
  expect((await decided(`${rule} && attempts().length === 2`, header, rows)).status).toBe("met");
});

test.each([
  ["N,N,N", "met"],
  [",N,N", "met"],
  ["REXC,N,Y", "met"],
  ["REXC,N,N", "not-met"],
  ["FGVN,,", "not-met"],
])("a C marked %s is %s", async (cells, status) => {
  const yaml = "statuses: { excluded: FGVN }";
  const decision = await decided('passed("A 1")', "repeat,EARN_CREDIT,INCLUDE_IN_GPA", `A 1,C,Fall 2025,3,${cells}`, {
    yaml,
  });
  expect(decision.status).toBe(status);
});

test("a flag that is neither yes nor no is refused, with its place", async () => {
  expect(await refusal(decided("true", "EARN_CREDIT", "A 1,A,Fall 2025,3,maybe"))).toMatchObject({
    row: 2,
    field: "EARN_CREDIT",
  });
});

const LEVELS = "A 1,A,Fall 2022,3,UG; A 2,A,Fall 2023,3,UG; A 500,C,Fall 2025,3,GR";

test.each([
  ["level", LEVELS, 2],
  ["level", "A 1,A,Fall 2022,3,UG; A 500,,Fall 2026,3,GR", 4],
  ["ACAD_CAREER", "A 1,A,Fall 2022,3,UGRD; A 500,C,Fall 2025,3,VETM", 2],
  ["level", "A 1,A,Fall 2022,3,Intro; A 500,C,Fall 2025,3,Advanced", 3],
  ["level,standing", "A 1,A,Fall 2022,3,UG,; A 500,C,Fall 2025,3,GR,Senior", 4],
  ["SHRTCKL_LEVL_CODE,SGBSTDN_LEVL_CODE", "A 1,A,Fall 2022,3,UG,UG; A 500,C,Fall 2025,3,GR,UG", 4],
])("under %s, the GPA of %s is %d", async (header, rows, gpa) => {
  expect((await decided(`gpa() === ${gpa} && gpa("A *") === ${gpa}`, header, rows)).status).toBe("met");
});

test("an undergraduate whose rows have no levels has no graduate GPA, and a misspelt level is an error", async () => {
  const at = (level) => decide(`gpa("*", { level: ${level} }) >= 3`, "A 1");
  expect((await at('"undergraduate"')).status).toBe("met");
  expect((await at('"graduate"')).status).toBe("not-met");
  for (const level of ['"gradute"', '["gradute"].join("")'])
    expect((await at(level)).error.message).toContain('"gradute" is not a level');
});

test("a remedy retakes a course of the GPA's own level", async () => {
  const { remedies } = await decided("gpa() >= 2.5", "level", "A 1,D,Fall 2022,3,UG; A 500,C,Fall 2025,3,GR");
  expect(remedies.map(({ text }) => text)).toEqual(["retake A 500 for a B- or better"]);
});

const PARTS = { yaml: "terms: { parts: [[H1, 8W1], [H2]] }", options: { part: "h2" } };

test.each([
  ["gpa() >= 3", "level", LEVELS, {}, "- GPA of 3.0 or higher: 2.0, leaving out 2 undergraduate grades"],
  [
    'gpa("*", { level: "UG" }) >= 3',
    "level",
    LEVELS,
    {},
    "+ Undergraduate GPA of 3.0 or higher: 4.0, leaving out 1 graduate grade",
  ],
  [
    "gpa() >= 3",
    "repeat",
    twice("E", "I"),
    {},
    "+ GPA of 3.0 or higher: 3.0, leaving out A 1 with D in Fall 2024 (excluded repeat)",
  ],
  [
    "gpa() >= 3",
    "repeat",
    twice("", ""),
    {},
    "+ GPA of 3.0 or higher: 3.0, leaving out A 1 with D in Fall 2024 (repeated)",
  ],
  ["gpa() >= 3", "repeat", twice("", ""), { yaml: "repeats: all" }, "- GPA of 3.0 or higher: 2.0"],
  [
    'passed("A 1", "C")',
    "repeat",
    twice("I", "E"),
    {},
    "- A 1 with C or better: D in Fall 2024, B in Fall 2025 (excluded repeat)",
  ],
  [
    'passed("A 1", "C-")',
    "note",
    "A 1,P,Fall 2025,3,",
    { yaml: "grades: { creditCountsAs: C- }" },
    "+ A 1 with C- or better: P in Fall 2025",
  ],
  ['passed("A 1")', "note", "A 1,,Fall 2025,3,", {}, "~ A 1: in progress in Fall 2025"],
  [
    'passed("A 1")',
    "note",
    "A 1,,Summer 2025,3,",
    {},
    "- A 1: taken in Summer 2025, ungraded for over a year and no longer in progress",
  ],
  [
    "credits() >= 3",
    "note",
    "A 1,,Fall 2019,3,",
    {},
    "- At least 3 credits: 0, not counting A 1 in Fall 2019, ungraded for over a year and no longer in progress",
  ],
  [
    'concurrent("A 1", "C")',
    "note",
    `A 1,D,${TERM},3,`,
    { options: { with: ["A 1"] } },
    "- A 1 with C or better, earlier or in the same term: D in the same term",
  ],
  ['passed("A 1")', "SFRSTCR_PTRM_CODE", `A 1,B,${TERM},3,8W1`, PARTS, "+ A 1: B in Fall 2026 (part 8W1)"],
  ['passed("A 1")', "SESSION_CODE", `A 1,,${TERM},3,1`, PARTS, "- A 1: enrolled this term"],
  [
    'enrolled("A 1")',
    "part",
    `A 1,,${TERM},3,H2`,
    { ...PARTS, options: { part: "H1" } },
    "- A 1 in the same term: not until part H2 of the term",
  ],
])("%s under %s, on %s, is explained", async (rule, header, rows, more, line) => {
  expect(outline((await decided(rule, header, rows, more)).explanation)).toEqual([line]);
});

test.each([
  [{ date: "2025-02-20" }, "met"],
  [{ date: "2025-02-19" }, "not-met"],
  [{ term: "Spring 2025" }, "not-met"],
  [{ term: "Summer 2025" }, "met"],
])("eighteen months before the 20th of August, a score of %j is %s", async (when, status) => {
  const scores = { ALEKS: { score: 70, ...when } };
  expect((await decide('score("ALEKS", { withinYears: 1.5 }) >= 60', "", { scores })).status).toBe(status);
});

test.each([
  [{ section: "002" }, { section: "2" }, "+ Approval from the chair: given for section 002"],
  [{ section: "002" }, {}, "+ Approval from the chair: given for section 002"],
  [{}, { section: "2" }, "+ Approval from the chair: given"],
  [{ section: "002" }, { section: "1" }, "- Approval from the chair: given only for section 002"],
  [{ crn: 20001 }, { section: "2" }, "- Approval from the chair: given only for CRN 20001"],
  [{ crn: 20001, section: "2" }, { crn: "20002", section: "2" }, "- Approval from the chair: given only for CRN 20001"],
])("an approval for %j, in %j", async (given, options, line) => {
  const approvals = [{ course: "X 1", by: "chair", ...given }];
  expect(outline((await decide('approved("chair")', "", { approvals, options })).explanation)).toEqual([line]);
});

test("a part that is given twice is refused", async () => {
  const problem = await refusal(decide("true", "", settings("terms: { parts: [[H1], [h1]] }")));
  expect(problem.message).toContain("is given twice");
});

function audit(transcript, roster) {
  const cwd = folderWith({
    "rules/institution.yaml": PARTS.yaml,
    "rules/catalog.csv": "course\nA 1\n",
    "rules/X 1.js": 'concurrent("A 1", "C")',
    "t.csv": transcript.replaceAll("; ", "\n"),
    "r.csv": `student,course,part,status\n${roster.replaceAll("; ", "\n")}`,
  });
  const args = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--format", "jsonl"];
  const { stdout, stderr } = prereq(args, { cwd });
  return { status: jsonLines(stdout)[0].status, stderr };
}

test.each([
  ["", "S1,X 1,H2,; S1,A 1,H1,", "conditional"],
  ["B", "S1,X 1,H2,; S1,A 1,H1,", "met"],
  ["F", "S1,X 1,H2,; S1,A 1,H1,", "not-met"],
  ["F", "S1,X 1,H2,; S1,A 1,H2,; S1,A 1,H1,", "met"],
  ["F", "S1,X 1,,; S1,A 1,,", "not-met"],
  ["W", "S1,X 1,H2,; S1,A 1,H2,", "met"],
  ["", "S1,X 1,H1,; S1,A 1,H2,", "not-met"],
  ["", "S1,X 1,,; S1,A 1,,Dropped", "not-met"],
  ["", "S1,X 1,,; S1,A 1,,Dropped; S1,A 1,,", "met"],
])("a row of this term with the grade %j and the roster %s is %s", (grade, roster, status) => {
  expect(audit(`student,course,grade,term; S1,A 1,${grade},${TERM}`, roster).status).toBe(status);
});

test("unknown repeat codes get one warning", () => {
  const { stderr } = audit(
    "student,course,grade,repeat; S1,A 1,C,ZZ; S1,A 2,C,ZZ; S1,A 3,C,YY; S1,A 4,C,I",
    "S1,X 1,,",
  );
  expect(stderr.match(/the repeat code.*known/g)).toEqual(['the repeat codes "YY" and "ZZ" are not known']);
});

test("readTranscript loses nothing that the tables say, and reads its own JSON back", async () => {
  const rules = await openRules(folderWith({}));
  const root = folderWith({
    "t.csv": `course,grade,term,Course Title,REPEAT_CODE,EARN_CREDIT,INCLUDE_IN_GPA,GPA Hours,ACAD_CAREER,SESSION_CODE,CUM_GPA
A 1,A,Fall 2025,Pirates,RINC,Y,N,0,UGRD,8W1,3.25`,
    "a.csv": "course,by,CLASS_SECTION,CLASS_NBR\nX 1,chair,002,20001",
  });
  const transcript = await rules.readTranscript(join(root, "t.csv"), { approvals: join(root, "a.csv") });
  const details = {
    repeat: "RINC",
    earnsCredit: true,
    inGpa: false,
    gpaCredits: 0,
    level: "undergraduate",
    part: "8W1",
  };
  expect(transcript).toMatchObject({
    level: "undergraduate",
    officialGpa: 3.25,
    courses: [{ title: "Pirates", ...details }],
    approvals: [{ section: "002", crn: "20001" }],
  });
  const saved = join(folderWith({ "t.json": JSON.stringify(transcript) }), "t.json");
  expect(await rules.readTranscript(saved)).toEqual(transcript);
});
