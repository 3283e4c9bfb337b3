import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { ROOT } from "../../support/command.ts";
import { startEditor } from "../../support/editor.ts";

const FILES = {
  "institution.yaml": "programs:\n  Music: [MUS]\nattributes:\n  honors: yes/no\nequivalents:\n  - [CS 101, IT 101]\n",
  "catalog.csv": [
    "course,title,credits,tags",
    "CS 101,Programming,4,intro",
    "CS 102,Structures,,",
    "CS 103,*Systems* <b>,,",
    ...[201, 202, 203, 204, 205, 301, 302].map((number) => `CS ${number},,,`),
  ].join("\n"),
  "_shared.prereq":
    '"the Gateway" = CS 101 and CS 102.\ncore courses = CS 102, CS 103.\n"{course} done well" = {course} with a B or better.\n',
  "cs/_shared.js": '// The first year.\nconst start = () => passed("CS 101");\n',
  "cs/CS 102.prereq": "IT 101 with a C or better\n",
  "cs/CS 201.prereq": "the Gateway\n",
  "cs/CS 202.js": 'start() && passed("CS 103");\n',
  "cs/CS 202.test.yaml":
    "- grades: { CS 101: B, CS 103: B }\n  expect: met\n- name: half\n  grades: { CS 101: B }\n  expect: not met\n",
  "cs/CS 203.prereq": "CS 102 or 101\n",
  "cs/CS 204.prereq": "Two of the core courses\n",
  "exceptions/a.js": 'exception({ courses: ["CS 201"], reason: "Why", waives: ["CS 101"] });\ncredits() > 90;\n',
};
const [ENGLISH, SCRIPT] = ["cs/CS 301.prereq", "cs/CS 302.js"];

const editor = await startEditor(folderWith(FILES), { textDocument: { hover: { contentFormat: ["markdown"] } } });

afterAll(async () => {
  expect(editor.logged).toEqual([]);
  await editor.stop();
});

describe("completion", () => {
  const labelsAt = async (file, text) => (await editor.askAt("completion", file, text)).items.map(({ label }) => label);
  const FIRST_YEAR = ["CS 101", "CS 102", "CS 103"];

  test.for([
    [ENGLISH, "CS 201 or CS 1‸", FIRST_YEAR],
    [ENGLISH, "cs1‸", FIRST_YEAR],
    [ENGLISH, "CS 201 and the Ga‸", ["the Gateway"]],
    [ENGLISH, "CS 201 with a grade of B‸", ["B+", "B", "B-"]],
    [ENGLISH, "Open to Mus‸", ["Music", "MUS"]],
    [ENGLISH, "CS 201 # CS 1‸", []],
    [SCRIPT, 'passed("CS 1‸', FIRST_YEAR],
    [SCRIPT, 'passed("CS 101", "C‸")', ["C+", "C", "C-"]],
    [SCRIPT, 'atLeast(1, { passed: ["CS 201", "CS 1‸', FIRST_YEAR],
    [SCRIPT, 'atLeast(1, { passed: "CS 201", min: "A‸', ["A+", "A", "A-"]],
    [SCRIPT, 'credits("#‸', ["#intro"]],
    [SCRIPT, 'inProgram("‸")', ["Music", "MUS"]],
    [SCRIPT, 'because("CS 1‸', []],
    [SCRIPT, "// it's pa‸", []],
    [SCRIPT, "const stage = 1;\nsta‸", ["standing", "start", "stage"]],
    [SCRIPT, "student.attributes.‸", ["honors"]],
    [SCRIPT, "registration.‸", ["course", "section", "part"]],
    ["cs/CS 301.test.yaml", "- grades: { CS 1‸", FIRST_YEAR],
    ["cs/CS 301.test.yaml", "- grades: { CS 101: D‸", ["D+", "D", "D-"]],
  ])("in %s, %j", async ([file, text, labels]) => {
    expect(await labelsAt(file, text)).toEqual(labels);
  });

  test("shows a title, and replaces all that was typed", async () => {
    const { items } = await editor.askAt("completion", ENGLISH, "# 😀\r\nCS 201 or cs 102‸.");
    expect(items).toMatchObject([{ detail: "Structures" }]);
    expect(editor.edited(ENGLISH, [items[0].textEdit])).toBe("# 😀\r\nCS 201 or CS 102.");
  });

  test("knows every function that a script can call", async () => {
    const { items } = await editor.askAt("completion", SCRIPT, "‸");
    const declared = readFileSync(join(ROOT, "prelude/prelude.d.ts"), "utf8").matchAll(/^declare \w+ (\w+)/gm);
    const names = [...declared].map(([, name]) => name).filter((name) => !["exception", "policy"].includes(name));
    expect(items.map(({ label }) => label)).toEqual([...names, "start"]);
  });
});

describe("hover", () => {
  test.for([
    [ENGLISH, "CS 201 or CS 1‸02", /CS 102 Structures.*Its rule is .*IT 101 with a grade of C or better/s],
    [ENGLISH, "CS 201 or 1‸01", /CS 101 Programming \(4 credits\).*no prerequisites/s],
    [ENGLISH, "the Gat‸eway", /"the Gateway" = CS 101 and CS 102\.\n```.*shared.prereq:1/s],
    [ENGLISH, "CS 201 done we‸ll", /with a B or better/],
    [ENGLISH, "CS 2‸01 done well", /^\*\*CS 201/],
    [ENGLISH, "One of the co‸re courses", /CS 102, CS 103/],
    [ENGLISH, "CS 101 o‸r CS 102 and CS 201", /CS 301 is broken.*Reading 1: \(CS 101 or.*Reading 2/s],
    [SCRIPT, 'pas‸sed("CS 101")', /function passed\(course.*Has credit for the course/s],
    [SCRIPT, "sta‸rt() && undeclared", /\/\/ The first year\.\nconst start/],
    [SCRIPT, 'start() |‸| passed("CS 201")', /CS 302 is clear.*CS 101 or CS 201/s],
    [SCRIPT, 'passed("CS ‸103")', /CS 103 \\\*Systems\\\* \\<b\\>/],
    ["cs/CS 301.test.yaml", "- grades: { CS 1‸02: B }", /Structures/],
  ])("in %s, %j", async ([file, text, shown]) => {
    expect((await editor.askAt("hover", file, text)).contents.value).toMatch(shown);
  });
});

describe("navigation", () => {
  const shown = (locations) =>
    locations.map(({ uri, range: { start } }) => `${basename(fileURLToPath(uri))} ${start.line}:${start.character}`);

  test.for([
    [ENGLISH, "CS 1‸02", ["CS 102.prereq 0:0"]],
    [ENGLISH, "CS 1‸03", []],
    [ENGLISH, "One of the core cour‸ses", ["_shared.prereq 1:0"]],
    [SCRIPT, "st‸art()", ["_shared.js 1:6"]],
    [SCRIPT, "const start = true;\nst‸art;", ["CS 302.js 0:6"]],
    ["_shared.prereq", FILES["_shared.prereq"].replace("CS 102,", "CS ‸102,"), ["CS 102.prereq 0:0"]],
  ])("goes from %s, %j", async ([file, text, places]) => {
    expect(shown(await editor.askAt("definition", file, text))).toEqual(places);
  });

  const referencesAt = async (file, text, includeDeclaration) =>
    shown(await editor.askAt("references", file, text, { context: { includeDeclaration } }));

  test("finds a course under any code, and through phrases and shared names", async () => {
    await editor.type(SCRIPT, '// passed("CS 101")\ncredits() > 9;');
    expect(await referencesAt(ENGLISH, "CS 1‸01", false)).toEqual([
      "_shared.prereq 0:16",
      "_shared.js 1:28",
      "CS 102.prereq 0:0",
      "CS 201.prereq 0:0",
      "CS 202.js 0:0",
      "CS 203.prereq 0:10",
      "CS 301.prereq 0:0",
      "a.js 0:58",
    ]);
  });

  test("finds the uses of a phrase", async () => {
    expect(await referencesAt(ENGLISH, "CS 103 or the Gate‸way", true)).toEqual([
      "_shared.prereq 0:0",
      "CS 201.prereq 0:0",
      "CS 301.prereq 0:10",
    ]);
  });
});

describe("quick fixes", () => {
  /** By title, the text that each fix of the first finding leaves. */
  async function fixed(file, text) {
    const diagnostics = await editor.type(file, text);
    const top = { line: 0, character: 0 };
    const range = diagnostics[0]?.range ?? { start: top, end: top };
    const actions = await editor.ask("codeAction", file, { range, context: { diagnostics } });
    return Object.fromEntries(
      actions.map(({ title, edit }) => [title, editor.edited(file, edit.changes[editor.uriOf(file)])]),
    );
  }

  test("each reading keeps comments and line ends, and works", async () => {
    const texts = Object.values(await fixed(ENGLISH, "# Ask Ann\r\nCS 101 or CS 102\r\nand CS 103\r\n"));
    expect(texts).toEqual([
      "# Ask Ann\r\n(CS 101 or CS 102) and CS 103.\r\n",
      "# Ask Ann\r\nCS 101 or (CS 102 and CS 103).\r\n",
    ]);
    for (const text of texts) expect(await editor.type(ENGLISH, text)).toEqual([]);
  });

  test("beside words that cannot be read, only the ambiguous ones change", async () => {
    expect(Object.values(await fixed(ENGLISH, "CS 101 or CS 102 and CS 103. A lantern."))).toEqual([
      "(CS 101 or CS 102) and CS 103. A lantern.",
      "CS 101 or (CS 102 and CS 103). A lantern.",
    ]);
  });

  test("the nearest course", async () => {
    const title = "Change CS 1022 to CS 102 Structures";
    expect((await fixed(ENGLISH, "CS 201 or CS 1022"))[title]).toBe("CS 201 or CS 102");
    expect((await fixed(SCRIPT, "because('😀', passed('CS 1022'))"))[title]).toBe("because('😀', passed('CS 102'))");
  });

  test("confirming shows the reading, and is offered once", async () => {
    const { "Confirm this rule as: CS 101 and CS 102.": text } = await fixed(ENGLISH, "CS 101 and 102\n");
    expect(text).toBe("> CS 101 and 102\n# Confirmed\nCS 101 and CS 102.\n");
    expect(await fixed(ENGLISH, text)).toEqual({});
    expect((await editor.askAt("hover", ENGLISH, `‸${text}`)).contents.value).toContain("is confirmed");
  });
});

test("a lens shows a rule's tests on its unsaved text, and runs them", async () => {
  const file = "cs/CS 202.js";
  const titleFor = async (text) => {
    await editor.type(file, text);
    return (await editor.ask("codeLens", file))[0].command;
  };
  expect((await titleFor(FILES[file])).title).toBe("✓ 2 tests passed");
  const { title, ...command } = await titleFor("start();\n");
  expect(title).toBe("✗ 1 of 2 tests failed");
  const told = editor.next("window/showMessage");
  expect(await editor.connection.sendRequest("workspace/executeCommand", command)).toMatchObject({
    passed: 1,
    failed: 1,
  });
  expect((await told).message).toMatch(/CS 202.test.yaml:3.*half: expected not met, but got met/);
  expect(await editor.ask("codeLens", SCRIPT)).toEqual([]);
});
