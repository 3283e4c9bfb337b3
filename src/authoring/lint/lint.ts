import { memo } from "../../base/collections.ts";
import { unlessRefused } from "../../base/problem.ts";
import { inTurns } from "../../base/turns.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import { ruleFilesFor } from "../../engine/rules/rule-files.ts";
import { changedProblem } from "../../engine/rules/state.ts";
import { Translation } from "../../english/script/translation.ts";
import type { Term } from "../../records/university/terms.ts";
import { findCycles } from "./cycle-search.ts";
import { inspectFiles } from "./files.ts";
import { distinctFindings, type Finding, finding, mergedByMessage } from "./finding.ts";
import { outlineHeaded } from "./headed-outlines.ts";
import { checkException, checkPolicy } from "./headings.ts";
import { checkCondition, checkScript } from "./one-rule.ts";
import { checkPrograms } from "./programs.ts";
import { checkReferences, referencesIn } from "./references.ts";
import { outlinesFor } from "./rule-outlines.ts";
import { couldUse } from "./shared-users.ts";
import { checkTypes } from "./type-check.ts";
import { checkRemarks } from "./unenforced.ts";

/**
 * The findings in the files that `isWanted` picks, and in the shared files that they need, by file and line.
 * It reads no more of the folder than bears on those.
 */
export async function lint(
  checker: Checker,
  isWanted: (file: string) => boolean,
  term: Term | undefined,
): Promise<Finding[]> {
  const { rulebook } = checker;
  const { university, compiler } = rulebook;
  // Some mistakes in a shared file show only in a script that uses it.
  const sharing = rulebook.pathsOf("shared").filter(isWanted);
  const isInvolved = memo(
    (file: string) => isWanted(file) || sharing.some((shared) => couldUse(rulebook, file, shared)),
  );
  const { findings: ofFiles, scripts } = await inspectFiles(rulebook, isWanted);
  const ofUsers = await inspectFiles(rulebook, (file) => isInvolved(file) && !isWanted(file));
  const needed = new Set(scripts.flatMap(({ shared }) => shared.map(({ source }) => source.file)));
  const concerns = ({ file = "" }: { file?: string }): boolean => isWanted(file) || needed.has(file);

  const headings = <Heading>(kind: "exception" | "policy", read: (path: string) => Heading): Heading[] =>
    rulebook.pathsOf(kind).flatMap((path) => (isInvolved(path) && unlessRefused(() => read(path))) || []);
  const [exceptions, policies] = [headings("exception", compiler.exceptionAt), headings("policy", compiler.policyAt)];
  const courses = rulebook.coursesRuledBy(isInvolved);
  const ofRules = await inTurns(courses, (some) => outlinesFor(checker, some));
  const headed = await outlineHeaded(checker, exceptions, policies, term);
  const checked = [...ofRules, ...headed];
  const outlines = checked.map(({ outline }) => outline);

  const written = scripts.filter(({ source }) => !(source instanceof Translation));
  const ofScripts = written.flatMap((script) => checkScript(script, university));
  // A wrong verdict that was found in the text is not reported again from the run.
  const mistyped = new Set(ofScripts.filter(({ check }) => check === "type").map(({ file }) => file));
  const references = referencesIn(scripts, outlines, [...exceptions, ...policies], university);

  const findings = [
    ...ofFiles,
    ...ofUsers.findings.filter(concerns),
    ...outlines.flatMap(({ rule, problems = [] }) =>
      rule && isWanted(rule.file) && !mistyped.has(rule.file)
        ? problems.map((problem) =>
            finding("run-time", "error", { ...problem, message: `for a student with no courses: ${problem.message}` }),
          )
        : [],
    ),
    ...courses
      .flatMap((course) => ruleFilesFor(rulebook, course))
      .flatMap(({ file, state }) =>
        state === "changed" && isWanted(file) ? finding("changed", "error", changedProblem(file)) : [],
      ),
    ...checkTypes(written, university.settings),
    ...ofScripts,
    ...checkPrograms(scripts, university).filter(concerns),
    ...mergedByMessage(scripts.flatMap(checkRemarks)),
    ...checkReferences(
      references.filter(({ place }) => concerns(place)),
      rulebook,
      isWanted,
    ),
    ...checked.flatMap(({ logic }) => logic).filter(concerns),
    ...outlines.flatMap((outline) => checkCondition(outline, university)).filter(concerns),
    ...(await findCycles(checker, { courses, ofRules, headed }, isWanted, term)),
    ...exceptions.filter(concerns).flatMap((exception) => checkException(exception, rulebook, term)),
    ...policies.filter(concerns).flatMap((policy) => checkPolicy(policy, rulebook, term)),
  ];
  return distinctFindings(findings).sort(byPlace);
}

export function byPlace(a: Finding, b: Finding): number {
  if (a.file !== b.file) return (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
