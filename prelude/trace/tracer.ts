// The object that a traced copy of a script is given. src/engine/prepass/instrument.ts writes the calls to it.
// Nothing here decides a verdict: the host discards a trace that disagrees with the script as written.
import type { CompiledScript } from "../script.ts";
import { beginAsides, write } from "./aside.ts";
import { forgetAttempts } from "./attempts.ts";
import { branches } from "./branches.ts";
import { calls } from "./calls.ts";
import { members } from "./members.ts";
import { beginNotes, noteOf, plain } from "./notes.ts";
import { operators } from "./operators.ts";

const tracer = Object.freeze({ calls, ...operators, ...branches, ...members, plain, write });

/** Gives the offset of the verdict's note. Site 0 is the script's last statement. */
export function trace(script: CompiledScript, withAsides: boolean): number {
  beginNotes();
  forgetAttempts();
  beginAsides(withAsides);
  return noteOf(script(tracer), 0);
}
