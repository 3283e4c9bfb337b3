import { spawnSync } from "node:child_process";
import { closeSync, existsSync, linkSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, TERM } from "../../support/campus.ts";
import { COMMAND } from "../../support/command.ts";

const FILES = {
  "t.csv": "student,course,grade\nS1,MA 1,A\n",
  "r.csv": "student,course\nS1,MA 2\n",
  "rules/catalog.csv": "course\nMA 1\nMA 2\n",
  "rules/.store/MA 2.prereq": "MA 1",
  "rules/MA 2.test.yaml": "[]",
};

function campus() {
  const cwd = folderWith(FILES);
  symlinkSync(".store", join(cwd, "rules/ma"));
  symlinkSync("rules/catalog.csv", join(cwd, "soft.csv"));
  linkSync(join(cwd, "rules/catalog.csv"), join(cwd, "hard.csv"));
  return cwd;
}

/** The transcript comes from standard input. */
function audit(cwd, out, appendTo?) {
  const files = [openSync(join(cwd, "t.csv"), "r"), openSync(join(cwd, appendTo ?? "log"), "a")];
  const args = [COMMAND, "audit", "--transcript", "-", "--roster", "r.csv", "--term", TERM, "--out", out];
  const result = spawnSync(process.execPath, args, { cwd, stdio: [...files, "pipe"], encoding: "utf8" });
  files.forEach(closeSync);
  return result;
}

test.each([...[...Object.keys(FILES), "soft.csv", "hard.csv"].map((out) => [out, undefined]), ["-", "r.csv"]])(
  "--out %s spoils no input",
  (out, appendTo) => {
    const cwd = campus();
    expect(audit(cwd, out, appendTo)).toMatchObject({ status: 2, stderr: expect.stringContaining("an input") });
    for (const [path, text] of Object.entries(FILES)) expect(readFileSync(join(cwd, path), "utf8")).toBe(text);
  },
);

test.each(["rules/institution.yaml", "rules/.store/MA 1.js", "rules/MA 1.csv"])("%s is not made", (out) => {
  const cwd = campus();
  expect([audit(cwd, out).status, existsSync(join(cwd, out))]).toEqual([2, false]);
});

test("a report may lie in the rules folder, and be written again", () => {
  const cwd = campus();
  expect([audit(cwd, "rules/report.csv").status, audit(cwd, "rules/report.csv").status]).toEqual([0, 0]);
  expect(readFileSync(join(cwd, "rules/report.csv"), "utf8")).toContain("S1");
});
