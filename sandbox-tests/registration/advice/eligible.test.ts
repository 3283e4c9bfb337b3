import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const cwd = folderWith({
  "rules/catalog.csv": `course,title,offered\nART 101,Drawing,\nCS 101,,\nCS 302,,Spring\n${Array.from({ length: 300 }, (_, n) => `HIST ${100 + n},,\n`).join("")}`,
  "rules/computing/CS 202.prereq": "CS 101",
  "rules/computing/CS 301.prereq": "CS 202",
  "rules/computing/CS 302.prereq": "CS 101",
  "rules/computing/CS 304.prereq": "CS 101 and ART 101",
  "rules/computing/CS 305.prereq": "CS 101. Corequisite: CS 306",
  "rules/computing/CS 306.prereq": "Corequisite: CS 305",
  "rules/computing/CS 307.prereq": "talent",
  "t.csv": "course,grade\nCS 101,A\nCS 202,IP\n",
});
const eligible = (...args) => prereq(["eligible", "--transcript", "t.csv", "--term", TERM, ...args], { cwd });

test("leads with what the student's courses have opened, and folds what is open to all", () => {
  expect(eligible("--near")).toEqual({
    status: 0,
    stdout: `Opened by the student's courses (1)
  ~ CS 301, if the courses in progress are passed

Open only in the same term as others (1)
  ✓ CS 305, with CS 306

No prerequisites (301)
  HIST: 300, ART: 1

One course away (3)
  CS 304: pass ART 101
  CS 305: take CS 306 in the same term
  CS 306: take CS 305 in the same term

Add --department or --level to see a part, or --all to list everything.
302 courses open, and 1 more not offered in Fall 2026
`,
    stderr: expect.stringContaining("1 course could not be decided, such as CS 307"),
  });
});

test("JSON keeps every course, and the library gives the same", async () => {
  const answer = JSON.parse(eligible("--json").stdout);
  const rules = await openRules(join(cwd, "rules"));
  expect(answer.courses).toHaveLength(303);
  expect(await rules.eligible(await rules.readTranscript(join(cwd, "t.csv")), { term: TERM })).toEqual(answer);
});

test.each([
  [{ departments: ["computing"] }, ["CS 301", "CS 302"]],
  [{ departments: ["CS"], offered: true }, ["CS 301"]],
  [{ departments: ["art", "cs"], levels: ["100"] }, ["ART 101"]],
])("filters by %j", async (options, codes) => {
  const rules = await openRules(join(cwd, "rules"));
  const { courses } = await rules.eligible(await rules.readTranscript(join(cwd, "t.csv")), { term: TERM, ...options });
  expect(courses.map(({ course }) => course)).toEqual(codes);
});

test("the library refuses an option that is misspelt or of the wrong kind", async () => {
  const rules = await openRules(join(cwd, "rules"));
  const calls = [
    rules.eligible({ courses: [] }, { department: "CS" }),
    rules.path([], { courses: [] }),
    rules.path("CS 301", { courses: [] }, { maxCredits: true }),
    rules.audit({ term: TERM, roster: "r.csv" }).next(),
  ];
  const fields = (await Promise.all(calls.map(refusal))).map(({ field }) => field);
  expect(fields).toEqual(["options.department", "courses", "options.maxCredits", "options.transcript"]);
});
