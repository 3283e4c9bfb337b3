import { join } from "node:path";
import { openRules } from "prereq";
import { describe, expect, test } from "vitest";
import { decide, folderWith, student, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const policy = (reason, condition, heading = {}) =>
  `policy(${JSON.stringify({ courses: "*", reason, ...heading })});\n${condition}`;

const CHAIN = {
  "catalog.csv": "course,credits\nCS 1,4\nCS 2,4\nCS 3,4\nART 1,4\n",
  "CS 2.prereq": "CS 1",
  "CS 3.prereq": "CS 2",
};
const UNDER_TWO = "attempts(registration.course).length < 2";
const DEAN = policy("Ask the dean", `${UNDER_TWO} || approved("dean")`);
const LIMIT = policy("Two attempts", UNDER_TWO);
const HONORS = policy("Honors", 'passed("ART 1")', { courses: "CS 1", sections: ["H1"] });
const TWICE = student("CS 1=F@Fall 2024, CS 1=W");
const WHEN = { term: TERM };

const folderOf = (script, files = {}) => folderWith({ ...CHAIN, "policies/p.js": script, ...files });
const open = (script, files) => openRules(folderOf(script, files));
const textsOf = ({ remedies }) => remedies.map(({ text }) => text);
const codesOf = (courses) => courses.map(({ course }) => course);

function printed(script, args, transcript = TWICE) {
  const rules = folderOf(script);
  const file = join(folderWith({ "s.json": JSON.stringify(transcript) }), "s.json");
  return prereq([...args, "--rules", rules, "--transcript", file, "--term", TERM]).stdout;
}

describe("a remedy", () => {
  test("meets the rule and the policy together", async () => {
    const rules = await open(policy("Juniors", 'standing("junior") || approved("dean")', { courses: "CS 2" }));
    expect(textsOf(await rules.check("CS 2", student(), WHEN))).toEqual([
      "pass CS 1 and reach junior standing",
      "pass CS 1 and get the dean's approval",
    ]);
  });

  test("is not offered where a policy would still refuse, even through an exception", async () => {
    const exception = 'exception({ courses: "CS 2", reason: "Artists" });\npassed("ART 1")';
    const rules = await open(LIMIT, { "exceptions/e.js": exception });
    expect(await rules.check("CS 2", student("CS 2=F@Fall 2024, CS 2=W"), WHEN)).toMatchObject({
      remedies: [],
      remedySearch: { gaveUp: false, obstacles: ["Two attempts (a policy: Fewer than 2 attempts at CS 2)"] },
    });
  });

  test("keeps to the section that was asked for", async () => {
    const rules = await open(HONORS);
    expect(textsOf(await rules.check("CS 1", student(), { ...WHEN, section: "h1" }))).toEqual(["pass ART 1"]);
    expect(textsOf(await rules.check("CS 2", student(), { ...WHEN, section: "H1" }))).toEqual(["pass CS 1"]);
  });

  test.each([
    [LIMIT, TWICE, false],
    [policy("No retake", "!attempts(registration.course).some((a) => a.inGpa)"), student("CS 1=F"), true],
  ])("names no course that a policy closes: %j", async (script, transcript, gaveUp) => {
    const rules = await open(script, { "CS 3.prereq": "CS 1 or ART 1" });
    expect(textsOf(await rules.check("CS 3", transcript, WHEN))).toEqual(["pass ART 1"]);
    expect(await rules.check("CS 2", transcript, WHEN)).toMatchObject({
      remedies: [],
      remedySearch: { gaveUp, closed: [{ course: "CS 1", file: "policies/p.js" }] },
    });
    expect(printed(script, ["check", "CS 2"], transcript)).toContain("CS 1 is closed to this student by a policy");
  });

  test.each([DEAN, policy("Ask the dean", UNDER_TWO, { until: TERM })])(
    "tells of a policy on its course that can be met or will end: %j",
    async (script) => {
      expect((await (await open(script)).check("CS 2", TWICE, WHEN)).remedies).toEqual([
        {
          text: "retake and pass CS 1 (policy on CS 1: Ask the dean)",
          steps: [{ kind: "pass", course: "CS 1" }],
          policies: [{ course: "CS 1", file: "policies/p.js", reason: "Ask the dean" }],
        },
      ]);
    },
  );
});

describe("where no remedy is found", () => {
  const record = Array.from({ length: 30 }, (_, n) => `BIO ${n + 1}=C`).join(", ");

  test.each([
    ['const scienceGpa = gpa("BIO *");\nscienceGpa >= 3.9', "Science GPA must reach 3.9, and is 2.0"],
    ['because("Admission index", 10 * gpa() + (score("TEAS") ?? 0) >= 80)', "Admission index must reach 80, and is 20"],
    [
      'const subjects = new Set(courses().map((code) => code.split(" ")[0]));\nsubjects.size >= 3',
      "The number of subjects must reach 3, and is 1",
    ],
  ])("%j says what its number must reach", async (rule, obstacle) => {
    expect(await decide(rule, record)).toMatchObject({ remedies: [], remedySearch: { obstacles: [obstacle] } });
  });

  test("a count of past attempts that is too high is final", async () => {
    const decision = await decide('attempts().filter(({ grade }) => grade === "W").length <= 1', "CS 1=W, CS 2=W");
    expect(decision.remedySearch).toEqual({ gaveUp: false, obstacles: ["At most 1 attempt with a grade of W"] });
  });
});

test.each([
  ['const hours = credits("CS *") + credits("ART *");\nhours >= 16', "CS 1, CS 2, CS 3", "pass ART 1"],
  ['attempts("CS 1").slice(0, 2).some(({ points }) => points >= 2)', "", "pass CS 1 with a C or better"],
])("a remedy is found in what goes into %j", async (rule, record, text) => {
  expect(textsOf(await decide(rule, record, { files: CHAIN }))).toEqual([text]);
});

test("the library refuses a section that is not text", async () => {
  await expect((await open(HONORS)).check("CS 1", student(), { section: 1 })).rejects.toThrow(/section/);
});

describe("eligible", () => {
  test("judges each course under its own code, and offers no way through a closed one", async () => {
    const { courses, near } = await (await open(LIMIT)).eligible(TWICE, { ...WHEN, near: true });
    expect([codesOf(courses), codesOf(near)]).toEqual([["ART 1"], ["CS 3"]]);
  });

  test("warns of a policy for one section", async () => {
    const { warnings } = await (await open(HONORS)).eligible(student(), WHEN);
    expect(warnings).toEqual([expect.stringContaining("section H1 was left out")]);
  });

  test("finds a corequisite that a policy asks for", async () => {
    const rules = await open(policy("With art", 'concurrent("ART 1")', { courses: "CS 1" }), {
      "ART 1.js": 'concurrent("CS 1")',
    });
    expect(codesOf((await rules.eligible(student(), WHEN)).together).sort()).toEqual(["ART 1", "CS 1"]);
  });
});

describe("path", () => {
  test("asks for the approval that a policy wants, on that course alone", async () => {
    const { terms } = await (await open(DEAN)).path("CS 3", TWICE, WHEN);
    expect(terms.map(({ courses }) => courses.map(({ course, needs }) => [course, needs?.text]))).toEqual([
      [["CS 1", "get the dean's approval"]],
      [["CS 2", undefined]],
      [["CS 3", undefined]],
    ]);
  });

  test("asks for an approval that its own earlier courses make necessary", async () => {
    const rules = await open(policy("See an adviser", 'credits() < 8 || approved("adviser")'));
    const { terms } = await rules.path("CS 3", student(), WHEN);
    expect(terms.map(({ courses }) => courses[0].needs?.text)).toEqual([
      undefined,
      undefined,
      "get the adviser's approval",
    ]);
  });

  test("names the policy that closes a course on the way", async () => {
    expect(await (await open(LIMIT)).path("CS 3", TWICE, WHEN)).toMatchObject({
      found: false,
      proved: true,
      notes: ["CS 1 requires: Two attempts (a policy: Fewer than 2 attempts at CS 1)."],
    });
  });

  test("obeys a policy that begins during the plan", async () => {
    const rules = await open(policy("Art first", 'passed("ART 1")', { courses: "CS 3", from: "Winter 2027" }));
    const { terms } = await rules.path("CS 3", student(), WHEN);
    expect(terms.flatMap(({ courses }) => codesOf(courses))).toEqual(["ART 1", "CS 1", "CS 2", "CS 3"]);
  });

  test("refuses a goal that a broken policy reaches", async () => {
    await expect((await open(policy("Broken", "pased()"))).path("CS 3", student(), WHEN)).rejects.toThrow(/pased/);
  });
});

test("a graph shows what a policy asks, in both directions", () => {
  const script = policy("Art first", 'passed("ART 1")', { courses: "CS 2" });
  expect(printed(script, ["graph", "CS 3"])).toMatch(/CS 2.*policy: Art first.*ART 1/s);
  expect(printed(script, ["graph", "ART 1", "--opens"])).toContain("CS 2 (by a policy, needs more)");
});

test.each(["tree", "dot", "mermaid"])(
  "a department's graph shows once a policy that all its courses have: %s",
  (format) => {
    const script = policy("Few tries", "attempts(registration.course).length < 2", { courses: "*" });
    const drawn = (who) => printed(script, ["graph", "--department", "CS", "--format", format], who);
    expect(drawn(student()).match(/For every course|Few tries/g)).toEqual(["For every course", "Few tries"]);
    // The course that it closes to a student shows it too.
    expect(drawn(TWICE).match(/Few tries/g)).toHaveLength(2);
  },
);

test.each([
  ['const done = new Set(["CS 1"]);\nconst topic = registration.course;\n!done.has(topic)', "Topic is not among done"],
  ['!(attempts("CS 1").length > 1)', "At most 1 attempt at CS 1"],
  ['approved("Student Services")', "get Student Services' approval"],
])("what stands in the way is said in plain words: %s", (condition, words) => {
  const lastLines = printed(policy("Limit", condition), ["check", "CS 1"]).split(/Required:|To qualify:/)[1];
  expect(lastLines).toContain(words);
});
