// Runs the built command again and again in one process, since starting Node takes longer than most commands do.
// Each run gets fresh modules, and ends as a process would: when nothing is left to wait for.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const [node, , launcher] = process.argv;
const filename = join(dirname(launcher), "command.cjs");
const command = new Script(readFileSync(filename, "latin1"), { filename }).runInThisContext();
const HANDLED = ["exit", "SIGHUP", "SIGINT", "SIGTERM"];

process.on("message", ({ args, cwd, env }) => {
  const said = { stdout: "", stderr: "" };
  for (const name of Object.keys(said)) {
    process[name].removeAllListeners("error");
    process[name].write = (text) => {
      said[name] += text;
      return true;
    };
  }
  process.chdir(cwd);
  Object.assign(process, { argv: [node, launcher, ...args], env, exitCode: undefined });
  process.once("beforeExit", () => {
    process.emit("exit");
    for (const event of HANDLED) process.removeAllListeners(event);
    process.channel.ref();
    process.send({ status: process.exitCode ?? 0, ...said });
  });
  process.channel.unref();
  command(createRequire(filename), filename, dirname(filename));
});
