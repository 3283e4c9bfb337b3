import { at, type Place, refuse } from "../../base/problem.ts";
import { nameKey, tidy } from "../../base/words.ts";
import { type InputFile, MB } from "../input/file.ts";
import type { DeclaredColumns } from "../input/header.ts";
import { smallNumber } from "../input/number.ts";
import { openTable } from "../input/open.ts";
import type { Table } from "../input/table.ts";
import {
  COURSE_COLUMNS,
  CREDIT_NAMES,
  codeReader,
  column,
  EARNED_NAMES,
  layoutOf,
  missingCourse,
  readCredits,
  typoChecked,
} from "./columns.ts";
import { courseKey } from "./course-code.ts";

export const LARGEST_CATALOG = 64 * MB;

export interface Listing {
  code: string;
  title?: string;
  credits?: number;
  /** How many times it adds its credits, where that is more than once. */
  times?: number;
  /** The terms of the year in which it runs, as written. */
  offered?: string;
  /** As written, without `#`. */
  tags: string[];
}

/** By course key. */
export type Catalog = Map<string, Listing>;

export const CATALOG_COLUMNS = {
  ...COURSE_COLUMNS,
  title: typoChecked(
    "title coursetitle coursename longtitle",
    "name description",
    "coursetitlelong titlelongdesc crstitle",
    "crsetitle titleshortdesc crsshorttitle descr",
  ),
  credits: typoChecked(...CREDIT_NAMES, ...EARNED_NAMES, "credithrlow unitsminimum crsmincred creditmin mincredits"),
  mostCredits: column("credithrhigh unitsmaximum crsmaxcred creditmax maxcredits"),
  tags: typoChecked("tags tag"),
  repeatable: column("repeatable repeatableforcredit"),
  offered: column("offered termsoffered termoffered whenoffered typicallyoffered semestersoffered offeredin"),
};

export const tagKey = (tag: string): string => nameKey(tag).replace(/[#_.-]/g, "");

/** "2 or 4", "1-6", "variable": the transcript must say how many. */
const isVariableCredit = (text: string): boolean =>
  /^var(\.|iable|ies)?$|^\d[\d.]*(( ?(-|\/|to|or) ?|, (or )?)\d[\d.]*)+$/i.test(text);

/** Student systems give variable credits in two columns, the least and the most. */
export const isCreditRange = (least: string, most: string): boolean =>
  (smallNumber(most) ?? 0) > (smallNumber(least) ?? Infinity);

/** "yes", or the number of times that count. Anything else leaves the course counting once, which admits nobody. */
function readTimes(text: string): number | undefined {
  if (/^(y|yes|true|unlimited)$/i.test(text)) return Infinity;
  return /^[1-9]\d?$/.test(text) ? Number(text) : undefined;
}

/** A course may be listed twice, as topics courses are. Its tags add up, and credits that differ are unknown. */
export function addListing(catalog: Catalog, listing: Listing): void {
  const key = courseKey(listing.code);
  const earlier = catalog.get(key) ?? listing;
  const allOffered = earlier.offered && listing.offered && `${earlier.offered}; ${listing.offered}`;
  catalog.set(key, {
    code: earlier.code,
    title: earlier.title ?? listing.title,
    credits: earlier.credits === listing.credits ? listing.credits : undefined,
    times: earlier.times === listing.times ? listing.times : undefined,
    offered: earlier.offered === listing.offered ? listing.offered : allOffered,
    tags: earlier === listing ? listing.tags : [...new Set([...earlier.tags, ...listing.tags])],
  });
}

const splitTags = (text: string): string[] =>
  text
    .split(/[;,|#]/)
    .map((tag) => tag.trim())
    .filter(Boolean);

/** What a row says of its course, apart from the code and the credits. */
export function listingIn<Other extends string>(
  table: Table<Other | keyof typeof CATALOG_COLUMNS>,
  cells: string[],
): Omit<Listing, "code"> {
  return {
    title: table.prose(cells, "title") || undefined,
    times: readTimes(table.cell(cells, "repeatable")),
    offered: table.cell(cells, "offered") || undefined,
    tags: splitTags(table.cell(cells, "tags")),
  };
}

export async function readCatalog(file: InputFile, declared: DeclaredColumns = {}): Promise<Catalog> {
  const table = await openTable(file, layoutOf<keyof typeof CATALOG_COLUMNS>(declared, CATALOG_COLUMNS, missingCourse));
  const [codeOf, codeField] = codeReader(table);
  const catalog: Catalog = new Map();
  table.forEachFitting((cells, row) => {
    const code = tidy(codeOf(cells));
    if (courseKey(code) === "")
      refuse("the course is missing", "give its code, or delete the row", table.place(row, codeField));
    const text = table.cell(cells, "credits");
    const isFixed = text !== "" && !isVariableCredit(text) && !isCreditRange(text, table.cell(cells, "mostCredits"));
    const place = (): Place => table.place(row, "credits");
    const credits = isFixed ? at(place, () => readCredits(text)) : undefined;
    addListing(catalog, { ...listingIn(table, cells), code, credits });
  });
  return catalog;
}
