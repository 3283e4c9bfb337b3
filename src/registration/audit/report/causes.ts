// The report's table of errors, with one row for each cause.
import { groupBy } from "../../../base/collections.ts";
import { describePlace } from "../../../base/problem.ts";
import { numeral } from "../../../base/words.ts";
import { type Html, html } from "../../render/html.ts";
import { sumOf } from "../../render/screen.ts";
import { byCause, type ErrorCount } from "../tally.ts";

const MOST_PLACES = 12;

function causeRow(same: ErrorCount[]): Html {
  const [{ problem }] = same as [ErrorCount];
  const places = [...groupBy(same, (each) => each.course ?? describePlace(each.problem))];
  const shown = places.slice(0, MOST_PLACES).map(([place, own]) => `${place} (${numeral(sumOf(own))})`);
  const rest = places.length > MOST_PLACES ? [`and ${numeral(places.length - MOST_PLACES)} more`] : [];
  const isVaried = same.some((each) => each.problem.message !== problem.message);
  return html`<tr><td>${numeral(sumOf(same))}<td><p>${problem.message}${isVaried && ", and others like it"}<p class="note">${problem.hint}<td>${[...shown, ...rest].join(", ")}\n`;
}

export function causesHtml(failures: ErrorCount[], ofSeats: number): Html {
  if (failures.length === 0) return html``;
  const apart = sumOf(failures) - ofSeats;
  return html`<section class="whole"><h2>Errors by cause</h2>
${apart > 0 && html`<p class="note">With ${numeral(apart)} in rows that are dropped or waitlisted.`}
<table class="causes"><thead><tr><th>Rows<th>Cause<th>Where<tbody>${byCause(failures).map(causeRow)}</table></section>\n`;
}
