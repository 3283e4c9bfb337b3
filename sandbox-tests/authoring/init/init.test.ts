import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { prereq, ROOT } from "../../support/command.ts";

/** The language service that an editor runs for a folder. */
function editorFor(folder) {
  const project = ts.getParsedCommandLineOfConfigFile(
    join(folder, "jsconfig.json"),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => project.options,
    getScriptFileNames: () => project.fileNames,
    getScriptVersion: () => "1",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFileSync(file, "utf8")),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const errors = project.fileNames.flatMap((file) => [
    ...service.getSyntacticDiagnostics(file),
    ...service.getSemanticDiagnostics(file),
  ]);
  return { service, errors: [...project.errors, ...errors].map(({ messageText }) => messageText) };
}

test("a new folder passes lint and test", () => {
  const cwd = folderWith();
  expect(prereq(["init"], { cwd }).status).toBe(0);
  expect(prereq(["lint"], { cwd })).toMatchObject({ status: 0, stdout: "✓ No problems found\n" });
  expect(prereq(["test", "--coverage"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^4 of 4 conditions.*\n6 passed/),
  });
});

test("an editor completes and documents the prelude and the department's own names, with no false errors", () => {
  const script = 'const ok = passed("CS 1");\nif (ok) return mine();\nfalse';
  const cwd = folderWith({
    "rules/a/A 1.js": script,
    "rules/a/A 2.js": script,
    "rules/a/_shared.js": "/** Ours. */\nconst mine = () => true;",
    "rules/b/_shared.js": "const theirs = 1;",
  });
  prereq(["init"], { cwd });
  const { service, errors } = editorFor(join(cwd, "rules/a"));
  const file = join(cwd, "rules/a/A 1.js");
  const names = service.getCompletionsAtPosition(file, script.length, {}).entries.map(({ name }) => name);
  const help = (word) => service.getQuickInfoAtPosition(file, script.indexOf(word)).documentation[0].text;
  expect(errors).toEqual([]);
  expect([
    names.includes("atLeast"),
    names.includes("mine"),
    names.includes("theirs"),
    names.includes("document"),
  ]).toEqual([true, true, false, false]);
  expect([help("passed"), help("mine")]).toEqual([expect.stringContaining("Has credit"), "Ours."]);
});

test("init replaces nothing of the user's", () => {
  const cwd = folderWith();
  prereq(["init"], { cwd });
  write(cwd, { "rules/cs/CS 301.js": "true", "rules/jsconfig.json": "{}" });
  expect(prereq(["init"], { cwd }).stdout).toBe("rules has all that it needs.\n");
  expect(["cs/CS 301.js", "jsconfig.json"].map((path) => readFileSync(join(cwd, "rules", path), "utf8"))).toEqual([
    "true",
    "{}",
  ]);
});

test("the sample university has no false errors", () => {
  expect(editorFor(`${ROOT}/rules/math`).errors).toEqual([]);
});

test("an editor completes a policy's names, and the declared attributes", () => {
  const script = 'policy({ courses: "*", reason: "Why" });\nregistration.course === student.attributes.cohort';
  const cwd = folderWith({ "rules/institution.yaml": "attributes: { cohort: number }", "rules/policies/p.js": script });
  prereq(["init"], { cwd });
  const { service, errors } = editorFor(join(cwd, "rules"));
  const namesAt = (word) =>
    service
      .getCompletionsAtPosition(join(cwd, "rules/policies/p.js"), script.lastIndexOf(word), {})
      .entries.filter(({ kind }) => kind === "property")
      .map(({ name }) => name);
  expect([errors, namesAt("course"), namesAt("cohort")]).toEqual([[], ["course", "part", "section"], ["cohort"]]);
});
