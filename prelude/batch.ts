// Answers a batch of jobs, one after another.
import { begin, literal, settle } from "./answer.ts";
import { thrown } from "./host.ts";
import { forgetProfiles } from "./profile.ts";
import { JobField } from "./protocol.ts";
import { load, select } from "./record.ts";

/** `answer` is given the number of the job's script, and the job's place in the batch. */
export function answerEach(
  [jobBuffer, courses, entries, totals]: ArrayBuffer[],
  answer: (script: number, place: number) => number,
): void {
  const jobs = new Int32Array(jobBuffer);
  load(courses, entries, totals);
  forgetProfiles();
  begin(jobs.length / JobField.Width);
  for (let job = 0; job < jobs.length; job += JobField.Width) {
    select(jobs, job);
    try {
      settle(answer(jobs[job + JobField.Script], job / JobField.Width));
    } catch (error) {
      settle(-1 - literal(thrown(error)));
    }
  }
}
