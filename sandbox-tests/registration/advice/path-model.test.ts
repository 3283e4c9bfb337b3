import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { ROUNDS } from "../../support/rounds.ts";

const SIZE = 6;
const ALL = [...Array(SIZE).keys()];
const SEASONS = ["Fall", "Spring"];

const atom = fc.tuple(
  fc.constantFrom("passed", "passed", "passed", "passed", "concurrent", "!taken"),
  fc.nat(SIZE - 1),
);
const group = fc
  .array(atom, { minLength: 1, maxLength: 3 })
  .chain((atoms) => fc.record({ atoms: fc.constant(atoms), n: fc.constantFrom(1, 1, Math.min(2, atoms.length)) }));
const catalogsWith = (offered) =>
  fc.tuple(
    ...ALL.map((course) =>
      fc.record({
        groups: fc.array(group, { minLength: course > 2 ? 1 : 0, maxLength: course > 1 ? 2 : 1 }),
        offered: fc.constantFrom(...offered),
        credits: fc.constantFrom(2, 3, 4),
      }),
    ),
  );

/** Sets of courses are bits. */
const has = (set, course) => ((set >> course) & 1) === 1;
const membersOf = (set) => ALL.filter((course) => has(set, course));

/** Whether a student who has passed `before` may take `now` in the term of this number. */
function allows(catalog, limit, term, before, now) {
  const admits = (course) => {
    const holds = ([test, other]) =>
      test === "passed"
        ? has(before, other)
        : (has(before, other) || (other !== course && has(now, other))) === (test === "concurrent");
    const { groups, offered } = catalog[course];
    return (
      ["", SEASONS[(term - 1) % 2]].includes(offered) && groups.every(({ atoms, n }) => atoms.filter(holds).length >= n)
    );
  };
  const load = membersOf(now).reduce((sum, course) => sum + catalog[course].credits, 0);
  return !(now & before) && !(load > limit) && membersOf(now).every(admits);
}

/** By term: every set of courses that a student can have by its end. */
function reachable(catalog, limit) {
  const byTerm = [[0]];
  for (let term = 1; term <= 2 * SIZE; term++) {
    const next = new Set();
    for (const before of byTerm[term - 1])
      for (let now = 0; now < 1 << SIZE; now++)
        if (!(now & before) && allows(catalog, limit, term, before, now)) next.add(before | now);
    byTerm.push([...next]);
  }
  return byTerm;
}

/** The fewest terms, and the fewest courses in that many. */
function shortest(byTerm, goals) {
  const reaching = (sets) => sets.filter((set) => goals.every((goal) => has(set, goal)));
  const terms = byTerm.findIndex((sets) => reaching(sets).length > 0);
  return terms < 0 ? undefined : [terms, Math.min(...reaching(byTerm[terms]).map((set) => membersOf(set).length))];
}

const codeOf = (n, course) => `CS ${10 * n + course + 10}`;

/** With `hasPolicies`, a course's first group is a policy, and its rule has the others. */
function folderOf(sample, hasPolicies) {
  const scriptOf = (groups, n) =>
    groups
      .map(
        ({ atoms, n: least }) => `atLeast(${least}, ${atoms.map(([test, other]) => `${test}("${codeOf(n, other)}")`)})`,
      )
      .join(" && ") || "true";
  const courses = sample.flatMap((catalog, n) =>
    catalog.map((each, course) => ({ ...each, n, code: codeOf(n, course) })),
  );
  const filesOf = ({ code, groups, n }) =>
    hasPolicies && groups.length > 0
      ? [
          [`${code}.js`, scriptOf(groups.slice(1), n)],
          [
            `policies/${code.slice(3)}.js`,
            `policy({ courses: "${code}", reason: "why" });\n${scriptOf(groups.slice(0, 1), n)}`,
          ],
        ]
      : [[`${code}.js`, scriptOf(groups, n)]];
  return folderWith({
    ...Object.fromEntries(courses.flatMap(filesOf)),
    "catalog.csv": `course,credits,offered\n${courses.map(({ code, credits, offered }) => `${code},${credits},${offered}\n`).join("")}`,
    "institution.yaml": `terms: { regular: [${SEASONS}] }`,
  });
}

test.each([
  ["every course in every term", [""], undefined, 200],
  ["offerings", ["", ...SEASONS], undefined, 50],
  ["offerings and 7 credits a term", ["", "", ...SEASONS], 7, 50],
  ["4 credits a term", [""], 4, 50],
  ["policies", [""], undefined, 50],
])(
  "with %s, every plan is valid, and as short as an exhaustive search finds",
  async (kind, offered, maxCredits, size) => {
    const sample = fc.sample(catalogsWith(offered), { seed: 9, numRuns: size * ROUNDS });
    const rules = await openRules(folderOf(sample, kind === "policies"));
    const lengths = new Set();
    for (const [n, catalog] of sample.entries()) {
      const byTerm = reachable(catalog, maxCredits);
      for (const goals of [[3], [4], [5], [2, 5], [1, 3, 4]]) {
        const codes = goals.map((goal) => codeOf(n, goal));
        const plan = await rules.path(codes, { courses: [] }, { term: TERM, maxCredits });
        const context = JSON.stringify([catalog, goals, plan]);
        let taken = 0;
        for (const { number, courses } of plan.terms) {
          const now = courses.reduce((set, { course }) => set | (1 << Number(course.at(-1))), 0);
          expect(allows(catalog, maxCredits, number, taken, now), context).toBe(true);
          taken |= now;
        }
        const length = plan.found ? [plan.terms.at(-1).number, membersOf(taken).length] : undefined;
        expect(length, context).toEqual(shortest(byTerm, goals));
        // With a calendar, the search for a plan that does not exist ends at a horizon.
        if (plan.found || (offered.length === 1 && !maxCredits)) expect(plan.proved, context).toBe(true);
        lengths.add(length?.[0]);
      }
    }
    expect([...lengths]).toEqual(expect.arrayContaining([undefined, 1, 2, 3, 4]));
  },
);
