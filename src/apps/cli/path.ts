import { listOf, plural } from "../../base/words.ts";
import { Checker } from "../../engine/decision/checker.ts";
import { courseName } from "../../records/university/university.ts";
import type { Plan, PlannedCourse } from "../../registration/advice/answers.ts";
import { checkGoal, planFor } from "../../registration/advice/path/plan.ts";
import { takesTerms } from "../../registration/advice/steps.ts";
import { plannedNotes } from "../../registration/render/marks.ts";
import { jsonLine, printable } from "../../registration/render/terminal.ts";
import { openForAdvice, readRecord, type StudentOptions } from "./inputs.ts";
import { colours, Exit, inFolder, print } from "./output.ts";

interface PathOptions extends StudentOptions {
  maxCredits?: number;
}

function courseText(planned: PlannedCourse): string {
  const notes = plannedNotes(planned);
  return `    ${printable(courseName({ code: planned.course, title: planned.title }))}${notes && ` ${colours.dim(printable(notes))}`}`;
}

function headingOf({ course, title, goals, found, proved, terms }: Plan, isLimited: boolean): string {
  const codes = goals.map((goal) => goal.course);
  const name = colours.bold(printable(codes.length > 1 ? listOf(codes, "and") : courseName({ code: course, title })));
  if (!found) {
    const impossible = `no courses lead to ${codes.length > 1 ? "all of them" : "it"} for this student`;
    return `${colours.red("✗")} ${name}: ${proved && !isLimited ? impossible : "no plan was found"}`;
  }
  const courses = terms.flatMap((term) => term.courses);
  const isUnchecked = courses.some(({ unchecked }) => unchecked);
  const isLowerBound = isUnchecked || courses.some(({ needs }) => needs?.steps.some(takesTerms));
  const length = `${isLowerBound ? "at least " : ""}${plural(terms.at(-1)?.number ?? 0, "term")}, ${plural(courses.length, "course")}`;
  return `${isUnchecked ? colours.yellow("?") : colours.green("✓")} ${name}: ${length}`;
}

function planText(plan: Plan, isLimited: boolean): string {
  const lines = plan.terms.flatMap(({ number, term, courses }) => {
    const isCounted = isLimited && courses.every(({ credits }) => credits !== undefined);
    const load = courses.reduce((sum, { credits = 0 }) => sum + credits, 0);
    return [
      `  ${printable(term ?? `Term ${number}`)}${isCounted ? colours.dim(` (${plural(load, "credit")})`) : ""}`,
      ...courses.map(courseText),
    ];
  });
  return `${[headingOf(plan, isLimited), ...lines, ...[...plan.reasons, ...plan.notes].map((note) => `  ${printable(note)}`)].join("\n")}\n`;
}

export async function path(codes: string[], options: PathOptions): Promise<Exit> {
  const { rules, maxCredits } = options;
  const checker = new Checker(await openForAdvice(rules));
  const { rulebook } = checker;
  const record = await readRecord(checker, options);
  const goals = codes.map(rulebook.course);
  for (const goal of goals) await inFolder(rules, () => checkGoal(rulebook, goal, record.term));
  const plan = await planFor(checker, record, goals, maxCredits);
  print(options.json ? jsonLine(plan) : planText(plan, maxCredits !== undefined));
  return plan.found ? Exit.Yes : Exit.No;
}
