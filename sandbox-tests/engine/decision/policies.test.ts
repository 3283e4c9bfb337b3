import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, outline, statusOf, student, TERM } from "../../support/campus.ts";

const policy = (heading, body = "false") => `policy({ reason: "Why", ${heading} });\n${body}`;
const everywhere = (body, heading = "") => ({ "policies/one.js": policy(`courses: "*", ${heading}`, body) });

const SCRIPTS = {
  met: "true",
  conditional: 'passed("CS 1")',
  "needs-approval": 'approved("dean")',
  "not-met": 'passed("CS 2")',
  error: "student.attributes.a.b",
};
const statuses = Object.keys(SCRIPTS);

test.each(statuses.flatMap((own) => statuses.map((other) => [own, other])))(
  "a rule that is %s and a policy that is %s give the worse",
  async (own, other) => {
    const worse = statuses[Math.max(statuses.indexOf(own), statuses.indexOf(other))];
    expect(await statusOf(SCRIPTS[own], "CS 1=IP", { files: everywhere(SCRIPTS[other]) })).toBe(worse);
  },
);

test("the decision names each policy that does not hold, with what it asks", async () => {
  const files = {
    "policies/a.js": policy('courses: "X *"', "attempts(registration.course).length < 1"),
    "policies/b.js": policy('courses: "*"', "true"),
    "x/policies/c.js": policy('courses: "X 1"', 'approved("dean")'),
  };
  const { policies, explanation } = await decide('passed("CS 1")', "CS 1, X 1=W", { files });
  expect(policies).toEqual([
    { file: "policies/a.js", reason: "Why", status: "not-met" },
    { file: "x/policies/c.js", reason: "Why", status: "needs-approval" },
  ]);
  expect(outline(explanation)).toEqual([
    "- All of",
    "  + CS 1: A in Fall 2025",
    "  - Policy: Why (policies/a.js)",
    "    - No attempts at X 1: W in Fall 2025",
    "  - Policy: Why (x/policies/c.js)",
    "    - Approval from the dean: not given",
  ]);
});

test.each([
  ["an exception", { "exceptions/e.js": 'exception({ courses: "X 1", reason: "All" });\ntrue' }],
  ["a waiver", { "exceptions/e.js": 'exception({ courses: "X 1", reason: "All", waives: "CS 1" });\ntrue' }],
  ["an override", { "institution.yaml": "overrides: [PREREQ]" }],
])("%s lifts the rule, and not a policy", async (_, files) => {
  const approvals = [{ course: "X 1", by: "PREREQ" }];
  expect(await statusOf('passed("CS 1")', "", { files, approvals })).toBe("met");
  const both = { ...files, ...everywhere('passed("CS 1")') };
  expect(await statusOf('passed("CS 1")', "", { files: both, approvals })).toBe("not-met");
});

test.each([
  ["another department's", { "y/policies/p.js": policy('courses: "*"') }, "met"],
  ["for other courses", { "policies/p.js": policy('courses: "Y *"') }, "met"],
  ["in a subfolder", { "Policies/old/p.js": policy('courses: "*"') }, "not-met"],
  ["ended", everywhere("false", 'until: "2026-05-01"'), "met"],
  ["begun on a day of the term", everywhere("false", 'from: "2026-09-15"'), "not-met"],
  ["broken, for other courses", { "policies/p.js": policy('courses: "Y *"', "standng(") }, "met"],
  ["broken", everywhere("standng("), "error"],
  ["with a broken heading", { "policies/p.js": policy('course: "Y *"') }, "error"],
  ["with no heading", { "policies/upper division.js": "true" }, "error"],
  ["with no heading, named like a code", { "policies/rule-1.js": "true", "catalog.csv": "course\nX 1\n" }, "error"],
  ["with the wrong ending", { "policies/p.js.txt": policy('courses: "*"') }, "error"],
  ["in English", { "policies/upper division.prereq": "Junior standing." }, "error"],
  ["beside its backup", { ...everywhere("true"), "policies/one.js~": "", "policies/README.md": "" }, "met"],
  ["outside a policies folder", { "policy/p.js": policy('courses: "X *"', "true") }, "error"],
  ["among the exceptions", { "exceptions/p.js": `// Ours\n${policy('courses: "X *"', "true")}` }, "error"],
  ["a department's rule", { "policies/POL 1.js": "false", "policies/notes.js": "" }, "met"],
  ["beside a course's rule", { "policies/POL 1.js": "true", ...everywhere("true") }, "error"],
])("a policy that is %s", async (_, files, status) => {
  expect(await statusOf("true", "", { files })).toBe(status);
});

test("a dated policy needs a term", async () => {
  const files = everywhere("true", 'from: "Fall 2030"');
  const { status, error } = await decide("true", "", { files, options: { term: undefined } });
  expect([status, error.file, error.hint]).toEqual(["error", "policies/one.js", "give it with --term"]);
});

test("a policy for some sections is left out, with a warning, where none is given", async () => {
  const files = everywhere('registration.part === "H2"', 'sections: ["002", "H1"]');
  const inSection = (options) => decide("true", "", { files, options });
  expect((await inSection({ section: "2" })).status).toBe("not-met");
  expect((await inSection({ section: "h1", part: "H2" })).status).toBe("met");
  expect(await inSection({ section: "20" })).toEqual(await decide("true"));
  expect(await inSection({})).toMatchObject({ status: "met", warnings: [expect.stringContaining("no section")] });
});

test("departments can share a folder of policies by a link, and a broken link admits nobody", async () => {
  const root = folderWith({
    "x/X 1.js": "true",
    "y/Y 1.js": "true",
    "z/Z 1.js": "true",
    "x/policies/p.js": policy('courses: "*"'),
  });
  symlinkSync("../x/policies", join(root, "y/policies"));
  symlinkSync("../gone", join(root, "z/policies"));
  const rules = await openRules(root);
  const decisions = await Promise.all(
    ["X 1", "Y 1", "Z 1"].map((code) => rules.check(code, student(), { term: TERM })),
  );
  expect(decisions.map(({ status }) => status)).toEqual(["not-met", "not-met", "error"]);
});

test.each("policy registration average console Set Map Object JSON Number String Boolean".split(" "))(
  "an exception and a shared file may call a function of their own that is named %s",
  async (name) => {
    const call = `${name}({ courses: "CS 1" });`;
    const files = {
      "x/_shared.js": `const ${name} = (given) => passed(given.courses);\nconst indirect = () =>\n  ${call}`,
      "x/exceptions/e.js": `exception({ courses: "X 1", reason: "Ours" });\n${call}`,
    };
    expect([await statusOf("false", "CS 1", { files }), await statusOf("indirect()", "", { files })]).toEqual([
      "met",
      "not-met",
    ]);
  },
);
