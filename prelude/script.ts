// Compiles a script once, and runs it under each assumption that its status depends on.
import { describe, knownCourses } from "./arguments.ts";
import { comparing } from "./comparing.ts";
import { ask, RuleError, remembered } from "./host.ts";
import { Outcome } from "./protocol.ts";
import { run } from "./record.ts";

export type CompiledScript = (tools: object) => unknown;

// biome-ignore lint/security/noGlobalEval: the only reference, taken before the lockdown removes the name
const evaluate = eval;
const sourceOf = Function.prototype.toString;

const sources = new Map<number, string>();

function sourceFor(id: number): string {
  if (!sources.has(id)) {
    const { texts, courses } = ask("scripts", id);
    for (let index = 0; index < texts.length; index++) sources.set(id + index, texts[index]);
    for (let index = 0; index < courses.length; index++) knownCourses.set(courses[index][0], courses[index][1]);
  }
  const source = sources.get(id) as string;
  sources.delete(id);
  return source;
}

export const scriptOf = remembered((id: number): CompiledScript => {
  const source = sourceFor(id);
  const script: unknown = evaluate(`"use strict";(${source})`);
  // A text that closed its function early could hand back a closure, which would remember one student for the next.
  if (typeof script === "function" && sourceOf.call(script) === source) return script as CompiledScript;
  throw new RuleError("the script closes a bracket that it did not open");
});

function holds(script: CompiledScript): boolean {
  const verdict = script(comparing);
  if (typeof verdict === "boolean") return verdict;
  throw new RuleError(
    `the rule must give true or false, but gave ${describe(verdict)}`,
    'end it with a condition, such as grade("MATH 101") >= 2',
  );
}

export function judge(script: CompiledScript): Outcome {
  if (holds(script)) {
    if (!run.metInProgress) return Outcome.Met;
    run.assumePassed = false;
    return holds(script) ? Outcome.Met : Outcome.Conditional;
  }
  if (!run.metApproval) return Outcome.NotMet;
  run.assumeApproved = true;
  return holds(script) ? Outcome.NeedsApproval : Outcome.NotMet;
}
