import { refuse } from "../../base/problem.ts";
import { plural } from "../../base/words.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { OverrunBudget } from "../../engine/sandbox/overrun-budget.ts";
import type { Course } from "../../records/university/university.ts";
import { chartOf } from "../../registration/graph/build.ts";
import { type Chart, fitted, isCut } from "../../registration/graph/chart.ts";
import { dotText, mermaidText } from "../../registration/graph/diagram.ts";
import { svgText } from "../../registration/graph/svg.ts";
import { treeText } from "../../registration/graph/tree.ts";
import { HEIGHT } from "../../registration/render/screen.ts";
import { openForAdvice, readRecord, type StudentOptions } from "./inputs.ts";
import { colours, Exit, inFolder, print } from "./output.ts";

const FORMATS = { tree: (chart: Chart) => treeText(chart, colours), dot: dotText, mermaid: mermaidText, svg: svgText };

interface GraphOptions extends Omit<StudentOptions, "transcript"> {
  transcript?: string;
  department?: string;
  depth?: number;
  opens?: boolean;
  format: keyof typeof FORMATS;
}

export async function graph(code: string | undefined, options: GraphOptions): Promise<Exit> {
  const { transcript, department, rules, format, depth, opens } = options;
  if (code !== undefined && department !== undefined)
    refuse("a graph is of a course or of a department", "name one of them");
  const rulebook = await openForAdvice(rules);
  const checker = new Checker(rulebook, new OverrunBudget());
  const record = transcript === undefined ? undefined : await readRecord(checker, { ...options, transcript });
  const { term } = situationOf(options, rulebook.university, "--");
  const isWanted =
    department === undefined ? () => true : rulebook.departments.matcher([department], rulebook.courses());
  const courseAt = (given: string): Course => (opens ? rulebook.course(given) : rulebook.decidable(given, term));
  const start = code === undefined ? rulebook.courses().filter(isWanted) : await inFolder(rules, () => courseAt(code));
  const whole = await chartOf(checker, start, { depth, opens, term, record });
  // A course that the folder lacks is an error only if no rule names it either.
  if (code !== undefined && whole.boxes.size === 1)
    await inFolder(rules, () => rulebook.versionsOf(rulebook.course(code)));
  const isFitted = format === "tree" && depth === undefined && code !== undefined;
  const { chart, depth: shown } = fitted(
    whole,
    (part) => !isFitted || FORMATS.tree(part).split("\n").length <= 2 * HEIGHT.tall,
  );
  print(await FORMATS[format](chart));
  if (shown && isCut(chart))
    print(`\nThis is ${plural(shown, "step")}, and (…) marks where it goes on. --depth ${shown + 1} shows more.\n`);
  return Exit.Yes;
}
