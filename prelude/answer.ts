// What goes back to the host: numbers, and the literals that some of them stand for.
import type { BatchAnswer } from "./protocol.ts";

export let numbers: number[] = [];
let literals: unknown[] = [];
let indexes = new Map<unknown, number>();

let finished = 0;

export function begin(jobs: number): void {
  finished = 0;
  numbers = new Array(jobs).fill(0);
  literals = [];
  indexes = new Map();
}

/** The index that stands for a value, or -1 for `undefined`. */
export function literal(value: unknown): number {
  if (value === undefined) return -1;
  let index = indexes.get(value);
  if (index === undefined) {
    index = literals.push(value) - 1;
    indexes.set(value, index);
  }
  return index;
}

/** Answers the next job. */
export function settle(result: number): void {
  numbers[finished++] = result;
}

export const answered = (): BatchAnswer => ({ finished, numbers, literals });

export type PackedAnswer = [finished: number, numbers: ArrayBuffer, literals: string];

export function finish(): PackedAnswer {
  return [finished, new Float64Array(numbers).buffer, JSON.stringify(literals)];
}
