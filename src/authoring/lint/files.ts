// Whether each file is read, and can be.
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { FolderFile } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { unusedFiles } from "../../engine/rules/unused-files.ts";
import { readCases } from "../testing/cases.ts";
import { type Finding, finding } from "./finding.ts";

export interface FileFindings {
  findings: Finding[];
  /** The scripts that passed the pre-pass, compiled ones too. */
  scripts: Vetted[];
}

function read(rulebook: Rulebook, { path, role }: FolderFile): Vetted | undefined {
  switch (role.kind) {
    case "shared":
      if (path.endsWith(".js")) return rulebook.compiler.sharedAt(path);
      if (rulebook.compiler.bookAt(path).problems().length > 0)
        throw new PrereqError(rulebook.compiler.bookAt(path).problems());
      return undefined;
    case "exception":
      return rulebook.compiler.exceptionAt(path).rule().vetted;
    case "policy":
      return rulebook.compiler.policyAt(path).rule().vetted;
    case "test":
      return void readCases(rulebook, path);
    case "rule":
      return rulebook.find(role.code) && rulebook.compiler.ruleAt(path).vetted;
    default:
      return undefined;
  }
}

export function inspectFiles(rulebook: Rulebook): FileFindings {
  const inspection: FileFindings = {
    findings: rulebook.folder.unseen.map((problem) => finding("unreadable", "error", problem)),
    scripts: [],
  };
  const refused = (error: PrereqError): void => {
    inspection.findings.push(...error.problems.map((problem) => finding("refused", "error", problem)));
  };
  const misnamed = rulebook.courses().flatMap((course) => rulebook.misnamedRules(course));
  const reported = new Set(misnamed.map(({ file }) => file));
  inspection.findings.push(...misnamed.map((problem) => finding("stray-file", "error", problem)));
  for (const { kind, problem } of unusedFiles(rulebook)) {
    // With a catalog, the rule of an unlisted course is an unknown course.
    if (reported.has(problem.file) || (kind === "unlisted" && rulebook.university.catalog.size > 0)) continue;
    inspection.findings.push(finding("stray-file", kind === "misnamed" ? "error" : "warning", problem));
  }
  const isToRead = ({ path, role }: FolderFile): boolean =>
    role.kind === "exception" || role.kind === "policy" || !reported.has(path);
  for (const file of rulebook.files.filter(isToRead)) {
    const outcome = outcomeOf(() => read(rulebook, file));
    if (outcome instanceof PrereqError) refused(outcome);
    else if (outcome) inspection.scripts.push(outcome);
  }
  for (const course of rulebook.courses()) {
    const outcome = rulebook.hasRuleFile(course) ? outcomeOf(() => rulebook.versionsOf(course)) : undefined;
    if (outcome instanceof PrereqError) refused(outcome);
  }
  return inspection;
}
