import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

export const ROOT = resolve(import.meta.dirname, "../..");
export const COMMAND = resolve(ROOT, "dist/node/prereq.cjs");

const done = new Int32Array(new SharedArrayBuffer(4));
const { port1, port2: port } = new MessageChannel();
const workerData = { port, done, launcher: COMMAND };
new Worker(resolve(import.meta.dirname, "relay.cjs"), { workerData, transferList: [port], execArgv: [] }).unref();

/** Nothing comes back from a command that ends its process. */
function inResident(request) {
  Atomics.store(done, 0, 0);
  port1.postMessage(request);
  if (Atomics.wait(done, 0, 0, 120_000) === "timed-out") throw new Error(`prereq ${request.args.join(" ")} hangs`);
  return receiveMessageOnPort(port1).message;
}

/**
 * Runs the built command, by default in the checkout, where ./rules is the sample university.
 * With `input`, even an empty one, or with `env`, it has a process of its own.
 */
export function prereq(args, { cwd = ROOT, input, env: more } = {}) {
  const env = { ...process.env, FORCE_COLOR: "", NO_COLOR: "", GITHUB_ACTIONS: "", ...more };
  const { status, stdout, stderr } =
    (input === undefined && !more && inResident({ args, cwd, env })) ||
    spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, env, encoding: "utf8", maxBuffer: 1 << 28 });
  return { status, stdout, stderr };
}

/** The words of a command line from the docs. */
export const argumentsIn = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
