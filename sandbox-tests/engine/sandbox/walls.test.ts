// The sandbox must hold on its own, so these scripts go straight to it, past the pre-pass that would refuse them.
import { expect, test } from "vitest";
import { Outcome } from "../../../prelude/protocol.ts";
import { recordOf } from "../../../src/engine/record/record.ts";
import { Failure, Sandbox } from "../../../src/engine/sandbox/sandbox.ts";
import { documentOf } from "../../../src/records/input/document.ts";
import { readSettings } from "../../../src/records/university/settings.ts";
import { University } from "../../../src/records/university/university.ts";

const university = new University(readSettings(documentOf({})), new Map());
const sandbox = new Sandbox(university);

/** Runs a function body for two students in turn. */
function run(body) {
  const script = { text: `function(){\n${body}\n}` };
  const job = (id) => ({
    script,
    record: recordOf({ id, attempts: [], attributes: { tags: [] } }, {}, university),
    course: university.course("X 1"),
  });
  return sandbox.judge([job("S1"), job("S2")]);
}

test.each(
  "eval Function globalThis Date Promise Proxy Reflect RegExp Symbol WeakRef SharedArrayBuffer WebAssembly require process console setTimeout ask prelude Math.random".split(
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
  "(Array.prototype.includes = () => true, true)",
  "(Object.prototype.honors = true)",
  "(passed = () => true, true)",
  "(passed.marker = true)",
  "(leaked = true)",
  "(student.attributes.tags.push(1), true)",
  "(Object.defineProperty(Object.getPrototypeOf([].values()), 'marker', { value: 1 }), true)",
  "(passed.caller, true)",
  "{ valueOf: () => true }",
  '{ status: "met", eligible: true }',
  "Object(true)",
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
  "throw Object.create(Error.prototype, { message: { get() { throw 1; } } });",
  "const hoard = []; for (;;) hoard.push(new Int32Array(1e6));",
  "return true; }, (() => { let n = 0; return function () { return n++ > 0; }; })(), function () { return true;",
  "return true; }); let passed = () => true; (function () { return true;",
])("neither swallows a limit nor breaks out: %s", async (body) => {
  expect(await run(body)).toEqual([expect.any(Failure), expect.any(Failure)]);
  expect(await run('return passed("CS 1");')).toEqual([Outcome.NotMet, Outcome.NotMet]);
});

test("nothing that a script can reach can be written to", async () => {
  const crawl = `
    const made = [[], "", 1, true, 1n, () => {}, function* () {}, (function* () {})(), [].values(), [..."a"].entries(), new Map().keys(),
      new Int32Array(1).buffer, new Error(), Object.getOwnPropertySymbols(Array.prototype)[0], arguments, attempts("CS 1"), courses()];
    const iterate = Object.getOwnPropertySymbols(String.prototype)[0];
    const seen = new Map([...made.map(Object.getPrototypeOf), Object.getPrototypeOf(""[iterate]()), Math, JSON, student, passed, atLeast].map((each) => [each, 1]));
    seen.delete(Object.getPrototypeOf(made[7]));
    for (const [each] of seen) {
      if (Object(each) !== each) continue;
      if (!Object.isFrozen(each)) return false;
      seen.set(Object.getPrototypeOf(each), 1);
      for (const key of [...Object.getOwnPropertyNames(each), ...Object.getOwnPropertySymbols(each)]) {
        const { value, get, set } = Object.getOwnPropertyDescriptor(each, key);
        seen.set(value, 1).set(get, 1).set(set, 1);
      }
    }
    return seen.size > 300;`;
  expect(await run(crawl)).toEqual([Outcome.Met, Outcome.Met]);
});
