import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Command } from "commander";
import { PrereqError, problemsOf, refuse } from "../../base/problem.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { readFile } from "../../records/input/file.ts";
import { openRulebook } from "./inputs.ts";
import { Exit, print, withRoot } from "./output.ts";
import { pathWithin, rootFor } from "./target.ts";

export async function compile(path: string, { rules }: { rules: string }, command: Command): Promise<Exit> {
  if (!path.endsWith(".prereq"))
    refuse("only a .prereq file is compiled", "a .js rule is a script already", { file: path });
  const { bytes } = readFile(path, LARGEST_RULE);
  const root = rootFor(path, command) ?? (existsSync(rules) ? rules : undefined);
  const rulebook = await (root
    ? openRulebook(root)
    : Rulebook.open({ root: ".", paths: [], unseen: [], read: readFile }));
  const name = (root && pathWithin(root, path)) ?? basename(path);
  try {
    print(rulebook.compiler.ruleFrom({ name, bytes }).vetted.source.text);
  } catch (error) {
    throw new PrereqError(
      problemsOf(error).flatMap((problem) =>
        problem.file === name ? { ...problem, file: path } : withRoot(root ?? ".", [problem]),
      ),
    );
  }
  return Exit.Yes;
}
