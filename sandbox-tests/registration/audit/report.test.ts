import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const cwd = folderWith({
  "rules/catalog.csv": "course\nCS 1\nCS 5\nCS 6\n",
  "rules/CS 2.prereq": "CS 1 with a grade of C or better, or permission of the instructor.",
  "rules/CS 3.prereq": "CS 1 and a <b>lantern</b>",
  "rules/CS 4.js": "passed(",
  "rules/policies/dean.js": 'policy({ courses: "CS 5", reason: "Ask the <i>dean</i>" });\napproved("dean");',
  "rules/policies/broken.js": 'policy({ courses: "CS 6", reason: "Broken" });\npased("CS 1");',
  "t.csv": "student,course,grade\nS1,CS 1,D\nS2,CS 1,Q\n",
  "r.csv": "student,course\nS1,CS 2\nS1,CS 3\nS1,CS 4\nS1,CS 5\nS1,CS 6\nS2,CS 1\n",
});
const args = ["audit", "--transcript", "t.csv", "--roster", "r.csv", "--term", TERM, "--format", "html"];
const page = prereq(args, { cwd }).stdout;

const textOf = (markup) => markup.replace(/<.*?>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const unfolded = textOf(page.replace(/<details class="mend">.*?<\/details>/gs, ""));

test("a refusal has its ways in", () => {
  expect(unfolded).toMatch(/To qualify: retake CS 1 for a C or better +or get the instructor's approval/);
  expect(unfolded).toContain("To qualify: get the dean's approval");
});

test("the policies that do not hold are counted, and a broken one is not among them", () => {
  const [table] = /<h2>Policies that do not hold.*?<\/section>/s.exec(page);
  expect(textOf(table)).toMatch(/Where +1 Ask the <i>dean<\/i> CS 5 \(1\)\s*$/);
});

test("an error is in a chair's words, with its place folded away", () => {
  expect(unfolded).toMatch(/The course's rule is unclear where it says “.*lantern.*”/);
  expect(unfolded).toContain("The course's rule does not work");
  expect(unfolded).toContain("A policy for the course does not work");
  expect(unfolded).toContain('The records need correcting: unknown grade "Q"');
  for (const place of ["CS 3.prereq:1", "CS 4.js:1", "broken.js:2"]) {
    expect(unfolded).not.toContain(place);
    expect(page).toContain(place);
  }
  expect(page).not.toMatch(/<b>lantern|<i>dean/);
});

test("a way in goes by the whole record, also the courses that the refusing rule does not name", () => {
  const cwd = folderWith({
    "rules/catalog.csv": "course\nCS 1\nMA 1\n",
    "rules/CS 2.prereq": "CS 1",
    "rules/policies/math.js": 'policy({ courses: "CS 1", reason: "Math first" });\npassed("MA 1");',
    "t.csv": "student,course,grade\nS1,MA 1,A\nS2,MA 1,F\n",
    "r.csv": "student,course\nS1,CS 2\nS2,CS 2\n",
  });
  expect(prereq(args, { cwd }).stdout.match(/To qualify: [^<]*/g)).toEqual([
    "To qualify: pass CS 1",
    "To qualify: pass CS 1 (policy on CS 1: Math first)",
  ]);
});
