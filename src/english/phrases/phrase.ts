// One of a folder's phrases, as a rule of the grammar.
import { type Place, refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import {
  type BlankValue,
  type EnglishRule,
  type Found,
  type GrammarContext,
  placeOf,
  written,
} from "../grammar/rule.ts";
import type { PatternStep } from "../parse/pattern.ts";
import type { Requirement } from "../requirement.ts";
import { wordsIn } from "../words/read.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { foldedKey, isWord, readWords, type Span, type Word } from "../words/words.ts";
import { ARTICLES, BLANK_KINDS, type BlankKind, standIn } from "./blanks.ts";
import { type CodeTemplate, codeOf, scriptOf } from "./code.ts";
import type { Definition } from "./definitions.ts";

const BLANK = new RegExp(`\\{((?:${BLANK_KINDS.join("|")})(?: \\d)?)\\}`, "gi");

/** A word of a definition, a blank by its name such as "number 2", or an expression. */
export type PhrasePiece = Word | { blank: string } | { code: CodeTemplate };

export const blanksIn = (pieces: PhrasePiece[]): string[] =>
  pieces.flatMap((piece) => ("blank" in piece ? piece.blank : []));

export function headOf({ source, head, isQuoted }: Definition): PhrasePiece[] {
  const place = source.place(head.start, head.end);
  const text = source.text
    .slice(head.start + (isQuoted ? 1 : 0), head.end - (isQuoted ? 1 : 0))
    .replace(/["“”‘]|(?<!\p{L})['’]|(?<!s)['’](?!\p{L})/gu, " ");
  const pieces = text
    .split(BLANK)
    .flatMap((part, index): PhrasePiece[] =>
      index % 2 ? [{ blank: part.toLowerCase() }] : readWords({ text: part, quoted: new Uint8Array() }, part, 0),
    );
  const blanks = blanksIn(pieces);
  const stray = /\{[^{}]*\}/.exec(text.replace(BLANK, ""));
  const kinds = BLANK_KINDS.map((kind) => `{${kind}}`);
  if (stray) refuse(`${quote(stray[0])} is not a blank`, `use ${listOf(kinds, "or")}`, place);
  if (new Set(blanks).size < blanks.length)
    refuse("a phrase has the same blank twice", "write the second as {number 2}", place);
  const start = pieces.length > 1 && ARTICLES.includes((pieces[0] as Word).key) ? 1 : 0;
  const own = pieces.slice(start, (pieces.at(-1) as Word | undefined)?.key === "." ? -1 : undefined);
  if (!own.some((piece) => "key" in piece && (own.length > 1 || (isWord(piece) && !["and", "or"].includes(piece.key)))))
    refuse("a phrase needs a word of its own", "give the words that the catalog uses", place);
  return own;
}

export function bodyOf({ source, spaced, body }: Definition, blanks: string[]): PhrasePiece[] {
  const pieces: PhrasePiece[] = [];
  let start = body.start;
  const check = (name: string, span: Span): string => {
    if (blanks.includes(name)) return name;
    const hint = "add it to the phrase, or take it out of the meaning";
    return refuse(`the phrase has no blank {${name}}`, hint, source.place(span.start, span.end));
  };
  for (const { 0: text, 1: name, index } of spaced
    .slice(body.start, body.end)
    .matchAll(new RegExp(`\`[^\`]*\`|${BLANK.source}`, "gi"))) {
    const span = { start: body.start + index, end: body.start + index + text.length };
    const code = name ? undefined : codeOf(text.slice(1, -1), BLANK, source.place(span.start, span.end));
    for (const each of code?.blanks ?? []) check(each, span);
    pieces.push(
      ...wordsIn(source, spaced, { start, end: span.start }),
      code ? { code } : { blank: check((name as string).toLowerCase(), span) },
    );
    start = span.end;
  }
  pieces.push(...wordsIn(source, spaced, { start, end: body.end }));
  while (pieces.length > 0 && [".", ";", PARAGRAPH].includes((pieces.at(-1) as Word).key)) pieces.pop();
  return pieces;
}

/** The words of a meaning, with its blanks filled. Where `span` is given, each of its own words is put there. */
export function filled(body: PhrasePiece[], fillings: Map<string, BlankValue>, at: Span, span?: Span): Word[] {
  return body.flatMap((piece): Word[] => {
    if ("blank" in piece)
      return (fillings.get(piece.blank) as BlankValue).words.map((word, index) => ({
        ...word,
        startsLine: false,
        attached: index > 0 && word.attached,
      }));
    if ("key" in piece) return [{ ...piece, startsLine: false, ...span }];
    const value = { ...scriptOf(piece.code, fillings), ...placeOf(at) };
    return [standIn("operand", value, [{ quoted: false, attached: false, startsLine: false, ...placeOf(at) }])];
  });
}

export const kindOf = (blank: string): BlankKind => blank.split(" ")[0] as BlankKind;

/** A folder's phrase beats the built-in grammar. Among phrases the longest wins, and then the innermost folder's. */
const worthOf = (head: PhrasePiece[], depth: number): number =>
  100 + head.filter((piece) => "key" in piece).length + depth / 64;

/** Labels a meaning with the rule's words and their position, since its own positions are in another file. */
function labelled(meaning: Requirement, found: Found, definition: Place, context: GrammarContext): Requirement {
  const label = written(context, found);
  const span = placeOf(found);
  if (meaning.kind === "nothing")
    return { kind: "nothing", remarks: [{ text: label, isAdvice: true, ...span }], ...span };
  const isBare = meaning.kind === "amendment" || meaning.kind === "refusal";
  return isBare ? { ...meaning, ...span } : { kind: "phrase", label, definition, parts: [meaning], ...span };
}

export function ruleFor(
  head: PhrasePiece[],
  definition: Place,
  depth: number,
  meaningOf: (fillings: Map<string, BlankValue>, span: Span, context: GrammarContext) => Requirement | undefined,
): EnglishRule {
  const blanks = blanksIn(head);
  const steps = head.map(
    (piece): PatternStep =>
      "blank" in piece
        ? { symbol: `${kindOf(piece.blank)}Blank`, least: 1, most: 1 }
        : { text: foldedKey(piece as Word) },
  );
  return {
    symbol: "phrase",
    pattern: [{ choices: [...ARTICLES.map((key) => [{ key }]), []] }, ...steps],
    cost: -worthOf(head, depth),
    isGreedy: true,
    meaning(found: Found, context) {
      const all: Record<string, unknown[]> = found.all;
      const fillings = new Map(blanks.map((name) => [name, all[`${kindOf(name)}Blank`]?.shift() as BlankValue]));
      const meaning = meaningOf(fillings, placeOf(found), context);
      return meaning && labelled(meaning, found, definition, context);
    },
  };
}
