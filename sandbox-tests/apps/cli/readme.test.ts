import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, student } from "../../support/campus.ts";
import { argumentsIn, prereq, ROOT } from "../../support/command.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const readme = read("README.md");
const block = (language) => new RegExp(`\`\`\`${language}\n([^\`]*)`).exec(readme)[1];

const pages = readme + read("docs/advising.md") + read("docs/commands.md");
const sessions = [...pages.matchAll(/^\$ .*?prereq (.*)\n([^`]*)/gm)].map(([, line, output]) => ({
  line,
  output,
  args: argumentsIn(line),
}));

test.each(sessions)("the docs show what `prereq $line` prints", ({ args, output }) => {
  expect(prereq(args, { input: "" }).stdout).toBe(output);
});

test("the README's two forms of a rule give the output that it shows", () => {
  const [{ args, output }] = sessions;
  for (const language of ["prereq", "js"]) {
    const rules = folderWith({
      "catalog.csv": read("rules/catalog.csv"),
      [`MATH-UA 252.${language}`]: block(language),
    });
    expect(prereq([...args, "--rules", rules]).stdout).toBe(output);
  }
});

test("the README's exception admits a student whom its rule refuses", async () => {
  const [exception] = /^exception\([^`]*/m.exec(readme);
  const files = { "MATH-UA 252.prereq": block("prereq") };
  const statuses = [];
  for (const folder of [files, { ...files, "exceptions/graduate.js": exception }]) {
    const rules = await openRules(folderWith(folder));
    statuses.push((await rules.check("MATH-UA 252", student("MATH-UA 123, MATH-GA 2110=B"))).status);
  }
  expect(statuses).toEqual(["not-met", "met"]);
});
