import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FolderReview } from "../../../src/authoring/review/review.ts";
import { outcomeOf, PrereqError } from "../../../src/base/problem.ts";
import { affectedFiles } from "../../../src/engine/rules/affected.ts";
import { scanFolder } from "../../../src/engine/rules/folder.ts";
import { OpenFolder } from "../../../src/engine/rules/open-folder.ts";
import { Rulebook } from "../../../src/engine/rules/rulebook.ts";
import { folderWith, write } from "../../support/campus.ts";
import { ROUNDS } from "../../support/rounds.ts";

const TEXTS = [
  "CS 1 or CS 2 and CS 3",
  "CS 1/CS 2",
  "CS 1 with 70% or higher",
  "CS 1 with a grade of B or better",
  "Two of CS 1, CS 2, CS 3",
  "Computing 1 or 2",
  "Art and Design majors",
  "Algorithms",
  "grit and CS 1",
  "the mix",
  "Stage 3 done",
  "Two core courses",
  "Cleared by Art staff",
  "ZOO 5 or 6",
  "One lab course",
  "X 1",
  "> a feel for it\nCS 2.",
];
const PHRASES = [
  '"grit" = CS 2.',
  '"grit" = luck or CS 1.',
  '"luck" = CS 3.',
  '"luck" = `ready()`.',
  '"the mix" = CS 2 or CS 3 and CS 1.',
  '"Stage {number} done" = tier {number}00.',
  '"tier 300" = Computing 3.',
  "core courses = CS 1, Computing 2.",
  '"Cleared by {name} staff" = admission to the {name} program.',
  "stray words",
];
const SETTINGS = [
  "mixedAndOr: or-first",
  "conventions: { slash: and, programAnd: one }",
  "subjects: { Computing: CS }",
  "programs: { Art: [], Design: [] }",
  "equivalents: [[CS 1, CS 2], [X 1, X 2]]",
  "substitutes: { CS 3: CS 1 }",
  "grades: { bands: { A: 80, B: 70, D-: 50 } }",
  "unknown: key",
];
const COURSES = ["CS 1,,", "CS 2,Algorithms,", "CS 3,,lab", "ZOO 6,,", "X 1,,"];
const SCRIPTS = ['passed("CS 1", "B+")', "ready()", 'passed("CS 2") &&'];

const someOf = (lines) => fc.shuffledSubarray(lines).map((own) => own.map((line) => `${line}\n`).join(""));
const editOf = (paths, text) => fc.tuple(fc.constantFrom(...paths), fc.option(text, { nil: undefined, freq: 6 }));
const edit = fc.oneof(
  editOf(["X 1.prereq", "X 2.prereq", "a/X 3.prereq", "ZOO 5.prereq", "X 1.js"], fc.constantFrom(...TEXTS)),
  editOf(["a/S 1.js", "S 2.js"], fc.constantFrom(...SCRIPTS)),
  editOf(["_shared.prereq", "_shared.prereq", "a/_shared.prereq"], someOf(PHRASES)),
  editOf(["institution.yaml"], someOf(SETTINGS.slice(0, -1))),
  editOf(["institution.yaml"], fc.constantFrom(...SETTINGS)),
  editOf(
    ["_shared.js", "a/_shared.js"],
    fc.constantFrom("const ready = () => true;", "const ready = () => false;", "("),
  ),
  editOf(
    ["catalog.csv"],
    someOf(COURSES).map((rows) => `course,title,tags\n${rows}`),
  ),
);
const START = {
  ...Object.fromEntries(
    TEXTS.flatMap((text, at) => [
      [`Y ${at + 1}.prereq`, text],
      [`a/Y ${at + 101}.prereq`, text],
    ]),
  ),
  "a/S 1.js": "ready()",
  "catalog.csv": `course,title,tags\n${COURSES.join("\n")}`,
};

/** All that is said of each rule, by path. */
function rulesIn({ compiler, pathsOf }) {
  const said = (path) => {
    const rule = outcomeOf(() => compiler.ruleAt(path));
    if (rule instanceof PrereqError) return rule.problems;
    return [rule.script.text, rule.state, rule.remarks, rule.doubts, rule.reads(), rule.corequisites()];
  };
  return Object.fromEntries(pathsOf("rule").map((path) => [path, said(path)]));
}

const refusalOf = (error) => error.problems ?? Promise.reject(error);

test("after any series of edits, an open folder is what a fresh reading gives", {
  timeout: 60_000 * ROUNDS,
}, async () => {
  const steps = fc.array(fc.tuple(edit, fc.constantFrom("on disk", "unsaved", "previewed")), {
    minLength: 12,
    maxLength: 12,
  });
  const property = fc.asyncProperty(steps, async (series) => {
    const [root, twin] = [folderWith(START), folderWith(START)];
    const folder = new OpenFolder(root);
    let before = await folder.refresh();
    for (const [[path, text], how] of series) {
      if (how === "previewed")
        await folder.preview([{ path, before: undefined, after: text }]).then(rulesIn, refusalOf);
      else {
        const isUnsaved = how === "unsaved" && text !== undefined;
        folder.setUnsaved(path, isUnsaved ? text : undefined);
        for (const each of isUnsaved ? [twin] : [twin, root])
          text === undefined ? rmSync(join(each, path), { force: true }) : write(each, { [path]: text });
      }
      const [after, fresh] = await Promise.all(
        [folder.refresh(), Rulebook.open(scanFolder(twin))].map((each) => each.catch(refusalOf)),
      );
      if (!(fresh instanceof Rulebook)) {
        expect(after).toEqual(fresh);
        continue;
      }
      const [was, is] = [rulesIn(before), rulesIn(after)];
      expect(is).toEqual(rulesIn(fresh));
      expect(new FolderReview(folder, after, {}).state()).toEqual(new FolderReview(folder, fresh, {}).state());
      const affected = affectedFiles(before, after);
      for (const each of Object.keys({ ...was, ...is }))
        if (!affected.includes(each)) expect(is[each]).toEqual(was[each]);
      before = after;
    }
  });
  await fc.assert(property, { seed: 23, numRuns: 8 * ROUNDS });
});

const FILES = {
  "catalog.csv": "course\nCS 1\nCS 2\nCS 3\n",
  "_shared.prereq": '"luck" = grit.\n',
  "a/_shared.js": "const ready = () => true;",
  "a/X 1.js": "ready()",
  "X 2.prereq": "CS 1/CS 2",
  "X 3.prereq": "luck",
  "X 4.prereq": "Computing 1",
  "X 5.prereq": "Art and Design majors",
};

test.each([
  ["X 2.prereq", "CS 3", []],
  ["X 9.prereq", "CS 3", []],
  ["_shared.prereq", '"luck" = grit.\n"grit" = CS 1.\n', ["X 3.prereq"]],
  ["institution.yaml", "conventions: { slash: and }", ["X 2.prereq"]],
  ["institution.yaml", "subjects: { Computing: CS }", ["X 4.prereq"]],
  ["institution.yaml", "programs: { Art and Design: [] }", ["X 5.prereq"]],
  ["a/_shared.js", "const ready = () => false;", ["a/X 1.js"]],
])("a change to %s, %j, affects only what rests on it", async (path, text, others) => {
  const folder = new OpenFolder(folderWith(FILES));
  const before = await folder.refresh();
  rulesIn(before);
  expect(await folder.refresh()).toBe(before);
  folder.setUnsaved(path, text);
  const isRule = (each) => !/_shared|catalog|institution/.test(each);
  const affected = affectedFiles(before, await folder.rulebook());
  expect(affected).toContain(path);
  expect(affected.filter(isRule).sort()).toEqual([path, ...others].filter(isRule).sort());
});
