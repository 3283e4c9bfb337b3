// `review --sheet` and `review --apply`.
import { statSync } from "node:fs";
import { type Confirmations, confirmations } from "../../../authoring/review/confirming/confirmations.ts";
import { rulesToConfirm } from "../../../authoring/review/confirming/rules-to-confirm.ts";
import { csvSheet, readSheet } from "../../../authoring/review/confirming/sheet.ts";
import { problemsOf, refuse } from "../../../base/problem.ts";
import { plural, spaced } from "../../../base/words.ts";
import { scanFolder } from "../../../engine/rules/folder.ts";
import { ruleFilesIn, statesOf } from "../../../engine/rules/rule-files.ts";
import { Rulebook } from "../../../engine/rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../../../engine/rules/snapshot.ts";
import { countOfStates } from "../../../engine/rules/state.ts";
import { changeFolder } from "../../../engine/rules/write.ts";
import { onFile, readInput } from "../../../records/input/file.ts";
import { jsonLine, printable } from "../../../registration/render/terminal.ts";
import { writeTo } from "../out-file.ts";
import { Exit, inFolder, print, printProblems, section } from "../output.ts";
import { commandLine } from "../summary/next-command.ts";
import { statesText } from "../summary/states.ts";

export interface SheetOptions {
  rules: string;
  department?: string[];
  by?: string;
  json?: boolean;
}

const open = (root: string): Promise<Rulebook> => {
  const snapshot = snapshotOf(scanFolder(root));
  return inFolder(root, () => Rulebook.open(folderFrom(snapshot)));
};

/** A department's answers may be a day's work, and exist nowhere else. */
async function refuseUnapplied(file: string, rulebook: Rulebook, rules: string): Promise<void> {
  if (file === "-" || !onFile(file, () => statSync(file, { throwIfNoEntry: false }))?.isFile()) return;
  const sheet = await readInput(file).then(readSheet).catch(problemsOf);
  const { length } = Array.isArray(sheet) ? [] : confirmations(rulebook, sheet.answers).changes;
  if (length > 0)
    refuse(
      `this sheet has ${plural(length, "answer that has", "answers that have")} not been applied`,
      `choose another name, or first run ${commandLine("review", { rules, apply: file })}`,
      { file },
    );
}

export async function writeSheet(file: string, { rules, department, json }: SheetOptions): Promise<Exit> {
  if (/\.(xls|xlsm|ods|json|tsv|pdf|html?)$/i.test(file))
    refuse("a sheet cannot be written in this format", "end the name in .xlsx or .csv", { file });
  const rulebook = await open(rules);
  const all = rulebook.courses();
  const rows = rulesToConfirm(rulebook, department ? all.filter(rulebook.departments.matcher(department, all)) : all);
  await refuseUnapplied(file, rulebook, rules);
  const content = /\.xlsx$/i.test(file)
    ? await (await import("../../../authoring/review/confirming/workbook.ts")).xlsxSheet(rows)
    : csvSheet(rows);
  await writeTo(file, { files: [], rulebooks: [rulebook] }, (write) => write(content));
  if (file === "-") return Exit.Yes;
  const states = countOfStates(rows.map(({ state }) => state));
  const next = `Next: have the answer column filled in, and run ${commandLine("review", { rules, apply: file, by: "NAME" })}`;
  print(json ? jsonLine({ states }) : `Wrote ${printable(file)}, with ${statesText(states)}\n${next}\n`);
  return Exit.Yes;
}

function appliedText({ confirmed, changes }: Confirmations, left: number, unanswered: number): string {
  const changed = new Set(changes.map(({ path }) => path));
  const reworded = confirmed.filter(({ file, isReworded }) => isReworded && changed.has(file));
  const already = confirmed.length - changes.length;
  const sentences = [
    `Confirmed ${plural(changes.length, "rule")}.`,
    already > 0 && `${plural(already, "was", "were")} confirmed already.`,
    left > 0 && `${plural(left, "answer was", "answers were")} not taken.`,
    unanswered > 0 && `${plural(unanswered, "row has", "rows have")} no answer.`,
  ];
  const rows = reworded.map(({ course, reading }) => `${course}  ${spaced(reading)}`);
  return `${section("Reworded, and saved as", rows)}${sentences.filter(Boolean).join(" ")}\n`;
}

export async function applySheet(file: string, { rules, by, json }: SheetOptions): Promise<Exit> {
  const rulebook = await open(rules);
  const sheet = await readSheet(await readInput(file));
  const result = confirmations(rulebook, sheet.answers, by);
  await inFolder(rules, () => changeFolder(rules, result.changes));
  const problems = [...sheet.problems, ...result.problems];
  printProblems(problems);
  print(
    json
      ? jsonLine({
          confirmed: result.confirmed.map(({ course }) => course),
          problems,
          states: statesOf(ruleFilesIn(await open(rules))),
        })
      : appliedText(result, problems.length, sheet.unanswered),
  );
  return problems.length > 0 ? Exit.Trouble : Exit.Yes;
}
