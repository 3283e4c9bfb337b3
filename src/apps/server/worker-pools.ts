import { availableParallelism } from "node:os";
import { Tinypool } from "tinypool";
import { packageFile } from "../../base/package.ts";
import type { EditOptions } from "./editing/edit-service.ts";
import type { FolderVersion } from "./folder-version.ts";
import { type PoolName, type Reply, ROUTES, type RouteCall } from "./routes.ts";

/** Each thread takes on `callsPerThread` calls at once, and `queue` more may wait. */
const POOLS: Record<PoolName, { maxThreads: number; minThreads: number; callsPerThread: number; queue: number }> = {
  checks: { maxThreads: Math.max(2, availableParallelism()), minThreads: 2, callsPerThread: 16, queue: 500 },
  advice: { maxThreads: 2, minThreads: 1, callsPerThread: 1, queue: 50 },
  slow: { maxThreads: 3, minThreads: 1, callsPerThread: 1, queue: 20 },
  scan: { maxThreads: 1, minThreads: 0, callsPerThread: 1, queue: 20 },
  // One call at a time, so that no save comes between another's check and its write.
  editing: { maxThreads: 1, minThreads: 1, callsPerThread: 1, queue: 20 },
};

const IDLE_MS = 60_000;

export class WorkerPools {
  private readonly pools = new Map<PoolName, Tinypool>();
  private readonly pending: Record<PoolName, number> = { checks: 0, advice: 0, slow: 0, scan: 0, editing: 0 };
  private lastWrite: Promise<unknown> | undefined;

  constructor(editOptions: EditOptions | undefined) {
    for (const [pool, { maxThreads, minThreads, callsPerThread }] of Object.entries(POOLS)) {
      if (pool === "editing" && !editOptions) continue;
      const workers = new Tinypool({
        filename: packageFile("dist/node/server-worker.js"),
        minThreads,
        maxThreads,
        concurrentTasksPerWorker: callsPerThread,
        useAtomics: false,
        idleTimeout: IDLE_MS,
        workerData: { pool, editOptions },
      });
      this.pools.set(pool as PoolName, workers);
    }
  }

  /** No reply means that the pool's queue is full. Work in the `advice` pool stops once its client has disconnected. */
  async answer(
    call: RouteCall,
    folderVersion: FolderVersion,
    disconnected: AbortSignal,
    pool: PoolName = ROUTES[call.route].pool,
  ): Promise<Reply | undefined> {
    if (this.pending[pool] >= POOLS[pool].maxThreads + POOLS[pool].queue) return undefined;
    this.pending[pool]++;
    const running: Promise<Reply | undefined> = (this.pools.get(pool) as Tinypool).run(
      { folderVersion, call },
      pool === "advice" ? { signal: disconnected } : {},
    );
    if ("writes" in ROUTES[call.route]) this.lastWrite = running;
    const reply = await running.finally(() => this.pending[pool]--);
    return reply ?? this.answer(call, folderVersion, disconnected, "slow");
  }

  async close(): Promise<void> {
    // A save is finished even if its client has left.
    await Promise.allSettled([this.lastWrite]);
    await Promise.all([...this.pools.values()].map((pool) => pool.destroy()));
  }
}
