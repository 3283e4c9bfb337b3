import { expect, test } from "vitest";
import { decide, folderWith, outline, statusOf } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

test.each(["CSCB63H3", "MATH 098", "CS-101", "PHYS7A"])("%s keeps its spelling without a catalog", async (code) => {
  const cwd = folderWith({
    "rules/X 1.prereq": `${code} with a C or better.`,
    [`rules/${code}.js`]: 'passed("ZZA08H3")',
  });
  const run = (...args) => prereq(args, { cwd }).stdout;
  expect(run("compile", "rules/X 1.prereq")).toContain(`passed("${code}"`);
  for (const format of ["tree", "dot", "mermaid"]) {
    const graph = run("graph", "X 1", "--format", format);
    expect([graph.includes(code), graph.includes("ZZA08H3")]).toEqual([true, true]);
  }
  expect(run("graph", code.toLowerCase())).toContain(code);
  for (const [rule, ending] of [
    [code, "prereq"],
    [`passed("${code}")`, "js"],
  ]) {
    const { explanation } = await decide(rule, "", { ending, files: { "catalog.csv": "course\nX 1\n" } });
    expect(outline(explanation).join("\n")).toContain(code);
  }
});

test("the catalog's spelling comes first, and small letters and underscores are tidied", async () => {
  const { explanation } = await decide('passed("AB1") && passed("cd2") && passed("EF_3")', "", {
    files: { "catalog.csv": "course\nAB-001\n" },
  });
  expect(outline(explanation).join("\n")).toMatch(/AB-001.*CD 2.*EF 3/s);
});

test("what a script is given does not hang on how a record spells a code", async () => {
  const rule = 'courses("AB *").includes("AB 98") && attempts("AB 98")[0].course === "AB 98"';
  for (const record of ["AB98", "AB 098", "AB-98"]) expect(await statusOf(rule, record)).toBe("met");
});
