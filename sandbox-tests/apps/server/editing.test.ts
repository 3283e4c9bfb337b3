import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { heldToOpenApi } from "../../support/openapi.ts";
import { serve } from "../../support/server.ts";

const RAW = {
  "x/X 4.prereq": "X 1 and a clean kayak.",
  "x/X 5.prereq": "X 2 and a clean kayak.",
  "x/X 6.prereq": "X 1 or X 2\nand X 3.",
  "x/X 7.js": "passed(",
  "x/X 8.prereq": "X 1",
};

function filesIn(root) {
  const paths = readdirSync(root, { recursive: true }).filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

async function started(files = RAW, flags = ["--edit"]) {
  const rules = folderWith(files);
  const server = await serve(rules, {}, flags);
  onTestFinished(() => server.stop());
  const call = await heldToOpenApi(server);
  const versionOf = async (course) => (await server.get(`/v1/courses/${encodeURIComponent(course)}`)).body.version;
  return {
    ...server,
    rules,
    call,
    versionOf,
    save: async (course, text, rest) =>
      call("/v1/save", { course, language: "prereq", text, version: await versionOf(course), ...rest }),
    statusOf: async (course) =>
      (await call("/v1/check", { courses: [course], transcript: student("X 1"), term: TERM })).body.decisions[0].status,
  };
}

describe("without --edit", () => {
  test("broken rules and readings are given, and nothing is written", async () => {
    const { call, save, rules } = await started(RAW, []);
    expect((await call("/v1/broken")).body.broken.map(({ course }) => course)).toEqual(["X 4", "X 5", "X 6", "X 7"]);
    const text = `Prerequisites: ${RAW["x/X 6.prereq"]}`;
    const [{ start, end, readings }] = (await call("/v1/draft", { course: "X 6", language: "prereq", text })).body
      .forks;
    expect([text.slice(start, end), ...readings]).toEqual([
      "X 1 or X 2\nand X 3",
      "(X 1 or X 2) and X 3",
      "X 1 or (X 2 and X 3)",
    ]);

    const refused = [
      await save("X 8", "X 2"),
      await call("/v1/review"),
      await call("/v1/review/preview", { answers: {} }),
      await call("/v1/review/answers", { answers: {}, version: "" }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
    expect(refused[0].body.error.hint).toContain("--edit");
    expect(filesIn(rules)).toEqual(RAW);
  });

  test("a roster is refused", () => {
    const { status, stderr } = prereq(["serve", "--port", "0", "--roster", "examples/roster.csv"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("needs --edit")]);
  });
});

describe("who may edit", () => {
  test("nobody beyond loopback, even with a token", () => {
    const { status, stderr } = prereq(["serve", "--edit", "--port", "0", "--host", "0.0.0.0"], {
      env: { PREREQ_TOKEN: "a-token-for-these-tests" },
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("this machine alone")]);
  });

  test("no other page, and no proxy", async () => {
    const { post, versionOf, rules } = await started();
    const body = { course: "X 8", language: "prereq", text: "None.", version: await versionOf("X 8") };
    for (const path of ["/v1/save", "/v1/review/answers"])
      for (const [headers, status] of [
        [{ origin: "https://elsewhere.example" }, 403],
        [{ origin: "null" }, 403],
        [{ host: "rebound.example" }, 403],
        [{ "x-forwarded-for": "127.0.0.2" }, 403],
        [{ "content-type": "text/plain; application/json" }, 415],
        [{ "content-type": "application/x-www-form-urlencoded" }, 415],
      ])
        expect((await post(path, body, { "content-type": "application/json", ...headers })).status).toBe(status);
    expect(filesIn(rules)).toEqual(RAW);
  });
});

describe("saving a rule", () => {
  test("the next check uses it, and it keeps its file's name and mode", async () => {
    const { save, statusOf, versionOf, rules } = await started({
      "x/x8.prereq": "X 2",
      "catalog.csv": "course\nX 1\nX 2\nX 8\nX 9\n",
    });
    chmodSync(join(rules, "x/x8.prereq"), 0o664);
    expect((await save("X 8", "X 1")).body).toEqual({ file: "x/x8.prereq", version: await versionOf("X 8") });
    expect(await statusOf("X 8")).toBe("met");
    expect(statSync(join(rules, "x/x8.prereq")).mode & 0o777).toBe(0o664);
    await save("X 8", "false", { language: "js" });
    await save("X 9", "X 2");
    expect(filesIn(join(rules, "x"))).toEqual({ "x8.js": "false", "X 9.prereq": "X 2" });
  });

  test("not over a file that changed meanwhile, by hand or by another save", async () => {
    const { save, versionOf, rules } = await started();
    const version = await versionOf("X 8");
    write(rules, { "x/X 8.prereq": "X 3" });
    expect(await save("X 8", "X 2", { version })).toMatchObject({
      status: 409,
      body: { error: { file: "x/X 8.prereq" } },
    });
    expect(filesIn(rules)["x/X 8.prereq"]).toBe("X 3");
    const shared = { version: await versionOf("X 8") };
    const rivals = await Promise.all([save("X 8", "X 1", shared), save("X 8", "X 2", shared)]);
    expect(rivals.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  test("a broken draft replaces only a broken rule, and never one of two", async () => {
    const files = { ...RAW, "x/X 5.js": "true" };
    const { save, rules } = await started(files);
    expect((await save("X 8", "a wet paddle")).status).toBe(422);
    expect((await save("X 5", "X 1")).body.error.message).toContain("more than one rule");
    expect((await save("X 4", "a wet paddle")).status).toBe(200);
    expect(filesIn(rules)).toEqual({ ...files, "x/X 4.prereq": "a wet paddle" });
  });

  test("a read-only file is neither saved over nor answered into", async () => {
    const { save, call, rules } = await started({ ...RAW, "_shared.prereq": "# Ours\n" });
    const files = filesIn(rules);
    for (const path of ["x/X 8.prereq", "_shared.prereq"]) chmodSync(join(rules, path), 0o444);
    const { questions, version } = (await call("/v1/review")).body;
    const replies = [
      await save("X 8", "X 2"),
      await save("X 8", "true", { language: "js" }),
      await call("/v1/review/answers", { answers: { [questions[0].id]: "X 1" }, version }),
    ];
    for (const reply of replies)
      expect(reply).toMatchObject({ status: 422, body: { error: { message: "this file is read-only" } } });
    expect(filesIn(rules)).toEqual(files);
  });

  test("never through a link, nor to a file that is no course's", async () => {
    const { save, call, rules } = await started();
    const outside = folderWith({ "X 9.prereq": "X 1" });
    symlinkSync(join(outside, "X 9.prereq"), join(rules, "x/X 9.prereq"));
    symlinkSync(outside, join(rules, "Y"));
    await expect
      .poll(async () => JSON.stringify((await call("/v1/broken")).body), { timeout: 20_000 })
      .toContain("X 9");
    for (const course of ["X 9", "Y 1", "../X 1", "_shared", "institution.yaml"])
      expect((await save(course, "None.", { version: "" })).status).toBeGreaterThanOrEqual(400);
    expect(filesIn(outside)).toEqual({ "X 9.prereq": "X 1" });

    symlinkSync("X 8.prereq", join(rules, "x/X 10.prereq"));
    await expect
      .poll(async () => (await save("X 10", "None.")).body.error.message, { timeout: 20_000 })
      .toContain("this is a link");
    expect(readFileSync(join(rules, "x/X 8.prereq"), "utf8")).toBe("X 1");
  });
});

describe("the review", () => {
  test("an answer is previewed without a write, and once saved decides the next check", async () => {
    const { call, statusOf, rules } = await started();
    const { body: state } = await call("/v1/review");
    expect(state).toMatchObject({ working: 1, total: 5, leftovers: [{ course: "X 7" }] });
    const answers = { [state.questions[0].id]: "X 1" };
    const { body: effect } = await call("/v1/review/preview", { answers });
    expect(effect).toMatchObject({ opened: ["X 4", "X 5"], changed: [] });
    expect(filesIn(rules)).toEqual(RAW);
    const { body: saved } = await call("/v1/review/answers", { answers, version: effect.version });
    expect(saved).toMatchObject({ working: 3, answers: [{ id: state.questions[0].id, answer: "X 1" }] });
    expect(await statusOf("X 4")).toBe("met");
    const undo = { id: saved.answers[0].id, version: saved.version };
    expect((await call("/v1/review/undo", undo)).body).toMatchObject({ working: 1, changed: { length: 2 } });
    expect([await statusOf("X 4"), filesIn(rules)]).toEqual(["error", RAW]);
  });

  test("a bad answer, or one to a folder that has changed, saves nothing", async () => {
    const { call, rules } = await started();
    const { questions, version } = (await call("/v1/review")).body;
    const [{ id }] = questions;
    for (const answers of [{ [id]: "a wet paddle" }, { [id]: "X 1", nothing: "X 1" }, { [id]: 1 }, ["X 1"]])
      expect((await call("/v1/review/answers", { answers, version })).status).toBe(400);
    write(rules, { "x/X 7.js": "true" });
    const save = () => call("/v1/review/answers", { answers: { [id]: "X 1" }, version });
    expect((await save()).status).toBe(409);
    expect((await call("/v1/review")).body.working).toBe(2);
    expect((await save()).status).toBe(409);
    expect(filesIn(rules)).toEqual({ ...RAW, "x/X 7.js": "true" });
  });

  test("a roster ranks the questions", async () => {
    const roster = join(folderWith({ "roster.csv": "student,course\nS1,X 6\nS2,X 6\nS1,X 4\n" }), "roster.csv");
    const { call } = await started(RAW, ["--edit", "--roster", roster]);
    expect((await call("/v1/review")).body.questions[0]).toMatchObject({ courses: ["X 6"], registrations: 2 });
  });
});
