// A catalog: a row for each course, with its prerequisites as they are printed.
import { tidy } from "../../../base/words.ts";
import type { InputFile } from "../../../records/input/file.ts";
import type { DeclaredColumns, Layout } from "../../../records/input/header.ts";
import { smallNumber } from "../../../records/input/number.ts";
import { openTable } from "../../../records/input/open.ts";
import { addListing, CATALOG_COLUMNS, isCreditRange, listingIn } from "../../../records/university/catalog.ts";
import { codeReader, layoutOf, MOST_CREDITS, missingCourse, typoChecked } from "../../../records/university/columns.ts";
import { entriesOf, MISALIGNED_ROW, NO_COURSE, type Published, type PublishedText } from "../published.ts";

const COLUMNS = {
  ...CATALOG_COLUMNS,
  prerequisites: typoChecked("prerequisites prerequisite prereqs prereq prerequisitetext", "requisites requirements"),
  corequisites: typoChecked("corequisites corequisite coreqs coreq"),
  exclusions: typoChecked("exclusions exclusion antirequisites antirequisite"),
};

const HASH_SIGN = "the text has a hash sign, which would turn the rest of its line into a comment";

const layoutFor = (declared: DeclaredColumns): Layout<keyof typeof COLUMNS> =>
  layoutOf(declared, COLUMNS, (has) => [...missingCourse(has), ...(has("prerequisites") ? [] : ["prerequisites"])]);

export async function readCatalogTable(file: InputFile, declared: DeclaredColumns): Promise<Published> {
  const table = await openTable(file, layoutFor(declared));
  const [codeOf, codeField] = codeReader(table);
  const missingColumns = (["title", "credits", "tags"] as const).filter((field) => table.columns[field] < 0);
  const published: Published = {
    catalog: new Map(),
    covers: "subjects",
    missingColumns,
    entries: [],
    rulesWithoutCourse: [],
    warnings: [],
  };
  const rows: PublishedText[] = [];

  table.forEach((cells, row) => {
    const code = tidy(codeOf(cells));
    const labelled = (field: "corequisites" | "exclusions", label: string): string[] =>
      table.cell(cells, field) ? [`${label}: ${cells[table.columns[field]]}`] : [];
    const isOverfull = !!table.rowProblem(cells, row) && cells.length > table.columns.prerequisites;
    const own = isOverfull
      ? cells.slice(table.columns.prerequisites).join(",")
      : (cells[table.columns.prerequisites] ?? "");
    const text = [
      ...(tidy(own) ? [own] : []),
      ...labelled("corequisites", "Corequisites"),
      ...labelled("exclusions", "Exclusions"),
    ].join("\n\n");
    if (!/[\p{L}\d]/u.test(code)) {
      (text ? published.rulesWithoutCourse : published.warnings).push({ ...NO_COURSE, ...table.place(row, codeField) });
      return;
    }
    const credits = smallNumber(table.cell(cells, "credits").replace(/ ?(credits?|units?|cr\.?)$|, max\.? \d+$/i, ""));
    const isFixed =
      credits !== undefined &&
      credits <= MOST_CREDITS &&
      !isCreditRange(`${credits}`, table.cell(cells, "mostCredits"));
    addListing(published.catalog, { ...listingIn(table, cells), code, credits: isFixed ? credits : undefined });
    const hashDoubt = /(?<!\S)#/.test(text) ? HASH_SIGN : undefined;
    rows.push({ code, text, doubt: table.rowProblem(cells, row) ? MISALIGNED_ROW : hashDoubt });
  });
  return { ...published, entries: entriesOf(rows) };
}
