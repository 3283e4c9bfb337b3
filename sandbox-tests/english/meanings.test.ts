// The meaning of a stored English rule is promised, and meanings/ pins it. Each line there is `text  =>  meaning`.
// A meaning is "refused", or a script in which BIO 1 is short for passed("BIO 1"), and BIO 1=B for passed("BIO 1", "B").
// A `settings:` line is the institution.yaml of the lines below it.
//
// `prereq diff --meaning` must prove each text the same as its meaning, so the scripts that we write may change freely.
// Change a pinned meaning only if it was wrong, or was "refused".
import { readdirSync, readFileSync } from "node:fs";
import { openRules } from "prereq";
import { describe, expect, test } from "vitest";
import { folderWith, student, TERM } from "../support/campus.ts";
import { prereq } from "../support/command.ts";

const corpus = new URL("meanings/", import.meta.url);
const read = (name) => readFileSync(new URL(name, corpus), "utf8");

const STRING_OR_COURSE = /"[^"]*"|((?:[A-Z]+ (?:& )?)+\d+[A-Z]?|\d+[-.]\d{3})(?:=([A-F][+-]?))?/g;

const scriptOf = (meaning) =>
  meaning.replace(STRING_OR_COURSE, (text, code, grade) =>
    code ? `passed("${code}"${grade ? `, "${grade}"` : ""})` : text,
  );

/** The course whose rule a pin is. No text has its number. */
const courseOf = (index) => `X ${9000 + index}`;

/** A file's lines, grouped by the settings that they are read under. */
function sectionsOf(text) {
  const sections = [{ settings: "", pins: [] }];
  for (const line of text.split("\n").filter((line) => line && !line.startsWith("#"))) {
    if (line.startsWith("settings: ")) sections.push({ settings: line.slice("settings: ".length), pins: [] });
    else sections.at(-1).pins.push(line.split("  =>  "));
  }
  return sections.filter(({ pins }) => pins.length > 0);
}

/** The pins that no longer hold, each with what is wrong. */
async function movedIn({ settings, pins }) {
  const folderOf = (ending, contentOf) =>
    folderWith({
      "catalog.csv": read("catalog.csv"),
      ...(settings && { "institution.yaml": settings }),
      ...Object.fromEntries(pins.map((pin, n) => [`${courseOf(n)}.${ending}`, contentOf(...pin)])),
    });
  const english = folderOf("prereq", (text) => text.replaceAll("\\n", "\n"));
  const pinned = folderOf("js", (_, meaning) => (meaning === "refused" ? "false" : scriptOf(meaning)));
  const differences = JSON.parse(prereq(["diff", pinned, english, "--meaning", "--term", TERM, "--json"]).stdout).rules;
  const rules = await openRules(english);
  const moved = [];
  for (const [n, [text, meaning]] of pins.entries()) {
    const { error } = await rules.check(courseOf(n), student(), { term: TERM });
    const difference = differences.find(({ course }) => course === courseOf(n));
    const fault = meaning === "refused" ? !error && "it is no longer refused" : (error?.message ?? difference?.text);
    if (fault) moved.push(`${text}: ${fault}`);
  }
  return moved;
}

describe.each(readdirSync(corpus).filter((name) => name.endsWith(".txt")))("%s", (name) => {
  test.each(sectionsOf(read(name)))("keeps its meanings $settings", async (section) => {
    expect(await movedIn(section)).toEqual([]);
  });
});

test("a pin fails if its text means more, means less, is refused, or is no longer refused", async () => {
  const pins = [
    ["BIO 1 with a B", "BIO 1=B-"],
    ["BIO 1 or BIO 2", "BIO 1"],
    ["BIO 1 or BIO 2 and BIO 3", "BIO 1 || (BIO 2 && BIO 3)"],
    ["BIO 1", "refused"],
  ];
  expect(await movedIn({ settings: "", pins })).toHaveLength(pins.length);
});
