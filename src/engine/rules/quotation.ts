// The head of a confirmed rule's file: the catalog's words on lines that start with `>`, and who confirmed the rule.
import { spaced } from "../../base/words.ts";

/** `>=` is English that a rule may start with. */
const ENGLISH_HEAD = /^((?:>(?!=)[^\n]*(?:\n|$))+)(# Confirmed(?: by [^\n]*)?(?:\n|$))?/;
const SCRIPT_HEAD = /^((?:\/\/ ?>(?!=)[^\n]*(?:\n|$))+)(\/\/ Confirmed(?: by [^\n]*)?(?:\n|$))?/;

export interface Quotation {
  /** The catalog's words, as they were when the rule was confirmed. */
  words: string;
  /** Whether a line follows which says that the rule is confirmed. */
  isSigned: boolean;
  /** The offset at which the rule itself starts. */
  end: number;
}

export const isScript = (path: string): boolean => !path.endsWith(".prereq");

export function quotationIn(path: string, text: string): Quotation | undefined {
  const [head, lines = "", signature] = (isScript(path) ? SCRIPT_HEAD : ENGLISH_HEAD).exec(text) ?? [];
  if (head === undefined) return undefined;
  return { words: lines.replace(/^(\/\/ ?)?> ?/gm, "").trim(), isSigned: !!signature, end: head.length };
}

/** A file's text. Neither the words nor the name can end its comment, whatever they hold. */
export function quoted(path: string, words: string, by: string | undefined, rule: string): string {
  const [quote, comment] = isScript(path) ? ["// >", "//"] : [">", "#"];
  const oneLine = (text: string): string => spaced(text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " "));
  const lines = words.trim().split("\n");
  const name = oneLine(by ?? "");
  return [
    ...lines.map((line) => `${quote} ${oneLine(line)}`.trimEnd()),
    `${comment} Confirmed${name && ` by ${name}`}`,
    `${rule.trimEnd()}\n`,
  ].join("\n");
}

/** A rule's text as a file that quotes nothing, even if the text starts with `>`. */
export const unquoted = (text: string): string => (ENGLISH_HEAD.test(text) ? ` ${text}` : text);
