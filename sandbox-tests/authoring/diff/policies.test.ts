import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const CATALOG = "course,title,credits\nCS 1,Logic,4\nCS 2,Sets,4\n";
const BOTH = { "catalog.csv": CATALOG, "CS 2.prereq": "CS 1" };
const LIMIT = "attempts(registration.course).length < 2";

const policy = (condition, fields = 'courses: "CS 2"', name = "p") => ({
  [`policies/${name}.js`]: `policy({ ${fields}, reason: "Why not" });\n${condition}`,
});
const inSections = (sections, condition, name) =>
  policy(condition, `courses: "CS 2", sections: ${JSON.stringify(sections)}`, name);

function folders(old, current, others = {}) {
  const under = (name, files) => Object.entries({ ...BOTH, ...files }).map(([path, text]) => [`${name}/${path}`, text]);
  const cwd = folderWith({ ...Object.fromEntries([...under("old", old), ...under("new", current)]), ...others });
  const run = (...args) => prereq(["diff", "old", "new", ...args], { cwd });
  return { cwd, run, rules: (...args) => JSON.parse(run("--json", ...args).stdout).rules };
}

test.each([
  ["added", {}, policy(LIMIT)],
  ["removed", policy(LIMIT), {}],
  ["changed", policy(LIMIT), policy("true")],
  ["changed", policy(LIMIT), policy(LIMIT, 'courses: "CS 2", until: "Fall 2030"')],
  ["changed", inSections(["1"], LIMIT), inSections(["2"], LIMIT)],
])("diff names a policy that is %s", (how, old, current) => {
  expect(folders(old, current).rules()).toEqual([{ course: "CS 2", causes: [`policy policies/p.js ${how}`] }]);
});

test("a policy for every course does not make each change to the catalog a change to them all", () => {
  const limit = policy(LIMIT, 'courses: "*"');
  const { rules } = folders(limit, { ...limit, "catalog.csv": `${CATALOG.replace("Logic", "Proof")}CS 3,Graphs,4\n` });
  for (const how of [[], ["--meaning"]]) expect(rules(...how).map(({ course }) => course)).toEqual(["CS 3"]);
});

test.each([
  ["reworded", policy(LIMIT), policy("!(attempts(registration.course).length >= 2)")],
  ["renamed", policy("attempts().length < 40"), policy("attempts().length < 40", undefined, "q")],
  ["made part of the rule", policy('passed("CS 1", "C")'), { "CS 2.prereq": "CS 1 with a grade of C or better" }],
  [
    "split by section",
    inSections(["01", "H"], LIMIT),
    { ...inSections(["h"], LIMIT), ...inSections(["1"], LIMIT, "q") },
  ],
  ["for a later term", {}, policy("false", 'courses: "CS 2", from: "Fall 2030"')],
])("a policy that is %s is proved to change nothing", (_, old, current) => {
  expect(folders(old, current).run("--meaning", "--term", TERM)).toMatchObject({
    status: 0,
    stdout: "2 courses: 2 proved the same, 0 different, 0 unknown\n",
  });
});

test("a broken policy is not counted as a proof", () => {
  expect(folders(policy("("), policy("(")).run("--meaning").stdout).toContain("1 broken alike in both");
});

test("shows the policy, when it starts, and a student whom it stops", () => {
  const { stdout } = folders({}, policy(LIMIT, 'courses: "CS 2", from: "Fall 2030"')).run("--meaning");
  expect(stdout).toContain("CS 2 Sets: from Fall 2030 on, new is stricter\n");
  expect(stdout).toMatch(/new {2}policies\/p\.js: policy\(.*length < 2\n/);
  expect(stdout).toMatch(/with CS 1 \(A\), CS 2 \(F\) and CS 2 \(F\) is admitted by old, and refused by new/);
});

test.each([
  ["by its heading", inSections(["1"], 'inProgram("Art")'), inSections(["2"], 'inProgram("Art")')],
  ["by its condition", policy('registration.section !== "1"'), policy('registration.section !== "2"')],
])("where a policy moves to another section %s, neither folder is called the stricter", async (_, old, current) => {
  const { cwd, rules } = folders(old, current);
  const [{ meaning, stricter, text, witness }] = rules("--meaning");
  expect([meaning, stricter]).toEqual(["differs", undefined]);
  expect(text).toContain(`In section ${witness.section}, a student with CS 1`);
  for (const [name, status] of Object.entries({ old: witness.before, new: witness.after })) {
    const book = await openRules(`${cwd}/${name}`);
    expect((await book.check("CS 2", witness.transcript, { section: witness.section })).status).toBe(status);
  }
});

test("where each folder is the stricter in a section, the JSON has a witness and its converse", () => {
  const [{ witness, converse }] = folders(inSections(["1"], "false"), inSections(["2"], "false")).rules("--meaning");
  expect([witness, converse]).toMatchObject([
    { section: "1", before: "not-met", after: "met" },
    { section: "2", before: "met", after: "not-met" },
  ]);
});

test("a policy that stops only an unlisted equivalent is not proved to change nothing", () => {
  const settings = { "institution.yaml": "equivalents: [[CS 2, MATH 2]]" };
  const { run } = folders(settings, { ...settings, ...policy('registration.course !== "MATH 2"') });
  expect(run("--meaning").status).toBe(1);
});

test("says who loses a seat to a section's policy", () => {
  const { run } = folders({}, inSections(["H"], 'inProgram("Honors")'), {
    "t.csv": "student,course,grade\nS1,CS 1,A\nS2,CS 1,A\n",
    "r.csv": "student,course,section\nS1,CS 2,H\nS2,CS 2,1\n",
  });
  const { stdout } = run("--transcript", "t.csv", "--roster", "r.csv", "--term", TERM);
  expect(stdout).toMatch(/Lose a seat \(1\)\n {2}S1 {2}CS 2 .*Why not/);
});
