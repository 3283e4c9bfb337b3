// Confirming a rule writes its reading into its file. The reader checks each reading by its own logic, so these tests
// check them by another: the proofs about scripts that `diff --meaning` uses.
import fc from "fast-check";
import { expect, test } from "vitest";
import { areTheSame } from "../../src/analysis/proof/same-folder.ts";
import { readStatically } from "../../src/analysis/static/reader.ts";
import { unlessRefused } from "../../src/base/problem.ts";
import { scanFolder } from "../../src/engine/rules/folder.ts";
import { Rulebook } from "../../src/engine/rules/rulebook.ts";
import { readingsOf } from "../../src/english/choose/whole-readings.ts";
import { choicesOf, TOPICS } from "../../src/records/university/conventions.ts";
import { folderWith } from "../support/campus.ts";
import { examples, files } from "../support/english.ts";
import { ROUNDS } from "../support/rounds.ts";

const SHARED = `
core courses = CS 1, CS 2, CS 3.
"Gateway Milestone" = MATH 20A and MATH 20B.
"a good pass in {course}" = {course} with a mark of 70% or higher.
"the lab pair" = ART 1/ART 2.
"mastery of {condition}" = {condition} and permission of the instructor.
"a clean record" = \`grade("CS 1") > grade("CS 2")\`.
"Bring a pencil" = a remark.
`;

async function folderUnder(conventions = {}) {
  const settings = JSON.stringify({ conventions });
  const rulebook = await Rulebook.open(
    scanFolder(folderWith({ ...files, "_shared.prereq": SHARED, "institution.yaml": settings })),
  );
  const fileOf = (text) => ({ name: "CS 50.prereq", bytes: Buffer.from(text) });
  return {
    rulebook,
    readingsOf: (text) => unlessRefused(() => readingsOf(rulebook.compiler.readingOf(fileOf(text)))) ?? [],
    ruleOf: (text) => unlessRefused(() => rulebook.compiler.ruleFrom(fileOf(text)).vetted),
  };
}

const plain = await folderUnder();
const strict = await folderUnder(Object.fromEntries(TOPICS.map((topic) => [topic, "ask"])));
const anyConventions = fc.record({
  ...Object.fromEntries(TOPICS.map((topic) => [topic, fc.constantFrom(...choicesOf(topic))])),
  judgement: fc.constantFrom("department", "Head of Studies"),
});
const opinionated = await Promise.all(fc.sample(anyConventions, { seed: 1, numRuns: 3 }).map(folderUnder));

function meanTheSame(...rules) {
  const { university } = plain.rulebook;
  const conditions = rules.map((rule) => readStatically(rule, university).condition);
  return areTheSame(conditions, university.course("CS 50"), university);
}

const remarksOf = ({ source }) => source.remarks.map(({ text }) => text.replace(/[^\p{L}\d]/gu, "")).join("");

/** Returns how many readings were checked. */
function checkReadings(text, folder) {
  const [readings, rule] = [folder.readingsOf(text), folder.ruleOf(text)];
  if (rule) expect(readings, text).toHaveLength(1);
  for (const reading of readings) {
    const about = `${text}  =>  ${reading}`;
    const [back, other] = [strict, opinionated[text.length % opinionated.length]].map(({ ruleOf }) => ruleOf(reading));
    expect(back, about).toBeDefined();
    expect(other?.source.text, about).toBe(back.source.text);
    expect(folder.readingsOf(reading), about).toHaveLength(1);
    if (rule) expect([meanTheSame(rule, back), remarksOf(back)], about).toEqual([true, remarksOf(rule)]);
  }
  return readings.length;
}

test.each([
  ["CS 1 or equivalent; CS 2 or CS 3, all with a C", "CS 1 and ((CS 2 or CS 3) with a grade of C or better)."],
  [
    "Coreq: CS 1/CS 2. Exclusion: CS 3, ART 1",
    "Prerequisite or corequisite: CS 1 or CS 2. Not open to students who have taken CS 3 or ART 1.",
  ],
  ["Restricted to junior and senior Art majors", 'A major in "Art". Restricted to juniors or seniors.'],
  [
    "Jr. standing, any 300 level mathematics course",
    "At least junior standing and at least one 300-level MATH course.",
  ],
  ["a C in (CS 1 or CS 2) and CS 3", "(CS 1 or CS 2) and CS 3, each with a grade of C or better."],
  ["CS 1, and CS 2 as a co-requisite; CS 2", "CS 1 and CS 2."],
  ["CS 1; recommended: some algebra", "CS 1. Recommended: some algebra."],
  [
    "CS 1 (formerly CS 9). Bring a pencil.",
    'CS 1. Not enforced: "(formerly CS 9), said of CS 1". Not enforced: "Bring a pencil".',
  ],
  ["2 core courses, Gateway Milestone", "At least two core courses. Gateway Milestone."],
  ["CS 1 or a clean record", "CS 1 or a clean record."],
  ["labs = ART 1, ART 2. 8 credits in labs", "At least 8 credits in (ART 1, ART 2)."],
  ["CS 1 and the lab pair", "CS 1 and (ART 1 or ART 2)."],
  ["CS 1 or CS 2 and CS 3", "(CS 1 or CS 2) and CS 3.", "CS 1 or (CS 2 and CS 3)."],
  ["CS 1 or CS 2 and CS 3, and grit"],
])("%j reads plainly", (text, ...readings) => {
  expect(plain.readingsOf(text)).toEqual(readings);
});

test("a phrase is written out where a convention gave it its grade", async () => {
  const { readingsOf } = await folderUnder({ marks: "a-from-80" });
  expect(readingsOf("a good pass in CS 1")).toEqual(["CS 1 with a grade of B- or better."]);
});

test("what is left to someone's judgement keeps its words, and names the approver", async () => {
  const { readingsOf } = await folderUnder({ judgement: "department" });
  expect(readingsOf("CS 1 or equivalent experience")).toEqual([
    'CS 1 or permission of the department based on "equivalent experience".',
  ]);
});

test("beside an exclusion, only an approval that says so is another way in", async () => {
  const { readingsOf } = await folderUnder({ judgement: "department" });
  const barred = "Not open to students who have taken CS 1 or";
  expect(readingsOf(`${barred} equivalent experience`)).toEqual([]);
  expect(readingsOf(`${barred} permission of the department based on "need"`)).toHaveLength(1);
});

test("no reading is offered that the folder would read as something else", async () => {
  const shared = '"{course} or {course 2}" = {course}.';
  const { compiler } = await Rulebook.open(scanFolder(folderWith({ ...files, "_shared.prereq": shared })));
  const reading = compiler.readingOf({ name: "CS 50.prereq", bytes: Buffer.from("one of CS 1, CS 2") });
  expect([reading.obstacles, readingsOf(reading)]).toEqual([[], []]);
});

const wordings = examples.flatMap(([text, outcome]) => (outcome.startsWith("refused: ") ? [] : text));

test("every wording of the grammar has a reading that means the same under any conventions", () => {
  const checked = wordings.map((text) => checkReadings(text, text.includes("%") ? opinionated[0] : plain));
  expect(checked.filter(Boolean).length).toBeGreaterThan(0.95 * wordings.length);
});

test("so do random mixtures of wordings and phrases, and an ambiguous one offers what each convention would make of it", () => {
  const part = fc.oneof(
    fc.constantFrom(...wordings.filter(({ length }) => length < 60).map((text) => text.replace(/\.$/, ""))),
    fc.constantFrom(
      "CS 1",
      "CS 2",
      "CS 3 with a B",
      "MATH 20A-B",
      "[ART 3]",
      "permission of instructor",
      "an audition",
    ),
    fc.constantFrom("Gateway Milestone", "the lab pair", "two core courses", "mastery of CS 2", "Bring a pencil"),
  );
  const joint = fc.constantFrom(" and ", " or ", ", ", ", and ", ", or ", "; ", "; or ", ". ");
  const mixture = fc
    .array(
      fc.tuple(
        joint,
        fc.oneof(
          part,
          part.map((text) => `(${text})`),
        ),
      ),
      { minLength: 2, maxLength: 4 },
    )
    .map((parts) => parts.flat().slice(1).join(""));
  const counts = fc.sample(mixture, { seed: 4, numRuns: 300 * ROUNDS }).map((text, at) => {
    const readings = plain.readingsOf(text);
    const folder = opinionated[at % opinionated.length];
    if (
      readings.length === 2 &&
      folder.readingsOf(text).length === 1 &&
      folder.ruleOf(text)?.source.doubts.length === 1
    )
      expect
        .soft(
          readings.some((each) => meanTheSame(folder.ruleOf(text), plain.ruleOf(each))),
          text,
        )
        .toBe(true);
    checkReadings(text, folder);
    return checkReadings(text, plain);
  });
  expect(counts.filter((count) => count === 1).length).toBeGreaterThan(100 * ROUNDS);
  expect(counts.filter((count) => count > 1).length).toBeGreaterThan(20 * ROUNDS);
});
