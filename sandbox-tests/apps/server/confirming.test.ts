import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { heldToOpenApi } from "../../support/openapi.ts";
import { serve } from "../../support/server.ts";

const FILES = {
  "_shared.prereq": '"the Gateway" = X 1 and X 2.',
  "x/X 4.prereq": "X 1/X 2",
  "x/X 5.prereq": "X 1 or X 2 and X 3",
  "x/X 6.prereq": "X 1 and a clean kayak",
  "x/X 7.js": 'passed("X 1", "B") && !taken("X 2")',
  "x/X 8.js": 'grade("X 1") > grade("X 2")',
  "y/Y 1.prereq": "the Gateway",
  "y/Y 1@Fall 2027.prereq": "X 3",
};

const rules = folderWith(FILES);
const server = await serve(rules, {}, ["--edit"]);
afterAll(() => server.stop());
const call = await heldToOpenApi(server);

const ask = (course, action, body) =>
  call(`/v1/rules/{course}${action}`, body, `/v1/rules/${encodeURIComponent(course)}${action}`);
const shown = async (course) => (await ask(course, "")).body;
const textOf = (path) => readFileSync(join(rules, path), "utf8");

async function confirm(course, answer, more) {
  const { catalog, readings } = await shown(course);
  return ask(course, "/confirm", { catalog, readings, answer, ...more });
}

async function statusOf(course, has) {
  const { body } = await call("/v1/check", { courses: [course], transcript: student(has), term: TERM });
  return body.decisions[0].status;
}

test("the rules are listed with what most needs a person first, and each is given in English", async () => {
  expect((await call("/v1/rules")).body.rules.slice(0, 3)).toEqual([
    { course: "X 5", file: "x/X 5.prereq", department: "x", state: "broken" },
    { course: "X 6", file: "x/X 6.prereq", department: "x", state: "broken" },
    { course: "X 4", file: "x/X 4.prereq", department: "x", state: "doubtful" },
  ]);
  expect(await shown("X 4")).toMatchObject({ catalog: "X 1/X 2", readings: ["X 1 or X 2."], others: ["X 1 and X 2."] });
  expect(await shown("Y 1")).toMatchObject({ readings: ["The Gateway."], why: '"The Gateway" means X 1 and X 2.' });
  expect((await shown("Y 1@Fall 2027")).readings).toEqual(["X 3."]);
  expect((await ask("Z 1", "")).status).toBe(404);
});

test("a script is shown in English only where that says all of it", async () => {
  const english = "X 1 with a grade of B or better. Not open to students who have taken X 2.";
  expect([(await shown("X 7")).readings, (await shown("X 8")).readings]).toEqual([[english], [FILES["x/X 8.js"]]]);
  const draft = await call("/v1/draft", { course: "X 7", language: "js", text: FILES["x/X 7.js"] });
  expect(draft.body.reading).toBe(english);
});

test("other words are read without being saved", async () => {
  const preview = async (text) => (await ask("X 6", "/preview", { text })).body;
  expect(await preview("X 1 and a clean kayak")).toMatchObject({ readings: [], unread: { start: 8, end: 21 } });
  expect((await preview("X 1, jr standing")).readings).toEqual(["X 1 and at least junior standing."]);
  expect((await preview("X 1/X 2")).readings).toEqual(["X 1 or X 2.", "X 1 and X 2."]);
  expect(await preview("X 1 # and X 2")).toMatchObject({
    readings: [],
    problem: { message: expect.stringContaining("hash sign") },
  });
  expect(textOf("x/X 6.prereq")).toBe(FILES["x/X 6.prereq"]);
});

test("a confirmed reading decides the next check, and undoing it puts the file back", async () => {
  const { body } = await confirm("X 4", "X 1 and X 2.", { by: "The X office" });
  expect(body).toMatchObject({ rule: { state: "confirmed" }, undoable: [{ course: "X 4", reading: "X 1 and X 2." }] });
  expect(textOf("x/X 4.prereq")).toBe("> X 1/X 2\n# Confirmed by The X office\nX 1 and X 2.\n");
  expect(await statusOf("X 4", "X 1")).toBe("not-met");

  expect((await ask("X 4", "/undo", {})).body).toMatchObject({ rule: { state: "doubtful" }, undoable: [] });
  expect([textOf("x/X 4.prereq"), await statusOf("X 4", "X 1")]).toEqual(["X 1/X 2", "met"]);
  expect((await ask("X 4", "/undo", {})).status).toBe(404);
});

test("nothing is confirmed that was not shown, and no later edit is undone", async () => {
  const stale = { readings: ["X 1 or (X 2 and X 3).", "X 3."] };
  const refused = [await confirm("X 5", "ok"), await confirm("X 5", ""), await confirm("X 5", "2", stale)];
  expect(refused.map(({ status }) => status)).toEqual([422, 422, 422]);
  expect(textOf("x/X 5.prereq")).toBe(FILES["x/X 5.prereq"]);

  await confirm("X 5", "2");
  write(rules, { "x/X 5.prereq": "X 3" });
  expect([(await ask("X 5", "/undo", {})).status, textOf("x/X 5.prereq")]).toEqual([409, "X 3"]);
});
