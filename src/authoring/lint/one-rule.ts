import { blankQuestion, type Outline, outlineRules } from "../../analysis/traced/outline.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course, University } from "../../records/university/university.ts";
import { checkAbsenceTests } from "./absence.ts";
import { checkAttributes } from "./attributes.ts";
import { checkCounts, checkSums } from "./counts.ts";
import type { Finding } from "./finding.ts";
import { checkLogic } from "./logic.ts";
import { checkMissingValues, checkStatedStanding } from "./missing-values.ts";
import { checkPrograms } from "./programs.ts";
import { checkReferences, referencesIn } from "./references.ts";
import { checkUnused } from "./unenforced.ts";
import { checkVerdicts } from "./verdicts.ts";

/** The checks that need only a script's text. */
export function checkScript(script: Vetted, university: University): Finding[] {
  return [
    ...checkUnused(script),
    ...checkVerdicts(script, university.settings),
    ...checkAttributes(script, university.settings),
    ...checkAbsenceTests(script),
    ...checkSums(script, university),
    ...checkStatedStanding(script),
  ];
}

/** The checks on a rule's traced condition, but for those of its logic. */
export function checkCondition(outline: Outline, university: University): Finding[] {
  return [...checkCounts(outline, university), ...checkMissingValues(outline)];
}

/** The checks that need only the course's own rule, and are quick enough to run as it is typed. */
export async function lintRule(
  checker: Checker,
  course: Course,
  term: Term | undefined,
  script: Vetted,
): Promise<Finding[]> {
  const { rulebook } = checker;
  const { university } = rulebook;
  const outlines = await outlineRules(checker, [blankQuestion(checker, course, term)]);
  return [
    ...checkScript(script, university),
    ...checkPrograms([script], university),
    ...checkReferences(
      referencesIn([script], outlines, [], university),
      rulebook,
      (file) => file === script.source.file,
    ),
    ...outlines.flatMap((outline) => [...checkLogic(outline, university), ...checkCondition(outline, university)]),
  ].filter(({ file }) => file === script.source.file);
}
