import { createHash } from "node:crypto";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { openRules } from "prereq";
import { expect, test } from "vitest";
import { decide, folderWith, refusal, statusOf, student } from "../../support/campus.ts";

const catalog = { "catalog.csv": "course,title\nART 1,Drawing\nART 2,Clay\n" };
const check = async (root, course) => (await openRules(root)).check(course, student());

test("a decision names its rule, under any spelling of the course", async () => {
  const sha256 = createHash("sha256").update("true").digest("hex");
  const decision = await check(folderWith({ "math/MATH-UA 7.js": "true" }), "math ua 007");
  expect(decision).toMatchObject({ course: "MATH-UA 7", rule: { file: "math/MATH-UA 7.js", sha256 } });
});

test("a listed course without a rule is open, and an unlisted one suggests the nearest", async () => {
  expect(await check(folderWith(catalog), "ART 1")).toMatchObject({ status: "met", title: "Drawing" });
  expect((await check(folderWith(catalog), "ATR 1")).error.hint).toBe("did you mean ART 1?");
});

test.each([
  [{ "a/ART 1.js": "true", "b/art_01.js": "true" }, "more than one rule"],
  [{ "art/ART 1.prereq.txt": "ART 2" }, "name it ART 1.prereq"],
  [{ "art/ART 1.JS": "false" }, "not read as the rule"],
])("a course is not open by mistake: %j", async (files, words) => {
  const { error } = await check(folderWith({ ...catalog, ...files }), "ART 1");
  expect(`${error.message} ${error.hint}`).toContain(words);
});

test("a cross-listed course takes its twin's rule", async () => {
  const root = folderWith({ ...catalog, "institution.yaml": "equivalents: [[ART 1, HIST 1]]", "HIST 1.js": "false" });
  expect((await check(root, "ART 1")).status).toBe("not-met");
});

test("a link out of the folder is not followed, and opens no course", async () => {
  const outside = folderWith({ "ART 1.js": "true" });
  const [linkedFile, linkedFolder] = [folderWith(catalog), folderWith({ ...catalog, "real/ART 2.js": "true" })];
  symlinkSync(join(outside, "ART 1.js"), join(linkedFile, "ART 1.js"));
  symlinkSync(outside, join(linkedFolder, "art"));
  symlinkSync(join(linkedFolder, "real/ART 2.js"), join(linkedFolder, "ART 3.js"));
  for (const root of [linkedFile, linkedFolder])
    expect((await check(root, "ART 1")).error.message).toContain("leads out");
  expect((await check(linkedFolder, "ART 3")).status).toBe("met");
});

test("shared files are seen from the inside out, and a broken one affects only the rules that need it", async () => {
  const files = {
    "_shared.js": "const base = 1; const level = 1;",
    "x/_shared.js": "const level = base + 1;",
    "y/_shared.js": "const other = true;",
  };
  expect(await statusOf("level === 2", "", { files })).toBe("met");
  expect((await decide("other", "", { files })).error.message).toBe("other is not declared");
  expect(await statusOf("true", "", { files: { "_shared.js": "((" } })).toBe("met");
  expect((await decide("base > 0", "", { files: { ...files, "x/_shared.js": "((" } })).error.file).toBe("x/_shared.js");
  expect((await decide("base > 0", "", { files: { "_shared.js": "const base = 1;\nreturn true;" } })).error.line).toBe(
    2,
  );
});

test("a misnamed settings file is not passed over", async () => {
  expect((await refusal(openRules(folderWith({ "institution.yml": "passingGrade: B" })))).hint).toBe(
    "name it institution.yaml",
  );
});
