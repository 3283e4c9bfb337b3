// Whether each file is read, and can be.
import { outcomeOf, PrereqError } from "../../base/problem.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import { type FolderFile, policyReachOf, reachOf } from "../../engine/rules/layout.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { isCourseCode } from "../../records/university/course-code.ts";
import { readCases } from "../testing/cases.ts";
import { type Finding, finding } from "./finding.ts";

export interface FileFindings {
  findings: Finding[];
  /** The scripts that passed the pre-pass, compiled ones too. */
  scripts: Vetted[];
}

function strayFinding(file: string, meant: string): Finding {
  if (reachOf(file) !== undefined) {
    return finding("stray-file", "error", {
      message: "this file is not read: an exception is a script",
      file,
      hint: "if it is meant to admit students, give it a name that ends in .js; if not, move it out",
    });
  }
  const isMisnamed = isCourseCode(meant) || /^_?shared$/i.test(meant);
  const ifPolicy = policyReachOf(file) === undefined ? "" : "if it is a policy, end its name in .js; if not, ";
  const hint = isMisnamed
    ? `name it ${meant}.prereq or ${meant}.js`
    : `${ifPolicy}move it out of the rules folder, or make it a .md file`;
  return finding("stray-file", isMisnamed ? "error" : "warning", {
    message: "this file is no rule, and is not read",
    file,
    hint,
  });
}

function read(rulebook: Rulebook, { path, role }: FolderFile): Vetted | Finding | undefined {
  switch (role.kind) {
    case "stray":
      return strayFinding(path, role.meant);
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
      if (rulebook.find(role.code)) return rulebook.compiler.ruleAt(path).vetted;
      return finding("stray-file", "error", {
        message: "this file's name is no course code",
        file: path,
        hint: "name a rule after its course; shared declarations go in _shared.js or _shared.prereq",
      });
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
  const isToRead = ({ path, role }: FolderFile): boolean =>
    role.kind === "exception" || role.kind === "policy" || !reported.has(path);
  for (const file of rulebook.files.filter(isToRead)) {
    const outcome = outcomeOf(() => read(rulebook, file));
    if (outcome instanceof PrereqError) refused(outcome);
    else if (outcome && "program" in outcome) inspection.scripts.push(outcome);
    else if (outcome) inspection.findings.push(outcome);
  }
  for (const course of rulebook.courses()) {
    const outcome = rulebook.hasRuleFile(course) ? outcomeOf(() => rulebook.versionsOf(course)) : undefined;
    if (outcome instanceof PrereqError) refused(outcome);
  }
  return inspection;
}
