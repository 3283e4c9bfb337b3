// Start here. This folder answers what an editor asks about a file, and knows no protocol. Offsets count UTF-16 units
// in the file's text with `\n` line ends. This file says what is under the cursor.
import { describePlace } from "../../base/problem.ts";
import { plural, spaced } from "../../base/words.ts";
import { ruleFilesFor } from "../../engine/rules/rule-files.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Span } from "../../english/words/words.ts";
import { type Course, courseName } from "../../records/university/university.ts";
import { type RuleToConfirm, ruleToConfirm } from "../review/confirming/rules-to-confirm.ts";
import { mentionAt } from "./mentions/file.ts";
import type { Mention } from "./mentions/mention.ts";
import { preludeHelp } from "./prelude-help.ts";
import { ruleAt } from "./rule-at.ts";

/** Its text is plain, and may be a user's. */
export interface HoverBlock {
  kind: "heading" | "paragraph" | "javascript" | "typescript" | "prereq";
  text: string;
}

export interface HoverHelp {
  blocks: HoverBlock[];
  /** Missing where it is about the whole rule. */
  span?: Span;
}

const heading = (text: string): HoverBlock => ({ kind: "heading", text });
const paragraph = (text: string): HoverBlock => ({ kind: "paragraph", text });
const languageOf = (file = ""): HoverBlock["kind"] => (file.endsWith(".js") ? "javascript" : "prereq");

function readingBlocks({ readings, file }: RuleToConfirm): HoverBlock[] {
  // A script that English cannot restate is given as it is.
  const isCode = (reading: string): boolean => file.endsWith(".js") && /\w\(|;$/.test(reading);
  return readings.map((reading, at) =>
    isCode(reading)
      ? { kind: "javascript", text: reading }
      : paragraph(readings.length > 1 ? `Reading ${at + 1}: ${reading}` : reading),
  );
}

function aboutRule(rule: RuleToConfirm): HoverBlock[] {
  const { course, state, why, catalog } = rule;
  return [
    heading(`The rule of ${course} is ${state}`),
    ...readingBlocks(rule),
    ...(why ? why.split("\n") : []).map(paragraph),
    ...(state === "changed" && catalog ? [paragraph(`The catalog says: ${spaced(catalog)}`)] : []),
  ];
}

function aboutCourse(course: Course, rulebook: Rulebook): HoverBlock[] {
  const name = heading(courseName(course) + (course.credits ? ` (${plural(course.credits, "credit")})` : ""));
  const rules = ruleFilesFor(rulebook, course).flatMap((each) => {
    const rule = ruleToConfirm(rulebook, each);
    const state = `Its rule${each.from ? ` from ${each.from.name}` : ""} is ${rule.state}`;
    if (rule.state !== "broken") return [paragraph(`${state}:`), ...readingBlocks(rule)];
    return [paragraph(rule.catalog ? `${state}. Its text is: ${spaced(rule.catalog)}` : `${state}.`)];
  });
  if (rules.length > 0) return [name, ...rules];
  const isListed = rulebook.university.equivalents(course).some(({ listed }) => listed);
  return [name, paragraph(isListed ? "It has no prerequisites." : "It has no rule, and is not in the catalog.")];
}

function about(mention: Mention, rulebook: Rulebook): HoverBlock[] {
  if (mention.kind === "course") return aboutCourse(mention.course, rulebook);
  if (mention.kind === "declared") {
    const { text, place } = mention.declaration;
    return [{ kind: languageOf(place.file), text }, paragraph(describePlace({ file: place.file, line: place.line }))];
  }
  const known = preludeHelp().find(({ name }) => name === mention.name);
  return known ? [{ kind: "typescript", text: known.signature }, ...known.help.split("\n").map(paragraph)] : [];
}

/** What the words at the cursor stand for, and anywhere else in a rule, how the rule is read. */
export function hoverAt(rulebook: Rulebook, path: string, offset: number): HoverHelp | undefined {
  const mention = mentionAt(rulebook, path, offset);
  const blocks = mention ? about(mention, rulebook) : [];
  if (blocks.length > 0) return { blocks, span: mention };
  const rule = ruleAt(rulebook, path);
  return rule && { blocks: aboutRule(rule) };
}
