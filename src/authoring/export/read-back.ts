import { ALWAYS } from "../../analysis/condition.ts";
import { dependenceOf } from "../../analysis/proof/dependence.ts";
import { areTheSame } from "../../analysis/proof/same-folder.ts";
import { readStatically } from "../../analysis/static/reader.ts";
import { unlessRefused } from "../../base/problem.ts";
import { Rulebook } from "../../engine/rules/rulebook.ts";
import { startOf, versionFor } from "../../engine/rules/versions.ts";
import { TOPICS } from "../../records/university/conventions.ts";
import { Differences } from "../../records/university/differences.ts";
import { University } from "../../records/university/university.ts";
import { pathFor } from "../import/published.ts";
import { readPublished } from "../import/read.ts";
import type { ExportedRule } from "./format.ts";

/** What a table gives once it is imported. */
export interface ReadBack {
  /** The columns of the catalog and the settings that a rule depends on, and that now say something else. */
  lostFor(item: ExportedRule): string[];
  /** Whether the rule that the course now has is proved to ask the same. */
  asksTheSame(item: ExportedRule): boolean;
}

/** Imports a table into a folder that has these settings, but no phrases, conventions or names of subjects. */
export async function readBack(table: string, university: University): Promise<ReadBack> {
  const settings = {
    ...university.settings,
    columns: {},
    subjects: new Map(),
    conventions: Object.fromEntries(TOPICS.map((topic) => [topic, "ask"])),
  };
  const { catalog, entries } = await readPublished({ name: "the export", bytes: Buffer.from(table) }, settings);
  const texts = new Map<string, string>();
  for (const entry of entries) {
    const path = pathFor(entry);
    if (path !== undefined) texts.set(path, entry.text);
  }
  const read = (name: string) => ({ name, bytes: Buffer.from(texts.get(name) ?? "") });
  const back = new Rulebook(
    { root: "", paths: [...texts.keys()], unseen: [], read },
    new University(settings, catalog),
  );
  const differences = new Differences(university, new University(university.settings, catalog));
  // `Differences` passes over these, since a record that needs them gives an error and no other verdict.
  const losesCredits = [...university.catalog].some(([key, { credits }]) => credits !== undefined && !catalog.has(key));

  return {
    lostFor({ course, rule }) {
      if (!rule) return [];
      const dependence = dependenceOf(rule, course, university);
      const keys = differences.bearingOn(dependence, university).map(({ key }) => key);
      return losesCredits && dependence.aspects.credits ? [...keys, "credits"] : keys;
    },
    asksTheSame(item) {
      const condition = unlessRefused(() => {
        const course = back.course(item.course.code);
        const versions = back.versionsOf(course);
        const version = versionFor(versions, course, item.term);
        if (!version) return ALWAYS;
        if (versions.length > 1 && startOf(version) !== startOf(item)) return undefined;
        const { condition, isWhole } = readStatically(back.compiler.ruleAt(version.path).vetted, university);
        return isWhole ? condition : undefined;
      });
      return !!condition && areTheSame([item.condition, condition], item.course, university);
    },
  };
}
