import { decide } from "../advice/decide.ts";
import { isNew } from "../base/collections.ts";
import { problemsOf } from "../base/problem.ts";
import { Checker, errorDecision } from "../decision/checker.ts";
import type { Decision } from "../decision/decision.ts";
import { decisionText } from "../render/decision.ts";
import { jsonLine } from "../render/terminal.ts";
import { scanFolder } from "../rules/folder.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { readRecord, type StudentOptions } from "./inputs.ts";
import { colours, complain, Exit, print, within } from "./output.ts";

async function* decisionsOn(courses: string[], options: StudentOptions): AsyncGenerator<Decision> {
  const folder = scanFolder(options.rules);
  let checker: Checker;
  try {
    checker = new Checker(await Rulebook.open(folder));
  } catch (error) {
    // Every course depends on the settings and the catalog.
    yield* courses.map((code) => errorDecision(options.student, { code }, problemsOf(error)));
    return;
  }
  const record = await readRecord(checker, options);
  // One at a time: in a batch, a runaway rule would use up its time limit twice.
  for (const code of courses) yield* await decide(checker, record, [code]);
}

export async function check(courses: string[], options: StudentOptions): Promise<Exit> {
  let exit = Exit.Yes;
  let gap = "";
  const reported = new Set<string>();
  for await (const decision of decisionsOn(courses, options)) {
    const { error, warnings = [], eligible } = decision;
    print(options.json ? jsonLine(decision) : gap + decisionText(decision, colours));
    gap = "\n";
    if (error && isNew(reported, JSON.stringify(error)))
      complain(within(options.rules, [error, ...(error.also ?? [])]));
    complain(
      warnings.map((message) => ({ message })),
      "warning",
    );
    exit = Math.max(exit, error ? Exit.Trouble : eligible ? Exit.Yes : Exit.No);
  }
  const split = courses.findIndex((code, index) => !/\d/.test(code) && /^\d/.test(courses[index + 1] ?? ""));
  if (exit === Exit.Trouble && split >= 0)
    complain(
      [{ message: `a code with a space goes in quotes: "${courses.slice(split, split + 2).join(" ")}"` }],
      "warning",
    );
  return exit;
}
