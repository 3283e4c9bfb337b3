// An audit for a program: on this thread, and no faster than its reader.
import type { Problem } from "../../base/problem.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import type { Checker } from "../../engine/decision/checker.ts";
import type { Decision } from "../../engine/decision/decision.ts";
import { readInput } from "../../records/input/file.ts";
import { readStudents, type TranscriptFiles } from "../../records/transcript/read.ts";
import { readRoster, rosterWarnings } from "../../records/transcript/roster.ts";
import type { Term } from "../../records/university/terms.ts";
import { chosenRows, coursesAt } from "./audit.ts";
import { Auditor } from "./auditor.ts";
import { batchesOf } from "./batch.ts";
import { fallsOf } from "./cascade.ts";
import { officialGpaWarning } from "./official-gpa/compare.ts";
import type { Registration } from "./registration.ts";
import { matchEarlier, withBefores } from "./since/changes.ts";
import { readEarlierAudit } from "./since/earlier-audit.ts";
import { unmatchedNameWarnings } from "./unmatched-names.ts";
import { unusedRuleWarnings } from "./unused-rules.ts";

interface Options extends TranscriptFiles {
  roster: string;
  term: string;
  departments?: string[];
  since?: string;
  cascade?: boolean;
}

export async function* registrationsOf(
  checker: Checker,
  options: Options,
  warn: (problem: Problem) => void,
): AsyncGenerator<Registration> {
  const { rulebook } = checker;
  const { university } = rulebook;
  const term = situationOf(options, university).term as Term;
  const roster = await readRoster(await readInput(options.roster), term, university);
  const rows = chosenRows(roster, rulebook, options.departments);
  const students = await readStudents(options, university, term);
  const unmatchedNames = unmatchedNameWarnings(rulebook, coursesAt(roster, rows, rulebook), students.everyone());
  const earlier = options.since === undefined ? undefined : await readEarlierAudit(options.since);
  const since = earlier && matchEarlier(earlier, { roster, rows, rulebook }, students);
  for (const warning of [
    ...rosterWarnings(roster, students),
    ...students.warnings,
    ...unmatchedNames.byName,
    ...unusedRuleWarnings(rulebook, roster),
    ...(since?.warnings ?? []),
    officialGpaWarning({ roster, rows, rulebook, term }, students),
  ])
    if (warning) warn(warning);
  const falls = options.cascade ? await fallsOf(checker, { roster, rows, term }, students) : undefined;
  const auditor = new Auditor(checker, term, { explains: () => true, detail: "remedies" });
  for (const batch of withBefores(batchesOf(roster, rows, students, falls), since))
    for (const { outcome, labels } of await auditor.rows(batch))
      if (labels?.before !== outcome.status) yield { ...(outcome.decision as Decision), ...labels };
}
