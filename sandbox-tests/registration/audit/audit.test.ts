import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import Papa from "papaparse";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { COMMAND, jsonLines, prereq } from "../../support/command.ts";
import { COURSES, records, rules, scriptOf, transcriptOf } from "../../support/model.ts";

const ARGS = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM];
const audit = (cwd, ...args) => prereq([...ARGS, ...args], { cwd });
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

const SMALL = {
  "rules/catalog.csv": "course,title\nCS 1,Intro\nCS 9,Lab\nART 1,<b>Drawing</b>\n",
  "rules/computing/CS 2.js": 'passed("CS 1", "C") && enrolled("CS 9") && !taken("CS 2")',
  "rules/computing/CS 3.js": "passed(",
  "rules/art/ART 1.js": 'because("=1+1", passed("CS 1"))',
  "t.csv": "student,course,grade,term\nS1,CS 1,A,FA25\nS2,CS 1,IP,SP26\nS3,CS 1,Q,FA25\n@S4,CS 1,F,FA25\n",
  "r.csv":
    "student,course\nS1,cs 2\nS2,CS 2\nS1,CS 9\nS3,CS 9\nS9,CS 9\nS1,CS 3\nS1,CS 77\nS1,Pottery\n,CS 9\nS2,ART 1\n@S4,ART 1\nS1,CS 2\n",
};

test("every roster row gets one decision, in order, whatever is wrong with the others", () => {
  const { status, stdout, stderr } = audit(folderWith(SMALL));
  expect(stdout).toMatch(/^student,course,eligible,status,reason/);
  expect(rowsOf(stdout).map(({ student, status, reason }) => [student, status, reason])).toEqual([
    ["S1", "met", ""],
    ["S2", "not-met", "CS 9 Lab in the same term: not taken"],
    ["S1", "met", ""],
    ["S3", "error", 't.csv, row 4, column "grade": unknown grade "Q"'],
    ["S9", "error", 't.csv: there is no student "S9"'],
    ["S1", "error", "computing/CS 3.js:1:7: the script ends too early"],
    ["S1", "error", "CS 77 has no rule, and is not in the catalog"],
    ["S1", "error", 'r.csv, row 9, column "course": "Pottery" is not a course code'],
    ["", "error", expect.stringContaining("no student")],
    ["S2", "conditional", expect.stringMatching(/^'=1\+1 .*in progress in Spring 2026/)],
    ["'@S4", "not-met", expect.stringMatching(/^'=1\+1 .*F in Fall 2025/)],
    ["S1", "met", ""],
  ]);
  expect([status, stderr.split("\n").at(-2)]).toEqual([
    2,
    "12 registrations: 3 met, 1 conditional, 2 not met, 6 error",
  ]);
});

test("students of one batch keep their own programs, standings and totals", () => {
  const cwd = folderWith({
    "rules/CS 2.js": 'inProgram("Art") && standing("junior") && gpa() >= 3 && credits() === 4',
    "t.csv": `student,course,grade,credits,programs,standing
S1,CS 1,A,4,Art,junior
S1,CS 1,IP,4,,
S2,CS 1,A,4,Law,junior
S3,CS 1,A,4,Art,freshman
S4,CS 1,C,4,Art,junior
S5,CS 1,A,3,Art,junior
S6,CS 1,B,4,Art,junior
`,
    "r.csv": `student,course\n${[1, 2, 3, 4, 5, 6].map((n) => `S${n},CS 2\n`).join("")}`,
  });
  const admitted = rowsOf(audit(cwd).stdout).filter(({ status }) => status === "met");
  expect(admitted.map(({ student }) => student)).toEqual(["S1", "S6"]);
});

test("a registration for another term is an error, and no corequisite", () => {
  const cwd = folderWith({
    ...SMALL,
    "r.csv": "student,course,Semester,Year\nS1,CS 2,Fall,2026\nS1,CS 9,Spring,2027\n",
  });
  expect(rowsOf(audit(cwd).stdout).map(({ status }) => status)).toEqual(["not-met", "error"]);
});

test("a dropped registration is decided, and is no corequisite", () => {
  const cwd = folderWith({ ...SMALL, "r.csv": "student,course,status\nS1,CS 2,Registered\nS1,CS 9,Dropped\n" });
  expect(rowsOf(audit(cwd).stdout).map(({ status }) => status)).toEqual(["not-met", "met"]);
});

const LABELLED = {
  ...SMALL,
  "r.csv": `ID,LAST_NAME,FIRST_NAME,course,Section,SFRSTCR_CRN,status
S1,One,Sample,CS 9,001,10001,Registered
S2,Two,=Sample,CS 2,002,10002,Waitlisted
S9,Nine,Sample,CS 9,,10001,Dropped
`,
};

test("a roster's section, CRN, names and statuses reach every format, and the library", async () => {
  const cwd = folderWith(LABELLED);
  const { stdout, stderr } = audit(cwd);
  expect(stdout.split("\n").map((line) => line.split(",").slice(-4).join())).toEqual([
    "section,crn,name,registration",
    "001,10001,Sample One,",
    "002,10002,'=Sample Two,waitlisted",
    ",10001,Sample Nine,dropped",
    "",
  ]);
  expect(stderr).toContain("hold no seat: 1 dropped, 1 waitlisted");
  expect(audit(cwd, "--format", "html").stdout).toMatch(
    /1 registration, and apart from them 2 .*Errors by cause.*no student.*Sample One.*section 001, CRN 10001/s,
  );
  const [roster, transcript] = [join(cwd, "r.csv"), join(cwd, "t.csv")];
  const rows = [];
  for await (const row of (await openRules(join(cwd, "rules"))).audit({ roster, transcript, term: TERM }))
    rows.push(row);
  expect(rows.slice(0, 2)).toEqual(jsonLines(audit(cwd, "--format", "jsonl").stdout).slice(0, 2));
  expect(rows[2]).toMatchObject({ status: "error", crn: "10001", name: "Sample Nine", registration: "dropped" });
});

test("a section that holds another term is refused, and a plain Name yields to the transcript's", () => {
  const roster = "student,course,Section ID\nS1,CS 2,Fall 2026 01\nS1,CS 9,Spring 2027 01\n";
  expect(audit(folderWith({ ...SMALL, "r.csv": roster })).stderr).toContain("may be the term");
  const named = {
    "t.csv": "student,name,course,grade\nS1,Sample One,CS 1,A\n",
    "r.csv": "student,course,Name\nS1,CS 9,Lab\n",
  };
  expect(rowsOf(audit(folderWith({ ...SMALL, ...named })).stdout)[0].name).toBe("Sample One");
});

test("filters by status and by department, while other rows still count as enrolled", () => {
  const cwd = folderWith({
    ...SMALL,
    "rules/labs/CS 9.js": "true",
    "r.csv": "student,course\nS1,CS 2\nS1,CS 9\nS2,CS 2\nS2,ART 1\n",
  });
  const listed = (...args) => rowsOf(audit(cwd, ...args).stdout).map(({ course, status }) => `${course} ${status}`);
  expect(listed("--department", "Computing")).toEqual(["CS 2 met", "CS 2 not-met"]);
  expect(listed("--status", "not-met,conditional")).toEqual(["CS 2 not-met", "ART 1 conditional"]);
  expect([audit(cwd).status, audit(cwd, "--department", "ART").status]).toEqual([1, 0]);
  expect(audit(cwd, "--department", "computng")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean computing?"),
  });
});

test("on one thread or three, each decision is the one that check gives", async () => {
  const courses = [...COURSES, ...Array.from({ length: 40 }, (_, n) => `X ${n}`)];
  const scripts = fc.sample(rules, { seed: 4, numRuns: courses.length }).map(scriptOf);
  const students = fc
    .sample(records, { seed: 4, numRuns: 700 })
    .map((record) => transcriptOf({ ...record, approved: false }));
  const roster = [0, 1, 2].flatMap((round) => students.map((_, n) => [n, courses[(n + 17 * round) % courses.length]]));
  const cwd = folderWith({
    ...Object.fromEntries(courses.map((course, n) => [`rules/${course}.js`, scripts[n]])),
    "rules/institution.yaml": "equivalents: [[ART 20, CS 77]]\nsubstitutes: { CS 3: CS 1 }",
    "t.csv": JSON.stringify(students.map((student, n) => ({ id: `S${n}`, ...student }))),
    "r.csv": `student,course\n${roster.map(([n, course]) => `S${n},${course}\n`).join("")}`,
  });
  const [one, three] = ["1", "3"].map((jobs) => audit(cwd, "--format", "jsonl", "--jobs", jobs).stdout);
  expect(three === one).toBe(true);

  const [folder, decisions] = [await openRules(join(cwd, "rules")), jsonLines(one)];
  expect(decisions).toHaveLength(roster.length);
  for (let row = 0; row < roster.length; row += 7) {
    const [n, course] = roster[row];
    const others = roster.filter(([other, code]) => other === n && code !== course).map(([, code]) => code);
    expect(decisions[row]).toEqual(
      await folder.check(course, { id: `S${n}`, ...students[n] }, { term: TERM, with: others }),
    );
  }
});

test("a rule that keeps running away is cut short, yet still judges the students for whom it ends", () => {
  const ids = Array.from({ length: 200 }, (_, n) => n);
  const cwd = folderWith({
    "rules/LOOP 1.js": 'const spin = (n) => n > 60 || (spin(n + 1) && spin(n + 1));\npassed("CS 1") || spin(0)',
    "rules/SLOW 1.js": '"z".repeat(5e6).includes("z".repeat(5e4) + "!")',
    "t.csv": `student,course,grade\n${ids.map((n) => `S${n},CS 1,${n % 10 === 9 ? "A" : "F"}\n`).join("")}`,
    "r.csv": `student,course\n${ids.map((n) => `S${n},LOOP 1\nS${n},SLOW 1\n`).join("")}`,
  });
  const decisions = jsonLines(audit(cwd, "--format", "jsonl").stdout);
  expect(decisions.map(({ status }) => status)).toEqual(ids.flatMap((n) => [n % 10 === 9 ? "met" : "error", "error"]));
  expect(decisions.filter(({ error }) => error && !error.hint.includes("stopped early"))).toHaveLength(4);
});

test("the report is one page, by department and course, in which text stays text", () => {
  const cwd = folderWith(SMALL);
  audit(cwd, "--out", "report.html");
  const page = readFileSync(join(cwd, "report.html"), "utf8");
  expect(page).toMatch(/12 registrations.*<h2>art<.*ART 1.*F in Fall 2025.*<h2>computing<.*CS 2/s);
  expect(page).not.toMatch(/<b>Drawing|https?:|src=/);
});

test("--out is written whole or not at all, and never over an input", () => {
  const cwd = folderWith({ ...SMALL, "out.csv": "earlier", "t.csv": "student,course\n" });
  expect(audit(cwd, "--out", "out.csv").status).toBe(2);
  expect(audit(folderWith(SMALL), "--out", "out.xlsx").stderr).toContain("cannot be written in this format");
  expect(audit(cwd, "--out", "r.csv").stderr).toContain("would replace an input");
  expect([readFileSync(join(cwd, "out.csv"), "utf8"), readdirSync(cwd).sort()]).toEqual([
    "earlier",
    ["out.csv", "r.csv", "rules", "t.csv"],
  ]);
});

test("a closed pipe ends the audit quietly", () => {
  const cwd = folderWith({ ...SMALL, "r.csv": `student,course\n${"S1,CS 9\n".repeat(50_000)}` });
  const { stdout, stderr } = spawnSync("sh", ["-c", '"$@" | head -n 1', "sh", process.execPath, COMMAND, ...ARGS], {
    cwd,
    encoding: "utf8",
  });
  expect([stdout.slice(0, 7), stderr.replace(/^Columns of .*\n {2}read .*\n/gm, "")]).toEqual(["student", ""]);
});
