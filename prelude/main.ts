// What runs inside QuickJS. The host calls `boot` once, and the function that it returns for each batch of jobs.

import { begin, finish, literal, type PackedAnswer, settle } from "./answer.ts";
import { FUNCTIONS } from "./functions.ts";
import { connect, thrown } from "./host.ts";
import { inspect } from "./inspect.ts";
import { lockDown } from "./lockdown.ts";
import { forgetProfiles, profile, registration, student } from "./profile.ts";
import { JobField, Mode } from "./protocol.ts";
import { load, select } from "./record.ts";
import { type CompiledScript, judge, scriptOf } from "./script.ts";
import { trace } from "./trace/tracer.ts";

function answer(mode: Mode, script: CompiledScript): number {
  if (mode === Mode.Judge) return judge(script);
  return mode === Mode.Inspect ? literal(inspect(script)) : trace(script, mode === Mode.TraceAll);
}

/** After the host has interrupted a batch, it calls this without arguments for the jobs that were finished. */
function runBatch(
  mode: Mode | undefined,
  jobBuffer: ArrayBuffer,
  courses: ArrayBuffer,
  entries: ArrayBuffer,
): PackedAnswer {
  if (mode === undefined) return finish();
  const jobs = new Int32Array(jobBuffer);
  load(courses, entries);
  forgetProfiles();
  begin(jobs.length / JobField.Width);
  for (let job = 0; job < jobs.length; job += JobField.Width) {
    select(jobs, job);
    try {
      settle(answer(mode, scriptOf(jobs[job + JobField.Script])));
    } catch (error) {
      settle(-1 - literal(thrown(error)));
    }
  }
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
