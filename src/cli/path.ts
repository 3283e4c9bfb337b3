import { type Plan, type PlannedCourse, planFor } from "../advice/path/plan.ts";
import { takesTerms } from "../advice/steps.ts";
import { plural } from "../base/words.ts";
import { Checker } from "../decision/checker.ts";
import { plannedNotes } from "../render/marks.ts";
import { jsonLine, printable } from "../render/terminal.ts";
import { courseName } from "../university/university.ts";
import { openRulebook, readRecord, type StudentOptions, skipOptimising } from "./inputs.ts";
import { colours, Exit, inFolder, print } from "./output.ts";

function courseText(planned: PlannedCourse): string {
  const notes = plannedNotes(planned);
  return `    ${printable(courseName({ code: planned.course, title: planned.title }))}${notes && ` ${colours.dim(printable(notes))}`}`;
}

function planText({ course, title, found, proved, terms, notes }: Plan): string {
  const name = colours.bold(printable(courseName({ code: course, title })));
  const steps = terms.flatMap(({ courses }) => courses.flatMap(({ needs }) => needs?.steps ?? []));
  const length = `${steps.some(takesTerms) ? "at least " : ""}${plural(terms.at(-1)?.number ?? 0, "term")}, ${plural(terms.flatMap(({ courses }) => courses).length, "course")}`;
  const heading = found
    ? `${colours.green("✓")} ${name}: ${length}`
    : `${colours.red("✗")} ${name}: ${proved ? "no courses lead to it for this student" : "no plan was found"}`;
  const lines = terms.flatMap(({ number, term, courses }) => [
    `  ${printable(term ?? `Term ${number}`)}`,
    ...courses.map(courseText),
  ]);
  return `${[heading, ...lines, ...notes.map((note) => `  ${printable(note)}`)].join("\n")}\n`;
}

export async function path(code: string, options: StudentOptions): Promise<Exit> {
  skipOptimising();
  const checker = new Checker(await openRulebook(options.rules));
  const record = await readRecord(checker, options);
  const plan = await planFor(
    checker,
    record,
    await inFolder(options.rules, () => checker.rulebook.decidable(code, record.term)),
  );
  print(options.json ? jsonLine(plan) : planText(plan));
  return plan.found ? Exit.Yes : Exit.No;
}
