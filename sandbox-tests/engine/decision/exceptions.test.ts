import { expect, test } from "vitest";
import { decide, folderWith, outline, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const RULE = 'passed("CS 1", "B") && grade("CS 2") >= 2 && !taken("CS 3")';
const exception = (fields, body = "true") => `exception({ courses: "X *", reason: "Because", ${fields} });\n${body}`;
const having = (...texts) => ({ files: Object.fromEntries(texts.map((text, n) => [`x/exceptions/e${n}.js`, text])) });

test.each([
  ["the whole rule", "", [exception("")], "met", 1],
  ["nothing, where the rule is met anyway", "CS 1, CS 2", [exception("")], "met", 0],
  ["a conditional student outright", "CS 1, CS 2=IP", [exception("")], "met", 1],
  ["on a course in progress", "ART 1=IP", [exception("", 'passed("ART 1")')], "conditional", 1],
  ["nobody who only lacks its approval", "", [exception("", 'approved("dean")')], "not-met", 0],
  ["one course, leaving the rest", "", [exception('waives: ["CS 1"]')], "not-met", 0],
  [
    "two courses, by two exceptions",
    "",
    [exception('waives: "CS 1"'), exception('waives: ["CS 2"]'), exception('waives: ["CS 8"]')],
    "met",
    2,
  ],
  [
    "with one waiver waiting on a course",
    "ART 1=IP",
    [exception('waives: "CS 1"'), exception('waives: "CS 2"', 'passed("ART 1")')],
    "conditional",
    2,
  ],
  ["without tripping an exclusion", "CS 2", [exception('waives: ["CS 1", "CS 3"]')], "met", 1],
  ["no exclusion", "CS 1, CS 2, CS 3", [exception('waives: ["CS 3"]')], "not-met", 0],
  ["in its first and last term", "", [exception('from: "FA26", until: "Fall 2026"')], "met", 1],
  ["nothing before it begins", "", [exception('from: "Winter 2027"')], "not-met", 0],
])("waives %s", async (_, record, exceptions, status, named) => {
  const decision = await decide(RULE, record, having(...exceptions));
  expect([
    decision.status,
    decision.exception ? 1 + (decision.exception.also?.length ?? 0) : 0,
    decision.warnings,
  ]).toEqual([status, named, undefined]);
  expect(decision.explanation.met).toBe(decision.eligible);
});

test("a waived course counts where it is named, and adds no credits", async () => {
  const status = async (rule) => (await decide(rule, "CS 2", having(exception('waives: "CS 1"')))).status;
  expect(await status('atLeast(2, courses(["CS 1", "CS 2"], "B")) && credits() === 4 && gpa() === 4')).toBe("met");
  expect(await status('courses("CS *").length >= 2')).toBe("not-met");
  expect(await status('passed("CS 1") && approved("dean")')).toBe("needs-approval");
});

test("a second waiver does not take away what the first gave", async () => {
  const both = having(exception('waives: "CS 1"'), exception('waives: "CS 3"'));
  expect(await decide('passed("CS 1") && none("CS 3")', "", both)).toMatchObject({
    status: "met",
    exception: { file: "x/exceptions/e0.js" },
  });
});

test("the explanation gives the exception's grounds, then the rest of the rule", async () => {
  const { explanation } = await decide(
    'passed("CS 1") && passed("CS 2")',
    "CS 2, ART 1",
    having(exception('waives: "CS 1"', 'passed("ART 1")')),
  );
  expect(outline(explanation)).toEqual([
    "+ All of",
    "  + Exception, waiving CS 1: Because (x/exceptions/e0.js)",
    "    + ART 1: A in Fall 2025",
    "  + CS 1: waived",
    "  + CS 2: A in Fall 2025",
  ]);
});

test("a refusal names the exception whose waiver was not enough, and no other", async () => {
  const exceptions = having(exception('waives: "CS 1"', 'passed("ART 1")'), exception('waives: "CS 8"'));
  const decision = await decide('passed("CS 1") && passed("CS 2")', "ART 1", exceptions);
  expect([decision.exception, ...outline(decision.explanation)]).toEqual([
    undefined,
    "- All of",
    "  + Exception, waiving CS 1: Because (x/exceptions/e0.js)",
    "    + ART 1: A in Fall 2025",
    "  + CS 1: waived",
    "  - CS 2: not taken",
  ]);
});

test("a refusal without a term says that a dated exception was not tried", async () => {
  expect(
    await decide(RULE, "", { ...having(exception('from: "Fall 2026"')), options: { term: undefined } }),
  ).toMatchObject({
    status: "not-met",
    warnings: [expect.stringContaining("e0.js: this exception is dated")],
  });
});

test.each([
  ["true", "must begin with its heading"],
  ['exception({ courses: list, reason: "x" });\ntrue', "without being run"],
  ['exception({ courses: "X 1", reason: "x", waive: ["CS 1"] });\ntrue', 'unknown key "waive"'],
  [exception("waives: []"), "empty"],
  [exception('from: "Fall 2027", until: "Fall 2026"'), "ends before it begins"],
  [exception("", 'attempts("CS 1")[0].points > 1'), "e0.js:2"],
  [exception("", "const f = () => !f();\nf()"), "stack limit"],
])("a broken exception admits nobody, and warns: %j", async (text, words) => {
  expect(await decide(RULE, "", having(text))).toMatchObject({
    status: "not-met",
    warnings: [expect.stringContaining(words)],
  });
});

test("an exception overrides no error, and reaches no other department", async () => {
  expect((await decide('attempts("CS 1")[0].points > 1', "", having(exception("")))).status).toBe("error");
  expect((await decide(RULE, "", { files: { "y/exceptions/e.js": exception("") } })).status).toBe("not-met");
});

test("every form of an audit gives the reason and the file", () => {
  const cwd = folderWith({
    "rules/x/X 1.js": RULE,
    "rules/exceptions/e.js": exception("", 'passed("ART 1")'),
    "t.csv": "student,course,grade\nS1,ART 1,A\n",
    "r.csv": "student,course\nS1,X 1\n",
  });
  for (const format of ["csv", "jsonl", "html"]) {
    const { status, stdout } = prereq(
      ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--format", format],
      { cwd },
    );
    expect([status, stdout]).toEqual([0, expect.stringContaining("Because (exceptions/e.js)")]);
  }
});
