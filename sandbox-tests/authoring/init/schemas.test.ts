import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith, write } from "../../support/campus.ts";
import { prereq, ROOT } from "../../support/command.ts";

const read = (...path) => readFileSync(join(...path), "utf8");

const cwd = folderWith();
prereq(["init"], { cwd });
const rules = join(cwd, "rules");
const ajv = new Ajv({ allowUnionTypes: true });
const schemas = Object.fromEntries(
  ["institution", "test"].map((kind) => [kind, JSON.parse(read(rules, `.schemas/${kind}.schema.json`))]),
);

/** Reads the YAML as an editor does, with numbers, booleans and nulls. */
const fits = (kind, yaml) => ajv.validate(schemas[kind], parse(yaml));
const kindOf = (yaml) => (Array.isArray(parse(yaml)) ? "test" : "institution");

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(folder, path));

test("the schemas accept the YAML of the samples, the docs and a new folder", () => {
  const files = [`${ROOT}/rules`, `${ROOT}/examples`, rules].flatMap((folder) => filesIn(folder, ".yaml"));
  const blocks = filesIn(`${ROOT}/docs`, ".md")
    .flatMap((page) => [...read(page).matchAll(/^```yaml\n(.*?)^```/gms)].map(([, block]) => block))
    .filter((block) => !block.includes("runs-on:"));
  const everyExample = read(rules, "institution.yaml").replace(/^# (?!yaml-)/gm, "");
  const texts = [...files.map((file) => read(file)), ...blocks, everyExample];
  expect(texts.length).toBeGreaterThan(40);
  expect(texts.filter((yaml) => !fits(kindOf(yaml), yaml))).toEqual([]);
});

describe.each([
  ["", true],
  ["terms:\nexamCredit:\nprograms:\noverrides:", true],
  ["passingGrade: 50\ngrades: { bands: { P: 50, N: '0' }, credit: SY }", true],
  ["equivalents: [[6.1010, 6.009]]", true],
  ["repeets: latest", false],
  ["repeats: newest", false],
  ["terms: { ordre: [Fall] }", false],
  ["standing: { junior: many }", false],
  ["conventions: { slash: both }", false],
  ["examCredit: [{ exam: AP, score: 4 }]", false],
  ["- { expect: Not met, exception: false, id: 7, grades: none }", true],
  ["- { expect: met, grades: { CS 1: [3.5, { grade: A, credits: 4, inGpa: no }], CS 2: } }", true],
  ["- { expect: met, scores: { SAT: [600, { score: 700, term: Fall 2025 }] } }", true],
  ["- { expect: met, grade: { CS 1: A } }", false],
  ["- { expect: met, grades: { CS 1: { grade: A, credit: 4 } } }", false],
  ["- { expect: passed }", false],
  ["- { grades: { CS 1: A } }", false],
])("%j", (yaml, isValid) => {
  test(`is ${isValid ? "accepted" : "refused"} by the schema and by prereq alike`, () => {
    const kind = kindOf(yaml);
    const file = kind === "test" ? "CS 3.test.yaml" : "institution.yaml";
    const folder = folderWith({ "CS 3.js": "true", "CS 3.test.yaml": "- expect: met", [file]: yaml });
    expect([fits(kind, yaml), prereq(["test", "--rules", folder]).status !== 2]).toEqual([isValid, isValid]);
  });
});

test("every setting and every key of a case has help", () => {
  const keysOf = (schema) => Object.entries(schema.properties ?? schema.items?.properties ?? {});
  const keys = Object.values(schemas)
    .flatMap(keysOf)
    .flatMap((entry) => [entry, ...keysOf(entry[1])]);
  expect(keys.length).toBeGreaterThan(70);
  expect(keys.filter(([, { description }]) => !description)).toEqual([]);
});

test("each YAML file of a new folder names its schema", () => {
  const named = filesIn(rules, ".yaml").map((file) => {
    const [, path] = /^# yaml-language-server: \$schema=(.*)/.exec(read(file));
    return [JSON.parse(read(dirname(file), path)), schemas[kindOf(read(file))]];
  });
  expect(named).toHaveLength(3);
  for (const [found, wanted] of named) expect(found).toEqual(wanted);
});

test("an existing folder gets fresh schemas, and keeps its own files", () => {
  const own = { "institution.yaml": "name: Ours # as is\n", "CS 1.js": "true", ".vscode/settings.json": "{}" };
  const folder = write(folderWith(own), { ".schemas/test.schema.json": "{}" });
  expect(prereq(["init", folder]).status).toBe(0);
  expect(JSON.parse(read(folder, ".schemas/test.schema.json"))).toEqual(schemas.test);
  expect(Object.keys(own).map((path) => read(folder, path))).toEqual(Object.values(own));
});

test("nothing is written through a link to shared editor settings", () => {
  const [folder, elsewhere] = [folderWith({ "CS 1.js": "true" }), folderWith()];
  symlinkSync(elsewhere, join(folder, ".vscode"));
  expect([prereq(["init", folder]).status, readdirSync(elsewhere)]).toEqual([0, []]);
});
