import { expect, test } from "vitest";
import { folderWith, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const table = (header, rows) => `${header}\n${rows.join("\n")}\n`;
const heightOf = (text) => text.trimEnd().split("\n").length;

const CATALOG = table("course,prerequisites", [
  "CS 1,",
  "CS 2,",
  ...times(20, (n) => `CS ${100 + n},CS 1 or CS 2 and CS 3`),
  ...times(40, (n) => `CS ${200 + n},CS 1 and a ${n < 30 ? "steady hand" : "keen eye"}`),
  ...times(30, (n) => `CS ${300 + n},Restricted to Craft${"abcdef"[n % 6]}${"vwxyz"[n % 5]} majors.`),
  "CS 3,CS 1",
]);

function imported(...args) {
  const cwd = folderWith({ "c.csv": CATALOG });
  return { cwd, ...prereq(["import", "c.csv", "--out", "our rules", ...args], { cwd }) };
}

const { cwd, ...first } = imported();
const run = (args, env) => prereq([...args, "--rules", "our rules"], { cwd, env });

test("import ends on one screen: the commonest causes, the totals and the next command", () => {
  expect([first.status, heightOf(first.stdout) <= 24]).toEqual([1, true]);
  expect(first.stdout).toMatch(/40 {2}these words are not understood\n.*steady hand" \(30\).*\n {2}20 {2}this has two/);
  expect(first.stdout).toMatch(/Imported 31 of 91 rules.*\nNext: prereq review --rules "our rules"\n$/);
  expect(imported("--all").stdout.match(/\.prereq:/g)).toHaveLength(60);
});

test("import names every rule that it removed, since it cannot say so again", () => {
  const { cwd } = imported();
  write(cwd, { "c.csv": CATALOG.replace(/^(CS 2\d\d),.*/gm, "$1,") });
  const { stdout } = prereq(["import", "c.csv", "--out", "our rules"], { cwd });
  expect(stdout.match(/cs\/CS 2\d\d.prereq\n/g)).toHaveLength(40);
});

test("lint sums up many findings, but not with --all, in JSON or as annotations", () => {
  const { status, stdout } = run(["lint"]);
  const { errors } = JSON.parse(run(["lint", "--json"]).stdout);
  expect([status, errors, heightOf(stdout) <= 24]).toEqual([1, 60, true]);
  expect(stdout).toMatch(
    /40 {2}these words.*Next: prereq review --rules "our rules"\n91 rules: .*\n60 errors, 0 warnings\n$/s,
  );
  expect(run(["lint", "--all"]).stdout.match(/\^\n/g)).toHaveLength(60);
  expect(run(["lint"], { GITHUB_ACTIONS: "true" }).stdout.match(/^::error/gm)).toHaveLength(60);
});

test("lint shows the first of many findings that review would not ask about", () => {
  const scripts = times(15, (n) => [`rules/CS ${n + 1}.js`, "passed("]);
  const { stdout } = prereq(["lint"], { cwd: folderWith(Object.fromEntries(scripts)) });
  expect(stdout).toMatch(/15 {2}the script ends too early.*1 \| passed\(.*Next: mend this one/s);
});

function audit(registrations, ...args) {
  const unread = times(30, (n) => `,Extra${n}`).join("");
  write(cwd, {
    "t.csv": table(`student,course,grade,major${unread}`, [`S1,CS 1,A,HIST${",".repeat(30)}`]),
    "r.csv": table("student,course", registrations),
  });
  return run(["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, ...args]);
}

test("an audit shows a few errors in full, and says which courses they come from", () => {
  const { status, stderr } = audit(["S1,CS 100", ...times(3, () => "S1,CS 200"), "S1,CS 3"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/\^\^\^.*4 errors from 2 courses\n {2}3 {2}CS 200 .*\n {2}1 {2}CS 100 /s);
  expect(stderr).toContain('Next: prereq review --rules "our rules" --roster r.csv --transcript t.csv\n');
});

test("an audit with many errors and warnings ends on one screen, on any number of threads", () => {
  const registrations = [
    ...times(40, (n) => `S1,CS ${200 + n}`),
    ...times(2500, () => "S1,CS 119"),
    ...times(30, (n) => `S1,CS ${300 + n}`),
    ...times(50, (n) => `T${n},CS 3`),
  ];
  const { stderr } = audit(registrations);
  expect(heightOf(stderr)).toBeLessThanOrEqual(24);
  expect(stderr).toContain("rules name 30 programs that no record has");
  expect(stderr).toMatch(/2,540 errors from 41 courses\n {2}2,500 {2}CS 119 /);
  expect(stderr).toMatch(/50 errors from the tables\n {2}50 {2}t.csv: there is no student "T0", and others like it/);
  expect(audit(registrations, "--jobs", "2").stderr).toBe(stderr);

  const all = audit(registrations, "--all").stderr;
  const counts = [/there is no student/g, /no record has the program/g, /^ +[\d,]+ {2}CS /gm, /Extra\d/g];
  expect(counts.map((pattern) => all.match(pattern).length)).toEqual([50, 30, 41, 30]);
});
