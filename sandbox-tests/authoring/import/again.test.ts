import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, write } from "../../support/campus.ts";
import { prereq } from "../../support/command.ts";

const catalogOf = (text) => `course,title,prerequisites\nCS 2,${text},${text}\nCS 3,,${text}\n`;
const read = (cwd, path) => readFileSync(join(cwd, "rules", path), "utf8");

function run(cwd, text, env = {}) {
  write(cwd, { "c.csv": catalogOf(text) });
  const { status, stdout } = prereq(["import", "c.csv", "--out", "rules", "--json"], { cwd, env });
  return { status, kept: stdout ? JSON.parse(stdout).kept : undefined };
}

/** Makes the command die just before it would put its nth file in place. */
function killedAt(cwd, nth) {
  const script = `const fs = require("node:fs"), rename = fs.renameSync;
    let count = 0;
    fs.renameSync = (...args) => (++count === ${nth} ? process.kill(process.pid, "SIGKILL") : rename(...args));`;
  write(cwd, { "die.cjs": script });
  return { NODE_OPTIONS: "--require ./die.cjs" };
}

test.each([1, 2, 3, 4, 5])("imports that are killed at file %i leave nothing in the way", (nth) => {
  const cwd = folderWith();
  expect(run(cwd, "CS 7", killedAt(cwd, nth)).status).toBe(null);
  expect(run(cwd, "CS 8", killedAt(cwd, nth)).status).toBe(null);
  expect(run(cwd, "CS 9")).toEqual({ status: 0, kept: [] });
  expect([read(cwd, "cs/CS 2.prereq"), read(cwd, "cs/CS 3.prereq")]).toEqual(["CS 9\n", "CS 9\n"]);
  expect(readdirSync(join(cwd, "rules"), { recursive: true }).sort()).toEqual([
    ".imported",
    "catalog.csv",
    "cs",
    join("cs", "CS 2.prereq"),
    join("cs", "CS 3.prereq"),
    "institution.yaml",
  ]);
});

test("new line ends and a byte-order mark are no edit", () => {
  const cwd = folderWith();
  run(cwd, "CS 8");
  for (const path of [".imported", "catalog.csv", "cs/CS 2.prereq"])
    write(cwd, { [`rules/${path}`]: `\ufeff${read(cwd, path).replaceAll("\n", "\r\n")}` });
  write(cwd, { "rules/cs/CS 3.prereq": "CS 1\r\n" });
  expect(run(cwd, "CS 9").kept).toEqual(["cs/CS 3.prereq"]);
  expect(read(cwd, "cs/CS 2.prereq")).toBe("CS 9\n");
});

test("a sum of a file's very bytes still counts", () => {
  const text = "CS 1\r\nor CS 7\n";
  const sum = createHash("sha256").update(text).digest("hex");
  const cwd = folderWith({ "rules/cs/CS 2.prereq": text, "rules/.imported": `${sum}  cs/CS 2.prereq\n` });
  expect(run(cwd, "CS 9").kept).toEqual([]);
  expect(existsSync(join(cwd, "rules/institution.yaml"))).toBe(false);
});

test("a new folder gets the settings that init writes, which only ask and are the user's", () => {
  const cwd = folderWith();
  run(cwd, "CS 8");
  prereq(["init", "other"], { cwd });
  // Only init writes the schemas, which its first line names.
  expect(read(cwd, "institution.yaml")).toBe(read(cwd, "../other/institution.yaml").replace(/^.*\$schema=.*\n/, ""));
  expect(read(cwd, "institution.yaml")).not.toMatch(/^(?! *#|$|conventions:| +\w+: ask)/m);
  write(cwd, { "rules/institution.yaml": "name: Ours" });
  expect([run(cwd, "CS 9").kept, read(cwd, "institution.yaml")]).toEqual([[], "name: Ours"]);
});

test.each(["catalog.csv", ".imported"])("the folder's own %s is not replaced by importing it", (path) => {
  const cwd = folderWith({ [`rules/${path}`]: catalogOf("CS 1") });
  prereq(["import", `rules/${path}`, "--out", "rules"], { cwd });
  expect(read(cwd, path)).toBe(catalogOf("CS 1"));
});
