// A second, much simpler reading of the rules, to test the engine against.
import fc from "fast-check";

export const COURSES = ["CS 1", "CS 2", "CS 3", "ART 10", "ART 20"];
const POINTS = { A: 4, "B+": 3.3, C: 2, D: 1, F: 0 };

const course = fc.constantFrom(...COURSES);

export const records = fc.record({
  rows: fc.array(fc.tuple(course, fc.constantFrom(...Object.keys(POINTS), "P", "W", "IP", "now")), { maxLength: 7 }),
  approved: fc.boolean(),
});

export const transcriptOf = ({ rows, approved }, checked) => ({
  courses: rows.map(([code, grade]) => ({
    course: code,
    grade: grade === "now" ? null : grade,
    term: grade === "now" ? "Fall 2026" : "Fall 2025",
    credits: 3,
  })),
  approvals: approved ? [{ course: checked, by: "department" }] : [],
});

export const atoms = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      is: fc.constantFrom("passed", "concurrent"),
      course,
      min: fc.constantFrom(undefined, "C", "B+"),
    }),
  },
  fc.record({ is: fc.constant("taken"), course }),
  fc.record({ is: fc.constant("credits"), least: fc.constantFrom(3, 6) }),
  fc.constant({ is: "approved" }),
);

export function holds(rule, rows, approved) {
  const grades = (code) => rows.filter(([taken]) => taken === code).map(([, grade]) => grade);
  const passed = (code, min) =>
    grades(code).some((grade) => grade === "IP" || (grade === "P" ? !min : POINTS[grade] >= (POINTS[min] ?? 0.7)));
  const parts = () => rule.of.map((part) => holds(part, rows, approved));
  return {
    passed: () => passed(rule.course, rule.min),
    concurrent: () => passed(rule.course, rule.min) || grades(rule.course).includes("now"),
    taken: () => passed(rule.course) || grades(rule.course).includes("now"),
    credits: () => COURSES.filter((code) => code.startsWith("CS") && passed(code)).length * 3 >= rule.least,
    withdrawals: () => rows.filter(([, grade]) => grade === "W").length <= rule.n,
    approved: () => approved,
    not: () => !parts()[0],
    all: () => parts().every(Boolean),
    any: () => parts().some(Boolean),
    atLeast: () => parts().filter(Boolean).length >= rule.n,
    atMost: () => parts().filter(Boolean).length <= rule.n,
    if: () => (parts()[0] ? parts()[1] : parts()[2]),
  }[rule.is]();
}

export function modelStatus(rule, { rows, approved }) {
  const finished = rows.filter(([, grade]) => grade !== "IP");
  if (holds(rule, rows, approved)) return holds(rule, finished, approved) ? "met" : "conditional";
  return holds(rule, rows, true) ? "needs-approval" : "not-met";
}

const style = fc.nat(11);

export const { rule: rules } = fc.letrec((tie) => ({
  rule: fc.oneof(
    { maxDepth: 3 },
    atoms,
    fc.record({ is: fc.constant("not"), style, of: fc.tuple(tie("rule")) }),
    fc.record({ is: fc.constant("if"), style, of: fc.tuple(tie("rule"), tie("rule"), tie("rule")) }),
    {
      weight: 3,
      arbitrary: fc.record({
        is: fc.constantFrom("all", "any", "atLeast", "atMost"),
        style,
        n: fc.nat(2),
        of: fc.array(tie("rule"), { minLength: 2, maxLength: 3 }),
      }),
    },
  ),
}));

/** The rule as a script, in one of the many ways that a programmer might write it. */
export function scriptOf(rule) {
  const declarations = [];
  const named = (text) => `n${declarations.push(`const n${declarations.length + 1} = ${text};`)}`;
  const helper = (body) => `${named(`() => { ${body} }`)}()`;
  const print = ({ is, course, min, least, style, n, of }) => {
    const parts = of?.map(print) ?? [];
    const [a, b, c] = parts;
    const list = `[${parts.join(", ")}]`;
    const counter = (test) =>
      helper(`let sum = 0; for (const item of ${list}) if (item) sum += 1; return sum ${test};`);
    const ways = {
      credits: [() => `(credits("CS *") >= ${least})`],
      withdrawals: [() => `(attempts().filter(({ grade }) => grade === "W").length <= ${n})`],
      approved: [() => 'approved("department")'],
      not: [() => `(!${a})`, () => `(${a} === false)`, () => `none(${a})`],
      if: [
        () => `(${a} ? ${b} : ${c})`,
        () => helper(`if (${a}) return ${b}; else return ${c};`),
        () => helper(`let v = ${c}; if (${a}) { v = ${b}; } return v;`),
      ],
      all: [
        () => `(${parts.join(" && ")})`,
        () => named(`all(${list})`),
        () => `${list}.every((x) => x)`,
        () => helper(`${parts.map((part) => `if (!${part}) return false;`).join(" ")} return true;`),
      ],
      any: [
        () => named(parts.join(" || ")),
        () => `any(...${list})`,
        () => `${list}.includes(true)`,
        () => helper(`for (const x of ${list}) { if (x) return true; } return false;`),
      ],
      atLeast: [
        () => `atLeast(${n}, ${list})`,
        () => `(${list}.filter((x) => x).length >= ${n})`,
        () => counter(`>= ${n}`),
      ],
      atMost: [() => `because("few", atMost(${n}, ${parts}))`, () => counter(`<= ${n}`)],
    }[is] ?? [() => `${is}("${course}"${min ? `, "${min}"` : ""})`];
    return ways[(style ?? 0) % ways.length]();
  };
  const verdict = print(rule);
  return `${declarations.join("\n")}\n${verdict};\n`;
}

const withdrawals = fc.record({ is: fc.constant("withdrawals"), n: fc.nat(1) });

const policies = fc.record({
  rule: fc.oneof(atoms, rules, fc.record({ is: fc.constant("any"), style, of: fc.tuple(withdrawals, atoms) })),
  heading: fc.constantFrom(
    { courses: "*" },
    { courses: "X *" },
    { courses: "ART *" },
    { courses: "*", sections: ["01"] },
    { courses: "*", from: "Fall 2026" },
    { courses: "*", until: "Spring 2026" },
  ),
});

/** A course of its own: a rule, the policies of its department, and an exception that admits everyone or none. */
export const departments = fc.record({
  rule: fc.oneof(atoms, rules),
  policies: fc.array(policies, { minLength: 1, maxLength: 2 }),
  isExcepted: fc.constantFrom(false, false, false, true),
});

/** The files of the department of the course `X n`. */
export const filesOf = ({ rule, policies, isExcepted }, n) => [
  [`d${n}/X ${n}.js`, scriptOf(rule)],
  [`d${n}/exceptions/e.js`, `exception({ courses: "X ${n}", reason: "Excepted" });\n${isExcepted};`],
  ...policies.map(({ rule, heading }, index) => [
    `d${n}/policies/${index}.js`,
    `policy(${JSON.stringify({ ...heading, reason: `Policy ${index}` })});\n${scriptOf(rule)}`,
  ]),
];

/** Whether a policy is for a course of the subject X, in Fall 2026. */
export const applies = ({ heading: { courses, sections, until } }, section) =>
  courses !== "ART *" && !until && (!sections || section === "1");

/** All that a student must meet. An exception takes the place of the rule alone. */
export const demandsOf = ({ rule, policies, isExcepted }, section) => [
  ...(isExcepted ? [] : [rule]),
  ...policies.filter((policy) => applies(policy, section)).map((policy) => policy.rule),
];

export function worstStatus(demands, record) {
  const statuses = demands.map((rule) => modelStatus(rule, record));
  return ["not-met", "needs-approval", "conditional"].find((status) => statuses.includes(status)) ?? "met";
}
