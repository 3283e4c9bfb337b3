// Start here. This folder compares an audit with an earlier one. Each row gets the label `before`, and is listed where
// that is not its status. A row that cannot be matched for certain counts as changed, so a doubt never hides one.
import { groupBy, memo } from "../../../base/collections.ts";
import type { Problem } from "../../../base/problem.ts";
import { listOf, numeral, plural, someOf, tidy } from "../../../base/words.ts";
import { STATUSES } from "../../../engine/decision/decision.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { type Roster, studentsOn } from "../../../records/transcript/roster.ts";
import type { Students } from "../../../records/transcript/students.ts";
import { courseKey } from "../../../records/university/course-code.ts";
import { sectionKey } from "../../../records/university/section.ts";
import { printable } from "../../render/terminal.ts";
import type { Batch } from "../batch.ts";
import type { Before } from "../registration.ts";
import type { EarlierAudit, EarlierRow } from "./earlier-audit.ts";

/** An earlier audit, matched with the rows to decide. */
export interface SinceAudit {
  file: string;
  /** For each of those rows. */
  befores: Before[];
  /** How many of its rows the roster does not have. */
  gone: number;
  warnings: Problem[];
}

type SeatLabels = Pick<EarlierRow, "section" | "crn" | "registration">;

/** What is left of an id after a spreadsheet has taken it for a number, or kept the guard against formulas. */
const likenessOf = (id: string): string =>
  printable(id)
    .replace(/^'+/, "")
    .replace(/^\+?0*(\d+)(\.0+)?$/, "$1");

/** Gives the roster's number for the student of an earlier row. */
function studentFinder(
  earlier: EarlierRow[],
  roster: Roster,
  students: Students,
): (row: EarlierRow) => number | undefined {
  // An audit shows the transcript's id, which may be of another kind than the roster's. A faulty row has the roster's.
  const shown = studentsOn(roster, students).map((own, at) => students.ids.values[own ?? -1] ?? roster.ids[at] ?? "");
  const numbered = (ids: string[]): Map<string, number> => new Map(ids.map((id, at) => [id, at]));
  const [byShown, byRostered] = [numbered(shown), numbered(roster.ids)];
  const earlierIds = new Set(earlier.map(({ student }) => tidy(student)));
  const unclaimed = shown.filter((id) => !earlierIds.has(id));
  const byLikeness = groupBy(unclaimed, likenessOf);
  return ({ student, status }) => {
    const id = tidy(student);
    const exact = byShown.get(id) ?? (status === "error" ? byRostered.get(id) : undefined);
    if (exact !== undefined) return exact;
    const [alike, rival] = byLikeness.get(likenessOf(id)) ?? [];
    return alike === undefined || rival !== undefined ? undefined : byShown.get(alike);
  };
}

const agree = (a?: string, b?: string): boolean => !a || !b || a === b || sectionKey(a) === sectionKey(b);

/** The earlier row for a seat, among those of its student and course. Repeated rows are paired in their order. */
function counterpartOf(seat: SeatLabels, same: EarlierRow[], paired: Set<EarlierRow>): EarlierRow | undefined {
  const fitting = same.filter(({ section, crn }) => agree(section, seat.section) && agree(crn, seat.crn));
  const alike = fitting.filter(({ registration }) => registration === seat.registration);
  const best = alike.length > 0 ? alike : fitting;
  return best.find((row) => !paired.has(row)) ?? best[0];
}

function beforeOf(seat: SeatLabels, earlier: EarlierRow | undefined): Before {
  if (!earlier) return "not-listed";
  // A student who comes off the waitlist has a new seat, which a drop list must have though the status is the same.
  return earlier.registration && !seat.registration ? earlier.registration : earlier.status;
}

/** Why the earlier audit may lack so many rows. The file itself does not say how it was made. */
function gapIn(earlier: EarlierAudit, lackedDepartments: string[]): string | undefined {
  const statuses = STATUSES.filter((status) => earlier.rows.some((row) => row.status === status));
  if (earlier.hasOnlyChanges) return "it was made with --since, and has only the changes";
  if (statuses.length === 0) return "it has no rows";
  if (!statuses.includes("met")) return `it has only ${listOf(statuses, "and")} rows, as if made with --status`;
  if (lackedDepartments.length > 0)
    return `it has no row of ${someOf(lackedDepartments, "department")}, as if made with --department`;
  return undefined;
}

function warningsOf(earlier: EarlierAudit, befores: Before[], lackedDepartments: string[]): Problem[] {
  const lacked = befores.filter((before) => before === "not-listed").length;
  const gap =
    gapIn(earlier, lackedDepartments) ??
    (lacked * 2 > befores.length ? "it may be of another term, or have other ids" : undefined);
  if (lacked === 0 || gap === undefined) return [];
  return [
    {
      message: `this audit lacks ${numeral(lacked)} of ${plural(befores.length, "registration")}: ${gap}`,
      file: earlier.file,
      hint: "a row that it lacks counts as changed; to see only real changes, compare with a whole audit of this term",
    },
  ];
}

export function matchEarlier(
  earlier: EarlierAudit,
  { roster, rows, rulebook }: { roster: Roster; rows: number[]; rulebook: Rulebook },
  students: Students,
): SinceAudit {
  const studentOf = studentFinder(earlier.rows, roster, students);
  const keyOf = memo((code: string) => rulebook.find(code)?.key ?? courseKey(code));
  const bySeat = groupBy(earlier.rows, (row) => `${studentOf(row)} ${keyOf(row.course)}`);
  const labels = new Map(roster.labels);
  const paired = new Set<EarlierRow>();
  // The whole roster is matched, so that the rows of other departments are not taken to be gone.
  const all = roster.courses.map((course, row) => {
    const [section, crn] = [labels.get("section")?.at(row), labels.get("crn")?.at(row)];
    const seat = { section, crn, registration: roster.vacated.get(row) };
    const same = bySeat.get(`${roster.students[row]} ${keyOf(roster.codes[course] as string)}`);
    const counterpart = counterpartOf(seat, same ?? [], paired);
    if (counterpart) paired.add(counterpart);
    return beforeOf(seat, counterpart);
  });

  const departmentsOf = (codes: string[]): Set<string> =>
    new Set(
      [...new Set(codes)].flatMap((code) => rulebook.find(code) ?? []).map((course) => rulebook.departments.of(course)),
    );
  const had = departmentsOf(earlier.rows.map(({ course }) => course));
  const audited = departmentsOf(rows.map((row) => roster.codes[roster.courses[row] as number] as string));
  const befores = rows.map((row) => all[row] as Before);
  const lackedDepartments = [...audited].filter((department) => !had.has(department));
  return {
    file: earlier.file,
    befores,
    gone: earlier.rows.length - paired.size,
    warnings: warningsOf(earlier, befores, lackedDepartments),
  };
}

/** The same batches, with the label `before` on each row where there is an earlier audit. */
export function* withBefores(batches: Iterable<Batch>, since: SinceAudit | undefined): Generator<Batch> {
  if (!since) return yield* batches;
  let next = 0;
  for (const batch of batches) {
    const labels = batch.rowSeats.map((_, row) => ({ ...batch.labels?.[row], before: since.befores[next++] }));
    yield { ...batch, labels, columns: [...batch.columns, "before"] };
  }
}
