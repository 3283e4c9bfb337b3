import { availableParallelism } from "node:os";
import { Tinypool } from "tinypool";
import { packageFile } from "../../base/package.ts";
import type { DeskOptions } from "./editing/edit-service.ts";
import type { FolderVersion } from "./folder-version.ts";
import { type Call, type Lane, type Reply, ROUTES } from "./routes.ts";

/** `ready` threads are kept running, and each thread takes on `together` calls at once. */
const LANES: Record<Lane, { threads: number; ready: number; together: number; queue: number }> = {
  checks: { threads: Math.max(2, availableParallelism()), ready: 2, together: 16, queue: 500 },
  advice: { threads: 2, ready: 1, together: 1, queue: 50 },
  suspect: { threads: 3, ready: 1, together: 1, queue: 20 },
  survey: { threads: 1, ready: 0, together: 1, queue: 20 },
  // One call at a time, so that no save comes between another's check and its write.
  editing: { threads: 1, ready: 1, together: 1, queue: 20 },
};

const IDLE_MS = 60_000;

export class Lanes {
  private readonly pools = new Map<Lane, Tinypool>();
  private readonly underWay: Record<Lane, number> = { checks: 0, advice: 0, suspect: 0, survey: 0, editing: 0 };
  private lastWrite: Promise<unknown> | undefined;

  constructor(desk: DeskOptions | undefined) {
    for (const [lane, { threads, ready, together }] of Object.entries(LANES)) {
      if (lane === "editing" && !desk) continue;
      const filename = packageFile("dist/node/server-worker.js");
      this.pools.set(
        lane as Lane,
        new Tinypool({
          filename,
          minThreads: ready,
          maxThreads: threads,
          concurrentTasksPerWorker: together,
          useAtomics: false,
          idleTimeout: IDLE_MS,
          workerData: { lane, desk },
        }),
      );
    }
  }

  /** No reply means that the lane's queue is full. Slow work that only reads stops once its client has `left`. */
  async answer(
    call: Call,
    edition: FolderVersion,
    left: AbortSignal,
    lane: Lane = ROUTES[call.route].lane,
  ): Promise<Reply | undefined> {
    if (this.underWay[lane] >= LANES[lane].threads + LANES[lane].queue) return undefined;
    this.underWay[lane]++;
    const running: Promise<Reply | undefined> = (this.pools.get(lane) as Tinypool).run(
      { edition, call },
      lane === "advice" ? { signal: left } : {},
    );
    if ("writes" in ROUTES[call.route]) this.lastWrite = running;
    const reply = await running.finally(() => this.underWay[lane]--);
    return reply ?? this.answer(call, edition, left, "suspect");
  }

  async close(): Promise<void> {
    // A save is finished even if its client has left.
    await Promise.allSettled([this.lastWrite]);
    await Promise.all([...this.pools.values()].map((pool) => pool.destroy()));
  }
}
