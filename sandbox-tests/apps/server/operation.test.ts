import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith, student, TERM, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";
import { serve } from "../../support/server.ts";

const TOKEN = "a-token-for-these-tests";
const RUNAWAY = "const spin = (n) => n === 0 || (spin(n - 1) && spin(n - 1));\nspin(60);";
const PATIENT = { timeout: 20_000 };

async function started(files = {}, env = {}) {
  const rules = folderWith({ "x/X 2.prereq": "X 1", ...files });
  const server = await serve(rules, env);
  onTestFinished(() => server.stop());
  return { ...server, rules };
}

const checkOf = (...courses) => ({ courses, transcript: student("X 1=B"), term: TERM });
const statuses = async (server, ...courses) =>
  (await server.post("/v1/check", checkOf(...courses))).body.decisions.map(({ status }) => status);

describe("who may ask", () => {
  test("on loopback, only requests to a loopback name from the server's own pages", async () => {
    const server = await started();
    const statusWith = async (headers) => (await server.get("/v1/courses", headers)).status;
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await statusWith({ host: "localhost:1" })).toBe(200);
    expect(await statusWith({ origin: server.url })).toBe(200);
    for (const host of ["rebound.example", "localhost.example", "127.0.0.1.example:80"])
      expect(await statusWith({ host })).toBe(403);
    expect(await statusWith({ origin: "https://elsewhere.example" })).toBe(403);
  });

  test("with a token, only its bearer, but anyone for the health", async () => {
    const server = await started({}, { PREREQ_TOKEN: TOKEN });
    for (const authorization of ["", "Bearer wrong", `Bearer ${TOKEN}x`, TOKEN])
      expect((await server.post("/v1/check", checkOf("X 2"), { authorization })).status).toBe(401);
    expect((await server.post("/v1/check", checkOf("X 2"), { authorization: `Bearer ${TOKEN}` })).status).toBe(200);
    expect((await server.get("/health")).status).toBe(200);
  });

  test.each(["", "short"])("off loopback, the token %j does not start it", (token) => {
    const { status, stderr } = prereq(["serve", "--host", "0.0.0.0", "--port", "0"], { env: { PREREQ_TOKEN: token } });
    expect([status, stderr]).toEqual([2, expect.stringContaining("PREREQ_TOKEN")]);
  });
});

test("a port in use is a plain error", async () => {
  const { url } = await started();
  const { status, stderr } = prereq(["serve", "--port", new URL(url).port]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("the port is in use")]);
});

describe("limits", () => {
  test("a body that is too large is refused before it ends", async () => {
    const server = await started();
    const declared = server.begin("POST", "/v1/check", { "content-length": 2_000_000 });
    declared.outgoing.write("{");
    expect((await declared.answered).status).toBe(413);
    const chunked = server.begin("POST", "/v1/check");
    chunked.outgoing.write(" ".repeat(1_100_000));
    expect((await chunked.answered).status).toBe(413);
    for (const { outgoing } of [declared, chunked]) outgoing.on("error", () => {}).destroy();
  });

  test("runaway drafts fill their own queue, and checks pass them by", async () => {
    const server = await started();
    const draft = { course: "X 2", language: "js", text: RUNAWAY, transcript: student() };
    const finished = [];
    const drafts = Array.from({ length: 60 }, () =>
      server.post("/v1/draft", draft).then(
        (answer) => finished.push(answer),
        () => {},
      ),
    );
    await Promise.race(drafts);
    expect(finished[0]).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
    expect(await statuses(server, "X 2")).toEqual(["met"]);
    expect(finished.length).toBeLessThan(drafts.length);
  });

  test("a runaway rule is an error, and a slow one gets the full limits, as in the command", async () => {
    const slow = "const count = (n) => (n === 0 ? 1 : count(n - 1) + count(n - 1));\ncount(16) > 0;";
    const server = await started({ "x/X 3.js": RUNAWAY, "x/X 4.js": slow });
    expect(await statuses(server, "X 2", "X 3", "X 4")).toEqual(["met", "error", "met"]);
  });
});

test("requests that come together each get their own answer, beside a runaway rule", async () => {
  const server = await started({ "x/X 3.js": RUNAWAY });
  const runaway = statuses(server, "X 3");
  const grades = Array.from({ length: 120 }, (_, index) => ["A", "F", "IP"][index % 3]);
  const answers = grades.map((grade, id) =>
    server.post("/v1/check", { ...checkOf("X 2"), transcript: student(`X 1=${grade}`, { id: `S${id % 2}` }) }),
  );
  expect((await Promise.all(answers)).map(({ body }) => body.decisions[0])).toMatchObject(
    grades.map((grade, id) => ({
      student: `S${id % 2}`,
      status: { A: "met", F: "not-met", IP: "conditional" }[grade],
    })),
  );
  expect(await runaway).toEqual(["error"]);
});

describe("edits to the folder", () => {
  test("are picked up, and change the edition", async () => {
    const server = await started();
    const before = (await server.get("/health")).body.rules;
    expect(await statuses(server, "X 2", "Y 1")).toEqual(["met", "error"]);
    write(server.rules, { "x/X 2.prereq": "X 1 with an A", "y/Y 1.js": "true" });
    await expect.poll(() => statuses(server, "X 2", "Y 1"), PATIENT).toEqual(["not-met", "met"]);
    expect((await server.get("/health")).body.rules).not.toBe(before);
  });

  test("that break the settings leave the rules as they were until mended", async () => {
    const server = await started();
    const isStale = async () => (await server.get("/health")).body.stale;
    write(server.rules, { "institution.yaml": "terms: [", "x/X 2.prereq": "X 9" });
    await expect.poll(isStale, PATIENT).toBe(true);
    expect(await statuses(server, "X 2")).toEqual(["met"]);
    expect(server.log()).toContain("institution.yaml:1");
    write(server.rules, { "institution.yaml": "name: Mended" });
    await expect.poll(isStale, PATIENT).toBe(false);
    expect(await statuses(server, "X 2")).toEqual(["not-met"]);
  });

  test("are picked up behind links, also once these lead elsewhere", async () => {
    const home = folderWith({ "one/.store/x/X 2.prereq": "X 1", "two/x/X 2.prereq": "X 1" });
    const point = (target) => {
      symlinkSync(target, join(home, "next"));
      renameSync(join(home, "next"), join(home, "current"));
    };
    symlinkSync(".store/x", join(home, "one/x"));
    point("one");
    const server = await serve(join(home, "current"));
    onTestFinished(() => server.stop());
    const becomes = (status) => expect.poll(() => statuses(server, "X 2"), PATIENT).toEqual([status]);
    const isStale = async () => (await server.get("/health")).body.stale;

    await becomes("met");
    write(home, { "one/.store/x/X 2.prereq": "X 9" });
    await becomes("not-met");
    point("two");
    await becomes("met");
    write(home, { "two/x/X 2.prereq": "X 9" });
    await becomes("not-met");
    rmSync(join(home, "two"), { recursive: true });
    await expect.poll(isStale, PATIENT).toBe(true);
    mkdirSync(join(home, "two"));
    write(home, { "two/x/X 2.prereq": "X 1" });
    await becomes("met");
    expect(await isStale()).toBe(false);
  });

  test("two servers over the same files name the same edition", async () => {
    const healths = [await started(), await started()].map(async (server) => (await server.get("/health")).body);
    expect(await healths[0]).toEqual(await healths[1]);
  });
});

test("SIGTERM lets a request finish, takes no new one, and waits for no silent connection", async () => {
  const server = await started();
  const silent = connect(Number(new URL(server.url).port), "127.0.0.1");
  await once(silent, "connect");
  const dropped = once(silent.resume(), "close");
  const { outgoing, answered } = server.begin("POST", "/v1/check", { expect: "100-continue" });
  await once(outgoing, "continue");
  const exited = server.stop("SIGTERM");
  await expect.poll(() => server.get("/health").catch(({ code }) => code), PATIENT).toBe("ECONNREFUSED");
  await dropped;
  outgoing.end(JSON.stringify(checkOf("X 2")));
  expect((await answered).body.decisions[0].status).toBe("met");
  expect(await exited).toBe(0);
});
