import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { folderFor, MARKS, modelStatus, rules, scriptOf, students, termName } from "../../support/registrar.ts";
import { ROUNDS } from "../../support/rounds.ts";

const [RULES, STUDENTS, COURSES_EACH] = [200, 1000, 5];
const rounds = 3 * ROUNDS;
const termOf = (ago) => (ago === undefined ? "" : termName(ago));

const DETAILS = ["repeat", "inGpa", "earnsCredit", "gpaCredits", "level", "part"];

function detailsOf({ mark = "none", level, part }) {
  const fields = { ...MARKS[mark].fields, level, part };
  return DETAILS.map((key) => fields[key]);
}

function audited(folder, tables) {
  const files = Object.entries(tables).map(([name, [header, ...rows]]) => [name, [header, ...rows].join("\n")]);
  const options = Object.keys(tables).flatMap((name) => [`--${name}`, name]);
  const { stdout } = prereq(["audit", "--rules", folder, "--term", TERM, ...options], {
    cwd: folderWith(Object.fromEntries(files)),
  });
  return stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",")[3]);
}

test.each(Array.from({ length: rounds }, (_, seed) => [["best", "latest", "all"][seed % 3], seed]))(
  "with repeats: %s, an audit gives the model's statuses in any order of rows (seed %i)",
  (repeats, seed) => {
    const scripts = fc.sample(rules, { seed, numRuns: RULES });
    const people = fc.sample(students, { seed, numRuns: STUDENTS });
    const folder = folderWith({
      ...folderFor(repeats),
      ...Object.fromEntries(scripts.map((rule, n) => [`X ${n}.js`, `${scriptOf(rule)};`])),
    });
    const seats = people.flatMap((_, id) =>
      Array.from({ length: COURSES_EACH }, (_, turn) => ({ id, n: (id * 7 + turn * 41) % RULES })),
    );
    const lines = {
      transcript: people.flatMap(({ rows, isWaived }, id) =>
        [{ course: "", grade: "", credits: "" }, ...rows].map(
          ({ course, grade, ago, credits, ...rest }) =>
            `S${id},${course},${grade},${termOf(ago)},${credits},${isWaived ? "WVD" : "ART"},${detailsOf(rest)}`,
        ),
      ),
      scores: people.flatMap(({ scores }, id) => scores.map(({ score, ago }) => `S${id},AP,${score},${termOf(ago)}`)),
      approvals: seats.flatMap(({ id, n }) =>
        people[id].approvals.map(
          ({ by, key, ago }) => `S${id},X ${n},${by},${key === "term" ? `${termOf(ago)},` : `,${termOf(ago)}`}`,
        ),
      ),
    };
    const statusesWith = (order) =>
      audited(folder, {
        transcript: [`student,course,grade,term,credits,major,${DETAILS}`, ...order(lines.transcript)],
        scores: ["student,exam,score,term", ...order(lines.scores)],
        approvals: ["student,course,by,term,until", ...order(lines.approvals)],
        roster: ["student,course,part", ...seats.map(({ id, n }) => `S${id},X ${n},${people[id].part}`)],
      });

    const statuses = statusesWith((rows) => rows);
    const wrong = seats
      .map(({ id, n }, row) => ({
        script: scriptOf(scripts[n]),
        ...people[id],
        got: statuses[row],
        wanted: modelStatus(scripts[n], people[id], repeats),
      }))
      .filter(({ got, wanted }) => got !== wanted);
    expect(wrong.slice(0, 3).map((each) => JSON.stringify(each))).toEqual([]);
    expect(new Set(statuses).size).toBe(4);
    const shuffled = (rows) =>
      fc.sample(fc.shuffledSubarray(rows, { minLength: rows.length }), { seed, numRuns: 1 })[0];
    expect(statusesWith(shuffled)).toEqual(statuses);
  },
);
