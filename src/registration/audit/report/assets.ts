export const STYLE = `
.totals { display: flex; flex-wrap: wrap; gap: .6rem; margin: 1.2rem 0 .6rem }
.totals label { flex: 1 1 auto; white-space: nowrap; padding: .6rem .8rem; border: 1px solid #d5d9e0; border-radius: 8px; background: #fff; cursor: pointer }
.totals b { display: block; font-size: 1.6rem } .totals input { margin-left: 0 }
.totals label.apart { border-style: dashed; background: none } .badge.apart { color: #1d2430; background: #e4e7ec }
input[type=search] { flex: 1 1 18rem } #count { margin-top: 1.2rem }
.causes { margin-top: .4rem; border: 1px solid #d5d9e0 } .causes tr > :first-child { width: 3rem; text-align: right; font-variant-numeric: tabular-nums } .causes td + td { overflow-wrap: anywhere }
section > details { margin-top: .4rem; border: 1px solid #d5d9e0; border-radius: 8px; background: #fff; content-visibility: auto; contain-intrinsic-height: auto 2.5rem }
summary { cursor: pointer } section > details > summary { padding: .5rem .8rem; outline-offset: -2px } summary b + span { margin-right: .6rem }
details th { width: 13rem } details th + td { width: 9rem } details td, details th { overflow-wrap: anywhere }
.ways { margin-top: .3rem; padding-left: .6rem; border-left: 3px solid #1b4a8c } .ways p + p { padding-left: 1.2rem }
.mend { color: #596273; font-size: .9rem } .mend p { margin-left: 1rem }
.named { white-space: pre-line; columns: 15rem }
ul { margin: 0; padding: 0; list-style: none } ul ul { padding-left: 1.2rem }
.is-unmet { color: #971c1c } .is-pending { color: #6b4a00 } .is-spare { color: #596273 }
@media (max-width: 40rem) {
  details table, details tbody, details tr, details th, details td { display: block; width: auto !important; border: 0 }
  details th, details td { padding-block: .1rem } details tr { padding-block: .3rem; border-top: 1px solid #e4e7ec }
  .causes thead { display: none } .causes td + td { display: block } .causes td + td + td { border: 0; padding-top: 0 }
  .overview .badge { padding: 0; background: none; white-space: normal; font-size: .75rem }
}
@media print {
  .totals input { display: none } .totals label { flex-basis: 6rem } .totals label:has(input:not(:checked)) { opacity: .6 }
  .mend:not([open]) { display: none }
  section > details { content-visibility: visible; border: 0; border-radius: 0 } section > details > summary { list-style: none; break-after: avoid; padding-left: 0 }
  details tr:has(.named) { break-inside: auto }
}
`;

export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [department, search, count] = ["select", "[type=search]", "#count"].map((selector) => document.querySelector(selector));
const folded = (text) => text.normalize("NFD").replace(/\\p{M}/gu, "").toLowerCase();
const textOf = (element) => folded([...element.childNodes].map((node) => node.textContent).join(" "));
const MOST_OPENED_BY_A_SEARCH = 200;
const texts = new Map();
const remembered = (key, read) => texts.get(key) ?? texts.set(key, read(key)).get(key);

/** Hides the rows that lack one of the words, and gives how many registrations are left. */
function sift(group, words) {
  const matches = (text) => words.every((word) => text.includes(word));
  let left = 0;
  for (const row of group.rows) {
    const list = row.querySelector(".named");
    const names = list && remembered(list, () => list.textContent.split("\\n")).filter((name) => words.length === 0 || matches(folded(name)));
    const found = names ? names.length : Number(words.length === 0 || matches(remembered(row, () => [...row.cells].map(textOf).join(" "))));
    if (list && list.textContent !== names.join("\\n")) list.textContent = names.join("\\n");
    row.hidden = found === 0;
    left += found;
  }
  return left;
}

function filter() {
  const ticked = all(".totals input:checked").map((box) => box.value);
  // "cs 101" is a course, and not every row that has both "cs" and "101".
  const words = folded(search.value).match(/\\p{L}+ \\d\\S*|\\S+/gu) ?? [];
  let shown = 0;
  for (const section of all("section[data-department]")) {
    const before = shown;
    for (const course of department.value === "" || department.value === section.id ? all(":scope > details", section) : []) {
      const heading = remembered(course, () => all("summary b, summary b + span", course).map(textOf).join(" "));
      let found = 0;
      for (const group of all("tbody", course)) {
        group.hidden = !group.dataset.status.split(" ").every((status) => ticked.includes(status));
        if (!group.hidden) found += sift(group, words.filter((word) => !heading.includes(word)));
      }
      course.hidden = found === 0;
      shown += found;
    }
    section.hidden = shown === before;
  }
  if (words.length > 0 && shown <= MOST_OPENED_BY_A_SEARCH) for (const course of shownCourses()) course.open = true;
  for (const part of all(".whole")) part.hidden = department.value !== "" || words.length > 0;
  const totals = department.selectedOptions[0].dataset.totals.split(" ");
  for (const [index, total] of all(".totals b").entries()) total.textContent = totals[index];
  const choice = [department.value && " in " + department.selectedOptions[0].text.trim(), words.length > 0 && " that match “" + search.value.trim() + "”"];
  count.textContent = shown === 0 ? "No registration matches these filters." : "Listed below: " + shown.toLocaleString("en-US") + choice.filter(Boolean).join("") + ".";
}

const shownCourses = () => all("section:not([hidden]) > details:not([hidden])");
document.addEventListener("input", filter);
document.querySelector("button").addEventListener("click", () => {
  const open = shownCourses().some((course) => !course.open);
  for (const course of shownCourses()) course.open = open;
});
let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = shownCourses().filter((course) => !course.open);
  for (const course of openedToPrint) course.open = true;
});
addEventListener("afterprint", () => {
  for (const course of openedToPrint) course.open = false;
});
filter();
`;
