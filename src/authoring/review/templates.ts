// Some words of a rule as the head of a phrase, with blanks for what differs from one rule to the next.
import { isMiddleInitial } from "../../english/words/titles.ts";
import { LINKS, NUMBERS } from "../../english/words/vocabulary.ts";
import { foldedKey, hasDigit, isCapitalised, isWord, type Word } from "../../english/words/words.ts";

interface Piece {
  blank?: "course" | "courses" | "number" | "name" | "condition";
  words: Word[];
}

const MOST_OF_A_KIND = 9;
const LONGEST_NAME = 14;
const isSeparator = (word: Word | undefined): boolean => [",", "and", "or", "/"].includes(word?.key ?? "");

/** Where the course code that starts at `at` ends. A bare number counts as a code only within a list. */
function endOfCourse(words: Word[], at: number, isListed: boolean): number | undefined {
  const { code, bare, text = "" } = words[at] ?? {};
  const isListedNumber = isListed && bare?.[0]?.listed && /^\d/.test(text);
  if (!code && !isListedNumber) return undefined;
  const end = at + (code ? code.length : 1);
  return end <= words.length ? end : undefined;
}

export function coursesAt(words: Word[], at: number): Piece | undefined {
  const first = endOfCourse(words, at, false);
  if (first === undefined) return undefined;
  let end = first;
  for (let next: number | undefined = end; next !== undefined; ) {
    end = next;
    const gap = isSeparator(words[end + 1]) ? 2 : 1;
    next = isSeparator(words[end]) ? endOfCourse(words, end + gap, true) : undefined;
  }
  return { blank: end > first ? "courses" : "course", words: words.slice(at, end) };
}

/** Capitalised words, with small ones and marks between them. The first word of all has its capital anyway. */
function nameAt(words: Word[], at: number): Piece | undefined {
  let end = at;
  for (let next = at; at > 0 && next < Math.min(words.length, at + LONGEST_NAME); next++) {
    const word = words[next] as Word;
    const isInner =
      next > at &&
      (LINKS.has(word.key) || ["and", "-", "/", ":"].includes(word.key) || isMiddleInitial(words, next - 1));
    if (word.code || (next > at && word.startsLine) || !(isCapitalised(word) || isInner)) break;
    if (isCapitalised(word)) end = next + 1;
  }
  return end > at && words[at]?.text.length !== 1 ? { blank: "name", words: words.slice(at, end) } : undefined;
}

const isNumber = ({ key }: Word): boolean => /^\d{1,9}(\.\d{1,9})?$/.test(key) || NUMBERS.has(key);

const fixedIn = (pieces: Piece[]): Word[] => pieces.flatMap(({ blank, words }) => (blank ? [] : words)).filter(isWord);

const spelled = (words: Word[]): string => words.map(({ text, attached }) => (attached ? text : ` ${text}`)).join("");

export class Template {
  private readonly pieces: Piece[] = [];

  /** With `introducesCondition`, the phrase ends in a blank for the condition that follows it. */
  constructor(words: Word[], hasNames: boolean, introducesCondition: boolean) {
    const start = words.length > 1 && ["the", "a", "an"].includes(words[0]?.key ?? "") ? 1 : 0;
    for (let at = start; at < words.length; ) {
      const word = words[at] as Word;
      const number: Piece | undefined =
        isNumber(word) && word.key !== "one" ? { blank: "number", words: [word] } : undefined;
      const blank = coursesAt(words, at) ?? number ?? (hasNames && at > start ? nameAt(words, at) : undefined);
      const isTooMany = this.pieces.filter((piece) => piece.blank === blank?.blank).length >= MOST_OF_A_KIND;
      const piece = blank && !isTooMany ? blank : { words: [word] };
      this.pieces.push(piece);
      at += piece.words.length;
    }
    if (introducesCondition) this.pieces.push({ blank: "condition", words: [] });
  }

  /** Its words apart from the blanks, and from articles and prepositions. */
  get telling(): Word[] {
    return fixedIn(this.pieces).filter(({ key }) => !LINKS.has(key));
  }

  /** The first word of each of its names. */
  get nameStart(): string {
    return this.pieces
      .flatMap(({ blank, words: [first] }) => (blank === "name" && first ? foldedKey(first) : []))
      .join(" ");
  }

  /** What the wordings of one phrase share. One course and several are alike. */
  get key(): string {
    return this.pieces
      .map(({ blank, words: [word] }) => blank?.replace(/s$/, "").toUpperCase() ?? word?.text.toLowerCase())
      .join(" ");
  }

  /** The head of a phrase that fits all of these. What is the same in all of them is no blank. */
  static headOf(alike: Template[]): PhraseHead {
    const pieces = (alike[0] as Template).pieces.map(({ blank, words }, at): Piece => {
      const others = alike.map(({ pieces: own }) => own[at] as Piece);
      const isFixed = new Set(others.map((other) => spelled(other.words).trim().toLowerCase())).size === 1;
      if (!blank || (isFixed && blank !== "condition")) return { words };
      return { blank: others.some((other) => other.blank === "courses") ? "courses" : blank, words };
    });
    return new PhraseHead(pieces);
  }
}

/** Whether a blank could start with this word. */
function canStart(blank: Piece["blank"], word: Word): boolean {
  if (blank === "number") return isNumber(word) || hasDigit(word);
  return blank === "name" || blank === "condition" || !!(word.code ?? word.bare ?? word.crossListing);
}

/** "twenty-one" */
const LONGEST_NUMBER = 3;

export class PhraseHead {
  private readonly pieces: Piece[];

  constructor(pieces: Piece[]) {
    this.pieces = pieces;
  }

  get text(): string {
    const counts = new Map<string, number>();
    const texts = this.pieces.map(({ blank, words }) => {
      if (!blank) return spelled(words);
      const count = (counts.get(blank) ?? 0) + 1;
      counts.set(blank, count);
      return `${words[0]?.attached ? "" : " "}{${blank}${count > 1 ? ` ${count}` : ""}}`;
    });
    return texts.join("").trim();
  }

  get fixed(): Word[] {
    return fixedIn(this.pieces);
  }

  /** Whether it could match anywhere in these words. Where a blank ends is left open, so it errs only towards yes. */
  couldBeIn(words: Word[]): boolean {
    const places = Array.from({ length: words.length + 1 }, (_, at) => at);
    const pieces = this.pieces.filter(
      ({ blank, words: [word] }, at) => blank || at < this.pieces.length - 1 || word?.key !== ".",
    );
    let reached = places;
    for (const { blank, words: own } of pieces) {
      if (!blank) {
        const fits = (at: number): boolean =>
          own.every((word, step) => words[at + step] && foldedKey(words[at + step] as Word) === foldedKey(word));
        reached = reached.filter(fits).map((at) => at + own.length);
        continue;
      }
      const starts = reached.filter((at) => words[at] && canStart(blank, words[at]));
      const longest = blank === "number" ? LONGEST_NUMBER : Infinity;
      reached = places.filter((end) => starts.some((start) => start < end && end - start <= longest));
    }
    return reached.length > 0;
  }
}
