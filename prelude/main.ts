// What runs inside QuickJS. The host calls `boot` once, and the function that it returns for each batch of jobs.
import { begin, finish, literal, type PackedAnswer, settle } from "./answer.ts";
import { FUNCTIONS } from "./functions.ts";
import { connect, RuleError } from "./host.ts";
import { lockDown } from "./lockdown.ts";
import { forgetProfiles, profile, student } from "./profile.ts";
import { JobField, Mode, type Thrown } from "./protocol.ts";
import { load, select } from "./record.ts";
import { judge, scriptOf } from "./script.ts";
import { trace } from "./trace/tracer.ts";

function thrown(error: unknown): Thrown {
  if (!(error instanceof Error)) return { message: "the rule threw a value" };
  const hint = error instanceof RuleError ? error.hint : undefined;
  return { message: `${error.message}`.slice(0, 500), hint, stack: `${error.stack}`.slice(0, 5000) };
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
      const script = scriptOf(jobs[job + JobField.Script]);
      settle(mode === Mode.Judge ? judge(script) : trace(script, mode === Mode.TraceAll));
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
    term: { get: () => profile().term },
  });
  return runBatch;
}
