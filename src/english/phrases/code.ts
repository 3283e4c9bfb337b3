// The script expression between a definition's backticks.
import { parseExpressionAt, tokenizer } from "acorn";
import { type Place, refuse } from "../../base/problem.ts";
import type { BlankValue } from "../grammar/rule.ts";
import type { Meaning, Requirement } from "../requirement.ts";
import { literal } from "../script/literal.ts";

const OPTIONS = { ecmaVersion: 2023 } as const;
const MARK = "$$blank";

/** An expression, cut at its blanks. */
export interface CodeTemplate {
  pieces: string[];
  blanks: string[];
  place: Place;
}

/** Blanks are found by the tokenizer, so none can lie in a string or a comment, where its value could become code. */
export function codeOf(written: string, blank: RegExp, place: Place): CodeTemplate {
  const blanks: string[] = [];
  const marked = written.replace(blank, (_, name: string) => ` ${blanks.push(name.toLowerCase()) && MARK} `);
  try {
    const tokens = [
      ...tokenizer(marked, {
        ...OPTIONS,
        onComment: () => refuse("a comment cannot be between backticks", "start a note with # after them", place),
      }),
    ];
    if (
      tokens.filter(({ start, end }) => marked.slice(start, end) === MARK).length !== blanks.length ||
      written.includes(MARK)
    )
      refuse("a blank cannot be inside quotes", "write it bare, as in passed({course}): it is a value already", place);
    if (
      parseExpressionAt(`(${marked})`, 0, { ...OPTIONS, preserveParens: true }).type !== "ParenthesizedExpression" ||
      parseExpressionAt(marked, 0, { ...OPTIONS, preserveParens: true }).end < marked.trimEnd().length
    )
      refuse(
        "there is more than one expression between the backticks",
        "put statements in a function in _shared.js, and call it here",
        place,
      );
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    refuse(
      `this is not a script expression: ${error.message.replace(/ \(\d+:\d+\)$/, "")}`,
      "check its quotes and brackets",
      place,
    );
  }
  return { pieces: marked.split(` ${MARK} `), blanks, place };
}

export function scriptOf({ pieces, blanks, place }: CodeTemplate, fillings: Map<string, BlankValue>): Meaning {
  const [code, parts]: [string[], Requirement[]] = [[pieces[0] as string], []];
  for (const [index, name] of blanks.entries()) {
    const { value } = fillings.get(name) as BlankValue;
    const isCondition = typeof value === "object" && !Array.isArray(value);
    if (isCondition) parts.push(value);
    const before = isCondition
      ? ""
      : `${code.pop()}${/\w$/.test(pieces[index] as string) ? " " : ""}${literal(value)}${typeof value === "number" && pieces[index + 1]?.startsWith(".") ? " " : ""}`;
    code.push(before + pieces[index + 1]);
  }
  return { kind: "script", code, parts, definition: place };
}
