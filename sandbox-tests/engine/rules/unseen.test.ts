import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal, student } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const CATALOG = "course\nCS 1\nCS 12\nCS 3\nÉCO 1\nLICENSE 1\n";
const WAIVER = 'exception({ courses: "CS 1", reason: "Waived" });\ntrue;';

function rulesWith(files, links = {}) {
  const root = folderWith({ "catalog.csv": CATALOG, ...files });
  for (const [path, target] of Object.entries<string>(links)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(target, join(root, path));
  }
  return root;
}

const check = async (root, course = "CS 1") => (await openRules(root)).check(course, student());

test.each([
  [".store/cs/CS 1.js", { cs: ".store/cs" }, "cs/CS 1.js"],
  ["node_modules/cs/CS 1.js", { cs: "node_modules/cs" }, "cs/CS 1.js"],
  [".store/cs/CS 1.js", { a: ".store/cs", b: ".store/cs", c: ".store" }, "a/CS 1.js"],
  [".store/cs/CS 1.js", { a: ".store/cs", ".store/cs/up": "..", ".store/cs/top": "../.." }, "a/CS 1.js"],
  [".two/CS 1.js", { a: ".one", ".one/b": "../.two" }, "a/b/CS 1.js"],
  ["cs/CS 1.js", { alias: "cs", "cs/loop": ".", "exceptions/up": ".." }, "cs/CS 1.js"],
])("%s is read once behind %j", async (path, links, file) => {
  const root = rulesWith({ [path]: "false" }, links);
  expect(await check(root)).toMatchObject({ status: "not-met", rule: { file } });
  expect((await check(root, "CS 3")).status).toBe("met");
});

test("shared files and exceptions are read behind links, by each department that has one", async () => {
  const root = rulesWith(
    { "cs/CS 1.js": "no", ".common/shared.js": "const no = false;", "art/exceptions/w.js": WAIVER },
    { "cs/_shared.js": "../.common/shared.js", "cs/exceptions": "../art/exceptions" },
  );
  expect(await check(root)).toMatchObject({ status: "met", exception: { file: "cs/exceptions/w.js" } });
});

test.each([{ cs: "gone" }, { "cs.dept": "gone" }, { "CS 1.js": "gone" }, { a: "b", b: "a" }])(
  "the broken link %j opens no course",
  async (links) => expect((await check(rulesWith({}, links))).error.file).toBe(Object.keys(links)[0]),
);

test.each([
  "CS 1 (1).prereq",
  "CS 1 - Copy.js",
  "CS 1 2.prereq",
  "Copy of CS 1.prereq",
  "CS 1 old.prereq",
  "CS 1_v2.prereq",
  "CS 1.prereq ",
  "CS 1.prereq.bak2",
  "CS 1.prereq.md",
  "CS 1.PREREQ",
  "CS 1 Data Structures.prereq",
  "CS1DataStructures.js",
  "CS 2, CS 1.prereq",
  ".CS 1.prereq.icloud",
  "CS 1/rule.prereq",
  "exceptions/CS 1.prereq",
  "cs/exceptions/CS 1.js",
])("%j makes its course an error, and no other", async (file) => {
  const root = rulesWith({ [file]: "false" });
  expect((await check(root)).error).toMatchObject({ file, message: "this file is not read as the rule of CS 1" });
  expect((await check(root, "CS 3")).status).toBe("met");
});

test.each([
  ["CS 1.prereq/notes.md", "CS 1", "error"],
  ["ECO 1.js", "ÉCO 1", "error"],
  ["E\u0301CO 1.js", "ÉCO 1", "not-met"],
  ["LICENSE 1.js", "LICENSE 1", "not-met"],
  ...["CS 1.md", "CS 1 syllabus.pdf", "CS 1L.js", "CS 1 H.js", "CS 1.5.js", "CS 12 (1).js", "._CS 1.js"].map((file) => [
    file,
    "CS 1",
    "met",
  ]),
])("beside %j, %s is %s", async (file, course, status) => {
  expect((await check(rulesWith({ [file]: "false" }), course)).status).toBe(status);
});

test("an exception may be named after an open course, and a copy may lie beside a rule", async () => {
  expect((await check(rulesWith({ "exceptions/CS 1.js": WAIVER }))).status).toBe("met");
  expect((await check(rulesWith({ "CS 1.js": "false", "CS 1 (1).js": "true" }))).status).toBe("not-met");
});

test("lint names a misnamed rule's course", () => {
  const { status, stdout } = prereq(["lint", rulesWith({ "CS 1 old.prereq": "CS 3" })]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("not read as the rule of CS 1")]);
});

test.each(["Institution.yaml", "institutions.yaml", "instituton.yml", "institution (1).yaml", "cs/institution.yaml"])(
  "settings in %j are not passed over",
  async (file) => {
    expect((await refusal(openRules(rulesWith({ [file]: "" })))).hint).toContain("name it institution.yaml");
  },
);

test("a backup may lie beside the settings and the catalog, but not in their place", async () => {
  const backups = { "institution.yaml.bak": "", "catalog (1).csv": CATALOG };
  expect((await check(rulesWith({ ...backups, "institution.yaml": "" }))).status).toBe("met");
  expect((await refusal(openRules(folderWith({ "catalog (1).csv": CATALOG })))).hint).toBe("name it catalog.csv");
});
