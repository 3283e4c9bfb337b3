import { defineConfig } from "vitest/config";
import { ROUNDS } from "./sandbox-tests/support/rounds.ts";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "browser" ? "sandbox-tests/**/*.browser.ts" : "sandbox-tests/**/*.test.ts"],
    globalSetup: "sandbox-tests/support/scratch.ts",
    maxWorkers: "100%",
    // Starting Node and warming QuickJS up for each file would take longer than most of its tests.
    isolate: false,
    testTimeout: 120_000 * ROUNDS,
    // The tests run the built library as Node would, not a transformed copy.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
