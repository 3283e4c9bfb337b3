import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { folderWith, refusal } from "../../support/campus.ts";

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");
const open = (yaml) => openRules(folderWith({ "institution.yaml": yaml }));

test.each([
  [{ courses: Array(5001).fill({ course: "CS 1", grade: "A" }) }, "courses", "5,001 items, over the limit of 5,000"],
  [{ courses: [], name: "x".repeat(1001) }, "name", "1,001 characters, over the limit of 1,000"],
])("a JSON list or text that is too long names its limit (%#)", async (transcript, field, words) => {
  const rules = await openRules(folderWith());
  const file = join(folderWith({ "t.json": JSON.stringify(transcript) }), "t.json");
  expect(await refusal(rules.readTranscript(file))).toMatchObject({
    file,
    field,
    message: expect.stringContaining(words),
  });
});

test.each([
  ["indentation", lines(1300, (n) => `${" ".repeat(n)}a:`), 33, "limit of 32 levels"],
  ["brackets", `a: ${"[[], ".repeat(50_000)}`, 1, "limit of 32 levels"],
  ["dashes", "- ".repeat(50_000), 1, "limit of 32 levels"],
  ["a chain of aliases", `a0: &a0 x\n${lines(99, (n) => `a${n + 1}: &a${n + 1} [*a${n}]`)}`, 33, "limit of 32 levels"],
  ["an alias in itself", "name: x\nterms: &a { codes: *a }", 2, "nested in the value that it names"],
  ["an alias of nothing", "name: *Star", 1, "names no earlier value"],
  [
    "aliases that multiply",
    `a0: &a0 x\n${lines(9, (n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`)}`,
    10,
    "limit of 1,000 times",
  ],
])("YAML is refused for %s", async (_, yaml, line, words) => {
  expect(await refusal(open(yaml))).toMatchObject({
    file: expect.stringContaining("institution.yaml"),
    line,
    message: expect.stringContaining(words),
    hint: expect.any(String),
  });
});

test("a comment is not nesting, and an alias repeats its value", async () => {
  const rules = await open(`# ${"- [".repeat(40)}\ngrades: { credit: [&ok OK] }\nname: *ok`);
  const { courses } = await rules.readTranscript(join(folderWith({ "t.csv": "course,grade\nCS 1,ok" }), "t.csv"));
  expect(courses).toMatchObject([{ grade: "OK" }]);
});
