import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { startEditor } from "../../support/editor.ts";

const CATALOG = `course,title\n${[1, 2, 3, 4, 5].map((number) => `CS ${number},Part ${number}\n`).join("")}`;
const RUNAWAY = "const spin = (n) => n === 0 || (spin(n - 1) && spin(n - 1));\nspin(60);\n";

const top = folderWith();
const editor = await startEditor(top);
let folders = 0;

afterAll(async () => {
  expect(editor.logged).toEqual([]);
  expect(await editor.stop()).toBe(0);
});

/** Each test has a rules folder of its own, and one server serves them all. */
function rulesWith(files = {}) {
  const name = `university ${++folders}`;
  write(join(top, name), { "institution.yaml": "name: Sample\n", "catalog.csv": CATALOG, ...files });
  return (path) => `${name}/${path}`;
}

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
const isClean = (diagnostics) => diagnostics.length === 0;

test("every kind of file has the findings that lint gives it", async () => {
  const files = {
    "_shared.prereq": '"the gate" = CS 77.\n',
    "cs/_shared.js": 'const core = () => passed("CS 88");\n',
    "cs/CS 1.prereq": "CS 2\n",
    "cs/CS 2.prereq": "CS 3 or the lantern\n",
    "cs/CS 3.js": 'const spare = passed("CS 1");\ncredits().length > 3;\n',
    "cs/CS 3.test.yaml": "- expect: perhaps\n",
    "cs/CS 4.prereq": "the gate\n",
    "cs/notes.txt": "",
    "exceptions/a.js": 'exception({ courses: ["CS 1"], reason: "Why", waives: ["CS 5"] });\ncredits() > 9;\n',
    "policies/b.js": 'policy({ courses: ["CS 1"], reason: "Why" });\ncredits() > 9 && credits() < 3;\n',
  };
  const at = rulesWith(files);
  const { findings } = JSON.parse(prereq(["lint", "--json", "--rules", "."], { cwd: join(top, at("")) }).stdout);
  expect(new Set(findings.map(({ file }) => file)).size).toBe(8);
  for (const [path, text] of Object.entries(files)) {
    const own = (await editor.type(at(path), text)).filter(({ relatedInformation }) => !relatedInformation);
    const expected = findings.filter(({ file }) => file === path);
    expect(
      own.map(({ code, range: { start } }) => [code, start.line + 1, start.character + 1]),
      path,
    ).toEqual(expected.map(({ check, line = 1, column = 1 }) => [check, line, column]));
  }
});

test("places count UTF-16 units, whatever the line ends", async () => {
  const file = rulesWith()("CS 2.js");
  for (const end of ["\n", "\r\n", "\r"]) {
    const [{ range }] = await editor.type(file, ["// 😀", "", 'because("😀😀", passed("CS 9"));', ""].join(end));
    expect(editor.textIn(file, range)).toBe('"CS 9"');
  }
});

test("an edit of a range is taken", async () => {
  const file = rulesWith()("CS 2.prereq");
  await editor.type(file, "# 😀\r\nCS 1");
  const end = { line: 1, character: 4 };
  editor.connection.sendNotification("textDocument/didChange", {
    textDocument: { uri: editor.uriOf(file), version: 9999 },
    contentChanges: [{ range: { start: end, end }, text: "7" }],
  });
  const [{ message }] = await editor.published(file, (_, version) => version === 9999);
  expect(message).toContain("CS 17 is not in the catalog");
});

test("an unsaved shared file reaches the open rules, until it is closed", async () => {
  const at = rulesWith({ "_shared.js": 'const core = () => passed("CS 1");\n' });
  expect(await editor.type(at("CS 2.js"), "core();\n")).toEqual([]);
  await editor.type(at("_shared.js"), "\nconst core = () => ;\n");
  const [{ message, relatedInformation }] = await editor.published(at("CS 2.js"), (found) => found.length > 0);
  expect(message).toMatch(/^_shared\.js:2:20: /);
  expect(relatedInformation[0].location).toMatchObject({ uri: editor.uriOf(at("_shared.js")) });
  editor.close(at("_shared.js"));
  await Promise.all([editor.published(at("_shared.js"), isClean), editor.published(at("CS 2.js"), isClean)]);
});

test("a cycle is found through closed files and policies, with what it shuts", async () => {
  const at = rulesWith({
    "CS 2.prereq": "CS 3\n",
    "CS 5.prereq": "CS 2\n",
    "policies/a.js": 'policy({ courses: ["CS 3"], reason: "Why" });\npassed("CS 1");\n',
  });
  const [{ code, message }] = await editor.type(at("CS 1.prereq"), "CS 2\n");
  expect(code).toBe("cycle");
  expect(message).toMatch(/nobody can take CS 1, CS 2 and CS 3.*this also shuts CS 5/s);
  expect(await editor.type(at("CS 1.prereq"), "CS 2 or CS 4\n")).toEqual([]);
});

test("a runaway rule is reported, and the rules that need it do not wait for that", async () => {
  const at = rulesWith();
  const order = [];
  const runaway = editor.type(at("CS 1.js"), RUNAWAY).finally(() => order.push("runaway"));
  expect(codesOf(await editor.type(at("CS 2.prereq"), "CS 1 and CS 9\n"))).toEqual(["unknown-course"]);
  order.push("other");
  expect((await runaway)[0].message).toContain("step limit");
  expect(order).toEqual(["other", "runaway"]);

  void editor.type(at("CS 1.js"), `// again\n${RUNAWAY}`);
  expect(await editor.type(at("CS 1.js"), "credits() > 3;\n")).toEqual([]);
});

test("a long rule that does end is no runaway", async () => {
  const long = RUNAWAY.replace("spin(60)", "spin(17) && credits() > 3");
  expect(await editor.type(rulesWith()("CS 1.js"), long)).toEqual([]);
});

test("broken settings are shown in every open file, and completion goes on", async () => {
  const at = rulesWith();
  await editor.type(at("CS 2.prereq"), "CS 1\n");
  const [own] = await editor.type(at("institution.yaml"), "name: Sample\nrepeets: latest\n");
  expect([own.range.start.line, own.message]).toEqual([1, expect.stringContaining("repeats")]);
  const [{ message }] = await editor.published(at("CS 2.prereq"), (found) => found.length > 0);
  expect(message).toMatch(/^institution\.yaml:2/);
  expect((await editor.askAt("completion", at("CS 2.prereq"), "CS‸")).items).toHaveLength(5);
  expect(await editor.askAt("hover", at("CS 2.prereq"), "CS‸ 1")).toBeNull();
  await editor.type(at("institution.yaml"), "repeats: latest\n");
  await editor.published(at("CS 2.prereq"), isClean);
});

test("changes on disk are followed", async () => {
  const at = rulesWith();
  expect(await editor.type(at("CS 2.prereq"), "the gate\n")).toHaveLength(1);
  write(join(top, at("")), { "_shared.prereq": '"the gate" = CS 1.\n' });
  await editor.published(at("CS 2.prereq"), isClean);
  rmSync(join(top, at("_shared.prereq")));
  await editor.published(at("CS 2.prereq"), (found) => found.length === 1);
});

test("two folders keep apart", async () => {
  const [first, second] = [rulesWith(), rulesWith({ "catalog.csv": "course\nCS 2\nCS 7\n" })];
  expect(codesOf(await editor.type(first("CS 2.prereq"), "CS 7\n"))).toEqual(["unknown-course"]);
  expect(await editor.type(second("CS 2.prereq"), "CS 7\n")).toEqual([]);
});

test("a file in no rules folder is left alone", async () => {
  write(top, { "linter/rules/no-eval.js": "" });
  const script = 'import "fs";\n';
  for (const path of ["app.js", "linter/rules/no-eval.js", rulesWith()("node_modules/a/index.js")])
    expect(await editor.type(path, script)).toEqual([]);
  expect(await editor.askAt("hover", "app.js", "pass‸ed")).toBeNull();

  const told = editor.next("window/showMessage");
  expect(await editor.type("loose/CS 1.prereq", "a lantern\n")).toEqual([]);
  expect((await told).message).toContain("institution.yaml");
  write(top, { "loose/institution.yaml": "name: Sample\n" });
  expect(await editor.type("loose/CS 1.prereq", "a lantern\n")).toHaveLength(1);
});
