import type { Tinypool } from "tinypool";
import { packageFile } from "../../base/package.ts";
import { Checker } from "../../engine/decision/checker.ts";
import type { Rulebook } from "../../engine/rules/rulebook.ts";
import { Auditor } from "./auditor.ts";
import type { Batch } from "./batch.ts";
import { detailWantedFor, type RenderedBatch, renderBatch } from "./rendered-batch.ts";
import type { Assignment } from "./worker.ts";

/** Enough that a worker never waits while this thread decides a batch of its own. */
const QUEUED_PER_WORKER = 3;

/** This thread, and a pool of others where there is more than one job. */
export class WorkerPool {
  private readonly auditor: Auditor;
  private readonly assignment: Assignment;
  private pool: Tinypool | undefined;
  private workers = 0;

  constructor(rulebook: Rulebook, assignment: Assignment) {
    this.auditor = new Auditor(new Checker(rulebook), assignment.term, detailWantedFor(assignment.output));
    this.assignment = assignment;
  }

  /** Starts workers, which get these courses' rules ready. */
  async start(workers: number, codes: string[]): Promise<void> {
    const { Tinypool } = await import("tinypool");
    this.workers = workers;
    this.pool = new Tinypool({
      filename: packageFile("dist/node/audit-worker.js"),
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: QUEUED_PER_WORKER,
      workerData: this.assignment,
    });
    // A worker that fails here fails its first batch too, and is reported then.
    for (let worker = 0; worker < workers; worker++) this.pool.run(codes, { name: "prepare" }).catch(() => {});
  }

  /** The parts in the batches' order. Few are held at once, so memory does not grow with the roster. */
  async *decide(batches: Iterable<Batch>): AsyncGenerator<RenderedBatch> {
    const waiting: { part: Promise<RenderedBatch>; done: boolean }[] = [];
    let handedOut = 0;
    for (const batch of batches) {
      if (this.pool && handedOut < this.workers * QUEUED_PER_WORKER) {
        const entry = { part: this.pool.run(batch, { name: "decide" }), done: false };
        const finish = (): void => {
          entry.done = true;
          handedOut--;
        };
        handedOut++;
        entry.part.then(finish, finish);
        waiting.push(entry);
      } else {
        const part = await renderBatch(this.auditor, batch, this.assignment.output);
        waiting.push({ part: Promise.resolve(part), done: true });
        // Yields to the event loop, so that the workers' results arrive.
        await new Promise(setImmediate);
      }
      while (waiting[0] && (waiting[0].done || waiting.length > 8 * (this.workers + 1)))
        yield await (waiting.shift() as (typeof waiting)[0]).part;
    }
    for (const { part } of waiting) yield await part;
  }

  async stop(): Promise<void> {
    await this.pool?.destroy();
  }
}
