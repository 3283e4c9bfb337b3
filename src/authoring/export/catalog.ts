import { englishFor } from "../../analysis/to-english.ts";
import { spaced } from "../../base/words.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Listing } from "../../records/university/catalog.ts";
import { byCode } from "../../records/university/course-code.ts";
import type { Course } from "../../records/university/university.ts";
import { catalogText } from "../import/catalog-text.ts";
import { needsReview } from "../import/published.ts";
import type { ExportFormat } from "./format.ts";

const WITHHELD = needsReview("the rule of this course could not be exported");
const WITHHELD_WARNING =
  'other rules depend on the courses that are left out, so each has a row that says "Needs review" and admits nobody';

/** A rule keeps its own words where they need none of the folder's phrases and conventions. */
export function catalogFormat({ university, folder, compiler }: Rulebook): ExportFormat<string> {
  // A course that is not listed has the credits and the repeats of an equivalent that is.
  const listingOf = ({ key, code, credits, times }: Course): Listing =>
    university.catalog.get(key) ?? { code, credits, times: times > 1 ? times : undefined, tags: [] };
  return {
    isDated: false,
    holdsCatalog: true,
    *drafts({ rule, condition }) {
      const own =
        rule?.file.endsWith(".prereq") && compiler.provenances.englishIn(folder.read(rule.file, LARGEST_RULE)).text;
      if (own) yield { content: spaced(own.replace(/(?<!\S)#.*/g, "")), needs: [] };
      yield { content: rule ? englishFor(condition, university) : "", needs: [] };
    },
    table(written, withheld) {
      const rows = [
        ...written.map(({ course, content }) => ({ listing: listingOf(course), rule: content })),
        ...withheld.map((course) => ({ listing: listingOf(course), rule: WITHHELD })),
      ].sort((a, b) => byCode(a.listing.code, b.listing.code));
      const [listings, rules] = [rows.map(({ listing }) => listing), rows.map(({ rule }) => rule)];
      return { text: catalogText(listings, rules), warnings: withheld.length > 0 ? [WITHHELD_WARNING] : [] };
    },
  };
}
