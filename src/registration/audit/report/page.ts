// Start here. The audit's HTML report: one self-contained page, in which users' text is always escaped.
import { groupBy, sumBy } from "../../../base/collections.ts";
import { numeral, plural } from "../../../base/words.ts";
import type { Status } from "../../../engine/decision/decision.ts";
import { VACANCIES, type Vacancy } from "../../../records/transcript/table/status.ts";
import { byCode } from "../../../records/university/course-code.ts";
import { Html, html } from "../../render/html.ts";
import { STATUS_LABELS } from "../../render/marks.ts";
import { pagePieces } from "../../render/page.ts";
import { sumOf } from "../../render/screen.ts";
import type { ErrorCount } from "../tally.ts";
import { type UnconfirmedRule, unconfirmedText } from "../unconfirmed.ts";
import { SCRIPT, STYLE } from "./assets.ts";
import { causesHtml, policiesHtml } from "./causes.ts";
import { badge, isVacancy, type ReportSection } from "./sections.ts";

export interface AuditReport {
  institution?: string;
  term: string;
  listed: readonly Status[];
  /** The earlier audit, where only the rows that differ from it are listed, and how many do. */
  since?: { file: string; changed: number };
  sections: ReportSection[];
  failures: ErrorCount[];
  unconfirmed: UnconfirmedRule[];
}

/** What a chair must act on comes first. */
const ORDER: Status[] = ["not-met", "needs-approval", "error", "conditional", "met"];

const MOST_ROWS_OPEN = 300;

/** A dropped or waitlisted row is counted apart, whatever its status. */
type Heading = Status | Vacancy;

const countUnder = (heading: Heading, sections: ReportSection[]): number =>
  sumOf(sections.filter(({ status, vacancy }) => (vacancy ?? status) === heading));

const sorted = (sections: ReportSection[], keyOf: (section: ReportSection) => string): [string, ReportSection[]][] =>
  [...groupBy(sections, keyOf)].sort(([a], [b]) => byCode(a, b));

function groupHtml(status: Status, vacancy: Vacancy | undefined, sections: ReportSection[]): Html[] {
  const own = sections.filter((section) => section.status === status && section.vacancy === vacancy);
  const [explained, named] = [own.map((each) => each.explained).join(""), own.flatMap((each) => each.named).join("\n")];
  const others =
    named &&
    html`<tr><th scope="row">Students<td>${badge(status)} ${vacancy && badge(vacancy)}<td><p class="named">${new Html(named)}</p>`;
  const filters = vacancy ? `${status} ${vacancy}` : status;
  return explained || named ? [html`<tbody data-status="${filters}">${new Html(explained)}${others}</tbody>`] : [];
}

function courseHtml(sections: ReportSection[], isOpen: boolean, states: Map<string, string>): Html {
  const [{ code, title }] = sections as [ReportSection];
  const groups = [undefined, ...VACANCIES].flatMap((vacancy) =>
    ORDER.flatMap((status) => groupHtml(status, vacancy, sections)),
  );
  if (groups.length === 0) return html``;
  const badges = [...ORDER, ...VACANCIES].map((heading) => {
    const count = countUnder(heading, sections);
    const [kind, label] = isVacancy(heading) ? ["apart", heading] : [heading, STATUS_LABELS[heading].short];
    return count > 0 && html`<span class="badge ${kind}">${numeral(count)} ${label}</span> `;
  });
  return html`<details${isOpen && " open"}><summary><b>${code}</b> <span>${title}</span> ${badges}${states.has(code) && html`<span class="badge apart">${states.get(code)} rule</span>`}</summary><table>${groups}</table></details>\n`;
}

function* bodyOf({ institution, listed, since, sections, failures, unconfirmed }: AuditReport): Generator<Html> {
  const headings = [...ORDER, ...VACANCIES.filter((vacancy) => countUnder(vacancy, sections) > 0)];
  const countsOf = (own: ReportSection[]): string[] => headings.map((heading) => numeral(countUnder(heading, own)));
  const seatsIn = (own: ReportSection[]): number => sumOf(own.filter(({ vacancy }) => !vacancy));
  const departments = sorted(sections, ({ department }) => department || "unknown");
  const isNamedOnly = sections.some(({ named }) => named.length > 0);
  const stateOf = (heading: Heading): string => {
    if (isVacancy(heading)) return heading === "waitlisted" ? " checked" : "";
    if (!listed.includes(heading)) return " disabled";
    return heading !== "met" || !isNamedOnly || listed.length === 1 ? " checked" : "";
  };
  const totals = headings.map(
    (heading) =>
      html`<label${isVacancy(heading) && html` class="apart"`}><b>${numeral(countUnder(heading, sections))}</b><input type="checkbox" value="${heading}"${stateOf(heading)}> ${badge(heading)}</label>`,
  );
  const option = (id: string, name: string, own: ReportSection[]): Html =>
    html`<option value="${id}" data-totals="${countsOf(own).join(" ")}">${name}`;
  const overview = departments.map(
    ([name, own], index) =>
      html`<tr><th scope="row"><a href="#d${index}">${name}</a>${countsOf(own).map((count) => html`<td>${count}`)}<td>${numeral(seatsIn(own))}`,
  );
  const isOpen = sumBy(sections, (section) => section.listed) <= MOST_ROWS_OPEN;
  const states = new Map(unconfirmed.map(({ course, state }) => [course, state]));
  const apart = sumOf(sections) - seatsIn(sections);

  yield html`<p class="note">${institution && `${institution}. `}${plural(seatsIn(sections), "registration")}${apart > 0 && `, and apart from them ${numeral(apart)} dropped or waitlisted`}.
A conditional student qualifies if the courses in progress are passed.
${isNamedOnly && "Students who meet the rule are listed without an explanation."}
${since && html`<p><b>${plural(since.changed, "registration")} changed since ${since.file}.</b> No other is listed, though the totals count all.`}
${unconfirmed.length > 0 && html`<p><b>${unconfirmedText(unconfirmed)}.</b> Each such course is marked. Its department has yet to confirm that the rule means what the catalog says.`}
<div class="totals" role="group" aria-label="Statuses to show">${totals}</div>
<div class="filter"><input type="search" aria-label="Search" placeholder="Search by student, course, section or CRN">
<label>Department <select>${option("", "All", sections)}${departments.map(([name, own], index) => option(`d${index}`, name, own))}</select></label>
<button type="button">Open or close all courses</button></div>
<div class="overview scroll whole" tabindex="0" role="region" aria-label="Totals by department"><table><thead><tr><th>Department${headings.map((heading) => html`<th>${badge(heading)}`)}<th>${apart > 0 ? "Seats" : "All"}<tbody>${overview}</table></div>
${policiesHtml(sections)}${causesHtml(failures, countUnder("error", sections))}<p id="count" class="note" role="status"></p>\n`;
  for (const [index, [name, own]] of departments.entries()) {
    yield html`<section id="d${index}" data-department><h2>${name}</h2>\n`;
    for (const [, course] of sorted(own, ({ code }) => code)) yield courseHtml(course, isOpen, states);
    yield html`</section>\n`;
  }
}

export const reportPage = (report: AuditReport): Generator<string> =>
  pagePieces({ title: `Prerequisite audit, ${report.term}`, style: STYLE, script: SCRIPT }, bodyOf(report));
