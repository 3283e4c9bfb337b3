// V8 is tuned for programs that run for minutes. Its optimisers work on other threads, which take from the command's own
// on a small machine, and Node waits for them before it exits.
import { setFlagsFromString } from "node:v8";

/** Optimises only what stays busy, and starts with room for garbage. Call it once a command's modules are loaded. */
export function tuneForShortRuns(): void {
  setFlagsFromString("--wasm-tiering-budget=2000000000");
  // Later versions lack one of these, and have a cheaper tier before the optimiser.
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--semi-space-growth-factor=16");
  setFlagsFromString("--interrupt-budget=250000");
}
