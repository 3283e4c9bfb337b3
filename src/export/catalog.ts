import { spaced } from "../base/words.ts";
import { catalogText } from "../import/catalog-text.ts";
import { sourceOf } from "../input/text.ts";
import { type Condition, conditionsIn } from "../meaning/condition.ts";
import { englishFor } from "../meaning/english.ts";
import { LARGEST_RULE } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { listedIn } from "../university/selector.ts";
import type { Format } from "./format.ts";

const tagsIn = (condition: Condition): string[] =>
  conditionsIn(condition)
    .flatMap((each) => (each.kind === "reaches" && "which" in each.quantity ? (each.quantity.which ?? []) : []))
    .filter((which) => which.trim().startsWith("#"));

/** A rule keeps its own words where they need none of the folder's phrases and conventions. */
export function catalogFormat({ university, folder }: Rulebook): Format<string> {
  return {
    isDated: false,
    *drafts({ rule, condition }) {
      const needs = listedIn(tagsIn(condition), university);
      const own = rule?.file.endsWith(".prereq") && sourceOf(folder.read(rule.file, LARGEST_RULE)).text;
      if (own) yield { content: spaced(own.replace(/(?<!\S)#.*/g, "")), needs };
      yield { content: rule ? englishFor(condition, university) : "", needs };
    },
    table(written) {
      const listings = written.map(
        ({ course }) => university.catalog.get(course.key) ?? { code: course.code, tags: [] },
      );
      return {
        text: catalogText(
          listings,
          written.map(({ content }) => content),
        ),
        warnings: [],
      };
    },
  };
}
