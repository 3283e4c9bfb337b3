import { expect, test } from "vitest";
import { decide, outline, settings } from "../../support/campus.ts";

const explain = async (...args) => outline((await decide(...args)).explanation);

test("follows variables and helpers, and shows what && skipped", async () => {
  const files = {
    "catalog.csv": "course,title\nCS 2,Data Structures\n",
    "_shared.js": 'const math = (min) => passed("MATH 1", min) || passed("MATH 2", min);',
  };
  const rule = 'const core = passed("CS 1") && passed("CS 2", "B");\ncore && math(2) && !taken("CS 9") && gpa() >= 3';
  const { explanation } = await decide(rule, "CS 1=W, CS 2=C+, MATH 2=IP, CS 9=@Fall 2026", { files });
  expect(outline(explanation)).toEqual([
    "- All of",
    "  - CS 1: W in Fall 2025",
    "  - CS 2 Data Structures with B or better: C+ in Fall 2025",
    "  ~ One of",
    "    - MATH 1 with 2.0 or better: not taken",
    "    ~ MATH 2 with 2.0 or better: in progress in Fall 2025",
    "  - Has not taken CS 9: enrolled this term",
    "  - GPA of 3.0 or higher: 2.3",
  ]);
  expect(explanation.children.map(({ line, file }) => [line, file])).toEqual([
    [1, undefined],
    [1, undefined],
    [1, "_shared.js"],
    [2, undefined],
    [2, undefined],
  ]);
});

test.each([
  [
    'for (const c of ["CS 1", "CS 2"]) { if (!passed(c)) return false; }\nreturn passed("CS 3")',
    "CS 2",
    ["- All of", "  - CS 1: not taken", "  + CS 2: A in Fall 2025", "  - CS 3: not taken"],
  ],
  ['["CS 1", "CS 2"].every((c) => passed(c))', "", ["- All of", "  - CS 1: not taken", "  - CS 2: not taken"]],
  [
    '["CS 1", "CS 2"].filter((c) => passed(c)).length >= 2',
    "CS 1",
    ["- At least 2 of these: 1", "  + CS 1: A in Fall 2025", "  - CS 2: not taken"],
  ],
  [
    'atLeast(2, courses(["CS 1", "CS 2"], "B"))',
    "CS 1=C",
    ["- At least 2 of these: 0", "  - CS 1 with B or better: C in Fall 2025", "  - CS 2 with B or better: not taken"],
  ],
  [
    '!(passed("CS 1") || passed("CS 2"))',
    "CS 2",
    ["- All of", "  + Has not passed CS 1", "  - Has not passed CS 2: A in Fall 2025"],
  ],
  ['passed("CS 1") === false', "", ["+ Has not passed CS 1"]],
  ['points("B") <= grade("CS 1")', "CS 1=C", ["- Grade in CS 1 of B or higher: C in Fall 2025"]],
  [
    'credits("CS 100..199") >= 8',
    "CS 100, CS 101=IP",
    ["~ At least 8 credits in CS 100 to 199: 8, counting 4 in progress"],
  ],
  ['(score("SAT") ?? 0) > 600', "", ["- SAT score above 600: no score"]],
  ["gpa() >= 3", "CS 1=3*299, CS 2=2*1", ["- GPA of 3.0 or higher: 2.997"]],
  [
    'because("Honors only", student.attributes.honorsTrack === true)',
    "",
    ["- Honors only", "  - Honors track is true: not given"],
  ],
  ['let n = 0;\nif (passed("CS 1")) n++;\nn >= 1', "", ["- At least 1 of these: 0", "  - CS 1: not taken"]],
  ['attempts("CS 1").length > 0', "CS 1=IP", ["~ More than 0 attempts at CS 1: IP in Fall 2025"]],
  ['attempts("CS 1").some((a) => a.points >= 3)', "CS 1=IP", ["~ Grade in CS 1 of 3.0 or higher: IP in Fall 2025"]],
  [
    'attempts("CS 1").some(({ grade: got, termsAgo }) => got !== "W" && termsAgo <= 4)',
    "CS 1=W, CS 1=B@Fall 2020",
    [
      "- One of",
      "  - All of",
      "    + Grade in CS 1 other than W: B in Fall 2020",
      "    - At most 4 terms since CS 1: 24 (B in Fall 2020)",
      "  - All of",
      "    - Grade in CS 1 other than W: W in Fall 2025",
      "    + At most 4 terms since CS 1: 4 (W in Fall 2025)",
    ],
  ],
  [
    '["A", "B"].includes(attempts("CS 1").at(-1).grade)',
    "CS 1=B",
    ["+ One of", "  - Grade in CS 1 of A: B in Fall 2025", "  + Grade in CS 1 of B: B in Fall 2025"],
  ],
  ...[
    ['let ok = true;\n["CS 1", "CS 2"].forEach((c) => { if (!passed(c)) ok = false; });\nok', "Decided by"],
    ['!["CS 1", "CS 2"].map((c) => passed(c)).includes(false)', "Decided by"],
    [
      'const missing = [];\nfor (const c of ["CS 1", "CS 2"]) if (!passed(c)) missing.push(c);\nmissing.length === 0',
      "All of",
    ],
    ['!["CS 1", "CS 2"].filter((c) => !passed(c)).length', "All of"],
    ['if (passed("CS 1")) { if (passed("CS 2")) { return true; } }\nreturn false', "All of"],
    ['["CS 1", "CS 2"].reduce((n, c) => n + (passed(c) ? 1 : 0), 0) >= 2', "At least 2 of these: 1"],
    ['passed("CS 1") + passed("CS 2") >= 2', "At least 2 of these: 1"],
  ].map(([rule, heading]) => [rule, "CS 2", [`- ${heading}`, "  - CS 1: not taken", "  + CS 2: A in Fall 2025"]]),
  [
    'function ok() { if (passed("CS 1")) return true; }\nok() || passed("CS 2")',
    "",
    ["- One of", "  - CS 1: not taken", "  - CS 2: not taken"],
  ],
  [
    'const min = inProgram("Art") ? "B" : "C";\npassed("CS 1", min) && student.attributes.honors === true',
    "CS 1",
    ["- All of", "  + CS 1 with C or better: A in Fall 2025", "  - Honors is true: not given"],
  ],
  ['!(score("SAT") < 600)', "", ["+ No SAT score below 600: no score"]],
  ['term.startsWith("Spring")', "", ["- Term starts with Spring: no"]],
  ['const year = +term.split(" ")[1];\nyear >= 2027', "", ["- Year of 2027 or higher: 2026"]],
  ["true", "", ["+ No prerequisites"]],
])("%s", async (rule, record, lines) => {
  expect(await explain(rule, record)).toEqual(lines);
});

test("names the course that stood in", async () => {
  expect(await explain('passed("CS 1")', "CS 1H=B", settings("substitutes: { CS 1H: CS 1 }"))).toEqual([
    "+ CS 1: B in Fall 2025 (as CS 1H)",
  ]);
});

test("a skipped branch that runs away changes neither the verdict nor the rest of the explanation", async () => {
  const rule =
    'const spin = () => { const list = [1]; for (const n of list) list.push(n); return true; };\npassed("CS 1") || spin()';
  const { status, explanation } = await decide(rule, "CS 1");
  expect([status, ...outline(explanation)]).toEqual(["met", "+ CS 1: A in Fall 2025"]);
});

test.each([
  ['let ok = passed("CS 1");\nfor (const n of "x".repeat(60)) ok = (ok && ok) || !ok;\nok', "cut short"],
  ['let ok = true;\nfor (const n of "x".repeat(30000)) ok = ok && passed("CS 1");\nok', "too involved"],
])("an explanation over its limit keeps the verdict, and warns: %#", async (rule, words) => {
  const decision = await decide(rule, "CS 1");
  expect(decision).toMatchObject({
    status: "met",
    explanation: { met: true },
    warnings: [expect.stringContaining(words)],
  });
  expect(JSON.stringify(decision).length).toBeLessThan(300_000);
});
