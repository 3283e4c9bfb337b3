import type { Listing } from "../../records/university/catalog.ts";
import { csvLine } from "../../registration/render/csv.ts";

/** A table of courses, with each one's rule if those are given. A column that few catalogs have is left out if empty. */
export function catalogText(listings: Listing[], rules?: string[]): string {
  const usual = {
    course: listings.map(({ code }) => code),
    title: listings.map(({ title = "" }) => title),
    credits: listings.map(({ credits = "" }) => `${credits}`),
    tags: listings.map(({ tags }) => tags.join(";")),
  };
  const rare = {
    repeatable: listings.map(({ times = "" }) => (times === Infinity ? "yes" : `${times}`)),
    offered: listings.map(({ offered = "" }) => offered),
  };
  const columns = [
    ...Object.entries(usual),
    ...Object.entries(rare).filter(([, cells]) => cells.some(Boolean)),
    ...(rules ? [["prerequisites", rules] as const] : []),
  ];
  const rows = listings.map((_, index) => columns.map(([, cells]) => cells[index] as string));
  return [columns.map(([name]) => name), ...rows].map(csvLine).join("");
}
