// The differences as a page, with a section to hand to each department.
import { groupBy } from "../../../base/collections.ts";
import { capitalize, numeral } from "../../../base/words.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import { byCode } from "../../../records/university/course-code.ts";
import { courseName } from "../../../records/university/university.ts";
import { type Html, html } from "../../../registration/render/html.ts";
import { pagePieces } from "../../../registration/render/page.ts";
import type { Pair } from "../folder-pair.ts";
import type { CourseComparison } from "./compare.ts";
import { evidenceOf, type FolderNames, headlineOf, rulesOf, totalsOf } from "./wording.ts";

const STYLE = `
article { margin-top: .6rem; padding: .7rem .9rem; border: 1px solid #d5d9e0; border-radius: 8px; background: #fff; break-inside: avoid }
h3 { margin: 0; font-size: 1rem } .verdict { color: #971c1c } .unknown .verdict { color: #6b4a00 }
dl { display: grid; grid-template-columns: minmax(4rem, max-content) 1fr; gap: .2rem 1rem; margin: .5rem 0 }
dt { color: #596273; max-width: 12rem } dd { margin: 0; min-width: 0 }
@media (max-width: 40rem) { dl { display: block } dd { margin-bottom: .3rem } }
@media print { .overview:not([hidden]) ~ section { break-before: page } }
`;

const SCRIPT = `
const department = document.querySelector("select");
department.addEventListener("change", () => {
  for (const section of document.querySelectorAll("section")) section.hidden = !["", section.id].includes(department.value);
  document.querySelector(".overview").hidden = department.value !== "";
});
`;

const MEANINGS = ["differs", "unknown", "same"] as const;

export interface DiffReport {
  books: Pair<Rulebook>;
  names: FolderNames;
  term?: string;
  comparisons: CourseComparison[];
}

function courseHtml(comparison: CourseComparison, { books, names }: DiffReport): Html {
  const rules = rulesOf(comparison, books, names).map(([name, text]) => html`<dt>${name}<dd>${text}`);
  return html`<article class="${comparison.meaning}"><h3>${courseName(comparison.course)}</h3>
<p class="verdict">${capitalize(comparison.meaning)}: ${headlineOf(comparison, names)}.<dl>${rules}</dl>${evidenceOf(comparison, names).map((text) => html`<p>${text}`)}</article>\n`;
}

export function reportPage(report: DiffReport): Iterable<string> {
  const { books, names, term, comparisons } = report;
  const departmentOf = ({ course }: CourseComparison): string =>
    (books.find((book) => book.hasRuleFile(course)) ?? books[0]).departments.of(course).toLowerCase();
  const departments = [...groupBy(comparisons, departmentOf)]
    .filter(([, own]) => own.some(({ meaning }) => meaning !== "same"))
    .sort(([a], [b]) => byCode(a, b));
  const withMeaning = (own: CourseComparison[], wanted: string): CourseComparison[] =>
    own.filter(({ meaning }) => meaning === wanted);
  const overview = departments.map(
    ([name, own], index) =>
      html`<tr><th scope="row"><a href="#d${index}">${name}</a>${MEANINGS.map((each) => html`<td>${numeral(withMeaning(own, each).length)}`)}`,
  );
  const heading = html`<p class="note">${totalsOf(comparisons)}. Each student below is made up, and was checked under both sets of rules.
<p class="filter"><label>Department <select><option value="">All${departments.map(([name], index) => html`<option value="d${index}">${name}`)}</select></label>
<table class="overview"><thead><tr><th>Department<th>Different<th>Unknown<th>The same<tbody>${overview}</table>\n`;
  const sections = departments.map(
    ([name, own], index) => html`<section id="d${index}"><h2>${name}</h2><p class="note">${totalsOf(own)}.
${[...withMeaning(own, "differs"), ...withMeaning(own, "unknown")].map((each) => courseHtml(each, report))}</section>\n`,
  );
  const title = `Prerequisites in ${names.before} and in ${names.after}${term ? `, ${term}` : ""}`;
  return pagePieces({ title, style: STYLE, script: SCRIPT }, [heading, ...sections]);
}
