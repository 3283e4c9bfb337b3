import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { CourseSummary } from "./api.ts";
import { searchKey } from "./course-list.ts";

/** The text of prelude.d.ts, which the build puts in. */
declare const PRELUDE_DECLARATIONS: string;

const PRELUDE: Completion[] = [
  ...PRELUDE_DECLARATIONS.matchAll(/\/\*\*((?:(?!\*\/).)*)\*\/\ndeclare (function|const) (\w+)(\([^)]*\))?/gs),
]
  .map(([, comment = "", kind, name = "", parameters = ""]) => ({
    label: name,
    type: kind === "function" ? "function" : "variable",
    detail: parameters.replace(/:[^,]*/g, "").replace(/^\(.*[^)]$/s, "$&)"),
    info: comment
      .replace(/^\s*\* ?/gm, "")
      .replaceAll("`", "")
      .replace("@example", "Example:")
      .trim(),
  }))
  .filter(({ label }) => label !== "exception" && label !== "policy");

/** The longest run of words before the cursor that begins some course's code. */
function courseCompletions(
  { state, pos, explicit }: CompletionContext,
  courses: CourseSummary[],
  isInString: boolean,
): CompletionResult | null {
  const before = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 24), pos);
  const starts = [...before.matchAll(/(?<![\p{L}\d&-])[\p{L}\d]/gu)].map(({ index }) => index);
  for (const start of explicit || isInString ? [...starts, before.length] : starts) {
    const typed = before.slice(start);
    // In prose, lower-case words are left alone.
    if (!isInString && !explicit && (typed.length < 2 || typed !== typed.toUpperCase())) continue;
    const options = courses
      .filter(({ course }) => searchKey(course).startsWith(searchKey(typed)))
      .map(({ course, title }) => ({ label: course, detail: title }));
    if (options.length === 1 && options[0]?.label === typed.trim()) return null;
    if (options.length > 0 && (typed || explicit || /["'`]$/.test(before)))
      return { from: pos - typed.length, options, filter: false };
  }
  return null;
}

export function completions(
  context: CompletionContext,
  language: "prereq" | "js",
  courses: CourseSummary[],
): CompletionResult | null {
  const line = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
  const isInString = language === "js" && (line.match(/["'`]/g)?.length ?? 0) % 2 === 1;
  if (language === "prereq" || isInString) return courseCompletions(context, courses, isInString);
  const word = context.matchBefore(/[\w$.]*/);
  return word && !word.text.includes(".") && (word.text || context.explicit)
    ? { from: word.from, options: PRELUDE, validFor: /^\w*$/ }
    : null;
}
