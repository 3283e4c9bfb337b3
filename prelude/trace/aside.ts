// Working out conditions that the script skipped, so that the student sees every unmet requirement.
// An aside must leave no mark on the rest of the run: it is abandoned at its first side effect.
import { RuleError } from "../host.ts";
import { Op } from "../protocol.ts";
import { note, noteOf } from "./notes.ts";

// A skipped branch is often the one that ends a recursion, so asides cannot go on for ever.
const MOST_STEPS = 2_000;

let depth = 0;
let stepsLeft = 0;

export function beginAsides(allowed: boolean): void {
  depth = 0;
  stepsLeft = allowed ? MOST_STEPS : 0;
}

export function enterAside(): boolean {
  if (--stepsLeft < 0) return false;
  depth++;
  return true;
}

export function leaveAside(): void {
  depth--;
}

export const isAside = (): boolean => depth > 0;

/** Called at each branch of the script. */
export function step(): void {
  if (depth > 0 && --stepsLeft < 0) throw new Error("too long to work out");
}

/** Wraps each write that could outlive an aside. */
export function write(change: () => unknown): unknown {
  if (depth > 0) throw new Error("has a side effect");
  return change();
}

/** The note of an aside that was abandoned. */
export function unknown(site: number, error: unknown): number {
  return note(Op.Unknown, site, false, [], error instanceof RuleError ? error.message : undefined);
}

/** The note of a skipped condition, or `undefined` where asides are not allowed. */
export function aside(condition: () => unknown, site: number): number | undefined {
  if (!enterAside()) return undefined;
  try {
    return noteOf(condition(), site);
  } catch (error) {
    return unknown(site, error);
  } finally {
    depth--;
  }
}
