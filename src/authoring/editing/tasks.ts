// What an editor asks that runs rules, and so may take as long as a runaway rule does. The answers are plain data, so
// that another thread can work them out.
import type { Checker } from "../../engine/decision/checker.ts";
import { distinctFindings, type Finding, unmerged } from "../lint/finding.ts";
import { lint } from "../lint/lint.ts";
import { summarizeTests } from "./tests.ts";

/** Each at its own place. Some are in the shared files that this one needs. */
async function findings(checker: Checker, path: string): Promise<Finding[]> {
  return distinctFindings((await lint(checker, (file) => file === path, undefined)).flatMap(unmerged));
}

export const TASKS = { findings, tests: summarizeTests };

export type TaskName = keyof typeof TASKS;

export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
