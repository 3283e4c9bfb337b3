import { type Problem, unlessRefused } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import type { Span } from "../../english/words/words.ts";

/** Words that have several readings. Any one of them can take the place of the words. */
export interface AmbiguousWords extends Span {
  problem: Problem;
  readings: string[];
}

function readingsIn({ message, hint = "" }: Problem): string[] {
  const lines = message.startsWith("this has two readings") ? hint.split("\n") : [];
  return lines.filter((line) => line.startsWith("  ")).map((line) => line.trim());
}

/** A problem's excerpt stops at the end of a line, so the words' extent comes from the reading of the text. */
export function ambiguitiesIn({ compiler }: Rulebook, file: string): AmbiguousWords[] {
  const reading = file.endsWith(".prereq") ? unlessRefused(() => compiler.readingAt(file)) : undefined;
  return (reading?.obstacles ?? [])
    .map(({ problem, start, end }) => ({ problem, start, end, readings: readingsIn(problem) }))
    .filter(({ problem, readings }) => problem.file === file && readings.length > 0);
}
