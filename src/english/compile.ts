import { distinctBy, memo } from "../base/collections.ts";
import { PrereqError, type Problem, refuse } from "../base/problem.ts";
import type { Source } from "../base/source.ts";
import { partsOf } from "../records/university/course-code.ts";
import type { Course } from "../records/university/university.ts";
import { choose } from "./choose/choose.ts";
import { doubtsAbout } from "./choose/doubts.ts";
import { type Obstacle, obstaclesIn } from "./choose/obstacles.ts";
import type { GrammarContext } from "./grammar/rule.ts";
import { dependOn, dependOnBook, type Lookup, withLookups } from "./lookups.ts";
import { parse } from "./parse/parse.ts";
import { namesIn } from "./phrases/names.ts";
import { Phrasebook } from "./phrases/phrasebook.ts";
import { type Doubt, type Requirement, remarksIn } from "./requirement.ts";
import { writeScript } from "./script/script.ts";
import type { Compiled } from "./script/translation.ts";
import { markCodes } from "./words/codes.ts";
import { wordsIn } from "./words/read.ts";
import { readSpacing } from "./words/spacing.ts";
import { isWord, type Word } from "./words/words.ts";

const MOST_PROBLEMS = 20;
const MOST_REMEMBERED = 200;

interface Parse {
  words: Word[];
  /** With all of its readings. */
  parsed: Requirement;
}

export interface Reading extends Parse {
  source: Source;
  /** The phrases that it was read with, and the course whose rule it is. */
  book: Phrasebook;
  course: Course | undefined;
  /** With only the chosen reading. It is valid only if there are no obstacles. */
  requirement: Requirement;
  obstacles: Obstacle[];
  /** Where the chosen reading rests on more than the words. A text with obstacles has none. */
  doubts: Doubt[];
}

/** A catalog gives many courses one text, which is parsed once: by phrasebook, and by subject and text. */
const remembered = new WeakMap<Phrasebook, (key: string) => SharedParse>();

interface SharedParse {
  done?: { parse: Parse; lookup: Lookup };
  askedAbout: Set<string>;
}

const faultsOf = (book: Phrasebook): Problem[] => book.allFaults();

function parseRule(shared: Phrasebook, context: GrammarContext): Parse & { hasNames: boolean } {
  const { source, lexicon, subject } = context;
  const spaced = readSpacing(source);
  const words = markCodes(wordsIn(source, spaced, { start: 0, end: source.text.length }), lexicon, subject);
  shared.dependOnPhrasesIn(words);
  const { definitions, rest } = namesIn(words, spaced, shared, context);
  if (!rest.some(isWord))
    refuse(
      "the rule does not say what is required",
      'write the prerequisites, or "None." to admit everyone',
      source.place(0),
    );
  const book = definitions.length > 0 ? new Phrasebook(lexicon, definitions, shared) : shared;
  if (book !== shared && book.problems().length > 0) throw new PrereqError(book.problems());
  return { words, parsed: parse(rest, book.grammars(), context), hasNames: book !== shared };
}

/** A parse is reused for another course, unless the grammar asked `isOwn` about that course. */
function parseOnce(book: Phrasebook, context: GrammarContext, identity: string): Parse {
  const cache = remembered.get(book) ?? memo(() => ({ askedAbout: new Set<string>() }), MOST_REMEMBERED);
  remembered.set(book, cache);
  const known: SharedParse = cache(`${context.subject}\n${context.source.text}`);
  if (known.done && !known.askedAbout.has(identity)) {
    dependOn(known.done.lookup);
    return known.done.parse;
  }
  const isOwn = (course: Course): boolean => known.askedAbout.add(course.identity) && course.identity === identity;
  const { outcome, lookup } = withLookups(() => parseRule(book, { ...context, isOwn }));
  dependOn(lookup);
  if (outcome instanceof PrereqError) throw outcome;
  const { hasNames, ...found } = outcome;
  if (!hasNames && !known.askedAbout.has(identity)) known.done = { parse: found, lookup };
  return found;
}

export function read(source: Source, book: Phrasebook, course: Course | undefined): Reading {
  const { lexicon } = book;
  const isOwn = ({ identity }: Course): boolean => identity === course?.identity;
  const context = { source, lexicon, subject: course && partsOf(course.code).subject, isOwn };
  const { words, parsed } = parseOnce(book, context, course?.identity ?? "");
  const choice = choose(parsed, lexicon.university);
  const obstacles = obstaclesIn(choice, context);
  const doubts = obstacles.length > 0 ? [] : doubtsAbout(choice.requirement, context);
  return { source, book, course, words, parsed, requirement: choice.requirement, obstacles, doubts };
}

export function compile(source: Source, shared: Phrasebook, course: Course | undefined): Compiled {
  const { requirement, obstacles, doubts } = read(source, shared, course);
  if (obstacles.length > 0) {
    const hasUnknown = obstacles.some(({ unknown }) => unknown);
    if (hasUnknown) dependOnBook(shared, faultsOf);
    const faults = hasUnknown ? faultsOf(shared) : [];
    const problems = distinctBy(
      obstacles.map(({ problem }) => problem),
      ({ line, message, hint }) => `${line} ${message} ${hint}`,
    );
    throw new PrereqError([...faults, ...problems].slice(0, MOST_PROBLEMS));
  }
  const remarks = remarksIn(requirement);
  const lines = writeScript(requirement, remarks, shared.lexicon.university);
  return {
    lines: lines.map(({ span: { start, end }, ...line }) => ({ ...line, span: { start, end } })),
    remarks,
    doubts,
  };
}
