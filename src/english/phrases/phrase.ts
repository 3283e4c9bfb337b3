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
import { isOffer, type Requirement, spanOf, withParts } from "../requirement.ts";
import { wordsIn } from "../words/read.ts";
import { PARAGRAPH } from "../words/spacing.ts";
import { foldedKey, isWord, readWords, type Span, type Word } from "../words/words.ts";
import { ARTICLES, BLANK_KINDS, type BlankKind, standIn } from "./blanks.ts";
import { type CodeTemplate, codeOf, scriptOf } from "./code.ts";
import type { Definition } from "./definitions.ts";

const BLANK = new RegExp(`\\{((?:${BLANK_KINDS.join("|")})(?: \\d)?)\\}`, "gi");

/** A blank by its name, such as "number 2". A number may be part of a word, with these letters or digits around it. */
interface Blank {
  blank: string;
  around?: [before: string, after: string];
}

/** A word of a definition, a blank, or an expression. */
export type PhrasePiece = Word | Blank | { code: CodeTemplate };

/** A blank, with the rest of its word if it is a number: 2{number}, {number}00, {number}L, {number}th. */
const IN_WORD = [
  String.raw`(?:(?<![\p{L}\d])(\d+|\p{L})(?=\{number))?`,
  BLANK.source,
  String.raw`(?:(?<=\{number(?: \d)?\})(\d*\p{L}{0,2})(?![\p{L}\d]))?`,
].join("");

const blankOf = (before = "", blank: string, after = ""): Blank => ({
  blank,
  around: before || after ? [before, after] : undefined,
});

export const plainWords = (text: string): Word[] => readWords({ text, quoted: new Uint8Array() }, text, 0);

export const blanksIn = (pieces: PhrasePiece[]): string[] =>
  pieces.flatMap((piece) => ("blank" in piece ? piece.blank : []));

export function headOf({ source, head, isQuoted }: Definition): PhrasePiece[] {
  const place = source.place(head.start, head.end);
  const text = source.text
    .slice(head.start + (isQuoted ? 1 : 0), head.end - (isQuoted ? 1 : 0))
    .replace(/["“”‘]|(?<!\p{L})['’]|(?<!s)['’](?!\p{L})/gu, " ");
  // Each blank splits into its name and what is around it.
  const pieces = text.split(new RegExp(IN_WORD, "giu")).flatMap((part, index, parts): PhrasePiece[] => {
    if (index % 4 === 2) return [blankOf(parts[index - 1], part.toLowerCase(), parts[index + 1])];
    return index % 4 === 0 ? plainWords(part) : [];
  });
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
  for (const { 0: text, 1: before, 2: name, 3: after, index } of spaced
    .slice(body.start, body.end)
    .matchAll(new RegExp(`\`[^\`]*\`|${IN_WORD}`, "giu"))) {
    const span = { start: body.start + index, end: body.start + index + text.length };
    const code = name ? undefined : codeOf(text.slice(1, -1), BLANK, source.place(span.start, span.end));
    for (const each of code?.blanks ?? []) check(each, span);
    pieces.push(
      ...wordsIn(source, spaced, { start, end: span.start }),
      code ? { code } : blankOf(before, check((name as string).toLowerCase(), span), after),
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
    if ("blank" in piece && piece.around) {
      const { value } = fillings.get(piece.blank) as BlankValue;
      const words = plainWords(piece.around.join(`${value}`));
      return words.map((word) => ({ ...word, startsLine: false, ...placeOf(at) }));
    }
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

const symbolOf = ({ blank, around }: Blank): string => `${around ? "word" : kindOf(blank)}Blank`;

/** The 4 of "4th", if the word has just these letters or digits around a number. */
function numberIn({ words, value }: BlankValue, around: [string, string]): BlankValue | undefined {
  const [, digits] = new RegExp(`^${around.join("(\\d{1,9})")}$`, "iu").exec(`${value}`) ?? [];
  if (digits === undefined) return undefined;
  return { words: plainWords(digits).map((word) => ({ ...word, ...spanOf(words) })), value: Number(digits) };
}

/** A folder's phrase beats the built-in grammar. Among phrases the longest wins, and then the innermost folder's. */
const worthOf = (head: PhrasePiece[], depth: number): number =>
  100 + head.filter((piece) => "key" in piece).length + depth / 64;

/** Labels a meaning with the rule's words and their position, since its own positions are in another file. */
function labelled(meaning: Requirement, found: Found, definition: Place, context: GrammarContext): Requirement {
  const label = written(context, found);
  const span = placeOf(found);
  if (meaning.kind === "nothing")
    return { kind: "nothing", remarks: [{ text: label, isAdvice: true, ...span }], ...span };
  if (isOffer(meaning)) return { ...withParts(meaning, (way) => labelled(way, found, definition, context)), ...span };
  const isBare = meaning.kind === "amendment" || meaning.kind === "refusal";
  return isBare ? { ...meaning, ...span } : { kind: "phrase", label, definition, parts: [meaning], ...span };
}

export function ruleFor(
  head: PhrasePiece[],
  definition: Place,
  depth: number,
  meaningOf: (fillings: Map<string, BlankValue>, span: Span, context: GrammarContext) => Requirement | undefined,
): EnglishRule {
  const blanks = head.filter((piece) => "blank" in piece);
  const steps = head.map(
    (piece): PatternStep =>
      "blank" in piece ? { symbol: symbolOf(piece), least: 1, most: 1 } : { text: foldedKey(piece as Word) },
  );
  return {
    symbol: "phrase",
    pattern: [{ choices: [...ARTICLES.map((key) => [{ key }]), []] }, ...steps],
    cost: -worthOf(head, depth),
    isGreedy: true,
    meaning(found: Found, context) {
      const all: Record<string, unknown[]> = found.all;
      const fillings = new Map<string, BlankValue>();
      for (const piece of blanks) {
        const read = all[symbolOf(piece)]?.shift() as BlankValue;
        const filling = piece.around ? numberIn(read, piece.around) : read;
        if (!filling) return undefined;
        fillings.set(piece.blank, filling);
      }
      const meaning = meaningOf(fillings, placeOf(found), context);
      return meaning && labelled(meaning, found, definition, context);
    },
  };
}
