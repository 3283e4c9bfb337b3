// The two folders that `diff` compares: those that it is given, or one of them and itself at a git revision.
import type { Command } from "commander";
import type { FolderNames } from "../../authoring/diff/equivalence/wording.ts";
import type { Pair } from "../../authoring/diff/folder-pair.ts";
import { folderAt } from "../../authoring/revision/folder-at.ts";
import { refuse } from "../../base/problem.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { openRulebook } from "./inputs.ts";
import { inFolder } from "./output.ts";
import { targetOf } from "./target.ts";

const USAGE = "write prereq diff OLD NEW, or prereq diff --base REVISION";

export async function openPair(
  first: string | undefined,
  second: string | undefined,
  base: string | undefined,
  command: Command,
): Promise<{ names: FolderNames; books: Pair<Rulebook> }> {
  if (base === undefined) {
    if (first === undefined || second === undefined) refuse("diff needs two folders, or a revision", USAGE);
    if (command.getOptionValueSource("rules") === "cli") refuse("diff takes --rules only with --base", USAGE);
    return { names: { before: first, after: second }, books: [await openRulebook(first), await openRulebook(second)] };
  }
  if (second !== undefined) refuse("with --base, diff compares one folder with itself", USAGE);
  const { root } = targetOf(first, command);
  const folder = folderAt(root, base);
  const earlier = await inFolder(`${base}:${root}`, () => Rulebook.open(folder));
  return { names: { before: base, after: "the working tree" }, books: [earlier, await openRulebook(root)] };
}
