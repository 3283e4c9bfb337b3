import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { argumentsIn, prereq, ROOT } from "../../support/command.ts";
import { rowsIn } from "../../support/office.ts";
import { HAS_TERMINAL, inTerminal, KEYS } from "../../support/terminal.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const page = read("docs/first-day.md");
const sessionsIn = (text) => [...text.matchAll(/^\$ prereq (.*)\n([^`]*)/gm)];
const answers = [...page.matchAll(/^\| `(.*?)` +\| (.*?) +\| (?:`(.*)`)? +\|$/gm)];

/** A line of "…" stands for any lines. */
function expectShown(output, shown) {
  for (const part of shown.split("…\n")) expect(output).toContain(part);
}

async function review(args, cwd, shown) {
  const terminal = inTerminal(args, { cwd });
  for (const [index, [, topic, choice, text]] of answers.entries()) {
    const question = await terminal.sees(/Leave for now\n└/);
    expect(question).toContain(`"${topic}"`);
    if (index === 0) expectShown(question, shown);
    await terminal.choose(choice);
    if (text) {
      await terminal.sees(/Type it.*└/s);
      terminal.type(text + KEYS.enter);
    }
    await terminal.sees(/Is that right\?.*└/s);
    await terminal.choose("Save it");
  }
  expect((await terminal.ended()).status).toBe(0);
}

function writeOkIn(sheet) {
  writeFileSync(sheet, Papa.unparse(rowsIn(readFileSync(sheet, "utf8")).map((row) => ({ ...row, answer: "ok" }))));
}

test.runIf(HAS_TERMINAL)("the first day goes as its page says", async () => {
  const cwd = folderWith();
  for (const name of ["catalog.csv", "students.csv", "roster.csv"])
    cpSync(join(ROOT, "examples/first-day", name), join(cwd, name));
  for (const [, line, shown] of sessionsIn(page)) {
    const args = argumentsIn(line);
    if (args.includes("--apply")) writeOkIn(join(cwd, args[2]));
    if (args.includes("--transcript") && args[0] === "review") await review(args, cwd, shown);
    else {
      const { stdout, stderr } = prereq(args, { cwd, input: "" });
      expectShown(stdout + stderr, shown);
    }
  }
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("Sample Alchemist");
  expect(JSON.parse(prereq(["review", "--json"], { cwd }).stdout)).toMatchObject({
    total: 18,
    states: { confirmed: 18 },
  });
});

test("checking Banner goes as its page says", () => {
  const cwd = folderWith();
  cpSync(join(ROOT, "examples/drift"), cwd, { recursive: true });
  for (const name of ["institution.yaml", "catalog.csv"]) cpSync(join(cwd, "catalog", name), join(cwd, "banner", name));
  for (const [, line, shown] of sessionsIn(read("docs/banner.md"))) {
    const { stdout, stderr } = prereq(argumentsIn(line), { cwd });
    expectShown(stdout + stderr, shown);
  }
  expect(read("examples/drift/catalog/institution.yaml")).toContain(/```yaml\n([^`]*)/.exec(read("docs/banner.md"))[1]);
});

test("the page quotes the sample catalog, and the README quotes the page", () => {
  const linesOf = (text, language) => new RegExp(`\`\`\`${language}\n([^\`]*)\n`).exec(text)[1].split("\n");
  expect(read("examples/first-day/catalog.csv").split("\n")).toEqual(expect.arrayContaining(linesOf(page, "csv")));
  for (const command of linesOf(read("README.md"), "sh")) expect(page).toContain(command);
});
