// A seeded university: rules that need one course from each of a few groups, students who mostly have them.
import { closeSync, mkdirSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";

export const TERM = "Fall 2026";

const SUBJECTS = "BIO CHEM CS ECON ENGL HIST MATH PHIL PHYS PSYC SOC STAT".split(" ");
const LEVELS = 5;
const COURSES_PER_LEVEL = 21;
const ROWS_PER_STUDENT = 30;
const REGISTRATIONS_PER_STUDENT = 5;
const PAST_TERMS = ["Fall 2024", "Spring 2025", "Fall 2025"];
const GRADE_WEIGHTS = { A: 20, "A-": 13, "B+": 13, B: 16, "B-": 8, "C+": 5, C: 6, "C-": 3, D: 4, F: 4, IP: 8 };

function randomness(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return { next, pick: (list) => list[Math.floor(next() * list.length)] };
}

function makeRules({ next, pick }) {
  const code = (subject, level, n) => `${subject} ${100 * level + n}`;
  const below = (subject, level) =>
    code(
      next() < 0.8 ? subject : pick(SUBJECTS),
      1 + Math.floor(next() * (level - 1)),
      Math.floor(next() * COURSES_PER_LEVEL),
    );
  const several = (counts, make) => [...new Set(Array.from({ length: pick(counts) }, make))];
  const courses = SUBJECTS.flatMap((subject) =>
    Array.from({ length: LEVELS * COURSES_PER_LEVEL }, (_, n) => [
      subject,
      1 + Math.floor(n / COURSES_PER_LEVEL),
      n % COURSES_PER_LEVEL,
    ]),
  );
  const rules = courses
    .filter(([, level]) => level > 1)
    .map(([subject, level, n]) => ({
      course: code(subject, level, n),
      groups: several([1, 1, 1, 2, 2, 3], () => several([1, 1, 2, 2, 3, 4], () => below(subject, level))),
      min: next() < 0.5 ? "C-" : undefined,
    }));
  return { codes: courses.map((parts) => code(...parts)), rules };
}

function scriptOf({ groups, min, credits }) {
  const condition = (course) => (min ? `passed("${course}", "${min}")` : `passed("${course}")`);
  const parts = groups.map((group) => group.map(condition).join(" || "));
  if (credits) parts.push(`credits() >= ${credits} || inProgram("Honors")`);
  return `${parts.map((part) => `(${part})`).join(" &&\n  ")};\n`;
}

const POLICY = `policy({ courses: "*", reason: "A course may be tried three times" });
attempts(registration.course).length < 3;
`;

/** Every third rule also has an exclusion, a total or a program. */
function englishOf({ course, groups, min }, number, codes) {
  const subject = course.split(" ")[0];
  const other = codes[(number * 7) % codes.length];
  const more = [
    [course, ...groups.flat()].includes(other) ? "" : `Not open to students who have taken ${other}.`,
    number % 2 ? "At least 60 credits." : "A GPA of 2.5 or higher.",
    `Restricted to "${subject}" majors.`,
  ];
  const parts = groups.map((group) => group.map((code) => (min ? `${code} (${min} or better)` : code)).join(" or "));
  return `Prerequisites: ${parts.map((part) => `(${part})`).join(" and ")}. ${number % 3 === 0 ? more[(number / 3) % 3] : ""}\n`;
}

/**
 * Writes rules/, rules.json (the rules as scripts have them, for the peers), transcripts.csv and roster.csv.
 * With `totals`, every third rule also asks for credits or a program, and one policy holds for all.
 */
export function makeCampus(folder, students, { inEnglish = false, totals = false } = {}) {
  const random = randomness(2026);
  const { codes, rules } = makeRules(random);
  for (const subject of SUBJECTS) mkdirSync(join(folder, "rules", subject), { recursive: true });
  for (const [number, rule] of rules.entries()) {
    if (totals && number % 3 === 0) rule.credits = 100;
    const path = join(folder, "rules", rule.course.split(" ")[0], rule.course);
    if (inEnglish) writeFileSync(`${path}.prereq`, englishOf(rule, number, codes));
    else writeFileSync(`${path}.js`, scriptOf(rule));
  }
  if (totals) {
    mkdirSync(join(folder, "rules/policies"));
    writeFileSync(join(folder, "rules/policies/repeats.js"), POLICY);
  }
  writeFileSync(join(folder, "rules/catalog.csv"), `course,credits\n${codes.map((code) => `${code},4\n`).join("")}`);
  writeFileSync(join(folder, "rules.json"), JSON.stringify(rules));

  const grades = Object.entries(GRADE_WEIGHTS).flatMap(([grade, weight]) => Array(weight).fill(grade));
  const [transcripts, roster] = ["transcripts.csv", "roster.csv"].map((name) => openSync(join(folder, name), "w"));
  writeSync(transcripts, `student,course,grade,term,credits${inEnglish || totals ? ",major" : ""}\n`);
  writeSync(roster, "student,course\n");
  for (let number = 1; number <= students; number++) {
    const id = `S${`${number}`.padStart(6, "0")}`;
    const registered = new Set();
    while (registered.size < REGISTRATIONS_PER_STUDENT) registered.add(random.pick(rules));
    const needed = [...registered].flatMap(({ groups }) => groups).filter(() => random.next() < 0.96);
    const taken = new Set(needed.map(random.pick));
    while (taken.size < ROWS_PER_STUDENT) taken.add(random.pick(codes));
    const program = totals && number % 20 === 0 ? "Honors" : [...registered][0].course.split(" ")[0];
    const major = inEnglish || totals ? `,${program}` : "";
    const rows = [...taken].map((course) => {
      const grade = random.pick(grades);
      return `${id},${course},${grade},${grade === "IP" ? "Spring 2026" : random.pick(PAST_TERMS)},4${major}\n`;
    });
    writeSync(transcripts, rows.join(""));
    writeSync(roster, [...registered].map(({ course }) => `${id},${course}\n`).join(""));
  }
  closeSync(transcripts);
  closeSync(roster);
  return folder;
}
