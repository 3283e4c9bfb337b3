import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const FORMATS = ["catalog", "banner", "curricular-analytics"];
const UNEXPORTABLE = "student.attributes.invited === true";

/** The status of X 1 before an export and after importing it, with what the export printed. */
async function roundTrip(files, record, format) {
  const settings = `${files["institution.yaml"] ?? ""}\nattributes: { invited: yes/no }`;
  const [from, cwd] = [
    folderWith({ ...files, "institution.yaml": settings }),
    folderWith({ "back/institution.yaml": settings }),
  ];
  const run = prereq(["export", "--rules", from, "--format", format]);
  prereq(["import", "t.csv", "--out", "back"], { cwd: write(cwd, { "t.csv": run.stdout }) });
  const statusIn = async (root) => (await (await openRules(root)).check("X 1", student(record), { term: TERM })).status;
  return { ...run, before: await statusIn(from), after: await statusIn(join(cwd, "back")) };
}

const twice = (first, second) => `BAND 1=${first}@Fall 2024, BAND 1=${second}@Fall 2025`;
const band = (rule, settings = "") => ({
  "institution.yaml": settings,
  "catalog.csv": "course,credits,repeatable,tags\nBAND 1,2,yes,arts\nX 1,3,,\nX 2,3,,arts\n",
  "BAND 1.js": UNEXPORTABLE,
  "X 1.js": rule,
});
const crossListed = (own, other) => ({ "institution.yaml": "equivalents: [[X 1, Y 1]]", ...own, ...other });

test.each([
  ["repeats", band("credits() >= 4"), twice("A", "A"), "met"],
  ["credits", { ...band("credits() >= 2"), "catalog.csv": "course,credits\nBAND 1,2\n" }, "BAND 1", "met"],
  ["tags", band('courses("#arts").length >= 1'), "BAND 1", "met"],
  ["latest attempt", band('passed("BAND 1")', "repeats: latest"), twice("A", "F"), "met"],
  [
    "code that looks like a section",
    {
      "institution.yaml": "codeSuffix: section",
      "catalog.csv": "course\nCS 1\nCS 1-2\n",
      "CS 1-2.js": UNEXPORTABLE,
      "X 1.prereq": "CS 1",
    },
    "CS 1-2",
    "not-met",
  ],
])("a rule keeps its meaning without a course whose %s it depends on", async (_, files, record, status) => {
  for (const format of FORMATS) {
    const { before, after, stderr } = await roundTrip(files, record, format);
    expect([before, after]).toEqual([status, format === "catalog" ? status : "error"]);
    if (format !== "catalog") expect(stderr).toMatch(/^ {2}.*X 1/m);
  }
});

test.each([
  ["is left out", crossListed({ "X 1.js": UNEXPORTABLE }, { "Y 1.prereq": "CS 1" }), "CS 1"],
  ["is left out beside an open one", crossListed({ "X 1.js": UNEXPORTABLE }, { "Y 1.prereq": "None." }), ""],
  ["is open", crossListed({ "X 1.prereq": "None." }, { "Y 1.prereq": "CS 1" }), ""],
  ["the folder does not know", { "Y 1.prereq": "X 1" }, ""],
])("a course that %s gets no other's rule, and is not opened", async (_, files, record) => {
  for (const format of FORMATS) {
    const { before, after } = await roundTrip(files, record, format);
    expect([before, "error"]).toContain(after);
  }
});

test("a course that is left out has a row only where another rule needs it", async () => {
  expect((await roundTrip(band('passed("X 2")'), "", "catalog")).stdout).not.toContain("BAND");
  const { status, stdout, stderr } = await roundTrip(band("credits() >= 4"), "", "catalog");
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining("BAND 1,,2,arts,yes,Needs review"),
    expect.stringContaining("Exported 2 of 3"),
  ]);
});

test("an export says which rules start or change in a term that it does not show", () => {
  const folder = folderWith({ "X 1@Fall 2020.prereq": "CS 1", "X 2.prereq": "CS 1", "X 2@Fall 2030.prereq": "CS 2" });
  const warned = (...options) =>
    /starts or changes.* for (.*)/.exec(prereq(["export", "--rules", folder, ...options]).stderr)?.[1];
  for (const format of FORMATS) expect(warned("--format", format, "--term", TERM)).toBe("X 2");
  expect([warned("--format", "catalog"), warned("--format", "banner")]).toEqual(["X 1", undefined]);
});
