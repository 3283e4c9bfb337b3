import { isSamePlace, unlessRefused } from "../../../base/problem.ts";
import type { Source } from "../../../base/source.ts";
import type { Rulebook } from "../../../engine/rules/rulebook.ts";
import type { Reading } from "../../../english/compile.ts";
import { nameKeyOf } from "../../../english/grammar/sets.ts";
import { definitionsIn } from "../../../english/phrases/definitions.ts";
import type { PhraseEntry } from "../../../english/phrases/entry.ts";
import type { Phrasebook } from "../../../english/phrases/phrasebook.ts";
import { nodesOf, partsOf, type Requirement, spanOf } from "../../../english/requirement.ts";
import { markCodes } from "../../../english/words/codes.ts";
import { wordsIn } from "../../../english/words/read.ts";
import { isWord, type Span, textOf, type Word } from "../../../english/words/words.ts";
import type { Course } from "../../../records/university/university.ts";
import type { Mention } from "./mention.ts";

const LONGEST_NAME = 12;

const coursesNamedIn = (requirement: Requirement): Course[] =>
  nodesOf(requirement).flatMap((node) => {
    if ("course" in node) return node.course;
    return "set" in node && node.set ? [...node.set.courses, ...node.set.excluded] : [];
  });

const entriesOf = (book: Phrasebook): PhraseEntry[] => book.visible().map(({ entry }) => entry);

function declared({ place, text }: PhraseEntry, { start, end }: Span, courses: Course[]): Mention {
  return { kind: "declared", declaration: { place, text }, courses, start, end };
}

/** A number alone is a course only where the text was read so, which is where that course is `named`. */
function codesIn(words: Word[], named: Course[]): Mention[] {
  return words.flatMap(({ code, bare }, at): Mention | [] => {
    const course = code?.course ?? bare?.find(({ key }) => named.some((each) => each.key === key));
    return course ? { kind: "course", course, ...spanOf(words.slice(at, at + (code?.length ?? 1))) } : [];
  });
}

/** The phrases and lists that have no blanks, found by their words. */
function namesIn(words: Word[], book: Phrasebook): Mention[] {
  const byName = new Map(entriesOf(book).map((entry) => [nameKeyOf(entry.name), entry]));
  if (byName.size === 0) return [];
  return words.flatMap((first, at) => {
    for (let length = Math.min(LONGEST_NAME, words.length - at); length > 0 && isWord(first); length--) {
      const some = words.slice(at, at + length);
      const entry = isWord(some.at(-1)) && byName.get(nameKeyOf(textOf(some)));
      if (entry) return declared(entry, spanOf(some), entry.set()?.courses ?? []);
    }
    return [];
  });
}

/** What a phrase means is not in the rule's own words. */
const writtenNodes = (node: Requirement): Requirement[] =>
  node.kind === "phrase" ? [node] : [node, ...partsOf(node).flatMap(writtenNodes)];

/** Of mentions that overlap, the first is kept. */
function apart(mentions: Mention[]): Mention[] {
  const kept: Mention[] = [];
  for (const each of mentions)
    if (!kept.some(({ start, end }) => start < each.end && each.start < end)) kept.push(each);
  return kept;
}

export function mentionsInRule({ words, parsed, book }: Reading): Mention[] {
  const nodes = writtenNodes(parsed);
  const phrases = nodes.flatMap((node) => {
    const entry = node.kind === "phrase" && entriesOf(book).find(({ place }) => isSamePlace(place, node.definition));
    return entry ? declared(entry, node, coursesNamedIn(node)) : [];
  });
  const byTitle = nodes.flatMap((node): Mention | [] =>
    "course" in node ? { kind: "course", course: node.course, start: node.start, end: node.end } : [],
  );
  // A phrase's blank may hold a code, so phrases and codes can overlap.
  const codes = apart(codesIn(words, coursesNamedIn(parsed)));
  return [...new Set([...codes, ...phrases, ...apart([...codes, ...phrases, ...namesIn(words, book), ...byTitle])])];
}

export function mentionsInDefinitions({ compiler }: Rulebook, source: Source): Mention[] {
  const book = compiler.bookAt(source.file);
  return definitionsIn(source).definitions.flatMap(({ spaced, head, body }) => {
    const entry = entriesOf(book).find(({ place }) => isSamePlace(place, source.place(head.start)));
    const words = unlessRefused(() => markCodes(wordsIn(source, spaced, body), book.lexicon)) ?? [];
    const named = words.flatMap(({ bare = [] }) => bare.find(({ listed }) => listed) ?? []);
    return [
      ...(entry ? [declared(entry, head, [])] : []),
      ...apart([...codesIn(words, named), ...namesIn(words, book)]),
    ];
  });
}
