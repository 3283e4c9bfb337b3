import { blankQuestion, type Outline, outlineRules } from "../../analysis/traced/outline.ts";
import { distinctBy } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { ruleFilesIn } from "../../engine/rules/rule-files.ts";
import { changedProblem } from "../../engine/rules/state.ts";
import { Translation } from "../../english/script/translation.ts";
import type { Term } from "../../records/university/terms.ts";
import { checkCycles } from "./cycles.ts";
import { inspectFiles } from "./files.ts";
import { type Finding, finding, mergedByMessage } from "./finding.ts";
import { forEachCourse, outlineHeaded } from "./headed-outlines.ts";
import { checkException, checkPolicy } from "./headings.ts";
import { checkLogic } from "./logic.ts";
import { checkCondition, checkScript } from "./one-rule.ts";
import { checkPrograms } from "./programs.ts";
import { checkReferences, referencesIn } from "./references.ts";
import { checkTypes } from "./type-check.ts";
import { checkRemarks } from "./unenforced.ts";

/** The findings in the files that `isWanted` picks, by file and line. The whole folder is read either way. */
export async function lint(
  checker: Checker,
  isWanted: (file: string) => boolean,
  term: Term | undefined,
): Promise<Finding[]> {
  const { rulebook } = checker;
  const { university, compiler } = rulebook;
  const inspection = inspectFiles(rulebook);
  const scripts = inspection.scripts.filter(({ source }) => isWanted(source.file));
  const written = scripts.filter(({ source }) => !(source instanceof Translation));
  const exceptions = rulebook
    .pathsOf("exception")
    .flatMap((path) => unlessRefused(() => compiler.exceptionAt(path)) ?? []);
  const policies = rulebook.pathsOf("policy").flatMap((path) => unlessRefused(() => compiler.policyAt(path)) ?? []);
  const headed = await outlineHeaded(checker, exceptions, policies, term);
  const ofRules = await outlineRules(
    checker,
    rulebook
      .courses()
      .filter((course) => rulebook.hasRuleFile(course))
      .flatMap((course) => rulebook.termsOf(course).map((each) => blankQuestion(checker, course, each))),
  );
  const logic = new Map([
    ...ofRules.map((outline) => [outline, checkLogic(outline, university)] as const),
    ...headed.map(({ outline, scope }) => [outline, checkLogic(outline, university, scope)] as const),
  ]);
  const outlines = [...logic.keys()];
  const canHold = (outline: Outline): boolean => logic.get(outline)?.length === 0;
  const concerns = ({ file = "" }: { file?: string }): boolean =>
    isWanted(file) || scripts.some(({ shared }) => shared.some(({ source }) => source.file === file));

  const ofScripts = written.flatMap((script) => checkScript(script, university));
  // A wrong verdict that was found in the text is not reported again from the run.
  const mistyped = new Set(ofScripts.filter(({ check }) => check === "type").map(({ file }) => file));

  const findings = [
    ...inspection.findings.filter(concerns),
    ...outlines.flatMap(({ rule, problems = [] }) =>
      rule && isWanted(rule.file) && !mistyped.has(rule.file)
        ? problems.map((problem) =>
            finding("run-time", "error", { ...problem, message: `for a student with no courses: ${problem.message}` }),
          )
        : [],
    ),
    ...ruleFilesIn(rulebook).flatMap(({ file, state }) =>
      state === "changed" && isWanted(file) ? finding("changed", "error", changedProblem(file)) : [],
    ),
    ...checkTypes(written, university.settings),
    ...ofScripts,
    ...checkPrograms(scripts, university).filter(concerns),
    ...mergedByMessage(scripts.flatMap(checkRemarks)),
    ...checkReferences(
      referencesIn(scripts, outlines, [...exceptions, ...policies], university).filter(({ place }) => concerns(place)),
      rulebook,
    ).filter(concerns),
    ...[...logic.values(), ...outlines.map((outline) => checkCondition(outline, university))].flat().filter(concerns),
    ...checkCycles(
      ofRules.filter(canHold),
      headed.filter(({ outline }) => canHold(outline)).flatMap(forEachCourse),
      rulebook,
      isWanted,
      term,
    ),
    ...exceptions.filter(concerns).flatMap((exception) => checkException(exception, rulebook, term)),
    ...policies.filter(concerns).flatMap((policy) => checkPolicy(policy, rulebook, term)),
  ];
  // A broken shared file is found again by each rule that needs it.
  const distinct = distinctBy(findings, ({ file, line, column, message }) =>
    JSON.stringify([file, line, column, message]),
  );
  return distinct.sort(byPlace);
}

export function byPlace(a: Finding, b: Finding): number {
  if (a.file !== b.file) return (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
