import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makeCampus, TERM } from "./campus.mjs";
import { COMMAND, printRace, race } from "./measure.mjs";

const statusesIn = (file) =>
  readFileSync(file, "utf8")
    .split("\n")
    .map((line) => line.split(",", 4).join());

const audit = (campus, out) => [
  ...[COMMAND, "audit", "--rules", join(campus, "rules"), "--term", TERM, "--out", out],
  ...["--transcript", join(campus, "transcripts.csv"), "--roster", join(campus, "roster.csv")],
];

const PEERS = {
  "@marcbachmann/cel-js": ["cel-js"],
  "@gorules/zen-engine": ["zen-engine"],
  "json-rules-engine, tuned": ["json-rules-engine", "--tuned"],
  "json-rules-engine": ["json-rules-engine"],
};

function raceOn(title, campus, { scratch, rounds, peers }) {
  const out = (number) => join(scratch, `out-${number}.csv`);
  const others = Object.entries(PEERS)
    .slice(0, peers)
    .map(([name, [file, ...flags]], at) => [
      name,
      [join(import.meta.dirname, `peers/${file}.mjs`), out(at + 1), ...flags],
    ]);
  const results = race({ prereq: audit(campus, out(0)), ...Object.fromEntries(others) }, campus, rounds);

  const expected = statusesIn(out(0));
  results.forEach(({ name }, number) => {
    const found = statusesIn(out(number));
    const row = expected.findIndex((line, index) => line !== found[index]);
    if (row >= 0) throw new Error(`prereq says ${expected[row]}, but ${name} says ${found[row]}`);
  });
  printRace(`${title}: ${(expected.length - 2).toLocaleString("en-US")} registrations; all agree`, results);
}

export function benchAudit(options) {
  const { campus, scratch, students, rounds, isOwn } = options;
  if (isOwn) return raceOn("your campus", campus, options);
  raceOn("with totals and a policy", makeCampus(join(scratch, "totals"), students, { totals: true }), options);
  raceOn("courses alone", campus, options);
  raceOn("courses alone", makeCampus(join(scratch, "small"), 2000), { ...options, rounds: 3 * rounds });
}

/** Both kinds of rule, at a tenth of the size and in full. */
export function benchGrowth({ scratch, students, rounds }) {
  for (const inEnglish of [false, true]) {
    const contenders = [Math.round(students / 10), students].map((size) => [
      `${size.toLocaleString("en-US")} students`,
      audit(makeCampus(join(scratch, `${size}-${inEnglish}`), size, { inEnglish }), join(scratch, "out.csv")),
    ]);
    printRace(
      `rules ${inEnglish ? "in English" : "as scripts"}`,
      race(Object.fromEntries(contenders), scratch, rounds),
    );
  }
}
