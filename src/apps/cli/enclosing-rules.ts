import { existsSync } from "node:fs";
import { relative } from "node:path";
import type { Command } from "commander";
import { refuse } from "../../base/problem.ts";
import { listOf } from "../../base/words.ts";
import { rulesFoldersAround } from "../../engine/rules/enclosing.ts";

function enclosingFolder(): string | undefined {
  const found = rulesFoldersAround(process.cwd()).map((path) => relative(".", path) || ".");
  if (found.length > 1) refuse(`${listOf(found, "and")} each look like the rules folder`, "name it with --rules DIR");
  return found[0];
}

/** The folder that `--rules` names, or else ./rules, or else the one that the command is run in. */
export function rulesFolderOf(command: Command): string {
  const { rules } = command.opts<{ rules: string }>();
  return command.getOptionValueSource("rules") === "cli" || existsSync(rules) ? rules : (enclosingFolder() ?? rules);
}
