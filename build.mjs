// Builds dist/: the prelude, the command, the library with the workers, the workbench, and the library's type declarations.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { notices } from "./notices.mjs";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const forNode = { bundle: true, platform: "node", target: "node20", metafile: true };

// Node takes longer to find and load these one by one, as ES modules, than to run a check.
const INLINED = ["acorn", "acorn-walk", "fastest-levenshtein", "magic-string", "picocolors", "valibot"];

const { resolve } = createRequire(import.meta.url);

/** The launcher loads the command from the build that it shares with the library. */
const commandApart = {
  name: "command-apart",
  setup: ({ onResolve }) => onResolve({ filter: /main\.ts$/ }, () => ({ path: "./command.js", external: true })),
};

// The script's value is its `boot` function, and it declares no global. It keeps its own hold on the built-ins that
// the lockdown removes or cuts down.
const prelude = {
  bundle: true,
  minify: true,
  target: "es2022",
  globalName: "prelude",
  banner: {
    js: '(() => { "use strict"; const { Array, Error, Float64Array, Int32Array, JSON, Number, Object, Proxy, String } = globalThis;',
  },
  footer: { js: "return prelude.boot; })()" },
};

const bundles = [
  { ...prelude, entryPoints: ["prelude/main.ts"], outfile: "dist/prelude.js" },
  { ...prelude, entryPoints: ["prelude/checklists.ts"], outfile: "dist/checklists.js" },
  { ...forNode, entryPoints: ["src/apps/cli/launch.ts"], outfile: "dist/node/prereq.cjs", plugins: [commandApart] },
  {
    ...forNode,
    entryPoints: {
      index: "src/apps/library/index.ts",
      command: "src/apps/cli/main.ts",
      "audit-worker": "src/registration/audit/worker.ts",
      "lsp-worker": "src/apps/lsp/worker.ts",
      "server-worker": "src/apps/server/worker.ts",
    },
    outdir: "dist/node",
    format: "esm",
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  },
  { ...forNode, entryPoints: [resolve("yaml")], outfile: "dist/node/yaml.cjs", minify: true },
  {
    entryPoints: ["main.ts", "style.css", "index.html"].map((name) => `src/apps/workbench/${name}`),
    outdir: "dist/workbench",
    loader: { ".html": "copy" },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
  },
];

rmSync("dist", { recursive: true, force: true });
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices(await Promise.all(bundles.map(build))));

execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], { stdio: "inherit" });
