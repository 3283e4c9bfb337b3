import { isNew } from "../../base/collections.ts";
import { problemsOf } from "../../base/problem.ts";
import { Checker, errorDecision } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import type { TraceLine } from "../../engine/decision/inspect.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { decide } from "../../registration/advice/decide.ts";
import { decisionText } from "../../registration/render/decision.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { traceText } from "../../registration/render/trace.ts";
import { readRecord, type StudentOptions } from "./inputs.ts";
import { colours, Exit, print, printProblems, warn, withRoot } from "./output.ts";

interface Options extends StudentOptions {
  trace?: boolean;
}

type Traced = Decision & { trace?: TraceLine[] };

async function traceOf(checker: Checker, record: StudentRecord, code: string): Promise<TraceLine[]> {
  const course = checker.rulebook.find(code);
  const [ruling] = await checker.judge(course ? [{ record, course }] : []);
  return ruling ? checker.inspect(ruling) : [];
}

async function* decisionsOn(courses: string[], options: Options): AsyncGenerator<Traced> {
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
  for (const code of courses) {
    const [decision] = (await decide(checker, record, [code])) as [Decision];
    yield options.trace ? { ...decision, trace: await traceOf(checker, record, code) } : decision;
  }
}

export async function check(courses: string[], options: Options): Promise<Exit> {
  let exit = Exit.Yes;
  let gap = "";
  const reported = new Set<string>();
  for await (const decision of decisionsOn(courses, options)) {
    const { error, warnings = [], eligible } = decision;
    print(options.json ? jsonLine(decision) : gap + decisionText(decision, colours));
    if (decision.trace && !options.json)
      print(`${colours.bold("Trace")}\n${traceText(decision.trace, colours) || "  No value is named or logged.\n"}`);
    gap = "\n";
    if (error && isNew(reported, JSON.stringify(error)))
      printProblems(withRoot(options.rules, [error, ...(error.also ?? [])]));
    warn(warnings);
    if (error) exit = Exit.Trouble;
    else if (!eligible && exit === Exit.Yes) exit = Exit.No;
  }
  const split = courses.findIndex((code, index) => !/\d/.test(code) && /^\d/.test(courses[index + 1] ?? ""));
  if (exit === Exit.Trouble && split >= 0)
    warn([`a code with a space goes in quotes: "${courses.slice(split, split + 2).join(" ")}"`]);
  return exit;
}
