// Runs the built command again and again in one process, since starting Node takes longer than most commands do.
// Each run ends as a process would: when nothing is left to wait for.
const { pathToFileURL } = require("node:url");

const [node, , launcher] = process.argv;
let runs = 0;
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
  // Node runs a module again only under a new address.
  import(new URL(`command.js?run=${runs++}`, pathToFileURL(launcher)));
});
