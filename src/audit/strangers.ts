import { recordedNames, strangersIn } from "../analysis/names.ts";
import { groupBy } from "../base/collections.ts";
import type { Problem } from "../base/problem.ts";
import { listOf, quote, someOf } from "../base/words.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import type { Particulars } from "../transcript/student.ts";
import { NAME_KINDS, type NameKind } from "../university/names.ts";
import type { Course } from "../university/university.ts";

const WHERE_FROM: Record<NameKind, string> = {
  programs: "give the transcript a column of programs",
  exams: "give them with --scores",
  approvers: "give them with --approvals",
};

const SHOWN_WITHOUT_A_MATCH = 3;

/** A name that no record has turns every student away, so each gets a warning. */
export function strangerWarnings(rulebook: Rulebook, courses: Course[], students: Iterable<Particulars>): Problem[] {
  const recorded = recordedNames(students);
  return [...groupBy(strangersIn(rulebook, courses, recorded), ({ kind }) => kind)].flatMap(([kind, strangers]) => {
    const noun = NAME_KINDS[kind];
    if (recorded[kind].size === 0) {
      const named = listOf(
        strangers.map(({ name }) => quote(name)),
        "and",
      );
      return {
        message: `no record has any ${noun}, and rules name ${named}`,
        hint: `if there are some, ${WHERE_FROM[kind]}`,
      };
    }
    return strangers.map(({ name, courses: users, nearest }) => {
      const others = nearest.length > 0 ? nearest : [...recorded[kind].values()].slice(0, SHOWN_WITHOUT_A_MATCH);
      const line = `${kind}: { ${quote(name)}: [${nearest[0] === undefined ? "…" : quote(nearest[0])}] }`;
      return {
        message: `no record has the ${noun} ${quote(name)}, named for ${someOf(
          users.map(({ code }) => code),
          "course",
        )}`,
        hint: `the records have ${nearest.length > 0 ? "" : "nothing like it, but "}${listOf(others.map(quote), "and")}; if they call it something else, add to institution.yaml: ${line}`,
      };
    });
  });
}
