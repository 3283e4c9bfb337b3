import { expect, test } from "vitest";
import { prereq } from "../../support/command.ts";

test("--help lists each command under those who use it", () => {
  const groups = [...prereq(["--help"]).stdout.matchAll(/^(For .*):\n((?: .*\n)+)/gm)];
  expect(Object.fromEntries(groups.map(([, heading, lines]) => [heading, lines.match(/(?<=^ {2})\w+/gm)]))).toEqual({
    "For advisers": ["check", "eligible", "path", "graph"],
    "For the registrar's office": ["import", "review", "audit", "export"],
    "For those who write rules": ["init", "lint", "test", "diff", "eval", "compile"],
    "For other programs": ["serve", "lsp"],
  });
});
