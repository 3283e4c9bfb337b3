import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { COMMAND } from "./command.ts";

/** Starts the built server on a free loopback port. */
export async function serve(rules, env = {}, flags = []) {
  const child = spawn(process.execPath, [COMMAND, "serve", "--port", "0", "--rules", rules, ...flags], {
    env: { ...process.env, PREREQ_TOKEN: "", ...env },
  });
  const exited = once(child, "exit").then(([status]) => status);
  let log = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        log += chunk;
        const [, address] = /Listening on (\S+)\n/.exec(log) ?? [];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(log)));
  });

  /** A request whose body is still to be written, and its answer. */
  function begin(method, path, headers = {}) {
    const outgoing = request(`${url}${path}`, { method, headers, agent: false });
    const answered = once(outgoing, "response").then(async ([incoming]) => {
      const body = await text(incoming);
      const isJson = incoming.headers["content-type"]?.startsWith("application/json");
      return { status: incoming.statusCode, headers: incoming.headers, body: isJson ? JSON.parse(body) : body };
    });
    return { outgoing, answered };
  }

  function send(method, path, body, headers) {
    const { outgoing, answered } = begin(method, path, headers);
    outgoing.end(typeof body === "object" ? JSON.stringify(body) : body);
    return answered;
  }

  return {
    url,
    begin,
    get: (path, headers) => send("GET", path, undefined, headers),
    post: (path, body, headers) => send("POST", path, body, headers),
    log: () => log,
    stop(signal = "SIGKILL") {
      child.kill(signal);
      return exited;
    },
  };
}
