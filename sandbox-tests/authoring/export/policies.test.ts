import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

function exported(policies, ...args) {
  const files = Object.entries(policies).map(([name, text]) => [`rules/policies/${name}.js`, text]);
  const cwd = folderWith({
    "rules/catalog.csv": "course,credits\nCS 1,4\nCS 2,4\n",
    "rules/CS 2.prereq": "CS 1",
    ...Object.fromEntries(files),
  });
  return prereq(["export", ...args], { cwd });
}

const policy = (fields) => `policy({ ${fields}, reason: "Majors only" });\ninProgram("CS")`;

test.each(["banner", "curricular-analytics", "catalog"])("%s has every rule, and names each policy once", (format) => {
  const policies = { all: policy('courses: "*"'), honors: policy('courses: "CS 2", sections: "H"'), bad: "policy(" };
  const { status, stdout, stderr } = exported(policies, "--format", format);
  expect([status, stdout]).toEqual([1, exported({}, "--format", format).stdout]);
  expect(stderr).toContain("Policies left out (3)");
  for (const line of ["all.js: Majors only", "honors.js: Majors only", "bad.js: it cannot be read"])
    expect(stderr).toContain(`  rules/policies/${line}\n`);
});

test("a policy for another term, or for no course, costs the table nothing", () => {
  const policies = { over: policy('courses: "*", until: "Fall 2020"'), idle: policy('courses: "ART *"') };
  expect(exported(policies, "--format", "banner", "--term", TERM).status).toBe(0);
  expect(exported(policies, "--format", "banner").stderr).toContain("Policies left out (1)");
});
