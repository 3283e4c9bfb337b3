// The import stage turns a published catalog into a rules folder. Whatever it cannot be sure of becomes a rule that
// is an error until someone mends it, and never an open course.
import { distinctBy, groupBy } from "../base/collections.ts";
import type { Problem } from "../base/problem.ts";
import { spaced, tidy } from "../base/words.ts";
import type { InputFile } from "../input/file.ts";
import type { DeclaredColumns, Layout } from "../input/header.ts";
import { smallNumber } from "../input/number.ts";
import { openTable } from "../input/open.ts";
import {
  addListing,
  CATALOG_COLUMNS,
  type Catalog,
  isCreditRange,
  readTimes,
  splitTags,
} from "../university/catalog.ts";
import { codeReader, guarded, layoutOf, MOST_CREDITS, missingCourse } from "../university/columns.ts";
import { courseKey } from "../university/course-code.ts";

const COLUMNS = {
  ...CATALOG_COLUMNS,
  prerequisites: guarded("prerequisites prerequisite prereqs prereq prerequisitetext", "requisites requirements"),
  corequisites: guarded("corequisites corequisite coreqs coreq"),
  exclusions: guarded("exclusions exclusion antirequisites antirequisite"),
};

const layoutFor = (declared: DeclaredColumns): Layout<keyof typeof COLUMNS> =>
  layoutOf(declared, COLUMNS, (has) => [...missingCourse(has), ...(has("prerequisites") ? [] : ["prerequisites"])]);

/** A course that has prerequisite text. */
export interface Entry {
  code: string;
  /** The rule file's content. */
  text: string;
}

export interface Published {
  catalog: Catalog;
  entries: Entry[];
  /** Rows that name no course. */
  strays: (Problem & { hasText: boolean })[];
}

interface Row {
  code: string;
  text: string;
  /** Why the text cannot be taken as it is. */
  doubt?: string;
}

function entryOf(rows: Row[]): Entry | undefined {
  const [{ code }] = rows as [Row];
  const texts = distinctBy(
    rows.map(({ text }) => text),
    spaced,
  );
  const doubt =
    rows.find((row) => row.doubt)?.doubt ??
    (texts.length > 1 ? "the catalog lists this course more than once, with different prerequisites" : undefined);
  const text = [...(doubt ? [`Needs review: ${doubt}.`] : []), ...texts.filter((each) => each.trim())].join("\n\n");
  return text ? { code, text: `${text}\n` } : undefined;
}

export async function readPublished(file: InputFile, declared: DeclaredColumns): Promise<Published> {
  const table = await openTable(file, layoutFor(declared));
  const [codeOf, codeField] = codeReader(table);
  const published: Published = { catalog: new Map(), entries: [], strays: [] };
  const rows: Row[] = [];

  table.forEach((cells, row) => {
    const code = tidy(codeOf(cells));
    const labelled = (field: "corequisites" | "exclusions", label: string): string[] =>
      table.cell(cells, field) ? [`${label}: ${cells[table.columns[field]]}`] : [];
    const isOverfull = !!table.misfit(cells, row) && cells.length > table.columns.prerequisites;
    const own = isOverfull
      ? cells.slice(table.columns.prerequisites).join(",")
      : (cells[table.columns.prerequisites] ?? "");
    const text = [
      ...(tidy(own) ? [own] : []),
      ...labelled("corequisites", "Corequisites"),
      ...labelled("exclusions", "Exclusions"),
    ].join("\n\n");
    if (!/[\p{L}\d]/u.test(code)) {
      published.strays.push({
        message: "the row names no course",
        ...table.place(row, codeField),
        hint: "give it a code, and import again",
        hasText: text !== "",
      });
      return;
    }
    const credits = smallNumber(table.cell(cells, "credits").replace(/ ?(credits?|units?|cr\.?)$|, max\.? \d+$/i, ""));
    const isFixed =
      credits !== undefined &&
      credits <= MOST_CREDITS &&
      !isCreditRange(`${credits}`, table.cell(cells, "mostCredits"));
    addListing(published.catalog, {
      code,
      title: table.prose(cells, "title") || undefined,
      credits: isFixed ? credits : undefined,
      times: readTimes(table.cell(cells, "repeatable")),
      tags: splitTags(table.cell(cells, "tags")),
    });
    const doubt = table.misfit(cells, row)
      ? "the row does not line up with the columns of the catalog"
      : /(?<!\S)#/.test(text)
        ? "the text has a hash sign, which would turn the rest of its line into a comment"
        : undefined;
    rows.push({ code, text, doubt });
  });
  published.entries = [...groupBy(rows, ({ code }) => courseKey(code)).values()].flatMap((same) => entryOf(same) ?? []);
  return published;
}
