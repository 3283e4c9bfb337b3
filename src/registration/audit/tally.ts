import { groupBy, sumBy } from "../../base/collections.ts";
import { type Problem, summarize } from "../../base/problem.ts";
import { STATUSES, type Status } from "../../engine/decision/decision.ts";
import { VACANCIES, type Vacancy } from "../../records/transcript/table/status.ts";
import { sumOf } from "../render/screen.ts";
import type { AuditRow } from "./auditor.ts";

export type Counts = Record<Status, number>;

const noCounts = (): Counts => Object.fromEntries(STATUSES.map((status) => [status, 0])) as Counts;

export const totalOf = (counts: Counts): number => sumBy(STATUSES, (status) => counts[status]);

/** One error, and how many registrations have it. */
export interface ErrorCount {
  problem: Problem;
  /** Missing where the fault is in a table, and so no rule was asked. */
  course?: string;
  count: number;
}

/** Groups the errors that differ only in their course, place, numbers or quoted words, the commonest first. */
export function byCause(failures: ErrorCount[]): ErrorCount[][] {
  const causeOf = ({ course, problem: { file, message } }: ErrorCount): string =>
    (course === undefined ? `${file} ${message}` : message.replaceAll(course, "")).replace(/".*"|\d+/g, "");
  const inOrder = failures.toSorted((a, b) => b.count - a.count);
  return [...groupBy(inOrder, causeOf).values()].sort((a, b) => sumOf(b) - sumOf(a));
}

/** What an audit's summary says. */
export interface Tally {
  counts: Counts;
  /** Of those, the rows that are dropped or waitlisted. */
  vacated: Record<Vacancy, number>;
  /** Of those, the rows that differ from an earlier audit's. */
  changed: Counts;
  failures: Map<string, ErrorCount>;
  warnings: Set<string>;
}

function addFailure({ failures }: Tally, key: string, failure: ErrorCount): void {
  const known = failures.get(key);
  if (known) known.count += failure.count;
  else failures.set(key, failure);
}

export function tallyOf(rows: AuditRow[]): Tally {
  const tally: Tally = {
    counts: noCounts(),
    vacated: { dropped: 0, waitlisted: 0 },
    changed: noCounts(),
    failures: new Map(),
    warnings: new Set(),
  };
  for (const { labels, outcome } of rows) {
    tally.counts[outcome.status]++;
    if (labels?.registration) tally.vacated[labels.registration]++;
    if (labels?.before && labels.before !== outcome.status) tally.changed[outcome.status]++;
    if (!outcome.decision) continue;
    const { error: problem, warnings = [] } = outcome.decision;
    const course = outcome.hasFault ? undefined : outcome.course.code;
    if (problem) addFailure(tally, `${course} ${summarize(problem)}`, { problem, course, count: 1 });
    for (const warning of warnings) tally.warnings.add(warning);
  }
  return tally;
}

export function addTally(sum: Tally, { counts, vacated, changed, failures, warnings }: Tally): void {
  for (const status of STATUSES) sum.counts[status] += counts[status];
  for (const status of STATUSES) sum.changed[status] += changed[status];
  for (const vacancy of VACANCIES) sum.vacated[vacancy] += vacated[vacancy];
  for (const [key, failure] of failures) addFailure(sum, key, failure);
  for (const warning of warnings) sum.warnings.add(warning);
}
