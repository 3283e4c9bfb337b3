import { distinctBy } from "../base/collections.ts";
import { PrereqError, refuse } from "../base/problem.ts";
import type { Source } from "../base/source.ts";
import type { Course } from "../university/university.ts";
import { choose } from "./choose/choose.ts";
import { type Obstacle, obstaclesIn } from "./choose/obstacles.ts";
import { nodesOf, type Requirement } from "./meaning.ts";
import { parse } from "./parse/parse.ts";
import { namesIn } from "./phrases/names.ts";
import { Phrasebook } from "./phrases/phrasebook.ts";
import { writeScript } from "./script/script.ts";
import { Translation } from "./script/translation.ts";
import { markCodes } from "./words/codes.ts";
import { wordsIn } from "./words/read.ts";
import { readSpacing } from "./words/spacing.ts";
import { isWord } from "./words/words.ts";

const MOST_PROBLEMS = 20;

export interface Reading {
  /** With all of its readings. */
  parsed: Requirement;
  /** With one. It means something only where there are no obstacles. */
  requirement: Requirement;
  obstacles: Obstacle[];
}

export function read(source: Source, shared: Phrasebook, course: Course | undefined): Reading {
  const { lexicon } = shared;
  const spaced = readSpacing(source);
  const scene = { source, lexicon, course };
  const { definitions, rest } = namesIn(
    markCodes(wordsIn(source, spaced, { start: 0, end: source.text.length }), lexicon, course),
    spaced,
    shared,
    scene,
  );
  if (!rest.some(isWord))
    refuse(
      "the rule does not say what is required",
      'write the prerequisites, or "None." to admit everyone',
      source.place(0),
    );
  const book = definitions.length > 0 ? new Phrasebook(lexicon, definitions, shared) : shared;
  if (book !== shared && book.problems().length > 0) throw new PrereqError(book.problems());
  const parsed = parse(rest, book.grammars(), scene);
  const choice = choose(parsed, lexicon.university);
  return { parsed, requirement: choice.requirement, obstacles: obstaclesIn(choice, scene) };
}

export function compile(source: Source, shared: Phrasebook, course: Course | undefined): Translation {
  const { requirement, obstacles } = read(source, shared, course);
  if (obstacles.length > 0) {
    const faults = obstacles.some(({ unknown }) => unknown) ? shared.allFaults() : [];
    throw new PrereqError([...faults, ...obstacles.map(({ problem }) => problem)].slice(0, MOST_PROBLEMS));
  }
  const remarks = distinctBy(
    nodesOf(requirement).flatMap((node) => node.remarks ?? []),
    ({ start, text }) => `${start} ${text}`,
  ).sort((a, b) => a.start - b.start);
  return new Translation(source, writeScript(requirement, remarks, shared.lexicon.university), remarks);
}
