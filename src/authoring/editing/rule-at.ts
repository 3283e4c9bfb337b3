import { ruleFilesFor } from "../../engine/rules/rule-files.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { type RuleToConfirm, ruleToConfirm } from "../review/confirming/rules-to-confirm.ts";

/** The readings and the state of the course's rule that a file is, if it is one. */
export function ruleAt(rulebook: Rulebook, path: string): RuleToConfirm | undefined {
  const role = rulebook.files.find((file) => file.path === path)?.role;
  const course = role?.kind === "rule" ? rulebook.find(role.code) : undefined;
  const rule = course && ruleFilesFor(rulebook, course).find(({ file }) => file === path);
  return rule && ruleToConfirm(rulebook, rule);
}
