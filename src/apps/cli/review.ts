import { readEvidence } from "../../authoring/review/evidence.ts";
import type { Answers, Effect } from "../../authoring/review/question.ts";
import { FolderReview } from "../../authoring/review/review.ts";
import { PrereqError, type Problem, problemsOf, refuse } from "../../base/problem.ts";
import { quote } from "../../base/words.ts";
import { CATALOG_FILE, SETTINGS_FILE } from "../../engine/rules/layout.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { jsonLine } from "../../registration/render/terminal.ts";
import { Exit, print, withRoot } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import { effectText, reviewList } from "./review/list.ts";
import type { SheetOptions } from "./review/sheets.ts";
import { type ReviewInputs, reviewLine } from "./summary/next-command.ts";

interface ReviewOptions extends ReviewInputs, SheetOptions {
  sheet?: string;
  apply?: string;
  answer?: string[];
  undo?: string;
  json?: boolean;
  all?: boolean;
}

function answersIn(given: string[]): Answers {
  const answers = new Map<string, string>();
  for (const each of given) {
    const [, id = "", text = ""] =
      /^([^=]*)=(.*)$/s.exec(each) ?? refuse(`${quote(each)} is no answer`, "write --answer ID=TEXT");
    if (answers.has(id.trim())) refuse(`${quote(id)} is answered twice`, "keep one answer");
    answers.set(id.trim(), text);
  }
  return Object.fromEntries(answers);
}

/** Puts the folder's path before the settings and the catalog in errors. The tables' errors have theirs already. */
async function open(options: ReviewOptions): Promise<FolderReview> {
  try {
    return await FolderReview.open(options.rules, (rulebook) => readEvidence(options, rulebook));
  } catch (error) {
    const isInFolder = ({ file }: Problem): boolean => file === SETTINGS_FILE || file === CATALOG_FILE;
    throw new PrereqError(
      problemsOf(error).flatMap((each) => (isInFolder(each) ? withRoot(options.rules, [each]) : each)),
    );
  }
}

const hasTerminal = (): boolean => !!process.stdin.isTTY && !!process.stdout.isTTY && process.env.TERM !== "dumb";

export async function review(options: ReviewOptions): Promise<Exit> {
  const { sheet, apply } = options;
  if (options.department && sheet === undefined) refuse("--department is only for a sheet", "add --sheet FILE");
  if (options.by !== undefined && apply === undefined) refuse("--by is only for a sheet's answers", "add --apply FILE");
  if (sheet !== undefined) return (await import("./review/sheets.ts")).writeSheet(sheet, options);
  if (apply !== undefined) return (await import("./review/sheets.ts")).applySheet(apply, options);
  const { rules, answer, undo, json, all = false } = options;
  const answers = answersIn(answer ?? []);
  const progress = new ProgressLine(false);
  progress.say("Reading the rules");
  const folder = await open(options).finally(() => progress.clear());
  let effect: Effect | undefined;
  if (answer) effect = await folder.save(answers);
  if (undo !== undefined) effect = await folder.undo(undo);
  if (effect && !json) print(effectText(answer ? "Saved." : "Taken back.", effect));
  if (json) print(jsonLine({ ...folder.state(), changed: effect?.changed }));
  else if (hasTerminal() && !effect && !all)
    await (await import("./review/conversation.ts")).runConversation(folder, rules, reviewLine(options));
  else print(reviewList(folder.state(), rules, all, screenOf(process.stdout)));
  const { working, total } = folder.state();
  return working === total ? Exit.Yes : Exit.No;
}
