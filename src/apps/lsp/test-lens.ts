// The code lens that shows how a rule's tests came out, and the command that it runs.
import { type CodeLens, MessageType, type ShowMessageParams } from "vscode-languageserver";
import { type TestSummary, testFilesOf } from "../../authoring/editing/tests.ts";
import { summarize } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import type { Asked } from "./answers.ts";

export const RUN_TESTS = "prereq.runTests";

const MOST_SHOWN = 5;

function titleOf({ passed, failures, problems }: TestSummary): string {
  if (problems.length > 0) return "✗ The tests cannot be read";
  if (failures.length > 0) return `✗ ${failures.length} of ${plural(passed + failures.length, "test")} failed`;
  return `✓ ${plural(passed, "test")} passed`;
}

export async function testLenses(
  { rulebook, folder, path, document }: Asked,
  signal: AbortSignal,
): Promise<CodeLens[]> {
  if (testFilesOf(rulebook, path).length === 0) return [];
  const title = titleOf(await folder.run("tests", path, signal));
  const top = { line: 0, character: 0 };
  return [{ range: { start: top, end: top }, command: { title, command: RUN_TESTS, arguments: [document.uri] } }];
}

export function testMessage(summary: TestSummary): ShowMessageParams {
  const faults = [...summary.problems, ...summary.failures];
  // An editor makes a link of [words](address) in a message, and a case's name is a user's text.
  const lines = faults.slice(0, MOST_SHOWN).map((fault) => summarize(fault).replaceAll("](", "] ("));
  return {
    type: faults.length > 0 ? MessageType.Warning : MessageType.Info,
    message: [titleOf(summary), ...lines].join("\n"),
  };
}
