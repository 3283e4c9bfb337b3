// Start here. This folder decides a whole roster, a batch at a time, on one thread or several. The output is in the
// roster's order and is the same for any number of threads. A row that cannot be decided is an error, never skipped.
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import type { Problem } from "../../base/problem.ts";
import { Checker } from "../../engine/decision/checker.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Snapshot } from "../../engine/rules/snapshot.ts";
import type { Roster } from "../../records/transcript/roster.ts";
import type { Students } from "../../records/transcript/students.ts";
import type { Term } from "../../records/university/terms.ts";
import type { Course } from "../../records/university/university.ts";
import { batchesOf, labelsIn } from "./batch.ts";
import { fallsOf } from "./cascade.ts";
import { officialGpaWarning } from "./official-gpa/compare.ts";
import { type AuditOutput, csvHeader } from "./rendered-batch.ts";
import { reportPage } from "./report/page.ts";
import type { ReportSection } from "./report/sections.ts";
import { isReusable } from "./reuse.ts";
import { matchEarlier, type SinceAudit, withBefores } from "./since/changes.ts";
import type { EarlierAudit } from "./since/earlier-audit.ts";
import { addTally, type Tally, tallyOf, totalOf } from "./tally.ts";
import { type UnconfirmedRule, unconfirmedRules } from "./unconfirmed.ts";
import { type UnmatchedNameWarnings, unmatchedNameWarnings } from "./unmatched-names.ts";
import { WorkerPool } from "./worker-pool.ts";

export interface Audit {
  rulebook: Rulebook;
  /** What the rulebook was opened from, so that every thread has the same rules. */
  snapshot: Snapshot;
  term: Term;
  roster: Roster;
  /** The roster's rows to decide. */
  rows: number[];
  output: AuditOutput;
  /** Only the rows that differ from this audit are listed. */
  earlier?: EarlierAudit;
  /** Whether a refused row is no seat for the student's other rows. */
  cascade?: boolean;
  jobs?: number;
  /** Called once the threads have been started, since they get ready while the transcripts are read. */
  readStudents(): Promise<Students>;
  write(text: string): Promise<void>;
  onProgress(done: number): void;
}

export interface AuditResult extends Tally {
  unmatchedNames: UnmatchedNameWarnings;
  unconfirmed: UnconfirmedRule[];
  since?: SinceAudit;
  gpaWarning?: Problem;
}

/** A thread takes about as long to start as to decide this many rows. */
const ROWS_PER_THREAD = 20_000;

/** A larger batch for when most rows reuse an outcome, so that each call to the sandbox still has enough to do. */
const SHARED_ROWS_PER_BATCH = 6000;

/** The rows of these departments, or all. */
export function chosenRows(roster: Roster, rulebook: Rulebook, departments: string[] | undefined): number[] {
  const rows = roster.courses.map((_, row) => row);
  if (!departments?.length) return rows;
  const courses = roster.codes.map((code) => rulebook.find(code));
  const isWanted = rulebook.departments.matcher(departments, [
    ...rulebook.courses(),
    ...courses.flatMap((course) => course ?? []),
  ]);
  // A row whose course cannot be read may be any department's.
  return rows.filter((row) => {
    const course = courses[roster.courses[row] as number];
    return !course || isWanted(course);
  });
}

export const coursesAt = (roster: Roster, rows: number[], rulebook: Rulebook): Course[] =>
  [...new Set(rows.map((row) => roster.courses[row] as number))].flatMap(
    (course) => rulebook.find(roster.codes[course] as string) ?? [],
  );

/** How many threads to use. Rows that reuse an outcome do not count: they are quicker to write than to hand over. */
function jobsFor({ rulebook, roster, rows, output }: Audit): number {
  if (rows.length <= ROWS_PER_THREAD) return 1;
  const areShared = roster.codes
    .map(rulebook.find)
    .map((course) => output.format === "csv" && !!course && isReusable(rulebook.readsFor(course)));
  const costly = rows.reduce((count, row) => count + Number(!areShared[roster.courses[row] as number]), 0);
  return Math.min(availableParallelism(), Math.ceil(costly / ROWS_PER_THREAD));
}

export async function runAudit(audit: Audit): Promise<AuditResult> {
  const { rulebook, snapshot, term, roster, rows, output, write } = audit;
  const jobs = audit.jobs ?? jobsFor(audit);
  const pool = new WorkerPool(rulebook, { snapshot, term, output });
  const tally = tallyOf([]);
  const sections: ReportSection[] = [];
  let unmatchedNames: UnmatchedNameWarnings;
  let gpaWarning: Problem | undefined;
  let since: SinceAudit | undefined;
  try {
    if (jobs > 1) await pool.start(jobs - 1, roster.codes);
    const students = await audit.readStudents();
    unmatchedNames = unmatchedNameWarnings(rulebook, coursesAt(roster, rows, rulebook), students.everyone());
    gpaWarning = officialGpaWarning(audit, students);
    since = audit.earlier && matchEarlier(audit.earlier, audit, students);
    if (output.format === "csv") await write(csvHeader([...labelsIn(roster, students), ...(since ? ["before"] : [])]));
    const batchSize = jobs <= 1 && output.format === "csv" ? SHARED_ROWS_PER_BATCH : undefined;
    const falls = audit.cascade ? await fallsOf(new Checker(rulebook), audit, students) : undefined;
    const batches = batchesOf(roster, rows, students, falls, batchSize);
    for await (const part of pool.decide(withBefores(batches, since))) {
      addTally(tally, part.tally);
      sections.push(...part.sections);
      await write(part.text);
      audit.onProgress(totalOf(tally.counts));
    }
  } finally {
    await pool.stop();
  }
  const unconfirmed = unconfirmedRules(rulebook, roster, rows, term);
  if (output.format === "html") {
    const report = {
      institution: rulebook.university.settings.name,
      term: term.name,
      listed: output.statuses,
      since: since && { file: basename(since.file), changed: totalOf(tally.changed) },
      sections,
      unconfirmed,
      failures: [...tally.failures.values()],
    };
    for (const piece of reportPage(report)) await write(piece);
  }
  return { ...tally, unmatchedNames, unconfirmed, since, gpaWarning };
}
