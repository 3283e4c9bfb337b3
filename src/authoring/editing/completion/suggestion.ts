// What can be suggested, whatever the language.
import { memo, weakMemo } from "../../../base/collections.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { byCode } from "../../../records/university/course-code.ts";
import { NAME_KINDS, type NameKind } from "../../../records/university/names.ts";
import type { Course, University } from "../../../records/university/university.ts";

export const SUGGESTION_KINDS = ["course", "value", "phrase", "function", "variable"] as const;

export interface Candidate {
  kind: (typeof SUGGESTION_KINDS)[number];
  label: string;
  /** A few words to show beside it, such as a course's title. */
  detail?: string;
  help?: string;
}

/** Its label takes the place of the text from `start` to the cursor. */
export interface Suggestion extends Candidate {
  start: number;
}

/** Case, spaces and hyphens make no difference. */
const searchKey = memo((text: string): string => text.toLowerCase().replace(/[\s_-]/g, ""));

function startingWith(typed: string, candidates: Candidate[]): Candidate[] {
  const key = searchKey(typed);
  return candidates.filter(({ label }) => searchKey(label).startsWith(key));
}

/** The candidates that the end of `before` begins, which is `typed`. */
export const completing = (before: string, typed: string, candidates: Candidate[]): Suggestion[] =>
  startingWith(typed, candidates).map((each) => ({ ...each, start: before.length - typed.length }));

const candidateOf = ({ code, title }: Course): Candidate => ({ kind: "course", label: code, detail: title });

const listedCourses = weakMemo((university: University): Candidate[] =>
  university.codes().sort(byCode).map(university.course).map(candidateOf),
);

export const coursesOf = (rulebook: Rulebook): Candidate[] =>
  listedCourses(rulebook.university).concat(
    rulebook
      .courses()
      .filter(({ listed }) => !listed)
      .map(candidateOf),
  );

export const valuesOf = (labels: readonly string[], detail: string): Candidate[] =>
  labels.map((label) => ({ kind: "value", label, detail }));

export const gradesOf = ({ settings }: University): Candidate[] =>
  valuesOf(
    [...settings.grades.scale.named.values()].map(([name]) => name),
    "grade",
  );

export const namesOf = ({ settings }: University, kind: NameKind): Candidate[] =>
  valuesOf(settings.names[kind].all(), NAME_KINDS[kind]);
