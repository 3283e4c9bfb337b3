import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { finished } from "node:stream/promises";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { lazy } from "../../base/collections.ts";
import { packageFile } from "../../base/package.ts";
import { MB } from "../../records/input/file.ts";
import type { FolderVersion } from "./folder-version.ts";
import { bearerOnly, directJsonOnly, failure, notEditing, ownPagesOnly } from "./guards.ts";
import { openApiDocument } from "./openapi.ts";
import { ROUTES, type Route, type RouteName } from "./routes.ts";
import type { WorkerPools } from "./worker-pools.ts";

const LARGEST_BODY = MB;
const LONGEST_SKIP_MS = 250;

export interface ServerState {
  workers: WorkerPools;
  folderVersion: FolderVersion;
  /** Whether the folder has since changed into one that cannot be read. */
  isStale: boolean;
  isClosing: boolean;
  isOnLoopback: boolean;
  isEditing: boolean;
  token?: string;
  /** Resolves once `folderVersion` is the folder as it is now. */
  reload(): Promise<void>;
  onBug(error: unknown): void;
}

const asset = (name: string): string => readFileSync(packageFile(`dist/workbench/${name}`), "utf8");

// The editor makes its own style elements, and marks them with the nonce.
const policyFor = (nonce: string): string =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;

/** The body, or nothing as soon as it is known to be too large. */
async function bodyOf({ incoming }: HttpBindings): Promise<Uint8Array | undefined> {
  if (Number(incoming.headers["content-length"]) > LARGEST_BODY) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > LARGEST_BODY) return undefined;
    chunks.push(chunk);
  }
  // Copied, since posting a slice of Node's buffer pool would send the whole pool to the thread.
  return new Uint8Array(Buffer.concat(chunks));
}

/** Closing a connection on a client that is still writing resets it, and the client never sees the answer. */
async function discardBody({ incoming, outgoing }: HttpBindings): Promise<void> {
  if (!outgoing.shouldKeepAlive)
    await finished(incoming.resume(), { signal: AbortSignal.timeout(LONGEST_SKIP_MS) }).catch(() => {});
}

export function appFor(state: ServerState): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use(async ({ env: { outgoing } }, next) => {
    outgoing
      .setHeader("Cache-Control", "no-store")
      .setHeader("X-Content-Type-Options", "nosniff")
      .setHeader("Referrer-Policy", "same-origin");
    await next();
    if (state.isClosing) outgoing.setHeader("Connection", "close");
  });
  if (state.isOnLoopback) app.use(ownPagesOnly);
  if (state.token !== undefined) app.use("/v1/*", bearerOnly(state.token));

  for (const [name, { method, path, pool, writes }] of Object.entries<Route>(ROUTES)) {
    const pattern = path.replace(/\{(\w+)\}/, ":$1");
    if (pool === "editing") app.use(pattern, state.isEditing ? directJsonOnly : notEditing);
    app[method](pattern, async (context) => {
      const body = await bodyOf(context.env);
      if (!body) {
        await discardBody(context.env);
        return failure(
          context,
          413,
          `the body is over the limit of ${LARGEST_BODY / MB} MB`,
          "send one student at a time",
        );
      }
      const call = {
        route: name as RouteName,
        body,
        isEditing: state.isEditing,
        course: context.req.param("course"),
        student: context.req.query("student"),
        term: context.req.query("term"),
      };
      const reply = await state.workers.answer(call, state.folderVersion, context.req.raw.signal);
      // After a save or a conflict, the client's next request must see the folder as it is now.
      if (writes) await state.reload();
      if (reply) return context.body(reply.json, reply.status, { "Content-Type": "application/json" });
      context.header("Retry-After", "1");
      return failure(context, 503, "the server's queue is full", "try again in a second");
    });
    app.all(pattern, (context) => {
      context.header("Allow", method.toUpperCase());
      return failure(context, 405, `this route takes ${method.toUpperCase()}`, "see /openapi.json");
    });
  }

  const [page, script, style, document] = [
    asset("index.html"),
    asset("main.js"),
    asset("style.css"),
    lazy(openApiDocument),
  ];
  app.get("/health", (context) => context.json({ status: "ok", rules: state.folderVersion.id, stale: state.isStale }));
  app.get("/openapi.json", (context) => context.json(document()));
  app.get("/", (context) => {
    const nonce = randomBytes(16).toString("base64");
    return context.html(page.replace("{nonce}", nonce), 200, { "Content-Security-Policy": policyFor(nonce) });
  });
  app.get("/main.js", (context) => context.body(script, 200, { "Content-Type": "text/javascript; charset=utf-8" }));
  app.get("/style.css", (context) => context.body(style, 200, { "Content-Type": "text/css; charset=utf-8" }));
  app.notFound((context) => failure(context, 404, "there is no such route", "see /openapi.json"));
  app.onError((error, context) => {
    // The work for a client who has left may be stopped, and is when the server closes.
    const isAbandoned = (state.isClosing || error.name === "AbortError") && context.env.incoming.socket.destroyed;
    if (!context.env.incoming.errored && !isAbandoned) state.onBug(error);
    return failure(context, 500, "this is a bug in prereq", "report it, with the request");
  });
  return app;
}
