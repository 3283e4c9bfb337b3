// The HTML report's rows, course by course.
import { groupBy } from "../../../base/collections.ts";
import { type Explanation, isRefusal, type Status } from "../../../engine/decision/decision.ts";
import { VACANCIES, type Vacancy } from "../../../records/transcript/table/status.ts";
import { type Html, html } from "../../render/html.ts";
import { adviceLines, MARKS, markOf, remarkText, requirementsOf, STATUS_LABELS } from "../../render/marks.ts";
import type { AuditRow } from "../auditor.ts";
import type { Before } from "../registration.ts";
import { errorHtml } from "./errors.ts";

/** Some of the students of one course who have one status. */
export interface ReportSection {
  department: string;
  code: string;
  title?: string;
  status: Status;
  vacancy?: Vacancy;
  count: number;
  /** How many of them the report lists. */
  listed: number;
  /** The students who are explained, and those who are only named. */
  explained: string;
  named: string[];
  /** Each policy that refuses a listed student, once for each. */
  policies: { file: string; reason: string }[];
}

function requirements(explanations: Explanation[], withinMet: boolean): Html {
  const items = explanations.map((explanation) => {
    const { text, met, children } = explanation;
    const mark = markOf(explanation, withinMet);
    return html`<li class="is-${mark}">${MARKS[mark].symbol} ${text}${children && requirements(children, withinMet || met)}`;
  });
  return html`<ul>${items}</ul>`;
}

export const isVacancy = (kind: Status | Vacancy): kind is Vacancy => VACANCIES.some((each) => each === kind);

export const badge = (kind: Status | Vacancy): Html =>
  isVacancy(kind)
    ? html`<span class="badge apart">${kind}</span>`
    : html`<span class="badge ${kind}">${STATUS_LABELS[kind].symbol} ${STATUS_LABELS[kind].short}</span>`;

function beforeText(before: Before): string {
  if (before === "not-listed") return "not in the earlier audit";
  return `earlier: ${isVacancy(before) ? before : STATUS_LABELS[before].short}`;
}

/** The student's name, "section 01, CRN 12345", and what the row was in an earlier audit. */
function detailsOf({ labels: { name, section, crn, before } = {} }: AuditRow): string[] {
  const seat = [section && `section ${section}`, crn && `CRN ${crn}`].filter(Boolean).join(", ");
  return [name ?? "", seat, before ? beforeText(before) : ""].filter(Boolean);
}

function studentRow(row: AuditRow): Html | undefined {
  const { student, labels } = row;
  const { status, decision, hasFault = false } = row.outcome;
  if (!decision) return undefined;
  const { error, explanation, warnings = [] } = decision;
  const why = error ? errorHtml(error, hasFault) : requirements(requirementsOf(explanation), false);
  const ways = adviceLines(decision).map((line) => html`<p>${line}`);
  const notes = [
    ...(explanation.remarks ?? []).map(remarkText),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ].map((note) => html`<p class="note">${note}`);
  const details = detailsOf(row).map((text) => html`<small>${text}</small>`);
  return html`<tr><th scope="row">${student}${details}<td>${badge(status)} ${labels?.registration && badge(labels.registration)}<td>${why}${ways.length > 0 && html`<div class="ways">${ways}</div>`}${notes}\n`;
}

export function sectionsOf(rows: AuditRow[], isListed: (row: AuditRow) => boolean): ReportSection[] {
  const groups = groupBy(
    rows,
    ({ outcome, labels }) => `${outcome.status} ${labels?.registration} ${outcome.course.code}`,
  );
  return [...groups.values()].map((group) => {
    const [{ outcome, labels }] = group as [AuditRow];
    const { department, course, status } = outcome;
    const shown = group.filter(isListed);
    return {
      department,
      code: course.code,
      title: course.title,
      status,
      vacancy: labels?.registration,
      count: group.length,
      listed: shown.length,
      explained: html`${shown.map(studentRow)}`.markup,
      policies: shown.flatMap(
        ({ outcome }) => outcome.decision?.policies?.filter((each) => isRefusal(each.status)) ?? [],
      ),
      named: shown.flatMap((row) =>
        row.outcome.decision ? [] : html`${[row.student, ...detailsOf(row)].join(", ")}`.markup,
      ),
    };
  });
}
