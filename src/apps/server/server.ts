import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { Evidence } from "../../authoring/review/evidence.ts";
import { PrereqError, type Problem, refuse } from "../../base/problem.ts";
import type { OpenFolder } from "../../engine/rules/open-folder.ts";
import { watchFolder } from "../../engine/rules/watch.ts";
import { appFor, type ServerState } from "./app.ts";
import { folderVersionOf } from "./folder-version.ts";
import { isLoopback } from "./guards.ts";
import { WorkerPools } from "./worker-pools.ts";

export interface ServerOptions {
  host: string;
  port: number;
  token?: string;
  isEditing: boolean;
  /** The records that rank the review's questions, and add some. */
  evidence: Evidence;
  /** The folder changed. With problems, the rules stay as they were. */
  onFolderChange(problems?: Problem[]): void;
  onBug(error: unknown): void;
}

const SHORTEST_TOKEN = 16;
const REQUEST_MS = 30_000;
/** How long a closing server waits for the first byte of a request that may be on its way. */
const SILENCE_MS = 250;

const LISTEN_ERRORS: Record<string, [string, string]> = {
  EADDRINUSE: ["the port is in use", "choose another with --port"],
  EACCES: ["this user may not listen on the port", "choose one above 1023 with --port"],
};

function checkAccess({ host, token, isEditing }: ServerOptions): void {
  if (isEditing && !isLoopback(host))
    refuse(`other machines can reach ${host}, and --edit is for this machine alone`, "leave out --host, or --edit");
  const hint = `set PREREQ_TOKEN to a secret of ${SHORTEST_TOKEN} characters or more, without spaces`;
  if (token === undefined && !isLoopback(host))
    refuse(`other machines can reach ${host}, so the server needs a bearer token`, hint);
  if (token !== undefined && (token.length < SHORTEST_TOKEN || /[^!-~]/.test(token)))
    refuse("the bearer token is too short, or has a space in it", hint);
}

export async function startServer(
  options: ServerOptions,
  folder: OpenFolder,
): Promise<{ url: string; close(): Promise<void> }> {
  const { root } = folder;
  const { host, port, token, isEditing, evidence, onFolderChange, onBug } = options;
  checkAccess(options);
  let rulebook = await folder.rulebook();
  let reading = Promise.resolve();
  const state: ServerState = {
    workers: new WorkerPools(isEditing ? { root, evidence } : undefined),
    folderVersion: folderVersionOf(rulebook),
    isStale: false,
    isClosing: false,
    isOnLoopback: isLoopback(host),
    isEditing,
    token,
    reload() {
      reading = reading.then(read);
      return reading;
    },
    onBug,
  };
  const read = async (): Promise<void> => {
    try {
      const latest = await folder.refresh();
      const next = latest === rulebook ? state.folderVersion : folderVersionOf(latest);
      rulebook = latest;
      const isNew = next.id !== state.folderVersion.id || state.isStale;
      [state.folderVersion, state.isStale] = [next, false];
      if (isNew) onFolderChange();
    } catch (error) {
      state.isStale = true;
      if (error instanceof PrereqError) onFolderChange(error.problems);
      else onBug(error);
    }
  };
  const stopWatching = await watchFolder(root, state.reload);
  // The folder may have changed before the watch began.
  await state.reload();
  const release = (): Promise<unknown> => Promise.all([stopWatching(), state.workers.close()]);
  const server = createServer(
    { requestTimeout: REQUEST_MS, headersTimeout: REQUEST_MS },
    getRequestListener(appFor(state).fetch),
  );
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  });
  try {
    await once(server.listen(port, host.replace(/^\[|\]$/g, "")), "listening");
  } catch (error) {
    await release();
    const { code = "" } = error as NodeJS.ErrnoException;
    const [message, hint] = LISTEN_ERRORS[code] ?? [`this machine cannot listen there (${code})`, "check --host"];
    refuse(`${host}:${port}: ${message}`, hint);
  }

  const { address, port: chosen } = server.address() as AddressInfo;
  return {
    url: `http://${address.includes(":") ? `[${address}]` : address}:${chosen}`,
    async close() {
      state.isClosing = true;
      const forceClose = setTimeout(() => server.closeAllConnections(), REQUEST_MS);
      // Node counts a connection as idle only once it has had an answer.
      const sweeping = setInterval(() => {
        server.closeIdleConnections();
        for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
      }, SILENCE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweeping);
      clearTimeout(forceClose);
      await release();
    },
  };
}
