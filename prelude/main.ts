// What runs inside QuickJS. The host calls `boot` once, and the function that it returns for each batch of jobs.

import { finish, literal, type PackedAnswer } from "./answer.ts";
import { answerEach } from "./batch.ts";
import { FUNCTIONS } from "./functions.ts";
import { connect } from "./host.ts";
import { inspect } from "./inspect.ts";
import { lockDown } from "./lockdown.ts";
import { profile, registration, student } from "./profile.ts";
import { Mode } from "./protocol.ts";
import { type CompiledScript, judge, scriptOf } from "./script.ts";
import { trace } from "./trace/tracer.ts";

function answer(mode: Mode, script: CompiledScript): number {
  if (mode === Mode.Judge) return judge(script);
  return mode === Mode.Inspect ? literal(inspect(script)) : trace(script, mode === Mode.TraceAll);
}

/** After the host has interrupted a batch, it calls this without arguments for the jobs that were finished. */
function runBatch(mode: Mode | undefined, ...buffers: ArrayBuffer[]): PackedAnswer {
  if (mode !== undefined) answerEach(buffers, (script) => answer(mode, scriptOf(script)));
  return finish();
}

export function boot(channel: (question: string) => string): typeof runBatch {
  connect(channel);
  lockDown({
    ...Object.getOwnPropertyDescriptors(FUNCTIONS),
    student: { get: student },
    registration: { get: registration },
    term: { get: () => profile().term },
  });
  return runBatch;
}
