// English and YAML do not mark where a code or a name starts, so each run of words before the cursor is tried.
import { unlessRefused } from "../../../base/problem.ts";
import { spaced } from "../../../base/words.ts";
import { roleOf } from "../../../engine/rules/layout.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { RESERVED } from "../../../english/words/vocabulary.ts";
import { type Candidate, completing, coursesOf, gradesOf, namesOf, type Suggestion } from "./suggestion.ts";

const LONGEST_TYPED = 60;
const WORD_START = /(?<![\p{L}\d&-])[\p{L}\d]/gu;
const NOT_THE_RULE = /^>(?!=)|(?<!\S)#/;
const GRADE_IN_ENGLISH = /\b(?:grades?(?: of)?|minimum(?: of)?|with|at least)(?: at least)?(?: an?)? +([A-Z]?[+-]?)$/;
const GRADE_IN_YAML = /(?:\d\p{L}*"?|\bgrade): +\[?"?([A-Z]?[+-]?)$/u;

function phrasesFor({ compiler }: Rulebook, path: string): Candidate[] {
  const book = unlessRefused(() =>
    roleOf(path).kind === "shared" ? compiler.bookAt(path) : compiler.bookAround(path),
  );
  return (book?.visible() ?? []).map(({ entry }) => ({
    kind: "phrase",
    label: spaced(entry.name),
    detail: entry.place.file,
    help: entry.text,
  }));
}

/** What the longest run that begins anything begins. Unasked, an ordinary word such as "or" begins nothing. */
function afterWords(before: string, line: string, candidates: Candidate[], isAsked: boolean): Suggestion[] {
  for (const { index } of line.matchAll(WORD_START)) {
    const typed = line.slice(index);
    if (!isAsked && (typed.length < 2 || RESERVED.has(typed.trim()))) continue;
    const isDone = ({ label }: Candidate): boolean => label === typed.trim();
    // "CS 1 " is a whole code, and not the start of CS 101.
    const found = /\d\s+$/.test(typed) ? [] : completing(before, typed, candidates);
    if (found.length > 0) return found.every(isDone) ? [] : found;
  }
  return isAsked && !/[\p{L}\d]$/u.test(line) ? completing(before, "", candidates) : [];
}

export function suggestionsInProse(rulebook: Rulebook, path: string, before: string, isAsked: boolean): Suggestion[] {
  const { university } = rulebook;
  const wholeLine = before.slice(before.lastIndexOf("\n") + 1);
  if (NOT_THE_RULE.test(wholeLine)) return [];
  const [line, isEnglish] = [wholeLine.slice(-LONGEST_TYPED), path.endsWith(".prereq")];
  const grade = (isEnglish ? GRADE_IN_ENGLISH : GRADE_IN_YAML).exec(line)?.[1];
  const grades = grade === undefined ? [] : completing(before, grade, gradesOf(university));
  if (grades.length > 0) return grade || isAsked ? grades : [];
  const names = (["programs", "exams", "approvers"] as const).flatMap((kind) => namesOf(university, kind));
  const phrases = isEnglish ? phrasesFor(rulebook, path) : [];
  return afterWords(before, line, phrases.concat(names, coursesOf(rulebook)), isAsked);
}
