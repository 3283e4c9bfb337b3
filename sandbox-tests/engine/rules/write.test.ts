import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { openReview } from "prereq";
import { describe, expect, test } from "vitest";
import { folderWith, refusal, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

/** All that a folder holds, hidden files too. */
function contentsOf(root) {
  const paths = readdirSync(root, { recursive: true }).sort();
  return paths.map((path) => {
    const stats = lstatSync(join(root, path));
    return [path, stats.mode, stats.isFile() && readFileSync(join(root, path), "utf8")];
  });
}

/** Makes the calls of these functions fail whose count, from 1, passes a test. */
function failing(cwd, tests) {
  const script = `const fs = require("node:fs");
    for (const [name, fails] of Object.entries({ ${Object.entries(tests).map(([name, fails]) => `${name}: ${fails}`)} })) {
      const real = fs[name];
      let count = 0;
      fs[name] = (path, ...rest) => {
        if (!String(path).includes("/rules/") || !fails(++count)) return real(path, ...rest);
        throw Object.assign(new Error(), { code: "ENOSPC", syscall: name });
      };
    }`;
  write(cwd, { "fail.cjs": script });
  return { NODE_OPTIONS: "--require ./fail.cjs" };
}

const table = (text, more) => `course,prerequisites\nCS 2,${text}\n${more}\n`;

/** For each command: its arguments once it is ready to run, and an existing file that it would change. */
const WRITERS = {
  async review(cwd) {
    write(join(cwd, "rules"), {
      "X 1.prereq": "grit",
      "X 2.prereq": "CS 1/1L",
      "_shared.prereq": "# Ours\n",
      "institution.yaml": "name: Ours\n",
    });
    const { questions } = (await openReview(join(cwd, "rules"))).state();
    const answers = questions.flatMap(({ id, kind }) => ["--answer", `${id}=${kind === "phrase" ? "CS 1" : "and"}`]);
    return [["review", "--rules", "current", ...answers], "institution.yaml"];
  },
  import(cwd) {
    write(cwd, { "old.csv": table("CS 1", "CS 3,CS 1"), "new.csv": table("CS 9", "CS 3,\nART 1,CS 1") });
    prereq(["import", "old.csv", "--out", "rules"], { cwd });
    return [["import", "new.csv", "--out", "current"], "cs/CS 2.prereq"];
  },
  init(cwd) {
    write(cwd, { "rules/prelude.d.ts": "// An earlier one\n" });
    return [["init", "current"], "prelude.d.ts"];
  },
};

describe.each(Object.keys(WRITERS))("%s", (name) => {
  /** The rules folder is always named by a link to it. */
  async function prepared() {
    const cwd = folderWith();
    const root = join(cwd, "rules");
    const [args, path] = await WRITERS[name](cwd);
    symlinkSync("rules", join(cwd, "current"));
    const run = (env) => prereq(args, { cwd, env });
    function expectRefusal(words, env) {
      const before = contentsOf(root);
      const { status, stderr } = run(env);
      expect([status, stderr]).toEqual([2, expect.stringMatching(words)]);
      expect(contentsOf(root)).toEqual(before);
    }
    return { cwd, root, path, file: join(root, path), run, expectRefusal };
  }

  test("keeps a file's mode, owner and group, and leaves no hidden file", async () => {
    const { root, file, run } = await prepared();
    chmodSync(file, 0o662);
    if (process.getuid() === 0) chownSync(file, 1234, 5678);
    const [{ mode, uid, gid }, text] = [statSync(file), readFileSync(file, "utf8")];
    expect(run().status).toBe(0);
    expect(readFileSync(file, "utf8")).not.toBe(text);
    expect(statSync(file)).toMatchObject({ mode, uid, gid });
    expect(`${contentsOf(root).map(([path]) => path)}`).not.toContain("partial");
  });

  test("refuses a read-only file or folder", async () => {
    const { root, path, file, expectRefusal } = await prepared();
    chmodSync(file, 0o444);
    expectRefusal(new RegExp(`${path}.*file is read-only.*chmod`, "s"));
    chmodSync(file, 0o644);
    chmodSync(root, 0o555);
    expectRefusal(/current.*folder is read-only/);
    chmodSync(root, 0o755);
  });

  test("writes nothing through a link", async () => {
    const { root, file, run } = await prepared();
    renameSync(file, join(root, ".real"));
    symlinkSync(join(root, ".real"), file);
    const text = readFileSync(file, "utf8");
    // Init replaces only its own file, and a link is the user's.
    expect(run().stderr).toMatch(name === "init" ? /^$/ : /this is a link/);
    expect([lstatSync(file).isSymbolicLink(), readFileSync(file, "utf8")]).toEqual([true, text]);
  });

  test.each([
    { writeFileSync: "(n) => n === 2" },
    { renameSync: "(n) => n === 2" },
    { renameSync: "(n) => n >= 2" },
    { renameSync: "(n) => n === 2", linkSync: "() => true" },
  ])("changes nothing when %j fails", async (tests) => {
    const { cwd, expectRefusal } = await prepared();
    expectRefusal(/the disk is full/, failing(cwd, tests));
  });

  if (name === "import")
    test("puts back what it deleted when its last step fails", async () => {
      const { cwd, expectRefusal } = await prepared();
      expectRefusal(/\.imported.*the disk is full/, failing(cwd, { renameSync: "(n) => n === 5" }));
    });

  if (name === "review")
    test("says where the old text is when it cannot be put back", async () => {
      const { cwd, run } = await prepared();
      const { stderr } = run(failing(cwd, { renameSync: "(n) => n >= 2", writeFileSync: "(n) => n > 2" }));
      expect(stderr).toMatch(/_shared.prereq.*could not be put back/);
      expect(readFileSync(/\/\S+\.partial/.exec(stderr)[0], "utf8")).toBe("# Ours\n");
    });
});

test("an answer is not saved over a file that appeared meanwhile", async () => {
  const root = folderWith({ "X 1.prereq": "grit" });
  const review = await openReview(root);
  const before = contentsOf(write(root, { "_shared.prereq": "# Theirs\n" }));
  expect(await refusal(review.save({ [review.state().questions[0].id]: "CS 1" }))).toMatchObject({
    file: "_shared.prereq",
    message: expect.stringContaining("has changed"),
  });
  expect(contentsOf(root)).toEqual(before);
});

test("init passes over a department that is a link", () => {
  const cwd = folderWith({ "rules/.store/A 1.js": "true" });
  symlinkSync(".store", join(cwd, "rules/a"));
  expect(prereq(["init"], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, "rules/.store"))).toEqual(["A 1.js"]);
});

test("an import that changes nothing needs no permission to write", () => {
  const cwd = folderWith({ "c.csv": table("CS 1", "") });
  const run = () => prereq(["import", "c.csv", "--out", "rules"], { cwd }).status;
  run();
  for (const path of [".imported", "catalog.csv", "cs/CS 2.prereq"]) chmodSync(join(cwd, "rules", path), 0o444);
  expect(run()).toBe(0);
});

test("a report keeps the mode of the file that it replaces, and spares a read-only one", () => {
  const cwd = folderWith({ "rules/X 1.prereq": "X 2", "out.csv": "old" });
  const [file, run] = [
    join(cwd, "out.csv"),
    () => prereq(["export", "--format", "catalog", "--out", "out.csv"], { cwd }),
  ];
  chmodSync(file, 0o444);
  expect([run().status, readFileSync(file, "utf8")]).toEqual([2, "old"]);
  chmodSync(file, 0o666);
  expect([run().status, statSync(file).mode & 0o777]).toEqual([0, 0o666]);
});
