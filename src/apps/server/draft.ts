import { isDeepStrictEqual } from "node:util";
import { type AmbiguousWords, ambiguitiesIn } from "../../authoring/editing/ambiguities.ts";
import { suggestionsAfter } from "../../authoring/editing/completion/suggest.ts";
import type { Suggestion } from "../../authoring/editing/completion/suggestion.ts";
import { type Fix, nearestCourseFixes } from "../../authoring/editing/fixes.ts";
import type { Finding } from "../../authoring/lint/finding.ts";
import { lintRule } from "../../authoring/lint/one-rule.ts";
import { scriptReading } from "../../authoring/review/confirming/rules-to-confirm.ts";
import { outcomeOf, PrereqError, type Problem, problemsOf } from "../../base/problem.ts";
import { Source } from "../../base/source.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import type { StudentRecord } from "../../engine/record/record.ts";
import { nameFor } from "../../engine/rules/file-name.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { readingsOf } from "../../english/choose/whole-readings.ts";
import { checkSize } from "../../records/input/file.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import type { Plan } from "../../registration/advice/answers.ts";
import { decide } from "../../registration/advice/decide.ts";
import { planFor } from "../../registration/advice/path/plan.ts";
import { type ChartOptions, chartOf } from "../../registration/graph/build.ts";
import { fitted, isCut } from "../../registration/graph/chart.ts";
import { svgText } from "../../registration/graph/svg.ts";
import { editedPaths } from "./course.ts";

export interface Draft {
  language: "prereq" | "js";
  text: string;
}

/** Words of a draft that have several readings. `problem` is an index into the draft's problems. */
interface DraftAmbiguity extends Omit<AmbiguousWords, "problem"> {
  problem: number;
}

export interface DraftResult {
  /** Where the draft would be saved. */
  file: string;
  problems: Problem[];
  /** The problems that choosing a reading would mend. */
  forks?: DraftAmbiguity[];
  /** What the quick checks of `prereq lint` say of a draft that runs. */
  findings: Finding[];
  /** For each course that the catalog lacks, the nearest that it has. */
  fixes?: Fix[];
  /** What it means, in English that needs no convention. Not every script can be put so. */
  reading?: string;
  /** What an English draft becomes. */
  script?: string;
  decision?: Decision;
  plan?: Plan;
  /** As SVG, in which each course is a link to itself in the workbench. It is missing where it is too large to draw. */
  graph?: string;
  /** How many steps it shows, where there are more. */
  depth?: number;
}

/** About as many as can be read at a glance. */
const MOST_COURSES_AT_FIRST = 25;

/** Where a draft would be saved: in the place of the file that it replaces, or else in the department's folder. */
function pathOf(rulebook: Rulebook, course: Course, language: Draft["language"], replaced?: string): string {
  if (replaced !== undefined) return replaced.replace(/[a-z]+$/, language);
  const department = `${rulebook.departments.of(course)}/`;
  const home = rulebook.folder.paths.some((path) => path.startsWith(department)) ? department : "";
  return `${home}${nameFor(course.code)}.${language}`;
}

/** The rules as they would be with the draft saved, in the folder whose shared files, exceptions and policies it would have. */
export function withDraft(
  rulebook: Rulebook,
  course: Course,
  term: Term | undefined,
  { language, text }: Draft,
): [Rulebook, file: string] {
  const { folder } = rulebook;
  const replaced = editedPaths(rulebook, course, term);
  const file = pathOf(rulebook, course, language, replaced[0]);
  const bytes = Buffer.from(text);
  const read: typeof folder.read = (path, most) => {
    if (path !== file) return folder.read(path, most);
    checkSize(path, bytes.length, most);
    return { name: path, bytes };
  };
  const paths = [...folder.paths.filter((path) => !replaced.includes(path)), file];
  return [new Rulebook({ ...folder, paths, read }, rulebook.university), file];
}

/** What may follow a draft's text, which ends at the cursor. */
export function completeDraft(
  rulebook: Rulebook,
  course: Course,
  term: Term | undefined,
  { language, text, asked = false }: Draft & { asked?: boolean },
): Suggestion[] {
  return suggestionsAfter(
    rulebook,
    pathOf(rulebook, course, language, editedPaths(rulebook, course, term)[0]),
    text,
    asked,
  );
}

function forksIn(rulebook: Rulebook, file: string, problems: Problem[]): DraftAmbiguity[] | undefined {
  const forks = ambiguitiesIn(rulebook, file)
    .map((words) => ({ ...words, problem: problems.findIndex((each) => isDeepStrictEqual(each, words.problem)) }))
    .filter(({ problem }) => problem >= 0);
  return forks.length > 0 ? forks : undefined;
}

export async function tryDraft(
  saved: Checker,
  course: Course,
  term: Term | undefined,
  draft: Draft & Pick<ChartOptions, "depth" | "opens">,
  record: StudentRecord | undefined,
): Promise<DraftResult> {
  const [rulebook, file] = withDraft(saved.rulebook, course, term, draft);
  const rule = outcomeOf(() => rulebook.compiler.ruleAt(file));
  if (rule instanceof PrereqError)
    return { file, problems: rule.problems, forks: forksIn(rulebook, file, rule.problems), findings: [] };

  const checker = saved.over(rulebook);
  const [decision] = record ? await decide(checker, record, [course.code]) : [];
  const result: DraftResult = {
    file,
    problems: decision?.error ? [decision.error] : [],
    findings: decision?.error ? [] : await lintRule(checker, course, term, rule.vetted),
    fixes: nearestCourseFixes(rulebook, new Source(file, draft.text)),
    reading:
      draft.language === "prereq"
        ? readingsOf(rulebook.compiler.readingAt(file))[0]
        : scriptReading(rulebook, course, rule),
    script: draft.language === "prereq" ? rule.vetted.source.text : undefined,
    decision,
  };
  if (decision?.error) return result;
  // A section and a part are this course's alone, so the graph goes without them, and a plan could not keep to them.
  const isForAnySection = !(record?.section || record?.crn || record?.part);
  const general = record && checker.recordOf(record.student, { term, alongside: record.alongside });
  const whole = await chartOf(checker, course, { depth: draft.depth, opens: draft.opens, term, record: general });
  const { chart, depth = draft.depth } = fitted(
    whole,
    ({ boxes }) => !!draft.depth || boxes.size <= MOST_COURSES_AT_FIRST,
  );
  return {
    ...result,
    plan: record && isForAnySection && !decision?.eligible ? await planFor(checker, record, [course]) : undefined,
    graph: await svgText(chart, (code) => `#${new URLSearchParams({ course: code })}`).catch(
      (error) => void problemsOf(error),
    ),
    depth: isCut(chart) ? depth : undefined,
  };
}
