import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, outline, statusOf, student } from "../support/campus.ts";
import { compilerWith, outcomeOf } from "../support/english.ts";
import { ROUNDS } from "../support/rounds.ts";

const SHARED = `"the Core Sequence" = CS 1 or CS 2.
"the Core Sequence with honors" = CS 3.
"a running mean of {number}" = a GPA of {number} or higher.
"between {number} and {number 2} credits" = \`credits() >= {number} && credits() <= {number 2}\`.
"Overlaps {courses}" = not open to students who have taken {courses}.
"cleared for {course}" = {course} with a grade of B or better.
"{grade} work in labs" = CS 3 with a grade of {grade} or better.
"the {name} track" = \`inProgram({name})\`.
"Before you come: {condition}" = {condition}.
"never {condition}" = \`!{condition}\`.
"the pair" = CS 1/CS 2.
"a recital" = approval of the department.
"Bring goggles" = a remark.
"junior standing" = junior standing or 45 credits.
"the loop" = the other loop.
"the other loop" = the loop.
"a muddle" = sheer talent.
"Entry is by interview" = or approval of the department.
"stage {number} studio" = a {number}-level ART course.
"a {number}th year studio" = an ART course at the {number}00 level.
"lab L{number}" = CS {number}L.
labs = CS 1, CS 2, CS 3.
first labs = CS 1 or CS 2.
`;
const compile = await compilerWith({ "_shared.prereq": SHARED });
const read = (text) => outcomeOf(compile, text).replace(/because\("[^"]*", /g, "(");

test.each([
  ["A CORE   sequence and CS 3", "(CS 1 || CS 2) && CS 3"],
  ["core sequence with honors", "(CS 3)"],
  ["the Core Sequence with a grade of B or better", '(passed("CS 1", "B") || passed("CS 2", "B"))'],
  ["Corequisite: the Core Sequence", '(concurrent("CS 1") || concurrent("CS 2"))'],
  ["a running mean of 3.2 or a recital", '(gpa() >= 3.2) || (approved("department"))'],
  ["between 30 and 60 credits", "((credits() >= 30 && credits() <= 60))"],
  ["CS 3. Overlaps CS 1, CS 2, or CS 4.", 'CS 3 && (!taken("CS 1") && !taken("CS 2") && !taken("CS 4"))'],
  ["cleared for CS 1 or CS 2", '(passed("CS 1", "B")) || CS 2'],
  ["C+ work in labs", '(passed("CS 3", "C+"))'],
  ["the Sound Design track", '((inProgram("Sound Design")))'],
  ["Before you come: CS 1 or CS 2", "(CS 1 || CS 2)"],
  ["CS 1. Bring goggles.", "CS 1"],
  ["CS 1 or bring goggles", "CS 1"],
  ["junior standing", '(standing("junior") || credits() >= 45)'],
  ["the pair", "(CS 1 || CS 2)"],
  ["first labs", "(CS 1 || CS 2)"],
  ["CS 1. CS 2; entry is by interview.", '(CS 1 && CS 2) || (approved("department"))'],
  ["CS 1; or CS 2. Entry is by interview. CS 3.", '(CS 1 || CS 2 || (approved("department"))) && CS 3'],
  ["CS 1; incompatible with CS 2. Entry is by interview.", '!taken("CS 2") && (CS 1 || (approved("department")))'],
  ["CS 1 or entry is by interview", 'CS 1 || (approved("department"))'],
  ["stage 200 studio", '((atLeast(1, courses("ART 200..299"))))'],
  ["a 4th year studio", '((atLeast(1, courses("ART 400..499"))))'],
  ["lab L7 and lab l 8", "(CS 7L) && (CS 8L)"],
])("%s", (text, script) => expect(read(text)).toBe(script));

test.each([
  ["labs", "does not say how many"],
  ["the loop", "goes round in a circle"],
  ["a muddle", "sheer talent"],
  ["Entry is by interview. CS 1.", "nothing comes before this"],
  ["CS 1, entry is by interview", "is about other sentences"],
  ["a 4x year studio", "not understood"],
  ["`true`", "not understood"],
  ["Overlaps CS 1 and CS 2", "two readings"],
])("refuses %s", (text, cause) => expect(read(text)).toMatch(new RegExp(`^refused: .*${cause}`)));

const using = (files) => ({ ending: "prereq", files });

test("a department's phrase wins over the root's, and two that fit equally are both named", async () => {
  const files = { "_shared.prereq": '"the basics" = CS 1.', "x/_shared.prereq": '"basics" = CS 2.' };
  expect(await statusOf("the basics", "CS 2", using(files))).toBe("met");
  const twice = using({ "_shared.prereq": '"level {number}" = CS 1.\n"level {name}" = CS 2.' });
  expect((await decide("level 4", "CS 1, CS 2", twice)).error.message).toMatch(/_shared.prereq:1.*_shared.prereq:2/);
});

test("the explanation has the catalog's words, with what they stand for beneath", async () => {
  const { explanation } = await decide("the core sequence", "CS 2", using({ "_shared.prereq": SHARED }));
  expect(outline(explanation).slice(0, 2)).toEqual(["+ The core sequence", "  + One of"]);
});

test("code sees _shared.js and passes the pre-pass, and its faults are placed in its definition", async () => {
  const files = {
    "_shared.js": 'const ready = () => passed("CS 1");',
    "_shared.prereq": '"ready" = `ready()`.\n"lucky" = `Math.random() > 0`.',
  };
  expect(await statusOf("ready", "CS 1", using(files))).toBe("met");
  expect((await decide("lucky", "CS 1", using(files))).error).toMatchObject({ file: "_shared.prereq", line: 2 });
});

test.each(['`inProgram("{name}")`', "`true); ({name}`", "`false /* {name} */`", "`{nmae}`"])(
  "a definition cannot be %s",
  async (code) => {
    const { error } = await decide("track Art", "", using({ "_shared.prereq": `"track {name}" = ${code}.` }));
    expect(error).toMatchObject({ file: "_shared.prereq" });
  },
);

const TRICKS = [
  '"',
  "'",
  "\\",
  "`",
  ")",
  "(",
  "||",
  "true",
  "$",
  "{true}",
  "//",
  "*/",
  "\u2028",
  "{name}",
  "$&",
  "Art",
  " ",
  ";",
  "</script>",
];

test("no blank becomes code", async () => {
  const names = fc.sample(fc.array(fc.constantFrom(...TRICKS), { minLength: 1, maxLength: 6 }), {
    seed: 3,
    numRuns: 600 * ROUNDS,
  });
  const texts = names.flatMap((name) => [`track ${name.join("")} only`, `track “${name.join("")}” only`]);
  const folder = await openRules(
    folderWith({
      "_shared.prereq": '"track {name} only" = `inProgram({name})`.',
      ...Object.fromEntries(texts.map((text, n) => [`X ${n}.prereq`, text])),
    }),
  );
  const statuses = await Promise.all(texts.map(async (_, n) => (await folder.check(`X ${n}`, student("CS 1"))).status));
  expect(new Set(statuses)).toEqual(new Set(["not-met", "error"]));
});

test("mangled definitions and their uses give only a rule or a located error", async () => {
  const pieces = SHARED.match(/\w+\s*|[^\w]/g);
  const uses = [...SHARED.matchAll(/^"(.*?)"/gm)].map(([, head]) =>
    head.replace(/\{cou.*?\}|\{condition\}/g, "CS 1").replace(/\{.*?\}/g, "3"),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length), fc.nat(2), fc.constantFrom("", ...new Set(pieces))), {
    minLength: 4,
    maxLength: 12,
    size: "max",
  });
  const books = fc
    .sample(edits, { seed: 4, numRuns: 60 * ROUNDS })
    .map((each) => each.reduce((copy, edit) => copy.toSpliced(...edit), pieces).join(""));
  const rules = books.flatMap((_, book) => uses.map((text, n) => [`d${book}/X ${100 * book + n}.prereq`, text]));
  const folder = await openRules(
    folderWith(Object.fromEntries([...rules, ...books.map((text, book) => [`d${book}/_shared.prereq`, text])])),
  );
  let compiled = 0;
  for (const [path] of rules) {
    const { error } = await folder.check(/X \d+/.exec(path)[0], student("CS 1"));
    if (error)
      expect(error, path).toMatchObject({ file: expect.stringMatching(/\.prereq$/), line: expect.any(Number) });
    else compiled++;
  }
  expect(compiled).toBeGreaterThan(300 * ROUNDS);
});

test("a file that is not text stops the rules whose words it may define", async () => {
  const files = { "_shared.prereq": '"junior standing" = 90 credits.\u0007' };
  expect((await decide("junior standing", "", using(files))).error).toMatchObject({ file: "_shared.prereq", line: 1 });
});
