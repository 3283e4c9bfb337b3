// The commands that an adviser waits for, against a Node that does nothing.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeCampus, TERM } from "./campus.mjs";
import { COMMAND, printRace, race } from "./measure.mjs";

/** The first hundred students, each with a JSON transcript and the courses that they registered for. */
export function firstStudents(campus) {
  const [roster, attempts] = ["roster.csv", "transcripts.csv"].map((file) =>
    readFileSync(join(campus, file))
      .toString("utf8", 0, 500_000)
      .split("\n")
      .slice(1, -1)
      .map((line) => line.split(",")),
  );
  return [...new Set(roster.map(([id]) => id))].slice(0, 100).map((id) => {
    const own = (rows) => rows.filter(([student]) => student === id);
    const courses = own(attempts).map(([, course, grade, term, credits]) => ({ course, grade, term, credits }));
    return { courses: own(roster).map(([, course]) => course), transcript: { id, courses } };
  });
}

export function benchStudent({ campus, scratch, rounds, rules }) {
  const [{ courses, transcript }] = firstStudents(campus);
  const [course] = courses;
  writeFileSync(join(scratch, "student.json"), JSON.stringify(transcript));
  const student = ["--transcript", join(scratch, "student.json"), "--term", TERM];
  const contenders = {
    "node -e 0": ["-e", "0"],
    "prereq check": [COMMAND, "check", course, ...student],
    "prereq eligible": [COMMAND, "eligible", ...student],
    "prereq eligible --near": [COMMAND, "eligible", "--near", ...student],
    "prereq path": [COMMAND, "path", course, ...student],
  };
  printRace("one student", race(contenders, campus, 5 * rounds));

  const folder = rules ?? join(makeCampus(join(scratch, "english"), 0, { inEnglish: true }), "rules");
  const eligible = [COMMAND, "eligible", "--rules", folder, ...student];
  const cold = ["--import", "data:text/javascript,process.env.PREREQ_NO_CACHE=1", ...eligible];
  race({ eligible }, campus, 1);
  printRace(
    "eligible, rules in English",
    race({ "node -e 0": ["-e", "0"], "with no cache": cold, "with the cache": eligible }, campus, 2 * rounds),
  );
}
