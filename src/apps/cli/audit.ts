import { type Problem, refuse } from "../../base/problem.ts";
import { situationOf } from "../../engine/decision/check-options.ts";
import { STATUSES, type Status } from "../../engine/decision/decision.ts";
import { scanFolder } from "../../engine/rules/folder.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../../engine/rules/snapshot.ts";
import { readInput } from "../../records/input/file.ts";
import { readInputs, studentsOf, type TranscriptFiles } from "../../records/transcript/read.ts";
import { readRoster, rosterWarnings } from "../../records/transcript/roster.ts";
import type { Term } from "../../records/university/terms.ts";
import { type Audit, chosenRows, runAudit } from "../../registration/audit/audit.ts";
import type { AuditFormat, AuditOutput } from "../../registration/audit/rendered-batch.ts";
import { readEarlierAudit } from "../../registration/audit/since/earlier-audit.ts";
import { unusedRuleWarnings } from "../../registration/audit/unused-rules.ts";
import { readingText } from "../../registration/render/column-reading.ts";
import { screenOf } from "../../registration/render/screen.ts";
import { type Write, writeTo } from "./out-file.ts";
import { Exit, inFolder, withRoot } from "./output.ts";
import { ProgressLine } from "./progress.ts";
import { type AuditFindings, auditSummary } from "./summary/audit.ts";

interface AuditOptions extends TranscriptFiles {
  rules: string;
  roster: string;
  term: string;
  format?: AuditFormat;
  out?: string;
  status?: Status[];
  department?: string[];
  since?: string;
  cascade?: boolean;
  jobs?: number;
  all?: boolean;
}

const MOST_MET_EXPLAINED = 5_000;

function formatOfName(name: string): AuditFormat {
  if (/\.html?$/i.test(name)) return "html";
  return /\.(jsonl|ndjson)$/i.test(name) ? "jsonl" : "csv";
}

function outputOf({ format, out = "", status }: AuditOptions, rows: number): AuditOutput {
  if (!format && /\.(xlsx?|ods|json|tsv|pdf)$/i.test(out))
    refuse("an audit cannot be written in this format", "end the name in .csv, .jsonl or .html, or give --format", {
      file: out,
    });
  const chosen = format ?? formatOfName(out);
  return {
    format: chosen,
    statuses: status ?? STATUSES,
    explainsMet: chosen === "jsonl" || (chosen === "html" && rows <= MOST_MET_EXPLAINED),
  };
}

async function run(
  options: AuditOptions,
  rules: Pick<Audit, "rulebook" | "snapshot">,
  progress: ProgressLine,
  write: Write,
): Promise<AuditFindings> {
  const { university } = rules.rulebook;
  const term = situationOf(options, university, "--").term as Term;
  progress.say("Reading the roster");
  const rosterFile = await readInput(options.roster);
  // The transcripts load while the roster is parsed. An error in them is thrown later, where they are awaited.
  const inputs = readInputs(options);
  inputs.catch(() => {});
  const roster = await readRoster(rosterFile, term, university);
  const rows = chosenRows(roster, rules.rulebook, options.department);
  let readings = "";
  let tableWarnings: Problem[] = [];
  const { failures, warnings, ...findings } = await runAudit({
    ...rules,
    term,
    roster,
    rows,
    output: outputOf(options, rows.length),
    earlier: options.since === undefined ? undefined : await readEarlierAudit(options.since),
    cascade: options.cascade,
    jobs: options.jobs,
    async readStudents() {
      progress.say("Reading the transcripts");
      const students = await studentsOf(await inputs, university, term);
      progress.clear();
      readings = [...students.readings, roster.reading].map((each) => readingText(each, !!options.all)).join("");
      process.stderr.write(readings);
      tableWarnings = [...rosterWarnings(roster, students), ...students.warnings];
      return students;
    },
    write,
    onProgress: (done) => progress.show(done, rows.length),
  });
  const paths = new Set(rules.rulebook.folder.paths);
  const located = (problem: Problem): Problem =>
    paths.has(problem.file ?? "") ? (withRoot(options.rules, [problem])[0] as Problem) : problem;
  // A misnamed file that made its course an error is named among the errors.
  const failed = new Set([...failures.values()].map(({ problem }) => problem.file));
  return {
    ...findings,
    unusedRules: unusedRuleWarnings(rules.rulebook, roster)
      .filter(({ file }) => !failed.has(file))
      .map(located),
    failures: [...failures.values()].map((failure) => ({ ...failure, problem: located(failure.problem) })),
    warnings: [...(findings.since?.warnings ?? []), ...tableWarnings, ...[...warnings].map((message) => ({ message }))],
    readings,
  };
}

export async function audit(options: AuditOptions): Promise<Exit> {
  const snapshot = snapshotOf(scanFolder(options.rules));
  const rulebook = await inFolder(options.rules, () => Rulebook.open(folderFrom(snapshot)));
  const progress = new ProgressLine(options.out === undefined);
  const inputs = {
    files: [options.transcript, options.roster, options.scores, options.approvals, options.since],
    rulebooks: [rulebook],
  };
  const findings = await writeTo(options.out, inputs, (write) =>
    run(options, { rulebook, snapshot }, progress, write),
  ).finally(() => progress.clear());

  process.stderr.write(auditSummary(findings, options, screenOf(process.stderr)));
  const { counts } = findings;
  if (counts.error > 0) return Exit.Trouble;
  return counts["not-met"] + counts["needs-approval"] > 0 ? Exit.No : Exit.Yes;
}
