// Loaded into a server with -r and --expose-gc. It answers each message with the CPU time and memory in use.
process.on("message", ({ collects }) => {
  if (collects) globalThis.gc();
  const { user, system } = process.cpuUsage();
  process.send({ cpuMs: (user + system) / 1000, ...process.memoryUsage() });
});
