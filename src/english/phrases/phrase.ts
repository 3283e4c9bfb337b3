// One of a folder's phrases, as a rule of the grammar.
import { type Place, refuse } from "../../base/problem.ts";
import { listOf, quote } from "../../base/words.ts";
import { type EnglishRule, type Filling, type Found, type GrammarContext, placeOf, written } from "../grammar/rule.ts";
import type { PatternStep } from "../parse/pattern.ts";
import type { Requirement } from "../requirement.ts";
import { wordsIn } from "../words/read.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { foldedKey, isWord, readWords, type Span, type Word } from "../words/words.ts";
import { ARTICLES, BLANK_KINDS, type BlankKind } from "./blanks.ts";
import { type Code, codeOf, scriptOf } from "./code.ts";
import type { Definition } from "./definitions.ts";

const BLANK = new RegExp(`\\{((?:${BLANK_KINDS.join("|")})(?: \\d)?)\\}`, "gi");

/** A word of a definition, a blank by its name such as "number 2", or an expression. */
export type Piece = Word | { blank: string } | { code: Code };

export function headOf({ source, head, isQuoted }: Definition): Piece[] {
  const place = source.place(head.start, head.end);
  const text = source.text
    .slice(head.start + (isQuoted ? 1 : 0), head.end - (isQuoted ? 1 : 0))
    .replace(/["“”‘]|(?<!\p{L})['’]|(?<!s)['’](?!\p{L})/gu, " ");
  const pieces = text
    .split(BLANK)
    .flatMap((part, index): Piece[] =>
      index % 2 ? [{ blank: part.toLowerCase() }] : readWords({ text: part, quoted: new Uint8Array() }, part, 0),
    );
  const blanks = pieces.flatMap((piece) => ("blank" in piece ? piece.blank : []));
  const stray = /\{[^{}]*\}/.exec(text.replace(BLANK, ""));
  if (stray)
    refuse(
      `${quote(stray[0])} is not a blank`,
      `use ${listOf(
        BLANK_KINDS.map((kind) => `{${kind}}`),
        "or",
      )}`,
      place,
    );
  if (new Set(blanks).size < blanks.length)
    refuse("a phrase has the same blank twice", "write the second as {number 2}", place);
  const own = pieces.filter(
    (piece, index) =>
      !("key" in piece) ||
      !(
        (index === 0 && ARTICLES.includes(piece.key) && pieces.length > 1) ||
        (index === pieces.length - 1 && piece.key === ".")
      ),
  );
  if (!own.some((piece) => "key" in piece && (own.length > 1 || (isWord(piece) && !["and", "or"].includes(piece.key)))))
    refuse("a phrase needs a word of its own", "give the words that the catalog uses", place);
  return own;
}

export function bodyOf({ source, spaced, body }: Definition, blanks: string[]): Piece[] {
  const pieces: Piece[] = [];
  let start = body.start;
  const check = (name: string, { start: from, end }: Span): string =>
    blanks.includes(name)
      ? name
      : refuse(
          `the phrase has no blank {${name}}`,
          "add it to the phrase, or take it out of the meaning",
          source.place(from, end),
        );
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
export function filled(body: Piece[], fillings: Map<string, Filling>, at: Span, span?: Span): Word[] {
  return body.flatMap((piece): Word[] => {
    if ("blank" in piece)
      return (fillings.get(piece.blank) as Filling).words.map((word, index) => ({
        ...word,
        startsLine: false,
        attached: index > 0 && word.attached,
      }));
    if ("key" in piece) return [{ ...piece, startsLine: false, ...span }];
    const value = { ...scriptOf(piece.code, fillings), ...placeOf(at) };
    return [
      {
        text: "…",
        key: "…",
        quoted: false,
        attached: false,
        startsLine: false,
        filled: { symbol: "operand", value },
        ...placeOf(at),
      },
    ];
  });
}

export const kindOf = (blank: string): BlankKind => blank.split(" ")[0] as BlankKind;

/**
 * What a phrase is worth against other readings: the folder's over the built-in, the longest first, and then the
 * innermost.
 */
const worthOf = (head: Piece[], depth: number): number =>
  100 + head.filter((piece) => "key" in piece).length + depth / 64;

/** Its meaning's own places are in another file, so they become the place of the phrase. */
function labelled(meaning: Requirement, found: Found, definition: Place, scene: GrammarContext): Requirement {
  const label = written(scene, found);
  const span = placeOf(found);
  if (meaning.kind === "nothing")
    return { kind: "nothing", remarks: [{ text: label, isAdvice: true, ...span }], ...span };
  const isBare = meaning.kind === "amendment" || meaning.kind === "doubt";
  return isBare ? { ...meaning, ...span } : { kind: "phrase", label, definition, parts: [meaning], ...span };
}

export function ruleFor(
  head: Piece[],
  definition: Place,
  depth: number,
  meaningOf: (fillings: Map<string, Filling>, span: Span, scene: GrammarContext) => Requirement | undefined,
): EnglishRule {
  const blanks = head.flatMap((piece) => ("blank" in piece ? piece.blank : []));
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
    meaning(found: Found, scene) {
      const all: Record<string, unknown[]> = found.all;
      const fillings = new Map(blanks.map((name) => [name, all[`${kindOf(name)}Blank`]?.shift() as Filling]));
      const meaning = meaningOf(fillings, placeOf(found), scene);
      return meaning && labelled(meaning, found, definition, scene);
    },
  };
}
