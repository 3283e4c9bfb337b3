// Builds dist/: the prelude, the command, the library with the workers, the workbench, and the library's type declarations.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const forNode = { bundle: true, platform: "node", target: "node20", metafile: true };

// Node takes longer to find and load these one by one, as ES modules, than to run a check.
const SMALL = ["acorn", "acorn-walk", "fastest-levenshtein", "magic-string", "picocolors", "valibot"];
const INLINED = [...SMALL, "commander", "quickjs-emscripten"];

const { resolve } = createRequire(import.meta.url);

/** Of QuickJS's four builds, prereq runs the release, synchronous one. Its CommonJS form finds its .wasm beside it. */
const oneVariant = {
  name: "one-variant",
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /quickjs-wasmfile-(debug|release-asyncify)/ }, () => ({ contents: "export default undefined" }));
    onResolve({ filter: /release-sync\/emscripten-module$/ }, ({ path }) => ({ path: resolve(path) }));
  },
};

/** Commander loads this only for subcommands that are programs of their own. */
const noChildProcesses = {
  name: "no-child-processes",
  setup({ onLoad }) {
    onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("require('node:child_process')", "undefined"),
    }));
  },
};

const bundles = [
  {
    entryPoints: ["prelude/main.ts"],
    outfile: "dist/prelude.js",
    bundle: true,
    minify: true,
    target: "es2022",
    // The script's value is its `boot` function, and it declares no global.
    globalName: "prelude",
    banner: { js: '(() => { "use strict";' },
    footer: { js: "return prelude.boot; })()" },
  },
  {
    ...forNode,
    entryPoints: ["src/cli/launch.ts"],
    outfile: "dist/node/prereq.cjs",
  },
  {
    ...forNode,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/node/command.cjs",
    format: "cjs",
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    define: { "import.meta.url": "moduleUrl" },
    // The launcher runs this function. It has no import(), and Node's require() loads ES modules too.
    banner: {
      js: '(function (require, __filename, __dirname) { "use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename);',
    },
    footer: { js: "})" },
    supported: { "dynamic-import": false },
    legalComments: "none",
    minifyWhitespace: true,
    plugins: [oneVariant, noChildProcesses],
  },
  {
    ...forNode,
    entryPoints: {
      index: "src/index.ts",
      "audit-worker": "src/audit/worker.ts",
      "server-worker": "src/server/worker.ts",
    },
    outdir: "dist/node",
    format: "esm",
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !SMALL.includes(name)),
  },
  { ...forNode, entryPoints: [resolve("yaml")], outfile: "dist/node/yaml.cjs", minify: true },
  {
    entryPoints: ["main.ts", "style.css", "index.html"].map((name) => `src/workbench/${name}`),
    outdir: "dist/workbench",
    loader: { ".html": "copy" },
    define: { PRELUDE_DECLARATIONS: JSON.stringify(readFileSync("prelude/prelude.d.ts", "utf8")) },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
  },
];

/** The licences of the packages whose code is inside the bundles. */
function notices(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
  });
}

rmSync("dist", { recursive: true, force: true });
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices(await Promise.all(bundles.map(build))).join("\n\n"));

copyFileSync(resolve("@jitl/quickjs-wasmfile-release-sync/wasm"), "dist/node/emscripten-module.wasm");

// The launcher reads the command as Latin-1, which is quicker, and esbuild leaves the letters in patterns as they are.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(
  "dist/node/command.cjs",
  readFileSync("dist/node/command.cjs", "utf8").replace(/[\x80-\uffff]/g, escaped),
);

// V8 compiles a function when it is first called, so each of these runs adds to the bytecode that the launcher loads.
const SAVE_BYTECODE = `
  const [fs, filename, saved] = [require("node:fs"), process.argv[1], "dist/node/command.bytecode"];
  require("node:v8").setFlagsFromString = () => {}; // Bytecode holds only under the flags that it was made with.
  const cachedData = fs.existsSync(saved) ? fs.readFileSync(saved) : undefined;
  const script = new (require("node:vm").Script)(fs.readFileSync(filename, "latin1"), { filename, cachedData });
  process.once("exit", () => fs.writeFileSync(saved, script.createCachedData()));
  process.execArgv = [];
  script.runInThisContext()(require, filename, require("node:path").dirname(filename));`;
const sample = ["--term", "Fall 2026", "--transcript"];
for (const args of [
  ["check", "MATH-UA 252", ...sample, "examples/sophomore.json"],
  ["audit", "--roster", "examples/roster.csv", ...sample, "examples/transcripts.csv"],
])
  spawnSync(process.execPath, ["-e", SAVE_BYTECODE, resolve("./dist/node/command.cjs"), ...args]);

execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], { stdio: "inherit" });
