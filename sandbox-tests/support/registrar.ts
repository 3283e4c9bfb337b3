// A second, much simpler reading of a student's record: repeats and their marks, levels, parts of a term, substitutes,
// exam credit, waivers and approvals.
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

/** What a row may say of itself: its fields, and whether it is then in the GPA and earns credits. */
export const MARKS = {
  none: { fields: {} },
  I: { fields: { repeat: "I" }, inGpa: true, earns: true },
  A: { fields: { repeat: "A" }, inGpa: true, earns: false },
  E: { fields: { repeat: "E" }, isStruck: true },
  flags: { fields: { inGpa: "Y", earnsCredit: "Y" }, inGpa: true, earns: true },
  remedial: { fields: { inGpa: "N", earnsCredit: "N" }, inGpa: false, earns: false },
  noHours: { fields: { gpaCredits: 0 }, inGpa: false },
  noCredit: { fields: { earnsCredit: "N" }, earns: false },
};

export const folderFor = (repeats) => ({
  "institution.yaml": `repeats: ${repeats}
substitutes: { B 9: [B 1, A 2], B 5 + B 6: [A 1] }
examCredit: [{ exam: AP, score: 4, course: B 2, credits: 2 }]
overrides: [PREREQ]
terms: { parts: [[H1], [H2]] }
programs: { Waived: [WVD] }`,
  "catalog.csv": "course,repeatable\nA 3,2\n",
  "exceptions/waiver.js": `exception({ courses: ["X *"], reason: "Waived", waives: ${JSON.stringify(WAIVED)} });\ninProgram("Waived");`,
});

const ago = fc.constantFrom(-1, 0, 0, 1, 2, 4, 8, 9);
const dated = fc.option(ago, { nil: undefined });

const part = fc.constantFrom("", "H1", "H2");

export const students = fc.record({
  // Two tries at a course in one term are a tie that the order of rows may break.
  rows: fc.uniqueArray(
    fc.record({
      course: fc.constantFrom(...NAMED, "B 9", ...HALVES, ...HALVES, "A 1XX"),
      grade: fc.constantFrom("A", "A", "C", "D", "F", "P", "TR", "W", "IP"),
      ago,
      credits: fc.constantFrom(3, 4),
      mark: fc.constantFrom(...Array(8).fill("none"), ...Object.keys(MARKS)),
      level: fc.constantFrom("", "UG", "UG", "GR"),
      part,
    }),
    {
      maxLength: 10,
      size: "max",
      selector: ({ course, ago, part }) => `${course} ${ago} ${ago === 0 && part === "H1"}`,
    },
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
  /** The part of the term that they register for. */
  part,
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
    fc.record({ is: is("gpa"), least: is(1.5, 2, 3), level: is(undefined, undefined, "undergraduate") }),
    fc.record({
      is: is("two"),
      courses: fc.shuffledSubarray([...NAMED, "B 9", "B 5"], { minLength: 3, maxLength: 4 }),
    }),
    fc.record({ is: is("score", "approved"), years }),
    fc.record({ is: is("not"), of: fc.tuple(tie("rule")) }),
    { weight: 4, arbitrary: fc.record({ is: is("all", "any"), of: fc.tuple(tie("rule"), tie("rule")) }) },
  ),
}));

export function scriptOf({ is, course, min, years, subject, least, level, courses, of }) {
  const [a, b] = of?.map(scriptOf) ?? [];
  return (
    {
      credits: `credits(${subject ? `"${subject} *"` : ""}) >= ${least}`,
      gpa: `gpa(${level ? `"*", { level: "${level}" }` : ""}) >= ${least}`,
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

/** The passes that count, each with the credits that it adds; those that only show a recent pass; and the GPA's rows. */
function sift(tries, repeats, passesInProgress) {
  const times = TIMES[tries[0].course] ?? 1;
  const merit = (row) => reachOf(row) - row.ago / 1e3;
  const graded = tries
    .filter(({ grade, isStruck }) => grade !== "IP" && grade !== "W" && !isStruck)
    .sort((a, b) => (repeats === "latest" ? a.ago - b.ago : merit(b) - merit(a)));
  const isOvertaken = (row) => times === 1 && tries.some((other) => other.grade !== "IP" && other.ago < row.ago);
  const open = tries.filter((row) => row.grade === "IP" && row.ago <= 4 && !row.isStruck && !isOvertaken(row));
  const passes = (rows) => rows.filter(({ grade }) => grade !== "F");

  const chosen = graded.filter(({ earns }) => earns !== false).slice(0, times);
  const stands = (row) => chosen.includes(row) || row.earns !== undefined || row.inGpa === false;
  const replaced = repeats === "latest" ? chosen.slice(Math.max(0, times - open.length)) : [];
  const marked = passes(graded).filter(({ earns }) => earns);
  const earning = [...marked, ...chosen.filter(({ earns }) => !earns)].slice(0, Math.max(times, marked.length));
  const kept = graded
    .filter((row) => stands(row) && !replaced.includes(row))
    .map((row) => ({ ...row, credits: earning.includes(row) ? row.credits : 0, most: Math.max(times, marked.length) }));
  const averaged = graded
    .filter(({ grade, mark, inGpa }) => grade !== "TR" && mark !== "A" && inGpa !== false)
    .slice(0, repeats === "all" ? Infinity : times);
  return {
    counting: passes([...kept, ...(passesInProgress ? open.map((row) => ({ ...row, most: times })) : [])]),
    spare: repeats === "latest" ? [] : passes(graded.filter((row) => !stands(row))),
    inGpa: graded.filter((row) => row.grade in POINTS && (row.inGpa ?? averaged.includes(row))),
  };
}

/** The rows with what their marks mean. An earlier part of this term is half a term ago, and a later one is ahead. */
const rowsOf = ({ rows, part }) =>
  rows.map((row) => {
    const isApart = row.ago === 0 && part && row.part && row.part !== part;
    return { ...row, ...MARKS[row.mark], ago: isApart ? { H1: 0.5, H2: -0.5 }[row.part] : row.ago };
  });

/** A student's own level is the one that their latest rows agree on, up to the term being checked. */
function ownLevel({ rows }) {
  const stated = rows.filter(({ level, ago }) => level && ago >= 0);
  const latest = stated.filter(({ ago }) => stated.every((other) => other.ago >= ago));
  return latest.every(({ level }) => level === latest[0].level) ? latest[0]?.level : undefined;
}

function gpa(rows, own, asked) {
  const at = (level) => rows.filter((row) => row.level === level);
  const last = (level) => Math.min(99, ...at(level).map(({ ago }) => Math.floor(ago)));
  const [latest] = ["UG", "GR"].sort((a, b) => last(a) - last(b) || at(b).length - at(a).length);
  const level = asked ? "UG" : at(own).length > 0 ? own : latest;
  const weighted = (value) => [...at(level), ...at("")].reduce((sum, row) => sum + row.credits * value(row), 0);
  return weighted(({ grade }) => POINTS[grade]) / weighted(() => 1);
}

function holds(rule, student, repeats, { passesInProgress, approved, waivers }) {
  const scores = student.scores.filter(({ ago = 99 }) => ago >= 0);
  const exam = scores.filter(({ score }) => score >= 4).map(({ ago = 99 }) => ago);
  const history = [
    ...rowsOf(student).filter(({ ago }) => ago > 0),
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
  const seats = rowsOf(student).filter(({ ago, grade, isStruck }) => ago === 0 && grade !== "W" && !isStruck);
  const bothHalves = (code, test) => code === "A 1" && HALVES.every(test);

  const earned = (code, min, years) => {
    const isEnough = (row) => reachOf(row) >= (POINTS[min] ?? -1) && (!years || (row.dated ?? row.ago) <= 4 * years);
    const rows = [...counting, ...(years ? spare : [])].filter(isEnough);
    return (
      rows.some((row) => gives(row.course, code)) || bothHalves(code, (half) => rows.some((row) => row.course === half))
    );
  };
  const underWay = (code) =>
    sift([{ course: code, grade: "W", ago: 999 }, ...history.filter((row) => row.course === code)], repeats, true)
      .counting;
  /** With `least`, no course that it rests on may have a lower grade. */
  const seated = (code, least = -2) => {
    const isEnough = (row) => reachOf(row) >= least;
    const open = seats.filter(isEnough).map((row) => row.course);
    return (
      open.some((own) => gives(own, code)) ||
      (HALVES.some((half) => open.includes(half)) &&
        bothHalves(code, (half) => open.includes(half) || underWay(half).some(isEnough)))
    );
  };
  const passed = (code, min, years) => earned(code, min, years) || waivers.includes(`passed ${code}`);
  const enrolled = (code, least) => seated(code, least) || waivers.includes(`enrolled ${code}`);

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
      .slice(0, Math.max(0, ...counting.filter((row) => row.course === own).map(({ most }) => most)))
      .reduce((sum, each) => sum + each, 0);
  const credits = (subject) => {
    const own = [...new Set(counting.map((row) => row.course))].filter((code) => code.startsWith(subject ?? ""));
    const standIn = subject === "A" ? Math.max(0, creditsIn("B 9") - creditsIn("A 2")) : 0;
    return own.reduce((sum, code) => sum + creditsIn(code), standIn);
  };

  const test = ({ is, course, min, years, subject, least, level, courses, of }) =>
    ({
      passed: () => passed(course, min, years),
      concurrent: () => passed(course, min, years) || enrolled(course, POINTS[min] ?? -1),
      enrolled: () => enrolled(course),
      taken: () => earned(course) || seated(course, -1),
      credits: () => credits(subject) >= least,
      gpa: () => gpa(inGpa, ownLevel(student), level) >= least,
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
  courses: rows.map(({ ago, mark, ...row }) => ({ ...row, ...MARKS[mark].fields, term: termName(ago) })),
  scores: { AP: scores.map(({ score, ago }) => ({ score, term: ago === undefined ? null : termName(ago) })) },
});
