import { type Audit, chosenRows, runAudit } from "../audit/audit.ts";
import type { Format, Output } from "../audit/part.ts";
import { type Tally, totalOf } from "../audit/tally.ts";
import { refuse } from "../base/problem.ts";
import { numeral, plural } from "../base/words.ts";
import { STATUSES, type Status } from "../decision/decision.ts";
import { situationOf } from "../decision/situation.ts";
import { readInput } from "../input/file.ts";
import { STATUS_LABELS } from "../render/marks.ts";
import { readingText } from "../render/reading.ts";
import { scanFolder } from "../rules/folder.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { folderFrom, snapshotOf } from "../rules/snapshot.ts";
import { readStudents, type TranscriptFiles } from "../transcript/read.ts";
import { readRoster, rosterWarnings } from "../transcript/roster.ts";
import type { Term } from "../university/terms.ts";
import { type Write, writeTo } from "./destination.ts";
import { warnOf } from "./inputs.ts";
import { complain, Exit, inFolder, within } from "./output.ts";
import { Progress } from "./progress.ts";

interface AuditOptions extends TranscriptFiles {
  rules: string;
  roster: string;
  term: string;
  format?: Format;
  out?: string;
  status?: Status[];
  department?: string[];
  jobs?: number;
}

const MOST_MET_EXPLAINED = 5_000;

function outputOf({ format, out = "", status }: AuditOptions, rows: number): Output {
  if (!format && /\.(xlsx?|ods|json|tsv|pdf)$/i.test(out))
    refuse("an audit cannot be written in this format", "end the name in .csv, .jsonl or .html, or give --format", {
      file: out,
    });
  const chosen = format ?? (/\.html?$/i.test(out) ? "html" : /\.(jsonl|ndjson)$/i.test(out) ? "jsonl" : "csv");
  return {
    format: chosen,
    statuses: status ?? STATUSES,
    explainsMet: chosen === "jsonl" || (chosen === "html" && rows <= MOST_MET_EXPLAINED),
  };
}

async function run(
  options: AuditOptions,
  rules: Pick<Audit, "rulebook" | "snapshot">,
  progress: Progress,
  write: Write,
): Promise<Tally> {
  const { university } = rules.rulebook;
  const term = situationOf(options, university, "--").term as Term;
  progress.say("Reading the roster");
  const roster = await readRoster(await readInput(options.roster), term, university);
  const rows = chosenRows(roster, rules.rulebook, options.department);
  return runAudit({
    ...rules,
    term,
    roster,
    rows,
    output: outputOf(options, rows.length),
    jobs: options.jobs,
    async readStudents() {
      progress.say("Reading the transcripts");
      const students = await readStudents(options, university, term);
      progress.clear();
      process.stderr.write([...students.readings, roster.reading].map(readingText).join(""));
      complain(rosterWarnings(roster, students), "warning");
      warnOf(students);
      return students;
    },
    warn: (problems) => complain(problems, "warning"),
    write,
    onProgress: (done) => progress.show(done, rows.length),
  });
}

export async function audit(options: AuditOptions): Promise<Exit> {
  const snapshot = snapshotOf(scanFolder(options.rules));
  const rulebook = await inFolder(options.rules, () => Rulebook.open(folderFrom(snapshot)));
  const progress = new Progress(options.out === undefined);
  const inputs = { files: [options.transcript, options.roster, options.scores, options.approvals], rulebook };
  const { counts, errors, warnings } = await writeTo(options.out, inputs, (write) =>
    run(options, { rulebook, snapshot }, progress, write),
  ).finally(() => progress.clear());

  const inRules = ({ file }: { file?: string }): boolean => rulebook.folder.paths.includes(file ?? "");
  complain([...errors.values()].flatMap((error) => (inRules(error) ? within(options.rules, [error]) : error)));
  complain(
    [...warnings].map((message) => ({ message })),
    "warning",
  );
  const parts = STATUSES.filter((status) => counts[status] > 0).map(
    (status) => `${numeral(counts[status])} ${STATUS_LABELS[status].short}`,
  );
  process.stderr.write(`${[plural(totalOf(counts), "registration"), parts.join(", ")].filter(Boolean).join(": ")}\n`);
  return counts.error > 0 ? Exit.Trouble : counts["not-met"] + counts["needs-approval"] > 0 ? Exit.No : Exit.Yes;
}
