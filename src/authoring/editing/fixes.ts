// The edits that an editor can offer for a file.

import type { Source } from "../../base/source.ts";
import { spaced } from "../../base/words.ts";
import { isScript } from "../../engine/rules/quotation.ts";
import { LARGEST_RULE } from "../../engine/rules/rule.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Span } from "../../english/words/words.ts";
import { courseName } from "../../records/university/university.ts";
import { isKnown, nearestCourse } from "../lint/references.ts";
import { confirmations, rewritten } from "../review/confirming/confirmations.ts";
import type { RuleToConfirm } from "../review/confirming/rules-to-confirm.ts";
import { ambiguitiesIn } from "./ambiguities.ts";
import { mentionsIn, sourceAt } from "./mentions/file.ts";
import { ruleAt } from "./rule-at.ts";

/** `text` takes the place of the span. */
export interface Fix extends Span {
  title: string;
  text: string;
  /** The check of lint whose finding it mends. */
  check: string;
}

const LONGEST_TITLE = 300;

function titled(title: string): string {
  const line = spaced(title);
  return line.length > LONGEST_TITLE ? `${line.slice(0, LONGEST_TITLE - 1)}…` : line;
}

/** Each reading of the whole rule. Where other words are not understood, each reading of the ambiguous ones. */
function readingFixes(rulebook: Rulebook, { file, text }: Source, { readings, catalog }: RuleToConfirm): Fix[] {
  const fix = (reading: string, edit: Omit<Fix, "title" | "check">): Fix => ({
    title: titled(`Write it as: ${reading}`),
    check: "refused",
    ...edit,
  });
  if (readings.length < 2)
    return ambiguitiesIn(rulebook, file).flatMap(({ start, end, readings }) =>
      readings.map((reading) => fix(reading, { start, end, text: reading })),
    );
  const { rule } = rulebook.compiler.provenances.of(rulebook.folder.read(file, LARGEST_RULE));
  const span = { start: text.length - rule.length, end: text.length };
  return readings.map((reading) => fix(reading, { ...span, text: `${rewritten(rule, catalog, reading)}\n` }));
}

export function nearestCourseFixes(rulebook: Rulebook, source: Source): Fix[] {
  const { university } = rulebook;
  return mentionsIn(rulebook, source).flatMap((mention) => {
    const code = mention.kind === "course" && !isKnown(mention.course, university) && mention.course.code;
    const nearest = code && nearestCourse(code, university);
    if (!nearest) return [];
    const title = titled(`Change ${code} to ${courseName(university.course(nearest))}`);
    return { title, check: "unknown-course", start: mention.start, end: mention.end, text: nearest };
  });
}

/** The title shows the reading, since nothing is confirmed that the person has not seen. */
function confirmingFixes(rulebook: Rulebook, { text }: Source, rule: RuleToConfirm): Fix[] {
  if (rule.state === "broken") return [];
  return confirmations(rulebook, [{ ...rule, answer: "ok" }]).changes.map(({ after }) => ({
    title: titled(isScript(rule.file) ? "Confirm this rule" : `Confirm this rule as: ${rule.readings[0]}`),
    check: "changed",
    start: 0,
    end: text.length,
    text: `${after}`,
  }));
}

export function fixesIn(rulebook: Rulebook, path: string): Fix[] {
  const source = sourceAt(rulebook, path);
  if (!source) return [];
  const rule = ruleAt(rulebook, path);
  const ofRule = rule && [...readingFixes(rulebook, source, rule), ...confirmingFixes(rulebook, source, rule)];
  return [...nearestCourseFixes(rulebook, source), ...(ofRule ?? [])];
}
