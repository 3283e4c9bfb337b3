// A second, much simpler reading of a student's record: repeats, substitutes, exam credit, waivers and approvals.
import fc from "fast-check";

const POINTS = { A: 4, C: 2, D: 1, F: 0 };
const SEASONS = ["Winter", "Spring", "Summer", "Fall"];
/** Terms are counted back from Fall 2026, the one being checked. */
export const termName = (ago) => `${SEASONS[(8107 - ago) % 4]} ${Math.floor((8107 - ago) / 4)}`;

const NAMED = ["A 1", "A 2", "A 3", "B 1", "B 2"];
const STANDS_IN = { "B 9": ["B 1", "A 2"] };
const HALVES = ["B 5", "B 6"];
const TIMES = { "A 3": 2, "A 1XX": Infinity };
const WAIVED = ["A 1", "B 1"];

export const folderFor = (repeats) => ({
  "institution.yaml": `repeats: ${repeats}
substitutes: { B 9: [B 1, A 2], B 5 + B 6: [A 1] }
examCredit: [{ exam: AP, score: 4, course: B 2, credits: 2 }]
overrides: [PREREQ]
programs: { Waived: [WVD] }`,
  "catalog.csv": "course,repeatable\nA 3,2\n",
  "exceptions/waiver.js": `exception({ courses: ["X *"], reason: "Waived", waives: ${JSON.stringify(WAIVED)} });\ninProgram("Waived");`,
});

const ago = fc.constantFrom(-1, 0, 1, 2, 3, 8, 9);
const dated = fc.option(ago, { nil: undefined });

export const students = fc.record({
  // Two tries at a course in one term are a tie that the order of rows may break.
  rows: fc.uniqueArray(
    fc.record({
      course: fc.constantFrom(...NAMED, "B 9", ...HALVES, ...HALVES, "A 1XX"),
      grade: fc.constantFrom("A", "A", "C", "D", "F", "P", "TR", "W", "IP"),
      ago,
      credits: fc.constantFrom(3, 4),
    }),
    { maxLength: 10, size: "max", selector: ({ course, ago }) => `${course} ${ago}` },
  ),
  scores: fc.array(fc.record({ score: fc.constantFrom(3, 5), ago: dated }), { maxLength: 2 }),
  approvals: fc.array(
    fc.record({
      by: fc.constantFrom("chair", "chair", "dean", "PREREQ"),
      key: fc.constantFrom("term", "until"),
      ago: dated,
    }),
    { maxLength: 1 },
  ),
  isWaived: fc.constantFrom(false, false, true),
});

const course = fc.constantFrom(...NAMED);
const min = fc.constantFrom(undefined, "C", "A");
const years = fc.constantFrom(undefined, undefined, 2);
const is = (...names) => fc.constantFrom(...names);

export const { rule: rules } = fc.letrec((tie) => ({
  rule: fc.oneof(
    { maxDepth: 2 },
    fc.record({ is: is("passed", "concurrent"), course, min, years }),
    fc.record({ is: is("taken", "enrolled"), course }),
    fc.record({ is: is("credits"), subject: is(undefined, "A", "B"), least: is(3, 4, 7, 8, 11) }),
    fc.record({ is: is("gpa"), least: is(1.5, 2, 3) }),
    fc.record({
      is: is("two"),
      courses: fc.shuffledSubarray([...NAMED, "B 9", "B 5"], { minLength: 3, maxLength: 4 }),
    }),
    fc.record({ is: is("score", "approved"), years }),
    fc.record({ is: is("not"), of: fc.tuple(tie("rule")) }),
    { weight: 4, arbitrary: fc.record({ is: is("all", "any"), of: fc.tuple(tie("rule"), tie("rule")) }) },
  ),
}));

export function scriptOf({ is, course, min, years, subject, least, courses, of }) {
  const [a, b] = of?.map(scriptOf) ?? [];
  return (
    {
      credits: `credits(${subject ? `"${subject} *"` : ""}) >= ${least}`,
      gpa: `gpa() >= ${least}`,
      two: `atLeast(2, ${JSON.stringify(courses)})`,
      score: `score("AP"${years ? `, { withinYears: ${years} }` : ""}) >= 4`,
      approved: 'approved("chair")',
      not: `!(${a})`,
      all: `(${a} && ${b})`,
      any: `(${a} || ${b})`,
    }[is] ?? `${is}("${course}"${min || years ? `, ${JSON.stringify(years ? { min, withinYears: years } : min)}` : ""})`
  );
}

const reachOf = ({ grade }) => ({ ...POINTS, F: -2, P: -1, TR: 2, IP: 4 })[grade];

/** The passes that count, those that only show a recent pass, and the attempts that are in the GPA. */
function sift(tries, repeats, passesInProgress) {
  const times = TIMES[tries[0].course] ?? 1;
  const merit = (row) => reachOf(row) - row.ago / 1e3;
  const graded = tries
    .filter(({ grade }) => grade !== "IP" && grade !== "W")
    .sort((a, b) => (repeats === "best" ? merit(b) - merit(a) : a.ago - b.ago));
  const open = tries.filter(
    (row) => row.grade === "IP" && (times > 1 || !tries.some((other) => other.grade !== "IP" && other.ago < row.ago)),
  );
  const kept = graded.slice(0, Math.max(0, repeats === "latest" ? times - open.length : times));
  const passes = (rows) => rows.filter(({ grade }) => grade !== "F");
  return {
    counting: passes([...kept, ...(passesInProgress ? open : [])]),
    spare: repeats === "best" ? passes(graded.slice(times)) : [],
    inGpa: graded.filter(({ grade }) => grade !== "TR").slice(0, times),
  };
}

function holds(rule, student, repeats, { passesInProgress, approved, waivers }) {
  const scores = student.scores.filter(({ ago = 99 }) => ago >= 0);
  const exam = scores.filter(({ score }) => score >= 4).map(({ ago = 99 }) => ago);
  const history = [
    ...student.rows.filter(({ ago }) => ago > 0),
    ...(exam.length > 0 ? [{ course: "B 2", grade: "TR", ago: 100, dated: Math.min(...exam), credits: 2 }] : []),
  ];
  const sifted = [...new Set(history.map((row) => row.course))].map((code) =>
    sift(
      history.filter((row) => row.course === code),
      repeats,
      passesInProgress,
    ),
  );
  const [counting, spare, inGpa] = ["counting", "spare", "inGpa"].map((key) => sifted.flatMap((each) => each[key]));
  const gives = (own, code) => own === code || !!STANDS_IN[own]?.includes(code);
  const seats = student.rows.filter(({ ago, grade }) => ago === 0 && grade !== "W").map((row) => row.course);
  const bothHalves = (code, test) => code === "A 1" && HALVES.every(test);

  const earned = (code, min, years) => {
    const isEnough = (row) => reachOf(row) >= (POINTS[min] ?? -1) && (!years || (row.dated ?? row.ago) <= 4 * years);
    const rows = [...counting, ...(years ? spare : [])].filter(isEnough);
    return (
      rows.some((row) => gives(row.course, code)) || bothHalves(code, (half) => rows.some((row) => row.course === half))
    );
  };
  const isInProgress = (code) =>
    sift([{ course: code, grade: "W", ago: 999 }, ...history.filter((row) => row.course === code)], repeats, true)
      .counting.length > 0;
  const seated = (code) =>
    seats.some((own) => gives(own, code)) ||
    (HALVES.some((half) => seats.includes(half)) &&
      bothHalves(code, (half) => seats.includes(half) || isInProgress(half)));
  const passed = (code, min, years) => earned(code, min, years) || waivers.includes(`passed ${code}`);
  const enrolled = (code) => seated(code) || waivers.includes(`enrolled ${code}`);

  /** Each way to pass a course, as the courses that it uses up. */
  const waysTo = (code) => [
    ...counting.filter((row) => gives(row.course, code)).map((row) => [row.course]),
    ...(bothHalves(code, (half) => earned(half)) ? [HALVES] : []),
    ...(waivers.includes(`passed ${code}`) ? [[code]] : []),
  ];
  const creditsIn = (own) =>
    counting
      .filter((row) => row.course === own)
      .map((row) => row.credits)
      .sort((a, b) => b - a)
      .slice(0, TIMES[own] ?? 1)
      .reduce((sum, each) => sum + each, 0);
  const credits = (subject) => {
    const own = [...new Set(counting.map((row) => row.course))].filter((code) => code.startsWith(subject ?? ""));
    const standIn = subject === "A" ? Math.max(0, creditsIn("B 9") - creditsIn("A 2")) : 0;
    return own.reduce((sum, code) => sum + creditsIn(code), standIn);
  };
  const weighted = (value) =>
    inGpa.filter(({ grade }) => grade in POINTS).reduce((sum, row) => sum + row.credits * value(row), 0);

  const test = ({ is, course, min, years, subject, least, courses, of }) =>
    ({
      passed: () => passed(course, min, years),
      concurrent: () => passed(course, min, years) || enrolled(course),
      enrolled: () => enrolled(course),
      taken: () => earned(course) || seated(course),
      credits: () => credits(subject) >= least,
      gpa: () => weighted(({ grade }) => POINTS[grade]) / weighted(() => 1) >= least,
      two: () =>
        courses.some((first) =>
          courses.some(
            (second) =>
              first < second &&
              waysTo(first).some((a) => waysTo(second).some((b) => !a.some((used) => b.includes(used)))),
          ),
        ),
      score: () => scores.some(({ score, ago = 99 }) => score >= 4 && (!years || ago <= 4 * years)),
      approved: () => approved,
      not: () => !test(of[0]),
      all: () => of.every(test),
      any: () => of.some(test),
    })[is]();
  return test(rule);
}

const BEST_FIRST = ["met", "conditional", "needs-approval", "not-met"];

export function modelStatus(rule, student, repeats) {
  const has = (name) =>
    student.approvals.some(
      ({ by, key, ago }) => by === name && (ago === undefined || (key === "term" ? ago === 0 : ago <= 0)),
    );
  const statusWith = (waivers) => {
    const run = (passesInProgress, approved) => holds(rule, student, repeats, { passesInProgress, approved, waivers });
    if (run(true, has("chair"))) return run(false, has("chair")) ? "met" : "conditional";
    return run(true, true) ? "needs-approval" : "not-met";
  };
  if (has("PREREQ")) return "met";
  const own = statusWith([]);
  // A waiver never counts against a student, so they get the best that any part of it gives.
  const facts = student.isWaived ? WAIVED.flatMap((code) => [`passed ${code}`, `enrolled ${code}`]) : [];
  const parts = facts.reduce((sets, fact) => sets.flatMap((set) => [set, [...set, fact]]), [[]]);
  const statuses = [own, ...parts.slice(1).map(statusWith)];
  return BEST_FIRST.find((status) => statuses.includes(status));
}

/** The student as JSON, without their approvals, which are for one course. */
export const transcriptOf = ({ rows, scores, isWaived }, id) => ({
  id,
  programs: isWaived ? ["WVD"] : [],
  courses: rows.map(({ ago, ...row }) => ({ ...row, term: termName(ago) })),
  scores: { AP: scores.map(({ score, ago }) => ({ score, term: ago === undefined ? null : termName(ago) })) },
});
