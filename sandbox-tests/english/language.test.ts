import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, outline, settings, statusOf, student, TERM } from "../support/campus.ts";
import { prereq } from "../support/command.ts";
import { compilerWith, examples, files } from "../support/english.ts";
import { problemsLike, programsIn } from "../support/fixture.ts";
import { atoms, modelStatus, records, transcriptOf } from "../support/model.ts";
import { ROUNDS } from "../support/rounds.ts";

const compile = await compilerWith();
const refused = programsIn(new URL("refused.txt", import.meta.url));

test.each(refused)("refuses $name", async ({ text, expected }) => {
  expect(problemsLike(await decide(text, "", { ending: "prereq", files }), expected)).toEqual(expected);
});

test("both readings of an ambiguity compile as they are, and differ", async () => {
  const { error } = await decide(refused[3].text, "", { ending: "prereq", files });
  for (const { hint } of [error, ...error.also]) {
    const [first, second] = hint.split("\n").slice(1, 3).map(compile);
    expect(first).not.toBe(second);
  }
});

test.each([
  ["or-first", "not-met"],
  ["and-first", "met"],
])("mixedAndOr: %s", async (binding, status) => {
  expect(
    await statusOf("CS 1 or CS 2 and CS 3", "CS 1", { ending: "prereq", ...settings(`mixedAndOr: ${binding}`) }),
  ).toBe(status);
});

test.each(["CS 1 (70%)", "a score of 70% or higher in CS 1", "CS 1 with a mark of at least 70"])(
  "%s, on a scale of percentages",
  async (text) => {
    const options = { ending: "prereq", ...settings("grades: { bands: { A: 80, D: 50, F: 0 } }\npassingGrade: D") };
    expect([await statusOf(text, "CS 1=70", options), await statusOf(text, "CS 1=69", options)]).toEqual([
      "met",
      "not-met",
    ]);
  },
);

test("a first number is of the rule's own subject, and a later one that only it has is refused", async () => {
  const options = { ending: "prereq", files: { "catalog.csv": "course\nX 101\nX 102\n" } };
  expect(await statusOf("101 or 102", "X 102", options)).toBe("met");
  expect(await statusOf("103", "X 103", options)).toBe("error");
  expect((await decide("STAT 7, 102", "", options)).error.hint).toMatch(/STAT 102\s+X 102/);
});

test("an explanation has the author's lines, names and remarks", async () => {
  const text = "# The core\nCS 3 (formerly CS 5), and\n  two core courses.\nRecommended: patience.";
  const { explanation } = await decide(text, "CS 1", {
    ending: "prereq",
    files: { "_shared.prereq": "base = CS 1.", "x/_shared.prereq": "core courses = base, CS 2." },
  });
  expect(outline(explanation).slice(0, 4)).toEqual([
    "- All of",
    "  - CS 3: not taken",
    "  - Two core courses",
    "    - At least 2 of these: 1",
  ]);
  expect(explanation).toMatchObject({
    children: [{ line: 2 }, { line: 3 }],
    remarks: ["(formerly CS 5), said of CS 3", "Recommended: patience"],
  });
});

test("an error at run time, or in a shared file, has the author's place", async () => {
  expect((await decide("CS 1.\nAt least 8 credits.", "CS 1*", { ending: "prereq" })).error).toMatchObject({
    file: "x/X 1.prereq",
    line: 2,
    column: 1,
  });
  const broken = { ending: "prereq", files: { "_shared.prereq": "\ncore = CS 1. CS 2." } };
  expect((await decide("one core course", "", broken)).error).toMatchObject({ file: "_shared.prereq", line: 2 });
  expect(await statusOf("CS 1", "CS 1", broken)).toBe("met");
});

test("without takes courses out of a tag or a subject", async () => {
  const status = (text, record) => statusOf(text, record, { ending: "prereq", files });
  expect([
    await status("one studio course without ART 1", "ART 1"),
    await status("one studio course without ART 1", "ART 2"),
  ]).toEqual(["not-met", "met"]);
  expect(await status("8 credits in CS without CS 1", "CS 1, CS 2")).toBe("not-met");
});

test("compile prints a script that can take the rule's place", async () => {
  const cwd = folderWith({
    "elsewhere/catalog.csv": files["catalog.csv"],
    "elsewhere/x/X 1.prereq": 'Programming (for "a */ b" majors) or permission of "\\); true; (".',
  });
  const { stdout } = prereq(["compile", "elsewhere/x/X 1.prereq"], { cwd });
  expect([await statusOf(stdout, "CS 1"), await statusOf(stdout, "")]).toEqual(["met", "needs-approval"]);
});

const leavesOf = (rule) => rule.of?.flatMap(leavesOf) ?? [rule];
const conjunctsOf = (rule) => (rule.is === "all" ? rule.of.flatMap(conjunctsOf) : [rule]);

/** A corequisite that is a prerequisite too adds nothing, and is refused on purpose. */
function hasIdleCorequisite(rule) {
  const earlier = conjunctsOf(rule).flatMap(({ is, course }) => (is === "passed" ? course : []));
  const isIdle = (part) => leavesOf(part).every(({ is, course }) => is === "concurrent" && earlier.includes(course));
  return rule.is === "all" && rule.of.some(isIdle);
}

/** A course counts once in a count, which the model does not know. engine/prelude/counting.test.ts tests that. */
function countsACourseTwice({ is, of }) {
  const courses = of.flatMap((part) => [...new Set(leavesOf(part).flatMap(({ course }) => course ?? []))]);
  return is.startsWith("at") && new Set(courses).size < courses.length;
}

const { requirement } = fc.letrec((tie) => ({
  requirement: fc.oneof(
    { maxDepth: 3 },
    atoms.filter(({ is }) => is !== "taken"),
    {
      weight: 2,
      arbitrary: fc
        .record({
          is: fc.constantFrom("all", "any", "atLeast", "atMost"),
          n: fc.constantFrom(1, 2),
          style: fc.nat(5),
          of: fc.uniqueArray(tie("requirement"), {
            minLength: 2,
            maxLength: 3,
            selector: (part) => part.course ?? part,
          }),
        })
        .filter((rule) => !hasIdleCorequisite(rule) && !countsACourseTwice(rule)),
    },
  ),
}));

/** The requirement in English, with each word's spacing and each name's quoting left to `pick`. */
function english({ is, course, min, least, n, style, of }, pick) {
  const [open, close] = pick([
    ["", ""],
    ['"', '"'],
    ["'", "'"],
    ["“", "”"],
  ]);
  const code = `${open}${course?.replace(" ", pick([" ", "", "-", `${close} ${open}`]))}${close}`;
  const graded = min
    ? pick([
        `${code} with a grade of ${min} or better`,
        `a minimum grade of ${min} in ${code}`,
        `${code} (${min} or higher)`,
      ])
    : code;
  const parts = of?.map((part) => `(${english(part, pick)})`) ?? [];
  const series = (word) => `${parts.slice(0, -1).join(", ")}, ${word} ${parts.at(-1)}`;
  const ways = {
    passed: [graded],
    concurrent: [`${graded}, which may be taken concurrently`],
    credits: [`${least} credits in CS`, `at least ${least} units of CS courses`],
    approved: ["department approval", "consent of the department"],
    all: [parts.join(" and "), series("and"), parts.join(", ")],
    any: [parts.join(" or "), `either ${series("or")}`, `one of the following: ${series("or")}`],
    atLeast: [`${n} of [${parts.join(", ")}]`, `at least ${n === 1 ? "one" : "two"} of (${series("or")})`],
    atMost: [`no more than ${n} of (${parts.join(", ")})`],
  }[is];
  return ways[(style ?? pick([0, 1])) % ways.length];
}

test("random requirements, printed as English with random spacing and quoting, keep their verdicts", async () => {
  const sample = fc
    .sample(fc.tuple(requirement, fc.infiniteStream(fc.nat())), { seed: 2, numRuns: 250 * ROUNDS })
    .map(([rule, numbers]) => {
      const pick = (choices) => choices[numbers.next().value % choices.length];
      return [
        rule,
        english(rule, pick).replaceAll(" ", () => pick([" ", " ", "  ", "\n", "\t", "\u00a0", " # note\n"])),
      ];
    });
  const folder = await openRules(folderWith(Object.fromEntries(sample.map(([, text], n) => [`X ${n}.prereq`, text]))));
  for (const [n, [rule, text]] of sample.entries()) {
    for (const record of fc.sample(records, { seed: n, numRuns: 6 })) {
      const { status, error } = await folder.check(`X ${n}`, transcriptOf(record, `X ${n}`), { term: TERM });
      expect({ status, error }, text).toEqual({ status: modelStatus(rule, record) });
    }
  }
});

test("mangled text gives only a rule or a located error", async () => {
  const tokens = [
    ...examples.map(([text]) => text),
    ...refused.flatMap(({ text }) => text.replace(/#.*/g, "").split("\n")),
  ].map((text) => text.match(/\w+\s*|[^\w]/g) ?? [""]);
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...new Set(tokens.flat())));
  const mangled = fc
    .tuple(fc.constantFrom(...tokens), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([original, edits]) => {
      const copy = [...original];
      for (const [at, removed, added] of edits) copy.splice(at % Math.max(1, copy.length), removed, added);
      return copy.join("");
    });
  const texts = fc.sample(mangled, { seed: 6, numRuns: 3000 * ROUNDS });
  const folder = await openRules(
    folderWith({ ...files, ...Object.fromEntries(texts.map((text, n) => [`X ${n}.prereq`, text])) }),
  );
  let compiled = 0;
  for (const [n, text] of texts.entries()) {
    const { error, warnings } = await folder.check(`X ${n}`, student("CS 1, CS 2"));
    if (error)
      expect(error, text).toMatchObject({
        file: `X ${n}.prereq`,
        line: expect.any(Number),
        hint: expect.not.stringMatching(/\bscript|const /),
      });
    else compiled++;
    expect(warnings, text).toBeUndefined();
  }
  expect(compiled).toBeGreaterThan(100 * ROUNDS);
});
