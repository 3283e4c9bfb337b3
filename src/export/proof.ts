import { groupBy } from "../base/collections.ts";
import { outcomeOf, PrereqError } from "../base/problem.ts";
import { readPublished } from "../import/read.ts";
import { areTheSame } from "../meaning/alone.ts";
import { ALWAYS } from "../meaning/condition.ts";
import { meaningOf } from "../meaning/script/reader.ts";
import { nameFor } from "../rules/file-name.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { startOf } from "../rules/versions.ts";
import { TOPICS } from "../university/conventions.ts";
import { courseKey } from "../university/course-code.ts";
import { University } from "../university/university.ts";
import type { Item } from "./format.ts";

/**
 * Imports a table into a folder that has these settings, but no phrases and no conventions. Gives the test of whether a
 * rule came through.
 */
export async function readBack(table: string, university: University): Promise<(item: Item) => boolean> {
  const settings = {
    ...university.settings,
    columns: {},
    conventions: Object.fromEntries(TOPICS.map((topic) => [topic, "ask"])),
  };
  const { catalog, entries } = await readPublished({ name: "the export", bytes: Buffer.from(table) }, settings);
  const folder = { root: "", paths: [], unseen: [], read: (name: string) => ({ name, bytes: Buffer.alloc(0) }) };
  const { compiler } = new Rulebook(folder, new University(settings, catalog));
  const byCourse = groupBy(entries, ({ code }) => courseKey(code));
  return ({ course, from, condition }) => {
    const own = byCourse.get(course.key) ?? [];
    const entry = own.length > 1 ? own.find((each) => startOf(each) === startOf({ from })) : own[0];
    if (!entry)
      return own.length === 0 && catalog.has(course.key) && areTheSame([condition, ALWAYS], course, university);
    const rule = outcomeOf(() =>
      compiler.ruleFrom({ name: `${nameFor(entry.code)}.prereq`, bytes: Buffer.from(entry.text) }),
    );
    const meaning = rule instanceof PrereqError ? undefined : meaningOf(rule.vetted, university);
    return !!meaning?.isWhole && areTheSame([condition, meaning.condition], course, university);
  };
}
