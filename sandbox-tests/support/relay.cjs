// A thread that talks to resident.cjs, so that a test can wait for a command without being asynchronous.
const { fork } = require("node:child_process");
const { workerData } = require("node:worker_threads");

const { port, done, launcher } = workerData;

function answer(result) {
  port.postMessage(result);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

let child;
port.on("message", (request) => {
  child ??= fork(require.resolve("./resident.cjs"), [launcher], { stdio: "ignore", execArgv: [] })
    .on("message", answer)
    .on("exit", () => {
      child = undefined;
      answer(undefined);
    });
  child.send(request);
});
