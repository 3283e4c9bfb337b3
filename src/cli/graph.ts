import { refuse } from "../base/problem.ts";
import { Checker } from "../decision/checker.ts";
import { situationOf } from "../decision/situation.ts";
import { type Chart, chartOf } from "../graph/chart.ts";
import { dotText, mermaidText } from "../graph/diagram.ts";
import { svgText } from "../graph/svg.ts";
import { treeText } from "../graph/tree.ts";
import { Leash } from "../sandbox/leash.ts";
import { openRulebook, readRecord, type StudentOptions } from "./inputs.ts";
import { colours, Exit, inFolder, print } from "./output.ts";

const FORMATS = { tree: (chart: Chart) => treeText(chart, colours), dot: dotText, mermaid: mermaidText, svg: svgText };

interface GraphOptions extends Omit<StudentOptions, "transcript"> {
  transcript?: string;
  department?: string;
  format: keyof typeof FORMATS;
}

export async function graph(code: string | undefined, options: GraphOptions): Promise<Exit> {
  const { transcript, department, rules } = options;
  if (code !== undefined && department !== undefined)
    refuse("a graph is of a course or of a department", "name one of them");
  const rulebook = await openRulebook(rules);
  const checker = new Checker(rulebook, new Leash());
  const record = transcript === undefined ? undefined : await readRecord(checker, { ...options, transcript });
  const { term } = situationOf(options, rulebook.university, "--");
  const start =
    code === undefined
      ? rulebook
          .courses()
          .filter(
            department === undefined ? () => true : rulebook.departments.matcher([department], rulebook.courses()),
          )
      : [await inFolder(rules, () => rulebook.decidable(code, term))];
  print(
    await FORMATS[options.format](
      await chartOf(checker, start, { depth: code === undefined ? 1 : Infinity, term, record }),
    ),
  );
  return Exit.Yes;
}
