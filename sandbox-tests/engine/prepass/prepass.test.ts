import { readFileSync } from "node:fs";
import fc from "fast-check";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../../src/engine/functions/table.ts";
import { decide, folderWith, student } from "../../support/campus.ts";
import { problemsLike, programsIn } from "../../support/fixture.ts";

const refused = programsIn(new URL("refused.txt", import.meta.url));
const accepted = programsIn(new URL("accepted.txt", import.meta.url));

test.each(refused)("refuses $name", async ({ text, expected }) => {
  expect(problemsLike(await decide(text), expected)).toEqual(expected);
});

test.each(accepted)("accepts and explains $name", async ({ text }) => {
  const { status, error, warnings } = await decide(text, "CS 1, CS 2");
  expect({ status, error, warnings }).toEqual({ status: "met" });
});

test.each([
  ["nesting", `${"(".repeat(70)}true${")".repeat(70)}`],
  ["nesting", `${"!".repeat(100_000)}true`],
  ["nesting", Array(1200).fill("true").join(" && ")],
  ["size limit", `true // ${"x".repeat(300_000)}`],
  ["invisible", "false // \u2028 || true"],
])("refuses a source for its %s", async (words, script) => {
  expect((await decide(script)).error.message).toContain(words);
});

test("a chain of 900 alternatives is judged and explained", async () => {
  const script = Array.from({ length: 900 }, (_, n) => `passed("CS ${n}")`).join(" ||\n");
  const { status, explanation } = await decide(script, "CS 899");
  expect([status, explanation.children.length]).toEqual(["met", 900]);
});

test("the declarations for editors name exactly the functions that the pre-pass knows", () => {
  const declarations = readFileSync(new URL("../../../prelude/prelude.d.ts", import.meta.url), "utf8");
  const declared = [...declarations.matchAll(/^declare function (\w+)/gm)].map(([, name]) => name);
  expect(declared.sort()).toEqual([...FUNCTIONS.keys(), "exception", "policy"].sort());
});

test("mangled scripts give only decisions and located errors", async () => {
  const tokens = [...refused, ...accepted].map(({ text }) =>
    text.replace(/\/\/.*/g, "").match(/"[^"\n]*"|\w+|\s+|=>|[&|=?]{2,3}|./g),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...new Set(tokens.flat())));
  const mangled = fc
    .tuple(fc.constantFrom(...tokens.slice(-20)), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([original, edits]) => {
      const copy = [...original];
      for (const [at, removed, added] of edits) copy.splice(at % copy.length, removed, added);
      return copy.join("");
    });
  const scripts = fc.sample(mangled, { seed: 3, numRuns: 1500 });
  const rules = await openRules(folderWith(Object.fromEntries(scripts.map((script, n) => [`X ${n}.js`, script]))));
  const statuses = new Set();
  for (const [n, script] of scripts.entries()) {
    const { status, error, explanation, eligible } = await rules.check(`X ${n}`, student("CS 1, CS 2"));
    statuses.add(status);
    if (error) expect(error, script).toMatchObject({ file: `X ${n}.js`, hint: expect.any(String) });
    expect(explanation.met, script).toBe(eligible);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["met", "not-met", "error"]));
});
