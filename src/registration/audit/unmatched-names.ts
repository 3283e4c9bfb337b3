// Warns of programs, exams and approvers that rules name and no record has, since such a rule refuses everyone.
import { recordedNames, type UnmatchedName, unmatchedNamesIn } from "../../analysis/names.ts";
import { groupBy } from "../../base/collections.ts";
import type { Problem } from "../../base/problem.ts";
import { listOf, plural, quote, someOf } from "../../base/words.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { StudentDetails } from "../../records/transcript/student.ts";
import { NAME_KINDS, type NameKind } from "../../records/university/names.ts";
import type { Course } from "../../records/university/university.ts";
import { someCodes } from "../../records/university/university.ts";

const WHERE_FROM: Record<NameKind, string> = {
  programs: "give the transcript a column of programs",
  exams: "give them with --scores",
  approvers: "give them with --approvals",
};

const SHOWN_WITHOUT_A_MATCH = 3;

export interface UnmatchedNameWarnings {
  byName: Problem[];
  /** A summary, with one line for each kind of name. */
  byKind: string[];
  /** Whether the records have other names of such a kind, which may be what is meant. */
  canBeMapped: boolean;
}

function warningsOf(kind: NameKind, unmatchedNames: UnmatchedName[], recorded: string[]): Problem[] {
  const noun = NAME_KINDS[kind];
  if (recorded.length === 0) {
    const names = unmatchedNames.map(({ name }) => quote(name));
    const message = `no record has any ${noun}, and rules name ${listOf(names, "and")}`;
    return [{ message, hint: `if there are some, ${WHERE_FROM[kind]}` }];
  }
  return unmatchedNames.map(({ name, courses, nearest }) => {
    const others = nearest.length > 0 ? nearest : recorded.slice(0, SHOWN_WITHOUT_A_MATCH);
    // A name that only looks alike would admit the wrong students, so the line is not filled in with a guess.
    const line = `${kind}: { ${quote(name)}: [THEIR NAME] }`;
    return {
      message: `no record has the ${noun} ${quote(name)}, named for ${someCodes(courses)}`,
      hint: `the records have ${nearest.length > 0 ? "" : "nothing like it, but "}${listOf(others.map(quote), "and")}; only if they call this very ${noun} something else, add to institution.yaml: ${line}`,
    };
  });
}

function lineOf(kind: NameKind, unmatchedNames: UnmatchedName[], recorded: string[]): string {
  const noun = NAME_KINDS[kind];
  if (recorded.length === 0)
    return `no record has any ${noun}, and rules name ${unmatchedNames.length}; ${WHERE_FROM[kind]}`;
  const names = unmatchedNames.map(({ name }) => quote(name));
  return `rules name ${plural(names.length, noun)} that no record has: ${someOf(names, noun)}`;
}

export function unmatchedNameWarnings(
  rulebook: Rulebook,
  courses: Course[],
  students: Iterable<StudentDetails>,
): UnmatchedNameWarnings {
  const recorded = recordedNames(students);
  const kinds = [...groupBy(unmatchedNamesIn(rulebook, courses, recorded), ({ kind }) => kind)];
  return {
    byName: kinds.flatMap(([kind, unmatchedNames]) => warningsOf(kind, unmatchedNames, [...recorded[kind].values()])),
    byKind: kinds.map(([kind, unmatchedNames]) => lineOf(kind, unmatchedNames, [...recorded[kind].values()])),
    canBeMapped: kinds.some(([kind]) => recorded[kind].size > 0),
  };
}
