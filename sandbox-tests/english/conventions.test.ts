import { expect, test } from "vitest";
import { folderWith } from "../support/campus.ts";
import { prereq } from "../support/command.ts";
import { compilerWith, outcomeOf } from "../support/english.ts";

const B = (code) => `passed("${code}", "B")`;

// A text, the choice that it has where the folder says nothing, and what each choice makes of it.
test.each([
  [
    "mixedCommas",
    "CS 1, and CS 2, or CS 3, and CS 4",
    undefined,
    {
      "in-order": "((CS 1 && CS 2) || CS 3) && CS 4",
      "or-first": "CS 1 && (CS 2 || CS 3) && CS 4",
      "and-first": "(CS 1 && CS 2) || (CS 3 && CS 4)",
    },
  ],
  ["commaSeries", "CS 1, CS 2 or CS 3", undefined, { series: "CS 1 || CS 2 || CS 3", apart: "CS 1 && (CS 2 || CS 3)" }],
  [
    "commasBeforePermission",
    "CS 1, CS 2, or dean approval",
    undefined,
    { and: '(CS 1 && CS 2) || approved("dean")', or: 'CS 1 || CS 2 || approved("dean")' },
  ],
  [
    "semicolons",
    "CS 1; CS 2; or CS 3",
    undefined,
    { "in-order": "(CS 1 && CS 2) || CS 3", "or-first": "CS 1 && (CS 2 || CS 3)", series: "CS 1 || CS 2 || CS 3" },
  ],
  [
    "closingPermission",
    "CS 1; CS 2 and CS 3 or dean approval",
    "sentence",
    {
      sentence: 'CS 1 && ((CS 2 && CS 3) || approved("dean"))',
      rule: '(CS 1 && CS 2 && CS 3) || approved("dean")',
      last: 'CS 1 && CS 2 && (CS 3 || approved("dean"))',
    },
  ],
  [
    "leadingGrade",
    "a B in CS 1, and CS 2; CS 3",
    "clause",
    {
      clause: `${B("CS 1")} && CS 2 && CS 3`,
      sentence: `${B("CS 1")} && ${B("CS 2")} && CS 3`,
      rule: `${B("CS 1")} && ${B("CS 2")} && ${B("CS 3")}`,
    },
  ],
  [
    "closingGrade",
    "CS 1, or CS 2, or CS 3 with a B",
    undefined,
    { all: `${B("CS 1")} || ${B("CS 2")} || ${B("CS 3")}`, last: `CS 1 || CS 2 || ${B("CS 3")}` },
  ],
  [
    "closingConcurrent",
    "CS 1 and CS 2 (may be taken concurrently)",
    undefined,
    { last: 'CS 1 && concurrent("CS 2")', all: 'concurrent("CS 1") && concurrent("CS 2")' },
  ],
  ["slash", "CS 1/CS 2", "or", { or: "CS 1 || CS 2", and: "CS 1 && CS 2" }],
  ["brackets", "CS 1; [CS 2]", "group", { group: "CS 1 && CS 2", corequisite: 'CS 1 && concurrent("CS 2")' }],
  [
    "oneOfAnd",
    "one of CS 1, CS 2 and CS 3",
    "list",
    { list: "CS 1 || CS 2 || CS 3", further: "(CS 1 || CS 2) && CS 3" },
  ],
  [
    "sequence",
    "MATH 20A-B or CS 1",
    undefined,
    { last: "MATH 20A && (MATH 20B || CS 1)", whole: "(MATH 20A && MATH 20B) || CS 1" },
  ],
  [
    "excludedPair",
    "Not open to students who have taken CS 1 and CS 2",
    undefined,
    { any: '!taken("CS 1") && !taken("CS 2")', all: '!taken("CS 1") || !taken("CS 2")' },
  ],
  ["restriction", "Restriction: CS 1", undefined, { exclusion: '!taken("CS 1")', prerequisite: "CS 1" }],
  ["lineBreak", "CS 1\nCS 2", undefined, { and: "CS 1 && CS 2", or: "CS 1 || CS 2" }],
  [
    "programAnd",
    "Admission to the Art and Design programs",
    undefined,
    { several: 'inProgram("Art", "Design")', one: 'inProgram("Art and Design")' },
  ],
  ["marks", "CS 1 (70%)", undefined, { "a-from-80": 'passed("CS 1", "B-")', "a-from-90": 'passed("CS 1", "C-")' }],
])("%s", async (name, text, usual, choices) => {
  const under = async (choice) =>
    outcomeOf(await compilerWith(choice && { "institution.yaml": `conventions: { ${name}: ${choice} }` }), text);
  for (const [choice, script] of Object.entries(choices)) expect(await under(choice), choice).toBe(script);
  expect(await under("ask")).toMatch(/^refused: (this has two readings|no grade starts)/);
  expect(await under()).toBe(usual ? choices[usual] : await under("ask"));
});

test("a new folder asks where the usual reading could admit wrongly, and says how to answer once", () => {
  const cwd = folderWith({
    "c.csv":
      'course,prerequisites\nCS 7,"A B in CS 1, and CS 2"\nCS 8,CS 1; [CS 2]\nCS 9,"One of CS 1, CS 2 and CS 3"\n',
  });
  const { needsReview } = JSON.parse(prereq(["import", "c.csv", "--out", "rules", "--json"], { cwd }).stdout);
  expect(needsReview).toHaveLength(3);
  expect(prereq(["compile", "rules/cs/CS 8.prereq"], { cwd }).stderr).toContain("brackets: group, or corequisite");
});
