import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const FILES = {
  "rules/bio/BIO 2.prereq": "BIO 1",
  "rules/bio/exceptions/licensed.nurses.js":
    'exception({ courses: "BIO 2", reason: "Licensed", until: "Fall 2030" });\nconsole.log("id\\u001b[2J", student.id);\nstudent.id === "007";',
  "rules/bio/exceptions/licensed.nurses.test.yaml":
    "- { course: BIO 2, id: 007, expect: met, exception: yes }\n- { course: BIO 2, id: 7, expect: not-met }\n",
  "rules/policies/evening.js":
    'policy({ courses: "BIO *", sections: "E1", from: "Fall 2026", reason: "Evening" });\nregistration.part !== "B" || passed("BIO 9");',
  "rules/policies/evening.test.yaml": [
    "- { course: BIO 2, grades: { BIO 1: A }, section: E1, part: B, expect: not-met }",
    "- { course: BIO 2, grades: { BIO 1: A }, section: E1, part: A, expect: met }",
    "- { course: BIO 2, grades: { BIO 1: A }, section: 01, part: B, expect: met }",
    "- { course: BIO 2, grades: { BIO 1: A }, section: E1, part: B, term: Fall 2025, expect: met }",
  ].join("\n"),
};
const FAILING = {
  ...FILES,
  "rules/bio/exceptions/licensed.nurses.test.yaml": "- { name: a guest, course: BIO 2, id: 8, expect: met }",
};
const run = (files, ...args) => prereq(["test", ...args], { cwd: folderWith(files) });

test("exceptions and policies have cases, which are in a term that they cover", () => {
  expect(run(FILES)).toMatchObject({ status: 0, stdout: "6 passed, 0 failed\n", stderr: "" });
  expect(run(FILES, "rules/policies/evening.js").stdout).toBe("4 passed, 0 failed\n");
});

test("a failure shows what was logged, as text", () => {
  const { stdout } = run(FAILING);
  expect(stdout).toMatch(/Logged\n +bio\/exceptions\/licensed.nurses.js:2 {2}id.*2J 8\n/);
  expect(stdout).not.toContain("\u001b");
});

test("failures as JSON, and as annotations", () => {
  const file = "rules/bio/exceptions/licensed.nurses.test.yaml";
  expect(JSON.parse(run(FAILING, "--json").stdout)).toMatchObject({
    passed: 4,
    failed: 1,
    failures: [{ file, line: 1, name: "a guest", course: "BIO 2", expected: "met", status: "not-met" }],
  });
  const { stdout } = prereq(["test"], { cwd: folderWith(FAILING), env: { GITHUB_ACTIONS: "true" } });
  expect(stdout).toMatch(/^::error file=rules\/bio.*yaml,line=1,.*::a guest: expected met, but got not met\n/);
});

test.each(["passd(1)", 'attempts("BIO 1")[0].points > 2'])(
  "a broken exception is shown even where its case passes: %s",
  (body) => {
    const { status, stderr } = run({
      "rules/BIO 2.prereq": "BIO 1",
      "rules/exceptions/x.js": `exception({ courses: "BIO 2", reason: "X" });\n${body}`,
      "rules/exceptions/x.test.yaml": "- { course: BIO 2, expect: not-met }",
    });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/x.js:2.*an exception is broken/)]);
  },
);

test("coverage has exceptions and policies", () => {
  const unused = 'policy({ courses: "ART *", reason: "Art" });\ngpa() >= 2;';
  const { stdout } = run({ ...FILES, "rules/policies/art.js": unused }, "--coverage");
  expect(stdout).toContain("Rules without tests (1)\n  rules/policies/art.js\n");
  expect(stdout).toMatch(/evening.js:2 {2}never true: BIO 9/);
});

test.each([
  ["rules/policies/evening.test.yaml", "- { expect: met }", "this case names no course"],
  ["rules/policies/evening.test.yaml", "- { course: BIO 22, expect: met }", "did you mean BIO 2?"],
  ["rules/policies/evenings.test.yaml", "- { course: BIO 2, expect: met }", "NAME.test.yaml tests NAME.js"],
  ["rules/bio/BIO 2.test.yaml", "- { course: BIO 1, expect: met }", "this file tests BIO 2"],
])("%s with %s is trouble", (file, yaml, words) => {
  expect(run({ ...FILES, [file]: yaml })).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("an attribute in a case has the type that the settings declare", () => {
  expect(
    run({
      "rules/institution.yaml": "attributes: { honors: yes/no, campus: text }",
      "rules/BIO 2.js": 'student.attributes.honors === true && student.attributes.campus === "12"',
      "rules/BIO 2.test.yaml": "- { attributes: { honors: yes, campus: 12 }, expect: met }",
    }).stdout,
  ).toBe("1 passed, 0 failed\n");
});

test("a policy's question about the registered course is one condition, whatever the course", () => {
  const files = {
    "rules/catalog.csv": "course\nBIO 1\nBIO 2\n",
    "rules/policies/once.js": 'policy({ courses: "*", reason: "Once" });\n!passed(registration.course)',
    "rules/policies/once.test.yaml":
      "- { course: BIO 1, expect: met }\n- { course: BIO 2, grades: { BIO 2: A }, expect: not-met }",
  };
  expect(run(files, "--coverage").stdout).toMatch(/^1 of 1 condition/);
});

test("a case says of its attempts and its level what a transcript can", () => {
  const [first, second] = ["grade: A, credits: 3, level: UG", "grade: F, credits: 3"];
  const cases = [
    `- { grades: { BIO 1: { ${first} }, ART 1: { ${second}, level: UG, inGpa: no } }, expect: met }`,
    `- { grades: { BIO 1: { ${first} }, ART 1: { ${second}, level: GR } }, level: UG, expect: met }`,
    `- { grades: { BIO 1: { ${first} }, ART 1: { ${second}, level: GR } }, level: GR, expect: not-met }`,
  ];
  const files = { "rules/BIO 2.js": "gpa() >= 3", "rules/BIO 2.test.yaml": cases.join("\n") };
  expect(run(files).stdout).toBe("3 passed, 0 failed\n");
});
