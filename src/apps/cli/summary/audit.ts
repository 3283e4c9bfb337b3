import { basename } from "node:path";
import { distinctBy, groupBy } from "../../../base/collections.ts";
import { type Problem, summarize } from "../../../base/problem.ts";
import { numeral, plural, someOf } from "../../../base/words.ts";
import { STATUSES } from "../../../engine/decision/decision.ts";
import type { SinceAudit } from "../../../registration/audit/since/changes.ts";
import { byCause, type Counts, type ErrorCount, type Tally, totalOf } from "../../../registration/audit/tally.ts";
import { type UnconfirmedRule, unconfirmedText } from "../../../registration/audit/unconfirmed.ts";
import type { UnmatchedNameWarnings } from "../../../registration/audit/unmatched-names.ts";
import { STATUS_LABELS } from "../../../registration/render/marks.ts";
import { problemText } from "../../../registration/render/problem.ts";
import { clipped, fits, HEIGHT, ranking, type Screen, sumOf } from "../../../registration/render/screen.ts";
import { printable } from "../../../registration/render/terminal.ts";
import { commandLine, isInEnglish, type ReviewInputs, reviewLine, SEE_ALL } from "./next-command.ts";
import { sheetLine } from "./states.ts";

export interface AuditFindings extends Pick<Tally, "counts" | "vacated" | "changed"> {
  since?: SinceAudit;
  failures: ErrorCount[];
  warnings: Problem[];
  unusedRules: Problem[];
  gpaWarning?: Problem;
  unconfirmed: UnconfirmedRule[];
  unmatchedNames: UnmatchedNameWarnings;
  /** The notes already printed on how the tables' columns were read. They take up part of the screen. */
  readings: string;
}

interface Options extends ReviewInputs {
  all?: boolean;
}

const MOST_COURSES = 7;
const MOST_FAULTS = 2;
const MOST_WARNINGS = 2;

const commonestOf = (failures: ErrorCount[]): Problem => failures.reduce((a, b) => (b.count > a.count ? b : a)).problem;

function byCourse(failures: ErrorCount[], most: number, screen: Screen): string {
  const ofRules = failures.filter(({ course }) => course !== undefined);
  const counts = [...groupBy(ofRules, ({ course }) => course)].map(([course, same]) => ({
    count: sumOf(same),
    text: `${course}  ${commonestOf(same).message}`,
  }));
  const heading = `${plural(sumOf(counts), "error")} from ${plural(counts.length, "course")}`;
  return counts.length > 0 ? `${screen.palette.bold(heading)}\n${ranking(counts, most, "courses", screen)}` : "";
}

function byFault(failures: ErrorCount[], screen: Screen): string {
  const faults = failures.filter(({ course }) => course === undefined);
  const counts = byCause(faults).map((same) => ({
    count: sumOf(same),
    text: `${summarize(commonestOf(same))}${same.length > 1 ? ", and others like it" : ""}`,
  }));
  const heading = `${plural(sumOf(counts), "error")} from the tables`;
  return counts.length > 0 ? `${screen.palette.bold(heading)}\n${ranking(counts, MOST_FAULTS, "causes", screen)}` : "";
}

function shortWarnings({ warnings, unusedRules, unmatchedNames }: AuditFindings, { width, palette }: Screen): string {
  const more = warnings.length - MOST_WARNINGS;
  const unused = unusedRules.map(({ file = "" }) => basename(file));
  return [
    ...(unused.length > 0 ? [`named like a rule, and not used: ${someOf(unused, "file")}`] : []),
    ...warnings.slice(0, MOST_WARNINGS).map(summarize),
    ...(more > 0 ? [`and ${numeral(more)} more`] : []),
    ...unmatchedNames.byKind,
  ]
    .map((text) => `${palette.yellow(clipped(`warning: ${text}`, width))}\n`)
    .join("");
}

function nextStep({ failures, unmatchedNames, unconfirmed }: AuditFindings, options: Options): string {
  const problems = failures.flatMap(({ course, problem }) => (course === undefined ? [] : problem));
  if (problems.some(isInEnglish) || unmatchedNames.canBeMapped) return `Next: ${reviewLine(options)}\n`;
  if (problems.some(({ file }) => file !== undefined))
    return `Next: ${commandLine("lint", { rules: options.rules })}\n`;
  return unconfirmed.length > 0 ? `Next: ${sheetLine(options.rules)}\n` : "";
}

function seatlessRowsText({ vacated }: AuditFindings): string {
  const parts = Object.entries(vacated).flatMap(([kind, count]) => (count > 0 ? `${numeral(count)} ${kind}` : []));
  return parts.length > 0 ? `The totals include rows that hold no seat: ${parts.join(", ")}\n` : "";
}

function totals(heading: string, counts: Counts): string {
  const parts = STATUSES.filter((status) => counts[status] > 0).map(
    (status) => `${numeral(counts[status])} ${STATUS_LABELS[status].short}`,
  );
  return `${[heading, parts.join(", ")].filter(Boolean).join(": ")}\n`;
}

function changesText({ since, changed }: AuditFindings): string {
  if (!since) return "";
  const file = printable(since.file);
  const gone = since.gone > 0 ? `The roster no longer has ${plural(since.gone, "row")} of ${file}\n` : "";
  return gone + totals(`${numeral(totalOf(changed))} changed since ${file}`, changed);
}

/** The most detailed summary that fits the screen. The totals are its last line. */
export function auditSummary(findings: AuditFindings, options: Options, screen: Screen): string {
  const { failures, readings } = findings;
  const inFull = (problems: Problem[], severity: "error" | "warning"): string =>
    problems.map((problem) => problemText(problem, screen.palette, severity)).join("");
  const warnings = inFull(
    [...findings.unusedRules, ...findings.warnings, ...findings.unmatchedNames.byName],
    "warning",
  );
  const problems = failures.toSorted((a, b) => b.count - a.count).map(({ problem }) => problem);
  const errors = inFull(distinctBy(problems, summarize), "error") + byCourse(failures, Infinity, screen);
  // This one is never shortened, since every rule that reads a GPA rests on it.
  const gpa = inFull(findings.gpaWarning ? [findings.gpaWarning] : [], "warning");
  const ending =
    gpa +
    (findings.unconfirmed.length > 0 ? `${unconfirmedText(findings.unconfirmed)}\n` : "") +
    nextStep(findings, options) +
    seatlessRowsText(findings) +
    changesText(findings) +
    totals(plural(totalOf(findings.counts), "registration"), findings.counts);
  if (options.all || fits(readings + warnings + errors + ending, screen)) return warnings + errors + ending;

  const shortened = byCourse(failures, MOST_COURSES, screen) + byFault(failures, screen) + SEE_ALL + ending;
  return (
    (fits(readings + warnings + shortened, screen, HEIGHT.small) ? warnings : shortWarnings(findings, screen)) +
    shortened
  );
}
