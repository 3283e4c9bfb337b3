// prereq takes MATH 098 and MATH 98 for one course. Another system does not, so an export keeps the zeros.
import { memo } from "../base/collections.ts";
import { sourceOf } from "../input/text.ts";
import { LARGEST_RULE } from "../rules/rule.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { partsOf } from "../university/course-code.ts";
import type { Course } from "../university/university.ts";
import type { Item } from "./format.ts";

/** A course's code as the catalog spells it, or else with the zeros that an item's rule file gives it. */
export type Speller = (course: Course, item: Item) => string;

export function spellerFor({ folder }: Rulebook): Speller {
  const nameAndText = memo((path: string) => `${path}\n${sourceOf(folder.read(path, LARGEST_RULE)).text}`);
  return ({ code, standardCode, listed }, { rule }) => {
    const [, subject, number] = /^(\D+)(\d.*)$/.exec(code) ?? [];
    if (listed || code !== standardCode || !rule || !subject || !number) return code;
    const literal = (text: string): string => text.replace(/[.()]/g, "\\$&").replace(/[ _-]/g, "[ _-]?");
    const padded = new RegExp(`(?<![\\p{L}\\d])${literal(subject)}(0+)${literal(number)}(?![\\p{L}\\d])`, "iu");
    return subject + (padded.exec(nameAndText(rule.file))?.[1] ?? "") + number;
  };
}

/** A code as a subject and a number. */
export function halvesOf(code: string): [subject: string, number: string] {
  const { subject } = partsOf(code);
  return [subject, code.slice(subject.length).replace(/^[ :_-]/, "")];
}
