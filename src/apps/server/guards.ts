import { createHash, timingSafeEqual } from "node:crypto";
import type { Context, MiddlewareHandler } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";

export const failure = (context: Context, status: ContentfulStatusCode, message: string, hint: string): Response =>
  context.json({ error: { message, hint } }, status);

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** Blocks other sites' pages, which can reach a loopback port by DNS rebinding or a plain form post. */
export const ownPagesOnly: MiddlewareHandler = async (context, next) => {
  const [host = "", origin] = [context.req.header("host"), context.req.header("origin")];
  if (isLoopback(host.replace(/:\d+$/, "")) && (origin === undefined || origin === `http://${host}`)) return next();
  return failure(
    context,
    403,
    "this server answers only to localhost",
    "to serve other names, start it with --host and a token",
  );
};

export const notEditing: MiddlewareHandler = async (context) =>
  failure(context, 403, "this server changes nothing", "to review and save, start it with prereq serve --edit");

/** Refuses proxies, which expose a loopback port, and requires JSON, which other sites cannot send without a preflight. */
export const directJsonOnly: MiddlewareHandler = async (context, next) => {
  const { req } = context;
  if (["forwarded", "x-forwarded-for", "x-real-ip", "via"].some((name) => req.header(name) !== undefined))
    return failure(
      context,
      403,
      "rules cannot be edited through a proxy",
      "open the workbench on the server's own machine",
    );
  if (req.method === "POST" && !/^application\/json\s*(;|$)/i.test(req.header("content-type") ?? ""))
    return failure(context, 415, "the body is not marked as JSON", "send Content-Type: application/json");
  return next();
};

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

export function bearerOnly(token: string): MiddlewareHandler {
  const expected = digest(token);
  return async (context, next) => {
    const [, given = ""] = /^Bearer +(.+)$/i.exec(context.req.header("authorization") ?? "") ?? [];
    if (timingSafeEqual(digest(given), expected)) return next();
    context.header("WWW-Authenticate", "Bearer");
    return failure(context, 401, "the bearer token is missing or wrong", "send Authorization: Bearer TOKEN");
  };
}
