import { expect, test } from "vitest";
import { withJudged, withRemark } from "../../../src/authoring/review/confirming/marking.ts";
import { compilerWith, outcomeOf } from "../../support/english.ts";

const compile = await compilerWith();

/** The words between the bars are selected. */
const selection = (text) => [text.replaceAll("|", ""), { start: text.indexOf("|"), end: text.lastIndexOf("|") - 1 }];

test.each([
  ["CS 1 and |grit|.", 'CS 1. Not enforced: "grit".', "CS 1"],
  ["Prerequisite: |grit| or CS 1", 'Prerequisite: CS 1. Not enforced: "grit".', "CS 1"],
  ["CS 1. |Bring a pencil.| CS 2.", 'CS 1. CS 2. Not enforced: "Bring a pencil".', "CS 1 && CS 2"],
  ["CS 1; and |grit|; and CS 2", 'CS 1; and CS 2. Not enforced: "grit".', "CS 1 && CS 2"],
  ["CS 1 (|the long one|) or CS 2", 'CS 1 or CS 2. Not enforced: "the long one".', "CS 1 || CS 2"],
  ["Prerequisite(s): |grit|.", 'None. Not enforced: "grit".', "true"],
  ['CS 1, |form #2". CS 2|', `CS 1. Not enforced: "form no. 2'. CS 2".`, "CS 1"],
])("as a remark: %s", (text, marked, script) => {
  expect([withRemark(...selection(text)), outcomeOf(compile, marked)]).toEqual([marked, script]);
});

test("a remark may be longer than a quotation can", () => {
  expect(outcomeOf(compile, withRemark(...selection(`CS 1. |${"read, write, ".repeat(40)}|`)))).toBe("CS 1");
});

test("words that someone judges become that person's approval", () => {
  expect(outcomeOf(compile, withJudged(...selection("CS 1 or| a feel for it. |CS 2."), "Head of Studies"))).toBe(
    '(CS 1 || because("A feel for it", approved("Head of Studies"))) && CS 2',
  );
});
