// "A course counts once", held against a search through every way of counting.
import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, settings, TERM } from "../../support/campus.ts";
import { ROUNDS } from "../../support/rounds.ts";

const COURSES = [1, 2, 3, 4, 5, 6, 7].map((n) => `CS ${n}`);
const POINTS = { A: 4, C: 2, F: -1 };

const some = (minLength, maxLength) => fc.shuffledSubarray(COURSES, { minLength, maxLength });
const min = fc.constantFrom(undefined, undefined, "B");

const campuses = fc.record({
  twins: fc.constantFrom([], ["CS 1", "CS 2"]),
  substitutes: fc.uniqueArray(fc.tuple(fc.oneof(some(1, 1), some(2, 2), some(2, 3)), some(1, 3)), {
    minLength: 2,
    maxLength: 6,
    selector: ([parts]) => `${parts}`,
  }),
  codes: some(3, 6),
  min,
  options: fc.array(fc.record({ passed: some(1, 2), min }), { maxLength: 3 }),
});

// CS 2 is left out, so that no student repeats a course under its other code.
const records = fc.uniqueArray(
  fc.record({
    course: fc.constantFrom(...COURSES.filter((code) => code !== "CS 2")),
    grade: fc.constantFrom("A", "A", "A", "C", "F"),
    credits: fc.constantFrom(1, 3, 4),
  }),
  { minLength: 2, maxLength: 6, selector: ({ course }) => course },
);

function modelOf({ twins, substitutes }, rows) {
  const identity = (code) => (twins.includes(code) ? twins[0] : code);
  const rowFor = (code) => rows.find(({ course }) => course === identity(code));
  /** Each way to fill a place, as the rows that it uses up. */
  const waysTo = ({ passed, min }) =>
    passed
      .flatMap((code) => [
        [code],
        ...substitutes.flatMap(([parts, wholes]) => (wholes.map(identity).includes(identity(code)) ? [parts] : [])),
      ])
      .map((parts) => parts.map(rowFor))
      .filter((way) => way.every((row) => row && POINTS[row.grade] >= (min ? 3 : 0)));
  const best = ([place, ...rest], worth, used = []) =>
    place
      ? Math.max(
          best(rest, worth, used),
          ...waysTo(place)
            .filter((way) => !way.some((row) => used.includes(row)))
            .map((way) => worth(way) + best(rest, worth, [...used, ...way])),
        )
      : 0;
  const placesOf = (codes, min) => [...new Set(codes.map(identity))].map((code) => ({ passed: [code], min }));
  return {
    count: (codes, min, options = []) => best([...placesOf(codes, min), ...options], () => 1),
    credits: (codes, min) => best(placesOf(codes, min), (way) => (way.length === 1 ? way[0].credits : 0)),
  };
}

function folderOf({ twins, substitutes, codes, min, options }) {
  const list = (items) => JSON.stringify(items);
  const bothWays = (items, ask) => `${ask(list(items))} && ${ask(list(items.toReversed()))}`;
  const graded = (which) => `${which}${min ? `, "${min}"` : ""}`;
  return folderWith({
    "institution.yaml": JSON.stringify({
      equivalents: twins.length > 0 ? [twins] : [],
      substitutes: Object.fromEntries(substitutes.map(([parts, wholes]) => [parts.join(" + "), wholes])),
    }),
    "catalog.csv": `course,credits\n${COURSES.map((code) => `${code},3\n`).join("")}`,
    "X 1.js": bothWays([...codes, ...options], (items) => `exactly(student.attributes.items, ${items})`),
    "X 2.js": bothWays(codes, (which) => `courses(${graded(which)}).length === student.attributes.courses`),
    "X 3.js": bothWays(codes, (which) => `exactly(student.attributes.courses, courses(${graded(which)}))`),
    "X 4.js": bothWays(codes, (which) => `credits(${graded(which)}) === student.attributes.credits`),
    "X 5.js": `courses(${list(codes)}).join() === courses(${list(codes.toReversed())}).join()`,
    "ONE MORE 1.js": `atLeast(student.attributes.items + 1, ${list([...codes, ...options])})`,
  });
}

test("a count is the highest that uses no course twice, in any order, and one more has a remedy if a course gives it", async () => {
  let [shared, remedied] = [0, 0];
  for (const [seed, campus] of fc.sample(campuses, { seed: 12, numRuns: 40 * ROUNDS }).entries()) {
    const { codes, min, options } = campus;
    const rules = await openRules(folderOf(campus));
    for (const rows of fc.sample(records, { seed, numRuns: 6 })) {
      const model = modelOf(campus, rows);
      const items = model.count(codes, undefined, options);
      const attributes = { items, courses: model.count(codes, min), credits: model.credits(codes, min) };
      const check = (course) => rules.check(course, { courses: rows, attributes }, { term: TERM });
      const context = JSON.stringify([campus, rows, attributes]);
      for (const course of ["X 1", "X 2", "X 3", "X 4", "X 5"]) {
        const { status, warnings } = await check(course);
        expect({ course, status, warnings }, context).toEqual({ course, status: "met" });
      }

      const apart = [
        ...codes.map((code) => model.count([code])),
        ...options.map((each) => model.count([], min, [each])),
      ];
      if (apart.reduce((sum, each) => sum + each) > items) shared++;
      const helps = (course) =>
        course !== "CS 2" &&
        modelOf(campus, [{ course, grade: "A" }, ...rows]).count(codes, undefined, options) > items &&
        !rows.some((row) => row.course === course);
      if (!codes.some(helps)) continue;
      expect((await check("ONE MORE 1")).remedies, context).not.toEqual([]);
      remedied++;
    }
  }
  expect(shared).toBeGreaterThan(60 * ROUNDS);
  expect(remedied).toBeGreaterThan(60 * ROUNDS);
});

test("an option that is given twice by its name is two places", async () => {
  const rule = 'const core = { passed: ["CS 1", "CS 2"] };\natLeast(2, core, core)';
  expect((await decide(rule, "CS 1, CS 2")).status).toBe("met");
  expect((await decide(rule, "CS 1")).status).toBe("not-met");
});

const range = (length) => Array.from({ length }, (_, n) => n + 1);
const pairsIn = (length) => range(length).flatMap((a) => range(a - 1).map((b) => [b, a]));
const sumsOf = (groups) => groups.map((group, n) => [group.map((each) => `CS ${each}`).join(" + "), [`ART ${n + 1}`]]);

/** The substitutes, how many CS courses the student has, how many ART courses the rule lists, and how many count. */
const LONG_LISTS = {
  "60 courses that each stand for ten": [
    range(60).map((n) => [`CS ${n}`, range(10).map((k) => `ART ${n + k - 1}`)]),
    60,
    200,
    60,
  ],
  "60 courses that each stand for the same 40": [
    range(60).map((n) => [`CS ${n}`, range(40).map((k) => `ART ${k}`)]),
    60,
    40,
    40,
  ],
  "30 separate pairs": [sumsOf(range(30).map((n) => [2 * n - 1, 2 * n])), 60, 200, 30],
  "a chain of 60 pairs": [sumsOf(range(60).map((n) => [n, n + 1])), 61, 200, 30],
  "a chain of 40 triples": [sumsOf(range(40).map((n) => [n, n + 1, n + 2])), 42, 40, 14],
  "any two of 13": [sumsOf(pairsIn(13)), 13, 78, 6],
  "three lectures, each with any of 20 labs": [
    sumsOf(range(3).flatMap((a) => range(20).map((b) => [a, 3 + b]))),
    23,
    60,
    3,
  ],
  "20 pairs whose halves also count alone": [
    [...sumsOf(range(20).map((n) => [2 * n - 1, 2 * n])), ...range(20).map((n) => [`CS ${2 * n}`, [`ART ${n + 1}`]])],
    40,
    20,
    20,
  ],
};

async function counting(substitutes, taken, listed, n) {
  const rule = `exactly(${n}, ${JSON.stringify(range(listed).map((each) => `ART ${each}`))})`;
  const yaml = JSON.stringify({ substitutes: Object.fromEntries(substitutes) });
  return decide(
    rule,
    range(taken)
      .map((each) => `CS ${each}`)
      .join(", "),
    settings(yaml),
  );
}

test.each(Object.keys(LONG_LISTS))("%s are counted within the step limit", async (name) => {
  const { status, error, warnings } = await counting(...LONG_LISTS[name]);
  expect({ status, error, warnings }).toEqual({ status: "met" });
});

test("a tangle of sums that is too large to count is an error", async () => {
  const triples = fc.sample(fc.shuffledSubarray(range(60), { minLength: 3, maxLength: 3 }), { seed: 1, numRuns: 200 });
  expect(await counting(sumsOf(triples), 60, 200, 0)).toMatchObject({
    status: "error",
    error: { message: expect.stringMatching(/step limit|time limit/) },
  });
});
