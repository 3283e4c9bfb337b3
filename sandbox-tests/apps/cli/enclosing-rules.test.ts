import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const CATALOG = "course\nCS 1\nCS 2\n";
const RULES = {
  "cs/CS 2.prereq": "CS 1",
  "cs/CS 2.test.yaml": "- expect: not-met",
  "art/old/README.md": "",
};

const under = (root, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${root}/${path}`, text]));

function campus(files) {
  const top = folderWith({ ...files, "s.json": '{ "courses": [] }' });
  const run = (where, ...args) => prereq(args, { cwd: join(top, where) });
  return { top, run, check: (where) => run(where, "check", "CS 2", "--transcript", join(top, "s.json")) };
}

test.each([
  ["campus", { "institution.yaml": "" }],
  ["campus", { "catalog.csv": CATALOG }],
  ["rules", {}],
])("%s with %j is found from each of its folders", (root, marks) => {
  const { run, check } = campus(under(root, { ...RULES, ...marks }));
  for (const where of [root, `${root}/art/old`]) {
    expect(check(where)).toMatchObject({ status: 1, stdout: expect.stringContaining("CS 1") });
    expect(run(where, "test").stdout).toBe("1 passed, 0 failed\n");
    expect(run(where, "lint").status).toBe(0);
  }
});

test("a problem's path leads from where the command was run", () => {
  const { run } = campus(under("rules", { ...RULES, "cs/CS 3.js": "(" }));
  expect(JSON.parse(run("rules/art", "lint", "--json").stdout).findings[0].file).toBe("../cs/CS 3.js");
});

test("./rules, --rules and a path come first, and init starts ./rules", () => {
  const { top, run, check } = campus(under("rules", { ...RULES, "art/rules/CS 2.js": "true" }));
  expect(check("rules/art").status).toBe(0);
  expect(run("rules/cs", "test", "--rules", "rules").stderr).toContain("there is no rules folder here");
  expect(run("rules/cs", "test", ".").stdout).toBe("1 passed, 0 failed\n");
  run("rules/cs", "init");
  expect(existsSync(join(top, "rules/cs/rules/catalog.csv"))).toBe(true);
});

test("a catalog that only lies about opens no course", () => {
  const { check } = campus({ "downloads/catalog.csv": CATALOG });
  expect(check("downloads")).toMatchObject({ status: 2, stderr: expect.stringContaining("no rules folder here") });
});

test("a folder inside another is not guessed at", () => {
  const { check } = campus(under("rules", { ...RULES, "catalog.csv": CATALOG, "cs/catalog.csv": CATALOG }));
  expect(check("rules/cs")).toMatchObject({ status: 2, stderr: expect.stringContaining("each look like the rules") });
});
