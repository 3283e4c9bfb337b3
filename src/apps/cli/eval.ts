import { at, PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { EXPRESSION } from "../../engine/decision/inspect.ts";
import { jsonLine, paletteFor } from "../../registration/render/terminal.ts";
import { traceText } from "../../registration/render/trace.ts";
import { openRulebook, readRecord, type StudentOptions } from "./inputs.ts";
import { Exit, print, withRoot } from "./output.ts";

export async function evaluate(text: string, options: StudentOptions & { course?: string }): Promise<Exit> {
  const checker = new Checker(await openRulebook(options.rules));
  const { course: code } = options;
  const course =
    code === undefined
      ? undefined
      : at(
          () => ({ field: "--course" }),
          () => checker.rulebook.course(code),
        );
  const record = await readRecord(checker, options);
  const located = (problems: Problem[]): PrereqError =>
    new PrereqError(problems.flatMap((each) => (each.file === EXPRESSION ? each : withRoot(options.rules, [each]))));

  const evaluation = await checker.evaluate(text, record, course).catch((error) => {
    throw located(problemsOf(error));
  });
  process.stderr.write(traceText(evaluation.logs, paletteFor(process.stderr), ""));
  if ("problem" in evaluation) throw located([evaluation.problem]);
  print(jsonLine(JSON.parse(evaluation.json)));
  return Exit.Yes;
}
