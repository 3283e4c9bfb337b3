import { type Problem, unlessRefused } from "../../base/problem.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";

/** Words of a draft that have several readings. Any one of them can take the place of the words. */
export interface DraftAmbiguity {
  /** An index into the draft's problems. */
  problem: number;
  start: number;
  end: number;
  readings: string[];
}

function readingsIn({ message, hint = "" }: Problem): string[] {
  const lines = message.startsWith("this has two readings") ? hint.split("\n") : [];
  return lines.filter((line) => line.startsWith("  ")).map((line) => line.trim());
}

/** A problem's excerpt stops at the end of a line, so the words' extent comes from the reading of the text. */
export function ambiguitiesIn({ compiler }: Rulebook, file: string, problems: Problem[]): DraftAmbiguity[] | undefined {
  if (!file.endsWith(".prereq") || problems.flatMap(readingsIn).length === 0) return undefined;
  const reading = unlessRefused(() => compiler.readingAt(file));
  const shown = problems.map((problem) => JSON.stringify(problem));
  return reading?.obstacles
    .filter(({ problem }) => problem.file === file)
    .map(({ problem, start, end }) => ({
      problem: shown.indexOf(JSON.stringify(problem)),
      start,
      end,
      readings: readingsIn(problem),
    }))
    .filter(({ problem, readings }) => problem >= 0 && readings.length > 0);
}
