// Start here. src/base/ holds what every other folder may use, and it imports none of them.
// `PrereqError` is the one kind of error that users see. Anything else that is thrown is a bug.
import { memo } from "./collections.ts";

/** Where something is. Lines, columns and rows count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The row of a table, as a spreadsheet numbers it. */
  row?: number;
  /** The column of a table, or the path to a value in JSON. */
  field?: string;
  /** The text around the place, with the offset and length of the part at fault. */
  excerpt?: { text: string; start: number; length: number };
}

export interface Problem extends Place {
  message: string;
  /** What to do about it. */
  hint?: string;
}

/** Input that prereq refuses. `problems` says where, why and what to do. */
export class PrereqError extends Error {
  override readonly name = "PrereqError";
  readonly problems: [Problem, ...Problem[]];

  constructor(problems: Problem | Problem[]) {
    const all = [problems].flat() as [Problem, ...Problem[]];
    super(summarize(all[0]));
    this.problems = all;
  }
}

export function refuse(message: string, hint?: string, place?: Place): never {
  throw new PrereqError({ message, ...place, ...(hint && { hint }) });
}

/** The problems in a caught error. Any other error is a bug, and is thrown again. */
export function problemsOf(error: unknown): [Problem, ...Problem[]] {
  if (error instanceof PrereqError) return error.problems;
  throw error;
}

/** What `read` gives, or its refusal. */
export function outcomeOf<Value>(read: () => Value): Value | PrereqError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PrereqError) return error;
    throw error;
  }
}

/** What `read` gives, or `undefined` if it refuses. */
export function unlessRefused<Value>(read: () => Value): Value | undefined {
  const outcome = outcomeOf(read);
  return outcome instanceof PrereqError ? undefined : outcome;
}

/** Like `memo`, but a refusal is remembered too, and thrown again. */
export function remembering<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const outcome = memo((key: Key) => outcomeOf(() => find(key)));
  return (key) => {
    const value = outcome(key);
    if (value instanceof PrereqError) throw value;
    return value;
  };
}

/** Runs `read`, and adds a place to any refusal. `place` is called only then. */
export function at<Value>(place: () => Place, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new PrereqError(problemsOf(error).map((problem) => ({ ...problem, ...place() })));
  }
}

export const isSamePlace = (a: Place, b: Place): boolean =>
  a.file === b.file && a.line === b.line && a.column === b.column;

export function describePlace({ file, line, column, row, field }: Place): string {
  const position = [file, line, column].filter((part) => part !== undefined).join(":");
  const cell = row === undefined ? [field] : [`row ${row}`, field && `column "${field}"`];
  return [position, ...cell].filter(Boolean).join(", ");
}

/** A problem on one line. */
export function summarize(problem: Problem): string {
  return [describePlace(problem), problem.message].filter(Boolean).join(": ");
}
