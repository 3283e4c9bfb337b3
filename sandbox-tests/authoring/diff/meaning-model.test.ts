import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import * as styles from "../../support/model.ts";
import { folderFor, modelStatus, rules, scriptOf, students, transcriptOf } from "../../support/registrar.ts";
import { ROUNDS } from "../../support/rounds.ts";

const seeds = Array.from({ length: ROUNDS }, (_, seed) => seed);

/** The courses that are proved the same. Every witness of the others is checked on the way. */
async function compared(files, scripts) {
  const folders = files.map((own, side) =>
    folderWith({ ...own, ...Object.fromEntries(scripts.map((pair, n) => [`X ${n}.js`, `${pair[side]};`])) }),
  );
  const { stdout, stderr } = prereq(["diff", ...folders, "--meaning", "--term", TERM, "--json"]);
  expect(stderr).toBe("");
  const listed = JSON.parse(stdout).rules;
  const books = await Promise.all(folders.map((folder) => openRules(folder)));
  const statusesOf = (course, transcript) =>
    Promise.all(books.map(async (book) => (await book.check(course, transcript, { term: TERM })).status));
  for (const { course, witness, converse } of listed)
    for (const { transcript, before, after } of [witness, converse].filter(Boolean)) {
      expect(await statusesOf(course, transcript)).toEqual([before, after]);
      expect(before).not.toBe(after);
    }
  const same = [...scripts.keys()].filter((n) => !listed.some(({ course }) => course === `X ${n}`));
  const found = [...same.map(() => "same"), ...listed.map(({ meaning }) => meaning)];
  return { same, listed, found, folders };
}

/** Each student asks for each of the courses with these numbers. */
function firstSeatChanged(folders, numbers, people) {
  const cwd = folderWith({
    "t.json": JSON.stringify(people),
    "r.csv": ["student,course", ...numbers.flatMap((n) => people.map(({ id }) => `${id},X ${n}`))].join("\n"),
  });
  const tables = ["--transcript", "t.json", "--roster", "r.csv"];
  return JSON.parse(prereq(["diff", ...folders, ...tables, "--term", TERM, "--json"], { cwd }).stdout).seats[0];
}

const shareOf = (meaning, meanings) => meanings.filter((each) => each === meaning).length / meanings.length;

const not = (rule) => ({ is: "not", of: [rule] });

/** The rule with one part rewritten, which may or may not change what it means. */
function mutated(rule, other, [turn, ...turns]) {
  if (rule.of && turn % 3 > 0)
    return { ...rule, of: rule.of.with(turn % rule.of.length, mutated(rule.of[turn % rule.of.length], other, turns)) };
  const ways = [
    () => ({ is: "any", of: [rule, { is: "all", of: [other, rule] }] }),
    () => ({ is: "any", of: [rule, other] }),
    () => ({ is: "all", of: [other, rule] }),
    () =>
      rule.of?.length === 2
        ? not({ is: rule.is === "all" ? "any" : "all", of: rule.of.map(not).reverse() })
        : not(not(rule)),
    () => ({
      ...rule,
      is: { passed: "concurrent", concurrent: "taken", taken: "concurrent", all: "any" }[rule.is] ?? rule.is,
    }),
    () => ({ ...rule, min: rule.min ? undefined : "C", least: rule.least + 1, courses: rule.courses?.toReversed() }),
    () => ({ ...rule, years: rule.years ? undefined : 2, course: other.course ?? rule.course }),
  ];
  const changed = ways[(turns[0] ?? 0) % ways.length]();
  return changed.is === "taken" || changed.is === "enrolled" ? { is: changed.is, course: changed.course } : changed;
}

// The shares are taken over all rounds, so that more rounds leave less to chance.
test.each([
  ["best", 0],
  ["latest", 100],
])("with repeats: %s, no mutant that the model tells apart is called the same", async (repeats, firstSeed) => {
  const meanings = [];
  for (const seed of seeds.map((each) => each + firstSeed)) {
    const pairs = fc
      .sample(fc.tuple(rules, rules, fc.array(fc.nat(1000), { minLength: 5, maxLength: 5 })), { seed, numRuns: 80 })
      .map(([rule, other, turns]) => [rule, mutated(rule, other, turns)]);
    const { same, found } = await compared(
      [folderFor(repeats), folderFor(repeats)],
      pairs.map((pair) => pair.map(scriptOf)),
    );
    const people = fc.sample(students, { seed, numRuns: 150 });
    const wronglySame = same.filter((n) =>
      people.some(
        (student) => modelStatus(pairs[n][0], student, repeats) !== modelStatus(pairs[n][1], student, repeats),
      ),
    );
    expect(
      wronglySame.map((n) => pairs[n].map(scriptOf)),
      `seed ${seed}`,
    ).toEqual([]);
    meanings.push(...found);
  }
  expect(shareOf("same", meanings)).toBeGreaterThan(0.2);
  expect(shareOf("differs", meanings)).toBeGreaterThan(0.2);
  expect(shareOf("unknown", meanings)).toBeLessThan(0.1);
});

const BASE = folderFor("best");
const setting = (from, to) => ({ "institution.yaml": BASE["institution.yaml"].replace(from, to) });
const waiver = (from, to) => ({ "exceptions/waiver.js": BASE["exceptions/waiver.js"].replace(from, to) });

const CHANGES = {
  repeats: setting("best", "latest"),
  "averaging repeats": setting("best", "all"),
  "what a P meets": setting("repeats", "grades: { creditCountsAs: C }\nrepeats"),
  "a substitute": setting("[B 1, A 2]", "[B 1]"),
  "a sum": setting("[A 1] }", "[A 2] }"),
  "exam credit": setting("score: 4", "score: 3"),
  "the passing grade": setting("repeats", "passingGrade: C\nrepeats"),
  "transfer credit": setting("repeats", "grades: { transferCountsAs: D }\nrepeats"),
  equivalents: setting("repeats", "equivalents: [[A 1, B 2]]\nrepeats"),
  "a repeatable course": { "catalog.csv": "course,repeatable\nA 3,\n" },
  "a waiver": waiver('"B 1"', '"A 2"'),
  "an exception's end": waiver("reason:", 'until: "Spring 2026", reason:'),
};

test.each(Object.keys(CHANGES))(
  "after a change to %s, what either diff calls the same gives each student the same status",
  async (name) => {
    const meanings = [];
    for (const seed of seeds) {
      const scripts = fc.sample(rules, { seed, numRuns: 25 }).map(scriptOf);
      const { same, found, folders } = await compared(
        [BASE, { ...BASE, ...CHANGES[name] }],
        scripts.map((script) => [script, script]),
      );
      const changed = JSON.parse(prereq(["diff", ...folders, "--json"]).stdout).rules.map(({ course }) => course);
      const calledSame = [...scripts.keys()].filter((n) => same.includes(n) || !changed.includes(`X ${n}`));
      const people = fc.sample(students, { seed, numRuns: 120 }).map((student, id) => transcriptOf(student, `S${id}`));
      expect(firstSeatChanged(folders, calledSame, people), `seed ${seed}`).toBeUndefined();
      meanings.push(...found);
    }
    expect(meanings).toEqual(expect.arrayContaining(["same", "differs"]));
  },
);

test("one rule in two styles is never said to differ, and is often proved the same", async () => {
  const restyled = (rule) => ({ ...rule, style: (rule.style ?? 0) + 1, of: rule.of?.map(restyled) });
  const meanings = [];
  for (const seed of seeds) {
    const scripts = fc
      .sample(styles.rules, { seed, numRuns: 40 })
      .map((rule) => [rule, restyled(rule)].map(styles.scriptOf));
    const { listed, found } = await compared([{}, {}], scripts);
    expect(
      listed.filter(({ meaning }) => meaning !== "unknown"),
      `seed ${seed}`,
    ).toEqual([]);
    meanings.push(...found);
  }
  expect(shareOf("same", meanings)).toBeGreaterThan(1 / 3);
});

const CODES = ["A 1", "A 2", "A 3", "A 4", "A 5", "A 6"];
const list = (items) => JSON.stringify(items);

/** Ways to ask for two of some courses. Whether they mean the same turns on the substitutes. */
const COUNTS = [
  (codes) => `atLeast(2, ${list(codes)})`,
  (codes) => `!atMost(1, ${list(codes.toReversed())})`,
  (codes) => `atLeast(2, ${list(codes.map((code) => ({ passed: code })))})`,
  (codes) => `atLeast(2, courses(${list(codes)}))`,
  (codes) => `courses(${list(codes)}).length >= 2`,
  (codes) => `${list(codes)}.filter((code) => passed(code)).length >= 2`,
  ([first, ...rest]) => `atLeast(2, "${first}", courses(${list(rest)}))`,
  ([first, ...rest]) => `atLeast(2, passed("${first}"), ${list(rest)})`,
];

test("two ways to count are called the same only where every set of courses counts alike", async () => {
  const some = (minLength, maxLength) => fc.shuffledSubarray(CODES, { minLength, maxLength });
  const way = fc.constantFrom(...COUNTS);
  const campus = fc.record({
    substitutes: fc.array(fc.tuple(some(1, 2), some(1, 2)), { minLength: 2, maxLength: 4 }),
    pairs: fc.array(fc.tuple(some(2, 4), way, way), { minLength: 12, maxLength: 12 }),
  });
  const people = Array.from({ length: 2 ** CODES.length }, (_, set) => ({
    id: `S${set}`,
    courses: CODES.filter((_, index) => (set >> index) & 1).map((course) => ({ course, grade: "A" })),
  }));
  const meanings = [];
  for (const { substitutes, pairs } of fc.sample(campus, { seed: 7, numRuns: 4 * ROUNDS })) {
    const sums = Object.fromEntries(substitutes.map(([parts, wholes]) => [parts.join(" + "), wholes]));
    const files = { "institution.yaml": list({ substitutes: sums }) };
    const scripts = pairs.map(([codes, ...ways]) => ways.map((each) => each(codes)));
    const { same, found, folders } = await compared([files, files], scripts);
    expect(firstSeatChanged(folders, same, people), list([sums, scripts])).toBeUndefined();
    meanings.push(...found);
  }
  expect(shareOf("same", meanings)).toBeGreaterThan(0.2);
  expect(shareOf("differs", meanings)).toBeGreaterThan(0.1);
});
