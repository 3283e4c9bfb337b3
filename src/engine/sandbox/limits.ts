// This folder runs scripts in QuickJS. Whatever a script's text, it ends within these limits, reaches nothing
// but the student, and leaves nothing behind.

import { numeral } from "../../base/words.ts";

export interface Budget {
  /** Calls, branches and turns of a loop. It is the same on every machine, so it is what stops an ordinary runaway. */
  steps: number;
  /** For one long call to a built-in, in which QuickJS counts no steps. */
  milliseconds: number;
}

export const BUDGET: Budget = { steps: 3_000_000, milliseconds: 1500 };

export const MEMORY_MB = 48;

/** Small enough that QuickJS runs out before the host's own stack does. */
export const STACK_KB = 100;

export type Limit = "steps" | "time" | "memory" | "stack";

export function describeLimit(limit: Limit): { message: string; hint: string } {
  const [name, hint] = {
    steps: [`step limit of ${numeral(BUDGET.steps)} steps`, "look for a loop or a recursion that does not end"],
    time: [`time limit of ${BUDGET.milliseconds / 1000} s`, "look for work on a very long list or text"],
    memory: [`memory limit of ${MEMORY_MB} MB`, "look for a list or text that keeps growing"],
    stack: [`stack limit of ${STACK_KB} kB`, "look for a recursion that does not end, or very deep nesting"],
  }[limit] as [string, string];
  return { message: `the script went over the ${name}`, hint };
}

// No Date, RegExp or Promise. The prelude needs Eval to compile and Proxy to watch attributes, and puts both out of
// reach.
export const INTRINSICS = { BaseObjects: true, Eval: true, JSON: true, MapSet: true, Proxy: true, TypedArrays: true };
