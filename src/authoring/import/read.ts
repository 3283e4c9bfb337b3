import { problemsOf } from "../../base/problem.ts";
import type { InputFile } from "../../records/input/file.ts";
import type { Layout } from "../../records/input/header.ts";
import { openTable } from "../../records/input/open.ts";
import type { Settings } from "../../records/university/settings.ts";
import { University } from "../../records/university/university.ts";
import { BANNER_COLUMNS, readBanner } from "./formats/banner.ts";
import { readCatalogTable } from "./formats/catalog.ts";
import { CURRICULUM_COLUMNS, readCurriculum } from "./formats/curriculum.ts";
import type { Published } from "./published.ts";

/** A column that only one format has. */
const FORMAT_MARKERS: Layout<"banner" | "curriculum"> = {
  declared: {},
  columns: { banner: BANNER_COLUMNS.SUBJ_CODE_PREQ, curriculum: CURRICULUM_COLUMNS["Strict-Corequisites"] },
  missing: (has) => (has("banner") || has("curriculum") ? [] : ["banner"]),
};

/** Reads a table as the format that its header shows. */
export async function readPublished(file: InputFile, settings: Settings): Promise<Published> {
  const table = await openTable(file, FORMAT_MARKERS).catch(problemsOf);
  if (Array.isArray(table)) return readCatalogTable(file, settings.columns);
  return (table.columns.banner >= 0 ? readBanner : readCurriculum)(file, new University(settings, new Map()));
}
