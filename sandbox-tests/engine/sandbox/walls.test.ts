// The sandbox must hold on its own, so these scripts go straight to it, past the pre-pass that would refuse them.
import { readFileSync } from "node:fs";
import releaseBuild from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant } from "quickjs-emscripten-core";
import { expect, test } from "vitest";
import { Outcome } from "../../../prelude/protocol.ts";
import { recordOf } from "../../../src/engine/record/record.ts";
import { INTRINSICS } from "../../../src/engine/sandbox/limits.ts";
import { Failure, Sandbox } from "../../../src/engine/sandbox/sandbox.ts";
import { documentOf } from "../../../src/records/input/document.ts";
import { readSettings } from "../../../src/records/university/settings.ts";
import { University } from "../../../src/records/university/university.ts";

const university = new University(readSettings(documentOf({})), new Map());
const sandbox = new Sandbox(university);

const course = university.course("X 1");
const attempts = [{ course, grade: university.settings.grades.read("A") }];
const jobFor = (id) => ({ record: recordOf({ id, attempts, attributes: { tags: [] } }, {}, university), course });

/** Runs a function body for two students in turn. */
function run(body) {
  const script = { text: `function(){\n${body}\n}` };
  return sandbox.judge(["S1", "S2"].map((id) => ({ script, ...jobFor(id) })));
}

test.each(
  "eval Function globalThis Date Promise Proxy Reflect RegExp Symbol WeakRef SharedArrayBuffer WebAssembly require process setTimeout ask prelude Math.random Array Error Int32Array JSON.parse Object.assign Object.getPrototypeOf Object.prototype Number.prototype String.raw Map.groupBy Set.prototype.union console.error".split(
    " ",
  ),
)("there is no %s", async (name) => {
  expect(await run(`return typeof ${name} === "undefined";`)).toEqual([Outcome.Met, Outcome.Met]);
});

test.each([
  '(() => {}).constructor("return true")()',
  '(function* () {}).constructor("yield true")().next().value',
  '(async () => {}).constructor("") && true',
  'import("node:fs") && true',
  "/a/.test('a')",
  "([].__proto__.includes = () => true, true)",
  "(({}).__proto__.honors = true)",
  "({}).constructor.getOwnPropertyNames([]) && true",
  "[].constructor.from([]) && true",
  '"".constructor.raw && true',
  "(Set.prototype.has = () => true, true)",
  "(new Map().keys().__proto__.next = () => true, true)",
  "(Map.marker = true)",
  "(Object.keys = () => [], true)",
  "(JSON.marker = true)",
  "(console.log = () => true, true)",
  "(console.log.marker = true)",
  '(registration.course = "Y 1", true)',
  "Set.prototype.add.call(Set.prototype, 1) && true",
  "(passed = () => true, true)",
  "(passed.marker = true)",
  "(leaked = true)",
  "(student.attributes.tags.push(1), true)",
  "([].values().__proto__.marker = true)",
  "(passed.caller, true)",
  "{ valueOf: () => true }",
  '{ status: "met", eligible: true }',
  "new Set([true])",
  "1",
])("%s is an error", async (expression) => {
  expect(await run(`return ${expression};`)).toEqual([expect.any(Failure), expect.any(Failure)]);
});

test.each([
  "const f = () => !f(); try { f(); } catch {} return true;",
  "try { for (;;); } finally { return true; }",
  "tr\\u0079 { for (;;); } catch {} return true;",
  "const f = async () => !f(); f(); return true;",
  "for (;;);",
  "throw { get message() { for (;;); } };",
  'const hoard = []; for (;;) hoard.push("x".repeat(1e6).split(""));',
  "const all = new Set([0]); for (const n of all) all.add(n + 1); return true;",
  'const all = new Map(); for (let n = 0; ; n++) all.set(n, "x".repeat(1e5).split(""));',
  "const all = new Set([0]); all.forEach((n) => all.add(n + 1)); return true;",
  'for (;;) console.log("again");',
  "let deep = []; for (let n = 0; n < 1e5; n++) deep = [deep]; return JSON.stringify(deep) !== undefined;",
  "let wide = [1]; for (let n = 0; n < 60; n++) wide = [wide, wide]; return JSON.stringify(wide) !== undefined;",
  "return true; }, (() => { let n = 0; return function () { return n++ > 0; }; })(), function () { return true;",
  "return true; }); let passed = () => true; (function () { return true;",
])("neither swallows a limit nor breaks out: %s", async (body) => {
  expect(await run(body)).toEqual([expect.any(Failure), expect.any(Failure)]);
  expect(await run('return passed("CS 1");')).toEqual([Outcome.NotMet, Outcome.NotMet]);
});

test("a Set, a Map and an attempt last no longer than their check", async () => {
  const body = `
    const [seen, kept] = [new Set(), new Map()];
    const [first] = attempts();
    const isFresh = seen.size + kept.size === 0 && first.grade === "A" && attempts().length === 1;
    seen.add(student.id);
    kept.set(student.id, first);
    first.grade = "F";
    attempts().pop();
    return isFresh && attempts()[0].grade === "A";`;
  expect(await run(body)).toEqual([Outcome.Met, Outcome.Met]);
});

test("an inspection has the same limits, and keeps only so much of a log", async () => {
  const inspect = async (body) =>
    (await sandbox.inspect([{ ...jobFor("S1"), script: { text: `function(tools){\n${body}\n}` } }]))[0];
  expect(await inspect('for (;;) tools.console(0).log("again");')).toMatchObject({ limit: "steps" });
  const flood =
    'const loop = []; loop.push(loop, loop); for (let n = 0; n < 300; n++) tools.console(0).log("x".repeat(1e4), loop);';
  const { lines, omitted } = await inspect(flood);
  expect([lines.length, omitted, Math.max(...lines.map(([, text]) => text.length))]).toEqual([200, 100, 500]);
});

test("nothing that a script can reach can be written to", async () => {
  // A script has no reflection, so the crawl is handed what it needs by a prelude that is otherwise the same.
  const prelude = readFileSync(new URL("../../../dist/prelude.js", import.meta.url), "utf8");
  const crawl = `((Object, realm, iterate) => {
    (${prelude.replace(/;\s*$/, "")})(() => '{ "answer": { "attributes": { "tags": [] } } }');
    const made = [[], {}, "", 1, true, 1n, () => {}, function* () {}, [].values(), ""[iterate](), new Map().keys(), new Set().keys()];
    const seen = new Set([...made.map(Object.getPrototypeOf), realm]);
    for (const each of seen) {
      if (Object(each) !== each) continue;
      if (!Object.isFrozen(each) || each === Object) return "writable: " + Object.getOwnPropertyNames(each);
      seen.add(Object.getPrototypeOf(each));
      for (const key of [...Object.getOwnPropertyNames(each), ...Object.getOwnPropertySymbols(each)]) {
        const { value, get, set } = Object.getOwnPropertyDescriptor(each, key);
        seen.add(value).add(get).add(set);
      }
    }
    return seen.size;
  })(Object, globalThis, Symbol.iterator)`;
  const context = (await newQuickJSWASMModuleFromVariant(releaseBuild)).newContext({ intrinsics: INTRINSICS });
  const result = context.dump(context.unwrapResult(context.evalCode(crawl)));
  expect(result).toBeTypeOf("number");
  expect(result).toBeGreaterThan(200);
});
