import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { rulesWith } from "../support/english.ts";

const lines = readFileSync(new URL("doubts.txt", import.meta.url), "utf8").split("\n");
const folders = [{ name: "with no settings", files: {}, cases: [] }];
for (const line of lines.filter((line) => line && !line.startsWith("#"))) {
  const [, file, content] = /^(\S+\.(?:yaml|prereq)): (.*)/.exec(line) ?? [];
  if (file) folders.push({ name: line, files: { [file]: content }, cases: [] });
  else folders.at(-1).cases.push(line.replaceAll("\\n", "\n").split("  =>  "));
}

describe.each(folders)("$name", ({ files, cases }) => {
  const rules = rulesWith(files);

  test.each(cases)("%j: %s", async (text, words) => {
    const { doubts, state } = (await rules)(text);
    expect(doubts.map(({ why }) => why)).toEqual(words === "clear" ? [] : [expect.stringContaining(words)]);
    expect(state).toBe(words === "clear" ? "clear" : "doubtful");
  });
});

test("doubts come in the order of the text, each at its own words", async () => {
  const text = "Programming. CS 2/CS 3. Art majors.";
  const { doubts } = (await rulesWith())(text);
  expect(doubts.map(({ start, end }) => text.slice(start, end))).toEqual(["Programming", "CS 2/CS 3", "Art majors"]);
});

test("a phrase cannot leave required the first of two recommended courses", async () => {
  const ruleOf = await rulesWith({ "_shared.prereq": '"{course} recommended" = a remark.' });
  expect(() => ruleOf("CS 1. CS 2 or CS 3 recommended.")).toThrow("only recommended");
});
