import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

/** Each script, with the checks that must find something in it. It is tried as a rule, an exception and a policy. */
const SCRIPTS = [
  ['score("TEAS") !== null', "always-holds"],
  ['const best = grade("BIO 1");\nnull === best || best >= 2', "never-holds"],
  ["attempts().some(({ title }) => title !== null)", "always-holds"],
  ["student.attributes.cohort !== null", "always-holds"],
  ['credits("BIO *") != null && gpa() > 2', "always-holds"],
  ['courses("BIO *") == null || gpa() > 2', "never-holds"],
  ['Math.max(score("A"), score("B")) !== undefined', "always-holds"],
  ['grade("BIO 1") != null && attempts("BIO 1")[0] !== undefined'],
  ["gpa() !== undefined && gpa() !== null"],
  ["let last = null;\nfor (const each of attempts()) last = each;\nlast !== null"],
  ["student.standing != null && student.standing !== 'freshman'"],

  ["student.attributes.cohrot === 2024", "unknown-attribute"],
  ["const { honours } = student.attributes;\nhonours === true", "unknown-attribute"],
  ['student.attributes.cohort === "2024"', "type"],
  ['student.attributes.honors === "yes"', "type"],
  ["student.attributes.honors && credits() >= 20", "type"],
  ['const ok = passed("BIO 1") && student.attributes.honors;\nreturn ok', "type"],
  ['const { honors } = student.attributes;\npassed("BIO 1") && because("Honors", honors)', "type"],
  ['student.attributes.campus || passed("BIO 1")', "type"],
  ['student.attributes.honors || passed("BIO 1")'],
  ["student.attributes.honors !== undefined && student.attributes.honors"],
  ['(student.attributes.honors ?? false) && student.attributes["home town"] === "Ames"'],
  ['student.attributes.cohort >= 2024 && !student.attributes.campus?.startsWith("N")'],

  ['passed("BIO 1") || !passed("BIO 1")', "always-holds"],
  ["gpa() > 3 && gpa() < 2", "never-holds"],
  ["false", "never-holds"],
  ['attempts("BIO 1")[0].points > 1', "run-time"],
  ['passed("BIO 77")', "unknown-course"],
  ["attempts().some((each) => each.pionts > 2)", "type"],
  ['const pairs = [["A", 1], ["B", 2]];\npairs.length > 1 && attempts().some((each) => each.titel)', "type"],
  ['pased("BIO 1")', "refused"],
  ["true"],

  ['const least = [["SAT", 600], ["ACT", 26]];\nleast.some(([exam, min]) => score(exam) >= min)'],
  ['const pairs = [["BIO 1", "B"]];\n[...new Map(pairs)].every(([code, min]) => passed(code, min))'],
  ['const best = new Map(courses().map((code) => [code, grade(code)]));\nbest.get("BIO 1") >= 2'],
  [
    "const tries = {};\nfor (const { course } of attempts()) tries[course] = (tries[course] ?? 0) + 1;\nObject.values(tries).every((n) => n < 3)",
  ],
  ["const seen = new Set();\nfor (let i = 0; i < attempts().length; i++) seen.add(attempts()[i].term);\nseen.size > 2"],
  ['switch (registration.part) {\ncase "A": return gpa() > 2;\ndefault: return Number(student.id) > 5;\n}'],
  ['console.log(JSON.stringify(student));\n[grade("BIO 1")].filter(Boolean).map(String).length > 0'],
  ['const major = { as: "major" };\ninProgram("Art", major)'],
  [
    "const average = 1, registration = 2, policy = 3, console = 4, Set = 5;\ngpa() > average + registration - policy + console - Set",
  ],
];

function findingsIn(files, ...args) {
  const rules = folderWith(files);
  const { findings } = JSON.parse(prereq(["lint", "--json", "--rules", rules, ...args]).stdout);
  return findings.map((each) => ({ ...each, file: each.file.slice(rules.length + 1) }));
}

test.each([
  ["rule", (n) => `ART ${n}.js`, () => ""],
  ["exception", (n) => `exceptions/${n}.js`, (n) => `exception({ courses: "ART ${n}", reason: "Why" });\n`],
  ["policy", (n) => `policies/${n}.js`, (n) => `policy({ courses: "ART ${n}", reason: "Why" });\n`],
])("finds the mistakes in each %s, and nothing else", (_, pathOf, headingOf) => {
  const findings = findingsIn({
    "institution.yaml": "attributes: { cohort: number, honors: yes/no, campus: text, home town: text }",
    "catalog.csv": `course\nBIO 1\n${SCRIPTS.map((_, n) => `ART ${n + 1}\n`).join("")}`,
    ...Object.fromEntries(SCRIPTS.map(([text], n) => [pathOf(n + 1), headingOf(n + 1) + text])),
  });
  const checksIn = (path) => findings.filter(({ file }) => file === path).map(({ check }) => check);
  expect(SCRIPTS.map(([text], n) => [text, ...checksIn(pathOf(n + 1))])).toEqual(SCRIPTS);
  expect(findings.find(({ check }) => check === "unknown-attribute").hint).toContain("did you mean cohort?");
  const { excerpt } = findings.find(({ message }) => message.includes("titel"));
  expect(excerpt.text.slice(excerpt.start, excerpt.start + excerpt.length)).toBe("titel");
});

test("a policy's heading is held against the folder", () => {
  const policy = (heading, body = "gpa() >= 2") => `policy({ ${heading}, reason: "Why" });\n${body}`;
  const files = {
    "catalog.csv": "course\nBIO 1\nBIO 2\nART 1\nART 2\n",
    "bio/BIO 2.prereq": "BIO 1",
    "bio/policies/all.js": policy('courses: "*"'),
    "bio/policies/art.js": policy('courses: "ART 1"'),
    "bio/policies/bio.js": policy('courses: "BIO *"'),
    "policies/circle.js": policy('courses: "ART *"', 'passed("ART 1")'),
    "policies/first.js": policy('courses: "BIO *"', 'registration.course === "BIO 1" || passed("BIO 1")'),
    "policies/headless.js": "true",
    "policies/old.js": policy('courses: "*", until: "Fall 2020"', 'term.startsWith("Fall")'),
    "policies/section.js": policy('courses: "*", sections: "H1"', 'registration.section.endsWith("1")'),
    "policies/typo.js": policy('courses: "BOI *"'),
  };
  expect(findingsIn(files, "--term", "Fall 2026").map(({ file, check, severity }) => [file, check, severity])).toEqual([
    ["bio/policies/art.js", "policy-scope", "error"],
    ["bio/policies/bio.js", "policy-scope", "warning"],
    ["policies/circle.js", "cycle", "error"],
    ["policies/headless.js", "refused", "error"],
    ["policies/old.js", "expired-policy", "warning"],
    ["policies/typo.js", "unknown-course", "error"],
  ]);
});
