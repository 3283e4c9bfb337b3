// The report's tables of what stands behind many rows: each cause of errors, and each policy that does not hold.
import { groupBy } from "../../../base/collections.ts";
import { describePlace } from "../../../base/problem.ts";
import { numeral } from "../../../base/words.ts";
import { type Html, html } from "../../render/html.ts";
import { sumOf } from "../../render/screen.ts";
import { byCause, type ErrorCount } from "../tally.ts";
import { errorHtml } from "./errors.ts";
import type { ReportSection } from "./sections.ts";

const MOST_PLACES = 12;

/** "CS 1 (12), CS 2 (3)". */
function placesOf<Item extends { count: number }>(items: Item[], placeOf: (item: Item) => string): string {
  const places = [...groupBy(items, placeOf)].sort(([, a], [, b]) => sumOf(b) - sumOf(a));
  const shown = places.slice(0, MOST_PLACES).map(([place, own]) => `${place} (${numeral(sumOf(own))})`);
  const rest = places.length > MOST_PLACES ? [`and ${numeral(places.length - MOST_PLACES)} more`] : [];
  return [...shown, ...rest].join(", ");
}

function causeRow(same: ErrorCount[]): Html {
  const [{ problem, course }] = same as [ErrorCount];
  const places = placesOf(same, (each) => each.course ?? describePlace(each.problem));
  const isVaried = same.some((each) => each.problem.message !== problem.message);
  return html`<tr><td>${numeral(sumOf(same))}<td>${errorHtml(problem, course === undefined, isVaried)}<td>${places}\n`;
}

export function causesHtml(failures: ErrorCount[], ofSeats: number): Html {
  if (failures.length === 0) return html``;
  const apart = sumOf(failures) - ofSeats;
  return html`<section class="whole"><h2>Errors by cause</h2>
<p class="note">An error is neither a yes nor a no. Check these students by hand, or audit again once the cause is mended.
${apart > 0 && `With ${numeral(apart)} in rows that are dropped or waitlisted.`}
<table class="causes"><thead><tr><th>Rows<th>Cause<th>Where<tbody>${byCause(failures).map(causeRow)}</table></section>\n`;
}

export function policiesHtml(sections: ReportSection[]): Html {
  const seats = sections.flatMap(({ code, vacancy, policies }) =>
    vacancy ? [] : policies.map((policy) => ({ ...policy, code, count: 1 })),
  );
  const rows = [...groupBy(seats, ({ file }) => file).values()]
    .sort((a, b) => b.length - a.length)
    .map((own) => html`<tr><td>${numeral(own.length)}<td>${own[0]?.reason}<td>${placesOf(own, ({ code }) => code)}\n`);
  if (rows.length === 0) return html``;
  return html`<section class="whole"><h2>Policies that do not hold</h2>
<p class="note">A policy must hold as well as the course's own rule. No exception or override lifts it.
<table class="causes"><thead><tr><th>Rows<th>Policy<th>Where<tbody>${rows}</table></section>\n`;
}
