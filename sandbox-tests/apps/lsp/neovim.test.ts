import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/campus.ts";
import { COMMAND, ROOT } from "../../support/command.ts";

test("Neovim, set up as the docs say, shows mistakes as they are typed and mended", () => {
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const cwd = folderWith({
    "init.lua": setUp,
    "bin/prereq": `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`,
  });
  chmodSync(join(cwd, "bin/prereq"), 0o755);
  cpSync(join(ROOT, "rules"), join(cwd, "rules"), { recursive: true });

  const script = `luafile ${join(import.meta.dirname, "neovim.lua")}`;
  const { error, stdout } = spawnSync("nvim", ["--headless", "--clean", "-n", "-u", "init.lua", "-c", script], {
    cwd,
    env: { HOME: cwd, PATH: `${join(cwd, "bin")}${delimiter}${process.env.PATH}` },
    encoding: "utf8",
    timeout: 110_000,
  });

  expect(error, "this test needs Neovim, as nvim on the PATH").toBeUndefined();
  expect(JSON.parse(stdout)).toEqual({
    english: [{ code: "unknown-course", line: 1, from: 4, to: 16, message: expect.stringContaining("MATH-UA 140?") }],
    script: [{ code: "refused", line: 0, from: 24, to: 30, message: expect.stringContaining("points?") }],
    settings: [{ code: "refused", line: 3, from: 0, to: 13, message: expect.stringContaining("repeats?") }],
  });
});
