// Whether each file is read, and can be.
import { outcomeOf, PrereqError, unlessRefused } from "../../base/problem.ts";
import { inTurns } from "../../base/turns.ts";
import type { Vetted } from "../../engine/prepass/vet.ts";
import type { WorkInputs } from "../../engine/rules/earlier-work.ts";
import { reused } from "../../engine/rules/folder.ts";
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

/** The files that nothing reads, and among them those that may have been meant as a course's rule. */
function strayFiles(rulebook: Rulebook): { findings: Finding[]; misnamed: Set<string | undefined> } {
  const problems = rulebook.courses().flatMap((course) => rulebook.misnamedRules(course));
  const misnamed = new Set(problems.map(({ file }) => file));
  const findings = problems.map((problem) => finding("stray-file", "error", problem));
  for (const { kind, problem } of unusedFiles(rulebook)) {
    // With a catalog, the rule of an unlisted course is an unknown course.
    if (misnamed.has(problem.file) || (kind === "unlisted" && rulebook.university.catalog.size > 0)) continue;
    findings.push(finding("stray-file", kind === "misnamed" ? "error" : "warning", problem));
  }
  return { findings, misnamed };
}

/** All that `strayFiles` rests on. */
function layoutOf(rulebook: Rulebook): WorkInputs {
  const { university, folder, compiler } = rulebook;
  const exceptions = rulebook.pathsOf("exception").filter((path) => unlessRefused(() => compiler.exceptionAt(path)));
  const lists = [folder.paths, rulebook.pathsOf("policy"), exceptions];
  return { values: [university, ...lists.map((paths) => paths.join("\0"))] };
}

const refusals = (outcome: unknown): Finding[] =>
  outcome instanceof PrereqError ? outcome.problems.map((problem) => finding("refused", "error", problem)) : [];

/** Reads the files that `isWanted` picks. What stops one of them may be in a shared file. */
export async function inspectFiles(rulebook: Rulebook, isWanted: (file: string) => boolean): Promise<FileFindings> {
  const { folder } = rulebook;
  const strays = reused(
    folder,
    "stray files",
    "",
    () => layoutOf(rulebook),
    () => strayFiles(rulebook),
  );
  const isToRead = ({ path, role }: FolderFile): boolean =>
    isWanted(path) && (role.kind === "exception" || role.kind === "policy" || !strays.misnamed.has(path));
  const outcomes = await inTurns(rulebook.files.filter(isToRead), (files) =>
    files.map((file) => outcomeOf(() => read(rulebook, file))),
  );
  const versions = rulebook.coursesRuledBy(isWanted).map((course) => outcomeOf(() => rulebook.versionsOf(course)));
  const ofLayout = [...folder.unseen.map((problem) => finding("unreadable", "error", problem)), ...strays.findings];
  return {
    findings: [...ofLayout.filter(({ file = "" }) => isWanted(file)), ...[...outcomes, ...versions].flatMap(refusals)],
    scripts: outcomes.flatMap((outcome) => (!outcome || outcome instanceof PrereqError ? [] : outcome)),
  };
}
