import { readdirSync, readFileSync } from "node:fs";
import { scanFolder } from "../../src/engine/rules/folder.ts";
import { Rulebook } from "../../src/engine/rules/rulebook.ts";
import { folderWith } from "./campus.ts";

export const files = {
  "catalog.csv": `course,title,tags
CS 1,Programming,
CS 2,Data and Algorithms,
CS 3,,
MATH 20A,,
MATH 20B,,
IN4MATX 40,,
15-112,,
6.006,,
ART 1,Heat and Light,studio
ART 2,Heat,studio
ART 3,Light,
ART 4,Seminar,
ART 5,Seminar,
`,
};

/** Makes a text the rule of CS 50; a process for each text would be too slow. */
export async function rulesWith(more = {}) {
  const rulebook = await Rulebook.open(scanFolder(folderWith({ ...files, ...more })));
  return (text) => rulebook.compiler.ruleFrom({ name: "CS 50.prereq", bytes: Buffer.from(text) });
}

/** What `prereq compile` prints for a text. */
export async function compilerWith(more = {}) {
  const ruleOf = await rulesWith(more);
  return (text) => ruleOf(text).vetted.source.text;
}

/** The script on one line, in which a bare code is passed(code); or "refused:" and why. */
export function outcomeOf(compile, text) {
  try {
    return compile(text)
      .replace(/^\/\/.*/gm, "")
      .replace(/,?\s*\n\s*\)/g, ")")
      .replace(/\(\n\s*/g, "(")
      .replace(/\s+/g, " ")
      .replace(/passed\("([^"]+)"\)/g, "$1")
      .trim()
      .replace(/;$/, "");
  } catch (error) {
    if (!error.problems) throw error;
    return `refused: ${error.problems.map(({ message }) => message).join("; ")}`;
  }
}

const grammar = new URL("../../src/english/grammar/", import.meta.url);

/** The lines of the files beside the grammar's, as `[text, outcome]`. */
export const examples = readdirSync(grammar)
  .filter((name) => name.endsWith(".examples"))
  .flatMap((name) => readFileSync(new URL(name, grammar), "utf8").trim().split("\n"))
  .map((line) =>
    line
      .replaceAll("\\n", "\n")
      .replaceAll("\\t", "\t")
      .split(/(?<!\(course\)) => /),
  );
