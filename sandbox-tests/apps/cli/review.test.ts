import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { HAS_TERMINAL, inTerminal, KEYS } from "../../support/terminal.ts";

const RULES = {
  "rules/CS 10.prereq": "CS 1 and the Gateway Milestone.",
  "rules/CS 11.prereq": "CS 2 and the Gateway Milestone.",
  "rules/CS 12.prereq": "Gateway Milestone; CS 3.",
  "rules/CS 20.prereq": "CS 1 or CS 2 and CS 3.",
  "rules/CS 21.prereq": "CS 2 or CS 3 and CS 1.",
  "rules/CS 30.prereq": "CS 1.",
};
const MENU = /Leave for now\n└/;
const CONFIRMATION = /Is that right\?.*└/s;
const read = (cwd, path) => readFileSync(join(cwd, "rules", path), "utf8");

async function answer(terminal, text) {
  await terminal.choose("Write the answer");
  await terminal.sees(/Type it.*└/s);
  terminal.type(text + KEYS.enter);
}

describe.runIf(HAS_TERMINAL)("in a terminal", () => {
  test("it asks, shows the effect before it saves, and ends when every rule works", async () => {
    const cwd = folderWith(RULES);
    const terminal = inTerminal(["review"], { cwd });
    const question = await terminal.sees(MENU);
    expect(question).toMatch(/1 of 6 rules work.*What does "Gateway Milestone" require\?.*alone mends 3/s);
    expect(question.match(/CS 1\d .*«(the )?Gateway Milestone»/g)).toHaveLength(3);
    expect(question).toMatch(/A person approves this.*Only a remark.*Skip/s);

    await answer(terminal, "WRIT 1");
    expect(await terminal.sees(CONFIRMATION)).toMatch(/will read: CS 1 and WRIT 1.*This mends 3 rules/s);
    expect(existsSync(join(cwd, "rules/_shared.prereq"))).toBe(false);
    await terminal.choose("Save it");
    expect(await terminal.sees(MENU)).toMatch(/Saved. 4 of 6 rules work.*How is "A or B and C" meant/s);

    await terminal.choose("and-first");
    expect(await terminal.sees(CONFIRMATION)).toContain("will read: CS 1 or (CS 2 and CS 3)");
    await terminal.choose("Save it");
    expect(await terminal.ended()).toMatchObject({ status: 0, last: expect.stringContaining("6 of 6 rules work") });
    expect(read(cwd, "_shared.prereq")).toContain('"Gateway Milestone" = WRIT 1');
    expect(read(cwd, "institution.yaml")).toContain("mixedAndOr: and-first");
  });

  test("an answer that cannot be read can be corrected, and one that is declined is not saved", async () => {
    const cwd = folderWith(RULES);
    const terminal = inTerminal(["review"], { cwd });
    await terminal.sees(MENU);
    await answer(terminal, "WRIT 1 or");
    await terminal.sees(/the answer cannot be read.*Nothing was saved.*Type it.*WRIT 1 or.*└/s);
    terminal.type(` WRIT 2${KEYS.enter}`);
    expect(await terminal.sees(CONFIRMATION)).toContain("CS 1 and (WRIT 1 or WRIT 2)");
    await terminal.choose("Go back");
    expect(await terminal.sees(MENU)).toContain("Gateway Milestone");
    await terminal.choose("Leave");
    expect((await terminal.ended()).status).toBe(1);
    expect(existsSync(join(cwd, "rules/_shared.prereq"))).toBe(false);
  });

  test.each(["escape", "ctrlC", "ctrlD"])("%s leaves, and the next review goes on from there", async (key) => {
    const cwd = folderWith(RULES);
    const terminal = inTerminal(["review"], { cwd });
    await terminal.sees(MENU);
    await terminal.choose("A person approves");
    await terminal.sees(CONFIRMATION);
    await terminal.choose("Save it");
    await terminal.sees(MENU);
    terminal.type(KEYS[key]);
    const { status, last, raw } = await terminal.ended();
    expect([status, last]).toEqual([1, expect.stringMatching(/1 question is left.*To go on: prereq review\n/s)]);
    expect(raw.lastIndexOf("\u001b[?25h")).toBeGreaterThan(raw.lastIndexOf("\u001b[?25l"));
    expect(await inTerminal(["review"], { cwd }).sees(MENU)).toMatch(/4 of 6 rules work.*How is "A or B/s);
  });

  test("questions can be skipped and gone back to, and the rules to reword come last", async () => {
    const terminal = inTerminal(["review"], { cwd: folderWith({ ...RULES, "rules/CS 40.js": "passed(" }) });
    await terminal.sees(MENU);
    await terminal.choose("Skip");
    expect(await terminal.sees(MENU)).toContain("How is");
    await terminal.choose("Go to another");
    await terminal.sees(/Which question.*└/s);
    await terminal.choose("Gateway");
    for (const words of ["What does", "How is"]) {
      expect(await terminal.sees(MENU)).toContain(words);
      await terminal.choose("Skip");
    }
    expect((await terminal.ended()).last).toMatch(/1 rule to reword.*rules\/CS 40.js.*2 questions are left/s);
  });

  test("it shows the working rules that an answer would change", async () => {
    const terminal = inTerminal(["review"], { cwd: folderWith({ "rules/CS 10.prereq": "CS 1/CS 2." }) });
    expect(await terminal.sees(MENU)).toContain("but may be wrong");
    await terminal.choose("and: A and B");
    expect(await terminal.sees(CONFIRMATION)).toMatch(
      /changes 1 working rule.*before: CS 1 or CS 2\n.*after: +CS 1 and CS 2\n/s,
    );
  });

  test("it does not save over a file that changed meanwhile", async () => {
    const cwd = folderWith(RULES);
    const terminal = inTerminal(["review"], { cwd });
    await terminal.sees(MENU);
    await terminal.choose("Only a remark");
    await terminal.sees(CONFIRMATION);
    write(cwd, { "rules/_shared.prereq": "# A colleague's.\n" });
    await terminal.choose("Save it");
    expect(await terminal.sees(MENU)).toContain("has changed");
    expect(read(cwd, "_shared.prereq")).toBe("# A colleague's.\n");
  });

  test("it fits 40 columns, and the records' text stays text", async () => {
    const cwd = folderWith({
      "rules/CS 10.prereq": `${"CS 1 and CS 2 and\n".repeat(9)} a major in Anthropology.`,
      "t.csv": "student,course,grade,major\nS1,CS 1,A,Anthropology\u001b[2J\u0007\n",
    });
    const terminal = inTerminal(["review", "--transcript", "t.csv"], { cwd, columns: 40 });
    const question = await terminal.sees(MENU);
    expect(question).toMatch(/….*«.*Anthropology».*Anthropology\ufffd\[2J\ufffd/s);
    expect(
      question
        .split("\n")
        .slice(1)
        .filter((line) => line.length > 40),
    ).toEqual([]);
    terminal.type(KEYS.escape);
    expect((await terminal.ended()).raw).not.toContain("\u0007");
  });

  test.each([["--all"], ["--json"], ["--answer", "mixedAndOr=or-first"]])("%s asks nothing", async (...args) => {
    const { status, last } = await inTerminal(["review", ...args], { cwd: folderWith(RULES) }).ended();
    expect([status, last]).toEqual([1, expect.stringContaining("Gateway Milestone")]);
  });
});

describe("with no terminal", () => {
  const crafts = ["welding", "weaving", "baking", "sailing", "juggling", "fencing", "rowing", "carving", "mining"];
  const many = crafts.flatMap((craft, n) => [
    [`rules/ART ${n + 1}.prereq`, `CS 1 and a ${craft} badge.`],
    [`rules/ART ${n + 11}.js`, "passed("],
  ]);
  const review = (files, ...args) => prereq(["review", ...args], { cwd: folderWith(files) });

  test("it lists the first questions with their ids on one screen, and --all the rest", () => {
    const files = { ...RULES, ...Object.fromEntries(many) };
    const { questions } = JSON.parse(review(files, "--json").stdout);
    const { status, stdout } = review(files);
    expect([status, stdout.trimEnd().split("\n").length <= 24]).toEqual([1, true]);
    expect(stdout).toMatch(/\(6 of 11\).*Answers: or-first, and-first.*Rules to reword \(3 of 9\).*--all/s);
    expect(stdout).toContain(questions[0].id);
    const all = review(files, "--all").stdout;
    expect(questions.filter(({ id }) => !all.includes(id))).toEqual([]);
    expect(all.match(/rules\/ART \d+.js/g)).toHaveLength(9);
  });

  test("--answer says what it mended and changed", () => {
    const files = { ...RULES, "rules/CS 40.prereq": "CS 1/CS 2." };
    expect(review(files, "--answer", "mixedAndOr=or-first", "--answer", "slash=and").stdout).toMatch(
      /^Saved. This mends 2 rules: CS 20 and CS 21.\nThis changes 1 working rule.*4 of 7 rules work/s,
    );
  });

  test.each([
    [["--answer", "mixedAndOr"], {}, "write --answer ID=TEXT"],
    [["--answer", "mixedAndOr=or-first", "--answer", "mixedAndOr=and-first"], {}, "answered twice"],
    [["--roster", "none.csv"], {}, /^none.csv/],
    [[], { "rules/institution.yaml": "repeats: never" }, /^rules\/institution.yaml:1/],
  ])("trouble with %j %j is explained", (args, files, words) => {
    const { status, stdout, stderr } = review({ ...RULES, ...files }, ...args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(words);
  });
});
