import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, TERM, write } from "../../support/campus.ts";
import { COMMAND, prereq, ROOT } from "../../support/command.ts";

const CATALOG = "course\nCS 1\nCS 2\nCS 3\nCS 4\nCS 5\n";
const RULES = { "catalog.csv": CATALOG, "cs/CS 2.prereq": "CS 1", "cs/CS 3.js": 'passed("CS 9")' };
const SETTINGS = ["user.name=Sample", "user.email=sample@example.edu", "commit.gpgsign=false"];

const git = (cwd, ...args) =>
  execFileSync("git", [...SETTINGS.flatMap((each) => ["-c", each]), ...args], { cwd, encoding: "utf8", stdio: "pipe" });

function commit(cwd) {
  git(cwd, "add", ".");
  git(cwd, "commit", "-m", "Change the rules");
}

/** A repository with these rules on `main`. `prepare` is given the rules folder before they are committed. */
function repository(files = RULES, prepare = (_rules) => {}) {
  const cwd = folderWith();
  const rules = write(join(cwd, "rules"), files);
  prepare(rules);
  git(cwd, "init", "-b", "main");
  commit(cwd);
  const run = (...args) => prereq(args, { cwd });
  const json = (...args) => JSON.parse(run(...args, "--base", "main", "--json").stdout);
  const found = (...args) =>
    json("lint", ...args).findings.map(({ check, severity, file, line }) =>
      [check, severity, file, line].join(" ").trim(),
    );
  return { cwd, rules, run, json, found };
}

describe("diff --base", () => {
  test("compares the working tree with a revision, and changes neither", () => {
    const { cwd, rules, run, json } = repository();
    expect(run("diff", "--base", "main")).toMatchObject({ status: 0, stdout: "No rule changed.\n" });
    write(rules, { "cs/CS 2.prereq": "CS 1 with a grade of B or better", "cs/CS 4.prereq": "CS 2" });
    const scratch = folderWith();
    const state = () => [git(cwd, "--no-optional-locks", "status", "--short"), readFileSync(join(cwd, ".git/index"))];
    const before = state();
    expect(json("diff").rules.map(({ course }) => course)).toEqual(["CS 2", "CS 4"]);
    const { status, stdout } = prereq(["diff", "--base", "main", "--meaning"], { cwd, env: { TMPDIR: scratch } });
    expect([status, state()]).toEqual([1, before]);
    expect(stdout).toContain("CS 2: the working tree is stricter");
    expect(readdirSync(scratch).filter((name) => name !== "node-compile-cache")).toEqual([]);
  });

  test("shows seats, and writes a report", () => {
    const { cwd, rules, run } = repository();
    write(rules, { "cs/CS 2.prereq": "CS 4" });
    write(cwd, { "t.csv": "student,course,grade\nS1,CS 1,A\n", "r.csv": "student,course\nS1,CS 2\n" });
    const tables = ["--transcript", "t.csv", "--roster", "r.csv", "--term", TERM];
    expect(run("diff", "--base", "HEAD", ...tables, "--meaning", "--out", "r.html").stdout).toContain(
      "Lose a seat (1)",
    );
    expect(readFileSync(join(cwd, "r.html"), "utf8")).toContain("Prerequisites in HEAD and in the working tree");
  });

  test("finds the folder by its name, by --rules, from inside it, and in a hook", () => {
    const { cwd, rules } = repository();
    write(rules, { "cs/CS 2.prereq": "CS 4" });
    const ways = [
      [[rules], { cwd: folderWith() }],
      [["--rules", rules], { cwd: folderWith() }],
      [[], { cwd: join(rules, "cs") }],
      [[], { cwd, env: { GIT_DIR: ".git" } }],
    ];
    for (const [args, options] of ways)
      expect(prereq(["diff", "--base", "main", ...args], options).stdout).toContain("rule edited: CS 2\n");
  });

  test("reads links, odd names and files that archives leave out as a checkout would", () => {
    const files = {
      ...RULES,
      ".gitattributes": "* export-ignore\n",
      'é "x"\t/CS 4.prereq': "CS 1",
      ".common/p.js": 'policy({ courses: "*", reason: "Why" });\ntrue',
      "cs/empty.md": "",
    };
    const { rules, run, json, found } = repository(files, (rules) => {
      symlinkSync("CS 2.prereq", join(rules, "cs/CS 5.prereq"));
      symlinkSync("../../rules/.common", join(rules, "cs/policies"));
      symlinkSync("CS 6.js", join(rules, "CS 6.js"));
      symlinkSync("missing", join(rules, "CS 7.js"));
      symlinkSync(join(folderWith({ "x.js": "true" }), "x.js"), join(rules, "CS 8.js"));
    });
    expect([json("diff").rules, found()]).toEqual([[], []]);
    write(rules, { "cs/CS 2.prereq": "CS 4" });
    expect(run("diff", "--base", "main").stdout).toContain("rule edited: CS 2, CS 5\n");
  });

  test("names the revision of settings that cannot be read", () => {
    const { rules, run } = repository({ ...RULES, "institution.yaml": "repeats: never" });
    rmSync(join(rules, "institution.yaml"));
    expect(run("diff", "--base", "main")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("main:rules/institution.yaml"),
    });
  });

  test.each([[[]], [["rules"]], [["rules", "rules", "--base", "main"]], [["rules", "rules", "--rules", "rules"]]])(
    "diff %j is refused",
    (args) => {
      expect(prereq(["diff", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining("diff OLD NEW") });
    },
  );
});

describe("lint --base", () => {
  test("passes a folder whose faults are all old", () => {
    const { run } = repository();
    expect(run("lint").status).toBe(1);
    expect(run("lint", "--base", "main")).toMatchObject({ status: 0, stdout: "✓ No new problems since main\n" });
  });

  test("a finding is not new for a change of its line, the rest of that line, or its folder", () => {
    const { rules, found } = repository({ ...RULES, "cs/CS 4.prereq": "a lantern" });
    write(rules, { "cs/CS 3.js": '// Why\n\npassed("CS 1") && passed("CS 9")', "cs/CS 4.prereq": "# Why\na lantern" });
    expect(found()).toEqual([]);
    renameSync(join(rules, "cs"), join(rules, "computing"));
    expect(found()).toEqual([]);
  });

  test("another mistake in a broken file is new, and so is an old mistake in another place", () => {
    const { rules, run, found } = repository({ ...RULES, "cs/CS 4.prereq": "a lantern" });
    write(rules, { "cs/CS 4.prereq": "a compass", "cs/CS 5.prereq": "CS 9" });
    expect(found()).toEqual(["refused error rules/cs/CS 4.prereq 1", "unknown-course error rules/cs/CS 5.prereq 1"]);
    expect(found("rules/cs/CS 5.prereq")).toHaveLength(1);
    expect(run("lint", "--base", "main")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("2 errors, 0 warnings since main"),
    });
  });

  test("mending a shared mistake in one file does not make it new in the others", () => {
    const { rules, found } = repository({
      ...RULES,
      "cs/CS 4.prereq": "CS 9 or ART 1",
      "cs/CS 5.prereq": "ART 2 or ART 3",
    });
    write(rules, { "cs/CS 3.js": 'passed("CS 1")', "cs/CS 4.prereq": "CS 9" });
    expect(found()).toEqual([]);
  });

  test("a file that did not change can have a new finding", () => {
    const { rules, found } = repository();
    write(rules, { "catalog.csv": CATALOG.replace("CS 1\n", "") });
    expect(found()).toEqual(["unknown-course error rules/cs/CS 2.prereq 1"]);
  });

  test("a course that has lost its rule is an error, until it is opened on purpose or retired", () => {
    const { rules, run, found } = repository();
    rmSync(join(rules, "cs/CS 2.prereq"));
    expect(found()).toEqual(["lost-rule error rules/cs/CS 2.prereq"]);
    expect(run("lint", "--base", "main").stdout).toContain("CS 2 has lost its rule, and is open to all");
    write(rules, { "CS 2.prereq": "No prerequisites." });
    expect(found()).toEqual([]);
    rmSync(join(rules, "CS 2.prereq"));
    write(rules, { "catalog.csv": CATALOG.replace("CS 2\n", "") });
    expect(found()).toEqual([]);
  });

  test("a rule is lost with an equivalent, and not with a file that asked nothing", () => {
    const settings = { "institution.yaml": "equivalents: [[CS 2, CS 4]]" };
    const { rules, json } = repository({ ...RULES, ...settings, "CS 5.prereq": "None." });
    for (const file of ["institution.yaml", "CS 5.prereq"]) rmSync(join(rules, file));
    expect(json("lint").findings).toMatchObject([{ message: "CS 4 has lost its rule, and is open to all" }]);
  });

  test("without a catalog, a lost rule admits nobody, and is a warning", () => {
    const { rules, found } = repository({ "CS 2.prereq": "CS 1", "CS 3.prereq": "CS 1" });
    rmSync(join(rules, "CS 2.prereq"));
    expect(found()).toEqual(["lost-rule warning rules/CS 2.prereq"]);
  });

  test("settings that cannot be read never pass, and excuse nothing once they are mended", () => {
    const { rules, run, found } = repository({ ...RULES, "institution.yaml": "repeats: never" });
    expect(found()).toEqual(["refused error rules/institution.yaml 1"]);
    rmSync(join(rules, "institution.yaml"));
    expect(found()).toEqual(["unknown-course error rules/cs/CS 3.js 1"]);
    expect(run("lint", "--base", "main").stderr).toContain("could not be read at main");
  });
});

describe.each(["lint", "diff"])("%s --base refuses", (command) => {
  function expectRefusal(words, revision, options) {
    const { status, stdout, stderr } = prereq([command, `--base=${revision}`], options);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(words)]);
  }

  test("without git, or a repository", () => {
    const cwd = dirname(write(join(folderWith(), "rules"), RULES));
    expectRefusal("git was not found", "main", { cwd, env: { PATH: folderWith() } });
    expectRefusal("not in a git repository", "main", { cwd, env: { GIT_CEILING_DIRECTORIES: dirname(cwd) } });
  });

  test("text that is no revision, however much it is like an option", () => {
    const { cwd } = repository();
    for (const revision of ["mian", "", "main:rules", "main..main", "main\nmain", "@{u}", "--all", "--output=written"])
      expectRefusal("the repository has no revision", revision, { cwd });
    expect(["written", "rules/written"].some((path) => existsSync(join(cwd, path)))).toBe(false);
  });

  test("a revision that a shallow clone lacks", () => {
    const { cwd, rules } = repository();
    write(rules, { "cs/CS 4.prereq": "CS 1" });
    commit(cwd);
    const clone = folderWith();
    git(clone, "clone", "--depth", "1", `file://${cwd}`, ".");
    expectRefusal("fetch-depth: 0", "HEAD~1", { cwd: clone });
    expect(prereq([command, "--base", "HEAD"], { cwd: clone }).status).toBe(0);
  });

  test("a folder that did not exist then, or that had a submodule", () => {
    const { cwd } = repository();
    write(cwd, { "other/rules/CS 2.prereq": "CS 1" });
    expectRefusal('did not exist at "main"', "main", { cwd: join(cwd, "other") });
    git(cwd, "update-index", "--add", "--cacheinfo", `160000,${git(cwd, "rev-parse", "HEAD").trim()},rules/art`);
    git(cwd, "commit", "-m", "Add a submodule");
    expectRefusal("art was a submodule", "main", { cwd });
  });
});

test("the documented job passes a sound change to a folder with old faults, and fails a lost rule", () => {
  const steps = readFileSync(join(ROOT, "docs/departments.md"), "utf8").match(/(?<=- run: npx )prereq .*/g);
  const script = [`prereq() { "$NODE" "$COMMAND" "$@"; }`, ...steps].join("\n");
  const env = { ...process.env, NODE: process.execPath, COMMAND, GITHUB_BASE_REF: "main" };
  const cwd = folderWith();
  git(cwd, "clone", repository().cwd, ".");
  const job = () => spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8" });
  write(cwd, { "rules/cs/CS 2.prereq": "CS 1 and CS 4" });
  expect(job()).toMatchObject({ status: 0, stdout: expect.stringContaining("the working tree is stricter") });
  rmSync(join(cwd, "rules/cs/CS 2.prereq"));
  expect(job().status).toBe(1);
});
