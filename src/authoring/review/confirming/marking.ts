// Two ways to reword what a transcript cannot show. The workbench runs them in the browser.
import { permissionText } from "../../../english/choose/paraphrase.ts";
import { remarkText } from "../../../english/choose/rule-text.ts";
import type { Span } from "../../../english/words/words.ts";

const JOINT_BEFORE = /[\s,;]*(\b(and\/or|and|or|plus)\s+)?$/i;
const JOINT_AFTER = /^[\s,;.]*((and\/or|and|or|plus)\s+)?/i;

/** What comes before some words, the words without the marks that end them, and what comes after. */
function cut(text: string, { start, end }: Span): [before: string, words: string, after: string] {
  const words = text.slice(start, end).replace(/[\s,;.]+$/, "");
  const from = start + words.search(/\S|$/);
  return [text.slice(0, from), words.trimStart(), text.slice(start + words.length)];
}

/** The text with these words left to an approver. */
export function withJudged(text: string, span: Span, by: string): string {
  const [before, words, after] = cut(text, span);
  return words ? before + permissionText(by, words) + after : text;
}

/** The text with these words moved to its end as a remark, and without the "and" or "or" that tied them in. */
export function withRemark(text: string, span: Span): string {
  const [before, words, after] = cut(text, span);
  if (!words) return text;
  const startsList = /(^|[.:(])\s*$/.test(before);
  const joined = startsList ? before + after.replace(JOINT_AFTER, "") : before.replace(JOINT_BEFORE, "") + after;
  // Neither empty parentheses nor a label with nothing after it can be read.
  const rest = joined.replace(/\s*\(\s*\)/g, "").replace(/(^|(?<=\. ))[^.:]*:\s*$/, "");
  return `${rest.replace(/[\s,;.]+$/, "") || "None"}. ${remarkText(words)}`;
}
