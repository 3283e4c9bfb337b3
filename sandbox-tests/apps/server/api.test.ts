import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { folderWith, student, TERM } from "../../support/campus.ts";
import { jsonLines, prereq, ROOT } from "../../support/command.ts";
import { heldToOpenApi } from "../../support/openapi.ts";
import { serve } from "../../support/server.ts";

const server = await serve(join(ROOT, "rules"));
afterAll(() => server.stop());

const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
const sophomore = { transcript: JSON.parse(example("sophomore.json")), term: TERM };
const printed = (...args) => prereq([...args, "--transcript", "examples/sophomore.json", "--term", TERM]).stdout;

const call = await heldToOpenApi(server);

describe("the answers are the command's", () => {
  test("check, for every course", async () => {
    const courses = (await call("/v1/courses")).body.courses.map(({ course }) => course);
    const { body } = await call("/v1/check", { courses, ...sophomore });
    expect(body.decisions).toEqual(jsonLines(printed("check", ...courses, "--json")));
    expect(new Set(body.decisions.map(({ status }) => status)).size).toBeGreaterThan(2);
  });

  test("check, with other courses in the term", async () => {
    const { body } = await call("/v1/check", { courses: ["math-ua252"], with: ["MATH-UA 235"], ...sophomore });
    expect(body.decisions).toEqual(jsonLines(printed("check", "math-ua252", "--with", "MATH-UA 235", "--json")));
  });

  test("eligible", async () => {
    const { body } = await call("/v1/eligible", { ...sophomore, near: true });
    expect(body).toEqual(JSON.parse(printed("eligible", "--near", "--json")));
  });

  test("path", async () => {
    const { body } = await call("/v1/path", { course: "MATH-UA 252", ...sophomore });
    expect(body).toEqual(JSON.parse(printed("path", "MATH-UA 252", "--json")));
  });

  test.each(["svg", "dot", "mermaid"])("graph as %s", async (format) => {
    const { body } = await call("/v1/graph", { course: "MATH-UA 252", format, ...sophomore });
    expect(body.graph).toBe(printed("graph", "MATH-UA 252", "--format", format));
  });
});

test("a course's rule is given as it was written", async () => {
  const { body } = await call("/v1/courses/{course}", undefined, "/v1/courses/math-ua%20252");
  const file = "math/MATH-UA 252.prereq";
  expect(body.rule).toEqual({ file, language: "prereq", text: readFileSync(join(ROOT, "rules", file), "utf8") });
});

test("an export is read as one student's transcript", async () => {
  const all = await call("/v1/transcript", example("transcripts.csv"));
  expect(all.body).toEqual({ students: expect.arrayContaining(["SAMPLE-2"]) });
  const one = await call("/v1/transcript", example("transcripts.csv"), "/v1/transcript?student=SAMPLE-2");
  expect(one.body.transcript).toMatchObject({ id: "SAMPLE-2", courses: expect.any(Array) });
});

describe("a draft", () => {
  const draft = async (language, text) =>
    (await call("/v1/draft", { course: "MATH-UA 252", language, text, ...sophomore })).body;

  test("decides in the place of the rule, and changes nothing", async () => {
    expect(await draft("prereq", "MATH-UA 123 with a B or better")).toMatchObject({
      problems: [],
      findings: [],
      script: 'passed("MATH-UA 123", "B");\n',
      decision: { status: "met" },
    });
    const { body } = await call("/v1/check", { courses: ["MATH-UA 252"], ...sophomore });
    expect(body.decisions[0].status).toBe("not-met");
  });

  test("that is refused says where", async () => {
    const result = await draft("js", 'passed("MATH-UA 123") &&\n  eval("true")');
    expect(result.problems).toMatchObject([{ line: 2, column: 3 }]);
    expect(result.decision).toBeUndefined();
  });

  test("that names an unknown course is told so", async () => {
    const { findings, fixes } = await draft("prereq", "MATH-UA 1222");
    expect(findings).toMatchObject([{ check: "unknown-course", line: 1, column: 1 }]);
    expect(fixes).toMatchObject([{ start: 0, end: 12, text: "MATH-UA 122" }]);
  });

  test("is completed", async () => {
    const text = "MATH-UA 9 and MATH-UA 14";
    const { body } = await call("/v1/draft/completions", { course: "MATH-UA 252", language: "prereq", text });
    expect(body.completions).toContainEqual({
      kind: "course",
      label: "MATH-UA 140",
      detail: "Linear Algebra",
      start: 14,
    });
  });
});

test("a check and a draft take a section and a part, and a broken policy is listed", async () => {
  const own = await serve(
    folderWith({
      "CS 1.js": "true",
      "CS 2.js": "true",
      "policies/late.js": 'policy({ courses: "CS 1", sections: ["1"], reason: "Late" });\nregistration.part === "B"',
      "policies/typo.js": 'policy({ courses: "CS 2", reason: "Typo" });\npased()',
    }),
  );
  onTestFinished(() => own.stop());
  const ask = await heldToOpenApi(own);
  const seat = { transcript: student(), section: "01" };
  const check = async (part) => (await ask("/v1/check", { courses: ["CS 1"], ...seat, part })).body.decisions[0];
  expect(await check("A")).toMatchObject({ status: "not-met", policies: [{ reason: "Late", status: "not-met" }] });
  expect(await check("B")).toMatchObject({ status: "met" });
  const { body } = await ask("/v1/draft", { course: "CS 1", language: "js", text: "true", ...seat });
  expect([body.decision.status, body.plan]).toEqual(["not-met", undefined]);
  expect((await ask("/v1/broken")).body.broken).toMatchObject([{ course: "CS 2" }]);
});

describe("bad input", () => {
  const good = { courses: ["MATH-UA 252"], transcript: student("MATH-UA 123"), term: TERM };

  test.each([
    ["courses", { courses: [] }],
    ["courses", { courses: Array(51).fill("MATH-UA 252") }],
    ["courses[1]", { courses: ["MATH-UA 252", 7] }],
    ["transcript", { transcript: undefined }],
    ["transcript", { transcript: [student()] }],
    ["transcript.courses[0].grade", { transcript: student("MATH-UA 123=Z") }],
    ["term", { term: "Soon" }],
    ["section", { section: 1 }],
    ["terms", { terms: TERM }],
  ])("is a 400 that names %s", async (field, change) => {
    const { status, body } = await call("/v1/check", { ...good, ...change });
    expect([status, body.error.field]).toEqual([400, field]);
  });

  test.each(["", "{", "[]", "null", "[".repeat(100_000)])("that is no JSON object is a 400 (%#)", async (body) => {
    expect((await call("/v1/check", body)).status).toBe(400);
  });

  test("an unknown course is an error decision in a check, and a 404 elsewhere", async () => {
    const { body } = await call("/v1/check", { ...good, courses: ["NO 1"] });
    expect(body.decisions).toMatchObject([{ status: "error", eligible: false }]);
    expect((await call("/v1/path", { course: "NO 1", ...sophomore })).status).toBe(404);
    expect((await server.get("/v1/courses/..%2Finstitution.yaml")).body.rule).toBeUndefined();
  });

  test("a wrong route or method is told apart", async () => {
    expect((await server.get("/v1/nothing")).status).toBe(404);
    expect(await server.get("/v1/check")).toMatchObject({ status: 405, headers: { allow: "POST" } });
  });
});

test("nothing of a request is logged", () => {
  expect(server.log()).toBe(`Listening on ${server.url}\n`);
});
